"""Changing stored records inside a transaction, with a log from which the index is updated."""

import sqlite3
import time
from collections.abc import Iterator

from qilue.indexer.marc.charsets.declaration import declaring
from qilue.indexer.marc.record import MarcRecord, Parsed
from qilue.indexer.store import datestamps, fingerprints, records
from qilue.indexer.store.records import Stored
from qilue.indexer.store.selections import ALL, Selection, after, with_number

_COLUMNS = (
    "num, id, source, dialect, added, updated, marc, form, encoding, raw, moved, hidden, joined"
)
# Each table of records, and the log of how its changed rows stood before.
_LOGS = {"records": "before", "weeded": "weeded_before"}


def same_content(first: MarcRecord, second: MarcRecord) -> bool:
    """Equal but for what an export sets: lengths, character set, and new or corrected status."""
    if first.leader[6:9] != second.leader[6:9] or len(first.fields) != len(second.fields):
        return False
    return first.fields == second.fields or declaring(first).fields == declaring(second).fields


class Changes:
    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        self.now = int(time.time())
        row = db.execute("SELECT seq FROM sqlite_sequence WHERE name = 'records'").fetchone()
        # Numbers are never reused, so a record is new exactly when its number is above this.
        self.last_old: int = row[0] if row else 0
        self.last = self.last_old
        db.execute(f"CREATE TEMP TABLE before AS SELECT {_COLUMNS} FROM records WHERE 0")
        db.execute("CREATE UNIQUE INDEX temp.before_num ON before (num)")
        db.execute("CREATE TEMP TABLE weeded_before AS SELECT * FROM weeded WHERE 0")
        db.execute("CREATE UNIQUE INDEX temp.weeded_before_num ON weeded_before (num)")
        db.execute("CREATE TEMP TABLE restored (num INTEGER PRIMARY KEY)")
        datestamps.settle(db)  # an earlier write that stopped between its commit and `publish`

    def add(self, id: str, source: str, dialect: str, parsed: Parsed) -> None:
        self.last += 1
        head = (self.last, id, source, dialect, self.now, self.now)
        self.db.execute(
            f"INSERT INTO records ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, '', 0, '')",
            (*head, parsed.marc.pack(), parsed.form, parsed.encoding, parsed.raw),
        )

    def replace(self, num: int, dialect: str, parsed: Parsed) -> None:
        packed, form, encoding = parsed.marc.pack(), parsed.form, parsed.encoding
        self._set(num, dialect=dialect, marc=packed, form=form, encoding=encoding, raw=parsed.raw)

    def amend(self, num: int, marc: MarcRecord) -> None:
        """Other fields for a record whose origin stays the same."""
        self._set(num, marc=marc.pack())

    def hide(self, num: int, why: int) -> None:
        """0 makes it public."""
        self._set(num, hidden=why)

    def join(self, num: int, holdings: str) -> None:
        self._set(num, joined=holdings)

    def _set(self, num: int, **values: object) -> None:
        """Change a record where it is, in the catalogue or the weeded store."""
        self.touch(with_number(num))
        if "marc" in values:
            fingerprints.forget(self.db, with_number(num))
        change = f"SET {', '.join(f'{column} = ?' for column in values)} WHERE num = {num}"
        if not self.db.execute(f"UPDATE records {change}", tuple(values.values())).rowcount:
            log = "INSERT OR IGNORE INTO weeded_before SELECT * FROM weeded WHERE num = ?"
            self.db.execute(log, (num,))
            self.db.execute(f"UPDATE weeded {change}", tuple(values.values()))

    def move(self, format: str, which: Selection) -> int:
        """An empty format gives records their own again."""
        self.touch(which)
        update = f"UPDATE records SET moved = ? WHERE {which.where}"
        return self.db.execute(update, (format, *which.values)).rowcount

    def weed(self, batch: int, which: Selection) -> int:
        self.db.execute(
            f"INSERT INTO weeded ({_COLUMNS}, batch) SELECT {_COLUMNS}, ? FROM records "
            f"WHERE {which.where}",
            (batch, *which.values),
        )
        return self.remove(which)

    def restore(self, which: Selection) -> int:
        """Weeded records keep their numbers, and so come back to their old places."""
        self.db.execute(
            f"INSERT INTO restored SELECT num FROM weeded WHERE {which.where}", which.values
        )
        renewed = _COLUMNS.replace("updated", str(self.now))
        self.db.execute(
            f"INSERT INTO records ({_COLUMNS}) SELECT {renewed} FROM weeded WHERE {which.where}",
            which.values,
        )
        return self.db.execute(f"DELETE FROM weeded WHERE {which.where}", which.values).rowcount

    def record_departures(self) -> None:
        """Harvesters must be told of each id that was public and no longer is."""
        public = "EXISTS (SELECT 1 FROM records WHERE id = {}.id AND NOT hidden)"
        self.db.execute(
            "REPLACE INTO gone SELECT id, ?, marc, dialect FROM before "
            f"WHERE NOT hidden AND NOT {public.format('before')}",
            (self.now,),
        )
        self.db.execute(f"DELETE FROM gone WHERE {public.format('gone')}")
        datestamps.announce(self.db, self.now)
        if self.made:  # a copy that is only upgraded or reindexed still lags
            datestamps.unmark_copy(self.db)

    def publish(self) -> None:
        """Date the changes for harvesters. Only for after the commit."""
        datestamps.settle(self.db)

    def remove(self, which: Selection) -> int:
        self.touch(which)
        fingerprints.forget(self.db, which)
        return self.db.execute(f"DELETE FROM records WHERE {which.where}", which.values).rowcount

    def touch(self, which: Selection) -> None:
        """Note how records stood before this transaction, and have them indexed again."""
        self.db.execute(
            f"INSERT OR IGNORE INTO before SELECT {_COLUMNS} FROM records "
            f"WHERE ({which.where}) AND num <= {self.last_old} AND num NOT IN restored",
            which.values,
        )
        self.db.execute(
            f"UPDATE records SET updated = {self.now} WHERE {which.where}", which.values
        )

    def undo_if_same(self, num: int) -> bool:
        """Forget the changes to a record that has ended as it began."""
        table = "records" if records.count(self.db, with_number(num)) else "weeded"
        log = _LOGS[table]
        before = next(records.select(self.db, with_number(num), log), None)
        now = next(records.select(self.db, with_number(num), table), None)
        if not (before and now and before.dialect == now.dialect):
            return False
        if not same_content(before.marc, now.marc):
            return False
        self.db.execute(f"REPLACE INTO {table} SELECT * FROM {log} WHERE num = ?", (num,))
        self.db.execute(f"DELETE FROM {log} WHERE num = ?", (num,))
        return True

    def outdated(self, which: Selection = ALL) -> Iterator[Stored]:
        """Changed and removed records, as they were."""
        return records.select(self.db, which, "before")

    def pairs(self) -> Iterator[tuple[Stored | None, Stored | None]]:
        """Each changed record as it was and as it is, weeded ones too, and then the new ones."""
        for table, log in _LOGS.items():
            for old in records.select(self.db, table=log):
                yield old, next(records.select(self.db, with_number(old.num), table), None)
        yield from ((None, new) for new in records.select(self.db, after(self.last_old)))

    @property
    def added(self) -> range:
        """The numbers that new records have taken."""
        return range(self.last_old + 1, self.last + 1)

    @property
    def made(self) -> bool:
        logged = "SELECT EXISTS (SELECT 1 FROM before) OR EXISTS (SELECT 1 FROM restored)"
        return self.last > self.last_old or bool(self.db.execute(logged).fetchone()[0])

    @property
    def fresh(self) -> Selection:
        """The records that were added, changed or removed."""
        return Selection(
            "num IN (SELECT num FROM before UNION ALL SELECT num FROM restored "
            f"UNION ALL SELECT num FROM records WHERE num > {self.last_old})"
        )
