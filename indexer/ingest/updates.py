"""Change a stored record, once an incoming one is known to be the same book."""

from dataclasses import replace

from qilue.indexer.catalogue.identity import Traits
from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.ingest.ledger import Ledger
from qilue.indexer.ingest.listed import Listed
from qilue.indexer.ingest.moves import Moves
from qilue.indexer.ingest.rereading import with_earlier_rows
from qilue.indexer.ingest.revision import revise
from qilue.indexer.marc.record import MarcRecord, Parsed
from qilue.indexer.message import Message
from qilue.indexer.profiles.privacy import SUPPRESSION
from qilue.indexer.sheets import SHEET_FORMS
from qilue.indexer.store import originals
from qilue.indexer.store.changes import same_content
from qilue.indexer.store.records import Stored


class Updates:
    """When the files are read, call `listed.finish`, and after any removals `moves.settle`."""

    def __init__(self, ledger: Ledger, mapper: Mapper, *, replacing: bool) -> None:
        self._ledger, self._mapper, self._replacing = ledger, mapper, replacing
        self.listed, self.moves = Listed(ledger, mapper), Moves(ledger, mapper)

    def keep(self, num: int) -> None:
        self.listed.release(num)
        self._ledger.keep(num)

    def correct(
        self, stored: Stored, old: Traits, parsed: Parsed, dialect: str, new: Traits
    ) -> None:
        ledger, num = self._ledger, stored.num
        self.moves.give(num, new.barcodes)
        self.moves.gain(num, new.barcodes - old.barcodes, ledger.origin(parsed))
        if parsed.form in SHEET_FORMS and stored.form not in SHEET_FORMS:
            self.listed.note(stored, parsed, dialect, replacing=self._replacing)
        elif self._replacing and (ledger.is_untouched(num) or self.listed.is_alone(num)):
            self.supersede(stored, parsed, dialect)
            return
        self._revise(stored, parsed, dialect, new.control_number)

    def supersede(self, stored: Stored, parsed: Parsed, dialect: str) -> None:
        """Nothing of the stored record stays, except that a row must say so to publish it."""
        marc = parsed.marc
        if parsed.form not in SHEET_FORMS:
            incoming = stored._replace(packed=marc.pack(), dialect=dialect, form=parsed.form)
            marc = self.listed.with_rows(incoming) if self.listed.is_alone(stored.num) else marc
        elif SUPPRESSION in stored.marc.fields and not marc.first(SUPPRESSION.tag):
            marc = MarcRecord(marc.leader, (*marc.fields, SUPPRESSION))
        self.moves.keep(stored.num, frozenset())
        if stored.dialect == dialect and same_content(stored.marc, marc):
            self._ledger.keep(stored.num)
        else:
            self._ledger.replace(stored.num, dialect, replace(parsed, marc=marc))

    def _revise(self, stored: Stored, parsed: Parsed, dialect: str, number: str) -> None:
        ledger, num = self._ledger, stored.num
        is_repeat = ledger.met_in_this_file(num)
        revision = revise(self._mapper.profiles, stored, parsed, dialect)
        self.moves.keep(num, revision.kept)
        if revision.marc is None:
            ledger.keep(num)
        elif revision.is_amendment:
            ledger.amend(num, revision.marc, counted=True)
            ledger.warn(
                parsed,
                Message("a MARC record describes this title, so the row only adds its copies"),
            )
        else:
            raw = parsed.raw
            if parsed.form in SHEET_FORMS:
                raw = with_earlier_rows(originals.of_record(ledger.db, num), raw)
            ledger.replace(num, dialect, replace(parsed, marc=revision.marc, raw=raw))
            if is_repeat and revision.kept:
                cause = Message(
                    "adds its copies to an earlier record of this file with 001 {number}",
                    number=number,
                )
            elif is_repeat:
                cause = Message(
                    "replaces an earlier record of this file with 001 {number}", number=number
                )
            elif revision.is_doubtful:
                cause = Message(
                    "the record names none of its earlier copies; they stay until --replace"
                )
            else:
                return
            ledger.warn(parsed, cause)
