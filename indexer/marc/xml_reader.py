"""Find the MARC records in XML of any envelope.

The file is cut at record tags before anything is parsed, so damage stays within one record.
"""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from itertools import accumulate, chain, pairwise
from typing import BinaryIO

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits, marcxml
from qilue.indexer.marc.charsets.detect import Decoded, Decoder
from qilue.indexer.marc.record import Item, Parsed, ReadOptions, Rejected, Remark
from qilue.indexer.marc.streams import Piece, peek, record_at_line, split, too_long
from qilue.indexer.message import NOTHING, Message, of_error

FORM = "marcxml"

_PREFIX = rb"(?:[\w.-]{1,60}:)?"
_NAMES = _PREFIX + rb"(?:leader|(?:control|data|fix|var)field)(?:\s|/?>|&gt;)"
_FIELD = re.compile(b"<" + _NAMES, re.I)
_PACKED_FIELD = re.compile(b"&lt;" + _NAMES, re.I)
_RECORD = re.compile(b"<" + _PREFIX + rb"(?:record|oai_marc)[\s>]", re.I)
_START_TAG = re.compile(rb"<(" + _PREFIX + rb"([\w.-]{1,60}))(?:\s[^<>]*)?(?<!/)>")
_TAG = re.compile(rb"<(/?)[A-Za-z_][^<>]*(?<!/)>")
_DELETED = re.compile(rb"<" + _PREFIX + rb"""header\s[^<>]*status=["']deleted""")
_EMPTY = re.compile(rb"noRecordsMatch|numberOfRecords>0<|MARC21/slim|marcxchange")
_DECLARED = re.compile(rb"""<\?xml[^<>]*encoding\s*=\s*["']([\w.-]+)""")
_ESCAPE = re.compile(rb"&(lt|gt|quot|apos|amp|#\d\d);")
_ESCAPES = {b"lt": b"<", b"gt": b">", b"quot": b'"', b"apos": b"'", b"amp": b"&"}
_CHINESE = {"gb18030", "big5", "cp950", "big5hkscs"}
_WIDER = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}


def is_xml(head: bytes) -> bool:
    """Whether this is XML with MARC in it, or a reply or collection that has no records."""
    if not head.removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n\0").startswith(b"<"):
        return False
    if _FIELD.search(head) or _DELETED.search(head):
        return True
    if _RECORD.search(head):
        return bool(_PACKED_FIELD.search(head))
    return b"<html" not in head.lower() and bool(_EMPTY.search(head))


