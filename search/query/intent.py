"""`match=best`: what a patron meant by a text, judged by what the catalogue holds."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import NOTHING, Boost, Not, Plan, Prefix, Term, all_of, any_of
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.message import Message
from qilue.indexer.model.fields import FIELDS
from qilue.indexer.text import terms
from qilue.indexer.text.fold import tokens
from qilue.search.query import citations, known, matching, ranking, short_names, syntax, wrapping
from qilue.search.query.details import Detail
from qilue.search.query.partial import FEW, Partial, partial
from qilue.search.query.planner import exact_numbers, wanted
from qilue.search.query.statistics import Statistics
from qilue.search.query.syntax import AnyOf, Node, Words

_STANDARDS = Term(facet_column("format"), "standard")
_ABOUT = [FIELDS[name] for name in ("title", "subject", "notes")]
_BODY = re.compile(r"...[局部委会厅院所署办]$|...(?:中心|公司|政府)$")
_NATIONAL = re.compile("国标|国家标准|國標|國家標準")
_MANY_ISSUED = 20


@dataclass
class Intent:
    """`typed` has the words that rank the hits, and `also` other wordings that rank lower."""

    typed: syntax.Query
    match: Plan
    boosts: list[Boost] = field(default_factory=list)
    also: list[str] = field(default_factory=list)
    understood: tuple[str, ...] = ()
    left_out: list[str] = field(default_factory=list)
    short_names: list[tuple[str, ...]] = field(default_factory=list)
    optional: tuple[str, ...] | None = None  # None unless there are partial matches
    is_known: bool = False  # a whole title, a name or a number
    wants_standards: bool = False
    is_about: bool = False  # the person that it names
    found: int | None = None  # with every word, where that was counted


@dataclass(frozen=True)
class IntentReader:
    """`plan` gives what a tree matches exactly, and `others` the other spellings of a text."""

    snapshot: Snapshot
    statistics: Statistics
    plan: Callable[[Node], Plan]
    others: Callable[[str], Iterable[str]]

    def read(self, q: str) -> Intent:
        """Short of partial matches, which `widen` adds."""
        syntax.check_length(q)
        parsed = cache(lambda: syntax.parse(q))  # a long reference may be past the parser's limits
        if citations.looks_cited(q) and not self._is_syntax(q, parsed):
            if self.statistics.total(known.item(q)):
                return self._as_words(q)
            if len(titles := citations.listed(q)) > 1:
                return self._titles(titles)
            if cited := citations.read(q, self.statistics, self.plan):
                return self._citation(cited)
        typed = parsed()
        is_boolean = not typed.problem and syntax.OPERATOR.search(syntax.half_width(q))
        if isinstance(typed.tree, Words) and typed.tree.field is None and not is_boolean:
            if typed.problem and self._is_a_title(q):
                return self._as_words(q)
            return self._request(typed, typed.tree.text)
        if self._is_a_title(q):
            return self._as_words(q)
        return Intent(typed, self.plan(typed.tree), is_known=True)

    def _is_syntax(self, q: str, parsed: Callable[[], syntax.Query]) -> bool:
        """Fields, operators or quotes that were meant, beside what could be a reference's stops."""
        if citations.is_unmistakable(q) or len(q.split()) > syntax.MAX_CLAUSES // 2:
            return False
        typed = parsed()
        if typed.problem or isinstance(typed.tree, Words):
            return not typed.problem and getattr(typed.tree, "field", None) is not None
        leaves = list(wanted(typed.tree))
        is_article = bool(re.search(r'\. ["“].*[.?!]["”] \w', q))
        return not is_article or any(leaf.field for leaf in leaves)

    def _is_a_title(self, q: str) -> bool:
        """TO BE OR NOT TO BE, or one that has a field's name and a colon in it."""
        if not tokens(q) or re.fullmatch(r'\s*["“].*["”]\s*|.*\*.*', q):
            return False
        in_capitals = q.isupper() and len(tokens(q)) > 3
        phrase = matching.literal(tokens(q), [known.TITLE]) if in_capitals else NOTHING
        return bool(self.statistics.total(any_of([known.whole_title(q), phrase])))

    def _as_words(self, q: str) -> Intent:
        tree = Words(" ".join(syntax.half_width(q).split()))
        return Intent(syntax.Query(tree), any_of([self.plan(tree), known.item(q)]), is_known=True)

    def _titles(self, titles: list[str]) -> Intent:
        tree = AnyOf(tuple(map(Words, titles)))
        wholes = [known.whole_title(title) for title in titles]
        held = zip(tree.parts, wholes, self.statistics.totals(wholes), strict=True)
        match = any_of(whole if total else self.plan(words) for words, whole, total in held)
        return Intent(syntax.Query(tree), match, understood=tuple(titles), is_known=True)

    def _citation(self, cited: citations.Cited) -> Intent:
        if cited.match is None:
            intent = self._request(syntax.Query(Words(cited.title)), cited.title)
        else:
            intent = Intent(syntax.Query(Words(cited.title)), cited.match, is_known=True)
        for name in filter(None, (cited.author, *cited.others)):
            named = matching.literal(tokens(name), [FIELDS["author"], FIELDS["publisher"]])
            intent.boosts.append(
                Boost(named, ranking.DETAIL, Message("{name} is named", name=name))
            )
        author = [Detail(cited.author, Words(cited.author, "author"))] if cited.author else []
        kept = self._narrow(intent, [*author, *cited.details], cited.match)
        if cited.author.isascii():  # styles write a Western name in ways that its heading does not
            intent.left_out = [text for text in intent.left_out if text != cited.author]
        intent.understood = (cited.title, *kept)
        return intent

    def _request(self, typed: syntax.Query, text: str) -> Intent:
        numbers = exact_numbers(text)
        if numbers == [text] or not tokens(text):
            return Intent(typed, self.plan(typed.tree), is_known=True)
        core, is_known = wrapping.unwrap(text, self.statistics)
        keeps_numbers = exact_numbers(core.text.upper()) == [each.upper() for each in numbers]
        is_unwrapped = keeps_numbers and tokens(core.text) != tokens(text)
        bare = core.text if is_unwrapped else text
        query = syntax.Query(Words(bare)) if is_unwrapped else typed
        item = any_of(known.item(each) for each in (bare, *self.others(bare)))
        is_held = bool(self.statistics.total(item))
        is_known = is_known or (is_held and not core.wants_standards)
        intent = Intent(query, self.plan(query.tree), is_known=is_known)
        if not numbers:
            self._reword(intent, bare)
        if not is_unwrapped:
            return intent
        if core.wants_standards:
            self._prefer_standards(intent, text)
        if core.is_about:
            self._prefer_books_about(intent, bare)
        anchor = item if is_known and is_held else None
        intent.understood = (bare, *self._narrow(intent, core.details, anchor))
        # A title may have the very words that seemed to be wrapping.
        phrase = matching.literal(tokens(text), [known.TITLE])
        intent.match = any_of([intent.match, phrase])
        intent.boosts.append(
            Boost(phrase, ranking.TITLE_PHRASE, Message("the title has all that was typed"))
        )
        return intent

    def _reword(self, intent: Intent, text: str) -> None:
        words = [piece.text for piece in matching.pieces(text)]
        content = [word for word in words if not wrapping.is_filler(word)]
        options = [intent.match]
        if not intent.is_known:
            options.append(known.loose_title(text))
            if content and content != words:
                options.append(self.plan(Words(" ".join(content))))
        if not known.is_person(self.statistics, text):
            for short in [text] if intent.is_known else text.split()[:3]:
                if forms := short_names.long_forms(self.snapshot, self.statistics, short):
                    intent.short_names.append((short, *forms))
                    for form in forms:
                        intent.also.append(text.replace(short, form, 1))
                        rest = text.replace(short, " ", 1).strip()
                        others = [self.plan(Words(rest))] if rest else []
                        options.append(all_of([matching.literal(form, _ABOUT[:2]), *others]))
        intent.match = all_of([any_of(options), *self._not_by_issuer(text, content)])

    def _is_in_issuers(self, word: str) -> bool:
        def decide() -> bool:
            return self.statistics.spread([word], ["author", "publisher"])[word] >= _MANY_ISSUED

        return self.statistics.kept(("issuer", word), decide)

    def _not_by_issuer(self, text: str, words: list[str]) -> list[Plan]:
        """质量 is in the name of the body that issued most standards, and is not their topic."""
        if not words or _BODY.search(text) or not all(map(self._is_in_issuers, words)):
            return []
        as_a_name = Term("author", terms.WHOLE + terms.whole(tokens(text)))
        if any(self.statistics.frequencies([as_a_name])):
            return []
        about = any_of(matching.literal(tokens(word), _ABOUT) for word in words)
        return [Not(all_of([_STANDARDS, Not(about)]))]

    def _prefer_books_about(self, intent: Intent, name: str) -> None:
        if not known.is_person(self.statistics, name):
            return
        intent.is_about = True
        options = (Not(known.by_person(name)), matching.literal(tokens(name), _ABOUT[:2]))
        narrowed = [all_of([intent.match, each]) for each in options]
        held = zip(narrowed, self.statistics.totals(narrowed), strict=True)
        intent.match = next((plan for plan, total in held if total), intent.match)

    def _prefer_standards(self, intent: Intent, text: str) -> None:
        if _NATIONAL.search(text):
            national = Term(facet_column("level"), "national")
            intent.boosts.append(Boost(national, ranking.DETAIL, Message("a national standard")))
        if self.statistics.total(standards := all_of([intent.match, _STANDARDS])):
            intent.match = standards
        intent.wants_standards = True

    def _narrow(self, intent: Intent, given: Iterable[Detail], anchor: Plan | None) -> list[str]:
        """By each detail that leaves a hit; where the title is held, a hit with that title."""
        kept, title = [], known.whole_title(getattr(intent.typed.tree, "text", ""))
        start = Prefix(title.column, title.text)
        for detail in given:
            plan = self.plan(detail.tree)
            narrowed = all_of([intent.match, plan])
            held = any_of([anchor, start]) if anchor and detail.may_end_title else anchor
            if self.statistics.total(all_of([narrowed, held]) if held else narrowed):
                intent.match = narrowed
                kept.append(detail.text)
            else:
                intent.left_out.append(detail.text)
            intent.boosts.append(Boost(plan, ranking.DETAIL, detail.text))
        return kept

    def widen(self, intent: Intent, found: int) -> None:
        """Add partial matches, if `found` hits are few and none is the very thing asked for."""
        tree = intent.typed.tree
        intent.found = found
        if intent.is_known or found >= FEW or not isinstance(tree, Words):
            return
        numbers, text = exact_numbers(tree.text), tree.text
        for number in numbers:
            text = text.replace(number, " ")
        more = None if numbers else partial(text, self.statistics)
        if numbers and not found:  # a number is exact, and the words beside it only rank
            more = Partial(self.plan(Words(" ".join(numbers))), (), tuple(text.split()))
        if more is None:
            return
        match, boosts, optional = more
        if intent.wants_standards and self.statistics.total(only := all_of([match, _STANDARDS])):
            match = only
        words = [piece.text for piece in matching.pieces(text)]
        widened = any_of([intent.match, all_of([match, *self._not_by_issuer(text, words)])])
        if self.statistics.total(widened) > found:
            intent.boosts += [
                Boost(intent.match, ranking.EVERY_WORD, Message("it has every word")),
                *boosts,
            ]
            intent.match, intent.optional = widened, optional
