"""A sheet from its first header down, through any headers that repeat or replace it."""

from collections.abc import Iterable, Iterator, Sequence

from qilue.indexer.marc.record import Item, Rejected, Remark
from qilue.indexer.message import Message
from qilue.indexer.sheets import header_rows
from qilue.indexer.sheets.header import Mapped
from qilue.indexer.sheets.header_rows import Cells
from qilue.indexer.sheets.table import Table, skipped
from qilue.indexer.sheets.titles import Entry
from qilue.indexer.tables.row import Row

_FENCE = ("```",)
_REPEATED = Message("a repeated header")


class Body:
    """`above` are the rows before the header, and `sample` some of those after it."""

    def __init__(
        self,
        headers: Cells,
        above: Sequence[Row],
        sample: Sequence[Row],
        mapped: Mapped,
        format: str,
    ) -> None:
        self._mapped, self._format, self._sample = mapped, format, sample
        self._above = [row for row in above if row.cells != _FENCE]
        self._tables: dict[Cells, Table] = {}
        joined = header_rows.joined_above(above[-1].cells, headers, mapped) if above else headers
        self._first = {headers: joined}
        self._use(joined)

    @property
    def unread(self) -> list[str]:
        return [name for table in self._tables.values() for name in table.unread]

    def read(self, rows: Iterable[Row]) -> Iterator[Entry | Item]:
        yield from (skipped(row, Message("text above the header")) for row in self._above)
        # A printed list repeats its heading on every page.
        headings = {row.cells for row in self._above}
        is_in_header = True
        for row in rows:
            headers = self.table.layout.headers
            # A table pasted from a chat or a wiki may still be inside its code fence.
            if row.cells == _FENCE:
                continue
            if row.fault:
                yield Rejected(row.raw, row.position, row.fault)
            elif is_in_header and (
                joined := header_rows.joined_below(headers, row.cells, self._mapped)
            ):
                self._use(joined)
                yield Remark(
                    Message("this row is read as part of the header above it"), row.position
                )
            elif row.cells in self._first or header_rows.is_header(
                row, self.table.layout, self._mapped
            ):
                is_in_header, cells = True, self._first.get(row.cells, row.cells)
                is_repeated = cells in self._tables
                self._use(cells)
                yield skipped(row, _REPEATED if is_repeated else Message("a new table's header"))
            elif row.cells in headings:
                yield skipped(row, _REPEATED)
            else:
                is_in_header = False
                yield from self.table.read(row)
        for table in self._tables.values():
            yield from table.remarks()

    def _use(self, headers: Cells) -> None:
        if headers not in self._tables:
            self._tables[headers] = Table(headers, self._mapped, self._format, self._sample)
        self.table: Table = self._tables[headers]
