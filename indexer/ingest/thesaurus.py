"""A thesaurus as a table: a term, a relation and a value in each row, or a column a relation."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, groupby, islice
from typing import NamedTuple, cast

from qilue.indexer.data_files import read_rows
from qilue.indexer.errors import InputError
from qilue.indexer.ingest.forms import UnknownFormError
from qilue.indexer.marc.record import Rejected, Remark
from qilue.indexer.message import ITEMS, Message, joined, of_error
from qilue.indexer.profiles.values.subjects import topic
from qilue.indexer.store.authorities import CrossReference, Relation
from qilue.indexer.tables import reader, workbook
from qilue.indexer.tables.row import Row
from qilue.indexer.text.fold import fold
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.joiner import TERM_JOINER

# Class numbers, notes and top terms are sound, but not references.
_RELATIONS = {
    code: None if relation == "-" else cast(Relation, relation)
    for relation, code in read_rows(__file__, "thesaurus_relations")
}
_COLUMNS = (
    ("term", "heading", "主题词", "叙词", "款目词", "词", "款目主题词", "词条", "术语"),
    ("relation", "关系", "参照", "参照关系"),
    ("value", "target", "值", "关系词", "参照词"),
)
_LOOK_AHEAD = 20
_SEVERAL = re.compile(r"[;；\n]")
_HINT = re.compile(r"\(.*\)")
_NO_HEADER = Message(
    "it has no columns named term, relation and value, nor one for the term and "
    "one for each relation"
)
_NO_TERM = Message("the term is empty or has no letters")
_NO_VALUE = Message("the value is empty or has no letters")


class Entry(NamedTuple):
    """A sound row. It has no links if its relation is not a reference."""

    links: tuple[CrossReference, ...]
    position: Message
    warnings: tuple[Message, ...]


def _columns(cells: Sequence[str]) -> list[int]:
    names = [fold(cell).strip() for cell in cells]
    found = (next((at for at, n in enumerate(names) if n in known), None) for known in _COLUMNS)
    return [at for at in found if at is not None]


class _Layout(NamedTuple):
    """`columns` are those of term, relation and value, or the term's alone beside `relations`."""

    columns: Sequence[int]
    header: tuple[str, ...]
    start: int  # how many rows come before the data
    relations: Sequence[int] = ()


def header_score(cells: Sequence[str]) -> int:
    return max(len(_columns(cells)), 2 * bool(_wide(cells)))


def _code(cell: str) -> str:
    """代, from 代：, 代项 or 代(D)."""
    code = fold(cell).strip(" :")
    return code if code in _RELATIONS else _HINT.sub("", code).strip(" :").removesuffix("项")


def _wide(cells: Sequence[str]) -> tuple[int, list[int]] | None:
    """The term's column, and those of the relations."""
    codes = list(map(_code, cells))
    term = next((at for at, code in enumerate(codes) if code in _COLUMNS[0]), None)
    if term is None or not any(map(_RELATIONS.get, codes)):
        return None
    return term, [at for at, code in enumerate(codes) if code in _RELATIONS]


def _layout(first: Sequence[Row]) -> _Layout | None:
    for number, row in enumerate(first, 1):
        if len(columns := _columns(row.cells)) == len(_COLUMNS):
            return _Layout(columns, row.cells, number)
    sound = sum(len(row.cells) >= 3 and _code(row.cells[1]) in _RELATIONS for row in first)
    if 2 * sound > len(first):
        return _Layout((0, 1, 2), ("",) * len(_COLUMNS), 0)
    for number, row in enumerate(first, 1):
        if wide := _wide(row.cells):
            return _Layout(wide[:1], row.cells, number, wide[1])
    return None


def is_table(head: bytes, encoding: str | None) -> bool:
    if workbook.form_of(head):
        return True
    with suppress(InputError):
        rows = reader.preview(head, encoding, header_score)
        return b"\x1e\x1d" not in head and _layout(list(islice(rows, _LOOK_AHEAD))) is not None
    return False


def _term(text: str, if_empty: Message) -> str:
    term = TERM_JOINER.join(term for each in topic([("a", text)]) for term in each.terms)
    if not heading_key(term):
        raise InputError(if_empty)
    return term


def _links(term: str, code: str, value: str) -> list[CrossReference]:
    if _code(code) not in _RELATIONS:
        raise InputError(
            Message(
                "the relation {relation!r} is not USE, UF, BT, NT or RT (用, 代, 属, 分, 参)",
                relation=code[:20],
            )
        )
    heading = _term(term, _NO_TERM)
    if (relation := _RELATIONS[_code(code)]) is None:
        return []
    values = [each for each in _SEVERAL.split(value) if each.strip()] or [""]
    links = [
        CrossReference("subject", heading, relation, _term(each, _NO_VALUE)) for each in values
    ]
    return [link for link in links if heading_key(link.other) != heading_key(heading)]


def _entry(row: Row, layout: _Layout) -> Entry:
    width = len(layout.header)
    if row.fault:
        raise InputError(row.fault)
    if any(row.cells[width:]):
        raise InputError(
            Message(
                "the row has more than {count} cells; quote a term that holds a comma", count=width
            )
        )
    cells = row.cells + ("",) * width
    if not layout.relations:
        links = _links(*(cells[at] for at in layout.columns))
        return Entry(tuple(links), row.position, row.warnings)
    links, warnings = [], row.warnings
    for at in layout.relations:
        if cells[at].strip("-—/无"):
            # A column has no other way to hold several terms than to list them.
            values = cells[at].replace("、", ";")
            found = _links(cells[layout.columns[0]], layout.header[at], values)
            if found and values != cells[at]:
                warnings += (
                    Message(
                        "cell {cell} is read as several terms, divided at 、", cell=row.address(at)
                    ),
                )
            links += found
    return Entry(tuple(links), row.position, warnings)


def _unread(layout: _Layout) -> Iterator[Remark]:
    read = {*layout.columns, *layout.relations}
    names = [name for at, name in enumerate(layout.header) if name and at not in read]
    if names and layout.relations:
        yield Remark(
            Message(
                "these columns name no relation, and are not read: {columns}",
                columns=joined(ITEMS, names),
            )
        )


def read_entries(rows: Iterable[Row]) -> Iterator[Entry | Rejected | Remark]:
    """Raises UnknownFormError if no sheet is a thesaurus."""
    skipped, any_read = [], False
    for sheet, rest in groupby(rows, lambda row: row.sheet):
        remaining = iter(rest)
        first = list(islice(remaining, _LOOK_AHEAD))
        if not (layout := _layout(first)):
            skipped.append(
                Remark(Message("sheet {sheet} was skipped: {cause}", sheet=sheet, cause=_NO_HEADER))
            )
            continue
        any_read = True
        yield from _unread(layout)
        for row in chain(first[layout.start :], remaining):
            if layout.start and row.cells == layout.header:
                continue
            try:
                yield _entry(row, layout)
            except InputError as error:
                yield Rejected(row.raw, row.position, of_error(error))
    if not any_read:
        raise UnknownFormError(_NO_HEADER)
    yield from skipped
