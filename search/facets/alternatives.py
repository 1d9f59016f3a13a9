"""Counts for a facet with alternatives, whose other values would add to the hits."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Count, EngineQuery, EngineResult, Term, all_of
from qilue.search.query.filters import filter_plan
from qilue.search.query.interpret import Interpretation


def _chosen_terms(snapshot: Snapshot, asked: Interpretation, name: str) -> Iterator[Term]:
    for each in asked.filters:
        # A tree's count has every class of its level already, and a range of years is no term.
        if each.is_alternative and each.facet.name == name and each.facet.kind != "tree":
            plan = filter_plan(snapshot, each)
            if isinstance(plan, Term):
                yield plan


def _values(
    snapshot: Snapshot, asked: Interpretation, name: str, count: Count
) -> list[tuple[str, int]]:
    """The commonest, then any chosen value that is not among them."""
    match, ask = asked.match_beside(name), snapshot.engine.ask
    found = dict(ask(EngineQuery(match, counts=(count,))).counts[count])
    for term in _chosen_terms(snapshot, asked, name):
        if term.column == count.column and term.text not in found:
            found[term.text] = ask(EngineQuery(all_of([match, term]))).total
    return [(value, records) for value, records in found.items() if records]


def with_alternatives(
    snapshot: Snapshot, asked: Interpretation, counts: Mapping[str, Count], answer: EngineResult
) -> EngineResult:
    """The answer, with one more count for each facet that has alternatives."""
    beside = {
        count: _values(snapshot, asked, name, count)
        for name, count in counts.items()
        if name in asked.alternatives
    }
    return replace(answer, counts={**answer.counts, **beside}) if beside else answer
