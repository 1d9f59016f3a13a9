"""What each column of a table means, judged by its header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.sheets.columns import COLUMNS, IGNORE
from qilue.indexer.text.fold import fold

_LONGEST = 100
_HINT = re.compile(r"[(（\[【〔<][^()（）\[\]【】〔〕<>]*[)）\]】〕>]")
_PLACE = re.compile(r"(?!00)(\d{3})\$?([a-z0-9])", re.ASCII)
_BILINGUAL = re.compile(r"[/／\n]|(?<=[^\x00-\x7f]) *(?=[A-Za-z])")
_OF_STANDARDS = frozenset(("ccs", "ics", "standard_number"))

# A header's key, and the column name or MARC place that the user gave it.
Mapped = dict[str, str]


@dataclass(frozen=True)
class Layout:
    """`columns` pairs an index with a name or place, in an order that the table's cannot change."""

    headers: tuple[str, ...]
    columns: tuple[tuple[int, str], ...]

    @cached_property
    def barcodes(self) -> tuple[int, ...]:
        return tuple(index for index, name in self.columns if name == "barcode")

    @cached_property
    def title(self) -> int | None:
        return next((index for index, name in self.columns if name == "title"), None)


def mapped_columns(pairs: Sequence[tuple[str, str]]) -> Mapped:
    """Raises InputError for a name that is no column's."""
    return {_key(header): _target(header, name) for header, name in pairs}


def score(cells: Sequence[str], mapped: Mapped) -> int:
    """How much a row looks like a header: zero for not at all."""
    names = {found[0] for cell in cells if cell and (found := _match(cell, mapped, False))}
    names.discard(IGNORE)
    return len(names) + ("title" in names)


def is_known(cell: str, mapped: Mapped) -> bool:
    return _match(cell, mapped, False) is not None


def is_exact(cell: str, mapped: Mapped) -> bool:
    return _key(cell) in mapped or _key(cell) in _known(False)


def is_hint(cell: str) -> bool:
    return bool(_HINT.fullmatch(cell))


def is_serial(layout: Layout, index: int) -> bool:
    """Whether the column holds the rows' running numbers."""
    found = _match(layout.headers[index], {}, False)
    return found is not None and found[0] == IGNORE


def stem(cell: str) -> str:
    """What 作者, 作者2 and 作者（必填） have in common."""
    return _keys(cell[:_LONGEST])[2]


def layout(headers: tuple[str, ...], mapped: Mapped) -> Layout:
    names = {found[0] for cell in headers if (found := _match(cell, mapped, False))}
    is_standards = bool(names & _OF_STANDARDS)
    matches = sorted(
        (*found, _key(cell), index)
        for index, cell in enumerate(headers)
        if (found := _match(cell, mapped, is_standards))
    )
    columns: list[tuple[int, str]] = []
    for name, *_, index in matches:
        # Of two columns for one value the better header wins, and the other is reported.
        takes_one = name in COLUMNS and COLUMNS[name].separators is None
        if not (takes_one and columns and columns[-1][1] == name):
            columns.append((index, name))
    return Layout(headers, tuple(columns))


def _target(header: str, name: str) -> str:
    wanted = name.strip().lower()
    if match := _PLACE.fullmatch(wanted):
        wanted = match[1] + match[2]
    owners = [c.name for c in COLUMNS.values() if c.place == wanted != "" and not c.fixed]
    if match or owners:
        return owners[0] if owners else wanted
    if found := _known(True).get(_key(wanted)):
        return found[0]
    raise InputError(
        Message(
            "The column {header!r} is mapped to {name!r}, which is not a column name. "
            "Use a MARC place such as 300a, or one of: {names}",
            header=header,
            name=name,
            names=joined(ITEMS, COLUMNS),
        )
    )


def _match(cell: str, mapped: Mapped, is_standards: bool) -> tuple[str, int, int] | None:
    """The column's name, how loosely the header matched, and the header's rank."""
    if not cell or len(cell) > _LONGEST:
        return None
    keys = _keys(cell)
    for key in keys[:2]:
        if key in mapped:
            return mapped[key], -1, 0
    for looseness, key in enumerate(keys):
        if found := _known(is_standards).get(key):
            return found[0], looseness, found[1]
    return None


@lru_cache(maxsize=1024)
def _keys(cell: str) -> tuple[str, ...]:
    """As written, then without hints, then 作者2 as 作者, then each half of 书名/Title."""
    bare = _HINT.sub("", cell)
    halves = _BILINGUAL.split(bare, maxsplit=1)
    return (_key(cell), _key(bare), _key(bare).rstrip("123456789"), *map(_key, halves))


def _key(header: str) -> str:
    return "".join(filter(str.isalnum, fold(header))) or header.strip()


@cache
def _known(is_standards: bool) -> dict[str, tuple[str, int]]:
    known: dict[str, tuple[str, int]] = {}
    for column in COLUMNS.values():
        headers = column.headers.split()
        if is_standards or column.name not in column.standards_headers.split():
            headers.insert(1, column.name)
        if is_standards:
            headers += column.standards_headers.split()
        for rank, header in enumerate(headers):
            known.setdefault(_key(header), (column.name, rank))
    return known
