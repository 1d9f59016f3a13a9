"""MHTML, which Excel calls a single file web page: an HTML page for each sheet, sent as mail."""

import codecs
import html
import re
from collections.abc import Iterator
from email.errors import CloseBoundaryNotFoundDefect
from email.feedparser import BytesFeedParser
from email.message import Message as Part
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message

# The parser holds the whole file.
_LARGEST = 256_000_000
_START = re.compile(rb"\s*(?:(?:[\w-]+:|[ \t])[^\n]*\n){0,30}?MIME-Version:", re.IGNORECASE)
_SHEET = re.compile(r"<x:ExcelWorksheet>(.{0,5000}?)</x:ExcelWorksheet>", re.IGNORECASE | re.DOTALL)
_NAME = re.compile(r"<x:Name>([^<]*)", re.IGNORECASE)
_SOURCE = re.compile(r"""HRef=["']?([^"'>]*)""", re.IGNORECASE)
_HIDDEN = re.compile(r"<x:Visible>\s*Sheet(?:Very)?Hidden", re.IGNORECASE)
_TABS = "tabstrip.htm"


class Page(NamedTuple):
    file: str
    content: bytes


def is_archive(head: bytes) -> bool:
    return bool(_START.match(head.removeprefix(codecs.BOM_UTF8)[:4000]))


def pages(chunks: Iterator[bytes]) -> list[Page]:
    parser, size = BytesFeedParser(), 0
    try:
        for chunk in chunks:
            parser.feed(chunk if size else chunk.removeprefix(codecs.BOM_UTF8).lstrip())
            if (size := size + len(chunk)) > _LARGEST:
                raise InputError(
                    Message(
                        "The web page is over {limit:,} bytes; save it as xlsx or CSV",
                        limit=_LARGEST,
                    )
                )
        message = parser.close()
        parts = [part for part in message.walk() if part.get_content_type() == "text/html"]
    except RecursionError:
        raise InputError(
            Message("The web page's parts are nested too deep; save it as xlsx")
        ) from None
    found = [Page(_file(str(part.get("Content-Location", ""))), _content(part)) for part in parts]
    is_open = any(isinstance(each, CloseBoundaryNotFoundDefect) for each in message.defects)
    if is_open and not (found and b"</html>" in found[-1].content[-200:].lower()):
        raise InputError(Message("The web page is cut off; save it again"))
    return [page for page in found if page.file != _TABS]


def sheets(index: str) -> dict[str, tuple[str, bool]]:
    """From the first page: each page's file, its sheet's name, and whether that is hidden."""
    found = {}
    for about in _SHEET.findall(index):
        if (name := _NAME.search(about)) and (source := _SOURCE.search(about)):
            found[_file(source[1])] = (html.unescape(name[1]).strip(), bool(_HIDDEN.search(about)))
    return found


def _file(location: str) -> str:
    return re.split(r"[/\\:]", location.strip())[-1]


def _content(part: Part) -> bytes:
    content = part.get_payload(decode=True)
    return content if isinstance(content, bytes) else b""
