"""The rows by which a store differs from an earlier copy of itself, in a SQLite file of their own.

Tables are found by asking SQLite, so a new table or column needs no change here.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from qilue.indexer.store import database

# SQLite adds rows to this table by itself, so it is sent whole and applied last.
_COUNTERS = "sqlite_sequence"


class _Table(NamedTuple):
    """A table's `rowid`, if it has one, is both its key and its first column."""

    name: str
    key: list[str]
    columns: list[str]


def _tables(db: sqlite3.Connection) -> Iterator[_Table]:
    def names(pragma: str, table: str) -> list[str]:
        rows = db.execute(f"SELECT name FROM pragma_{pragma}(?, 'main')", (table,))
        return [f'"{name}"' for (name,) in rows]

    listing = "SELECT name FROM main.sqlite_master WHERE type = 'table' AND name != ?"
    for (name,) in db.execute(listing, (_COUNTERS,)).fetchall():
        key, columns = names("index_info", name), names("table_info", name)
        yield _Table(name, key, columns) if key else _Table(name, ["rowid"], ["rowid", *columns])


def _address(earlier: Path) -> str:
    """Without locks, which would last as long as the store's transaction."""
    return database.address(earlier, "mode=ro&immutable=1")


def _agree(db: sqlite3.Connection, earlier: Path, *queries: str) -> bool:
    with closing(sqlite3.connect(_address(earlier), uri=True)) as old:
        return all(db.execute(q).fetchall() == old.execute(q).fetchall() for q in queries)


def have_same_tables(db: sqlite3.Connection, earlier: Path) -> bool:
    """`earlier` is the folder of the copy, to which nothing may write meanwhile."""
    schema = "SELECT name, sql FROM sqlite_master ORDER BY name"
    return _agree(db, earlier, schema, "PRAGMA user_version")


def look_alike(db: sqlite3.Connection, earlier: Path) -> bool:
    """Quick, because every write that readers can see also changes the `meta` table."""
    return _agree(db, earlier, "SELECT * FROM meta ORDER BY key")


def _unmatched(table: _Table, columns: list[str], within: str, lacking: str) -> str:
    # The plus sign keeps SQLite from looking a row up by any index but its key's.
    same = " AND ".join(f"b.{c} = a.{c}" if c in table.key else f"+b.{c} IS a.{c}" for c in columns)
    return (
        f'SELECT {", ".join(f"a.{column}" for column in columns)} FROM {within}."{table.name}" a '
        f'WHERE NOT EXISTS (SELECT 1 FROM {lacking}."{table.name}" b WHERE {same})'
    )


def _marks(count: int) -> str:
    return ", ".join("?" * count)


def write(db: sqlite3.Connection, earlier: Path, path: Path) -> None:
    """Compare every table. A connection can do this once."""
    db.execute("ATTACH ? AS earlier", (_address(earlier),))
    with closing(sqlite3.connect(path)) as found:

        def keep(name: str, query: str) -> None:
            rows = db.execute(query)
            width = len(rows.description)
            found.execute(f'CREATE TABLE "{name}" ({", ".join(f"c{n}" for n in range(width))})')
            found.executemany(f'INSERT INTO "{name}" VALUES ({_marks(width)})', rows)

        found.execute("PRAGMA synchronous = OFF")
        for table in _tables(db):
            keep(f"gone {table.name}", _unmatched(table, table.key, "earlier", "main"))
            keep(f"new {table.name}", _unmatched(table, table.columns, "main", "earlier"))
        keep("counters", f"SELECT name, seq FROM main.{_COUNTERS}")
        found.commit()


def apply(db: sqlite3.Connection, path: Path) -> None:
    """Inside a transaction on a store that equals the earlier one."""
    with closing(sqlite3.connect(path)) as found:
        for name, key, columns in _tables(db):
            db.executemany(
                f'DELETE FROM "{name}" WHERE {" AND ".join(f"{column} = ?" for column in key)}',
                found.execute(f'SELECT * FROM "gone {name}"'),
            )
            db.executemany(
                f'REPLACE INTO "{name}" ({", ".join(columns)}) VALUES ({_marks(len(columns))})',
                found.execute(f'SELECT * FROM "new {name}"'),
            )
        db.execute(f"DELETE FROM {_COUNTERS}")
        db.executemany(
            f"INSERT INTO {_COUNTERS} VALUES (?, ?)", found.execute("SELECT * FROM counters")
        )
