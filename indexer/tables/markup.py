"""The "Excel files" that web systems write: an HTML table, or Excel 2003's XML."""

import re
from collections.abc import Iterator

from lxml import etree

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits
from qilue.indexer.marc.charsets.detect import Decoder
from qilue.indexer.message import Message
from qilue.indexer.tables.row import Row, clean_cell, endless_row

_MAX_COLUMNS = 16_384
_SPACE = re.compile(r"[ \t\r\n]+")
_UNSEEN = ("script", "style", "comment")


class _Collector:
    """A parser target, so that no tree is built. Finished rows wait in `done`."""

    def __init__(self) -> None:
        self.done: list[Row] = []
        # Excel 2003 says that a sheet is hidden only after its rows, so they are held until then.
        self._held: list[Row] | None = None
        self._visibility: list[str] = []
        self._is_in_visibility = False
        self._merges: list[range] = []
        self._dates: list[int] = []
        self._sheet, self._number, self._size, self._is_unseen = "", 0, 0, False
        self._cells: list[str] = []
        self._text: list[str] | None = None
        self._across = self._down = 1
        # For a column, the text that spans down it and the last row that it reaches.
        self._spans: dict[int, tuple[str, int]] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        def count(name: str, default: int) -> int:
            value = attributes.get(name, "")
            return int(value) if value.isdecimal() and len(value) < 8 else default

        if tag == "worksheet":
            self._sheet, self._number, self._spans = attributes.get("ss:name", ""), 0, {}
            self._held, self._visibility = [], []
        elif tag in ("tr", "row"):
            self._number, self._cells, self._size = count("ss:index", self._number + 1), [], 0
            self._merges, self._dates = [], []
        elif tag in ("td", "th", "cell"):
            self._fill(count("ss:index", 0) - 1)
            self._text = []
            self._across = count("colspan", count("ss:mergeacross", 0) + 1)
            self._down = count("rowspan", count("ss:mergedown", 0) + 1)
        elif tag == "data" and attributes.get("ss:type") == "DateTime":
            self._dates.append(len(self._cells))
        elif tag in ("br", "p", "div") and self._text:
            self._text.append("\n")
        self._is_in_visibility = tag in ("visible", "x:visible")
        self._is_unseen = self._is_unseen or tag in _UNSEEN

    def data(self, text: str) -> None:
        if self._is_in_visibility:
            self._visibility.append(text)
        if self._text is not None and not self._is_unseen:
            self._text.append(_SPACE.sub(" ", text))
            self._size += len(text)
            if self._size > limits.MAX_RECORD_BYTES:
                raise endless_row()

    def end(self, tag: str) -> None:
        if tag in ("td", "th", "cell") and self._text is not None:
            text, self._text = clean_cell("".join(self._text)), None
            if self._down > 1:
                self._spans[len(self._cells)] = (text, self._number + self._down - 1)
            if self._across > 1:
                self._merges.append(range(len(self._cells), len(self._cells) + self._across))
            self._cells.append(text)
            self._fill(len(self._cells) + self._across - 1)
        elif tag in ("tr", "row") and self._cells:
            self._fill(0)
            (self.done if self._held is None else self._held).append(self._row())
            self._cells = []
        elif tag == "worksheet":
            self.close()
        self._is_in_visibility = False
        self._is_unseen = self._is_unseen and tag not in _UNSEEN

    def close(self) -> None:
        is_hidden = "Hidden" in "".join(self._visibility)
        self.done += [row._replace(is_hidden=is_hidden) for row in self._held or ()]
        self._held = None

    def _row(self) -> Row:
        raw = "\t".join(self._cells).encode() + b"\n"
        row = Row(self._number, tuple(self._cells), raw, "html", sheet=self._sheet)
        spans = tuple((at, last) for at, (_, last) in self._spans.items() if last >= self._number)
        return row._replace(merges=tuple(self._merges), dates=tuple(self._dates), spans=spans)

    def _fill(self, width: int) -> None:
        """Pass over skipped columns, and those that a cell above reaches into."""
        if width > _MAX_COLUMNS:
            raise InputError(
                Message(
                    "The table claims more than {limit:,} columns", limit=_MAX_COLUMNS
                ).advising("Check that the file is a table, and save it again as xlsx or CSV.")
            )
        while True:
            text, last = self._spans.get(len(self._cells), ("", -1))
            if last < self._number and len(self._cells) >= width:
                return
            self._cells.append(text if last >= self._number else "")


def rows(chunks: Iterator[bytes], decoder: Decoder) -> Iterator[Row]:
    collector = _Collector()
    parser = etree.HTMLParser(target=collector, encoding="utf-8")  # type: ignore[call-overload]
    encoding, warnings = "utf-8", set[Message]()
    for piece in _pieces(chunks):
        if piece is None:
            parser.close()
        else:
            text, encoding, doubts = decoder.decode(piece)
            warnings.update(doubts)
            parser.feed(text.encode())
        for row in collector.done:
            doubted = tuple(sorted(warnings))
            yield row._replace(encoding=encoding, warnings=doubted)
        if collector.done:
            collector.done.clear()
            warnings.clear()


def _pieces(chunks: Iterator[bytes]) -> Iterator[bytes | None]:
    """Cut after ">", which is never part of a Chinese character. None marks the end."""
    rest = b""
    for chunk in chunks:
        whole, mark, rest = (rest + chunk).rpartition(b">")
        if mark:
            yield whole + mark
        if len(rest) > limits.MAX_RECORD_BYTES:
            raise endless_row()
    yield rest + b"\n"
    yield None
