"""The catalogue's SQLite file: opening, locking, migrating and copying it, and its settings."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

from qilue.indexer import disks
from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message
from qilue.indexer.store.tables import AIDS, FORMAT, MIGRATIONS, TABLES

FILE_NAME = "catalogue.sqlite"

# Another user's writer has opened the log's index, and is about to fill it.
_NOT_READY = (sqlite3.SQLITE_READONLY_RECOVERY, sqlite3.SQLITE_READONLY_CANTINIT)
_WAITS = 500
_NO_ROOM = (sqlite3.SQLITE_IOERR_SHMSIZE, sqlite3.SQLITE_IOERR_SHMOPEN, sqlite3.SQLITE_FULL)
_FORBIDDEN = (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN)


def address(folder: Path, options: str) -> str:
    """With no host, since SQLite takes a Windows share only as part of the path."""
    path = quote(os.fsencode((folder / FILE_NAME).absolute().as_posix()), safe="/:")
    return f"file://{'' if path.startswith('/') else '/'}{path}?{options}"


def _connect(folder: Path, options: str, timeout: float = 10) -> sqlite3.Connection:
    """Transactions are explicit, and a connection may pass from one thread to the next."""
    uri = address(folder, options)
    return sqlite3.connect(
        uri, timeout=timeout, isolation_level=None, check_same_thread=False, uri=True
    )


def _reader(folder: Path, options: str) -> sqlite3.Connection:
    db = _connect(folder, options)
    try:
        begin_reading(db)
        db.rollback()
        db.execute("PRAGMA cache_size = -8000")  # holds the upper pages of a million records
    except sqlite3.Error:
        db.close()
        raise
    return db


def open_to_read(folder: Path) -> sqlite3.Connection:
    """Read-only, since any other connection that closes last deletes the log's two files."""
    try:
        return _reader(folder, "mode=ro")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode not in _NO_ROOM:
            raise
    # On a full disk the log's index is kept in memory. The locks still hold.
    return _reader(folder, "mode=ro&readonly_shm=1")


@contextmanager
def open_to_write(folder: Path) -> Iterator[sqlite3.Connection]:
    """Leaves the log's files in place: a reader who cannot write the folder cannot make them."""
    with ExitStack() as last, closing(_connect(folder, "mode=rwc", timeout=1)) as db:
        try:
            yield db
        finally:
            with suppress(sqlite3.Error):  # only tidying
                db.rollback()
                db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            with suppress(sqlite3.Error):
                last.enter_context(closing(_reader(folder, "mode=ro")))


def format_of(db: sqlite3.Connection, folder: Path) -> int:
    """0 until a first import has finished. A newer format is refused."""
    (version,) = db.execute("PRAGMA user_version").fetchone()
    if version > FORMAT:
        raise CatalogueError(
            Message(
                "The catalogue in {folder} has format {format}, and this Qilüe reads formats up to "
                "{newest}. Upgrade Qilüe to open it.",
                folder=folder,
                format=version,
                newest=FORMAT,
            )
        )
    return int(version)


def begin_reading(db: sqlite3.Connection) -> None:
    for left in reversed(range(_WAITS)):
        db.execute("BEGIN")
        try:
            db.execute("PRAGMA user_version").fetchall()  # the first read fixes what is seen
            return
        except sqlite3.OperationalError as error:
            db.rollback()
            if not left or error.sqlite_errorcode not in _NOT_READY:
                raise
        time.sleep(0.01)


def lock(db: sqlite3.Connection) -> bool:
    """Begin the one transaction that may write. False if another holds it."""
    try:
        db.execute("PRAGMA journal_mode = WAL")
        db.execute("PRAGMA cache_size = -64000")
        db.execute("BEGIN IMMEDIATE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True


def begin_writing(db: sqlite3.Connection) -> None:
    """For a store that nobody else has open. Any other needs `lock`."""
    db.execute("BEGIN")


@contextmanager
def mutex(file: Path) -> Iterator[bool]:
    """Whether this process alone holds the file. SQLite's lock ends even with a killed process."""
    with closing(sqlite3.connect(file, timeout=0)) as db:
        held = True
        try:
            db.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            held = False
        yield held


def migrate(db: sqlite3.Connection, format: int) -> None:
    """Bring the tables from this format to the present one; from 0, create them."""
    scripts = [MIGRATIONS[step] for step in range(format, FORMAT)] if format else [TABLES]
    # Not executescript, which would commit.
    for statement in ";".join([*scripts, AIDS]).split(";"):
        db.execute(statement)
    if format != FORMAT:
        db.execute(f"PRAGMA user_version = {FORMAT}")


def damage(db: sqlite3.Connection) -> list[str]:
    return [line for (line,) in db.execute("PRAGMA integrity_check(5)") if line != "ok"]


def copy(db: sqlite3.Connection, folder: Path) -> None:
    with closing(_connect(folder, "mode=rwc")) as target:
        db.backup(target)
        target.execute("PRAGMA journal_mode = DELETE")  # one file, which read-only media can hold


def missing(folder: Path) -> CatalogueError:
    message = Message(
        "There is no catalogue in {folder}. Make one with: qilue index FILE", folder=folder
    )
    if not folder.is_absolute() and Path(FILE_NAME).exists():
        return CatalogueError(
            message.advising("But you are inside a catalogue's own folder. Leave it first: cd ..")
        )
    return CatalogueError(
        message.advising(
            "If you have one already, cd to the folder that holds it, or name it with --catalog. "
            "If you are just starting, run: qilue init"
        )
    )


def busy(folder: Path) -> CatalogueError:
    return CatalogueError(
        Message(
            "Another command is already writing to {folder}. Try again when it has ended.",
            folder=folder,
        )
    )


def is_corrupt(error: Exception) -> bool:
    return getattr(error, "sqlite_errorcode", 0) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def unreadable(folder: Path, error: Exception) -> CatalogueError:
    message = Message(
        "The catalogue in {folder} cannot be read: {cause}",
        folder=folder,
        cause=disks.cause(error, folder),
    )
    if getattr(error, "sqlite_errorcode", 0) & 0xFF in _FORBIDDEN:
        message = Message(
            "{failure}. This user must be able to read {file}, and its -wal and -shm files. If "
            "those are missing, run as a user who may write there: qilue check",
            failure=message,
            file=FILE_NAME,
        )
    elif is_corrupt(error):
        message = message.advising(
            "The store is damaged. Restore a backup, or import the records into a new folder."
        )
    else:
        message = message.advising(
            "Check that this user may read the folder, and that its disk is sound and not full."
        )
    return CatalogueError(message)


def get_meta(db: sqlite3.Connection, key: str) -> str:
    row = db.execute("SELECT value FROM meta WHERE key = ?", (key,)).fetchone()
    return str(row[0]) if row else ""


def set_meta(db: sqlite3.Connection, key: str, value: str) -> None:
    db.execute("INSERT OR REPLACE INTO meta VALUES (?, ?)", (key, value))
