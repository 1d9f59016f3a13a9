"""Plans as Tantivy queries.

Most terms of a plan are other readings and other fields, which the index does not have. Those of
a match are dropped here, once, rather than looked up in every segment by each pass over the hits.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, TypeAlias, cast
from weakref import WeakKeyDictionary

from tantivy import FieldType, Index, Occur, Query, Searcher

from qilue.indexer.engines.plan import (
    Among,
    And,
    Boost,
    Not,
    Or,
    Phrase,
    Plan,
    Prefix,
    Range,
    Term,
    term_sets,
)
from qilue.indexer.engines.schema import COLUMNS, NUMBER
from qilue.indexer.engines.tantivy.columns import HASH_DIGITS, HASHED, SCHEMA, indexed
from qilue.indexer.engines.tantivy.dictionary import FEW_TERMS, Dictionary

# A query, about how many records it matches, and about how many postings one pass over it reads.
Estimated: TypeAlias = tuple[Query, float, float]

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
_IS_PLAIN = re.compile(r"(?!-)[\w=@&^%'+$:./-]+").fullmatch  # no syntax, as the end of a range
_LONG_PREFIX = 3  # a shorter one has too many terms to list
_SET_OF_TERMS = 60  # in one column; for fewer, building a set costs more than looking them up
# Each pass over a large set of numbers reads their whole dictionary. It costs less to list up to
# this many records that the rest of the plan allows, and keep only the numbers among them.
_FEW_RECORDS = 10_000
_AMONG: WeakKeyDictionary[Among, Query] = WeakKeyDictionary()
LOOK_UP = 100  # what finding a term in one segment costs, in postings
_MUST, _SHOULD, _MUST_NOT = Occur.Must, Occur.Should, Occur.MustNot
_ALL = Query.all_query()


@cache
def _parser() -> Index:
    return Index(SCHEMA)


def _starting(column: str, text: str) -> Query:
    """A range of terms where that can be written, since a pattern is slow to compile."""
    if COLUMNS[column] == "terms" and _IS_PLAIN(text):
        return _parser().parse_query(f"{column}:[{text} TO {text}\U0010ffff]")
    literal = _PUNCTUATION.sub(lambda mark: f"\\x{ord(mark[0]):02x}", text)
    skipped = f"[0-9a-f]{{{HASH_DIGITS}}}" if column in HASHED else ""
    return Query.regex_query(SCHEMA, column, f"{skipped}{literal}.*")


def numbered(numbers: Iterable[int]) -> Query:
    """For a few records."""
    terms = [(_SHOULD, Query.term_query(SCHEMA, NUMBER, each, "basic")) for each in numbers]
    return Query.boolean_query(terms)


def _has_numbers(plan: Plan) -> bool:
    if isinstance(plan, And | Or):
        return any(map(_has_numbers, plan.parts))
    return _has_numbers(plan.part) if isinstance(plan, Not) else isinstance(plan, Among)


class Translator:
    """For one question. None stands for a query that cannot match."""

    def __init__(self, searcher: Searcher, dictionary: Dictionary) -> None:
        self._searcher, self._dictionary = searcher, dictionary
        self._records = dictionary.records or 1
        self._look_up = LOOK_UP * dictionary.segments
        self._is_probing = True
        self._allowed: frozenset[int] | None = None

    def match(self, plan: Plan) -> Estimated | None:
        """As `query`, for the whole of what a question matches."""
        if not (isinstance(plan, And) and _has_numbers(plan)):
            return self.query(plan)
        rest = self._all(tuple(part for part in plan.parts if not _has_numbers(part)))
        if rest is None or not (count := self._found(rest[0], 1).count):
            return None
        if count <= _FEW_RECORDS:
            addresses = [address for _, address in self._found(rest[0], count).hits]
            numbers = self._searcher.fast_field_values(NUMBER, addresses)
            self._allowed = frozenset(cast(list[int], numbers))
        query = self.query(plan)
        self._allowed = None
        return query

    def scoring(self, match: Query, boosts: Iterable[Boost]) -> Query:
        """A boost's terms are left to Tantivy, which looks only in the segments that have hits."""
        clauses = [(_MUST, Query.const_score_query(match, 1))]
        self._is_probing = False
        for boost in boosts:
            if found := self.query(boost.plan):
                clauses.append((_SHOULD, Query.const_score_query(found[0], boost.score)))
        self._is_probing = True
        return Query.boolean_query(clauses)

    def _found(self, query: Query, limit: int) -> Any:
        return self._searcher.search(query, limit, order_by_field=NUMBER)

    def query(self, plan: Plan) -> Estimated | None:
        if type(plan) is Term:
            return self._term(plan.column, plan.text)
        if type(plan) is Or:
            return self._any(plan.parts)
        if type(plan) is And:
            return self._all(plan.parts)
        if type(plan) is Phrase:
            return self._phrase(plan.column, plan.terms)
        if type(plan) is Prefix:
            return self._prefix(plan.column, plan.text)
        if type(plan) is Range:
            query = Query.range_query(SCHEMA, plan.column, FieldType.Integer, plan.low, plan.high)
            return query, self._records / 4, self._records / 4
        return self._among(plan) if isinstance(plan, Among) else self._all((plan,))

    def _frequency(self, column: str, text: str) -> int:
        found = self._dictionary.known.get((column, text))
        if found is None:
            return self._dictionary.frequency(column, text) if self._is_probing else 1
        return found

    def _term(self, column: str, text: str) -> Estimated | None:
        if not (size := self._frequency(column, text)):
            return None
        query = Query.term_query(SCHEMA, column, indexed(column, text), "basic")
        return query, size, size + self._look_up

    def _phrase(self, column: str, terms: tuple[str, ...]) -> Estimated | None:
        size = self._records
        for term in terms:
            if not (size := min(size, self._frequency(column, term))):
                return None
        work = len(terms) * (4 * size + self._look_up)
        return Query.phrase_query(SCHEMA, column, list(terms)), size, work

    def _prefix(self, column: str, text: str) -> Estimated | None:
        found = self._dictionary.known_prefixes.get((column, text))
        is_listed = column not in HASHED and len(text) >= _LONG_PREFIX
        if found is None and is_listed and self._is_probing:
            found = self._dictionary.starting(column, text)
        if found is None or len(found) > FEW_TERMS:
            size = 4 * sum(n for _, n in found) if found else self._records / 100
            return _starting(column, text), size, LOOK_UP * size
        return self._either(
            [(Query.term_query(SCHEMA, column, t, "basic"), n, n + self._look_up) for t, n in found]
        )

    def _among(self, plan: Among) -> Estimated | None:
        if self._allowed is not None:
            few = sorted(plan.numbers & self._allowed)
            return (numbered(few), len(few), len(few) * self._look_up) if few else None
        if not plan.numbers:
            return None
        if plan not in _AMONG:
            _AMONG[plan] = Query.term_set_query(SCHEMA, NUMBER, sorted(plan.numbers))
        return _AMONG[plan], len(plan.numbers), len(plan.numbers) * LOOK_UP

    def _any(self, parts: Iterable[Plan]) -> Estimated | None:
        options: list[Estimated] = []
        if isinstance(parts, tuple) and len(parts) >= _SET_OF_TERMS:
            sets, others = term_sets(parts)
            parts = list(others)
            for column, texts in sets.items():
                if len(texts) < _SET_OF_TERMS:
                    parts += [Term(column, text) for text in texts]
                else:
                    terms = [indexed(column, text) for text in texts]
                    query = Query.term_set_query(SCHEMA, column, terms)
                    options.append((query, len(terms), len(terms) * self._look_up))
        met, known = set(), self._dictionary.known
        for part in parts:
            if type(part) is Term:
                key = part.column, part.text
                if known.get(key) == 0 or key in met:
                    continue
                met.add(key)
                found = self._term(*key)
            else:
                found = self.query(part)
            if found:
                options.append(found)
        return self._either(options)

    def _either(self, options: Sequence[Estimated]) -> Estimated | None:
        if len(options) < 2:
            return options[0] if options else None
        queries, sizes, works = zip(*options, strict=True)
        query = Query.boolean_query([(_SHOULD, each) for each in queries])
        return query, min(sum(sizes), self._records), sum(works)

    def _all(self, parts: tuple[Plan, ...]) -> Estimated | None:
        wanted = []
        for part in parts:
            if type(part) is not Not:
                if (found := self.query(part)) is None:
                    return None
                wanted.append(found)
        unwanted = [self.query(part.part) for part in parts if type(part) is Not]
        clauses = [(_MUST, query) for query, _, _ in wanted] or [(_MUST, _ALL)]
        size, work = float(self._records), 0.0 if wanted else float(self._records)
        for _, own_size, own_work in wanted:
            size, work = size * own_size / self._records, work + own_work
        for query, _, own_work in filter(None, unwanted):
            clauses.append((_MUST_NOT, query))
            work += own_work
        return Query.boolean_query(clauses) if len(clauses) > 1 else clauses[0][1], size, work
