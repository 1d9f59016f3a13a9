"""Turn a Record into the finished terms and values that an engine indexes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from qilue.indexer.engines.schema import (
    NUMBER,
    NUMBERS,
    PROPER,
    STANDING,
    YEAR,
    Document,
    facet_column,
    run_column,
    top_column,
)
from qilue.indexer.model.fields import FACETS, FIELDS, TEXT_FIELDS, SearchField
from qilue.indexer.model.record import Record
from qilue.indexer.model.works import plain_title
from qilue.indexer.schemes import Scheme
from qilue.indexer.schemes.standard_order import standard_key
from qilue.indexer.store import headings
from qilue.indexer.store.records import Stored
from qilue.indexer.text import terms, title_keys
from qilue.indexer.text.fold import HAS_UNSPACED
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.numbers import indexed_forms, unspaced
from qilue.indexer.text.title_filing import shortened, skipped_tokens, title_filing
from qilue.indexer.writer import standing

_LAST = "\U0010fffd"
_PEOPLE = 8
_UNDATED = 100_000
_ORDER_LENGTH = 80
_GAP = f" {terms.GAP} "

_NUMBERS = [(field.name, field.values) for field in FIELDS.values() if field.analysis == "number"]
_CODES = [(facet_column(f.name), f.values) for f in FACETS.values() if f.kind == "code"]
_TREES = [facet for facet in FACETS.values() if facet.kind == "tree"]
_COLUMN = {name: facet_column(name) for name in FACETS}


def tree_value(parent: str, notation: str = "") -> str:
    """A class as a facet value. Its siblings share a prefix, so they can be counted together."""
    return f"{parent}>{notation}"


class _Filed(NamedTuple):
    numbers: list[str]
    classes: list[str]
    tops: list[str]


@lru_cache(maxsize=20_000)
def _filed(scheme: Scheme, numbers: tuple[str, ...]) -> _Filed:
    paths = [path for number in numbers for path in scheme.paths(number)]
    return _Filed(
        [f"{scheme.name}:{unspaced(part)}" for n in numbers for part in scheme.normalise(n)],
        list(dict.fromkeys(tree_value(*pair) for path in paths for pair in pairwise(("", *path)))),
        list(dict.fromkeys(path[0] for path in paths)),
    )


def _analysed(field: SearchField, values: Iterable[str], record: Record) -> list[terms.Terms]:
    if field.analysis != "name":
        analyse = terms.prose_terms if field.analysis == "prose" else terms.heading_terms
        return [analyse(value) for value in values if value]
    names = tuple([name.text for name in record.names])
    return [
        terms.statement_terms(value, names)
        if value not in names and value in record.responsibility
        else terms.name_terms(value)
        for value in values
        if value
    ]


def _add_text(field: SearchField, document: Document, record: Record) -> None:
    values = field.values(record)
    if found := values and _analysed(field, dict.fromkeys(values), record):
        flats, runs, wholes, *_ = zip(*found, strict=True)
        # The title proper has its whole-heading terms in a column of its own.
        skipped = field.name == "title" and bool(record.title)
        document[field.name] = " ".join(flats + wholes[skipped:])
        document[run_column(field.name)] = _GAP.join(runs)


def _add_romanised(document: Document, record: Record) -> None:
    for name, text in record.romanised:
        document[name] = " ".join([str(document.get(name, "")), *terms.romanised_terms(text)])
        if not text.isascii() and HAS_UNSPACED(text):  # a reading in kana is typed as it stands
            both = (document.get(run_column(name)), terms.heading_terms(text).run)
            document[run_column(name)] = _GAP.join(map(str, filter(None, both)))


@lru_cache(maxsize=8_000)
def _person(name: str, *, is_first: bool) -> str:
    marks = (title_keys.PERSON, title_keys.FIRST_PERSON)[: 1 + is_first]
    return " ".join([mark + form for form in title_keys.name_forms(name) for mark in marks])


def _add_titles(document: Document, record: Record) -> None:
    title = terms.heading_terms(record.title)
    starts = (title.joined[:1], title.joined[:2], title.filed.partition(" ")[0])
    found = [title_keys.as_written(record.title), f" {terms.START}".join((title.wholes, *starts))]
    if record.part:
        found.append(terms.heading_terms(f"{record.title} {record.part}").wholes)
    if record.part or record.subtitle:
        found.append(terms.heading_terms(record.full_title).wholes)
    for name in record.names[:3]:
        author = terms.name_terms(name.text)
        for a, b in ((author.joined, title.joined), (author.spelled, title.spelled)):
            found.append(title_keys.with_author(a + b))
            if len(a) + len(b) > terms.LONGEST:  # cut short, the two orders are different rings
                found.append(title_keys.with_author(b + a))
    found.append(title_keys.loose(title.joined))
    if (plain := plain_title(record.title)) != heading_key(record.title):
        found.append(title_keys.loose(terms.heading_terms(plain).joined))
    for at, name in enumerate(record.names[:_PEOPLE]):
        if not name.corporate:
            found.append(_person(name.text, is_first=not at))
    document[PROPER] = " ".join(found)
    document["by_title"] = title_order(record)


def title_order(record: Record) -> str:
    """A string that sorts records by title, and the volumes of one title by value."""
    syllables = terms.heading_terms(record.full_title).filed
    # The stop marks the start of the part, where a numeral may stand alone.
    text = f"{record.title}. {record.part} : {record.subtitle}".rstrip(" .:")
    filed = title_filing(text, syllables, skipped_tokens(record.title, record.non_filing))
    return shortened(filed, _ORDER_LENGTH) or _LAST


def _add_numbers(
    document: Document, id: str, record: Record, schemes: Mapping[str, Scheme]
) -> None:
    found = [f"id:{id}"]
    for name, values in _NUMBERS:
        for value in values(record):
            found += [f"{name}:{form}" for form in indexed_forms(name, value)]
    for facet in _TREES:
        if numbers := facet.values(record):
            filed = _filed(schemes[facet.name], tuple(numbers))
            found += filed.numbers
            document[_COLUMN[facet.name]] = filed.classes
            document[top_column(facet.name)] = filed.tops
    document[NUMBERS] = " ".join(found)


def _add_facets(document: Document, record: Record, filed: Iterable[headings.Row]) -> None:
    keys: dict[str, list[str]] = {}
    for kind, _, key, _ in filed:
        keys.setdefault(_COLUMN[kind], []).append(key)
    document.update(keys)
    for column, values in _CODES:
        if (found := values(record)) and (codes := list(filter(None, dict.fromkeys(found)))):
            document[column] = codes


def _shelf(record: Record) -> str:
    shelved = ((each.call_number, each.scheme) for each in record.holdings if each.call_number)
    number, scheme = next(shelved, None) or (next(iter(record.clc), ""), "clc")
    return headings.shelf_row(number, scheme)[1][:_ORDER_LENGTH] or _LAST


def _standard_order(record: Record) -> str:
    if not record.standard_numbers:
        return _LAST
    level = record.standard.level if record.standard else ""
    return standard_key(record.standard_numbers[0], level)[:_ORDER_LENGTH]


_TEXT_STEPS: list[Callable[[Document, Record], None]] = [
    *(partial(_add_text, field) for field in TEXT_FIELDS),
    _add_romanised,
    _add_titles,
]


def _orders(number: int, record: Record) -> Document:
    document: Document = {
        NUMBER: number,
        STANDING: standing.weight(record),
        "by_newest": _UNDATED if record.year is None else -record.year,
        "by_oldest": _UNDATED if record.year is None else record.year,
        "by_arrival": -number,
        "by_shelf": _shelf(record),
        "by_standard": _standard_order(record),
    }
    if record.year is not None:
        document[YEAR] = record.year
    return document


def to_documents(
    rows: Sequence[Stored],
    records: Sequence[Record],
    filed: Sequence[Iterable[headings.Row]],
    schemes: Mapping[str, Scheme],
) -> list[Document]:
    """`filed` has each record's headings."""
    documents = [_orders(row.num, record) for row, record in zip(rows, records, strict=True)]
    for add in _TEXT_STEPS:
        for document, record in zip(documents, records, strict=True):
            add(document, record)
    for document, row, record in zip(documents, rows, records, strict=True):
        _add_numbers(document, row.id, record, schemes)
    for document, record, own in zip(documents, records, filed, strict=True):
        _add_facets(document, record, own)
    return documents
