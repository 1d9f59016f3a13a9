"""Ditto marks, which stand for the cell above."""

import re

from qilue.indexer.message import Message
from qilue.indexer.sheets.columns import COLUMNS, IGNORE
from qilue.indexer.sheets.header import Layout
from qilue.indexer.tables.row import Row

_MARK = re.compile(r"[(（]?同\s*[上前][)）。]?|[〃″々”“\"＂][〃″々”“\"＂ ]*|''|[Dd]itto\.?|DITTO")


def is_mark(cell: str) -> bool:
    return _MARK.fullmatch(cell) is not None


class Dittos:
    """Follows the rows of one table. `found` has the address of each mark that was filled."""

    def __init__(self, layout: Layout) -> None:
        self.found: list[str] = []
        self._title = layout.title
        self._read = [at for at, name in layout.columns if name != IGNORE]
        self._described = [at for at, name in layout.columns if _is_of_title(name)]
        self._call_numbers = [at for at, name in layout.columns if name == "call_number"]
        self._above: tuple[str, ...] = ()

    def follow(self, row: Row | None) -> None:
        """This is the row above the next. None for one whose cells cannot be trusted."""
        self._above = row.cells if row else ()

    def filled(self, row: Row) -> Row:
        """The row must be as wide as its header."""
        marks = [at for at in self._read if row.cells[at] and is_mark(row.cells[at])]
        if not marks:
            return row
        cells, warnings = list(row.cells), list(row.warnings)
        above = self._above or ("",) * len(cells)
        for at in marks:
            if above[at]:
                self.found.append(row.address(at))
            else:
                warnings.append(
                    Message(
                        "cell {cell} holds a ditto mark with nothing above it", cell=row.address(at)
                    )
                )
            # With no title above it, 同上 may be the title.
            if above[at] or at != self._title:
                cells[at] = above[at]
        # Another copy of the title above, whose description the typist did not repeat.
        if self._title in marks and all(cells[at] in ("", above[at]) for at in self._described):
            for at in self._described + self._call_numbers:
                cells[at] = cells[at] or above[at]
        return row._replace(cells=tuple(cells), warnings=tuple(warnings))


def _is_of_title(name: str) -> bool:
    return name not in (IGNORE, "note") and not (name in COLUMNS and COLUMNS[name].of_copy)
