"""Records by id or number, without the work that a record's page takes."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from functools import cached_property
from itertools import starmap

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.message import Message
from qilue.indexer.model.record import Record
from qilue.indexer.store import mapped, records
from qilue.indexer.store.records import Stored
from qilue.search.request import NotFoundError
from qilue.search.results import Hit


class Held:
    """A record that the catalogue holds. It stays good after its reader is closed."""

    def __init__(self, stored: Stored, mapper: Mapper) -> None:
        self._stored, self._mapper = stored, mapper
        self.id, self.number = stored.id, stored.num
        self.dialect, self.source = stored.dialect, stored.source
        self.added = datetime.fromtimestamp(stored.added, UTC)
        self.updated = datetime.fromtimestamp(stored.updated, UTC)

    @property
    def marc(self) -> MarcRecord:
        return self._mapper.public(self._stored)

    @property
    def whole_marc(self) -> MarcRecord:
        """With its private fields. Only for the library's own system, whose key may be in one."""
        return self._stored.marc

    @cached_property
    def record(self) -> Record:
        """Mapped only when needed, since a protocol may want just the MARC."""
        return self._mapper.record(self._stored)


def numbered(snapshot: Snapshot, numbers: list[int]) -> list[Held]:
    return [Held(row, snapshot.mapper) for row in records.by_numbers(snapshot.db, numbers)]


def hits(snapshot: Snapshot, numbers: list[int]) -> Iterator[Hit]:
    """In the order given. Each record is unpacked only when it is reached."""
    return starmap(Hit, mapped.by_numbers(snapshot.db, numbers))


def held(snapshot: Snapshot, ids: Iterable[str]) -> list[Held]:
    """In the order asked, less those that the catalogue does not have."""
    rows = (records.by_id(snapshot.db, id) for id in ids if id.isascii())
    return [Held(row, snapshot.mapper) for row in rows if row]


def as_held(snapshot: Snapshot, asked: Iterable[str | Hit | Held]) -> list[Held]:
    """As `held`, without mapping again the records that a caller already has."""
    found: list[Held] = []
    for each in asked:
        if isinstance(each, Hit):
            for own in held(snapshot, [each.id]):
                own.record = each.record
                found.append(own)
        else:
            found += held(snapshot, [each]) if isinstance(each, str) else [each]
    return found


def one(snapshot: Snapshot, id: str) -> Held:
    for found in held(snapshot, [id]):
        return found
    raise NotFoundError(Message("There is no record {id!r}.", id=id))
