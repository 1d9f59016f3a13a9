"""Filters that no record of the catalogue meets, which would otherwise give a silent zero."""

from collections.abc import Iterable

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EVERYTHING, Count, EngineQuery
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.message import ITEMS, SENTENCES, Message, joined
from qilue.indexer.model.fields import FACETS
from qilue.search.facets.counts import facet_values
from qilue.search.query.filters import Filter, filter_plan
from qilue.search.results import Notice

_OF_FEW_VALUES = ("format", "status", "level", "language", "source", "library", "location")
_MOST_LISTED = 15
# Libraries use the name of each of these for the other too.
_CONFUSED = {"library": "location", "location": "library", "subject": "term", "term": "subject"}


def _notice(snapshot: Snapshot, filter: Filter) -> Notice:
    name = filter.facet.name
    text = f"{name}:{filter.value}"
    sentences = [Message("No record in the catalogue has {filter}.", filter=text)]
    other = _CONFUSED.get(name)
    if (
        other
        and snapshot.engine.totals([filter_plan(snapshot, Filter(FACETS[other], filter.value))])[0]
    ):
        sentences.append(Message("Some have {filter}.", filter=f"{other}:{filter.value}"))
    elif name in _OF_FEW_VALUES:
        count = Count(facet_column(name), _MOST_LISTED)
        answer = snapshot.engine.ask(EngineQuery(EVERYTHING, counts=(count,)))
        if values := [each.value for each in facet_values(snapshot, name, count, answer, "en")]:
            listed = joined(ITEMS, values)
            sentences.append(Message("Its commonest values are {values}.", values=listed))
    return Notice("absent", joined(SENTENCES, sentences), (text,))


def absent(snapshot: Snapshot, filters: Iterable[Filter]) -> list[Notice]:
    plans = {each._replace(is_alternative=False): filter_plan(snapshot, each) for each in filters}
    totals = snapshot.engine.totals(list(plans.values())) if plans else []
    return [_notice(snapshot, each) for each, total in zip(plans, totals, strict=True) if not total]
