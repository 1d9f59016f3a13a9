"""The warning that a write reached too few replicas, on its way from the engine to the command.

It has a file of its own, since servers of the first release refuse a pointer with more fields.
"""

from pathlib import Path

from qilue.indexer.message import Message

_FILE_NAME = "shortfall.txt"


def save(folder: Path, reached: int | None, replicas: int) -> None:
    path = folder / _FILE_NAME
    path.unlink(missing_ok=True)  # it may be a hard link to the last generation's
    if reached is not None and reached < replicas:
        path.write_text(f"{reached} of {replicas}")


def load(folder: Path) -> Message | None:
    path = folder / _FILE_NAME
    if not path.exists():
        return None
    reached, replicas = path.read_text().split(" of ")
    return Message(
        "Only {reached} of {replicas} replicas took some of this write. "
        "Bring Solr's other nodes back, so that they catch up.",
        reached=reached,
        replicas=replicas,
    )
