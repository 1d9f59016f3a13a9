"""CSV, TSV and their kin.

The csv module lets one stray quote swallow the rest of a file, and cannot give a row's bytes.
"""

import codecs
import re
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from qilue.indexer.marc import limits
from qilue.indexer.marc.charsets.detect import Decoder
from qilue.indexer.message import Message
from qilue.indexer.tables.row import Row, clean_cell, endless_row

HeaderScore = Callable[[Sequence[str]], int]

# How far down a table its header may be, not counting empty rows.
HEADER_ROWS = 30

_DELIMITERS = "\t,;|，"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_INSIDE_QUOTES = re.compile(r'(?:[^"]++|"")*+')
_OPENING = re.compile(' *=?"')
_PADDING = re.compile(" *")


class _Line(NamedTuple):
    raw: bytes
    text: str = ""
    encoding: str = "utf-8"
    warnings: tuple[Message, ...] = ()


class _Lines:
    """Decoded lines, with a look ahead for cells that run over several."""

    def __init__(self, chunks: Iterator[bytes], decoder: Decoder) -> None:
        self._source = (_decode(raw, decoder) for raw in _split_lines(chunks))
        self._ahead: deque[_Line] = deque()

    def peek(self, distance: int) -> _Line | None:
        self._ahead.extend(islice(self._source, max(distance + 1 - len(self._ahead), 0)))
        return self._ahead[distance] if distance < len(self._ahead) else None

    def take(self, count: int) -> list[_Line]:
        return [self._ahead.popleft() for _ in range(count)]


def rows(chunks: Iterator[bytes], decoder: Decoder, score: HeaderScore | None) -> Iterator[Row]:
    lines = _Lines(chunks, decoder)
    first = lines.peek(0)
    declared = _DECLARED.fullmatch(first.text) if first else None
    if declared:
        lines.take(1)
    sample = [line.text for at in range(200) if (line := lines.peek(at)) and line.text.strip()]
    delimiter, width = _sniff(sample, declared[1] if declared else _DELIMITERS, score)
    form = "tsv" if delimiter == "\t" else "csv"
    number = 0
    while line := lines.peek(0):
        number += 1
        cells, count, is_sound = _cells(lines, line.text, delimiter, width)
        taken = lines.take(count)
        raw = b"".join([each.raw for each in taken])
        warnings = [warning for each in taken for warning in each.warnings]
        if not is_sound and delimiter != "\t":
            warnings.append(
                Message("a quotation mark does not close its cell, and is read as text")
            )
        cleaned = tuple(map(clean_cell, cells))
        unique = tuple(dict.fromkeys(warnings))
        yield Row(number, cleaned, raw, form, line.encoding, "", unique)


def _split_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        # The last line may be unfinished, or a CR whose LF is still to come.
        *whole, rest = (rest + chunk).splitlines(keepends=True) or [b""]
        yield from whole
        if len(rest) > limits.MAX_RECORD_BYTES:
            raise endless_row()
    if rest:
        yield rest


def _decode(raw: bytes, decoder: Decoder) -> _Line:
    return _Line(raw, *decoder.decode(raw.removeprefix(codecs.BOM_UTF8).rstrip(b"\r\n\x1a\0")))


def _sniff(sample: list[str], delimiters: str, score: HeaderScore | None) -> tuple[str, int]:
    """The delimiter that gives the best header, or else the most rows of one width."""

    def merit(delimiter: str) -> tuple[int, int, int]:
        split = [_split_alone(text, delimiter) for text in sample]
        if score and split:
            header = max(split[:HEADER_ROWS], key=score)
            if points := score(header):
                # Under a lone header, commas are punctuation: the tie goes to the tab.
                agreeing = sum(len(cells) == len(header) > 1 for cells in split)
                return points, agreeing, len(header)
        widths = Counter(len(cells) for cells in split if len(cells) > 1)
        agreeing, width = max(((n, width) for width, n in widths.items()), default=(0, 1))
        return 0, agreeing, width

    merits = {delimiter: merit(delimiter) for delimiter in delimiters}
    best = max(merits, key=merits.__getitem__)
    return best, merits[best][2]


def _split_alone(text: str, delimiter: str) -> list[str]:
    return [clean_cell(cell) for cell in _scan(text, delimiter, lambda _: None)[0]]


def _cells(lines: _Lines, text: str, delimiter: str, width: int) -> tuple[list[str], int, bool]:
    """The next row's cells, how many lines it takes, and whether its quotes were in order."""
    if '"' not in text:
        return text.split(delimiter), 1, True
    cells, count, is_sound = _scan(text, delimiter, lines.peek)
    # Lines that are each a whole row are not joined by two stray quotes that happen to pair up.
    is_tab = delimiter == "\t" and width > 1
    if (count > 1 and (is_tab or width > 3)) or (is_tab and len(cells) < width):
        spanned = filter(None, map(lines.peek, range(count)))
        if all(line.text.count(delimiter) == width - 1 for line in spanned):
            return text.split(delimiter), 1, False
    return cells, count, is_sound


def _scan(
    text: str, delimiter: str, peek: Callable[[int], _Line | None]
) -> tuple[list[str], int, bool]:
    cells, at, count, is_sound = [], 0, 1, True
    while at <= len(text):
        opening = _OPENING.match(text, at)
        quoted = opening and _quoted(text, opening.end(), delimiter, peek, count)
        if opening and quoted:
            cell, text, end, count = quoted
        else:
            end = text.find(delimiter, at)
            end = len(text) if end < 0 else end
            cell = text[at:end]
            is_sound = is_sound and not (opening and cell.count('"') % 2)
        cells.append(cell)
        at = end + 1
    return cells, count, is_sound


def _quoted(
    text: str, at: int, delimiter: str, peek: Callable[[int], _Line | None], count: int
) -> tuple[str, str, int, int] | None:
    """A well-quoted cell, the line and place where it ends, and the lines used so far."""
    parts: list[str] = []
    size = 0
    while (end := _skip(_INSIDE_QUOTES, text, at)) == len(text):
        parts.append(text[at:])
        line = peek(count)
        size += len(text) + 100  # empty lines cost memory too
        if not line or size > limits.MAX_RECORD_BYTES:
            return None
        text, at, count = line.text, 0, count + 1
    parts.append(text[at:end])
    end = _skip(_PADDING, text, end + 1)
    if text[end : end + 1] not in ("", delimiter):
        return None
    return "\n".join(parts).replace('""', '"'), text, end, count


def _skip(pattern: re.Pattern[str], text: str, at: int) -> int:
    match = pattern.match(text, at)
    return match.end() if match else at
