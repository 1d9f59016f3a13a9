"""Filters, from their text to a plan."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Not, Plan, Term, any_of
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.model.fields import FACETS, Facet
from qilue.indexer.model.labels import STATUSES
from qilue.indexer.store import headings
from qilue.indexer.text.joiner import TERM_JOINER
from qilue.search.query import on_shelf
from qilue.search.query.filter_names import UNSTATED, code_named, facet_named
from qilue.search.query.numbers import filed_plan
from qilue.search.query.planner import years_plan
from qilue.search.query.syntax import MAX_LENGTH, years
from qilue.search.request import RequestError

MAX_FILTERS = 30
# Before `facet:value`, it makes that one of the facet's alternatives, of which one must hold.
ANY = "any:"
_COLON = re.compile("[:：]")


class Filter(NamedTuple):
    facet: Facet
    value: str
    is_alternative: bool = False


def facet_and_value(text: str) -> tuple[str, str]:
    """("format", "book"), also for 文献类型：图书."""
    name, *value = _COLON.split(text.removeprefix(ANY), maxsplit=1)
    facet = facet_named(name)
    return facet, code_named(facet, "".join(value).strip())


def facet_of(text: str) -> str:
    return facet_and_value(text)[0]


def check_count(texts: Sequence[str]) -> None:
    if len(texts) > MAX_FILTERS:
        raise RequestError(Message("A request may have at most {most} filters.", most=MAX_FILTERS))


def parse_filters(texts: Sequence[str]) -> list[Filter]:
    check_count(texts)
    found = []
    for text in texts:
        if len(text) > MAX_LENGTH:
            raise RequestError(
                Message("A filter is longer than {most} characters.", most=MAX_LENGTH).advising(
                    "Shorten the filter."
                )
            )
        name, value = facet_and_value(text)
        if name not in FACETS or not value:
            raise RequestError(
                Message(
                    "The filter {text!r} is not facet:value or any:facet:value. "
                    "The facets are {facets}.",
                    text=text,
                    facets=joined(ITEMS, FACETS),
                )
            )
        found.append(Filter(FACETS[name], value, text.startswith(ANY)))
    return found


def typed_key(snapshot: Snapshot, kind: str, value: str) -> str:
    """The key of the heading that is meant, also by a romanised name or with -- for the dash."""
    key = headings.key_of(kind, value.replace("--", TERM_JOINER) if kind == "subject" else value)
    linked = snapshot.mapper.claims.names.get(key) if kind == "author" else None
    if linked and not headings.count(snapshot.db, kind, key):
        return headings.key_of(kind, linked[0])
    return key


def filter_plan(snapshot: Snapshot, filter: Filter) -> Plan:
    facet, value = filter.facet, filter.value
    if facet.kind == "tree":
        return filed_plan(snapshot.mapper, facet.name, value)
    if facet.name == "year":
        if not (span := years(value)):
            raise RequestError(
                Message("{value!r} is not a year or a range such as 1990..1999.", value=value)
            )
        return years_plan(span)
    if (facet.name, value) == ("status", UNSTATED):
        return Not(any_of(Term(facet_column("status"), each) for each in STATUSES))
    if facet.name == on_shelf.FACET:
        return on_shelf.on_shelf_plan(snapshot, value)
    if facet.kind == "heading":
        value = typed_key(snapshot, facet.name, value)
    return Term(facet_column(facet.name), value)


def filter_plans(
    snapshot: Snapshot, filters: Sequence[Filter]
) -> tuple[list[Plan], dict[str, Plan]]:
    """Those that must each hold, and by its name the plan of each facet's alternatives."""
    required, groups = [], defaultdict(list)
    for each in filters:
        plan = filter_plan(snapshot, each)
        if each.is_alternative:
            groups[each.facet.name].append(plan)
        else:
            required.append(plan)
    return required, {name: any_of(plans) for name, plans in groups.items()}
