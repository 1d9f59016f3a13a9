"""Making, changing and dropping a collection."""

import json
from collections.abc import Iterator
from dataclasses import replace

from qilue.indexer.engines.solr import configset
from qilue.indexer.engines.solr.client import Client, patiently
from qilue.indexer.engines.solr.pointer import Pointer

BATCH = 1000


class Collection:
    def __init__(self, at: Pointer) -> None:
        self._at = at
        self._client = Client(at.urls)
        self.reached: set[int] = set()  # the numbers of replicas that took the updates so far

    def exists(self) -> bool:
        listed = self._client.read("admin/collections", {"action": "LIST"})
        return self._at.collection in listed["collections"]

    def create(self) -> Pointer:
        """Two shards and two replicas where there are two nodes, unless the pointer says."""
        client, at = self._client, self._at
        status = client.read("admin/collections", {"action": "CLUSTERSTATUS"})
        usual = min(2, len(status["cluster"]["live_nodes"]))
        shards, replicas = at.shards or usual, at.replicas or usual
        if configset.NAME not in client.read("admin/configs", {"action": "LIST"})["configSets"]:
            upload = {"action": "UPLOAD", "name": configset.NAME, "overwrite": "true"}
            client.manage("configs", upload, configset.archive())
        client.manage(
            "collections",
            {
                "action": "CREATE",
                "name": at.collection,
                "collection.configName": configset.NAME,
                "numShards": shards,
                "replicationFactor": replicas,
                "waitForFinalState": "true",
            },
        )
        return replace(at, configset=configset.NAME, shards=shards, replicas=replicas)

    def drop(self) -> None:
        if self.exists():
            self._client.manage("collections", {"action": "DELETE", "name": self._at.collection})

    def send(self, body: str) -> None:
        reply = self._client.update(self._at.collection, body.encode(errors="replace"))
        if (replicas := reply["responseHeader"].get("rf", 0)) > 0:  # a commit reports none
            self.reached.add(replicas)

    def commit(self) -> None:
        self.send('{"commit": {}}')

    def ids(self, query: str) -> Iterator[list[str]]:
        """The ids of the committed documents that match, in batches."""
        asked = {"q": query, "fl": "id", "sort": "id asc", "rows": str(BATCH), "cursorMark": "*"}
        while True:
            reply = patiently(lambda: self._client.read(f"{self._at.collection}/select", asked))
            if found := [document["id"] for document in reply["response"]["docs"]]:
                yield found
            if len(found) < BATCH:
                return
            asked["cursorMark"] = reply["nextCursorMark"]

    def assign(self, query: str, field: str, value: int) -> int:
        changed = 0
        for ids in self.ids(query):
            self.send(json.dumps([{"id": id, field: {"set": value}} for id in ids]))
            changed += len(ids)
        return changed

    def delete(self, query: str) -> int:
        """By id, since deleting by query holds up all other updates."""
        deleted = 0
        for ids in self.ids(query):
            self.send(json.dumps({"delete": ids}))
            deleted += len(ids)
        return deleted

    def has_moved_on(self) -> bool:
        """Whether some folder has committed a later generation than the pointer's."""
        self.commit()
        return any(self.ids(f"+_born:{{{self._at.stamp} TO *] +_published:1"))
