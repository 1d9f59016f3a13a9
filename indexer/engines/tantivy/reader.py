"""Asking a Tantivy index. Counting goes on in other threads, while hits are found and read."""

import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any, cast

from tantivy import DocAddress, Order, Query

from qilue.indexer.engines.plan import EVERYTHING, Count, EngineQuery, EngineResult, Plan, Term
from qilue.indexer.engines.schema import NUMBER, STANDING
from qilue.indexer.engines.tantivy.columns import HASHED
from qilue.indexer.engines.tantivy.counting import Counted, Counter, Values
from qilue.indexer.engines.tantivy.dictionary import Dictionary
from qilue.indexer.engines.tantivy.queries import LOOK_UP, Estimated, Translator, numbered
from qilue.indexer.engines.tantivy.searcher import open_searcher
from qilue.indexer.errors import DamagedIndexError
from qilue.indexer.message import of_error

_KEPT_COUNTS = 500
_EXPECTED_FEW = 100  # hits, as estimated: so few are found first, and then ranked and counted
_LISTED = 500
_WORTH_TWO_THREADS = 2000  # hits
_COUNTING = 35  # what counting one hit costs, in postings


@cache
def _threads(_process: int) -> ThreadPoolExecutor:
    """One pool for each process, since a server that forks leaves the threads behind."""
    return ThreadPoolExecutor(8, "qilue-count")


class _Pending(Mapping[Count, Values]):
    def __init__(self, ready: Counted, futures: dict[Count, Future[Counted]]) -> None:
        self._ready, self._futures = ready, futures
        self._wanted = [*ready, *futures]

    def __getitem__(self, count: Count) -> Values:
        if count not in self._ready:
            self._ready.update(self._futures[count].result())
        return self._ready[count]

    def __iter__(self) -> Iterator[Count]:
        return iter(self._wanted)

    def __len__(self) -> int:
        return len(self._wanted)


class TantivyReader:
    def __init__(self, folder: Path) -> None:
        try:
            self._searcher = open_searcher(folder)
        except ValueError as error:
            raise DamagedIndexError(folder, of_error(error)) from error
        self._dictionary, self._counter = Dictionary(self._searcher), Counter(self._searcher)
        # Counts over all records are a fact about the index, the same until the next import.
        self._overall: dict[Count, Future[Counted]] = {}

    def ask(self, question: EngineQuery) -> EngineResult:
        translator = Translator(self._searcher, self._dictionary)
        estimated, numbers = translator.match(question.match), None
        is_all = question.match == EVERYTHING
        has_passes = question.counts or (question.limit and not question.sort)
        if estimated and estimated[1] < _EXPECTED_FEW and has_passes and not is_all:
            estimated, numbers = self._narrowed(estimated)
        if estimated is None:
            return EngineResult(0, [], {count: [] for count in question.counts})
        match = estimated[0]
        needless = {count for count in question.counts if self._counter.is_needless(count)}
        wanted = [count for count in question.counts if count not in needless]
        scores: list[float] = []
        if numbers and len(numbers) == 1 and not question.scores_lone_hit:
            total, hits = 1, numbers[question.offset :][: question.limit]
            ready, futures = self._count(match, wanted), {}
        else:
            ready = {}
            futures = self._start_overall(wanted) if is_all else self._start(estimated, wanted)
            total, hits, scores = self._hits(match, question, translator)
        for count in needless:
            ready[count] = self._counter.from_total(count, total)
        return EngineResult(total, hits, _Pending(ready, futures), scores)

    def totals(self, plans: Sequence[Plan]) -> list[int]:
        translator = Translator(self._searcher, self._dictionary)
        found = ((plan, translator.match(plan)) for plan in plans)
        return [self._total(plan, estimated[0]) if estimated else 0 for plan, estimated in found]

    def frequencies(self, terms: Sequence[Term]) -> list[int]:
        return [self._dictionary.frequency(term.column, term.text) for term in terms]

    def _unranked(self, match: Query, limit: int) -> Any:
        return self._searcher.search(Query.const_score_query(match, 1), limit)

    def _total(self, plan: Plan, match: Query) -> int:
        return self._dictionary.records if plan == EVERYTHING else self._unranked(match, 1).count

    def _numbers(self, hits: list[tuple[Any, DocAddress]]) -> list[int]:
        addresses = [address for _, address in hits]
        return cast(list[int], self._searcher.fast_field_values(NUMBER, addresses))

    def _narrowed(self, estimated: Estimated) -> tuple[Estimated | None, list[int] | None]:
        """The match with its true size; as its hits' numbers, if those are quicker to pass over."""
        match, _, work = estimated
        found = self._unranked(match, _LISTED)
        total: int = found.count
        if not total:
            return None, None
        by_numbers = total * self._dictionary.segments * LOOK_UP
        if total > _LISTED or by_numbers > work:
            return (match, total, work), None
        numbers = self._numbers(found.hits)
        return (numbered(numbers), total, by_numbers), numbers

    def _hits(
        self, match: Query, question: EngineQuery, translator: Translator
    ) -> tuple[int, list[int], list[float]]:
        if not question.limit:
            return self._total(question.match, match), [], []
        offset = min(question.offset, self._dictionary.records)
        page: dict[str, Any] = {"limit": question.limit, "offset": offset}
        if question.sort:
            page.update(order_by_field=question.sort, order=Order.Asc)
        else:
            page.update(weight_by_field=STANDING)
            match = translator.scoring(match, question.boosts)
        found: Any = self._searcher.search(match, **page)
        hits = found.hits
        scores = [] if question.sort else [score for score, _ in hits]
        return found.count, self._numbers(hits), scores

    def _count(self, match: Query, counts: list[Count]) -> Counted:
        return self._counter.count(match, counts)

    def _start(self, estimated: Estimated, counts: list[Count]) -> dict[Count, Future[Counted]]:
        """Two threads share out the columns, where counting costs more than finding hits twice."""
        (match, size, work), shares = estimated, [counts]
        if size >= _WORTH_TWO_THREADS and size * _COUNTING > work:
            counts = sorted(counts, key=lambda count: count.column not in HASHED)
            shares = [counts[0::2], counts[1::2]]
        futures: dict[Count, Future[Counted]] = {}
        for share in filter(None, shares):
            futures.update(dict.fromkeys(share, self._started(match, share)))
        return futures

    def _started(self, match: Query, counts: list[Count]) -> Future[Counted]:
        """It waits for the thread, which would not get the interpreter while this one ranks."""
        waiting = Lock()
        waiting.acquire()

        def count() -> Counted:
            waiting.release()
            return self._count(match, counts)

        future = _threads(os.getpid()).submit(count)
        waiting.acquire(timeout=0.001)
        return future

    def _start_overall(self, counts: list[Count]) -> dict[Count, Future[Counted]]:
        kept = self._overall
        missing = [count for count in counts if count not in kept]
        records = self._dictionary.records
        futures = kept | self._start((Query.all_query(), records, records), missing)
        if missing and len(futures) < _KEPT_COUNTS:
            self._overall = futures
        return {count: futures[count] for count in counts}
