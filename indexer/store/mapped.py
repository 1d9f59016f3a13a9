"""Each public record as readers see it, ready mapped, so that a list of hits reads no MARC."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap
from typing import TypeAlias

import orjson

from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message
from qilue.indexer.model.packing import pack, unpack
from qilue.indexer.model.record import Record
from qilue.indexer.store.selections import Selection

Row: TypeAlias = tuple[int, str, bytes]


def row(num: int, id: str, record: Record) -> Row:
    return num, id, pack(record)


def add(db: sqlite3.Connection, rows: Iterable[Row]) -> None:
    db.executemany("INSERT INTO mapped VALUES (?, ?, ?)", rows)


def remove(db: sqlite3.Connection, which: Selection) -> None:
    db.execute(f"DELETE FROM mapped WHERE {which.where}", which.values)


def by_numbers(db: sqlite3.Connection, numbers: Sequence[int]) -> Iterator[tuple[str, Record]]:
    """Ids and records, in the order given. Each is unpacked only when it is reached."""
    query = "SELECT mapped.id, record FROM json_each(?) CROSS JOIN mapped ON num = value"
    return starmap(
        _unpacked, db.execute(query, (json.dumps(numbers),)).fetchall() if numbers else ()
    )


def _unpacked(id: str, packed: bytes) -> tuple[str, Record]:
    try:
        return id, unpack(packed)
    except (orjson.JSONDecodeError, LookupError, TypeError) as error:
        message = Message("The record {id} cannot be read. Run: qilue reindex", id=id)
        raise CatalogueError(message) from error


def count(db: sqlite3.Connection) -> int:
    return int(db.execute("SELECT count(*) FROM mapped").fetchone()[0])


def holds(db: sqlite3.Connection, row: Row) -> bool:
    query = "SELECT 1 FROM mapped WHERE (num, id, record) = (?, ?, ?)"
    return bool(db.execute(query, row).fetchone())
