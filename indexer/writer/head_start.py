"""Analysis of an import's new records on the idle cores, while its files are still being read.

Reading takes one core, and only its end settles what each record is. So a result waits on disk,
and is used only if its records and all that shapes them have stayed as they were.
"""

import pickle
import sqlite3
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from qilue.indexer.store import records
from qilue.indexer.store.records import Stored
from qilue.indexer.store.selections import within
from qilue.indexer.writer.analysis import BATCH, Analysed, Analysis
from qilue.indexer.writer.workers import Workers


@dataclass(frozen=True)
class _Early:
    """Runs in a worker. With the result go the numbers of the records that it covers."""

    analysis: Analysis

    def __call__(self, batch: list[Stored]) -> tuple[list[int], bytes]:
        analysed = self.analysis(batch)
        return [num for num, _ in analysed.documents], pickle.dumps(analysed)


class _Kept(NamedTuple):
    """A block's result in the spool. Bit n of `covered` is for its nth number."""

    offset: int
    covered: int
    hashed: int


def _parted(rows: list[Stored], covered: int) -> Iterator[list[Stored]]:
    for wanted in (1, 0):
        yield [row for row in rows if covered >> row.num % BATCH & 1 == wanted]


class HeadStart(ExitStack):
    """A block is the records whose numbers have the same quotient by `BATCH`."""

    def __init__(
        self, db: sqlite3.Connection, folder: Path, workers: Workers, analysis: Analysis
    ) -> None:
        super().__init__()
        self._db, self._workers, self._work = db, workers, _Early(analysis)
        self._spool = self.enter_context(TemporaryFile(dir=folder))  # noqa: SIM115
        self._running: dict[Future[bytes], list[Stored]] = {}
        self._kept: dict[int, _Kept] = {}
        self._last = -1

    def offer(self, block: int) -> None:
        """The block is stored. If the workers have enough to do, it is left for later."""
        self._collect([future for future in self._running if future.done()])
        if block > self._last and len(self._running) <= self._workers.count:
            self._last = block
            numbers = range(block * BATCH, (block + 1) * BATCH)
            if rows := list(records.select(self._db, within(numbers))):
                self._running[self._workers.submit(self._work, rows)] = rows

    def _collect(self, futures: list[Future[bytes]]) -> None:
        for future in futures:
            rows = self._running.pop(future)
            numbers, pickled = pickle.loads(future.result())
            covered = sum(1 << num % BATCH for num in numbers)
            taken, _ = _parted(rows, covered)
            kept = _Kept(self._spool.tell(), covered, hash(tuple(taken)))
            self._kept[rows[0].num // BATCH] = kept
            self._spool.write(pickled)

    def finish(self, final: Analysis) -> None:
        """Claims on standards need not be the same, since standards were passed over."""
        self._collect(list(self._running))
        shapes = [
            (each.engine, each.recipe.fields, each.recipe.classes, each.recipe.claims.names)
            for each in (self._work.analysis, final)
        ]
        if shapes[0] != shapes[1]:
            self._kept.clear()

    def block_of(self, row: Stored) -> int | None:
        """None if its block has no result."""
        block = row.num // BATCH
        return block if block in self._kept else None

    def claim(self, block: int, rows: list[Stored]) -> tuple[int | None, list[Stored]]:
        """Given a block as it is now: where its result is, if that holds, and the rows left."""
        kept = self._kept[block]
        taken, left = _parted(rows, kept.covered)
        return (kept.offset, left) if hash(tuple(taken)) == kept.hashed else (None, rows)

    def result(self, offset: int) -> Analysed:
        self._spool.seek(offset)
        analysed: Analysed = pickle.load(self._spool)
        return analysed
