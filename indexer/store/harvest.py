"""Present and deleted records by the stamp of their last write, for harvesters."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qilue.indexer.store.selections import LISTED

_PUBLIC = "num NOT IN (SELECT num FROM records WHERE hidden)"  # read from two indexes alone
_GONE = "SELECT id, at, dialect, coalesce(specs, '') FROM gone LEFT JOIN gone_sets USING (id)"


class Gone(NamedTuple):
    """A deleted record. `at` is the stamp of the write that deleted it."""

    id: str
    at: int
    dialect: str
    sets: tuple[str, ...]


def _gone(row: tuple[str, int, str, str]) -> Gone:
    return Gone(*row[:3], tuple(row[3].split()))


def _written(
    column: str, stamps: Sequence[int], dialects: Sequence[str] | None
) -> tuple[str, list[str]]:
    if dialects is None:
        return f"{column} {LISTED}", [json.dumps(stamps)]
    return f"{column} {LISTED} AND dialect {LISTED}", [json.dumps(stamps), json.dumps(dialects)]


def changed(
    db: sqlite3.Connection,
    stamps: Sequence[int],
    dialects: Sequence[str] | None,
    after: int,
    limit: int,
) -> list[int]:
    """The next numbers of records with one of these stamps. `dialects` is None for any."""
    where, values = _written("updated", stamps, dialects)
    query = f"SELECT num FROM records WHERE {where} AND num > ? AND {_PUBLIC} ORDER BY num LIMIT ?"
    return [num for (num,) in db.execute(query, (*values, after, limit))]


def ids(db: sqlite3.Connection, numbers: Sequence[int]) -> list[str]:
    rows = db.execute(f"SELECT id FROM records WHERE num {LISTED}", (json.dumps(numbers),))
    return [id for (id,) in rows]


def gone(db: sqlite3.Connection, id: str) -> Gone | None:
    return next(map(_gone, db.execute(f"{_GONE} WHERE id = ?", (id,))), None)


def departed(
    db: sqlite3.Connection,
    stamps: Sequence[int],
    dialects: Sequence[str] | None,
    spec: str,
    after: str,
) -> Iterator[Gone]:
    """As `changed`, for deleted records by id. `spec` is a set such as clc or clc:I, or empty."""
    where, values = _written("at", stamps, dialects)
    if spec:
        where += " AND instr(specs, ?)"
        values.append(f" {spec} " if ":" in spec else f" {spec}:")
    query = f"{_GONE} WHERE {where} AND id > ? ORDER BY id"
    return map(_gone, db.execute(query, (*values, after)))
