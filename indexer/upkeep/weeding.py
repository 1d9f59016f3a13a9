"""Weeding (剔旧): records leave the catalogue but are kept. See docs/reference/importing.md."""

import sqlite3
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from qilue.indexer.catalogue.mapper import Mapper, load_mapper
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress
from qilue.indexer.store import weeded
from qilue.indexer.store.records import Stored
from qilue.indexer.store.selections import ALL, Selection, in_batches, with_ids
from qilue.indexer.writer.transaction import writing


def weed(
    folder: Path, ids: Collection[str], reason: str = "", progress: Progress | None = None
) -> int:
    """Weed all of these records or none. Returns the number of their batch."""
    with writing(folder, progress) as transaction:
        changes = transaction.changes
        batch = weeded.open_batch(transaction.db, changes.now, reason)
        if changes.weed(batch, with_ids(ids)) != len(set(ids)):
            raise InputError(
                Message(
                    "Some of the records are no longer in the catalogue, so nothing was weeded."
                ).advising("Run the command again, to choose among the records as they are now.")
            )
        return batch


def _selection(db: sqlite3.Connection, ids: Sequence[str], batches: Sequence[int]) -> Selection:
    """These ids and batches; with neither, all weeded records."""
    for id in ids:
        if not weeded.count(db, with_ids([id])):
            raise InputError(
                Message("No weeded record has id {id!r}. See: qilue weeded list", id=id)
            )
    for batch in batches:
        if not weeded.count(db, in_batches([batch])):
            raise InputError(
                Message("No weeded record has batch {batch}. See: qilue weeded list", batch=batch)
            )
    return with_ids(ids) | in_batches(batches) if ids or batches else ALL


class Listed(NamedTuple):
    total: int
    rows: Iterator[Stored]
    mapper: Mapper
    batch_of: Callable[[Stored], weeded.Batch]

    def described(self) -> Iterator[tuple[object, ...]]:
        """Each record's batch, day of weeding, title, year, format, id and reason."""
        for stored in self.rows:
            record, batch = self.mapper.record(stored), self.batch_of(stored)
            about = (record.full_title, record.year, record.format, stored.id)
            yield batch.batch, date.fromtimestamp(batch.at).isoformat(), *about, batch.reason


def listed(db: sqlite3.Connection, ids: Sequence[str] = (), batches: Sequence[int] = ()) -> Listed:
    """The weeded records with these ids or in these batches; with neither, all."""
    which = _selection(db, ids, batches)
    known = {each.batch: each for each in weeded.batches(db)}
    return Listed(
        weeded.count(db, which),
        weeded.select(db, which),
        load_mapper(db),
        lambda stored: known[weeded.batch_of(db, stored.num)],
    )


def restore(
    folder: Path,
    ids: Sequence[str] = (),
    batches: Sequence[int] = (),
    progress: Progress | None = None,
) -> int:
    """Put back these records and batches; with neither, all."""
    with writing(folder, progress) as transaction:
        return transaction.changes.restore(_selection(transaction.db, ids, batches))
