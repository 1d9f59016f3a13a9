"""Reading a catalogue folder while imports come and go."""

import logging
import sqlite3
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from qilue.indexer.catalogue import integrity, provenance
from qilue.indexer.catalogue.checked_index import CheckedIndex
from qilue.indexer.catalogue.mapper import Mapper, load_mapper
from qilue.indexer.engines import EngineReader, load_engine
from qilue.indexer.engines.plan import EngineQuery, Plan, Range, all_of
from qilue.indexer.engines.schema import NUMBER
from qilue.indexer.errors import CatalogueError, UnavailableError
from qilue.indexer.message import Message
from qilue.indexer.store import database, records
from qilue.indexer.store.loans import Sheet
from qilue.indexer.store.tables import FORMAT

_LOG = logging.getLogger("qilue")
_ATTEMPTS = 3
_BATCH = 5000


@dataclass(frozen=True)
class Generation:
    """What stays the same from one import to the next."""

    name: str
    engine: CheckedIndex
    mapper: Mapper


@dataclass(frozen=True)
class Snapshot:
    """The store and the index as one import left them, and one sheet of loans."""

    db: sqlite3.Connection
    generation: str
    engine: EngineReader
    mapper: Mapper
    loans: Sheet = field(default_factory=Sheet)

    def _batches(self, plan: Plan) -> Iterator[list[int]]:
        last = 0
        while hits := self.engine.ask(
            EngineQuery(all_of([plan, Range(NUMBER, last + 1, 2**62)]), sort=NUMBER, limit=_BATCH)
        ).hits:
            yield hits
            last = hits[-1]

    def numbers(self, plan: Plan) -> Iterator[int]:
        """The numbers of all matching records, ascending."""
        return chain.from_iterable(self._batches(plan))

    def matching(self, plan: Plan) -> Iterator[records.Stored]:
        return chain.from_iterable(records.by_numbers(self.db, b) for b in self._batches(plan))


def _close(idle: list[tuple[int, sqlite3.Connection]]) -> None:
    while idle:
        idle.pop()[1].close()


class Folder:
    """Safe to share between threads. Each snapshot sees the newest finished import.

    `upgrade` is called for an outdated catalogue; `writer.upgrade.open_folder` supplies it.
    """

    def __init__(self, folder: Path, upgrade: Callable[[], None] = lambda: None) -> None:
        self.folder = folder
        self._upgrade = upgrade
        self._seen_current: int | None = None  # the store's inode
        self._lock = threading.Lock()
        self._generation: Generation | None = None
        self._inspector = integrity.Inspector()
        self._idle: list[tuple[int, sqlite3.Connection]] = []
        weakref.finalize(self, _close, self._idle)

    def close(self) -> None:
        with self._lock:
            _close(self._idle)
            self._generation = None

    @contextmanager
    def snapshot(self) -> Iterator[Snapshot]:
        with self._connection() as (db, inode):
            for attempt in range(1, _ATTEMPTS + 1):
                self._begin(db, inode)
                try:
                    generation = self._open(db)
                    break
                except UnavailableError:
                    raise
                except CatalogueError:
                    # An import that ended just now may have swept this generation away.
                    db.rollback()
                    if attempt == _ATTEMPTS:
                        raise
            with closing(Sheet(self.folder)) as loans:
                yield Snapshot(db, generation.name, generation.engine, generation.mapper, loans)

    @contextmanager
    def store(self) -> Iterator[sqlite3.Connection]:
        """The store alone, which opens even when the index is damaged."""
        with self._connection() as (db, inode):
            self._begin(db, inode)
            yield db

    def _differences(self, db: sqlite3.Connection) -> list[str]:
        database.begin_reading(db)
        if not (format := database.format_of(db, self.folder)):
            raise database.missing(self.folder)
        return provenance.differences(db, format)

    def _begin(self, db: sqlite3.Connection, inode: int) -> None:
        differences = self._differences(db)
        if differences and self._seen_current != inode:
            db.rollback()
            self._upgrade()
            differences = self._differences(db)
        # Any that remain are the work of another installation, which would undo a rebuild.
        if provenance.STRUCTURAL.intersection(differences):
            raise CatalogueError(
                Message(
                    "The catalogue in {folder} {is_outdated}. "
                    "Restart this program, with the Qilüe that imports into it.",
                    folder=self.folder,
                    is_outdated=provenance.described(differences),
                )
            )
        self._seen_current = inode

    def _open(self, db: sqlite3.Connection) -> Generation:
        name = database.get_meta(db, "generation")
        with self._lock:
            if self._generation is None or self._generation.name != name:
                if others := provenance.differences(db, FORMAT):
                    _LOG.warning(
                        Message(
                            "The catalogue {is_outdated}. "
                            "Until this program is restarted, searches may miss some records.",
                            is_outdated=provenance.described(others),
                        )
                    )
                engine = load_engine(database.get_meta(db, "engine"))
                checksums = integrity.recorded(db)
                reader = CheckedIndex(engine, self.folder / name, checksums, self._inspector)
                self._generation = Generation(name, reader, load_mapper(db))
            generation = self._generation
        try:
            generation.engine.verify()
        except CatalogueError:
            with self._lock:  # a mended file must be opened anew
                if self._generation is generation:
                    self._generation = None
            raise
        return generation

    @contextmanager
    def _connection(self) -> Iterator[tuple[sqlite3.Connection, int]]:
        try:
            inode = (self.folder / database.FILE_NAME).stat().st_ino
        except (FileNotFoundError, NotADirectoryError):
            raise database.missing(self.folder) from None
        except OSError as error:
            raise database.unreadable(self.folder, error) from error
        try:
            with self._lock:
                if any(opened != inode for opened, _ in self._idle):  # the folder was replaced
                    _close(self._idle)
                db = self._idle.pop()[1] if self._idle else database.open_to_read(self.folder)
            try:
                yield db, inode
            finally:
                db.rollback()
                with self._lock:
                    self._idle.append((inode, db))
        except sqlite3.Error as error:
            raise database.unreadable(self.folder, error) from error
