"""Copying a catalogue while it is in use."""

import re
import shutil
import sqlite3
import stat
import time
from contextlib import closing, suppress
from pathlib import Path

from qilue.indexer import disks
from qilue.indexer.catalogue import integrity
from qilue.indexer.catalogue.folder import Folder
from qilue.indexer.errors import CatalogueError, InputError
from qilue.indexer.message import NOTHING, Message
from qilue.indexer.progress import Progress
from qilue.indexer.store import database, datestamps, records
from qilue.indexer.upkeep.copies.loose_files import is_local
from qilue.indexer.writer.upgrade import open_folder

_BACKUP_ATTEMPTS = 3
_SYSTEM_WORDS = re.compile(r"(?<=\] )[^:]+")  # in [Errno 13] Permission denied: 'path'
_WITHOUT_INDEX = Message(
    "The index is damaged or unreadable, so the backup has every record but no index. "
    "On the catalogue, and on the backup before it is served, run: qilue reindex"
)


def _copy_index(db: sqlite3.Connection, folder: Path, target: Path) -> bool:
    """False, and nothing is copied, if it is damaged or this user may not read it."""
    generation = database.get_meta(db, "generation")
    try:
        if integrity.damaged_files(db, folder):
            return False
    except PermissionError:
        return False
    shutil.copytree(folder / generation, target / generation)
    return True


def _make_writable(folder: Path) -> None:
    """The copy of a read-only catalogue must take imports once it is restored."""
    for path in (folder, *folder.rglob("*")):
        with suppress(OSError):
            path.chmod(path.stat().st_mode | stat.S_IWUSR)


def _copy(catalogue: Folder, target: Path) -> tuple[int, bool]:
    """The number of records, and whether the index went with them."""

    def derived(parent: str, names: list[str]) -> list[str]:
        return list(filter(is_local, names)) if Path(parent) == catalogue.folder else []

    taken = int(time.time())  # before the store is read, so what the copy lacks is no earlier
    with catalogue.store() as db:
        # The open transaction holds the store still while both are copied.
        generation = database.get_meta(db, "generation")
        target.mkdir(parents=True)
        has_index = _copy_index(db, catalogue.folder, target)
        if not has_index:
            with catalogue.store() as now:
                if database.get_meta(now, "generation") != generation:
                    raise FileNotFoundError(
                        Message("imports keep replacing the index").advising(
                            "Try again when the imports have ended."
                        )
                    )
        database.copy(db, target)
        with database.open_to_write(target) as copied:
            datestamps.mark_copy(copied, taken)
        shutil.copytree(catalogue.folder, target, ignore=derived, dirs_exist_ok=True)
        return records.count(db), has_index


def _first_failure(error: Exception) -> Exception:
    """copytree lists every file that failed, with its error as text. The first says enough."""
    if not (isinstance(error, shutil.Error) and isinstance(error.args[0], list)):
        return error
    source, _, said = error.args[0][0]
    path = Path(source)
    with suppress(OSError):
        if path.is_fifo() or (path.is_symlink() and not path.exists()):
            return OSError(
                Message("{path} is a pipe or a broken link", path=path).advising(
                    "Move it out of the catalogue folder, and try again."
                )
            )
    failure = OSError(said)
    if words := _SYSTEM_WORDS.search(said):
        failure.strerror = words[0]  # which is the part that can be translated
    return failure


def backup(folder: Path, target: Path, progress: Progress | None = None) -> int:
    """Copy one finished state of the catalogue to a new folder, while it is served or written."""
    target = target.resolve()
    if target.is_relative_to(folder.resolve()):
        raise InputError(
            Message("A backup cannot go inside the catalogue folder.").advising(
                "Name a folder outside it."
            )
        )
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(
            Message("{target} already exists. Name a new or empty folder.", target=target)
        )
    failure: Exception | None = None
    cause = NOTHING
    with closing(open_folder(folder, progress)) as catalogue:
        # An import that ends during the copy sweeps away the index being copied.
        for attempt in range(_BACKUP_ATTEMPTS):
            partial = target.with_name(f".{target.name}.partial-{attempt}")
            shutil.rmtree(partial, ignore_errors=True)
            try:
                try:
                    total, has_index = _copy(catalogue, partial)
                finally:
                    _make_writable(partial)
                if target.exists():
                    target.rmdir()
                partial.rename(target)
                if progress and not has_index:
                    progress.note(_WITHOUT_INDEX)
                return total
            except (OSError, sqlite3.Error) as error:
                failure = _first_failure(error)
                cause = disks.cause(failure, target.parent)
            finally:
                shutil.rmtree(partial, ignore_errors=True)
    message = Message("The backup to {target} failed: {cause}", target=target, cause=cause)
    raise CatalogueError(disks.advised(message)) from failure
