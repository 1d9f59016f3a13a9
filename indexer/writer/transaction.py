"""Change a catalogue all at once or not at all.

The engine's index is written to a new folder, a generation, which the SQLite transaction then
names. That one commit therefore switches records, headings and index together.
"""

import secrets
import sqlite3
import time
from collections.abc import Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from qilue.indexer import disks
from qilue.indexer.batches import batches
from qilue.indexer.catalogue import generations, integrity, provenance
from qilue.indexer.catalogue.claims import MAY_CLAIM, load_claims, store_claims
from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.catalogue.mapper import Mapper, load_mapper
from qilue.indexer.engine_registry import DEFAULT_ENGINE, ENGINES, EngineOptions, options_of
from qilue.indexer.engines import EngineReader, Write, load_engine
from qilue.indexer.engines.plan import any_of
from qilue.indexer.errors import CatalogueError, UnavailableError
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress
from qilue.indexer.store import (
    authorities,
    barcodes,
    claims,
    database,
    editions,
    headings,
    identities,
    mapped,
    oai_sets,
    records,
    weeded,
)
from qilue.indexer.store.changes import Changes
from qilue.indexer.store.selections import ALL, PUBLIC, Selection, with_number
from qilue.indexer.writer import visibility
from qilue.indexer.writer.analysis import Analysis
from qilue.indexer.writer.analysts import Analysts
from qilue.indexer.writer.derive import Derived

_TERMS_AT_ONCE = 500


class Transaction:
    """Set `rebuild` to derive everything again, not only what has changed."""

    def __init__(self, db: sqlite3.Connection, folder: Path, progress: Progress) -> None:
        self.db = db
        self.folder = folder
        self.progress = progress
        self.changes = Changes(db)
        self.generation = database.get_meta(db, "generation")
        self.engine = database.get_meta(db, "engine") or DEFAULT_ENGINE
        self.rebuild = not self.generation or not (folder / self.generation).is_dir()
        self.is_upgrade = False
        self.analysts = Analysts(db, folder)
        self._writes: dict[str, Write] = {}

    def configure(
        self, engine: str | None, fields: str | None, options: EngineOptions | None = None
    ) -> None:
        """Change the engine or the library's own fields. None keeps what the catalogue has."""
        if engine not in (None, self.engine):
            load_engine(str(engine))
            self.engine, self.rebuild = str(engine), True
        if fields not in (None, database.get_meta(self.db, "fields") or "{}"):
            database.set_meta(self.db, "fields", str(fields))
            self.rebuild = True
        self._begin_writes(options or {})  # a bad option fails before the files are read

    def _begin_writes(self, options: EngineOptions) -> None:
        """The catalogue's engine takes part, and any that it has left with work to tidy."""
        own = options_of(self.engine, options)
        self._writes = {}
        for name in ENGINES:
            state = database.get_meta(self.db, name)
            if name == self.engine:
                self._writes[name] = load_engine(name).begin(self.folder, state, own)
            elif state:
                with suppress(UnavailableError):  # leaving an engine must not need its extra
                    self._writes[name] = load_engine(name).begin(self.folder, state, None)

    def revise(self) -> None:
        """Note a change that readers can see although it makes no new generation."""
        database.set_meta(self.db, "revision", secrets.token_hex(8))

    @property
    def _affected(self) -> Selection:
        """The records for which everything is derived again."""
        return ALL if self.rebuild else self.changes.fresh

    def _relink(self, old: Mapper, reader: EngineReader | None) -> Mapper:
        """Store the changed records' claims, and mark the records that those bear on as changed."""
        db, changes = self.db, self.changes
        claims.remove(db, self._affected)
        stating = records.select(db, self._affected & MAY_CLAIM & PUBLIC)
        store_claims(db, ((row.num, old.alone(row)) for row in stating))
        new = replace(old, recipe=replace(old.recipe, claims=load_claims(db)))
        terms = [] if self.rebuild else list(old.claims.affected(new.claims))
        if terms:
            reader = reader or load_engine(self.engine).open_reader(self.folder / self.generation)
            served = Snapshot(db, self.generation, reader, old)
            for batch in batches(terms, _TERMS_AT_ONCE):
                for row in served.matching(any_of(batch)):
                    if old.record(row) != new.record(row):
                        changes.touch(with_number(row.num))
        return new

    def write_index(self) -> None:
        if not self._writes:
            self._begin_writes({})
        db, changes, own = self.db, self.changes, self._writes[self.engine]
        if not (self.rebuild or changes.made or own.has_new_options):
            self._writes = {}
            return
        served = self.folder / self.generation
        if not self.rebuild and integrity.damaged_files(db, self.folder):
            self.progress.note(
                Message("The index is damaged, so it is being rebuilt from the store.")
            )
            self.rebuild = True
        self.rebuild = self.rebuild or not own.resume(served)
        old = load_mapper(db)
        visibility.settle(changes, old, self._affected)
        mapper = self._relink(old, own.reader())
        changes.record_departures()
        oai_sets.keep(db, lambda *gone: oai_sets.of_record(old.schemes, old.map(*gone)))
        target = self.folder / generations.successor(self.generation)
        if self.rebuild:
            headings.clear(db)
            identities.clear(db)
            barcodes.clear(db)
            target.mkdir()
        else:
            generations.clone_index(served, target)
        for write in self._writes.values():
            write.prepare(target)
        self._derive(old, mapper, target)
        integrity.record(db, target, served)
        generations.sync(target)
        self.generation = target.name
        database.set_meta(db, "generation", self.generation)
        database.set_meta(db, "engine", self.engine)
        provenance.record(db)
        for name, write in self._writes.items():
            if state := write.finish(target, self.progress):
                database.set_meta(db, name, state)

    def _derive(self, old: Mapper, new: Mapper, target: Path) -> None:
        db, changes, engine = self.db, self.changes, self.engine
        wanted = self._affected & ~records.HOLDINGS_RECORDS
        total, derived = records.count(db, wanted & PUBLIC), Derived(db)
        editions.remove(db, self._affected)
        mapped.remove(db, self._affected)
        if self.rebuild:
            derived.add_keys(new, weeded.select(db))
        self.progress.stage(Message("Indexing"), total)
        rows = records.select(db, wanted)
        analysed = self.analysts.analysed(Analysis(new.recipe, engine), rows, total)
        applying: list[Future[None]] = []

        def added(beside: Executor) -> Iterator[object]:
            yield from derived.add(analysed, self.progress)
            # The tables are sorted while the engine finishes its own work.
            self.analysts.close()
            applying.append(beside.submit(derived.apply))

        gone = derived.retract(old, () if self.rebuild else changes.outdated(PUBLIC))
        with ThreadPoolExecutor(1) as beside:
            load_engine(engine).write(target, gone, added(beside), total)
        applying[0].result()

    def publish(self) -> None:
        """What must wait for the commit."""
        with suppress(sqlite3.Error):  # otherwise the next writer dates this write
            self.changes.publish()
        for write in self._writes.values():
            write.publish()


