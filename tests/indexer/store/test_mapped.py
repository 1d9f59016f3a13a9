"""The ready-mapped records are those that the mapper gives."""

import sqlite3
from contextlib import closing
from datetime import date

import pytest

from qilue import Catalogue, CatalogueError
from qilue.indexer.catalogue.folder import Folder
from qilue.indexer.model.availability import CopyState, State
from qilue.indexer.model.packing import pack, unpack
from qilue.indexer.model.record import Record
from qilue.indexer.store import database, mapped, records
from qilue.indexer.store.selections import PUBLIC
from qilue.indexer.upkeep.check import check
from qilue.indexer.writer.transaction import writing


def test_every_sample_record_is_read_back_as_it_is_mapped(demo_folder):
    with closing(Folder(demo_folder)) as folder, folder.snapshot() as snapshot:
        rows = list(records.select(snapshot.db, PUBLIC))[::-1]
        found = mapped.by_numbers(snapshot.db, [row.num for row in rows])
        assert repr(list(found)) == repr([(row.id, snapshot.mapper.record(row)) for row in rows])


def test_dates_states_and_empty_values_keep_their_types():
    copies = (CopyState("1", State.ON_LOAN, date(2030, 1, 2)), CopyState("2"))
    record = Record(format="", year=0, copy_states=copies, romanised=(("title", "Bian cheng"),))
    assert repr(unpack(pack(record))) == repr(record)


def test_a_spoilt_row_is_reported_and_a_rebuild_mends_it(make_catalogue):
    folder = make_catalogue("001 a\n200 1#$a边城")
    with closing(sqlite3.connect(folder / database.FILE_NAME)) as db, db:
        db.execute("UPDATE mapped SET record = x'00'")
    assert check(folder) == ["The hits are out of step with the records. Run: qilue reindex"]
    with Catalogue(folder) as catalogue:
        with pytest.raises(CatalogueError, match="qilue reindex"):
            catalogue.search("边城")
        with writing(folder) as transaction:
            transaction.rebuild = True
        assert catalogue.search("边城").hits[0].record.title == "边城"
    assert check(folder) == []
