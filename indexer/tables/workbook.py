"""xlsx, xls and ods workbooks.

Calamine allocates whatever grid a file claims, and aborts its process when it cannot. So it runs
in a child process (workbook_child.py), with memory in proportion to the file.
"""

import json
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits
from qilue.indexer.message import Message, of_error, verbatim
from qilue.indexer.tables.row import Row, clean_cell

_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_XLSX_PARTS = (b"[Content_Types].xml", b"_rels/", b"docProps/", b"xl/", b"customXml/")
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_BASE_MEMORY, _MEMORY_PER_BYTE = 512_000_000, 20
_CHILD = Path(__file__).with_name("workbook_child.py")
_TOO_LARGE = ("Cell limit", "memory allocation", "MemoryError", "capacity overflow")
_LOCKED = Message("The workbook is encrypted; save a copy without the password")


def form_of(head: bytes) -> str:
    """xlsx, xls, ods or nothing. The first member decides: a plain zip may hold a workbook."""
    if head.startswith(_OLE):
        return "xls"
    if not head.startswith(b"PK\x03\x04"):
        return ""
    if head[30:].startswith(_XLSX_PARTS):
        return "xlsx"
    is_ods = head[30:].startswith(b"mimetype") and b"opendocument.spreadsheet" in head[:200]
    return "ods" if is_ods else ""


def rows(chunks: Iterator[bytes], form: str) -> Iterator[Row]:
    with tempfile.TemporaryFile() as file, tempfile.TemporaryFile() as output:
        is_locked = False
        for chunk in chunks:
            file.write(chunk)
            is_locked = is_locked or (form == "xls" and _ENCRYPTED in chunk)
        size = file.tell() if form == "xls" else _expanded_size(file)
        file.flush()
        # The child inherits the descriptor's position, which a buffered seek may not move.
        file.raw.seek(0)
        memory = _BASE_MEMORY + _MEMORY_PER_BYTE * size
        command = [sys.executable, "-P", str(_CHILD), str(memory), str(_allowed(size))]
        done = subprocess.run(command, stdin=file, stdout=output, stderr=subprocess.PIPE)
        if done.returncode:
            raise _failure(done.stderr.decode("utf-8", "replace"), is_locked)
        output.seek(0)
        for line in output:
            sheet, is_hidden, number, cells, across, dates, down = json.loads(line)
            raw = "\t".join(cells).encode() + b"\n"
            row = Row(number, (), raw, form, sheet=sheet, is_hidden=is_hidden)
            if len(raw) > limits.MAX_RECORD_BYTES:
                fault = Message(
                    "the row is longer than the limit of {limit:,} bytes",
                    limit=limits.MAX_RECORD_BYTES,
                )
                yield row._replace(fault=fault)
            else:
                merges = tuple(range(*ends) for ends in across)
                cleaned = tuple(map(clean_cell, cells))
                spans = tuple((column, last) for column, last in down)
                yield row._replace(cells=cleaned, merges=merges, dates=tuple(dates), spans=spans)


def _allowed(size: int) -> int:
    return max(limits.EXPANSION_ALLOWANCE, limits.MAX_EXPANSION * size)


def _expanded_size(file: IO[bytes]) -> int:
    allowed = _allowed(file.tell())
    try:
        with zipfile.ZipFile(file) as archive:
            members = archive.infolist()
            size = sum(member.file_size for member in members)
            if size > allowed or len(members) > limits.MAX_ARCHIVE_MEMBERS:
                raise InputError(
                    Message(
                        "The workbook expands to {size:,} bytes in {parts:,} parts, past the limit "
                        "of {times} times its size; save it as CSV",
                        size=size,
                        parts=len(members),
                        times=limits.MAX_EXPANSION,
                    )
                )
            if any(member.flag_bits & 1 for member in members):
                raise InputError(_LOCKED)
            # The checksums also expose a part that is larger than it says.
            if damaged := archive.testzip():
                raise _damaged(Message("bad checksum in {part}", part=damaged))
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise _damaged(of_error(error)) from None
    return size


def _failure(message: str, is_locked: bool) -> InputError:
    if is_locked or "password" in message.lower():
        return InputError(_LOCKED)
    if any(sign in message for sign in _TOO_LARGE):
        return InputError(
            Message(
                "The workbook claims a grid far larger than its data; delete the stray "
                "cells far below or right of the table, or save it as CSV"
            )
        )
    last_line = message.strip().rpartition("\n")[2][:200]
    return _damaged(verbatim(last_line) or Message("the reader stopped"))


def _damaged(detail: Message) -> InputError:
    return InputError(
        Message(
            "The workbook is damaged, or is not a spreadsheet ({detail}); save it again",
            detail=detail,
        ).advising("If it is a Word document, copy its table into Excel, and save that as xlsx.")
    )
