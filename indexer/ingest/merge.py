"""Merge incoming records into the store: add, replace, delete or leave alone."""

from dataclasses import replace
from typing import NamedTuple

from qilue.indexer.catalogue.identity import Traits, control_number, digest
from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.ingest import copies
from qilue.indexer.ingest.candidates import Candidates
from qilue.indexer.ingest.evidence import Verdict, telling, weigh
from qilue.indexer.ingest.ledger import Ledger
from qilue.indexer.ingest.rereading import Rereading
from qilue.indexer.ingest.titles import names_the_set
from qilue.indexer.ingest.updates import Updates
from qilue.indexer.marc.record import Known, MarcRecord, Parsed
from qilue.indexer.message import NOTHING, Message
from qilue.indexer.sheets import SHEET_FORMS
from qilue.indexer.store import fingerprints
from qilue.indexer.store.changes import same_content
from qilue.indexer.store.records import Stored


class _Incoming(NamedTuple):
    parsed: Parsed
    dialect: str
    stem: str
    traits: Traits

    @property
    def is_row(self) -> bool:
        return self.parsed.form in SHEET_FORMS


class _Weighed(NamedTuple):
    stored: Stored
    traits: Traits
    verdict: Verdict


def _is_deletion(marc: MarcRecord) -> bool:
    return marc.leader[5:6].lower() == "d"


