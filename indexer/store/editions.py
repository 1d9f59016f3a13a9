"""Which work each public record is an edition of, and how widely that work is held."""

import json
import sqlite3
from collections.abc import Iterable, Sequence
from hashlib import blake2b
from typing import TypeAlias
from zlib import crc32

from qilue.indexer.model.record import Record
from qilue.indexer.store.selections import Selection

Row: TypeAlias = tuple[int, int, int, int, int]
# A work, and its editions, copies and libraries. The volumes of one edition count once.
Held: TypeAlias = tuple[int, int, int, int]


def row(num: int, work: str, record: Record) -> Row:
    """A record with no `work` is one by itself."""
    hashed = blake2b(work.encode(), digest_size=6).digest()
    printed = f"{record.source} {record.publishers[:1]} {record.year} {record.edition}"
    return (
        num,
        int.from_bytes(hashed) if work else -num,
        0 if record.standard else crc32(printed.encode()) >> 16,  # revisions show no demand
        sum([holding.copies for holding in record.holdings]),
        len({holding.library for holding in record.holdings}),
    )


def add(db: sqlite3.Connection, rows: Iterable[Row]) -> None:
    db.executemany("INSERT INTO editions VALUES (?, ?, ?, ?, ?)", rows)


def remove(db: sqlite3.Connection, which: Selection) -> None:
    db.execute(f"DELETE FROM editions WHERE {which.where}", which.values)


def held(db: sqlite3.Connection, numbers: Sequence[int]) -> dict[int, Held]:
    """By record number. Most works have one record, and need no adding up."""
    rows = db.execute(
        "SELECT num, work, copies, libraries, "
        "EXISTS (SELECT 1 FROM editions WHERE work = own.work AND num != own.num) "
        "FROM json_each(?) CROSS JOIN editions AS own ON num = value",
        (json.dumps(numbers),),
    ).fetchall()
    found = {num: (work, 1, copies, libraries) for num, work, copies, libraries, _ in rows}
    if several := {row[1] for row in rows if row[4]}:
        sums = db.execute(
            "SELECT work, count(DISTINCT edition), sum(copies), max(libraries) FROM editions "
            "WHERE work IN (SELECT value FROM json_each(?)) GROUP BY work",
            (json.dumps(list(several)),),
        )
        works = {row[0]: row for row in sums}
        found.update({row[0]: works[row[1]] for row in rows if row[4]})
    return found


def copies(db: sqlite3.Connection, numbers: Sequence[int]) -> int:
    """Of these records together."""
    query = "SELECT total(copies) FROM json_each(?) CROSS JOIN editions ON num = value"
    return int(db.execute(query, (json.dumps(numbers),)).fetchone()[0])
