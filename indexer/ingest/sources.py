"""Paths to streams of bytes: folders, gzip, zip and standard input."""

import gzip
import io
import lzma
import os
import shutil
import stat
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, BinaryIO

from qilue.indexer import disks
from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits
from qilue.indexer.marc.empty_lines import EmptyLines
from qilue.indexer.marc.streams import CHUNK, chunks, joined, peek
from qilue.indexer.message import NOTHING, Message
from qilue.indexer.message import joined as joined_text
from qilue.indexer.store.database import FILE_NAME

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_XLS = b"\xd0\xcf\x11\xe0"
_UNSUPPORTED = {b"Rar!\x1a\x07": "RAR", b"7z\xbc\xaf\x27\x1c": "7z", b"\xfd7zXZ\x00": "xz"}
_OFFICE_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "META-INF/manifest.xml"}
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError, ValueError)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


@dataclass(frozen=True, slots=True)
class Source:
    """One file's content, readable until the next Source is taken.

    `tell` is the progress within `size`. `named` is False for a file found in a folder or among
    several members of an archive. Reading `stream` raises InputError if an archive is damaged.
    """

    name: str
    stream: BinaryIO
    size: int | None
    tell: Callable[[], int]
    named: bool


@dataclass(slots=True)
class _Tally:
    count: int = 0


@dataclass(slots=True)
class _Budget:
    """What one file has cost so far, through all the archives inside it."""

    packed: Callable[[], int]
    expanded: int = 0
    members: int = 0
    lines: EmptyLines = field(default_factory=EmptyLines)

    def spend(self, name: str, size: int) -> None:
        self.expanded += size
        if self.expanded > max(limits.EXPANSION_ALLOWANCE, limits.MAX_EXPANSION * self.packed()):
            raise InputError(
                Message(
                    "{name} expands more than {most} times; if it is genuine, unpack it first",
                    name=name,
                    most=limits.MAX_EXPANSION,
                )
            )


def open_sources(paths: Sequence[Path]) -> Iterator[Source]:
    """Every file in or under the paths, in order. A missing path raises InputError at once."""
    for path in paths:
        if str(path) != "-":
            with _reading(str(path)):
                path.stat()
    return _sources(paths)


def _sources(paths: Sequence[Path]) -> Iterator[Source]:
    for path in paths:
        if str(path) == "-":
            yield from _opened(Message("standard input"), sys.stdin.buffer, None, named=True)
        elif path.is_dir():
            for found in _walk(path):
                yield from _file(found, named=False)
        else:
            yield from _file(path, named=True)


def _walk(root: Path) -> Iterator[Path]:
    seen: set[Path] = set()
    waiting = [root]
    while waiting:
        path = waiting.pop()
        with _reading(str(path)):
            is_file = path.is_file()
            if path.is_dir() and (real := path.resolve()) not in seen:
                seen.add(real)
                # A link to a folder above the root is a loop that would take in its neighbours.
                if real not in root.resolve().parents and not (path / FILE_NAME).exists():
                    children = [child for child in path.iterdir() if not _is_clutter(child.name)]
                    waiting += sorted(children, reverse=True)
        if is_file:
            yield path


def _is_clutter(name: str) -> bool:
    if name in {".", ".."}:
        return False
    return name.startswith((".", "~$")) or name in {"__MACOSX", "Thumbs.db", "desktop.ini"}


def _file(path: Path, named: bool) -> Iterator[Source]:
    name = _legible(os.fsencode(path))
    with _reading(name):
        file = path.open("rb")
    with file:
        status = os.fstat(file.fileno())
        yield from _opened(
            name, file, status.st_size if stat.S_ISREG(status.st_mode) else None, named
        )


def _opened(name: str, file: BinaryIO, size: int | None, named: bool) -> Iterator[Source]:
    tally = _Tally()
    source = Source(name, joined(_counted(name, file, tally)), size, lambda: tally.count, named)
    yield from _unpack(source, _Budget(source.tell), 0, None if size is None else file)


def _unpack(
    source: Source, budget: _Budget, depth: int, file: BinaryIO | None = None
) -> Iterator[Source]:
    """`file` is the same content, where it can be rewound."""
    head, stream = peek(source.stream, 8)
    source = replace(source, stream=stream)
    for magic, kind in _UNSUPPORTED.items():
        if head.startswith(magic):
            raise InputError(
                Message(
                    "{name} is a {kind} archive; unpack it, or use zip or gzip",
                    name=source.name,
                    kind=kind,
                )
            )
    if head.startswith(b"\x1f\x8b\x08"):
        _check_depth(source.name, depth)
        with gzip.GzipFile(fileobj=stream, mode="rb") as packed:
            content = joined(_counted(source.name, packed, _Tally(), budget))
            yield from _unpack(replace(source, stream=content), budget, depth + 1)
    elif head.startswith(_ZIP):
        yield from _zip(source, budget, depth, file)
    elif head.startswith(_XLS):
        yield source
    else:
        yield replace(source, stream=joined(budget.lines.thinned(source.name, chunks(stream))))


