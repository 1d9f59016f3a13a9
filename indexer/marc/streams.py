"""Look ahead in, and cut up, streams that cannot be rewound."""

import io
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from qilue.indexer.marc import limits
from qilue.indexer.message import Message

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

CHUNK = 1 << 16


class Piece(NamedTuple):
    """Part of a stream. One that is not `whole` passed the record limit, and lost its end."""

    line: int
    data: bytes
    whole: bool = True


class _Chunks(io.RawIOBase):
    def __init__(self, source: Iterable[bytes]) -> None:
        self._source = filter(None, source)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        if not self._rest:
            self._rest = memoryview(next(self._source, b""))
        target = memoryview(buffer)
        count = min(len(target), len(self._rest))
        target[:count], self._rest = self._rest[:count], self._rest[count:]
        return count


def chunks(stream: BinaryIO) -> Iterator[bytes]:
    return iter(partial(stream.read, CHUNK), b"")


def joined(source: Iterable[bytes]) -> BinaryIO:
    return io.BufferedReader(_Chunks(source), CHUNK)


def peek(stream: BinaryIO, size: int = CHUNK) -> tuple[bytes, BinaryIO]:
    """The first bytes, and a stream that still begins with them."""
    head = b""
    while len(head) < size and (more := stream.read(size - len(head))):
        head += more
    return head, joined(chain([head], chunks(stream)))


def split(stream: BinaryIO, start: re.Pattern[bytes]) -> Iterator[Piece]:
    """The stream cut before each match of `start`, which must be short."""
    overlap = 512
    line, pending, skipping = 1, b"", False
    for chunk in chunks(stream):
        resume, left = max(len(pending) - overlap, 1), 0
        pending += chunk
        for match in start.finditer(pending, resume):
            data, left = pending[left : match.start()], match.start()
            if not skipping:
                yield Piece(line, data, len(data) <= limits.MAX_RECORD_BYTES)
            line, skipping = line + _line_ends(data), False
        pending = pending[left:]
        if len(pending) > overlap + (0 if skipping else limits.MAX_RECORD_BYTES):
            data, pending = pending[:-overlap], pending[-overlap:]
            if not skipping:
                yield Piece(line, data, whole=False)
            line, skipping = line + _line_ends(data), True
    if pending and not skipping:
        yield Piece(line, pending, len(pending) <= limits.MAX_RECORD_BYTES)


def record_at_line(number: int, line: int) -> Message:
    return Message("record {number} at line {line}", number=number, line=line)


def too_long() -> Message:
    return Message(
        "the record is longer than the limit of {limit:,} bytes", limit=limits.MAX_RECORD_BYTES
    )


def _line_ends(data: bytes) -> int:
    return data.count(b"\n") or data.count(b"\r")
