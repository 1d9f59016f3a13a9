"""Recognise a file's form by its content, and read it."""

import codecs
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import BinaryIO

from qilue.indexer import sheets
from qilue.indexer.errors import InputError
from qilue.indexer.marc import iso2709, line_reader, marcjson, xml_reader
from qilue.indexer.marc.charsets import utf16
from qilue.indexer.marc.record import Item, Known, Memory, Parsed, ReadOptions, Remark
from qilue.indexer.marc.streams import CHUNK, chunks, joined, peek
from qilue.indexer.message import Message

_Reader = Callable[[BinaryIO, ReadOptions], Iterator[Item]]

_FILLER = b" \t\r\n\0\x1a"
_DIRECTORY = re.compile(rb"(?:[-\w]{3}[\d ]{8}\d){2}\x1e|450[ 0][-\w]{3}\d{9}[\x1e\d]")
_LEADER = re.compile(rb"\d{5}[A-Za-z]{3}[ -~]{2}22\d{5}[ -~]{7}\d{12}")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BINARY = {
    rb"%PDF-": Message("a PDF document"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP": Message("an image"),
    rb"SQLite format 3": Message("an SQLite database"),
    rb"....Standard (?:Jet|ACE) DB": Message("an Access database").advising(
        "Export its table of books as CSV or xlsx, and name that file."
    ),
    rb"\x7fELF|MZ.\x00": Message("a program"),
    rb"BZh\d1AY": Message("a bzip2 archive; unpack it first"),
    rb".{257}ustar[\x00 ]": Message("a tar archive; unpack it first"),
}
_OTHER = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0|\{\\rtf": Message(
        "an office document that is not a spreadsheet"
    ).advising("Copy its table into a spreadsheet, and save that as xlsx or CSV."),
    rb"(?i)(?=<).{0,2000}?<(?:!doctype html|html|body)|<!doctype html|<html": Message(
        "an HTML page"
    ),
    rb"<.*<!ENTITY|<!ENTITY": Message(
        "XML that declares entities, which are never loaded"
    ).advising("Export the records again as ISO 2709, or as MARCXML without a DOCTYPE."),
    rb"<": Message("XML without MARC records"),
    rb"[\[{]": Message("JSON without MARC records"),
    rb"[^\x00-\x08]*\Z": Message("text with neither MARC fields nor known column headers").advising(
        "If it is a list of books, head its column of titles 题名 or title, or name "
        "that column with --column HEADER=title."
    ),
}


class UnknownFormError(InputError):
    """The content is empty, or in no form that can be read."""


def read(stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    """Every record in the stream. Raises UnknownFormError before yielding anything."""
    reader, stream = _opened(stream, options)
    yield from reader(stream, options)


def read_new(stream: BinaryIO, options: ReadOptions, memory: Memory) -> Iterator[Item | Known]:
    """As `read`, but the ISO 2709 records that `memory` knows are not decoded."""
    reader, stream = _opened(stream, options)
    if reader is iso2709.read:
        yield from iso2709.read_new(stream, options, memory)
    else:
        yield from reader(stream, options)


def _opened(stream: BinaryIO, options: ReadOptions) -> tuple[_Reader, BinaryIO]:
    head, stream = peek(stream)
    if kind := _kind(head, _BINARY):
        raise _unreadable(kind)
    encoding = None if head.startswith(_WORKBOOKS) else utf16.detect(head) or _asked(options)
    if encoding is None:
        return _opened_narrow(stream, options)
    return partial(_read_wide, encoding), stream


def _read_wide(encoding: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    options = replace(options, encoding="utf-8")
    reader, stream = _opened_narrow(utf16.as_utf8(stream, encoding), options)
    for item in reader(stream, options):
        yield _as_written(item, encoding)


def _opened_narrow(stream: BinaryIO, options: ReadOptions) -> tuple[_Reader, BinaryIO]:
    head, stream = peek(stream)
    if len(head) == CHUNK and len(head.lstrip(_FILLER)) < CHUNK // 2:
        # Padding hides the form. Positions are then counted from its end.
        rest = (chunk.lstrip(_FILLER) for chunk in chunks(stream))
        head, stream = peek(joined(chain([next(filter(None, rest), b"")], chunks(stream))))
    return _reader(head, options), stream


def _reader(head: bytes, options: ReadOptions) -> _Reader:
    content = head.removeprefix(codecs.BOM_UTF8).lstrip(_FILLER)
    if not content:
        raise UnknownFormError(
            Message("the file is empty").advising(
                "Export the records again, and wait until the export has ended."
            )
        )
    if not head.startswith(_WORKBOOKS):
        if xml_reader.is_xml(head):
            return xml_reader.read
        if marcjson.is_json(head):
            return marcjson.read
        if _LEADER.match(content) or (b"\x1e" in head and _DIRECTORY.search(head)):
            return iso2709.read
        if line_reader.is_lines(head):
            return line_reader.read
    if sheets.is_sheet(head, options):
        return sheets.read
    kind = _kind(content, _OTHER) or Message("binary data in no known form")
    raise _unreadable(kind)


def _unreadable(kind: Message) -> UnknownFormError:
    message = Message("no records can be read: it looks like {kind}", kind=kind)
    if not message.advice:
        message = message.advising(
            "Qilüe reads MARC exports (ISO 2709, MARCXML) and sheets (CSV, xlsx); name such a file."
        )
    return UnknownFormError(message)


def _kind(head: bytes, kinds: dict[bytes, Message]) -> Message | None:
    return next((kind for magic, kind in kinds.items() if re.match(magic, head, re.S)), None)


def _asked(options: ReadOptions) -> str | None:
    """The wide encoding that the user named, for text with too little ASCII to show it."""
    match = re.fullmatch(r"utf[-_]?(16|32)[-_]?([lb]e)?", (options.encoding or "").lower())
    return f"utf-{match[1]}-{match[2] or 'le'}" if match else None


def _as_written(item: Item, encoding: str) -> Item:
    if isinstance(item, Remark):
        return item
    text = item.raw.decode("utf-8", "replace")
    if not isinstance(item, Parsed):
        return replace(item, raw=text.encode(encoding))
    warnings = item.warnings
    if "\ufffd" in text:
        name = encoding[:6].upper()
        warnings += (
            Message("some bytes are not valid {encoding} and are shown as \ufffd", encoding=name),
        )
    return replace(item, raw=text.encode(encoding), encoding=encoding, warnings=warnings)
