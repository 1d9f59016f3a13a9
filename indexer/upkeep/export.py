"""Write stored records out in an exchange format."""

import codecs
import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import BinaryIO, NamedTuple

from lxml import etree

from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.errors import InputError
from qilue.indexer.marc import marcjson, marcxml
from qilue.indexer.marc.iso2709_writer import to_iso2709
from qilue.indexer.message import Message, of_error
from qilue.indexer.profiles import is_marc21
from qilue.indexer.profiles.holdings_records import DIALECT
from qilue.indexer.progress import Problem, Progress
from qilue.indexer.sheets import export
from qilue.indexer.store.records import HOLDINGS, Stored
from qilue.indexer.tables.row import safe_cell

# Raises InputError for a record that the format cannot hold.
_Write = Callable[[Stored], None]


class _Layout(NamedTuple):
    record: Callable[[Stored], bytes]
    head: bytes = b""
    between: bytes = b""
    tail: bytes = b""


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Rows as CSV whose cells stay text in a spreadsheet."""
    text = io.StringIO()
    csv.writer(text).writerows([safe_cell(str(cell)) for cell in row] for row in rows)
    return text.getvalue()


def _xml(stored: Stored) -> bytes:
    element = marcxml.to_element(stored.marc, is_marc21(stored.dialect))
    return etree.tostring(element, encoding="utf-8") + b"\n"


def _json(stored: Stored) -> bytes:
    return json.dumps(marcjson.to_object(stored.marc), ensure_ascii=False).encode()


def _sheet_rows(stored: Stored, mapper: Mapper) -> list[list[str]]:
    is_suppressed = mapper.privacy[stored.dialect].suppresses(stored.marc)
    return export.to_rows(stored.id, mapper.whole(stored), is_suppressed=is_suppressed)


def _has_private_cells(stored: Stored, mapper: Mapper) -> bool:
    if mapper.public(stored) == stored.marc:
        return False
    return export.to_rows("", mapper.whole(stored)) != export.to_rows("", mapper.record(stored))


def _layout(format: str, encoding: str, mapper: Mapper) -> _Layout:
    if format == "iso2709":
        return _Layout(lambda stored: to_iso2709(stored.marc, encoding))
    if format == "csv":
        # Without the mark, Excel reads UTF-8 in the system's code page.
        mark = codecs.BOM_UTF8 if encoding == "utf-8" else b""
        return _Layout(
            lambda stored: csv_text(_sheet_rows(stored, mapper)).encode(encoding),
            mark + csv_text([export.HEADERS]).encode(encoding),
        )
    if format == "json":
        return _Layout(_json, b"[\n", b",\n", b"\n]\n")
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{}">\n'
    return _Layout(_xml, head.format(marcxml.MARC21_NAMESPACE).encode(), b"", b"</collection>\n")


@contextmanager
def _stream(out: BinaryIO, layout: _Layout) -> Iterator[_Write]:
    is_first = True

    def write(stored: Stored) -> None:
        nonlocal is_first
        data = layout.record(stored)
        out.write(data if is_first else layout.between + data)
        is_first = False

    out.write(layout.head)
    yield write
    out.write(layout.tail)


@contextmanager
def _workbook(out: BinaryIO, mapper: Mapper) -> Iterator[_Write]:
    # openpyxl is slow to load, and every command that prints CSV imports this module.
    from qilue.indexer.tables.workbook_writer import WorkbookWriter

    book = WorkbookWriter(export.HEADERS)
    yield lambda stored: book.add(_sheet_rows(stored, mapper))
    book.save(out)


def _writer(
    out: BinaryIO, format: str, encoding: str, mapper: Mapper
) -> AbstractContextManager[_Write]:
    if encoding != "utf-8" and format not in ("iso2709", "csv"):
        raise InputError(
            Message("{format} is always written in UTF-8.", format=format).advising(
                "Leave out --encoding, or choose --format iso2709 or csv."
            )
        )
    if format == "xlsx":
        return _workbook(out, mapper)
    return _stream(out, _layout(format, encoding, mapper))


def _with_holdings(rows: Iterable[Stored]) -> Iterator[Stored]:
    for book in rows:
        yield book
        for each in book.holdings:
            yield book._replace(dialect=DIALECT, packed=each.pack(), hidden=HOLDINGS, joined="")


def write_records(
    out: BinaryIO,
    rows: Iterable[Stored],
    mapper: Mapper,
    format: str,
    encoding: str,
    progress: Progress,
    *,
    has_holdings: bool = False,
) -> tuple[int, int]:
    """Returns how many were written, and how many the format cannot hold.

    Unless `rows` already `has_holdings` records, each book's follow it. A sheet has them as copies.
    """
    is_sheet = format in ("csv", "xlsx")
    if is_sheet:
        rows = (stored for stored in rows if stored.hidden != HOLDINGS)
    elif not has_holdings:
        rows = _with_holdings(rows)
    written = refused = private = 0
    with _writer(out, format, encoding, mapper) as write:
        for stored in rows:
            try:
                write(stored)
            except InputError as error:
                refused += 1
                position = Message("record {id}", id=stored.id)
                progress.problem(Problem("rejected", "", position, of_error(error)))
                continue
            written += 1
            private += is_sheet and _has_private_cells(stored, mapper)
            if not written % 500:
                progress.reached(written)
    if private:
        progress.note(
            Message(
                "Private notes or fields are written as plain ones, in {count:,} of these records. "
                "An import of this file would show them to readers; "
                "a MARC export keeps them private.",
                count=private,
            )
        )
    return written, refused
