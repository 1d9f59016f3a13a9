"""The rows of a sheet of loans, as the states of copies."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby, islice
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.ingest.loans.columns import Columns, Headers
from qilue.indexer.ingest.loans.remarks import Remarks
from qilue.indexer.message import NOTHING, Message
from qilue.indexer.model.availability import PRECEDENCE, CopyState, State, barcode_key, state_of
from qilue.indexer.profiles.copies.barcodes import is_placeholder
from qilue.indexer.profiles.copies.statuses import worded
from qilue.indexer.tables.delimited import HEADER_ROWS
from qilue.indexer.tables.row import Row
from qilue.indexer.text.days import day_in, is_day_first

_ROUNDED = re.compile(r"\d(?:\.\d+)?e\+\d+", re.I)
_NO_DATE = re.compile(r"[\W0]*|null|none|n/?a|\\n|无|無", re.I)
_LONGEST_BARCODE = 100


class _Line(NamedTuple):
    """All that is taken from a row."""

    position: Message
    key: str
    status: str
    due: str


@dataclass
class Sheet:
    """`copies` and `positions` are by the keys of the barcodes."""

    copies: dict[str, CopyState] = field(default_factory=dict)
    positions: dict[str, Message] = field(default_factory=dict)
    unread: set[str] = field(default_factory=set)  # what rejected rows have as their barcode
    read: int = 0
    rejected: Remarks = field(default_factory=Remarks)
    warnings: Remarks = field(default_factory=Remarks)

    def put(self, key: str, copy: CopyState, position: Message) -> None:
        if (earlier := self.copies.get(key)) and earlier != copy:
            self.warnings.add(
                Message("a barcode comes again, and the less available row counts"), position
            )
            copy = min(earlier, copy, key=_availability)
        self.copies[key] = copy
        self.positions.setdefault(key, position)


def _availability(copy: CopyState) -> tuple[int, int]:
    return PRECEDENCE.index(copy.state), -(copy.due or date.min).toordinal()


def _cell(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


def _may_be_day(text: str) -> bool:
    return bool(day_in(text, True) or day_in(text, False))


def _has_slid(row: Row, columns: Columns) -> bool:
    """The status is unknown, and a status or a date stands in a column that is not for one."""
    status = _cell(row, columns.status)
    if not status or state_of(status) is not State.UNKNOWN:
        return False
    others = (cell for at, cell in enumerate(row.cells) if cell and at not in columns[:4])
    return any(state_of(cell) is not State.UNKNOWN or day_in(cell, True) for cell in others)


def _fault(row: Row, columns: Columns) -> Message:
    barcode = _cell(row, columns.barcode)
    if row.fault:
        return Message("the row cannot be read")
    if any(row.cells[columns.width :]):  # a borrower's name may have slid into another column
        return Message("more cells than the header has")
    if len(row.cells) < columns.width and _has_slid(row, columns):
        return Message("fewer cells than the header has, and they have slid")
    if not barcode or len(barcode) > _LONGEST_BARCODE or is_placeholder(barcode):
        return Message("no barcode")
    if _ROUNDED.fullmatch(barcode):
        return Message("the spreadsheet has rounded the barcode; format its column as text")
    return NOTHING


def _status(row: Row, columns: Columns) -> str:
    """An unrecognised status is shown to readers, so what other cells say is taken out of it."""
    status = _cell(row, columns.status)
    if status and state_of(status) is State.UNKNOWN:
        for at, cell in enumerate(row.cells):
            if at != columns.status and len(cell) > 1:
                status = status.replace(cell, "…")
    return status


def _body(rows: Iterator[Row], columns: Columns, header: Row, sheet: Sheet) -> Iterator[_Line]:
    for row in rows:
        if row.cells == header.cells:  # a printed report repeats it on each page
            continue
        sheet.read += 1
        if fault := _fault(row, columns):
            sheet.rejected.add(fault, row.position)
            if 0 < len(barcode := _cell(row, columns.barcode)) <= _LONGEST_BARCODE:
                sheet.unread.add(barcode_key(barcode))
        elif _may_be_day(_cell(row, columns.returned)):
            sheet.warnings.add(
                Message("passed over as a loan that has been returned"), row.position
            )
        else:
            key, due = barcode_key(row.cells[columns.barcode]), _cell(row, columns.due)
            yield _Line(
                row.position, key, _status(row, columns), "" if _NO_DATE.fullmatch(due) else due
            )


def _worksheet(
    rows: Iterator[Row], headers: Headers, loans_only: bool, sheet: Sheet
) -> list[_Line] | None:
    """None if it has no header."""
    start = NOTHING
    for row in islice(rows, HEADER_ROWS):
        start = start or row.position
        columns = headers.columns(row.cells)
        if columns and (loans_only or (columns.status, columns.due) != (None, None)):
            return list(_body(rows, columns, row, sheet))
    sheet.warnings.add(Message("passed over a worksheet that has no header"), start)
    return None


def _lines(rows: Iterable[Row], headers: Headers, loans_only: bool, sheet: Sheet) -> list[_Line]:
    shown = groupby((row for row in rows if not row.is_hidden), lambda row: row.sheet)
    found = [_worksheet(own, headers, loans_only, sheet) for _, own in shown]
    if all(lines is None for lines in found):
        raise InputError(
            Message(
                "No row names a column of barcodes, such as 条码号 or Barcode, beside one of "
                "statuses (状态, Status) or due dates (应还日期, Due date). Name yours with "
                "--column. A bare list of the barcodes on loan needs --loans-only."
            )
        )
    return [line for lines in found for line in lines or ()]


def _order(lines: list[_Line]) -> bool | None:
    """Whether the day comes before the month, if the sheet's dates show it and agree."""
    shown = {is_day_first(text) for text in {line.due for line in lines}} - {None}
    return shown.pop() if len(shown) == 1 else None


def _copy(line: _Line, loans_only: bool, day_first: bool | None, warnings: Remarks) -> CopyState:
    said = worded(line.status)
    state, words = said.state, said.words
    due = day_in(line.due, day_first) if line.due else day_in(line.status, day_first)
    if state is State.UNKNOWN:
        if words:
            warnings.add(
                Message("the status {status!r} is not recognised", status=words), line.position
            )
        if loans_only or (due and not words):
            state = State.ON_LOAN
    if line.due and not due and state in (State.ON_LOAN, State.UNKNOWN):
        is_open = day_first is None and _may_be_day(line.due)
        if is_open:
            cause = Message("the due date needs --day-first or --month-first")
        else:
            cause = Message("the due date is not recognised")
        warnings.add(cause, line.position)
        state = State.ON_LOAN if is_open and not words else state
    return CopyState("", state, due if state is State.ON_LOAN else None, words)


def read_sheet(
    rows: Iterable[Row], headers: Headers, loans_only: bool, day_first: bool | None
) -> Sheet:
    sheet = Sheet()
    lines = _lines(rows, headers, loans_only, sheet)
    day_first = _order(lines) if day_first is None else day_first
    for line in lines:
        sheet.put(line.key, _copy(line, loans_only, day_first, sheet.warnings), line.position)
    return sheet
