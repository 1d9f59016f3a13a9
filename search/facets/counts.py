"""The facet counts that a page of results offers, and the labels of values and filters."""

from functools import lru_cache

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EVERYTHING, Count, EngineQuery, EngineResult
from qilue.indexer.engines.schema import facet_column, top_column
from qilue.indexer.model.fields import FACETS, Facet
from qilue.indexer.model.labels import code_label
from qilue.indexer.store import headings
from qilue.search.cache import GenerationCache
from qilue.search.query.filter_names import UNSTATED, UNSTATED_LABEL
from qilue.search.query.filters import Filter, typed_key
from qilue.search.query.numbers import ITSELF
from qilue.search.results import AppliedFilter, FacetValue
from qilue.search.trees.labels import crumb
from qilue.search.trees.walk import children_count

_Named = tuple[str, str, bool]  # a value, its label, and whether that is derived

_NAMED: GenerationCache[_Named] = GenerationCache(10_000)
_FILLED: GenerationCache[tuple[str, ...]] = GenerationCache()


def class_label(snapshot: Snapshot, scheme: str, notation: str, language: str) -> str:
    label = snapshot.mapper.schemes[scheme].label(notation)
    return label.of(language) if label else ""


def _label(snapshot: Snapshot, facet: Facet, value: str, language: str) -> str:
    if facet.kind == "tree":
        path = snapshot.mapper.schemes[facet.name].path(value.removeprefix(ITSELF))
        return (class_label(snapshot, facet.name, path[-1], language) if path else "") or value
    if facet.kind == "heading":
        return (
            headings.label(snapshot.db, facet.name, typed_key(snapshot, facet.name, value)) or value
        )
    if (facet.name, value) == ("status", UNSTATED):
        return UNSTATED_LABEL.of(language)
    return code_label(facet.name, value, language)


def applied(snapshot: Snapshot, filter: Filter, language: str) -> AppliedFilter:
    facet, value, is_alternative = filter
    return AppliedFilter(
        facet.name, value, _label(snapshot, facet, value, language), is_alternative
    )


@lru_cache(maxsize=64)
def _unfiltered(limit: int, *, by_subject: bool) -> dict[str, Count]:
    return {
        name: children_count(name, "") if facet.kind == "tree" else Count(facet_column(name), limit)
        for name, facet in FACETS.items()
        if facet.offered == "always" or (facet.offered == "with_subject" and by_subject)
    }


def wanted_counts(
    snapshot: Snapshot, filters: list[Filter], limit: int, *, by_subject: bool
) -> dict[str, Count]:
    if not limit:
        return {}
    by_subject = by_subject or any(each.facet.name in ("subject", "term") for each in filters)
    paths: dict[str, list[tuple[str, ...]]] = {}
    for facet, value, is_alternative in filters:
        # Alternatives are ticked among the classes on show, and do not lead further down.
        if facet.kind == "tree" and not is_alternative:
            path = snapshot.mapper.schemes[facet.name].path(value) or (value,)
            paths.setdefault(facet.name, []).append(path)
    below = {name: children_count(name, max(each, key=len)[-1]) for name, each in paths.items()}
    return _unfiltered(limit, by_subject=by_subject) | below


def _named(snapshot: Snapshot, name: str, values: list[str], language: str) -> list[_Named]:
    if FACETS[name].kind == "heading":
        return [(label, label, False) for label in headings.labels(snapshot.db, name, values)]
    if FACETS[name].kind == "tree":
        crumbs = (crumb(snapshot, name, value, language) for value in values)
        return [(each.notation, each.label or each.notation, each.derived) for each in crumbs]
    return [(value, code_label(name, value, language), False) for value in values]


def facet_values(
    snapshot: Snapshot, name: str, count: Count, answer: EngineResult, language: str
) -> tuple[FacetValue, ...]:
    if not (counted := answer.counts[count]):
        return ()
    named = _NAMED.get_all(
        snapshot,
        [(name, term, language) for term, _ in counted],
        lambda keys: _named(
            snapshot, name, [k[1].removeprefix(count.prefix) for k in keys], language
        ),
    )
    pairs = zip(named, counted, strict=True)
    return tuple(
        [FacetValue(value, label, n, derived) for (value, label, derived), (_, n) in pairs]
    )


def filled_schemes(snapshot: Snapshot) -> tuple[str, ...]:
    """The class schemes in which some record is filed."""

    def find() -> tuple[str, ...]:
        tops = {name: Count(top_column(name), 1) for name, x in FACETS.items() if x.kind == "tree"}
        answer = snapshot.engine.ask(EngineQuery(EVERYTHING, counts=tuple(tops.values())))
        return tuple(name for name, count in tops.items() if answer.counts[count])

    return _FILLED.get(snapshot, None, find)
