"""Rows of text as an xlsx workbook, written in constant memory."""

import re
from collections.abc import Sequence
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.writer.excel import ExcelWriter

from qilue.indexer.errors import InputError
from qilue.indexer.marc.marcxml import NOT_IN_XML
from qilue.indexer.message import Message
from qilue.indexer.tables.row import clean_cell, letters, safe_cell

MAX_ROWS = 1_048_576
_MAX_CHARACTERS = 32_767
_TEXT_FORMAT = "@"
_WIDTH = 16
# A workbook reads _x0041_ as A, unless its first underscore is written that way too.
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


class WorkbookWriter:
    """Rows that do not fit on one sheet go on to the next, under the same headers."""

    def __init__(self, headers: Sequence[str]) -> None:
        self._headers = headers
        self._book = Workbook(write_only=True)
        self._add_sheet()

    def add(self, rows: Sequence[Sequence[str]]) -> None:
        """Raises InputError, and adds none of the rows, if a cell is too long."""
        for texts in [[_stored(text) for text in row] for row in rows]:
            if self._rows == MAX_ROWS:
                self._add_sheet()
            self._append(texts)

    def save(self, out: BinaryIO) -> None:
        """Unlike `Workbook.save`, it leaves nothing open that would fail again when collected."""
        for sheet in self._book.worksheets:
            sheet.close()
        with ZipFile(out, "w", ZIP_DEFLATED) as archive:
            ExcelWriter(self._book, archive).write_data()

    def _add_sheet(self) -> None:
        number = len(self._book.worksheets) + 1
        self._sheet: Any = self._book.create_sheet("书目" if number == 1 else f"书目{number}")
        self._sheet.freeze_panes = "A2"
        self._rows = 0
        self._cells = [WriteOnlyCell(self._sheet) for _ in self._headers]
        for at, cell in enumerate(self._cells):
            cell.number_format = _TEXT_FORMAT
            column = self._sheet.column_dimensions[letters(at)]
            column.width, column.number_format = _WIDTH, _TEXT_FORMAT
        self._append(self._headers)

    def _append(self, texts: Sequence[str]) -> None:
        pairs = list(zip(self._cells, texts, strict=True))
        for cell, text in pairs:
            if text:
                cell.value = text
                # Otherwise =A1 would be a formula, and #N/A an error.
                cell.data_type = "s"
        self._sheet.append([cell if text else None for cell, text in pairs])
        self._rows += 1


def _stored(text: str) -> str:
    text = NOT_IN_XML.sub("", text)
    # A text cell needs no apostrophe, except where our reader would take its start for one.
    if text.startswith(("'", '="')) and clean_cell(text) != text:
        text = safe_cell(text)
    text = _ESCAPE.sub("_x005F_", text)
    if len(text.encode("utf-16-le")) > 2 * _MAX_CHARACTERS:
        raise InputError(
            Message(
                "a cell would hold more than a workbook's {limit:,} characters; export this "
                "record as CSV or MARCXML",
                limit=_MAX_CHARACTERS,
            )
        )
    return text
