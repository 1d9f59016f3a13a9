"""The one file in a generation's folder: where its documents are, and how many there must be."""

import json
import secrets
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from qilue.indexer.errors import DamagedIndexError
from qilue.indexer.message import Message

FILE_NAME = "solr.json"
NEVER = 2**62  # when a living document died


def _new_name() -> str:
    return f"qilue_{secrets.token_hex(8)}"


@dataclass(frozen=True)
class Pointer:
    """`stamp` numbers the generation by its time in milliseconds; 0 is a collection yet to be made.

    `alive` and `born` count documents. They include the generation's marker, a document that is
    no record and is flagged as published once the catalogue has committed.
    """

    urls: str = field(repr=False)
    collection: str = field(default_factory=_new_name)
    configset: str = ""
    shards: int = 0
    replicas: int = 0
    stamp: int = 0
    alive: int = 0
    born: int = 0

    @property
    def marker(self) -> str:
        return f"marker-{self.stamp}"

    @property
    def living(self) -> str:
        """The query for this generation's documents."""
        return f"+_born:[* TO {self.stamp}] +_died:{{{self.stamp} TO *]"

    def reached_by(self, urls: str) -> "Pointer":
        return replace(self, urls=urls)


def load(folder: Path) -> Pointer:
    try:
        return Pointer(**json.loads((folder / FILE_NAME).read_bytes()))
    except (OSError, ValueError, TypeError) as error:
        raise DamagedIndexError(folder, Message("it names no collection")) from error


def save(folder: Path, pointer: Pointer) -> None:
    path = folder / FILE_NAME
    path.unlink(missing_ok=True)  # it may be a hard link to the last generation's
    path.write_text(json.dumps(asdict(pointer)))
