"""What the library's own system says now, in the place of what is stored."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING, Self

from qilue.indexer.message import Message
from qilue.indexer.model.availability import CopyState, barcode_key
from qilue.indexer.model.copies import is_known
from qilue.search.availability.source import Ask, Source
from qilue.search.availability.states import Availability
from qilue.search.availability.stored import barcodes
from qilue.search.lookup import Held

if TYPE_CHECKING:
    from qilue.search.availability.live import LiveSettings


def _as(copy: CopyState, said: CopyState | None) -> CopyState:
    """The system's word on where a copy is counts too, if it has one."""
    said = said or CopyState()
    place = (said.location or copy.location, said.call_number or copy.call_number)
    return CopyState(copy.barcode, said.state, said.due, said.words, *place)


def _answered(stored: Availability, said: tuple[CopyState, ...], as_of: datetime) -> Availability:
    own = {barcode_key(copy.barcode) for copy in stored.copies if copy.barcode}
    marked = {barcode_key(copy.barcode): copy for copy in said if copy.barcode}
    others = [copy for copy in said if barcode_key(copy.barcode) not in own]
    # The copies that only the system can name are first those that the record merely counts.
    spare = len(others)
    shelves = []
    for shelf in stored.shelves:
        kept = []
        for copy in shelf:
            if spare and not copy.barcode:
                spare -= 1
            else:
                kept.append(_as(copy, marked.get(barcode_key(copy.barcode))))
        shelves.append(tuple(kept))
    return Availability(stored.id, tuple(shelves), "live", as_of, tuple(others))


def _failed(stored: Availability) -> Availability:
    shelves = tuple(tuple(_as(copy, None) for copy in shelf) for shelf in stored.shelves)
    return Availability(stored.id, shelves, "live", failed=True)


@dataclass(frozen=True)
class Current:
    """One for a server. An answer may be as old as the source's `cache`, in seconds."""

    source: Source
    cache: float = 0

    @classmethod
    def of(cls, settings: "LiveSettings") -> Self:
        from qilue.search.availability.live import Live

        return cls(Live(settings), settings.cache)

    def over(
        self, stored: Mapping[str, Availability], records: Sequence[Held]
    ) -> dict[str, Availability]:
        """A record that the system has no copies of, or cannot be asked about, is unchanged."""
        asks = [Ask(held.id, barcodes(held), held.whole_marc) for held in records]
        try:
            answers = self.source.states(asks) if asks else {}
        except Exception as error:  # its message may quote the system, or a password
            message = Message("The live source raised {kind}.", kind=type(error))
            logging.getLogger("qilue.loans").warning(message)
            answers = {}
        as_of = datetime.now(UTC).replace(microsecond=0) - timedelta(seconds=int(self.cache))
        found = dict(stored)
        for ask in asks:
            if (said := answers.get(ask.id)) and any(map(is_known, said)):
                found[ask.id] = _answered(stored[ask.id], said, as_of)
            elif said != ():
                found[ask.id] = _failed(stored[ask.id])
        return found
