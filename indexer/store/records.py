"""Reading stored records."""

import sqlite3
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.store.selections import ALL, HIDDEN, Selection, with_id, with_numbers

_COLUMNS = "num, id, source, dialect, added, updated, marc, moved, form, hidden, joined"
# Why a record is not public.
SUPPRESSED, HOLDINGS = 1, 2
HOLDINGS_RECORDS = Selection(f"hidden = {HOLDINGS}")
RECORD_END = "\x1d"


class Stored(NamedTuple):
    """`added` and `updated` are Unix times. `moved` is the format that staff gave it, if any.

    `joined` has the holdings records that name this one. `marc` has private fields too: readers
    get theirs from the mapper.
    """

    num: int
    id: str
    source: str
    dialect: str
    added: int
    updated: int
    packed: str
    moved: str = ""
    form: str = ""
    hidden: int = 0
    joined: str = ""

    @property
    def marc(self) -> MarcRecord:
        return MarcRecord.unpack(self.packed)

    @property
    def holdings(self) -> list[MarcRecord]:
        return [MarcRecord.unpack(each) for each in self.joined.split(RECORD_END) if each]


def select(
    db: sqlite3.Connection, which: Selection = ALL, table: str = "records"
) -> Iterator[Stored]:
    """In the order of their numbers."""
    query = f"SELECT {_COLUMNS} FROM {table} WHERE {which.where} ORDER BY num"
    return map(Stored._make, db.execute(query, which.values))


def by_id(db: sqlite3.Connection, id: str) -> Stored | None:
    """Only a public record."""
    return next((row for row in select(db, with_id(id)) if not row.hidden), None)


def by_numbers(db: sqlite3.Connection, numbers: Sequence[int]) -> list[Stored]:
    found = {row.num: row for row in select(db, with_numbers(numbers))}
    return [found[number] for number in numbers if number in found]


def packed(db: sqlite3.Connection, numbers: Sequence[int]) -> list[str]:
    """Their MARC alone, in the order of their numbers."""
    which = with_numbers(numbers)
    rows = db.execute(f"SELECT marc FROM records WHERE {which.where} ORDER BY num", which.values)
    return [marc for (marc,) in rows]


def under(db: sqlite3.Connection, stem: str, limit: int, table: str = "records") -> list[Stored]:
    """The first records whose id is `stem`, or goes on from it after a hyphen."""
    query = f"SELECT {_COLUMNS} FROM {table} WHERE id >= ? AND id < ? ORDER BY id LIMIT ?"
    return list(map(Stored._make, db.execute(query, (stem, f"{stem}.", limit))))


def gone_under(db: sqlite3.Connection, stem: str, limit: int) -> list[tuple[str, MarcRecord, str]]:
    """As `under`: the id, last MARC and dialect of records that were public once."""
    query = "SELECT id, marc, dialect FROM gone WHERE id >= ? AND id < ? ORDER BY id LIMIT ?"
    rows = db.execute(query, (stem, f"{stem}.", limit))
    return [(id, MarcRecord.unpack(packed), dialect) for id, packed, dialect in rows]


def exists(db: sqlite3.Connection, which: Selection = ALL, table: str = "records") -> bool:
    query = f"SELECT EXISTS (SELECT 1 FROM {table} WHERE {which.where})"
    return bool(db.execute(query, which.values).fetchone()[0])


def count(db: sqlite3.Connection, which: Selection = ALL, table: str = "records") -> int:
    query = f"SELECT count(*) FROM {table} WHERE {which.where}"
    return int(db.execute(query, which.values).fetchone()[0])


def count_public(db: sqlite3.Connection) -> int:
    # Two counts of small indexes, where one condition would read every record.
    return count(db) - count(db, HIDDEN)


def last_change(db: sqlite3.Connection) -> int:
    """When a record was last added, changed or deleted; 0 if none ever was."""
    times = db.execute("SELECT (SELECT max(updated) FROM records), (SELECT max(at) FROM gone)")
    return max(int(each or 0) for each in times.fetchone())


def parts(db: sqlite3.Connection, size: int) -> Iterator[int]:
    """Which runs of `size` numbers hold a record. The first run is part 1."""
    part = 0
    following = "SELECT min(num) FROM records WHERE num > ? AND NOT hidden"
    while num := db.execute(following, (part * size,)).fetchone()[0]:
        part = (num - 1) // size + 1
        yield part


def in_part(db: sqlite3.Connection, part: int, size: int) -> list[tuple[str, int]]:
    """The id of each record, and when it was updated."""
    query = "SELECT id, updated FROM records WHERE num > ? AND num <= ? AND NOT hidden ORDER BY num"
    return db.execute(query, ((part - 1) * size, part * size)).fetchall()
