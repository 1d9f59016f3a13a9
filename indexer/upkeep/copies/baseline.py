"""The catalogue as it was last published, which the next changes are measured from."""

import json
import sqlite3
from dataclasses import asdict, dataclass, field
from pathlib import Path

from qilue.indexer.store import database, differences
from qilue.indexer.upkeep.copies import workspace


@dataclass(frozen=True)
class State:
    """`members` has a stamp for each index file and loose file, by its name in a package."""

    name: str = ""
    number: int = 0
    members: dict[str, str] = field(default_factory=dict)


class Baseline:
    """A copy of the store, and a note of its state. Without the note the copy is not used."""

    def __init__(self, catalogue: Path) -> None:
        self.folder = catalogue / workspace.FOLDER
        self.store = self.folder / database.FILE_NAME
        self._note = self.folder / "published.json"

    def state(self) -> State:
        try:
            return State(**json.loads(self._note.read_bytes()))
        except (FileNotFoundError, ValueError, TypeError):
            return State()

    def replace_store(self, db: sqlite3.Connection) -> None:
        self._note.unlink(missing_ok=True)
        for path in self.folder.glob(f"{database.FILE_NAME}*"):
            path.unlink()
        database.copy(db, self.folder)

    def update_store(self, changes: Path) -> None:
        self._note.unlink(missing_ok=True)
        with database.open_to_write(self.folder) as db:
            database.begin_writing(db)
            differences.apply(db, changes)
            db.commit()

    def note(self, state: State) -> None:
        self._note.write_text(json.dumps(asdict(state)), encoding="utf-8")
