"""Any table to numbered rows of text cells. Nothing here knows what the columns mean."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import BinaryIO

from qilue.indexer.errors import InputError
from qilue.indexer.marc.charsets.detect import Decoder
from qilue.indexer.message import Message
from qilue.indexer.tables import delimited, markup, web_archive, workbook
from qilue.indexer.tables.delimited import HeaderScore
from qilue.indexer.tables.row import Row

HEAD = 65_536

_UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_TAG = re.compile(rb"\s*<[A-Za-z!?]")


def read_table(
    stream: BinaryIO, encoding: str | None = None, score: HeaderScore | None = None
) -> Iterator[Row]:
    """The rows that are not empty, sheet after sheet. The stream need not be seekable.

    `score` says how much a row looks like the expected header, which settles the delimiter.
    """
    head, chunks = _peek(iter(partial(stream.read, HEAD), b""))
    if workbook.form_of(head):
        rows = workbook.rows(chunks, workbook.form_of(head))
    elif web_archive.is_archive(head):
        rows = _archived_rows(web_archive.pages(chunks), encoding)
    else:
        head, chunks, decoder = _text(head, chunks, encoding)
        if is_markup(head):
            rows = markup.rows(chunks, decoder)
        else:
            rows = delimited.rows(chunks, decoder, score)
    return (row for row in rows if row.fault or any(row.cells))


def _text(
    head: bytes, chunks: Iterator[bytes], encoding: str | None
) -> tuple[bytes, Iterator[bytes], Decoder]:
    if head.startswith(_UTF16_MARKS):
        head, chunks = _peek(_from_utf16(chunks))
        encoding = "utf-8"
    decoder = Decoder(encoding)
    # Whole lines only: half a character would count against the right encoding.
    whole = head if len(head) < HEAD else head[: max(map(head.rfind, b"\r\n>")) + 1]
    decoder.prime(whole.removeprefix(codecs.BOM_UTF8))
    return head, chunks, decoder


def _archived_rows(pages: list[web_archive.Page], encoding: str | None) -> Iterator[Row]:
    sheets: dict[str, tuple[str, bool]] = {}
    for number, (file, content) in enumerate(pages):
        pieces = iter(partial(io.BytesIO(content).read, HEAD), b"")
        head, chunks, decoder = _text(*_peek(pieces), encoding)
        if not number:
            sheets = web_archive.sheets(decoder.decode(head)[0])
        name, is_hidden = sheets.get(file, (file or str(number + 1) if pages[1:] else "", False))
        for row in markup.rows(chunks, decoder):
            yield row._replace(sheet=name, is_hidden=is_hidden)


def preview(head: bytes, encoding: str | None, score: HeaderScore | None) -> Iterator[Row]:
    """The rows in the first bytes of a text file, which may end in mid-character."""
    if head.startswith(_UTF16_MARKS):
        head, encoding = head.decode("utf-16", "ignore").encode(), "utf-8"
    if web_archive.is_archive(head) and len(head) >= HEAD:
        return iter(())  # its first page lists the sheets, and has no rows
    return read_table(io.BytesIO(head), encoding, score)


def is_markup(head: bytes) -> bool:
    return bool(_TAG.match(head.removeprefix(codecs.BOM_UTF8)))


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    head = b""
    while len(head) < HEAD and (chunk := next(chunks, None)) is not None:
        head += chunk
    return head, chain([head], chunks)


def _from_utf16(chunks: Iterator[bytes]) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, "utf-16"):
            yield text.encode()
    except UnicodeError:
        raise InputError(
            Message("The UTF-16 text is damaged or cut off; save the table again")
        ) from None
