"""Cut text with one field a line into records: .mrk, Aleph sequential and display formats."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO
from itertools import islice
from typing import BinaryIO

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits, line_fields
from qilue.indexer.marc.charsets.detect import Decoder
from qilue.indexer.marc.line_fields import ALEPH, LEADER_TAGS, MRK, field_line
from qilue.indexer.marc.record import Item, Parsed, ReadOptions, Rejected, Remark
from qilue.indexer.marc.streams import peek, record_at_line, split, too_long
from qilue.indexer.message import Message, of_error

_LINE_START = re.compile(rb"(?<=\n)(?=.)|(?<=\r)(?=[^\r\n]|\r{1,9}[^\r\n])", re.S)
_LINE_END = re.compile(r"\r\n|[\r\n]")
_SEPARATOR = re.compile(r"(?:[*=_-]{3,}|[\x1d\x0c]|```\w*)\s*")
_LEADER_VALUE = re.compile(r"[\d?*^#_ -]{5}[A-Za-z]{3}[ -~]{2}[2 ^#-]{2}")
_FILLER = " \t\r\n\0\x1a\ufeff\u3000\xa0"


@dataclass(slots=True)
class _Block:
    line: int = 0
    lines: list[bytes] = field(default_factory=list)
    size: int = 0
    tags: set[str] = field(default_factory=set)
    first: str = ""
    last: str = ""
    key: str = ""


def is_lines(head: bytes) -> bool:
    texts = [_glimpse(piece.data) for piece in islice(split(BytesIO(head), _LINE_START), 200)]
    texts = [text for text in texts if text and not _SEPARATOR.fullmatch(text)]
    tags = [_tag(text)[0] for text in texts]
    if any(t in LEADER_TAGS and _LEADER_VALUE.search(x) for t, x in zip(tags, texts, strict=True)):
        return sum(map(bool, tags)) >= max(2, len(texts) / 4)
    # A list whose rows are numbered 001, 002… has tags but no subfields.
    marked = sum(
        bool(MRK.match(text) or ALEPH.match(text) or ((line := field_line(text)) and line.mark))
        for text in texts
    )
    titled = any(re.match(r"(?:245 [01]\d|200 [01][ #]) \S", text) for text in texts)
    return (marked > 0 or titled) and sum(map(bool, tags)) >= len(texts) / 3


def read(stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    head, stream = peek(stream)
    decoder = Decoder(options.encoding)
    decoder.prime(head)
    number = 0
    for block in _blocks(stream, _is_double_spaced(head)):
        raw = b"".join(block.lines)
        if not block.tags and block.size <= limits.MAX_RECORD_BYTES and not _has_subfields(raw):
            yield Remark(
                Message("text that is not a record was skipped"),
                Message("line {line}", line=block.line),
            )
            continue
        number += 1
        position = record_at_line(number, block.line)
        try:
            if block.size > limits.MAX_RECORD_BYTES:
                raise InputError(too_long())
            text, encoding, warnings = decoder.decode(raw.removeprefix(codecs.BOM_UTF8))
            lines = [line.rstrip("\0\x1a\x1d\x1e") for line in _LINE_END.split(text)]
            lines = [line for line in lines if line.strip(_FILLER)] or [""]
            marc, repairs = line_fields.parse(lines)
        except InputError as error:
            yield Rejected(raw, position, of_error(error))
        else:
            form = "mrk" if MRK.match(lines[0]) else "aleph" if block.key else "lines"
            yield Parsed(marc, raw, form, encoding, position, warnings + repairs)


def _blocks(stream: BinaryIO, double_spaced: bool) -> Iterator[_Block]:
    block, empty = _Block(), 0
    for number, piece in enumerate(split(stream, _LINE_START), 1):
        text = _glimpse(piece.data)
        if not text or _SEPARATOR.fullmatch(text):
            empty += 2 if text else 1
            continue
        tag, key = _tag(text)
        if piece.data.startswith(b"     ") and block.lines and not _indented(block):
            tag = ""
        if block.lines and (empty > double_spaced or _starts_record(block, tag, key)):
            yield block
            block = _Block()
        empty = 0
        block.line = block.line or number
        if block.size <= limits.MAX_RECORD_BYTES:
            block.lines.append(piece.data)
        block.size += len(piece.data) + (0 if piece.whole else limits.MAX_RECORD_BYTES)
        if tag:
            block.tags.add(tag)
            block.first, block.last, block.key = block.first or tag, tag, key
    if block.lines:
        yield block


def _indented(block: _Block) -> bool:
    return block.lines[0].startswith(b"   ")


def _starts_record(block: _Block, tag: str, key: str) -> bool:
    if not tag or not block.tags:
        return bool(tag)
    if key and block.key:
        return key != block.key
    if tag in LEADER_TAGS:
        return not block.tags <= {"FMT", "SYS", "001"}
    if tag == "FMT":
        return tag in block.tags
    # With no separator and no leader, the tags start again.
    if block.tags & LEADER_TAGS:
        return False
    return tag == block.first and (tag == "001" or tag <= "200" < block.last)


def _glimpse(line: bytes) -> str:
    """Enough of a line to tell its tag, before the record's encoding is known."""
    start = line[:80].removeprefix(codecs.BOM_UTF8)
    if start.isascii():
        return start.decode().lstrip(_FILLER).rstrip("\r\n\0\x1a")
    readings = [start.decode(name, "replace") for name in ("utf-8", "gb18030", "cp950")]
    readings = [text.lstrip(_FILLER).rstrip("\r\n") for text in readings]
    return next((t for t in readings if (parts := field_line(t)) and parts.mark), None) or next(
        (text for text in readings if not text or field_line(text)), readings[0]
    )


def _tag(text: str) -> tuple[str, str]:
    """The line's tag, and the record's number if the line carries it."""
    if match := MRK.match(text):
        return match[1], ""
    if match := ALEPH.match(text):
        return match[2], match[1]
    line = field_line(text)
    return line.tag if line else "", ""


def _has_subfields(raw: bytes) -> bool:
    return any(
        re.search(f"(?:{line_fields.MARK})a", raw.decode(name, "replace"))
        for name in ("utf-8", "gb18030")
    )


def _is_double_spaced(head: bytes) -> bool:
    """Copying from a web page often leaves an empty line after every field."""
    lines = [_glimpse(piece.data) for piece in islice(split(BytesIO(head), _LINE_START), 60)]
    filled = [at for at, text in enumerate(lines) if text]
    adjacent = sum(at + 1 in filled for at in filled)
    tags = {_tag(lines[at])[0] for at in filled}
    return len(tags) > 1 and 4 * adjacent < len(filled)
