"""Rows of lists that belong to MARC records, whose descriptions they never replace."""

from collections.abc import Iterator
from typing import NamedTuple

from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.ingest import copies
from qilue.indexer.ingest.ledger import Ledger, Origin
from qilue.indexer.ingest.revision import revise
from qilue.indexer.marc.record import MarcRecord, Parsed
from qilue.indexer.message import Message
from qilue.indexer.profiles.copies.barcodes import listed
from qilue.indexer.profiles.copies.places import Place, agree, place_of
from qilue.indexer.profiles.privacy import SUPPRESSION
from qilue.indexer.store.records import Stored


class _Row(NamedTuple):
    parsed: Parsed
    dialect: str
    origin: Origin


class Listed:
    """With --replace, a record loses its old copies only once no file can bring the record too.

    So the order of the files does not matter, and its barcodes still identify it meanwhile.
    """

    def __init__(self, ledger: Ledger, mapper: Mapper) -> None:
        self._ledger, self._mapper = ledger, mapper
        self._alone: dict[int, list[_Row]] = {}  # with --replace, records that only rows have met
        self._disputed: list[tuple[int, _Row]] = []

    def note(self, stored: Stored, parsed: Parsed, dialect: str, *, replacing: bool) -> None:
        """Before the row is applied."""
        row = _Row(parsed, dialect, self._ledger.origin(parsed))
        if replacing and (self.is_alone(stored.num) or self._ledger.is_untouched(stored.num)):
            self._alone.setdefault(stored.num, []).append(row)
        if any(self._disputes(stored, row)):
            self._disputed.append((stored.num, row))  # to be judged again when all is applied

    def is_alone(self, num: int) -> bool:
        return num in self._alone

    def release(self, num: int) -> None:
        """The files have the record as it is stored."""
        self._alone.pop(num, None)

    def with_rows(self, stored: Stored) -> MarcRecord:
        """The record with the copies of the rows that have waited for it."""
        for row in self._alone.pop(stored.num, ()):
            if marc := revise(self._mapper.profiles, stored, row.parsed, row.dialect).marc:
                stored = stored._replace(packed=marc.pack())
        return stored.marc

    def finish(self) -> None:
        ledger = self._ledger
        for num in list(self._alone):
            if stored := ledger.stored(num):
                self._replace_copies(stored)
        for num, row in self._disputed:
            stored = ledger.stored(num)
            for cause in self._disputes(stored, row) if stored else ():
                ledger.warn_of(
                    row.origin,
                    Message("{dispute}, so that part of the row is not applied", dispute=cause),
                )

    def _replace_copies(self, stored: Stored) -> None:
        mapper, dialect = self._mapper, stored.dialect
        profile, privacy = mapper.profiles[dialect], mapper.privacy[dialect]
        was = stored.marc
        bare = MarcRecord(was.leader, tuple(copies.split(profile, was).other))
        marc = self.with_rows(stored._replace(packed=bare.pack()))
        if set(profile.map(marc).holdings) == set(profile.map(was).holdings):
            return
        if privacy.suppresses(was) and not privacy.suppresses(marc):  # the mark was on a copy
            marc = MarcRecord(marc.leader, (*marc.fields, SUPPRESSION))
        self._ledger.amend(stored.num, marc)
        self._ledger.recount_as_updated(stored.num)

    def _disputes(self, stored: Stored, row: _Row) -> Iterator[Message]:
        """What the library system's record says otherwise than the row."""
        mapper, marc = self._mapper, row.parsed.marc
        if SUPPRESSION in marc.fields and not mapper.privacy[stored.dialect].suppresses(
            stored.marc
        ):
            yield Message("the MARC record of this title is not suppressed")
        fields = (field for field in marc.fields if field.tag == "905")
        named = {
            c for f in fields for code, value in f.subfields if code == "b" for c in listed(value)
        }
        if not named:
            return
        held: dict[str, Place] = {
            code: place_of(each) for each in mapper.whole(stored).holdings for code in each.barcodes
        }
        holdings = mapper.map(marc, row.dialect).holdings
        stated = {code: place_of(each) for each in holdings for code in each.barcodes}
        for code in sorted(named):
            if code in held and code not in stated:
                yield Message("the MARC record still holds barcode {barcode}", barcode=code)
            elif code in stated and code not in held:
                yield Message("the MARC record has barcode {barcode} as not held", barcode=code)
            elif code in held and not agree(held[code], stated[code]):
                yield Message(
                    "the MARC record has barcode {barcode} on another shelf", barcode=code
                )
