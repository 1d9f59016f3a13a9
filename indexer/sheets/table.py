"""The rows under one header, sorted into titles, furniture and faults."""

from collections.abc import Iterator, Sequence
from functools import cache

from qilue.indexer.marc.record import Item, Rejected, Remark
from qilue.indexer.message import ITEMS, NOTHING, Message, joined
from qilue.indexer.sheets import blocks, header
from qilue.indexer.sheets.ditto import Dittos
from qilue.indexer.sheets.formats import format_of
from qilue.indexer.sheets.furniture import Furniture
from qilue.indexer.sheets.header import Layout, Mapped
from qilue.indexer.sheets.titles import Entry
from qilue.indexer.sheets.values import spare_barcodes, values_of
from qilue.indexer.tables.row import Row, letters, sheet_position

_QUOTED = 60


def skipped(row: Row, kind: Message) -> Remark:
    text = " ".join(" ".join(row.cells).split())
    text = text if len(text) <= _QUOTED else f"{text[:_QUOTED]}…"
    return Remark(Message("skipped as {kind}: {text!r}", kind=kind, text=text), row.position)


@cache
def _headless(column: int) -> Message:
    return Message("{column} (no header)", column=letters(column))


def _only(cells: tuple[str, ...], columns: frozenset[int]) -> tuple[str, ...]:
    return tuple(cell if at in columns else "" for at, cell in enumerate(cells))


def _merged_count(row: Row, layout: Layout) -> str:
    found = (span for span in row.spans if (span[0], "copies") in layout.columns)
    return next((f"{row.sheet}!{letters(column)}{last}" for column, last in found), "")


class _Block:
    """One of the tables that stand side by side, or the only one."""

    def __init__(self, layout: Layout, has_details: bool) -> None:
        self.layout = layout
        self.used = {at for at, _ in layout.columns}
        self.dittos = Dittos(layout)
        self.furniture = Furniture(layout, has_details)


class Table:
    """`sample` is some of its rows. `unread` collects the headers of columns that are not read."""

    def __init__(
        self, headers: tuple[str, ...], mapped: Mapped, format: str, sample: Sequence[Row]
    ) -> None:
        self.layout = header.layout(headers, mapped)
        self.unread: dict[str, None] = {}
        self._format = format
        self._columns = blocks.side_by_side(headers, mapped)
        layouts = [header.layout(_only(headers, each), mapped) for each in self._columns]
        widest = max((sum(map(bool, row.cells)) for row in sample), default=0)
        has_details = widest > max(len(layouts), 1)
        self._blocks = [_Block(each, has_details) for each in layouts or [self.layout]]
        self._first: Row | None = None

    def read(self, row: Row) -> Iterator[Entry | Item]:
        self._first = self._first or row
        width = len(self.layout.headers)
        row = row._replace(cells=row.cells + ("",) * (width - len(row.cells)))
        if not self._columns:
            yield from self._read(row, self._blocks[0])
            return
        found: list[Entry | Item] = []
        for columns, block in zip(self._columns, self._blocks, strict=True):
            cells = _only(row.cells[:width], columns)
            shared = frozenset.intersection(*self._columns)
            if block is self._blocks[0] or any(_only(cells, columns - shared)):
                found += self._read(row._replace(cells=cells + row.cells[width:]), block)
        # A total or a signature runs on under the tables to its right.
        is_furniture = any(isinstance(each, Remark) for each in found) and not any(
            isinstance(each, Entry) for each in found
        )
        for at, each in enumerate(found):
            if not (isinstance(each, Rejected) and (is_furniture or each in found[:at])):
                yield each

    def remarks(self) -> Iterator[Remark]:
        """How the rows so far were read, where that took a guess."""
        if not self._first:
            return
        if self._columns:
            cause = Message(
                "the columns are read as {count} tables side by side", count=len(self._columns)
            )
            yield Remark(cause, Message("from {row}", row=self._first.position))
        if marks := [address for block in self._blocks for address in block.dittos.found]:
            cells = joined(ITEMS, marks[:5])
            if marks[5:]:
                cells = Message("{cells} and {count:,} more", cells=cells, count=len(marks) - 5)
            cause = Message("ditto marks are read as the cell above: {cells}", cells=cells)
            yield Remark(cause, sheet_position(self._first.sheet) if self._first.sheet else NOTHING)

    def _read(self, row: Row, block: _Block) -> Iterator[Entry | Item]:
        layout, width = block.layout, len(block.layout.headers)
        row = block.dittos.filled(row)
        values, warnings = values_of(row, layout)
        if kind := block.furniture.kind(row, values):
            yield skipped(row, kind)
            yield from (Remark(warning, row.position) for warning in row.warnings)
            return
        if row.form in ("csv", "tsv") and any(row.cells[width:]):
            block.dittos.follow(None)
            cause = Message(
                "the row has {count} cells but the header has {width}; put quotation marks "
                "around a cell that holds the delimiter",
                count=len(row.cells),
                width=width,
            )
            yield Rejected(row.raw, row.position, cause)
            return
        unread = [at for at, cell in enumerate(row.cells) if cell and at not in block.used]
        for at in unread + spare_barcodes(row, layout):
            name = " ".join(layout.headers[at].split()) if at < width else ""
            self.unread[name or _headless(at)] = None
        if values["title"]:
            block.dittos.follow(row)
            warnings += block.furniture.doubts(values)
            format = format_of(values, layout, self._format)
            yield Entry(row, values, warnings, format, count_cell=_merged_count(row, layout))
        elif unread or warnings or any(values.values()):
            block.dittos.follow(row)
            address = row.address(layout.title or 0)
            cause = Message("the row has no title: cell {cell} is empty", cell=address)
            yield Rejected(row.raw, row.position, cause)
