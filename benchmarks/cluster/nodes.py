"""A cluster on loopback whose ZooKeeper and nodes each have a JVM, so that one can be killed."""

import json
import os
import re
import subprocess
import time
import urllib.request
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.speed.work import BenchmarkError, Result
from tests.indexer.engines.solr.cluster import Cluster, cluster

_NODES = 2
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
_RECOVERY_SECONDS = 1200


def ask(url: str, path: str, **parameters: object) -> Result:
    with _DIRECT.open(f"{url}/{path}?{urlencode(parameters)}", timeout=120) as reply:
        return dict(json.load(reply))


def processor_seconds(pid: int) -> tuple[float, float]:
    """The process's own, and those of its children that have ended."""
    fields = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()
    user, system, *children = (int(ticks) / os.sysconf("SC_CLK_TCK") for ticks in fields[11:15])
    return user + system, sum(children)


class Nodes:
    def __init__(self, stack: ExitStack, folder: Path, heap: str) -> None:
        self._stack, self._folder, self._heap = stack, folder, heap
        self._zookeeper = stack.enter_context(cluster(0, "256m", folder / "zookeeper")).url
        self.running: dict[int, Cluster] = {}
        self.revive()
        self.url = ",".join(node.url for node in self.running.values())

    def revive(self) -> None:
        """Start the nodes that are not running. Their replicas recover after this returns."""
        for number in sorted(set(range(_NODES)) - self.running.keys()):
            home = self._folder / f"jvm{number}"
            node = cluster(1, self._heap, home, zookeeper=self._zookeeper)
            self.running[number] = self._stack.enter_context(node)

    def kill(self, number: int) -> None:
        process = self.running.pop(number).process
        process.kill()
        process.wait()

    def replicas(self) -> list[Result]:
        url = next(iter(self.running.values())).url
        collections = ask(url, "admin/collections", action="CLUSTERSTATUS")["cluster"][
            "collections"
        ]
        return [
            {**replica, "shard": f"{name}/{shard}"}
            for name, collection in collections.items()
            for shard, held in collection["shards"].items()
            for replica in held["replicas"].values()
        ]

    def chief(self) -> int:
        """The node that leads the most shards, whose loss costs the most."""
        led = Counter(each["base_url"] for each in self.replicas() if each.get("leader"))
        return max(self.running, key=lambda number: led[self.running[number].url])

    def await_recovery(self) -> None:
        deadline = time.monotonic() + _RECOVERY_SECONDS
        while time.monotonic() < deadline:
            with suppress(OSError):
                replicas = self.replicas()
                leaders = {each["shard"] for each in replicas if each.get("leader")}
                if all(each["state"] == "active" and each["shard"] in leaders for each in replicas):
                    return
            time.sleep(0.5)
        raise BenchmarkError(f"Some replicas did not recover: {self.replicas()}")

    def documents(self) -> dict[str, list[int]]:
        """For each shard, how many documents each of its replicas holds."""
        counts: dict[str, list[int]] = {}
        for each in self.replicas():
            reply = ask(each["base_url"], f"{each['core']}/select", q="*:*", distrib="false")
            counts.setdefault(each["shard"], []).append(reply["response"]["numFound"])
        return counts

    def updates(self, number: int) -> int:
        """How many documents the node has added or changed since it started."""
        name = "UPDATE.updateHandler.cumulativeAdds"
        cores = ask(self.running[number].url, "admin/metrics", group="core", prefix=name)["metrics"]
        return sum(core[name]["count"] for core in cores.values())

    def index_bytes(self) -> list[int]:
        """For each node, without its transaction logs."""
        cores = (ask(node.url, "admin/cores")["status"].values() for node in self.running.values())
        return [sum(core["index"]["sizeInBytes"] for core in each) for each in cores]

    def processor_seconds(self) -> float:
        return sum(processor_seconds(node.pid)[0] for node in self.running.values())

    def live_heaps(self) -> list[int]:
        """The bytes that each node's heap still holds after a full collection."""
        used = []
        for node in self.running.values():
            for order in ("GC.run", "GC.heap_info"):
                said = subprocess.run(["jcmd", str(node.pid), order], capture_output=True).stdout
            if not (found := re.search(rb"used (\d+)K", said)):
                raise BenchmarkError(f"jcmd did not tell the heap's size: {said!r}")
            used.append(1024 * int(found[1]))
        return used


@contextmanager
def running(folder: Path, heap: str) -> Iterator[Nodes]:
    with ExitStack() as stack:
        yield Nodes(stack, folder, heap)
