"""A class's records as a sheet for staff: a row for each title."""

from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from typing import NamedTuple

from qilue.indexer.model.fields import FACETS, FIELDS, Label, call_numbers
from qilue.indexer.model.labels import code_label
from qilue.indexer.model.record import Record, standard_status
from qilue.indexer.upkeep.export import csv_text
from qilue.search.results import Hit
from qilue.web.i18n.messages import label_text
from qilue.web.params.ids import page_url

_LONGEST_CELL = 15_000  # under a workbook's limit, even if every character takes two units

_Rows = Iterator[list[str]]


def copies(record: Record) -> int:
    return sum(holding.copies for holding in record.holdings)


def _places(record: Record) -> list[str]:
    return [" ".join(filter(None, (each.library, each.location))) for each in record.holdings]


# A facet's name in the third place puts its codes into words.
_COLUMNS: tuple[tuple[Label, Callable[[Record], Iterable[str]], str], ...] = (
    (FIELDS["callnumber"].label, call_numbers, ""),
    (FIELDS["standard"].label, lambda r: r.standard_numbers, ""),
    (FACETS["status"].label, lambda r: (standard_status(r),), "status"),
    (FIELDS["title"].label, lambda r: (r.full_title,), ""),
    (FIELDS["author"].label, lambda r: r.responsibility or [x.text for x in r.names], ""),
    (Label("版本", "Edition"), lambda r: (r.edition,), ""),
    (FIELDS["publisher"].label, lambda r: r.publishers, ""),
    (FACETS["year"].label, FACETS["year"].values, ""),
    (Label("ISBN/ISSN", "ISBN/ISSN"), lambda r: (*r.isbns, *r.issns), ""),
    (FACETS["format"].label, lambda r: (r.format,), "format"),
    *((FIELDS[name].label, FIELDS[name].values, "") for name in ("clc", "ccs", "ics")),
    (Label("馆藏地", "Location"), _places, ""),
    (Label("复本数", "Copies"), lambda r: (str(copies(r)),), ""),
    (FIELDS["id"].label, lambda r: (r.control_number,), ""),
)
_LINK = Label("网址", "URL")


def rows(hits: Iterable[Hit], language: str) -> _Rows:
    """The headers come first."""
    yield [label_text(label, language) for label in (*(each[0] for each in _COLUMNS), _LINK)]
    for hit in hits:
        cells = (
            dict.fromkeys(code_label(facet, x, language) for x in values(hit.record) if x)
            for _, values, facet in _COLUMNS
        )
        yield [*("; ".join(cell)[:_LONGEST_CELL] for cell in cells), page_url(hit.id)]


def _csv(table: _Rows) -> bytes:
    # Without the mark, Excel reads UTF-8 in the system's code page.
    return csv_text(table).encode("utf-8-sig")


def _xlsx(table: _Rows) -> bytes:
    # openpyxl is slow to load, and most servers are never asked for a workbook.
    from qilue.indexer.tables.workbook_writer import WorkbookWriter

    book, out = WorkbookWriter(next(table)), BytesIO()
    for row in table:
        book.add([row])
    book.save(out)
    return out.getvalue()


class SheetFormat(NamedTuple):
    """Anyone may ask for a sheet, so `most` keeps the work to some seconds."""

    label: str
    media_type: str
    most: int
    write: Callable[[_Rows], bytes]


_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
SHEET_FORMATS = {
    "csv": SheetFormat("CSV", "text/csv", 50_000, _csv),
    "xlsx": SheetFormat("Excel", _WORKBOOK, 10_000, _xlsx),
}
