import gc
import io
import sys
from pathlib import Path

import openpyxl
import pytest

from qilue.indexer.errors import InputError
from qilue.indexer.tables import workbook_writer
from qilue.indexer.tables.reader import read_table
from qilue.indexer.tables.workbook_writer import WorkbookWriter


def saved(book):
    out = io.BytesIO()
    book.save(out)
    out.seek(0)
    return out


def test_text_stays_text():
    texts = ("=1+1", "0012", "#N/A", '="a"', "'=b", "_x0041_", "<r>&</r>", "9787020002207")
    book = WorkbookWriter(["h"] * len(texts))
    book.add([texts, ["a\x01b", *[""] * 7]])
    out = saved(book)
    assert [row.cells for row in read_table(out)][1:] == [texts, ("ab", *[""] * 7)]
    assert {cell.data_type for cell in openpyxl.load_workbook(out).active[2]} == {"s"}


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_is_one_error(monkeypatch):
    monkeypatch.setattr(sys, "unraisablehook", (later := []).append)
    book = WorkbookWriter(["h"])
    with Path("/dev/full").open("wb", buffering=0) as out, pytest.raises(OSError, match="space"):
        book.save(out)
    del book
    gc.collect()
    assert later == []


def test_a_full_sheet_goes_on_to_the_next(monkeypatch):
    monkeypatch.setattr(workbook_writer, "MAX_ROWS", 3)
    book = WorkbookWriter(["h"])
    book.add([["a"], ["b"], ["c"]])
    assert [row.cells[0] for row in read_table(saved(book))] == ["h", "a", "b", "h", "c"]


def test_a_cell_is_never_cut_short():
    book = WorkbookWriter(["h"])
    with pytest.raises(InputError, match="32,767"):
        book.add([["a"], ["长" * 32_768]])
    assert len(list(read_table(saved(book)))) == 1
