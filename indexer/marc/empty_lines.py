"""Runs of empty lines. They pack a thousand to the byte, and cost a reader as much as full ones."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits
from qilue.indexer.message import Message

# A row of nothing but delimiters is empty too, and NUL is half of each of these in UTF-16.
_PADDING = b" \t\x0b\x0c\0\x1a,;|"
_BLANK = _PADDING + b"\r\n"
# Good enough to count by, but not to drop by: quotation marks, and the bytes of wide spaces,
# wide commas and byte-order marks in UTF-8 and GBK.
_NEARLY_PADDING = _PADDING + b'"' + "\u3000\xa0，\ufeff".encode() + "\u3000，".encode("gbk")


@dataclass(slots=True)
class EmptyLines:
    """The count for one file, through all the archives inside it."""

    empty: int = 0
    size: int = 0
    filled: int = 0

    def thinned(self, name: str, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """Without the middle of long runs. Raises InputError if what is left is mostly empty."""
        for chunk in _without_runs(chunks):
            self._count(chunk)
            is_many = self.empty > limits.MAX_EMPTY_LINES or self.size > limits.MAX_EMPTY_BYTES
            if is_many and self.empty > limits.EMPTY_LINES_PER_LINE * self.filled:
                raise InputError(
                    Message(
                        "{name} is almost all empty lines; if it is genuine, delete them", name=name
                    )
                )
            yield chunk

    def _count(self, chunk: bytes) -> None:
        if lines := max(chunk.count(b"\n"), chunk.count(b"\r")):
            filled = min(len(chunk.translate(None, _NEARLY_PADDING).split()), lines)
            self.filled += filled
            self.empty += lines - filled
            self.size += len(chunk) * (lines - filled) // lines


def _without_runs(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """A run keeps its first chunk and its last, which hold the ends of the lines around it."""
    in_run, last = False, b""
    for chunk in chunks:
        is_blank = chunk[0] in _BLANK and not chunk.translate(None, _BLANK)
        if is_blank and in_run:
            last = chunk
            continue
        if last:
            yield last
        in_run, last = is_blank, b""
        yield chunk
