"""The latest sheet of loans, in a SQLite file of its own that never changes once it is written.

The next sheet takes its place by one rename, so it needs no lock and waits for no import.
"""

import logging
import secrets
import sqlite3
import time
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from datetime import date
from functools import cached_property, lru_cache
from json import dumps
from pathlib import Path
from typing import Any, NamedTuple

from qilue.indexer import disks
from qilue.indexer.engines import PENDING
from qilue.indexer.message import Message
from qilue.indexer.model.availability import CopyState, State
from qilue.indexer.store import database

FILE_NAME = "loans.sqlite"

_TABLES = """
PRAGMA journal_mode = OFF;
CREATE TABLE sheet (stamp TEXT NOT NULL, made INTEGER NOT NULL, loans_only INTEGER NOT NULL);
CREATE TABLE copies (
    barcode TEXT PRIMARY KEY, state TEXT NOT NULL, due INTEGER, words TEXT NOT NULL
) WITHOUT ROWID
"""
_ABANDONED_SECONDS = 3600


class About(NamedTuple):
    """`stamp` differs for each import. `made` is the Unix time at which the sheet was true."""

    stamp: str
    made: int
    loans_only: bool


def replace(folder: Path, copies: Mapping[str, CopyState], made: int, loans_only: bool) -> None:
    """`copies` are by the keys of their barcodes."""
    _sweep(folder)
    stamp = secrets.token_hex(8)
    pending = folder / f"{FILE_NAME}-{stamp}{PENDING}"
    rows = (
        (key, copy.state.value, copy.due and copy.due.toordinal(), copy.words)
        for key in sorted(copies)
        for copy in [copies[key]]
    )
    try:
        with closing(sqlite3.connect(pending)) as db:
            db.executescript(_TABLES)
            db.execute("INSERT INTO sheet VALUES (?, ?, ?)", (stamp, made, loans_only))
            db.executemany("INSERT INTO copies VALUES (?, ?, ?, ?)", rows)
            db.commit()
        disks.replace(pending, folder / FILE_NAME)
    finally:
        pending.unlink(missing_ok=True)


def _sweep(folder: Path) -> None:
    """What a killed import left. A newer file may be another import's."""
    for path in folder.glob(f"{FILE_NAME}-*{PENDING}"):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                path.unlink()


def remove(folder: Path) -> bool:
    try:
        (folder / FILE_NAME).unlink()
    except FileNotFoundError:
        return False
    return True


def _connect(path: Path) -> sqlite3.Connection:
    address = f"{path.absolute().as_uri()}?mode=ro&immutable=1"
    return sqlite3.connect(address, uri=True, check_same_thread=False)


def is_damaged(folder: Path) -> bool:
    if not (folder / FILE_NAME).exists():
        return False
    try:
        with closing(_connect(folder / FILE_NAME)) as db:
            return bool(database.damage(db)) or not db.execute("SELECT * FROM sheet").fetchone()
    except sqlite3.Error:
        return True


@lru_cache(maxsize=8)  # once, and not at every request
def _warn(path: Path, cause: str) -> None:
    message = Message("{path} is ignored until the next sheet: {cause}", path=path, cause=cause)
    logging.getLogger("qilue").warning(message)


class Sheet:
    """One reader's view, opened when first asked. A damaged file counts as none."""

    def __init__(self, folder: Path | None = None) -> None:
        self._path = folder / FILE_NAME if folder else None
        self._db: sqlite3.Connection | None = None

    def close(self) -> None:
        if self._db:
            self._db.close()

    def _rows(self, query: str, *values: str) -> list[Any] | None:
        if not (self._path and (self._db or self._path.exists())):
            return None
        try:
            self._db = self._db or _connect(self._path)
            return self._db.execute(query, values).fetchall()
        except sqlite3.Error as error:
            _warn(self._path, str(error))
            return None

    @cached_property
    def about(self) -> About | None:
        rows = self._rows("SELECT stamp, made, loans_only FROM sheet")
        return About(rows[0][0], rows[0][1], bool(rows[0][2])) if rows else None

    def listed(self, keys: Iterable[str]) -> dict[str, CopyState] | None:
        """Those of these barcodes that the sheet has. None if there is no sheet to ask."""
        query = "SELECT * FROM copies WHERE barcode IN (SELECT value FROM json_each(?))"
        rows = self._rows(query, dumps(list(keys))) if self.about else None
        try:
            return None if rows is None else {row[0]: _copy(*row) for row in rows}
        except (ValueError, TypeError, OverflowError):
            return None

    def on_shelf(self) -> dict[str, bool] | None:
        """For every barcode of the sheet, in order, whether its copy is on the shelf."""
        rows = self._rows("SELECT barcode, state = ? FROM copies", State.ON_SHELF.value)
        return None if rows is None else dict(rows)


def _copy(key: str, state: str, due: int | None, words: str) -> CopyState:
    return CopyState(key, State(state), date.fromordinal(due) if due else None, words)
