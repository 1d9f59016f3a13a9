"""Which collections are a catalogue's own to extend, and when each may go.

Copies of the folder read the same collections. So a folder changes only what was made at its own
path on its own host or disk, and only while no other has written a later generation there.
"""

import json
import os
import time
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from qilue.indexer.engines import PENDING
from qilue.indexer.engines.solr import client, configset, place, pointer, writer
from qilue.indexer.engines.solr.client import AbsentError, parse_nodes
from qilue.indexer.engines.solr.collection import Collection
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE, SolrOptions
from qilue.indexer.engines.solr.pointer import Pointer
from qilue.indexer.engines.solr.reader import MissingError, SolrReader
from qilue.indexer.errors import InputError, QilueError, UnavailableError
from qilue.indexer.message import Message

KEEP_DAYS = 7
_DAY = 86_400_000


@dataclass(frozen=True)
class Custody:
    """Kept in the store. `retired` has collections no longer written to, and since when."""

    home: str
    options: SolrOptions = field(default_factory=SolrOptions)
    current: Pointer | None = None
    retired: tuple[tuple[Pointer, int], ...] = ()
    marks: dict[str, str] = field(default_factory=dict)

    @property
    def cutoff(self) -> int:
        """What was superseded before this time may go."""
        days = self.options.keep_days
        return writer.now() - _DAY * (KEEP_DAYS if days is None else days)


def load(state: str, folder: Path) -> Custody:
    home, marks = str(folder.resolve()), place.marks(folder)
    kept = json.loads(state or "{}")
    options = SolrOptions(**kept.get("options", {}))
    if kept.get("home") != home or not place.is_same(kept.get("marks", {}), marks):
        return Custody(home, options, marks=marks)
    current = Pointer(**kept["current"]) if kept["current"] else None
    retired = tuple((Pointer(**p), t) for p, t in kept["retired"])
    return Custody(home, options, current, retired, marks)


def choose(custody: Custody, given: SolrOptions) -> Custody:
    """Options come before the environment, and that before what is remembered."""
    given = replace(given, url=given.url or os.environ.get(SOLR_URL_VARIABLE) or None)
    changes = {name: value for name, value in asdict(given).items() if value is not None}
    options = replace(custody.options, **changes)
    if not options.url:
        raise InputError(
            Message(
                "The Solr engine needs --solr-url or {variable}.", variable=SOLR_URL_VARIABLE
            ).advising("Add an option such as --solr-url http://localhost:8983/solr")
        )
    parse_nodes(options.url)
    return replace(custody, options=options)


def extendable(custody: Custody) -> Pointer | Message:
    """The generation that a write may build on, or else why it needs a new collection."""
    options, at = custody.options, custody.current
    if not at:
        return Message("this folder was copied or moved, and the collection is another's")
    if at.configset != configset.NAME:
        return Message("the collection has another version's schema")
    if options.shards not in (None, at.shards) or options.replicas not in (None, at.replicas):
        return Message("the number of shards or replicas has changed")
    at = at.reached_by(options.url or "")
    return _obstacle(at) or at


def _obstacle(at: Pointer) -> Message | None:
    """A rebuild may take hours, so a restarting node or a lagging replica is waited for."""
    collection, pauses = Collection(at), list(client.PAUSES)
    moved_on = Message("another folder has written a later state to the collection")
    while True:
        try:
            SolrReader(at).verify()
            return moved_on if collection.has_moved_on() else None
        except (MissingError, AbsentError) as error:
            if not collection.exists():
                return Message("Solr no longer has the collection")
            if isinstance(error.__cause__ or error, AbsentError):
                if not pauses:
                    raise UnavailableError(
                        Message(
                            "Solr lists {collection}, but no node serves it. "
                            "Try again later, or run: qilue reindex",
                            collection=at.collection,
                        )
                    ) from error
            elif collection.has_moved_on():
                return moved_on
            elif not pauses:
                return Message("the collection has lost documents")
        time.sleep(pauses.pop(0))


def _is_own(custody: Custody, noted: str) -> bool:
    """Whether this folder noted the pending collection. A copy may have brought the note along."""
    home, _, marks = noted.partition("\n")
    with suppress(ValueError):
        found = json.loads(marks or "{}")
        return home == json.dumps(custody.home) and place.is_same(found, custody.marks)
    return False


def aim(custody: Custody, target: Path, base: Pointer | None) -> None:
    """Tell the engine where to write. A new collection is noted first, in case of a crash."""
    options, pending = custody.options, target.parent / f"solr{PENDING}"
    at = base or Pointer(
        options.url or "", shards=options.shards or 0, replicas=options.replicas or 0
    )
    Collection(at).exists()  # if Solr is down, say so before any work is done
    if pending.exists():
        left, _, noted = pending.read_bytes().decode(errors="replace").partition(" ")
        named = [custody.current, *(retired for retired, _ in custody.retired)]
        if _is_own(custody, noted) and left not in {n.collection for n in named if n}:
            with suppress(QilueError):  # a half-made collection must not stop every later write
                _drop(Pointer(at.urls, left))
        pending.unlink()
    if not base:
        owner = f"{json.dumps(custody.home)}\n{json.dumps(custody.marks)}"
        pending.write_text(f"{at.collection} {owner}")
    pointer.save(target, at)


def _drop(at: Pointer) -> None:
    collection = Collection(at)
    if collection.exists() and not collection.has_moved_on():
        collection.drop()


def record(custody: Custody, written: Path | None) -> Custody:
    """Remember the new generation; None if it is another engine's."""
    old, retired = custody.current, custody.retired
    new = pointer.load(written) if written else None
    if old and (not new or new.collection != old.collection):
        retired = (*retired, (old, writer.now()))
    # A cluster's nodes and passwords change, and a collection's name is unique.
    moved = [(at.reached_by(new.urls) if new else at, since) for at, since in retired]
    return replace(custody, current=new, retired=tuple(moved))


def drop_expired(custody: Custody) -> Custody:
    """A collection that cannot be dropped now is tried again by the next write."""
    kept = []
    for at, since in custody.retired:
        with suppress(QilueError):
            if since <= custody.cutoff:
                _drop(at)
                continue
        kept.append((at, since))
    return replace(custody, retired=tuple(kept))


def publish(custody: Custody) -> None:
    """After the catalogue's commit: claim the generation, and purge those that have expired."""
    if at := custody.current:
        collection = Collection(at)
        collection.assign(f'id:"{at.marker}"', "_published", 1)
        if collection.delete(f"_died:[* TO {min(custody.cutoff, at.stamp)}]"):
            collection.commit()
