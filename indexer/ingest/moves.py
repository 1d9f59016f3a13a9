"""A barcode that an import gives to one title, while another has it."""

from collections.abc import Iterator

from qilue.indexer.catalogue.identity import CROWD, control_number, key
from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.ingest import copies
from qilue.indexer.ingest.evidence import telling
from qilue.indexer.ingest.ledger import Ledger, Origin
from qilue.indexer.message import Message
from qilue.indexer.model.record import Holding
from qilue.indexer.profiles.holdings_records import book_of
from qilue.indexer.sheets import SHEET_FORMS
from qilue.indexer.store import identities
from qilue.indexer.store.records import HOLDINGS, Stored


def _libraries(holdings: tuple[Holding, ...]) -> dict[str, str]:
    return {code: each.library for each in holdings for code in each.barcodes}


class Moves:
    """It leaves the other title if only a list or an earlier import put it there."""

    def __init__(self, ledger: Ledger, mapper: Mapper) -> None:
        self._ledger, self._mapper = ledger, mapper
        self._given: dict[str, int] = {}  # barcodes in this import's changed records, and where
        self._kept: dict[int, frozenset[str]] = {}  # those that these have from earlier imports
        self._gained: list[tuple[int, frozenset[str], Origin]] = []

    def give(self, num: int, barcodes: frozenset[str]) -> None:
        self._given.update(dict.fromkeys(barcodes, num))

    def keep(self, num: int, barcodes: frozenset[str]) -> None:
        if barcodes:
            self._kept[num] = barcodes
        else:
            self._kept.pop(num, None)

    def gain(self, num: int, barcodes: frozenset[str], origin: Origin) -> None:
        """A stored record has been given barcodes that it did not have."""
        if barcodes := telling(barcodes):
            self._gained.append((num, barcodes, origin))

    def settle(self) -> None:
        for num, kept in self._kept.items():
            moved = {code for code in telling(kept) if self._given.get(code, num) != num}
            if moved and (stored := self._ledger.stored(num)):
                self._take(stored, moved)
        for num, barcodes, origin in self._gained:
            if stored := self._ledger.stored(num):
                for cause in self._resolve(stored, barcodes):
                    self._ledger.warn_of(origin, cause)

    def _take(self, stored: Stored, barcodes: set[str]) -> None:
        profile, is_row = self._mapper.profiles[stored.dialect], stored.form in SHEET_FORMS
        left = copies.without(profile, stored.marc, barcodes, is_row=is_row)
        self._ledger.amend(stored.num, left)

    def _resolve(self, book: Stored, barcodes: frozenset[str]) -> Iterator[Message]:
        ledger, mapper = self._ledger, self._mapper
        keys = [key(ledger.source, "barcode", code) for code in barcodes]
        for other in identities.find(ledger.db, keys, len(keys) + CROWD):
            is_its_own = other.hidden == HOLDINGS and book_of(other.marc) == control_number(
                book.marc
            )
            if other.num == book.num or is_its_own:
                continue
            record = mapper.map(other.marc, other.dialect)
            ours = _libraries(mapper.map(book.marc, book.dialect).holdings)
            theirs = _libraries(record.holdings)
            shared = {code for code in barcodes if code in ours and code in theirs}
            # Each library may number its copies from the start.
            free = {c for c in shared if len({ours[c], theirs[c]} - {""}) < 2} & self._loose(other)
            title = record.full_title or Message(
                "the holdings record {number}", number=control_number(other.marc)
            )
            if free:
                self._take(other, free)
            for code in sorted(free):
                yield Message(
                    "barcode {barcode} is moved here from {title!r}", barcode=code, title=title
                )
            for code in sorted(shared - free):
                yield Message(
                    "barcode {barcode} is also on {title!r}; both are kept",
                    barcode=code,
                    title=title,
                )

    def _loose(self, stored: Stored) -> set[str]:
        """Its barcodes that neither the library system nor this import vouches for."""
        if self._ledger.was_met(stored.num):
            return set()
        items = copies.split(self._mapper.profiles[stored.dialect], stored.marc).items
        own = [] if stored.form in SHEET_FORMS else [item for item in items if not item.is_kept]
        return copies.barcodes_of(items) - copies.barcodes_of(own)
