"""The catalogue's folder `copying`, in which one command at a time publishes or fetches."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from qilue.indexer.errors import CatalogueError

FOLDER = "copying"


@contextmanager
def scratch(folder: Path) -> Iterator[Path]:
    """An empty folder on the catalogue's disk. SQLite's lock ends even with a killed process."""
    place = folder / FOLDER / "scratch"
    place.parent.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(place.with_name("lock"), timeout=0)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise CatalogueError(
                f"Another command is already publishing or fetching {folder}. "
                "Try again when it has ended."
            ) from error
        shutil.rmtree(place, ignore_errors=True)
        place.mkdir()
        try:
            yield place
        finally:
            shutil.rmtree(place, ignore_errors=True)
