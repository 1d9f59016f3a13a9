"""Writing what has changed in a catalogue to a folder, for other machines to fetch."""

import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from qilue.indexer import disks
from qilue.indexer.catalogue import generations, integrity
from qilue.indexer.errors import CatalogueError, DamagedIndexError, InputError
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress
from qilue.indexer.store import database, datestamps, differences
from qilue.indexer.upkeep.copies import loose_files, package, workspace
from qilue.indexer.upkeep.copies.baseline import Baseline, State
from qilue.indexer.upkeep.copies.outbox import Outbox
from qilue.indexer.upkeep.copies.package import FILES, INDEX, STORE, DamagedPackageError, Label
from qilue.indexer.writer.upgrade import open_folder

_ATTEMPTS = 3


@dataclass(frozen=True)
class _Source:
    """One finished state of a catalogue. `paths` and `stamps` go by the names in a package."""

    db: sqlite3.Connection
    taken: int
    index: Path
    paths: dict[str, Path]
    stamps: dict[str, str]


@contextmanager
def _held_still(folder: Path, scratch: Path, progress: Progress) -> Iterator[_Source]:
    """A transaction holds the store, and links hold the index, which an import would sweep away."""
    with closing(open_folder(folder, progress)) as catalogue:
        for attempt in range(_ATTEMPTS):
            now = int(time.time())  # before the store is read, so what it lacks is no earlier
            with catalogue.store() as db:
                index, held = folder / database.get_meta(db, "generation"), scratch / str(attempt)
                with suppress(FileNotFoundError):
                    generations.clone_index(index, held)
                checksums = integrity.recorded(db)
                if all((held / name).exists() for name in checksums):
                    loose = loose_files.stamps(folder)
                    paths = {f"{INDEX}/{name}": held / name for name in checksums}
                    paths |= {f"{FILES}/{name}": folder / name for name in loose}
                    stamps = {f"{INDEX}/{name}": str(crc) for name, crc in checksums.items()}
                    stamps |= {f"{FILES}/{name}": stamp for name, stamp in loose.items()}
                    yield _Source(db, datestamps.known_until(db, now), index, paths, stamps)
                    return
    raise DamagedIndexError(index, Message("a file is missing"))


class _Publication:
    def __init__(self, source: _Source, baseline: Baseline, outbox: Outbox, progress: Progress):
        self._source, self._baseline, self._outbox = source, baseline, outbox
        self._progress = progress
        self._state = baseline.state()

    def _successor(self) -> State:
        number = max(self._outbox.newest, self._state.number) + 1
        return State(secrets.token_hex(8), number, self._source.stamps)

    def _pack(self, kind: str, new: State, old: State, store: Path | None) -> None:
        source = self._source
        members = [name for name, stamp in new.members.items() if old.members.get(name) != stamp]
        gone = (name.partition("/") for name in old.members.keys() - new.members.keys())
        removed = sorted(name for part, _, name in gone if part == FILES)
        stores = {STORE: store} if store else {}
        label = Label(new.name, old.name, source.taken, [*stores, *members], removed)
        target = self._outbox.unfinished(kind)
        for name, crc in package.write(
            target, label, source.paths | stores, self._progress
        ).items():
            if name.startswith(f"{INDEX}/") and str(crc) != new.members[name]:
                cause = Message("the file {name} is altered", name=Path(name).name)
                raise DamagedIndexError(source.index, cause)

    def _can_continue(self) -> bool:
        """Whether the folder's newest package leads to the baseline."""
        if not self._outbox.newest or self._outbox.newest != self._state.number:
            return False
        with suppress(DamagedPackageError, sqlite3.DatabaseError):
            if package.label(self._outbox.last).state == self._state.name:
                return differences.have_same_tables(self._source.db, self._baseline.folder)
        return False

    def _changes(self, scratch: Path) -> list[Path]:
        db, store = self._source.db, None
        if not differences.look_alike(db, self._baseline.folder):
            self._progress.stage(Message("Comparing"), None)
            differences.write(db, self._baseline.folder, store := scratch / STORE)
        elif self._source.stamps == self._state.members:
            return []
        new = self._successor()
        self._pack("changes", new, self._state, store)
        if store:
            self._baseline.update_store(store)
        return [self._finish("changes", new)]

    def _full_copy(self, state: State) -> Path:
        self._pack("full", state, State(), self._baseline.store)
        return self._finish("full", state)

    def _finish(self, kind: str, state: State) -> Path:
        path = self._outbox.finish(kind, state.number)
        self._baseline.note(state)
        self._state = state
        return path

    def write(self, scratch: Path, full: bool) -> list[Path]:
        if full or not self._can_continue():
            self._progress.stage(Message("Copying the store"), None)
            self._baseline.replace_store(self._source.db)
            return [self._full_copy(self._successor())]
        written = self._changes(scratch)
        if self._outbox.needs_full_copy():
            written.append(self._full_copy(self._state))
        return written


def publish(
    folder: Path, target: Path, keep: int, *, full: bool = False, progress: Progress | None = None
) -> list[Path]:
    """The packages that were written; none if nothing has changed. `keep` counts full copies."""
    progress = progress or Progress()
    if target.resolve().is_relative_to(folder.resolve()):
        raise InputError(
            Message("A catalogue cannot be published inside its own folder.").advising(
                "Name a folder outside it."
            )
        )
    if not (folder / database.FILE_NAME).is_file():
        raise database.missing(folder)
    try:
        with workspace.scratch(folder) as scratch, _held_still(folder, scratch, progress) as source:
            target.mkdir(parents=True, exist_ok=True)
            outbox = Outbox(target)
            try:
                written = _Publication(source, Baseline(folder), outbox, progress).write(
                    scratch, full
                )
            except sqlite3.Error as error:  # it may be the baseline's, which --full replaces
                cause = Message("{cause}. If this happens again, add --full", cause=error)
                raise OSError(cause) from error
            finally:
                outbox.discard_unfinished()
            outbox.prune(keep)
            return written
    except (OSError, sqlite3.Error) as error:
        cause = disks.cause(error, min(folder, target, key=disks.room))
        message = Message("Publishing to {target} failed: {cause}", target=target, cause=cause)
        raise CatalogueError(disks.advised(message)) from error