def revision(db: sqlite3.Connection) -> str:
    """Differs after each write that changed what readers see, and between catalogues."""
    return f"{database.get_meta(db, 'generation')}/{database.get_meta(db, 'revision')}"


def _differences(db: sqlite3.Connection, folder: Path) -> list[str]:
    format = database.format_of(db, folder)
    return provenance.differences(db, format) if format else []


def _lock(db: sqlite3.Connection, folder: Path, progress: Progress) -> None:
    """A second writer is refused, unless the first is upgrading the catalogue: that one waits."""
    is_outdated = bool(_differences(db, folder))
    if database.lock(db):
        return
    if not is_outdated:
        raise database.busy(folder)
    progress.note(Message("Waiting for another command, which is upgrading the catalogue."))
    while not database.lock(db):
        time.sleep(0.1)


def _begin(db: sqlite3.Connection, folder: Path, progress: Progress, create: bool) -> Transaction:
    """An outdated catalogue is upgraded as the first part of the transaction."""
    if not (database.format_of(db, folder) or create):
        raise database.missing(folder)
    _lock(db, folder, progress)
    differences = _differences(db, folder)
    if differences:
        state = provenance.described(differences)
        progress.note(Message("The catalogue {state}. Upgrading it now.", state=state))
    database.migrate(db, database.format_of(db, folder))
    transaction = Transaction(db, folder, progress)
    if differences:
        authorities.refile(db)
        transaction.rebuild = transaction.is_upgrade = True
    return transaction


def _quoted(folder: Path) -> str:
    """In double quotes, which Windows takes too."""
    return f'"{folder}"' if " " in str(folder) else str(folder)


def _unwritten(folder: Path, error: Exception, outdated: list[str]) -> Message:
    message = Message(
        "The catalogue in {folder} could not be written, and is unchanged: {cause}",
        folder=folder,
        cause=disks.cause(error, folder),
    )
    if database.is_corrupt(error):
        return message.advising(
            "The store is damaged. Restore a backup, or import the records into a new folder."
        )
    if outdated:
        return Message(
            "{failure}. It {state}, and must be upgraded before it is read. As a user who "
            "may write there, run: qilue reindex --catalog {folder}",
            failure=message,
            state=provenance.described(outdated),
            folder=_quoted(folder),
        )
    return disks.advised(message)


@contextmanager
def writing(
    folder: Path, progress: Progress | None = None, *, create: bool = False
) -> Iterator[Transaction]:
    """The catalogue's only writer. Leaving the block normally indexes the changes and commits."""
    if not create and not (folder / database.FILE_NAME).is_file():
        raise database.missing(folder)
    outdated: list[str] = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with database.open_to_write(folder) as db:
            outdated = _differences(db, folder)
            transaction = _begin(db, folder, progress or Progress(), create)
            served = transaction.generation
            generations.sweep(folder, served, locked=True)
            try:
                with transaction.analysts:
                    yield transaction
                    transaction.write_index()
            except BaseException:
                generations.sweep(folder, served, locked=db.in_transaction)
                raise
            db.commit()
            transaction.publish()
            with suppress(OSError):  # only tidying: the change has been made
                generations.sweep(folder, transaction.generation, locked=False)
    except (OSError, sqlite3.Error) as error:
        raise CatalogueError(_unwritten(folder, error, outdated)) from error


class _RehearsedError(Exception):
    """Ends a transaction without its changes."""


@contextmanager
def rehearsal(folder: Path, progress: Progress) -> Iterator[Transaction]:
    """A transaction that is never committed. A catalogue that does not exist yet is not made."""
    with TemporaryDirectory(prefix="qilue-") as scratch, suppress(_RehearsedError):
        place = folder if (folder / database.FILE_NAME).is_file() else Path(scratch)
        with writing(place, progress, create=True) as transaction:
            if not transaction.is_upgrade:
                yield transaction
                raise _RehearsedError
        with writing(place, progress) as transaction:  # the upgrade alone has been committed
            yield transaction
            raise _RehearsedError
