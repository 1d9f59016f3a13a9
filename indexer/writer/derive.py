"""Bring what is derived from the stored records, the engine's index and the tables, in step."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from operator import itemgetter

from qilue.indexer.batches import batches
from qilue.indexer.catalogue.identity import traits
from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.progress import Progress
from qilue.indexer.store import barcodes, editions, headings, identities, mapped
from qilue.indexer.store.records import Stored
from qilue.indexer.writer.analysis import BATCH, Analysed


class Derived:
    """The changes to the store's derived tables. Those in sorted tables wait for `apply`."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._tally = headings.Tally(db)
        self._keys = identities.Batch(db)
        self._copies = barcodes.Batch(db)

    def retract(self, mapper: Mapper, rows: Iterable[Stored]) -> Iterator[int]:
        """Take records out of the headings and barcodes, yielding their numbers for the engine."""
        for batch in batches(rows, BATCH):
            shown = [(stored.num, mapper.record(stored)) for stored in batch]
            barcodes.remove(self._db, (row for each in shown for row in barcodes.rows(*each)))
            gone = Counter(row for _, record in shown for row in headings.rows(record))
            self._tally.add((*row, -count) for row, count in gone.items())
            yield from (stored.num for stored in batch)

    def add_keys(self, mapper: Mapper, rows: Iterable[Stored]) -> None:
        """For records that are not analysed, which an import must still find."""
        for stored in rows:
            found = traits(stored.marc, mapper.map(stored.marc, stored.dialect))
            self._keys.add((key, stored.num) for key in found.all_keys(stored.source))

    def add(self, analysed: Iterable[tuple[Analysed, ...]], progress: Progress) -> Iterator[object]:
        """Put records into the tables, yielding their documents for the engine to add."""
        done = 0
        for parts in analysed:
            documents = [each for part in parts for each in part.documents]
            yield from map(itemgetter(1), sorted(documents, key=itemgetter(0)))
            for part in parts:
                self._tally.add(part.headings)
                self._keys.add(part.keys)
                self._copies.add(part.barcodes)
                editions.add(self._db, part.editions)
                mapped.add(self._db, part.mapped)
            done += len(documents)
            progress.reached(done)

    def apply(self) -> None:
        self._tally.apply()
        self._keys.apply()
        self._copies.apply()