def _zip(source: Source, budget: _Budget, depth: int, file: BinaryIO | None) -> Iterator[Source]:
    with ExitStack() as stack:
        with _reading(source.name):
            if file is None:
                # A zip's directory is at its end.
                file = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(source.stream, file)
            size = file.seek(0, io.SEEK_END)
            archive = stack.enter_context(zipfile.ZipFile(file))
        if _OFFICE_PARTS.intersection(archive.namelist()):
            file.seek(0)
            tally = _Tally()
            content = joined(_counted(source.name, file, tally))
            yield Source(source.name, content, size, lambda: tally.count, source.named)
            return
        _check_depth(source.name, depth)
        if depth == 0:
            # The furthest point read: members that overlap cannot count their bytes twice.
            budget.packed = _reach(file)
        members = _members(source.name, archive, budget)
        for name, member in members:
            yield from _member(
                name, archive, member, source.named and len(members) == 1, budget, depth
            )


def _reach(file: BinaryIO) -> Callable[[], int]:
    furthest = _Tally()

    def reach() -> int:
        furthest.count = max(furthest.count, file.tell())
        return furthest.count

    return reach


def _members(
    name: str, archive: zipfile.ZipFile, budget: _Budget
) -> list[tuple[str, zipfile.ZipInfo]]:
    budget.members += len(archive.infolist())
    if budget.members > limits.MAX_ARCHIVE_MEMBERS:
        raise InputError(
            Message(
                "{name} has more than {most:,} members", name=name, most=limits.MAX_ARCHIVE_MEMBERS
            ).advising("Unpack it first, and name the folder.")
        )
    members: list[tuple[str, zipfile.ZipInfo]] = []
    for member in archive.infolist():
        path = member.filename
        if not member.flag_bits & _UTF8_NAME:
            with suppress(UnicodeError):
                path = _legible(member.orig_filename.encode("cp437"))
        path = path.replace("\\", "/")
        if not path.endswith("/") and not any(map(_is_clutter, path.split("/"))):
            members.append((joined_text(NOTHING, (name, "/", path)), member))
    if not members:
        raise InputError(
            Message("{name} is an archive with no files in it", name=name).advising(
                "Pack the files again, or name them without an archive."
            )
        )
    return sorted(members, key=lambda member: member[0])


def _member(
    name: str,
    archive: zipfile.ZipFile,
    member: zipfile.ZipInfo,
    named: bool,
    budget: _Budget,
    depth: int,
) -> Iterator[Source]:
    if member.flag_bits & _ENCRYPTED:
        raise InputError(
            Message("{name} is encrypted; unpack it with its password first", name=name)
        )
    # zipfile expands other methods without a bound on memory.
    if member.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError(
            Message(
                "{name} is compressed by a method other than Deflate; unpack it first", name=name
            )
        )
    with _reading(name):
        packed = archive.open(member)
    with packed:
        tally = _Tally()
        content = joined(_counted(name, packed, tally, budget))
        source = Source(name, content, member.file_size, lambda: tally.count, named)
        yield from _unpack(source, budget, depth + 1)


def _counted(
    name: str, file: IO[bytes] | gzip.GzipFile, tally: _Tally, budget: _Budget | None = None
) -> Iterator[bytes]:
    while True:
        with _reading(name):
            chunk = file.read(CHUNK)
        if not chunk:
            return
        tally.count += len(chunk)
        if budget:
            budget.spend(name, len(chunk))
        yield chunk


def _check_depth(name: str, depth: int) -> None:
    if depth >= limits.MAX_ARCHIVE_DEPTH:
        raise InputError(
            Message(
                "{name} has archives nested more than {most} deep",
                name=name,
                most=limits.MAX_ARCHIVE_DEPTH,
            ).advising("Unpack it first, and name the folder.")
        )


def _legible(name: bytes) -> str:
    """Chinese Windows writes file names in GBK."""
    try:
        return name.decode("utf-8")
    except UnicodeDecodeError:
        return name.decode("gb18030", "replace")


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(
            Message("{name}: no such file or folder", name=name).advising(
                "Check how the path is spelt, and put it in double quotes if it has spaces."
            )
        ) from None
    except (*_DAMAGE, NotImplementedError) as error:
        raise InputError(
            Message(
                "{name} is a damaged or incomplete archive ({cause})", name=name, cause=error
            ).advising("Copy or download the archive again.")
        ) from None
    except OSError as error:
        raise InputError(
            Message("Cannot read {name}: {cause}", name=name, cause=disks.why_unreadable(error))
        ) from None
