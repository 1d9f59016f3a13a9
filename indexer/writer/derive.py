"""Bring what is derived from the stored records, the engine's index and the headings, in step."""

import sqlite3
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from qilue.indexer.catalogue.identity import traits
from qilue.indexer.catalogue.mapper import Mapper, Recipe
from qilue.indexer.engines import load_engine
from qilue.indexer.model.works import work_key
from qilue.indexer.progress import Progress
from qilue.indexer.store import barcodes, editions, headings, identities, mapped
from qilue.indexer.store.records import Stored
from qilue.indexer.writer import workers
from qilue.indexer.writer.document import to_document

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


class _Analysed(NamedTuple):
    documents: list[object]
    headings: list[headings.Change]
    keys: list[tuple[int, int]]
    editions: list[editions.Row]
    barcodes: list[barcodes.Row]
    mapped: list[mapped.Row]


@dataclass(frozen=True)
class _Analysis:
    """All the mapping and language work on a batch."""

    recipe: Recipe
    engine: str

    @cached_property
    def _mapper(self) -> Mapper:
        return self.recipe.mapper()

    def __call__(self, batch: list[Stored]) -> _Analysed:
        mapper, encode = self._mapper, load_engine(self.engine).encode
        documents, met, keys, held, copies, shown = [], [], [], [], [], []
        for stored in batch:
            own, record = mapper.own_and_shown(stored)
            keys += [(key, stored.num) for key in traits(stored.marc, own).all_keys(stored.source)]
            if stored.hidden:
                continue
            found = headings.rows(record)
            documents.append(
                encode(to_document(stored.num, stored.id, record, found, mapper.schemes))
            )
            met += found
            held.append(editions.row(stored.num, work_key(record), record))
            copies += barcodes.rows(stored.num, record)
            shown.append(mapped.row(stored.num, stored.id, record))
        counted = [(*row, count) for row, count in Counter(met).items()]
        return _Analysed(documents, counted, keys, held, copies, shown)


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
    analysis = _Analysis(mapper.recipe, engine)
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
