"""The catalogue's folder `copying`, in which one command at a time publishes or fetches."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message
from qilue.indexer.store import database

FOLDER = "copying"


@contextmanager
def scratch(folder: Path) -> Iterator[Path]:
    """An empty folder on the catalogue's disk."""
    place = folder / FOLDER / "scratch"
    place.parent.mkdir(parents=True, exist_ok=True)
    with database.mutex(place.with_name("lock")) as held:
        if not held:
            raise CatalogueError(
                Message(
                    "Another command is already publishing or fetching {folder}. "
                    "Try again when it has ended.",
                    folder=folder,
                )
            )
        shutil.rmtree(place, ignore_errors=True)
        place.mkdir()
        try:
            yield place
        finally:
            shutil.rmtree(place, ignore_errors=True)
