"""What a server needs from the folder besides the store and the index: settings, loans, images."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from qilue.indexer.catalogue.generations import is_generation
from qilue.indexer.engines import PENDING
from qilue.indexer.ingest import report
from qilue.indexer.store import database
from qilue.indexer.upkeep.copies import workspace

_REPORTS = (report.CHANGES, report.REJECTED, report.WARNINGS)


def is_local(entry: str) -> bool:
    """Whether a backup makes this entry of the folder in its own way, or does without it."""
    return (
        is_generation(entry)
        or entry.startswith(database.FILE_NAME)
        or entry.endswith(PENDING)
        or entry == workspace.FOLDER
    )


def is_loose(name: str) -> bool:
    """Whether a path, written with slashes, names such a file on every system."""
    parts = name.split("/")
    if PureWindowsPath(name).drive or "\\" in name or {"", ".", ".."}.intersection(parts):
        return False
    return not is_local(parts[0]) and parts[0] not in _REPORTS


def _below(path: Path) -> Iterator[Path]:
    """An entry of the catalogue may be a link. Deeper links are never served, and so stay."""
    if path.is_dir():
        for inner in path.iterdir():
            if not inner.is_symlink():
                yield from _below(inner)
    elif path.is_file():
        yield path


def stamps(folder: Path) -> dict[str, str]:
    """For each file, a text that differs once the file has changed."""
    found = {}
    for entry in folder.iterdir():
        for path in _below(entry) if is_loose(entry.name) else ():
            if is_loose(name := path.relative_to(folder).as_posix()):
                with suppress(FileNotFoundError):
                    status = path.stat()
                    found[name] = f"{status.st_ino} {status.st_size} {status.st_mtime_ns}"
    return found
