"""All the values that one facet has in a search, a page at a time."""

from dataclasses import dataclass

from qilue.indexer.engines.plan import Count, EngineQuery, EngineResult
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.model.fields import FACETS, Facet
from qilue.indexer.model.labels import code_label
from qilue.indexer.text.headings import filing
from qilue.search.facets import counts
from qilue.search.query.interpret import Interpreter
from qilue.search.request import NotFoundError, RequestError, SearchRequest
from qilue.search.results import AppliedFilter, FacetValue

ORDERS = ("count", "filing")
MAX_VALUES = 10_000
LISTED = tuple(name for name, facet in FACETS.items() if facet.offered != "never")


@dataclass(frozen=True, slots=True)
class Listing:
    """`total` counts values, not records. If `truncated`, the rarest are left out."""

    total: int
    values: tuple[FacetValue, ...]
    truncated: bool
    filters: tuple[AppliedFilter, ...]


def _check(name: str, order: str, request: SearchRequest) -> None:
    if name not in LISTED:
        raise NotFoundError(
            Message(
                "There is no facet {name!r}. The facets are {known}.",
                name=name,
                known=joined(ITEMS, LISTED),
            )
        )
    if order not in ORDERS:
        raise RequestError(
            Message(
                "Unknown order {order!r}. The orders are {known}.",
                order=order,
                known=joined(ITEMS, ORDERS),
            )
        )
    request.check_paging()


def _place(facet: Facet, term: str, language: str) -> str:
    if facet.kind == "heading":
        return filing(term, facet.name == "author")
    if facet.name == "year":
        return term.zfill(4)
    if facet.kind == "tree":
        return term
    return filing(code_label(facet.name, term, language).lower())


def facet_listing(
    interpreter: Interpreter, name: str, request: SearchRequest, order: str
) -> Listing:
    _check(name, order, request)
    facet, language = FACETS[name], request.language
    snapshot = interpreter.snapshot
    asked = interpreter.interpret(request)
    # Always all values, so that ties fall alike on every page.
    count = Count(facet_column(name), MAX_VALUES + 1)
    if facet.kind == "tree":
        count = counts.wanted_counts(snapshot, asked.filters, 1, by_subject=False)[name]
    answer = snapshot.engine.ask(EngineQuery(asked.match_beside(name), counts=(count,)))
    terms = answer.counts[count][:MAX_VALUES]
    if order == "filing":
        terms.sort(key=lambda item: (_place(facet, item[0], language), item[0]))
    start = (request.page - 1) * request.per_page
    shown = EngineResult(answer.total, [], {count: terms[start : start + request.per_page]})
    return Listing(
        len(terms),
        counts.facet_values(snapshot, name, count, shown, language),
        len(answer.counts[count]) > MAX_VALUES,
        tuple(counts.applied(snapshot, each, language) for each in asked.filters),
    )
