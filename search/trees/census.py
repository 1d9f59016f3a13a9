"""Which classes and years hold records. The whole catalogue's classes are kept between imports."""

from dataclasses import dataclass

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EVERYTHING, Count, EngineQuery, EngineResult, Plan
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.schemes import Scheme
from qilue.indexer.writer.document import tree_value
from qilue.search.cache import GenerationCache

_ALL = 1_000_000
# Up to this many records, one pass over them costs less than reading the classes' postings.
FEW = 1000
_FEW_VALUES = 60_000
_JOINT = tree_value("")
ALL_YEARS = Count(facet_column("year"), 10_000)


@dataclass(frozen=True, slots=True)
class Census:
    counts: dict[str, int]
    parents: frozenset[str]


_KEPT: GenerationCache[Census] = GenerationCache()


def _take(snapshot: Snapshot, match: Plan, counts: tuple[Count, ...]) -> Census:
    answer = snapshot.engine.ask(EngineQuery(match, counts=counts))
    terms = [(term.partition(_JOINT), n) for found in answer.counts.values() for term, n in found]
    return Census({term[2]: n for term, n in terms}, frozenset(term[0] for term, _ in terms))


def of_few(snapshot: Snapshot, name: str, match: Plan) -> Census:
    return _take(snapshot, match, (Count(facet_column(name), _FEW_VALUES),))


def census(snapshot: Snapshot, name: str, match: Plan = EVERYTHING) -> Census:
    def take() -> Census:
        # By first character, since an engine may cap the values of a count without a prefix.
        scheme = snapshot.mapper.schemes[name]
        starts = {node[0] for node in (*scheme.children(None), *scheme.nodes())} | {_JOINT}
        counts = tuple(Count(facet_column(name), _ALL, start) for start in starts)
        return _take(snapshot, match, counts)

    return _KEPT.get(snapshot, name, take) if match == EVERYTHING else take()


def busiest(scheme: Scheme, found: Census) -> list[str]:
    """The classes in which records are filed, not those that only contain them, fullest first."""
    own = dict(found.counts)
    for node, count in found.counts.items():
        for parent in (scheme.path(node) or ())[-2:-1]:
            own[parent] = own.get(parent, 0) - count
    return sorted((node for node in own if own[node] > 0), key=lambda node: (-own[node], node))


def count_years(snapshot: Snapshot, match: Plan) -> dict[int, int]:
    return years_of(snapshot.engine.ask(EngineQuery(match, counts=(ALL_YEARS,))))


def years_of(answer: EngineResult) -> dict[int, int]:
    return {int(year): count for year, count in answer.counts[ALL_YEARS]}
