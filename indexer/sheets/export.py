"""Records as the rows of a list that the reader takes back."""

from qilue.indexer.model.record import Holding, Record
from qilue.indexer.sheets import names
from qilue.indexer.sheets.columns import COLUMNS
from qilue.indexer.sheets.values import join, split

# Column names, and the attributes of a Record or Holding that they show unchanged.
# fmt: off
_ATTRIBUTES = {
    "control_number": "control_number", "format": "format", "title": "title",
    "subtitle": "subtitle", "part": "part", "other_title": "other_titles", "author": "",
    "responsibility": "responsibility", "edition": "edition", "place": "place",
    "publisher": "publishers", "date": "date", "year": "", "extent": "extent", "series": "series",
    "language": "languages", "subject": "", "keyword": "keywords", "summary": "summary",
    "note": "notes", "isbn": "isbns", "wrong_isbn": "wrong_isbns", "issn": "issns",
    "standard_number": "standard_numbers", "other_number": "other_numbers", "clc": "clc",
    "ccs": "ccs", "ics": "ics", "other_class": "other_classes", "url": "", "name_heading": "",
    "loan_period": "loan_period",
}
# fmt: on
_OF_HOLDING = ("library", "location", "call_number", "barcode", "copies", "copy_note")

_NAMES = (*_ATTRIBUTES, *_OF_HOLDING, "suppressed")

HEADERS = ("id", *(COLUMNS[name].headers.split()[0] for name in _NAMES))


def to_rows(id: str, record: Record, *, is_suppressed: bool = False) -> list[list[str]]:
    """A row for each holding, or one if there is none. The writer applies safe_cell."""
    authors = "; ".join(map(names.readable, record.names))
    # Headings are spelled out only where the readable form would lose something.
    is_enough = tuple(names.names_in(split(authors, ""))) == record.names
    derived: dict[str, str | tuple[str, ...]] = {
        "author": authors,
        "name_heading": () if is_enough else tuple(map(names.to_heading, record.names)),
        "year": str(record.year or ""),
        "subject": tuple(subject.heading for subject in record.subjects),
        "url": tuple(link.url for link in record.links),
    }
    described = [
        _cell(name, getattr(record, attribute) if attribute else derived[name])
        for name, attribute in _ATTRIBUTES.items()
    ]
    shelves = [_shelf(holding) for holding in record.holdings] or [[""] * len(_OF_HOLDING)]
    return [[id, *described, *shelf, "是" * is_suppressed] for shelf in shelves]


def _cell(name: str, value: str | tuple[str, ...]) -> str:
    return value if isinstance(value, str) else join(value, COLUMNS[name].separators or "")


def _shelf(holding: Holding) -> list[str]:
    where = [holding.library, holding.location, holding.call_number]
    copies = [_cell("barcode", holding.barcodes), str(holding.copies)]
    return [*where, *copies, _cell("copy_note", holding.notes)]
