"""An issue's sheet of articles, as analytic CNMARC records."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from qilue.indexer.catalogue.identity import digest
from qilue.indexer.data_files import read_rows
from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import Field, MarcRecord, Remark
from qilue.indexer.message import COLON, Message, joined
from qilue.indexer.model.record import Record
from qilue.indexer.model.relations import OWN_ID
from qilue.indexer.profiles.values.punctuation import prose
from qilue.indexer.sheets import header
from qilue.indexer.sheets.furniture import Furniture
from qilue.indexer.sheets.header_rows import first_header
from qilue.indexer.sheets.names import names_in
from qilue.indexer.sheets.table import skipped
from qilue.indexer.sheets.to_marc import field
from qilue.indexer.sheets.values import values_of
from qilue.indexer.tables.delimited import HEADER_ROWS
from qilue.indexer.tables.reader import read_table
from qilue.indexer.tables.row import Row, sheet_position
from qilue.indexer.text.headings import heading_key

_MAPPED = header.mapped_columns(
    [(text, name) for name, text in read_rows(__file__, "article_headers")]
)
# The columns of a holdings list that an article has, and what they are called here.
_NAMES = {"extent": "pages", "keyword": "keywords"} | {
    name: name for name in ("title", "author", "summary", "clc")
}
_LEADER = "00000naa2 22000003  450 "
_BETWEEN = re.compile("[;；]")

Cells = dict[str, str]


def _names(headers: tuple[str, ...]) -> list[str]:
    """Empty for a column that is not read."""
    names = []
    for cell in headers:
        known = header.layout((cell,), _MAPPED).columns
        name = _NAMES.get(known[0][1], "") if known else ""
        if name and name in names:
            raise InputError(
                Message("there are two {name} columns", name=name).advising(
                    "Remove one of the two columns, or give it another header."
                )
            )
        names.append(name)
    return names


def read_sheet(path: Path, encoding: str | None) -> tuple[list[Cells], list[Remark]]:
    """Raises InputError at the first fault: a skipped row would delete its article."""
    with path.open("rb") as stream:
        every = list(read_table(stream, encoding, partial(header.score, mapped=_MAPPED)))
    rows = [row for row in every if not row.is_hidden]
    top = first_header(rows[:HEADER_ROWS], _MAPPED) if rows else None
    if top is None:
        raise InputError(
            Message("the header has no title column (篇名, 题名 or title)").advising(
                "Begin the sheet with a header such as 篇名, 作者, 页码."
            )
        )
    layout = header.layout(rows[top].cells, _MAPPED)
    names, furniture = _names(layout.headers), Furniture(layout, has_details=False)
    remarks = [skipped(row, Message("text above the header")) for row in rows[:top]]
    hidden = dict.fromkeys(row.sheet for row in every if row.is_hidden)
    remarks += [
        Remark(Message("this sheet is skipped: it is hidden"), sheet_position(name))
        for name in hidden
    ]
    for at, name in enumerate(names):
        if layout.headers[at] and not name and not header.is_serial(layout, at):
            remarks.append(
                Remark(Message("the column {header!r} is not read", header=layout.headers[at]))
            )
    found = []
    for row in rows[top + 1 :]:
        if row.fault:
            raise InputError(
                joined(COLON, (row.position, row.fault)).advising(
                    "Correct that row, and import the folder again."
                )
            )
        if row.sheet != rows[0].sheet:
            raise InputError(Message("the workbook has several sheets; keep one for each issue"))
        remarks += [Remark(cause, row.position) for cause in row.warnings]
        padded = row._replace(cells=row.cells + ("",) * (len(names) - len(row.cells)))
        if row.cells == layout.headers:
            remarks.append(skipped(row, Message("a repeated header")))
        elif kind := furniture.kind(padded, values_of(padded, layout)[0]):
            remarks.append(skipped(row, kind))
        elif cells := _cells(padded, layout.headers, names):
            found.append(cells)
    return found, remarks


def _cells(row: Row, headers: tuple[str, ...], names: list[str]) -> Cells:
    """Empty for a row that has only its running number."""
    if any(cell and not "".join(headers[at : at + 1]) for at, cell in enumerate(row.cells)):
        raise InputError(
            Message(
                "{position}: a cell has no header; quote cells that hold commas",
                position=row.position,
            )
        )
    cells = {name: prose(cell) for name, cell in zip(names, row.cells, strict=False) if name}
    if cells["title"]:
        return cells
    if any(cells.values()) or not "".join(row.cells).isdecimal():
        raise InputError(
            Message("{position}: the row has no title", position=row.position).advising(
                "Fill in the title, or remove the row."
            )
        )
    return {}


def _fields(cells: Cells, serial_id: str, serial: Record, key: str) -> Iterator[Field]:
    year, _, number = key.partition("-")
    author = cells.get("author", "")
    yield field("100", [("a", f"{'':8}d{year}".ljust(36))])
    yield field("200", [("a", cells["title"]), ("f", author)])
    yield field("330", [("a", cells.get("summary", ""))])
    host = [("1", f"001{OWN_ID}{serial_id}")]
    host += [part for issn in serial.issns[:1] for part in (("1", "011  "), ("a", issn))]
    yield field("461", [*host, ("1", "2001 "), ("a", serial.title)], " 1")
    issue = f"{year}年第{number}期" if number else f"{year}年"
    yield field("463", [("v", issue), ("p", cells.get("pages", ""))], " 1")
    yield field("610", [("a", word.strip()) for word in _BETWEEN.split(cells.get("keywords", ""))])
    yield from (field("690", [("a", n.strip())]) for n in _BETWEEN.split(cells.get("clc", "")))
    for name in names_in([author] if author else []):
        parts = [("a", name.text), ("c", name.qualifier), ("4", name.role)]
        yield field("711", parts, "02") if name.corporate else field("701", parts, " 0")
    yield field("801", [("a", "CN")], " 2")


def to_records(rows: list[Cells], serial_id: str, serial: Record, key: str) -> list[MarcRecord]:
    """The 001 is serial/issue/title, so that rows may be moved and corrected."""
    seen: Counter[str] = Counter()
    records = []
    for cells in rows:
        title = heading_key(cells["title"])
        seen[title] += 1
        number = Field("001", f"{serial_id}/{key}/{digest(title, str(seen[title]), length=8)}")
        fields = [each for each in _fields(cells, serial_id, serial, key) if each.subfields]
        records.append(MarcRecord(_LEADER, (number, *fields)))
    return records
