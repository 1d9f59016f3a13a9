"""A row of any table as clean text, and how a text cell is kept from becoming a formula."""

import re
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits
from qilue.indexer.message import NOTHING, Message

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_QUOTED_FORMULA = re.compile(r'="((?:[^"]|"")*)"')
_INVISIBLE = re.compile(
    r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\ufeff]"
)
_LINE_BREAK = re.compile(r"\r\n?|[\x0b\x0c]")


class Row(NamedTuple):
    """`number` is the one a spreadsheet shows. A row with a `fault` has no cells, only bytes.

    `merges` are the columns of each cell that is merged across, and `dates` those of date cells.
    `spans` has the column and the last row of each cell that is merged down.
    """

    number: int
    cells: tuple[str, ...]
    raw: bytes
    form: str
    encoding: str = "utf-8"
    sheet: str = ""
    warnings: tuple[Message, ...] = ()
    fault: Message = NOTHING
    is_hidden: bool = False  # its sheet is
    merges: tuple[range, ...] = ()
    dates: tuple[int, ...] = ()
    spans: tuple[tuple[int, int], ...] = ()

    @property
    def position(self) -> Message:
        if self.sheet:
            return Message("row {number} of sheet {sheet}", number=self.number, sheet=self.sheet)
        return Message("row {number}", number=self.number)

    def address(self, column: int) -> str:
        return f"{letters(column)}{self.number}"


def sheet_position(name: str) -> Message:
    return Message("sheet {name}", name=name)


def endless_row() -> InputError:
    return InputError(
        Message(
            "A row is longer than the limit of {limit:,} bytes", limit=limits.MAX_RECORD_BYTES
        ).advising("Check that the file is a table, and save it again as xlsx or CSV.")
    )


def letters(column: int) -> str:
    """A for column 0, AA for column 26."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def safe_cell(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. `clean_cell` undoes it."""
    return f"'{text}" if _FORMULA.match(text) else text


def clean_cell(text: str) -> str:
    """Without padding, invisible characters, or the marks that keep a cell as text."""
    text = text.strip()
    if text.startswith("'") and _FORMULA.match(text):
        text = text[1:]
    elif text.startswith('="') and (match := _QUOTED_FORMULA.fullmatch(text)):
        text = match[1].replace('""', '"')
    if not text.isprintable():
        text = _LINE_BREAK.sub("\n", _INVISIBLE.sub("", text)).replace("\xa0", " ")
    return text.strip()
