"""Counting a query's hits under the values of columns."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from tantivy import Occur, Query, Searcher

from qilue.indexer.engines.plan import Count, commonest
from qilue.indexer.engines.tantivy.columns import (
    HASH_DIGITS,
    HASHED,
    SCHEMA,
    hashed,
    indexed,
    term_start,
)
from qilue.indexer.engines.tantivy.joined import JOINED, parted

Values: TypeAlias = list[tuple[str, int]]
Counted: TypeAlias = dict[Count, Values]

_PER_SEGMENT = 2000
_ALL_VALUES = 10_000_000
_KEPT_VALUES = 20_000


def _listed(count: Count, found: Iterable[tuple[str, int]]) -> Values:
    return commonest(parted(found) if count.column in JOINED else found, count.limit)


class Counter:
    def __init__(self, searcher: Searcher) -> None:
        self._searcher = searcher
        self._values: dict[int, str] = {}
        self._constants: dict[str, list[str] | None] = {}

    def is_needless(self, count: Count) -> bool:
        """Whether all records have the same value in the column, or none has any."""
        if count.prefix or count.column in HASHED:
            return False
        if count.column not in self._constants:
            self._constants[count.column] = self._constant(count.column)
        return self._constants[count.column] is not None

    def from_total(self, count: Count, total: int) -> Values:
        """For a count that is needless."""
        terms = self._constants[count.column]
        return _listed(count, [(term, total) for term in terms]) if terms else []

    def _constant(self, column: str) -> list[str] | None:
        searcher = self._searcher
        found = searcher.terms_with_prefix(column, "", limit=2)
        if len(found) != 1:
            return None if found else []
        having = Query.term_query(SCHEMA, column, found[0][0], "basic")
        counted = searcher.search(having, 1).count  # type: ignore[attr-defined]
        return [found[0][0]] if counted == searcher.num_docs else None

    def count(self, match: Query, counts: Sequence[Count]) -> Counted:
        counted, unsure = self._aggregate(match, [c for c in counts if not c.prefix], _PER_SEGMENT)
        for count in unsure:
            counted[count] = self._exact(match, count, counted[count])
        for count in counts:
            if count.prefix:
                values = self._searcher.terms_with_prefix(count.column, count.prefix, match)
                counted[count] = commonest(values, count.limit)
        return counted

    def _exact(self, match: Query, count: Count, winners: Values) -> Values:
        """A segment reports only its commonest values, so sums can fall short.

        The records that have the winning values are counted again, with nothing left out.
        """
        terms = (indexed(count.column, value) for value, _ in winners)
        having = Query.boolean_query(
            [(Occur.Should, Query.term_query(SCHEMA, count.column, t, "basic")) for t in terms]
        )
        again, _ = self._aggregate(match.and_must_match(having), [count], _ALL_VALUES)
        exact = dict(again[count])
        return commonest([(value, exact.get(value, n)) for value, n in winners], count.limit)

    def _aggregate(
        self, match: Query, counts: Sequence[Count], per_segment: int
    ) -> tuple[Counted, list[Count]]:
        """The counts, and those of them that may fall short."""
        wanted = {}
        for number, (column, limit, _) in enumerate(counts):
            size = _ALL_VALUES if column in JOINED else limit
            terms = {
                "field": HASHED.get(column, column),
                "size": size,
                "segment_size": max(per_segment, 3 * size),
            }
            wanted[str(number)] = {"terms": terms}
        replies = self._searcher.aggregate(match, wanted) if wanted else {}
        counted, unsure = {}, []
        for name, count in zip(wanted, counts, strict=True):
            reply = replies[name]
            values = [(bucket["key"], bucket["doc_count"]) for bucket in reply["buckets"]]
            if count.column in HASHED:
                values = [(self._value(count.column, int(key)), n) for key, n in values]
            counted[count] = _listed(count, values) if values else []
            if reply.get("doc_count_error_upper_bound") and self._searcher.num_segments > 1:
                unsure.append(count)
        return counted, unsure

    def _value(self, column: str, code: int) -> str:
        value = self._values.get(code)
        if value is None:
            if len(self._values) >= _KEPT_VALUES:
                self._values.clear()
            found = self._searcher.terms_with_prefix(column, term_start(code))
            values = [term[HASH_DIGITS:] for term, _ in found]
            value = (
                values[0] if len(values) == 1 else next(v for v in values if hashed(v)[0] == code)
            )
            self._values[code] = value
        return value
