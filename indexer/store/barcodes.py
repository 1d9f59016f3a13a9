"""The public records that hold each barcode, so that a sheet of loans needs none of them mapped."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from qilue.indexer.batches import batches
from qilue.indexer.model.copies import standings
from qilue.indexer.model.record import Record

_AT_ONCE = 20_000


class Row(NamedTuple):
    """How many copies are on the shelf if no sheet lists them: with this barcode, and in all.

    `stated` is by the record's item fields, and `presumed` is beside a list of all loans.
    """

    barcode: str
    num: int
    stated: int
    presumed: int
    all_stated: int
    all_presumed: int


def rows(num: int, record: Record) -> list[Row]:
    own: dict[str, tuple[int, int]] = {}
    all_stated = all_presumed = 0
    for key, stated, presumed in standings(record):
        before = own.get(key, (0, 0))
        own[key] = (before[0] + stated, before[1] + presumed)
        all_stated, all_presumed = all_stated + stated, all_presumed + presumed
    return [Row(key, num, *each, all_stated, all_presumed) for key, each in own.items() if key]


def clear(db: sqlite3.Connection) -> None:
    db.execute("DELETE FROM barcodes")


def remove(db: sqlite3.Connection, gone: Iterable[Row]) -> None:
    db.executemany("DELETE FROM barcodes WHERE barcode = ? AND num = ?", (r[:2] for r in gone))


def count(db: sqlite3.Connection) -> int:
    return int(db.execute("SELECT count(*) FROM barcodes").fetchone()[0])


def find(db: sqlite3.Connection, keys: Iterable[str]) -> Iterator[Row]:
    query = "SELECT b.* FROM json_each(?) CROSS JOIN barcodes b ON b.barcode = value"
    for batch in batches(keys, _AT_ONCE):
        yield from map(Row._make, db.execute(query, (json.dumps(batch),)).fetchall())


def padded_widths(db: sqlite3.Connection) -> list[int]:
    """The lengths of the barcodes that start with a zero."""
    query = "SELECT DISTINCT length(barcode) FROM barcodes WHERE barcode >= '0' AND barcode < '1'"
    return [width for (width,) in db.execute(query)]


class Batch:
    """Many rows. They wait on disk, to be added in one pass in the table's own order."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TEMP TABLE new_barcodes AS SELECT * FROM barcodes LIMIT 0")

    def add(self, added: Iterable[Row]) -> None:
        self._db.executemany("INSERT INTO new_barcodes VALUES (?, ?, ?, ?, ?, ?)", added)

    def apply(self) -> None:
        self._db.execute("INSERT OR REPLACE INTO barcodes SELECT * FROM new_barcodes ORDER BY 1, 2")
