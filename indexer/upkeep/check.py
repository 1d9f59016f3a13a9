"""Finding what is wrong with a catalogue."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import zip_longest
from pathlib import Path

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.catalogue.integrity import damaged_files
from qilue.indexer.engines.plan import EVERYTHING
from qilue.indexer.errors import CatalogueError, DamagedIndexError
from qilue.indexer.message import Message, of_error
from qilue.indexer.progress import Progress
from qilue.indexer.store import barcodes, database, headings, loans, mapped, records, weeded
from qilue.indexer.store.selections import PUBLIC
from qilue.indexer.writer.upgrade import open_folder


def _derived_faults(snapshot: Snapshot, progress: Progress) -> Iterator[Message]:
    db = snapshot.db
    progress.stage(Message("Checking"), records.count_public(db))
    expected: Counter[str] = Counter()
    in_step, is_current, copies = True, mapped.count(db) == records.count_public(db), 0
    pairs = zip_longest(records.select(db, PUBLIC), snapshot.numbers(EVERYTHING))
    for done, (stored, number) in enumerate(pairs):
        in_step = in_step and stored is not None and stored.num == number
        if stored:
            record = snapshot.mapper.record(stored)
            is_current = is_current and mapped.holds(db, mapped.row(stored.num, stored.id, record))
            expected.update(row[0] for row in headings.rows(record))
            copies += len(barcodes.rows(stored.num, record))
        if not done % 1000:
            progress.reached(done)
    if not in_step:
        yield Message("The index does not hold exactly the stored records. Run: qilue reindex")
    if expected != Counter(headings.totals(db)):
        yield Message("The headings are out of step with the records. Run: qilue reindex")
    if not is_current:
        yield Message("The hits are out of step with the records. Run: qilue reindex")
    if copies != barcodes.count(db):
        yield Message("The barcodes are out of step with the records. Run: qilue reindex")


def check(folder: Path, progress: Progress | None = None) -> list[Message]:
    """What is wrong with a catalogue; nothing if it is sound."""
    with closing(open_folder(folder, progress)) as catalogue:
        with catalogue.store() as db:
            damage = database.damage(db) or list(weeded.faults(db))
        if damage:
            return [
                Message("The store is damaged: {fault}. Restore a backup.", fault=line)
                for line in damage
            ]
        if loans.is_damaged(folder):
            return [Message("The sheet of loans is damaged. Run: qilue loans import FILE")]
        try:
            with catalogue.snapshot() as snapshot:
                return list(_derived_faults(snapshot, progress or Progress()))
        except DamagedIndexError as error:
            with catalogue.store() as db:
                names = damaged_files(db, folder)
            faults = [
                Message("The index file {name} is damaged. Run: qilue reindex", name=name)
                for name in names
            ]
            return faults or [of_error(error)]
        except CatalogueError as error:
            return [of_error(error)]
