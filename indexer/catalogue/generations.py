"""The folders that hold an engine's index: one for each finished write."""

import os
import re
import secrets
import shutil
from pathlib import Path

_GENERATION = re.compile(r"index-(\d+)-[0-9a-f]{8}")


def successor(generation: str) -> str:
    return f"index-{_serial(generation) + 1}-{secrets.token_hex(4)}"


def is_generation(name: str) -> bool:
    return bool(_serial(name))


def _serial(generation: str) -> int:
    found = _GENERATION.fullmatch(generation)
    return int(found[1]) if found else 0


def files(folder: Path) -> list[Path]:
    return [p for p in folder.iterdir() if p.is_file() and not p.name.lower().endswith("lock")]


def link(source: Path, target: Path) -> None:
    """Engines never change a file in place, so a hard link is as good as a copy."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def clone_index(source: Path, target: Path) -> None:
    target.mkdir()
    for path in files(source):
        link(path, target / path.name)


def sync(folder: Path) -> None:
    """The index must be on disk before the commit that names it."""
    if os.name == "posix":
        for path in (*folder.iterdir(), folder, folder.parent):
            descriptor = os.open(path, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def sweep(folder: Path, current: str, *, locked: bool) -> None:
    """Remove other generations. Without the lock, a later one may be another writer's."""
    for path in folder.iterdir():
        serial = _serial(path.name)
        if serial and path.name != current and (locked or serial < _serial(current)):
            shutil.rmtree(path, ignore_errors=True)
