"""The one pipeline from a query to what the engine is asked."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property, partial

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import (
    Boost,
    Count,
    EngineQuery,
    EngineResult,
    Not,
    Plan,
    all_of,
    any_of,
)
from qilue.indexer.message import Message
from qilue.indexer.model.fields import SORTS
from qilue.search.query import known, syntax, thesaurus
from qilue.search.query.conditions import Condition, Mixed, text_of
from qilue.search.query.deferred import Deferred
from qilue.search.query.filters import Filter, filter_plan, filter_plans, parse_filters
from qilue.search.query.intent import Intent, IntentReader
from qilue.search.query.planner import Planner, has_words, wanted
from qilue.search.query.statistics import Statistics
from qilue.search.query.syntax import AnyOf, Words
from qilue.search.query.variants import other_leaves, varied
from qilue.search.query.vocabulary import Vocabulary
from qilue.search.request import MATCHES, RequestError, SearchRequest

_VARIANT_SHARE = 0.5
_KEPT = 32


@dataclass(frozen=True)
class Meaning:
    """What matches, and the `intent` that ranks it."""

    intent: Intent
    match: Plan

    @property
    def typed(self) -> syntax.Query:
        return self.intent.typed


@dataclass(frozen=True)
class Interpretation(Meaning):
    """The meaning of a text and filters. `widened` has the references and variants too."""

    expansion: thesaurus.Expansion
    widened: syntax.Node
    filters: list[Filter]
    required: Plan  # the match, but for the alternatives
    alternatives: dict[str, Plan]  # by facet

    def match_beside(self, facet: str) -> Plan:
        """The match without one facet's alternatives, among which its other values are counted."""
        others = (plan for name, plan in self.alternatives.items() if name != facet)
        return all_of([self.required, *others]) if facet in self.alternatives else self.match


