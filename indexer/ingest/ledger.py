"""An import's changes to the store, with the count of each outcome and the records it has met."""

from collections import Counter
from typing import NamedTuple

from qilue.indexer.ingest.report import Report
from qilue.indexer.marc.record import MarcRecord, Parsed
from qilue.indexer.message import Message
from qilue.indexer.store import matches, records, weeded
from qilue.indexer.store.changes import Changes
from qilue.indexer.store.records import Stored
from qilue.indexer.store.selections import Selection, of_source, with_number

_NO_FILE = -1


class Origin(NamedTuple):
    file: str
    position: Message


class Ledger:
    """`counts` has added, updated, unchanged and deleted, for the records that were read.

    `absorbed` counts the stored records that went because they proved to be part of another.
    """

    def __init__(self, changes: Changes, report: Report, source: str) -> None:
        self.counts: Counter[str] = Counter()
        self.db, self.source = changes.db, source
        self.file_name = ""
        self.absorbed, self.last_old = 0, changes.last_old
        self._changes, self._report = changes, report
        self._met = matches.Matches(self.db)
        self._file = 0
        self._last_before_file = changes.last

    def next_file(self, name: str) -> None:
        self.file_name = name
        self._file += 1
        self._last_before_file = self._changes.last

    def warn(self, parsed: Parsed, cause: Message) -> None:
        self.warn_of(self.origin(parsed), cause)

    def origin(self, parsed: Parsed) -> Origin:
        return Origin(self.file_name, parsed.position)

    def warn_of(self, origin: Origin, cause: Message) -> None:
        self._report.warn(*origin, cause)

    def stored(self, num: int) -> Stored | None:
        rows = (
            *records.select(self.db, with_number(num)),
            *weeded.select(self.db, with_number(num)),
        )
        return rows[0] if rows else None

    def add(self, id: str, dialect: str, parsed: Parsed) -> int:
        self._changes.add(id, self.source, dialect, parsed)
        self.counts["added"] += 1
        return self._changes.last

    def keep(self, num: int) -> None:
        self._meet(num, "unchanged")

    def replace(self, num: int, dialect: str, parsed: Parsed) -> None:
        self._changes.replace(num, dialect, parsed)
        self._meet(num, "updated")

    def amend(self, num: int, marc: MarcRecord, *, counted: bool = False) -> None:
        self._changes.amend(num, marc)
        if counted:
            self._meet(num, "updated")

    def delete(self, num: int) -> None:
        # A weeded record stays in its store, which is the library's list of what went.
        self.counts["deleted" if self._changes.remove(with_number(num)) else "unchanged"] += 1

    def absorb(self, num: int) -> None:
        self.absorbed += self._changes.remove(with_number(num))

    def spare(self, num: int) -> None:
        """The files speak of it, though no record of theirs is it."""
        if not self.was_met(num):
            self._met.add(num, _NO_FILE, updated=False)

    def is_untouched(self, num: int) -> bool:
        """No record of this import has been taken for it."""
        return num <= self.last_old and self._met.file_of(num) in (0, _NO_FILE)

    def recount_as_updated(self, num: int) -> None:
        if not self._met.updates(num):
            self.counts["unchanged"] -= 1
            self._meet(num, "updated")

    def _meet(self, num: int, outcome: str) -> None:
        self.counts[outcome] += 1
        self._met.add(num, self._file, updated=outcome == "updated")

    def was_met(self, num: int) -> bool:
        return num > self._changes.last_old or bool(self._met.file_of(num))

    def met_in_this_file(self, num: int) -> bool:
        return num > self._last_before_file or self._met.file_of(num) == self._file

    def finish(self) -> None:
        """A file may hold a record and its correction: reading it again changes nothing."""
        for num, updates in self._met.updated_again():
            if self._changes.undo_if_same(num):
                self.counts.update(updated=-updates, unchanged=updates)

    @property
    def unmet(self) -> Selection:
        """The source's older records that no incoming one has matched."""
        return of_source(self.source) & matches.unmet(self._changes.last_old)

    @property
    def still_weeded(self) -> int:
        """How many weeded records the files held."""
        return weeded.count(self.db, matches.MET)
