"""The pure-Python engine.

Whoosh finds the documents of each term, phrase and prefix. They are combined here as sets, which
is exact for nested negation and quicker than Whoosh's own matchers.
"""

import math
import threading
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from whoosh import analysis, fields, index, query

from qilue.indexer.engines import Write
from qilue.indexer.engines.plan import (
    Among,
    And,
    Count,
    EngineQuery,
    EngineResult,
    Not,
    Or,
    Phrase,
    Plan,
    Prefix,
    Range,
    Term,
    commonest,
)
from qilue.indexer.engines.schema import COLUMNS, NUMBER, STANDING, Document
from qilue.indexer.errors import DamagedIndexError
from qilue.indexer.message import of_error

_VALUES = "values"  # the stored columns, which a reader keeps in memory to count and sort by
_STORED = tuple(name for name, kind in COLUMNS.items() if kind not in ("terms", "run", "keys"))


def _schema() -> Any:
    schema = fields.Schema(**{NUMBER: fields.ID(), _VALUES: fields.STORED()})
    for name, kind in COLUMNS.items():
        if kind == "terms":
            schema.add(name, fields.ID(analyzer=analysis.RegexTokenizer(r"[^ ]+")))
        elif kind == "run":
            schema.add(name, fields.TEXT(analysis.RegexTokenizer(r"[^ ]+")))
        elif kind in ("keys", "facet"):
            schema.add(name, fields.ID(analyzer=analysis.RegexTokenizer(r"[^\n]+")))
    return schema


def encode(document: Document) -> dict[str, object]:
    prepared: dict[str, object] = {_VALUES: [document.get(name) for name in _STORED]}
    for name, value in document.items():
        if isinstance(value, list):
            prepared[name] = "\n".join(value)
        elif name == NUMBER or COLUMNS[name] in ("terms", "run"):
            prepared[name] = str(value)
    return prepared


def write(
    folder: Path, remove: Iterable[int], add: Iterable[dict[str, object]], _expected: int = 0
) -> None:
    path = str(folder)
    target = index.open_dir(path) if index.exists_in(path) else index.create_in(path, _schema())
    with target.writer(limitmb=128) as writer:
        with writer.searcher() as searcher:
            for number in remove:
                writer.delete_by_term(NUMBER, str(number), searcher)
        for document in add:
            writer.add_document(**document)


class WhooshReader:
    def __init__(self, folder: Path) -> None:
        # Whoosh's readers share file positions. Working out boosts may ask this reader again.
        self._lock = threading.RLock()
        try:
            self._searcher = index.open_dir(str(folder)).searcher()
            stored = {n: fields[_VALUES] for n, fields in self._searcher.reader().iter_docs()}
        except Exception as error:  # a damaged file surfaces as any pickle or struct error
            raise DamagedIndexError(folder, of_error(error)) from error
        self._all = frozenset(stored)
        # The order and the counts of all records are the same until the next import.
        self._orders: dict[str, list[int]] = {}
        self._overall: dict[Count, list[tuple[str, int]]] = {}
        self._among: WeakKeyDictionary[Among, frozenset[int]] = WeakKeyDictionary()
        self._columns: dict[str, dict[int, Any]] = {
            name: {doc: row[at] for doc, row in stored.items() if row[at] is not None}
            for at, name in enumerate(_STORED)
        }

    def __del__(self) -> None:
        if hasattr(self, "_searcher"):
            self._searcher.close()

    def ask(self, question: EngineQuery) -> EngineResult:
        with self._lock:
            known: dict[Plan, frozenset[int]] = {}
            found = self._find(question.match, known)
            is_ranked = bool(question.limit and found and not question.sort)
            scores = self._scores(found, question, known) if is_ranked else {}
            ordered = sorted(scores, key=lambda doc: -scores[doc])
            if question.limit and question.sort:
                ordered = self._sorted(found, question.sort)
        page = ordered[question.offset : question.offset + question.limit]
        counts = {count: self._count(found, count) for count in question.counts}
        numbers = [self._columns[NUMBER][doc] for doc in page]
        return EngineResult(len(found), numbers, counts, [scores[doc] for doc in page if scores])

    def totals(self, plans: Sequence[Plan]) -> list[int]:
        with self._lock:
            known: dict[Plan, frozenset[int]] = {}
            return [len(self._find(plan, known)) for plan in plans]

    def frequencies(self, terms: Sequence[Term]) -> list[int]:
        with self._lock:
            return [self._searcher.doc_frequency(term.column, term.text) for term in terms]

    def _scores(
        self, found: frozenset[int], question: EngineQuery, known: dict[Plan, frozenset[int]]
    ) -> dict[int, float]:
        points = dict.fromkeys(sorted(found), 1.0)
        for boost in question.boosts:
            for doc in found & self._find(boost.plan, known):
                points[doc] += boost.score
        standing = self._columns[STANDING]
        return {doc: each * math.log2(2 + standing[doc]) for doc, each in points.items()}

    def _sorted(self, found: frozenset[int], column: str) -> list[int]:
        kept = self._orders if len(found) == len(self._all) else {}
        if column not in kept:
            kept[column] = sorted(sorted(found), key=self._columns[column].__getitem__)
        return kept[column]

    def _count(self, found: frozenset[int], count: Count) -> list[tuple[str, int]]:
        kept = self._overall if len(found) == len(self._all) and not count.prefix else {}
        if count not in kept:
            values = filter(None, map(self._columns[count.column].get, found))
            totals = Counter(chain.from_iterable(values)).items()
            wanted = (item for item in totals if item[0].startswith(count.prefix))
            kept[count] = commonest(wanted, count.limit)
        return kept[count]

    def _find(self, plan: Plan, known: dict[Plan, frozenset[int]]) -> frozenset[int]:
        if plan not in known:
            known[plan] = self._evaluate(plan, known)
        return known[plan]

    def _evaluate(self, plan: Plan, known: dict[Plan, frozenset[int]]) -> frozenset[int]:
        match plan:
            case Term(column, text):
                return self._postings(column, [text])
            case Prefix(column, text):
                return self._postings(column, self._searcher.reader().expand_prefix(column, text))
            case Phrase(column, terms):
                return frozenset(self._searcher.docs_for_query(query.Phrase(column, list(terms))))
            case Range(column, low, high):
                return frozenset(d for d, v in self._columns[column].items() if low <= v <= high)
            case Among(numbers):
                if plan not in self._among:
                    docs = self._columns[NUMBER].items()
                    self._among[plan] = frozenset(doc for doc, number in docs if number in numbers)
                return self._among[plan]
            case Not(part):
                return self._all - self._find(part, known)
            case Or(parts):
                return frozenset().union(*(self._find(part, known) for part in parts))
            case And(parts):
                found = self._all
                for part in parts:
                    if found:
                        own = self._find(part, known)
                        found = own if found is self._all else found & own
                return found

    def _postings(self, column: str, terms: Iterable[str | bytes]) -> frozenset[int]:
        reader = self._searcher.reader()
        present = [term for term in terms if (column, term) in reader]
        documents = (reader.postings(column, term).all_ids() for term in present)
        return self._all.intersection(chain.from_iterable(documents))


begin = Write
open_reader = WhooshReader
