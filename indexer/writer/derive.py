"""Bring what is derived from the stored records, the engine's index and the headings, in step."""

import sqlite3
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from itertools import islice

from qilue.indexer.catalogue.identity import traits
from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.progress import Progress
from qilue.indexer.store import barcodes, editions, headings, identities, mapped
from qilue.indexer.store.records import Stored
from qilue.indexer.writer import workers
from qilue.indexer.writer.analysis import Analysis

_BATCH = 500
# Fewer records than this are done before workers could load their dictionaries.
WORTH_WORKERS = 5000


def _batches(rows: Iterable[Stored]) -> Iterator[list[Stored]]:
    remaining = iter(rows)
    return iter(lambda: list(islice(remaining, _BATCH)), [])


def retract(
    db: sqlite3.Connection, tally: headings.Tally, mapper: Mapper, rows: Iterable[Stored]
) -> Iterator[int]:
    """Take records out of the headings and barcodes, yielding their numbers for the engine."""
    for batch in _batches(rows):
        shown = [(stored.num, mapper.record(stored)) for stored in batch]
        barcodes.remove(db, (row for each in shown for row in barcodes.rows(*each)))
        gone = Counter(row for _, record in shown for row in headings.rows(record))
        tally.add((*row, -count) for row, count in gone.items())
        yield from (stored.num for stored in batch)


def add_keys(keys: identities.Batch, mapper: Mapper, rows: Iterable[Stored]) -> None:
    """For records that are not analysed, which an import must still find."""
    for stored in rows:
        found = traits(stored.marc, mapper.map(stored.marc, stored.dialect))
        keys.add((key, stored.num) for key in found.all_keys(stored.source))


def analyse(
    db: sqlite3.Connection,
    tally: headings.Tally,
    keys: identities.Batch,
    copies: barcodes.Batch,
    mapper: Mapper,
    engine: str,
    rows: Iterable[Stored],
    total: int,
    progress: Progress,
) -> Generator[object, None, None]:
    """Put records into the headings and keys, yielding their documents for the engine to add."""
    analysis = Analysis(mapper.recipe, engine)
    spread = total >= WORTH_WORKERS and workers.worker_count() > 1
    progress.stage("Indexing", total)
    done = 0
    for batch in (workers.in_parallel if spread else map)(analysis, _batches(rows)):
        yield from batch.documents
        tally.add(batch.headings)
        keys.add(batch.keys)
        copies.add(batch.barcodes)
        editions.add(db, batch.editions)
        mapped.add(db, batch.mapped)
        done = min(done + _BATCH, total)
        progress.reached(done)