@dataclass(frozen=True)
class Interpreter:
    snapshot: Snapshot
    vocabulary: Vocabulary

    @cached_property
    def statistics(self) -> Statistics:
        return Statistics(self.snapshot)

    @cached_property
    def _planner(self) -> Planner:
        return Planner(self.snapshot.mapper, self.statistics)

    def interpret(
        self, request: SearchRequest, trial: Callable[[Interpretation], int] | None = None
    ) -> Interpretation:
        """Filters play no part in how the text is read, so a facet only ever narrows the hits.

        `trial` runs the search and gives its total, which saves counting the hits beforehand.
        """
        key = (request.q, request.filters, request.within, request.match, request.narrower)
        if key not in self._interpreted:
            if len(self._interpreted) >= _KEPT:
                self._interpreted.clear()
            self._interpreted[key] = self._interpret(request, trial)
        return self._interpreted[key]

    @cached_property
    def _interpreted(self) -> dict[Hashable, Interpretation]:
        """One page asks several questions of the same search."""
        return {}

    def _interpret(
        self, request: SearchRequest, trial: Callable[[Interpretation], int] | None
    ) -> Interpretation:
        if request.match not in MATCHES:
            raise RequestError(
                Message("Unknown match {match!r}. Use all or best.", match=request.match)
            )
        filters = parse_filters(request.filters)
        plan = partial(self._plan, narrower=request.narrower)
        reader = IntentReader(self.snapshot, self.statistics, plan, self._other_texts)
        if request.match == "all":
            typed = syntax.parse(request.q)
            intent = Intent(typed, plan(typed.tree), is_known=True)
        else:
            intent = reader.read(request.q)
        expansion, widened = self._widen(intent.typed.tree, request.narrower)
        if intent.also:
            widened = AnyOf((widened, *map(Words, intent.also)))
        limits, alternatives = filter_plans(self.snapshot, filters)
        if request.within:
            limits.append(plan(syntax.parse(request.within).tree))

        def so_far() -> Interpretation:
            required = all_of([intent.match, *limits])
            match = all_of([intent.match, *limits, *alternatives.values()])
            return Interpretation(
                intent, match, expansion, widened, filters, required, alternatives
            )

        if not intent.is_known:
            is_whole = not (limits or alternatives)
            found = trial(so_far()) if trial and is_whole else self.statistics.total(intent.match)
            reader.widen(intent, found)
        return so_far()

    def understand(self, condition: Condition) -> Meaning:
        """As `interpret`, for a query that is parsed already."""
        match = self._match(condition)
        return Meaning(Intent(syntax.Query(text_of(condition)), match), match)

    def total(self, request: SearchRequest) -> int:
        return self.counted(request).total

    @cached_property
    def _answered(self) -> dict[Plan, EngineResult]:
        return {}

    def keep(self, match: Plan, answer: EngineResult) -> None:
        """The latest search's total and counts, which its page goes on to ask for."""
        self._answered.clear()
        self._answered[match] = answer

    def counted(self, request: SearchRequest, *counts: Count) -> EngineResult:
        match = self.interpret(request).match
        known = self._answered.get(match)
        if known and all(count in known.counts for count in counts):
            return known
        return self.snapshot.engine.ask(EngineQuery(match, counts=counts))

    def ordered(self, meaning: Meaning, sort: str, offset: int, limit: int) -> EngineQuery:
        column = SORTS[sort].column
        if not column:
            boosts = Deferred(partial(self._boosts, meaning.intent))
            if has_words(meaning.typed.tree) or any(boosts):
                return EngineQuery(meaning.match, boosts, None, offset, limit)
        # With nothing to rank by, the newest make the best first page.
        return EngineQuery(meaning.match, (), column or SORTS["year_desc"].column, offset, limit)

    def person(self, meaning: Meaning) -> str:
        """The query, if it is nothing but a person's name."""
        tree = meaning.typed.tree
        if isinstance(tree, Words | syntax.Quoted) and tree.field in (None, "author"):
            return tree.text if known.is_person(self.statistics, tree.text) else ""
        return ""

    @cached_property
    def _widened(self) -> dict[tuple[syntax.Node, bool], tuple[thesaurus.Expansion, syntax.Node]]:
        return {}

    def _widen(self, tree: syntax.Node, narrower: bool) -> tuple[thesaurus.Expansion, syntax.Node]:
        if (tree, narrower) not in self._widened:
            expansion = thesaurus.expand(self.snapshot.db, tree, narrower)
            self._widened[tree, narrower] = expansion, varied(expansion.tree, self.vocabulary)
        return self._widened[tree, narrower]

    def _plan(self, tree: syntax.Node, narrower: bool = False) -> Plan:
        return self._planner.match(self._widen(tree, narrower)[1])

    def _other_texts(self, text: str) -> list[str]:
        return [leaf.text for leaf in other_leaves(Words(text), self.vocabulary)]

    def _match(self, condition: Condition) -> Plan:
        if isinstance(condition, Filter):
            return filter_plan(self.snapshot, condition)
        if isinstance(condition, Mixed):
            left, right = map(self._match, (condition.left, condition.right))
            if condition.operator == "or":
                return any_of([left, right])
            return all_of([left, Not(right) if condition.operator == "not" else right])
        return self._plan(condition)

    def _boosts(self, intent: Intent) -> tuple[Boost, ...]:
        """What was typed ranks above its variants."""
        tree, planner = intent.typed.tree, self._planner
        leaves = [leaf for leaf in wanted(tree) if not isinstance(leaf, syntax.Starts)]
        others = [other for leaf in leaves for other in other_leaves(leaf, self.vocabulary)]
        boosts = list(planner.boosts(tree))
        counted = {boost.plan for boost in boosts} if others or intent.also else set()
        for other in (*others, *map(Words, intent.also)):
            lesser = [boost for boost in planner.boosts(other) if boost.plan not in counted]
            counted.update(boost.plan for boost in lesser)
            boosts += (
                Boost(
                    boost.plan,
                    boost.score * _VARIANT_SHARE,
                    Message(
                        "{reason}, as {other_form}", reason=boost.reason, other_form=other.text
                    ),
                )
                for boost in lesser
            )
        return (*boosts, *intent.boosts)
