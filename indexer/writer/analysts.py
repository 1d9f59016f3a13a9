"""Who analyses a transaction's records: this process for a few, and workers for many."""

import sqlite3
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from qilue.indexer.batches import batches
from qilue.indexer.store.records import Stored
from qilue.indexer.writer.analysis import BATCH, Analysed, Analysis
from qilue.indexer.writer.head_start import HeadStart
from qilue.indexer.writer.workers import Workers

# Fewer records than this are done before workers could load their dictionaries.
WORTH_WORKERS = 5000


class Analysts(ExitStack):
    def __init__(self, db: sqlite3.Connection, folder: Path) -> None:
        super().__init__()
        self._db, self._folder = db, folder
        self._workers = self.enter_context(closing(Workers()))
        self._head_start: HeadStart | None = None

    def _are_worth(self, records: int) -> bool:
        return records >= WORTH_WORKERS and self._workers.count > 1

    def look_ahead(self, analysis: Analysis, new: range) -> None:
        """Call it after each record that an import reads, with the numbers added so far."""
        if new.stop % BATCH or not self._are_worth(len(new)):
            return
        if self._head_start is None:
            early = replace(analysis, is_early=True)
            self._head_start = HeadStart(self._db, self._folder, self._workers, early)
            self.enter_context(self._head_start)
        self._head_start.offer(new.stop // BATCH - 1)

    def analysed(
        self, analysis: Analysis, rows: Iterable[Stored], total: int
    ) -> Iterator[tuple[Analysed, ...]]:
        """Batch by batch, in order. One that was begun early comes in two parts."""
        head_start = self._head_start
        if head_start is None:
            run = self._workers.map if self._are_worth(total) else map
            yield from zip(run(analysis, batches(rows, BATCH)))
            return
        head_start.finish(analysis)
        offsets: deque[int | None] = deque()

        def left() -> Iterator[list[Stored]]:
            for block, group in groupby(rows, head_start.block_of):
                for batch in batches(group, BATCH):
                    offset, rest = (
                        (None, batch) if block is None else head_start.claim(block, batch)
                    )
                    offsets.append(offset)
                    yield rest

        for late in self._workers.map(analysis, left()):
            offset = offsets.popleft()
            yield (late,) if offset is None else (head_start.result(offset), late)
