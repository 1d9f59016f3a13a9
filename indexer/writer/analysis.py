"""All the mapping and language work on a batch of stored records.

Each step takes the whole batch before the next begins. Its code and tables then stay in the
processor's caches, which saves a fifth of the time that record after record would take.
"""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from qilue.indexer.catalogue.claims import is_standard
from qilue.indexer.catalogue.identity import traits
from qilue.indexer.catalogue.mapper import Mapper, Recipe
from qilue.indexer.engines import load_engine
from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.model.record import Record
from qilue.indexer.model.works import work_key
from qilue.indexer.profiles.holdings_records import is_holdings
from qilue.indexer.store import barcodes, editions, headings, mapped
from qilue.indexer.store.records import Stored
from qilue.indexer.writer.document import to_documents

BATCH = 500


class Analysed(NamedTuple):
    keys: list[tuple[int, int]]
    documents: list[tuple[int, object]]
    headings: list[headings.Change]
    editions: list[editions.Row]
    barcodes: list[barcodes.Row]
    mapped: list[mapped.Row]


@dataclass(frozen=True)
class Analysis:
    """One that `is_early` passes over the records that later ones may yet complete or hide."""

    recipe: Recipe
    engine: str
    is_early: bool = False

    @cached_property
    def _mapper(self) -> Mapper:
        return self.recipe.mapper()

    def __call__(self, batch: list[Stored]) -> Analysed:
        mapper, marcs = self._mapper, [stored.marc for stored in batch]
        own = list(map(mapper.map, marcs, [stored.dialect for stored in batch]))
        each = list(zip(batch, marcs, own, strict=True))
        if self.is_early:
            each = [one for one in each if self._is_settled(*one)]
        found = [(stored, traits(marc, record)) for stored, marc, record in each]
        keys = [(key, stored.num) for stored, said in found for key in said.all_keys(stored.source)]
        public = [one for one in each if not one[0].hidden]
        shown = [mapper.shown(*one) for one in public]
        return self._analysed(keys, [stored for stored, _, _ in public], shown)

    def _is_settled(self, stored: Stored, marc: MarcRecord, record: Record) -> bool:
        return not (
            is_standard(record)
            or is_holdings(marc)
            or self._mapper.privacy[stored.dialect].suppresses(marc)
        )

    def _analysed(
        self, keys: list[tuple[int, int]], rows: list[Stored], records: list[Record]
    ) -> Analysed:
        filed = list(map(headings.rows, records))
        documents = to_documents(rows, records, filed, self._mapper.schemes)
        encode = load_engine(self.engine).encode
        both = list(zip(rows, records, strict=True))
        return Analysed(
            keys,
            [(stored.num, encode(each)) for stored, each in zip(rows, documents, strict=True)],
            [(*row, count) for row, count in Counter(chain.from_iterable(filed)).items()],
            [editions.row(stored.num, work_key(record), record) for stored, record in both],
            [row for stored, record in both for row in barcodes.rows(stored.num, record)],
            [mapped.row(stored.num, stored.id, record) for stored, record in both],
        )
