"""One published file: a ZIP archive with a whole catalogue, or with what has changed in it."""

import json
import os
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress
from qilue.indexer.upkeep.copies import loose_files

# The parts of an archive.
STORE = "store"  # the store itself, or its differences
INDEX = "index"
FILES = "files"

_FORMAT = 1
_LABEL = "label.json"
_CHUNK = 1 << 20
# Besides its own error, zipfile raises any of the others for one altered byte.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, RuntimeError)


class DamagedPackageError(InputError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            Message(
                "{path} is damaged or has not wholly arrived, so nothing was changed. "
                "Copy it again, or on the importing machine run qilue publish with --full.",
                path=path,
            )
        )


@dataclass(frozen=True)
class Label:
    """`state` names what the package leads to, and `base` what its changes start from.

    `taken` is the Unix time up to which it has every change. `removed` lists loose files.
    """

    state: str
    base: str
    taken: int
    members: list[str]
    removed: list[str]
    format: int = _FORMAT


def write(
    path: Path, label: Label, sources: Mapping[str, Path], progress: Progress
) -> dict[str, int]:
    """Returns each member's CRC-32."""
    with path.open("wb") as file:
        with zipfile.ZipFile(
            file, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
        ) as archive:
            archive.writestr(_LABEL, json.dumps(asdict(label)))
            progress.stage(
                Message("Packing"), sum(sources[name].stat().st_size for name in label.members)
            )
            done = 0
            for name in label.members:
                with (
                    sources[name].open("rb") as source,
                    archive.open(name, "w", force_zip64=True) as member,
                ):
                    while chunk := source.read(_CHUNK):
                        done += member.write(chunk)
                        progress.reached(done)
        file.flush()
        os.fsync(file.fileno())
    return {member.filename: member.CRC for member in archive.infolist()}


def _is_member(name: str) -> bool:
    part, _, rest = name.partition("/")
    return name == STORE or (part in (INDEX, FILES) and loose_files.is_loose(rest))


@contextmanager
def _opened(path: Path) -> Iterator[tuple[zipfile.ZipFile, Label]]:
    try:
        with zipfile.ZipFile(path) as archive:
            if any(
                member.header_offset < 0 or member.compress_type != zipfile.ZIP_DEFLATED
                for member in archive.infolist()
            ):
                raise DamagedPackageError(path)  # reading it would fail as a bad disk does
            fields = json.loads(archive.read(_LABEL))
            if fields["format"] > _FORMAT:
                raise InputError(
                    Message(
                        "{path} was made by a later Qilüe. Upgrade Qilüe to fetch it.", path=path
                    )
                )
            label = Label(**fields)
            if not all(
                [*map(_is_member, label.members), *map(loose_files.is_loose, label.removed)]
            ):
                raise DamagedPackageError(path)
            yield archive, label
    except _DAMAGE as error:
        raise DamagedPackageError(path) from error


def label(path: Path) -> Label:
    with _opened(path) as (_, found):
        return found


def unpack(path: Path, target: Path) -> Label:
    """Every member is checked against its CRC-32, and is on the disk when this returns."""
    with _opened(path) as (archive, found):
        for name in found.members:
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            with archive.open(name) as member, (target / name).open("wb") as file:
                shutil.copyfileobj(member, file, _CHUNK)
                file.flush()
                os.fsync(file.fileno())
        return found