def read(stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    """Raises InputError if the file declares entities or its envelope is nested too deep."""
    head, stream = peek(stream)
    decoder = Decoder(options.encoding)
    decoder.prime(head)
    declared = None if options.encoding else _declared(head)
    number = deleted = 0
    for piece, cause in _records(stream, _boundary(head), unpack=True):
        if not cause and not _FIELD.search(piece.data):
            deleted += 1
            continue
        number += 1
        position = record_at_line(number, piece.line)
        try:
            if cause:
                raise InputError(cause)
            text, encoding, warnings = _decode(piece.data, decoder, declared)
            marc, repairs = marcxml.parse(text)
        except InputError as error:
            yield Rejected(piece.data, position, of_error(error))
        else:
            yield Parsed(marc, piece.data, FORM, encoding, position, warnings + repairs)
    if deleted:
        yield Remark(
            Message(
                "OAI-PMH headers marked deleted have no record and were skipped: {count}",
                count=deleted,
            )
        )


def _boundary(head: bytes) -> re.Pattern[bytes]:
    """The tags around a record: the usual ones, or else whatever holds the first field."""
    names = rb"record|oai_marc"
    first = _FIELD.search(head)
    if first and not _RECORD.search(head, 0, first.start()):
        for _, name in _START_TAG.findall(head, 0, first.start())[-1:]:
            names += b"|" + re.escape(name)
    return re.compile(rb"</?" + _PREFIX + rb"(?:" + names + rb")(?=[\s>/])", re.I)


def _records(
    stream: BinaryIO, boundary: re.Pattern[bytes], unpack: bool
) -> Iterator[tuple[Piece, Message]]:
    """Each record or deleted header, with the cause if it is already known to be bad."""
    pieces = _outside_comments(split(stream, boundary))
    for piece, following in pairwise(chain(pieces, [Piece(0, b"")])):
        data = piece.data
        opens = bool(boundary.match(data)) and data[1:2] != b"/"
        closed = following.data.startswith(b"</")
        if not piece.whole:
            yield piece, too_long()
        elif not opens and b"<!ENTITY" in data:
            raise InputError(
                Message("the XML declares entities, which are never loaded; remove its DTD")
            )
        elif _FIELD.search(data if opens else _uncommented(data)):
            if not opens:
                yield piece, Message("the record's start tag is missing or damaged")
            elif not closed:
                yield piece, Message("the record is cut off: it has no end tag")
            else:
                end = following.data[: following.data.find(b">") + 1]
                yield piece._replace(data=data + end), NOTHING
        elif unpack and _PACKED_FIELD.search(data):
            packed = _ESCAPE.sub(_unescape, data.partition(b">")[2])
            for inner, cause in _records(BytesIO(packed), boundary, unpack=False):
                yield inner._replace(line=piece.line), cause
        elif _depth(data) > limits.MAX_NESTING:
            raise marcxml.too_deep()
        elif _DELETED.search(data):
            yield piece, NOTHING
        elif opens and not following.data and not re.match(rb"[^>]*/>", data):
            yield piece, Message("the record is cut off before its fields")
        elif opens and closed:
            yield piece, Message("the record has no MARC fields")


def _outside_comments(pieces: Iterator[Piece]) -> Iterator[Piece]:
    """Rejoin what was cut at a tag inside a comment, or inside a field's CDATA."""
    held: list[Piece] = []
    size, end = 0, b""
    for piece in pieces:
        if held:
            held.append(piece)
            size += len(piece.data)
            if end not in piece.data:
                if size > limits.MAX_RECORD_BYTES:
                    yield from held
                    held = []
                continue
            if end := _awaited(piece.data.partition(end)[2]):
                continue
            data = b"".join(part.data for part in held)
            yield Piece(held[0].line, data, size <= limits.MAX_RECORD_BYTES)
            held = []
        elif end := _awaited(piece.data):
            held, size = [piece], len(piece.data)
        else:
            yield piece
    yield from held


def _awaited(data: bytes) -> bytes:
    if data.rfind(b"<!--") > data.rfind(b"-->"):
        return b"-->"
    start = data.rfind(b"<![CDATA[")
    return b"]]>" if start > data.rfind(b"]]>") and _FIELD.search(data, 0, start) else b""


def _uncommented(data: bytes) -> bytes:
    first, *rest = data.split(b"<!--")
    return first + b"".join(part.split(b"-->", 1)[-1] for part in rest)


def _unescape(match: re.Match[bytes]) -> bytes:
    return _ESCAPES.get(match[1]) or bytes([int(match[1][1:])])


def _depth(data: bytes) -> int:
    return max(accumulate(-1 if slash else 1 for slash in _TAG.findall(data)), default=0)


def _declared(head: bytes) -> str | None:
    """The declared encoding, if it is one that detection might not arrive at."""
    if match := _DECLARED.search(head, 0, 300):
        with suppress(LookupError, UnicodeError):
            name = codecs.lookup(match[1].decode()).name
            if not name.startswith("utf") and b"<a>".decode(name) == "<a>":
                return _WIDER.get(name, name)
    return None


def _decode(data: bytes, decoder: Decoder, declared: str | None) -> Decoded:
    """The bytes decide; the declaration settles what they leave in doubt."""
    if data.isascii() and b"\x1b" not in data:
        # The decoder would take &#x3C; for MARC-8's escape, and expand it into markup.
        return data.decode("ascii"), "utf-8", ()
    fallback: Decoded | None = None
    if declared:
        with suppress(UnicodeError):
            fallback = data.decode(declared), declared, ()
    decoded = decoder.decode(data, declared or "")
    text, encoding, warnings = decoded
    if fallback is None or (encoding == "utf-8" and "\ufffd" not in text):
        return decoded
    if declared in _CHINESE:
        return fallback if warnings else decoded
    # Latin-1 is what programs declare when they do not know.
    return decoded if encoding in _CHINESE and declared == "iso8859-1" else fallback
