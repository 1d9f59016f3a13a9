"""What a catalogue's write does about Solr, besides sending documents."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from qilue.indexer.engines import EngineReader, Write
from qilue.indexer.engines.solr import custody, shortfall
from qilue.indexer.engines.solr.options import SolrOptions
from qilue.indexer.engines.solr.pointer import Pointer
from qilue.indexer.engines.solr.reader import SolrReader
from qilue.indexer.errors import QilueError
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress


class SolrWrite(Write):
    """The collections of a catalogue that has left Solr still expire."""

    def __init__(self, folder: Path, state: str, options: Mapping[str, Any] | None) -> None:
        self._writes = options is not None
        had = custody.load(state, folder)
        self._custody = had if options is None else custody.choose(had, SolrOptions(**options))
        self.has_new_options = self._custody.options != had.options
        self._base: Pointer | None = None
        self._obstacle: Message | None = None

    def resume(self, served: Path) -> bool:
        found = custody.extendable(self._custody)
        if isinstance(found, Message):
            self._obstacle = found
        else:
            self._base = found
        return self._base is not None

    def reader(self) -> EngineReader | None:
        return SolrReader(self._base) if self._base else None

    def prepare(self, target: Path) -> None:
        if self._writes:
            custody.aim(self._custody, target, self._base)

    def finish(self, target: Path, progress: Progress) -> str:
        kept = custody.drop_expired(self._custody)
        self._custody = custody.record(kept, target if self._writes else None)
        if self._obstacle:
            progress.note(
                Message("The whole index was rebuilt, because {reason}.", reason=self._obstacle)
            )
        if self._writes and (warning := shortfall.load(target)):
            progress.note(warning)
        if (at := self._custody.current) and not self._base:
            progress.note(
                Message(
                    "The index is in the new Solr collection {collection} "
                    "(shards: {shards}, replicas: {replicas}).",
                    collection=at.collection,
                    shards=at.shards,
                    replicas=at.replicas,
                )
            )
        return json.dumps(asdict(self._custody))

    def publish(self) -> None:
        with suppress(QilueError):  # only tidying: the change has been made
            custody.publish(self._custody)
