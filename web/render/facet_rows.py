"""A facet's values as the rows of a page, each with the search that a click leads to."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from qilue.indexer.model.fields import FACETS
from qilue.search.query.filters import facet_of
from qilue.search.query.syntax import Years
from qilue.search.query.unparse import year_span
from qilue.search.results import AppliedFilter, FacetValue
from qilue.web.params.addresses import quoted
from qilue.web.params.search_state import SearchState


class FacetRow(NamedTuple):
    """`tick` adds the value as an alternative or takes it away. `narrow` goes into it."""

    value: str
    label: str
    count: int | None  # type: ignore[assignment]
    derived: bool = False
    is_ticked: bool = False
    tick: str = ""
    narrow: str = ""


def _takes_alternatives(name: str, applied: Sequence[AppliedFilter]) -> bool:
    if FACETS[name].kind == "tree":
        return True
    own = [each for each in applied if each.facet == name]
    if any(each.alternative for each in own):
        return True
    # Subject terms are there to be combined, and so is whatever stands beside a required value.
    return not own and name != "term"


def _links(
    state: SearchState, name: str, change: Callable[[str, str], SearchState]
) -> Callable[[str], str]:
    """Gives the address to which `change` leads, for each value of a facet."""
    if name in map(facet_of, state.filters):
        return lambda value: change(name, value).search_url()
    # The facet's first filter is the last in the address, and only its value differs.
    start, slot, rest = change(name, "").search_url().rpartition("filter=")
    head, mark, end = rest.partition("&")
    return lambda value: f"{start}{slot}{head}{quoted(value)}{mark}{end}"


def year_links(state: SearchState) -> Callable[[int, int], str]:
    """Gives the address of the search in each span of years."""
    anytime = state.without_facet("year")
    link = _links(anytime, "year", anytime.narrowed)
    return lambda low, high: link(year_span(Years(low, high)))


def facet_rows(
    state: SearchState,
    name: str,
    values: Sequence[FacetValue],
    applied: Sequence[AppliedFilter],
    most: int | None = None,
) -> list[FacetRow]:
    """`applied` is in the order of the state's filters. With `most`, every ticked value shows."""
    kind, can_tick = FACETS[name].kind, _takes_alternatives(name, applied)

    def key(each: FacetValue | AppliedFilter) -> str:
        return each.label if kind == "heading" else each.value  # a heading has many spellings

    own = [(at, each) for at, each in enumerate(applied) if each.facet == name]
    ticked = {key(each): at for at, each in own if each.alternative}
    required = {key(each) for _, each in own if not each.alternative}
    ticking = _links(state, name, state.ticked) if can_tick else None
    narrowing = _links(state, name, state.narrowed) if kind == "tree" or not can_tick else None
    rows: list[FacetRow] = []
    for item in values:
        at = ticked.pop(key(item), None)
        is_beyond = most is not None and len(rows) >= most
        if at is None and (is_beyond or key(item) in required):
            continue
        tick = ""
        if ticking:
            tick = ticking(item.value) if at is None else state.without_filter(at).search_url()
        narrow = narrowing(item.value) if narrowing else ""
        rows.append(
            FacetRow(item.value, item.label, item.count, item.derived, at is not None, tick, narrow)
        )
    for at in ticked.values() if most is not None else ():
        tick = state.without_filter(at).search_url()
        rows.append(FacetRow(applied[at].value, applied[at].label, None, is_ticked=True, tick=tick))
    return rows
