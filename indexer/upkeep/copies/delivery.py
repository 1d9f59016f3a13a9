"""Turning a series of packages into the state that a folder serves, with one commit."""

import shutil
import sqlite3
from contextlib import suppress
from pathlib import Path

from qilue.indexer import disks
from qilue.indexer.catalogue import generations, integrity, provenance
from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress
from qilue.indexer.store import database, differences
from qilue.indexer.upkeep.copies import package, receipt
from qilue.indexer.upkeep.copies.package import FILES, INDEX, STORE, DamagedPackageError
from qilue.indexer.upkeep.copies.receipt import Receipt


class MisfitError(CatalogueError):
    """The changes do not start from what the folder holds."""


class Delivery:
    """Nothing in `folder` is touched until every package has been unpacked and found whole."""

    def __init__(self, folder: Path, scratch: Path, held: Receipt, progress: Progress) -> None:
        self._folder, self._scratch, self._progress = folder, scratch, progress
        self._held = held
        self._state, self._taken, self._files = held.state, held.taken, set(held.files)

    def update(self, changes: list[Path], number: int) -> None:
        with database.open_to_write(self._folder) as db:
            self._lock(db)
            served = database.get_meta(db, "generation")
            self._prepare(db, changes, number, self._folder / served)
            db.commit()
            self._tidy(db)

    def replace(self, full: Path, changes: list[Path], number: int) -> None:
        self._progress.stage(Message("Unpacking"), None)
        self._files = set()
        self._unpack(full)
        (self._scratch / STORE).rename(self._scratch / database.FILE_NAME)
        with database.open_to_write(self._scratch) as new:
            database.begin_writing(new)
            self._prepare(new, changes, number, None)
            new.commit()
            self._progress.stage(Message("Storing"), None)
            with database.open_to_write(self._folder) as db:
                self._lock(db)
                db.rollback()
                new.backup(db)  # one transaction, which readers see as they would an import
                self._tidy(db)

    def _lock(self, db: sqlite3.Connection) -> None:
        if not database.lock(db):
            raise database.busy(self._folder)

    def _unpack(self, path: Path) -> None:
        label = package.unpack(path, self._scratch)
        if label.base not in ("", self._state):
            raise MisfitError(Message("{path} does not follow the package before it.", path=path))
        if not label.base and STORE not in label.members:
            raise DamagedPackageError(path)
        self._state, self._taken = label.state, label.taken
        members = (name.partition("/") for name in label.members)
        self._files.difference_update(label.removed)
        self._files.update(name for part, _, name in members if part == FILES)

    def _prepare(
        self, db: sqlite3.Connection, changes: list[Path], number: int, served: Path | None
    ) -> None:
        self._progress.stage(Message("Applying changes"), len(changes))
        for done, path in enumerate(changes, 1):
            self._unpack(path)
            if (store := self._scratch / STORE).exists():
                differences.apply(db, store)
                store.unlink()
            self._progress.reached(done)
        if others := provenance.differences(db, database.format_of(db, self._folder)):
            raise CatalogueError(
                Message(
                    "The published catalogue {is_outdated}, so nothing was changed. "
                    "Install the same Qilüe and packages here as on the importing machine.",
                    is_outdated=provenance.described(others),
                )
            )
        self._place_index(db, served)
        self._place_files()
        receipt.save(db, self._state, number, self._taken, self._files)

    def _place_index(self, db: sqlite3.Connection, served: Path | None) -> None:
        """Files that the packages lack are those of the served generation."""
        target = self._folder / database.get_meta(db, "generation")
        if not generations.is_generation(target.name) or target.parent != self._folder:
            raise MisfitError(Message("The published store names no index."))
        if not (fresh := self._scratch / INDEX).exists():
            fresh.mkdir()
        checksums = integrity.recorded(db)
        for name in checksums:
            if served and (served / name).exists() and not (fresh / name).exists():
                generations.link(served / name, fresh / name)
        if integrity.Inspector().damaged(fresh, checksums):
            raise MisfitError(Message("The index that the changes build on is damaged."))
        target.mkdir(exist_ok=True)
        for name in integrity.Inspector().damaged(target, checksums):
            (fresh / name).replace(target / name)
        generations.sync(target)

    def _place_files(self) -> None:
        """Before the commit, so that the next fetch finishes this if it is cut short."""
        for name in set(self._held.files) - self._files:
            (self._folder / name).unlink(missing_ok=True)
            with suppress(OSError):
                for parent in Path(name).parents[:-1]:
                    (self._folder / parent).rmdir()
        for name in self._files:
            if (fresh := self._scratch / FILES / name).exists():
                (target := self._folder / name).parent.mkdir(parents=True, exist_ok=True)
                beside = shutil.move(fresh, target.with_name(f".{target.name}.partial"))
                disks.replace(Path(beside), target)

    def _tidy(self, db: sqlite3.Connection) -> None:
        with suppress(OSError, sqlite3.Error):  # the change has been made
            if database.lock(db):
                generations.sweep(self._folder, database.get_meta(db, "generation"), locked=True)
