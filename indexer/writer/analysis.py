"""All the mapping and language work on a batch of stored records.

Each step takes the whole batch before the next begins. Its code and tables then stay in the
processor's caches, which saves a fifth of the time that record after record would take.
"""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from qilue.indexer.catalogue.identity import traits
from qilue.indexer.catalogue.mapper import Mapper, Recipe
from qilue.indexer.engines import load_engine
from qilue.indexer.model.record import Record
from qilue.indexer.model.works import work_key
from qilue.indexer.store import barcodes, editions, headings, mapped
from qilue.indexer.store.records import Stored
from qilue.indexer.writer.document import to_documents


class Analysed(NamedTuple):
    keys: list[tuple[int, int]]
    documents: list[object]
    headings: list[headings.Change]
    editions: list[editions.Row]
    barcodes: list[barcodes.Row]
    mapped: list[mapped.Row]


@dataclass(frozen=True)
class Analysis:
    recipe: Recipe
    engine: str

    @cached_property
    def _mapper(self) -> Mapper:
        return self.recipe.mapper()

    def __call__(self, batch: list[Stored]) -> Analysed:
        mapper, marcs = self._mapper, [stored.marc for stored in batch]
        own = list(map(mapper.map, marcs, [stored.dialect for stored in batch]))
        found = zip(batch, list(map(traits, marcs, own)), strict=True)
        keys = [(key, stored.num) for stored, each in found for key in each.all_keys(stored.source)]
        public = [each for each in zip(batch, marcs, own, strict=True) if not each[0].hidden]
        shown = [mapper.shown(*each) for each in public]
        return self._analysed(keys, [stored for stored, _, _ in public], shown)

    def _analysed(
        self, keys: list[tuple[int, int]], rows: list[Stored], records: list[Record]
    ) -> Analysed:
        filed = list(map(headings.rows, records))
        documents = to_documents(rows, records, filed, self._mapper.schemes)
        both = list(zip(rows, records, strict=True))
        return Analysed(
            keys,
            list(map(load_engine(self.engine).encode, documents)),
            [(*row, count) for row, count in Counter(chain.from_iterable(filed)).items()],
            [editions.row(stored.num, work_key(record), record) for stored, record in both],
            [row for stored, record in both for row in barcodes.rows(stored.num, record)],
            [mapped.row(stored.num, stored.id, record) for stored, record in both],
        )
