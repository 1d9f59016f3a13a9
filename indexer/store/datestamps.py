"""When each write became visible, which may be hours after the stamp that its records bear.

A write is noted as pending inside its transaction and dated after its commit. No reader can
therefore have missed it at a time later than its date.
"""

import sqlite3
import time

_KEY = "visible:"
_ALL = f"key GLOB '{_KEY}*'"
_COPIED = "copied"


def announce(db: sqlite3.Connection, stamp: int) -> None:
    db.execute("REPLACE INTO meta VALUES (?, '')", (f"{_KEY}{stamp}",))


def settle(db: sqlite3.Connection) -> None:
    """Date the pending writes, all of which must have been committed."""
    db.execute(f"UPDATE meta SET value = ? WHERE {_ALL} AND value = ''", (int(time.time()),))


def _stamps(db: sqlite3.Connection, table: str, column: str) -> list[int]:
    # One seek in the index for each write, where DISTINCT would read an entry for each record.
    rows = db.execute(
        f"WITH RECURSIVE stamps (stamp) AS (SELECT min({column}) FROM {table} UNION ALL "
        f"SELECT (SELECT min({column}) FROM {table} WHERE {column} > stamp) FROM stamps "
        "WHERE stamp NOTNULL) SELECT stamp FROM stamps WHERE stamp NOTNULL"
    )
    return [stamp for (stamp,) in rows]


def visible(db: sqlite3.Connection, now: int) -> dict[int, int]:
    """The date of every stamp in use. A pending write counts as made `now`."""
    rows = db.execute(f"SELECT key, value FROM meta WHERE {_ALL}")
    dates = {int(key.removeprefix(_KEY)): int(value or now) for key, value in rows}
    stamps = (*_stamps(db, "records", "updated"), *_stamps(db, "gone", "at"))
    return {stamp: dates.get(stamp, stamp) for stamp in stamps}


def latest(db: sqlite3.Connection) -> int:
    """The stamp of the last write."""
    keys = db.execute(f"SELECT key FROM meta WHERE {_ALL}")
    return max((int(key.removeprefix(_KEY)) for (key,) in keys), default=0)


def mark_copy(db: sqlite3.Connection, taken: int) -> None:
    """A copy of a copy knows no more than the first, and keeps its time."""
    db.execute("INSERT OR IGNORE INTO meta VALUES (?, ?)", (_COPIED, taken))


def unmark_copy(db: sqlite3.Connection) -> None:
    db.execute("DELETE FROM meta WHERE key = ?", (_COPIED,))


def is_copy(db: sqlite3.Connection) -> bool:
    return bool(db.execute("SELECT 1 FROM meta WHERE key = ?", (_COPIED,)).fetchone())


def known_until(db: sqlite3.Connection, now: int) -> int:
    """A copy lacks whatever its original has done since it was taken."""
    row = db.execute("SELECT value FROM meta WHERE key = ?", (_COPIED,)).fetchone()
    return min(now, int(row[0])) if row else now
