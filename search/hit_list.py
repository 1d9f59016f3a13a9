"""One page of a search's hits: with facets and advice for a patron, or bare for a protocol."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from qilue.indexer.engines.plan import Count, EngineQuery, Plan
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.model.fields import SORTS
from qilue.search import lookup, notices, order
from qilue.search.explanation import explain
from qilue.search.facets import counts
from qilue.search.facets.absent import absent
from qilue.search.facets.alternatives import with_alternatives
from qilue.search.lookup import Held
from qilue.search.order import offers_for, question_for
from qilue.search.query.conditions import Condition
from qilue.search.query.highlight import highlighter
from qilue.search.query.interpret import Interpretation, Interpreter
from qilue.search.query.planner import wanted
from qilue.search.query.unparse import write
from qilue.search.request import MAX_DEPTH, MAX_PER_PAGE, RequestError, SearchRequest
from qilue.search.results import Hit, Notice, Results
from qilue.search.suggest import did_you_mean
from qilue.search.trees.census import ALL_YEARS

MAX_FACET_LIMIT = 1000
_BATCH = 500


@dataclass(frozen=True, slots=True)
class Retrieved:
    total: int
    records: tuple[Held, ...]


def check_sort(sort: str) -> None:
    if sort not in SORTS:
        raise RequestError(
            Message(
                "Unknown sort {sort!r}. The sorts are {known}.",
                sort=sort,
                known=joined(ITEMS, SORTS),
            )
        )


def _check(request: SearchRequest) -> None:
    check_sort(request.sort)
    request.check_paging()
    if (request.page - 1) * request.per_page >= MAX_DEPTH:
        raise RequestError(
            Message("page goes past the first {most:,} hits. Narrow the search.", most=MAX_DEPTH)
        )
    if not 0 <= request.facet_limit <= MAX_FACET_LIMIT:
        raise RequestError(Message("facet_limit must be from 0 to {most}.", most=MAX_FACET_LIMIT))


class _Search:
    """One request. Its first run is also what tells whether partial matches are needed."""

    def __init__(self, interpreter: Interpreter, request: SearchRequest) -> None:
        self._interpreter, self._request = interpreter, request
        self._last: tuple[Plan, EngineQuery, order.Ordered] | None = None
        self._facets: dict[str, Count] = {}

    def _run(self, asked: Interpretation) -> tuple[EngineQuery, order.Ordered]:
        interpreter, request = self._interpreter, self._request
        if not self._last or self._last[0] != asked.match:
            by_subject = any(leaf.field == "subject" for leaf in wanted(asked.typed.tree))
            self._facets = counts.wanted_counts(
                interpreter.snapshot, asked.filters, request.facet_limit, by_subject=by_subject
            )
            offset = (request.page - 1) * request.per_page
            question = question_for(interpreter, request, asked, offset, request.per_page)
            # All years are counted for the price of a few, which spares the histogram a pass.
            among_hits = (
                ALL_YEARS if name == "year" else count
                for name, count in self._facets.items()
                if name not in asked.alternatives
            )
            question = replace(question, counts=tuple(among_hits), scores_lone_hit=request.explain)
            is_person = bool(interpreter.person(asked))
            self._last = (
                asked.match,
                question,
                order.ask(interpreter.snapshot, question, is_person=is_person),
            )
        return self._last[1:]

    def _notices(self, asked: Interpretation) -> Iterator[Notice]:
        interpreter, request = self._interpreter, self._request
        yield from notices.of_reading(request.q, asked)
        if (
            request.match == "best"
            and not asked.intent.is_about
            and (name := interpreter.person(asked))
        ):
            about = notices.about(name)
            if interpreter.statistics.total(
                interpreter.interpret(SearchRequest(about.q or "")).match
            ):
                yield about
        yield from (offer.notice for offer in offers_for(interpreter, request, asked))

    def results(self) -> Results:
        interpreter, request = self._interpreter, self._request
        snapshot, language = interpreter.snapshot, request.language
        asked = interpreter.interpret(request, lambda first: self._run(first)[1].answer.total)
        question, (answer, places) = self._run(asked)
        hits, tree = tuple(lookup.hits(snapshot, answer.hits)), asked.typed.tree
        # Any hit shows that the catalogue has what the other filters ask for.
        doubtful = (each for each in asked.filters if each.is_alternative or not answer.total)
        told = (*self._notices(asked), *absent(snapshot, doubtful))
        ranked = list(zip(hits, places, strict=False))
        # Advice is about the words as typed, so partial matches do not count as found.
        found = answer.total if asked.intent.optional is None else asked.intent.found or 0
        as_typed = replace(request, q=write(tree)) if asked.intent.understood else request
        suggestions = did_you_mean.suggestions(interpreter, as_typed, tree, found, hits)
        # The counts come last, since the engine may still be at them.
        if ALL_YEARS in question.counts:
            year = self._facets["year"]
            commonest = answer.counts[ALL_YEARS][: year.limit]
            answer = replace(answer, counts={**answer.counts, year: commonest})
        interpreter.keep(asked.match, answer)
        answer = with_alternatives(snapshot, asked, self._facets, answer)
        return Results(
            answer.total,
            hits,
            {
                name: counts.facet_values(snapshot, name, count, answer, language)
                for name, count in self._facets.items()
            },
            tuple(counts.applied(snapshot, each, language) for each in asked.filters),
            told,
            suggestions,
            highlighter(wanted(asked.widened)),
            asked.expansion.widenable,
            () if answer.total else did_you_mean.culprits(interpreter, request, tree),
            explain(interpreter, request, asked, told, question, ranked)
            if request.explain
            else None,
        )


def search(interpreter: Interpreter, request: SearchRequest) -> Results:
    _check(request)
    return _Search(interpreter, request).results()


def listed(interpreter: Interpreter, request: SearchRequest, limit: int) -> Iterator[Hit]:
    """In the order of the search's pages. Only a batch of records is in memory at a time."""
    check_sort(request.sort)
    snapshot, asked = interpreter.snapshot, interpreter.interpret(request)
    question = question_for(interpreter, request, asked, 0, limit)
    numbers = order.ask(snapshot, question, is_person=bool(interpreter.person(asked))).answer.hits
    batches = (numbers[at : at + _BATCH] for at in range(0, len(numbers), _BATCH))
    return (hit for batch in batches for hit in lookup.hits(snapshot, batch))


def retrieve(
    interpreter: Interpreter, condition: Condition, sort: str, offset: int, limit: int
) -> Retrieved:
    """With a `limit` of 0, only the total."""
    check_sort(sort)
    if not (0 <= limit <= MAX_PER_PAGE and 0 <= offset <= MAX_DEPTH - limit):
        raise RequestError(
            Message(
                "Ask for up to {most} of the first {depth:,} hits.",
                most=MAX_PER_PAGE,
                depth=MAX_DEPTH,
            )
        )
    snapshot = interpreter.snapshot
    meaning = interpreter.understand(condition)
    question = interpreter.ordered(meaning, sort, offset, limit)
    answer = order.ask(snapshot, question, is_person=bool(interpreter.person(meaning))).answer
    return Retrieved(answer.total, tuple(lookup.numbered(snapshot, answer.hits)))
