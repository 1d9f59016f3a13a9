"""The weeded store: records that have left the catalogue, in the batches that they left in."""

import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from qilue.indexer.message import Message
from qilue.indexer.store import records
from qilue.indexer.store.selections import ALL, Selection

_PUBLIC = Selection("id IN (SELECT id FROM records) OR num IN (SELECT num FROM records)")
_IN_NO_BATCH = Selection("batch NOT IN (SELECT batch FROM batches)")
_NOT_GONE = Selection("NOT hidden AND id NOT IN (SELECT id FROM gone)")


class Batch(NamedTuple):
    """`at` is a Unix time, and `records` counts those still weeded."""

    batch: int
    at: int
    reason: str
    records: int


def count(db: sqlite3.Connection, which: Selection = ALL) -> int:
    return records.count(db, which, "weeded")


def select(db: sqlite3.Connection, which: Selection = ALL) -> Iterator[records.Stored]:
    return records.select(db, which, "weeded")


def open_batch(db: sqlite3.Connection, at: int, reason: str) -> int:
    insert = "INSERT INTO batches (at, reason) VALUES (?, ?)"
    return db.execute(insert, (at, reason)).lastrowid or 0


def batches(db: sqlite3.Connection) -> list[Batch]:
    """Those that still hold records, oldest first."""
    rows = db.execute(
        "SELECT batch, at, reason, count(*) FROM batches JOIN weeded USING (batch) "
        "GROUP BY batch ORDER BY batch"
    )
    return list(map(Batch._make, rows))


def batch_of(db: sqlite3.Connection, num: int) -> int:
    return int(db.execute("SELECT batch FROM weeded WHERE num = ?", (num,)).fetchone()[0])


def faults(db: sqlite3.Connection) -> Iterator[Message]:
    if found := count(db, _PUBLIC):
        yield Message("{count:,} weeded records are also public", count=found)
    if found := count(db, _IN_NO_BATCH):
        yield Message("{count:,} weeded records belong to no batch", count=found)
    if found := count(db, _NOT_GONE):
        yield Message("{count:,} weeded records are not marked as gone", count=found)