class Merger:
    """A record that could be the correction of several waits until its file has been read.

    The surest pairs are then made first, so the order of an export moves no id to another book.
    """

    def __init__(
        self,
        ledger: Ledger,
        mapper: Mapper,
        candidates: Candidates,
        updates: Updates,
        *,
        by_number: bool,
    ) -> None:
        self._by_number = by_number
        self._ledger, self._mapper, self._candidates = ledger, mapper, candidates
        self._updates, self._rereading = updates, Rereading(ledger, candidates)
        self._waiting: list[_Incoming] = []
        self._waiting_stems: set[str] = set()

    def merge(self, parsed: Parsed, dialect: str) -> None:
        marc, candidates, source = parsed.marc, self._candidates, self._ledger.source
        number, deleting = control_number(marc), _is_deletion(marc)
        stem = digest(source, "001", number)
        if number and not deleting and stem not in self._waiting_stems:
            stored = candidates.under(stem)
            if self._keep_twin(stored, parsed, dialect, stem):
                return
            if not stored and candidates.are_all_numbered and not candidates.departed(stem):
                self._add(stem, parsed, dialect, None)
                return
        found = candidates.traits(marc, dialect)
        if not number:
            stem = digest(source, "", found.description.stand_in or marc.pack()[24:])
        new = _Incoming(parsed, dialect, stem, found)
        if deleting:
            if stem in self._waiting_stems:
                self.end_file()
            self._delete(new)
        else:
            self._place(new, may_wait=True)

    def keep(self, known: Known) -> None:
        """All that `merge` would do with the record, had it been decoded."""
        if not known.is_numbered:
            self._candidates.key_earlier_files()
        self._updates.keep(known.num)

    def end_file(self) -> None:
        """Settle the records that are waiting."""
        waiting, self._waiting, self._waiting_stems = self._waiting, [], set()
        pairs = [
            (-each.verdict.score, at, each.stored.num, each)
            for at, new in enumerate(waiting)
            for each in self._weighed(new, self._candidates.of(new.traits, new.stem))
            if each.verdict.score and not self._ledger.met_in_this_file(each.stored.num)
        ]
        left = dict(enumerate(waiting))
        for _, at, num, match in sorted(pairs, key=lambda pair: pair[:3]):
            if at in left and not self._ledger.met_in_this_file(num):
                self._correct(match, left.pop(at))
        for new in left.values():
            self._place(new, may_wait=False)

    def _place(self, new: _Incoming, *, may_wait: bool) -> None:
        stored = self._candidates.of(new.traits, new.stem)
        if self._keep_twin(stored, new.parsed, new.dialect, new.stem):
            return
        weighed = self._weighed(new, stored)
        if new.is_row and (self._reread(new) or self._share_out(new, weighed, may_wait=may_wait)):
            return
        matches = [each for each in weighed if each.verdict.score]
        if not matches:
            self._add(
                self._candidates.free_id(new.stem, new.traits), new.parsed, new.dialect, new.traits
            )
            if doubts := [each.verdict.doubt for each in weighed if each.verdict.doubt]:
                self._ledger.warn(new.parsed, Message("{doubt}; both are kept", doubt=min(doubts)))
            return
        best = max(matches, key=lambda each: each.verdict.score)
        is_sure = len(matches) == 1 and best.traits[:3] == new.traits[:3]
        if may_wait and (not is_sure or new.stem in self._waiting_stems):
            self._waiting.append(new)
            self._waiting_stems.add(new.stem)
        else:
            self._correct(best, new)

    def _reread(self, new: _Incoming) -> bool:
        readings = self._rereading.earlier_readings(new.parsed, new.traits)
        if readings:
            self._candidates.note(readings[0].num, new.traits)
            self._updates.supersede(readings[0], new.parsed, new.dialect)
            for each in readings[1:]:
                self._ledger.absorb(each.num)
        return bool(readings)

    def _share_out(self, new: _Incoming, weighed: list[_Weighed], *, may_wait: bool) -> bool:
        """A row that names only a set leaves each barcode on the volume that has it."""
        barcodes = telling(new.traits.barcodes)
        having = [each for each in weighed if each.traits.barcodes & barcodes]
        volumes = [each for each in having if names_the_set(new.traits, each.traits)]
        if not volumes or (len(having) == 1 and having[0].verdict.score):
            return False
        placed = {code for each in volumes for code in each.traits.barcodes & barcodes}
        for each in volumes:
            self._ledger.spare(each.stored.num)
        cause = Message(
            "the row names no volume, so its barcodes stay on the volumes that have them"
        )
        self._ledger.warn(new.parsed, cause)
        rest = copies.without(
            self._mapper.profiles[new.dialect], new.parsed.marc, placed, is_row=True
        )
        traits = self._candidates.traits(rest, new.dialect)
        if traits.record.holdings:
            parsed = replace(new.parsed, marc=rest)
            self._place(new._replace(parsed=parsed, traits=traits), may_wait=may_wait)
        else:
            self._ledger.counts["unchanged"] += 1
        return True

    def _weighed(self, new: _Incoming, stored: list[Stored]) -> list[_Weighed]:
        found = []
        for each in stored:
            old = self._candidates.traits(each.marc, each.dialect)
            verdict = weigh(old, new.traits)
            numbers = {old.control_number, new.traits.control_number}
            if self._by_number:
                verdict = Verdict(len(numbers) == 1)
            elif self._ledger.met_in_this_file(each.num):
                verdict = self._within_a_file(each, old, new, verdict)
            elif self._ledger.was_met(each.num) and len(numbers - {""}) > 1:
                verdict = Verdict()  # the import has both numbers
            found.append(_Weighed(each, old, verdict))
        return found

    def _within_a_file(
        self, stored: Stored, old: Traits, new: _Incoming, verdict: Verdict
    ) -> Verdict:
        """Two records of one file are two books, unless the 001 and all else agree."""
        number = new.traits.control_number
        if not number or number != old.control_number:
            return Verdict(doubt=verdict.doubt if old.barcodes & new.traits.barcodes else NOTHING)
        is_same = old.description == new.traits.description
        if is_same and old.barcodes and new.traits.barcodes.isdisjoint(old.barcodes):
            # Some systems write the record again for each copy or branch.
            profile = self._mapper.profiles[new.dialect]
            a, b = (copies.split(profile, marc).other for marc in (stored.marc, new.parsed.marc))
            is_same = [f for f in a if f.tag != "005"] == [f for f in b if f.tag != "005"]
        if is_same and verdict.score:
            return verdict
        return Verdict(
            doubt=Message("001 {number} is also that of a different book", number=number)
        )

    def _keep_twin(self, stored: list[Stored], parsed: Parsed, dialect: str, stem: str) -> bool:
        for each in stored:
            if each.dialect == dialect and same_content(each.marc, parsed.marc):
                self._updates.keep(each.num)
                if each.id == stem:
                    self._remember(each.num, parsed)
                return True
        return False

    def _remember(self, num: int, parsed: Parsed) -> None:
        """Only for a record whose id is its bare stem. That is always the first candidate, so
        the same bytes will find it again whatever else is stored."""
        if parsed.fingerprint:
            is_numbered = bool(control_number(parsed.marc))
            fingerprints.note(self._ledger.db, num, parsed.fingerprint, is_numbered=is_numbered)

    def _add(self, id: str, parsed: Parsed, dialect: str, found: Traits | None) -> None:
        num = self._ledger.add(id, dialect, parsed)
        self._candidates.note(num, found)
        if "-" not in id:
            self._remember(num, parsed)
        if found:
            self._updates.moves.give(num, found.barcodes)
        if not (parsed.marc.first("200") or parsed.marc.first("245")):
            self._ledger.warn(parsed, Message("the record has no title field"))

    def _correct(self, match: _Weighed, new: _Incoming) -> None:
        self._candidates.note(match.stored.num, new.traits)
        self._updates.correct(match.stored, match.traits, new.parsed, new.dialect, new.traits)

    def _delete(self, new: _Incoming) -> None:
        number, said = new.traits.control_number, new.traits.description
        stored = self._candidates.of(new.traits, new.stem)
        # Only what the deletion itself numbers is deleted, never a title that is merely like it.
        stored = [each for each in stored if control_number(each.marc) == number]
        scored = [
            (weigh(self._candidates.traits(each.marc, each.dialect), new.traits).score, each)
            for each in stored
        ]
        score, match = max(scored, key=lambda pair: pair[0], default=(0, None))
        if match and score and (said.title or sum(bool(each) for each, _ in scored) == 1):
            self._candidates.note_deleted(match)
            self._ledger.delete(match.num)
            return
        self._ledger.counts["unchanged"] += 1
        if stored and number:
            self._ledger.warn(
                new.parsed,
                Message(
                    "marked deleted, but it is not clear which book with 001 {number} is meant; "
                    "nothing was deleted",
                    number=number,
                ),
            )
