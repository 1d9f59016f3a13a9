"""Incoming holdings records. They are stored beside the books, and the writer joins the two."""

from qilue.indexer.catalogue.identity import books_numbered, control_number, digest
from qilue.indexer.ingest.ledger import Ledger, Origin
from qilue.indexer.marc.record import MarcRecord, Parsed
from qilue.indexer.message import Message
from qilue.indexer.profiles.holdings_records import DIALECT, book_of, is_holdings
from qilue.indexer.store import holdings, records
from qilue.indexer.store.changes import Changes, same_content
from qilue.indexer.store.records import HOLDINGS


def _copies(marc: MarcRecord) -> list[str]:
    return [data for tag, data in marc.fields if tag.startswith("8")]


class HoldingsMerger:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._named: list[tuple[str, Origin]] = []  # by each incoming record, a book's 001
        self.count = 0

    def merge(self, parsed: Parsed) -> None:
        """Its 001 is its own, and may be a book's too."""
        ledger, marc = self._ledger, parsed.marc
        self.count += 1
        number, book = control_number(marc), book_of(marc)
        stem = digest(ledger.source, "holdings", number or marc.pack()[24:])
        stored = records.under(ledger.db, stem, -1)
        # Format 1 kept a holdings record under the id of a book.
        former = records.under(ledger.db, digest(ledger.source, "001", number), 1)
        stored += [each for each in former if is_holdings(each.marc)]
        if marc.leader[5:6].lower() == "d":
            named = [each for each in stored if book in ("", book_of(each.marc))]
            if len(named) == 1:
                ledger.delete(named[0].num)
            else:
                ledger.counts["unchanged"] += 1
            return
        self._named.append((book, ledger.origin(parsed)))
        twin = next((each for each in stored if same_content(each.marc, marc)), None)
        unmet = [each for each in stored if not ledger.met_in_this_file(each.num)]
        # Some systems number the holdings of each book from 1.
        match = next((each for each in unmet if book_of(each.marc) == book), None)
        # One whose copies are the same has been given to another book.
        moved = (each for each in unmet if _copies(each.marc) == _copies(marc))
        match = match or next(moved, None)
        if twin:
            ledger.keep(twin.num)
        elif match:
            ledger.replace(match.num, DIALECT, parsed)
        else:
            ledger.add(f"{stem}-{digest(marc.pack()[24:], str(len(stored)))}", DIALECT, parsed)

    def report_orphans(self, changes: Changes) -> None:
        ledger = self._ledger
        for book, origin in self._named:
            found = len(books_numbered(ledger.db, ledger.source, book))
            if not book:
                cause = Message(
                    "this holdings record has no 004 to name its book, and is not shown"
                )
            elif not found:
                cause = Message(
                    "this holdings record names 001 {number}, which no book has; it waits for "
                    "one, and is not shown",
                    number=book,
                )
            elif found > 1:
                cause = Message(
                    "this holdings record names 001 {number}, which several books have, and is "
                    "not shown",
                    number=book,
                )
            else:
                continue
            ledger.warn_of(origin, cause)
        if holdings.are_used(ledger.db):
            self._report_left(changes)

    def _report_left(self, changes: Changes) -> None:
        """Stored holdings records whose book has gone, has another 001, or now shares its own."""
        ledger, numbers = self._ledger, set[str]()
        for pair in changes.pairs():
            old, new = (
                control_number(each.marc) if each and each.hidden != HOLDINGS else ""
                for each in pair
            )
            numbers.update((old, new) if old != new else ())
        for book in sorted(numbers - {""}):
            theirs = holdings.of_book(ledger.db, ledger.source, book)
            left = [each for each in theirs if not ledger.was_met(each.num)]
            if not left or (found := len(books_numbered(ledger.db, ledger.source, book))) == 1:
                continue
            if found:
                cause = Message(
                    "this holdings record names 001 {number}, which several books now have, and "
                    "is not shown",
                    number=book,
                )
            else:
                cause = Message(
                    "this holdings record names 001 {number}, which no book has any more, and is "
                    "not shown. Correct its 004, or it joins the next book with that 001",
                    number=book,
                )
            for each in left:
                if number := control_number(each.marc):
                    where = Message("stored holdings record {number}", number=number)
                else:
                    where = Message("stored holdings record")
                ledger.warn_of(Origin("", where), cause)
