"""What a fetched copy remembers of its origin. It is in the store, and so commits with the rest."""

import json
import sqlite3
from dataclasses import asdict, dataclass

from qilue.indexer.engine_registry import ENGINES
from qilue.indexer.store import database, datestamps
from qilue.indexer.writer.transaction import revision

_KEY = "fetched"


@dataclass(frozen=True)
class Receipt:
    """`revision` shows whether the copy has been written to since. `files` are its loose files."""

    state: str = ""
    number: int = 0
    taken: int = 0
    revision: str = ""
    files: tuple[str, ...] = ()


def load(db: sqlite3.Connection) -> Receipt | None:
    """None for a catalogue that was never fetched, or whose records were changed here."""
    noted = database.get_meta(db, _KEY)
    return Receipt(**json.loads(noted)) if noted and datestamps.is_copy(db) else None


def save(db: sqlite3.Connection, state: str, number: int, taken: int, files: set[str]) -> None:
    receipt = Receipt(state, number, taken, revision(db), tuple(sorted(files)))
    database.set_meta(db, _KEY, json.dumps(asdict(receipt)))
    datestamps.unmark_copy(db)
    datestamps.mark_copy(db, taken)
    for engine in ENGINES:  # wherever it lies, a copy owns no Solr collection
        database.set_meta(db, engine, "")
