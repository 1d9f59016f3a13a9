"""The measurements, in the order in which they run. Each returns what is kept as its JSON."""

import shutil
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.cluster import imports
from benchmarks.cluster.nodes import Nodes
from benchmarks.cluster.patrons import Patrons
from benchmarks.speed import api, commands, disk, inputs, queries
from benchmarks.speed.client import Request, one_by_one
from benchmarks.speed.memory import memory
from benchmarks.speed.work import BenchmarkError, Result, Work

_SMALL_IMPORT = 100
_BEFORE_SECONDS = 5


@dataclass(frozen=True)
class Run:
    """`revised` is the size of the import during which a node is killed."""

    work: Work
    nodes: Nodes
    revised: int

    @property
    def catalogue(self) -> Path:
        return self.work.catalogue("importer")

    def importing(self, file: Path | str) -> tuple[object, ...]:
        return "index", file, "--catalog", self.catalogue, "--json"

    def mix(self) -> tuple[list[Request], list[Request]]:
        work = self.work
        measured, warming = queries.mix(inputs.sample(work, "large"), work.per_kind, work.warm_up)
        return [*map(api.search, measured)], [*map(api.search, warming)]


def _bytes(folder: Path) -> int:
    return disk.size(folder.rglob("*"))


def _total(url: str, text: str) -> int:
    request = Request("total", f"/api/v1/search?{urlencode({'q': text})}", lambda r: r["total"])
    return int(one_by_one(url, [request])[0]["hits"])


def _load(run: Run) -> Result:
    nodes, file = run.nodes, inputs.kept(run.work, "large").path
    before = nodes.processor_seconds()
    result = imports.completed(run.work.log("load"), *run.importing(file), "--engine", "solr")
    return {
        **result,
        "solr_processor_seconds": nodes.processor_seconds() - before,
        "node_memory": [memory(node.pid)._asdict() for node in nodes.running.values()],
        "node_index_bytes": nodes.index_bytes(),
        "store_bytes": (run.catalogue / "catalogue.sqlite").stat().st_size,
        "heap": run.work.solr_heap,
    }


def _search(run: Run) -> Result:
    nodes, (measured, warming) = run.nodes, run.mix()
    with commands.serving(run.work.log("search"), run.catalogue) as server:
        one_by_one(server.url, warming)
        before = nodes.processor_seconds()
        return {
            "timings": one_by_one(server.url, measured),
            "solr_processor_seconds": nodes.processor_seconds() - before,
            "memory": memory(server.pid)._asdict(),
            "node_memory": [memory(node.pid)._asdict() for node in nodes.running.values()],
            "node_live_heap": nodes.live_heaps(),
        }


def _copies(run: Run) -> Result:
    work, result = run.work, {}
    out, copy = work.catalogue("published"), work.catalogue("copy")

    def deliver() -> Result:
        before, log = _bytes(out), work.log("copies")
        published = imports.completed(log, "publish", out, "--catalog", run.catalogue)
        fetched = imports.completed(log, "fetch", out, "--catalog", copy)
        return {"bytes": _bytes(out) - before, "publish": published, "fetch": fetched}

    try:
        result["full"] = deliver()
        file, word = imports.revised(work, _SMALL_IMPORT)
        result["import"] = imports.completed(work.log("copies"), *run.importing(file))
        result["changes"] = deliver()
        with commands.serving(work.log("copies"), copy) as server:
            if not _total(server.url, word):
                raise BenchmarkError("The copy does not find the revised records")
    finally:
        for folder in (out, copy):
            shutil.rmtree(folder, ignore_errors=True)
    return result


def _recover(nodes: Nodes) -> float:
    started = time.monotonic()
    nodes.revive()
    nodes.await_recovery()
    return time.monotonic() - started


def _kill_in_searches(run: Run) -> Result:
    work, nodes, (asked, _) = run.work, run.nodes, run.mix()
    with commands.serving(work.log("kill-in-searches"), run.catalogue) as server:
        totals = [timing["hits"] for timing in one_by_one(server.url, asked)]
        patrons = Patrons(server.url, list(zip(asked, totals, strict=True)))
        with patrons.searching(work.clients):
            time.sleep(_BEFORE_SECONDS)
            victim, patrons.phase = nodes.chief(), "killed"
            nodes.kill(victim)
            time.sleep(work.seconds)
            patrons.phase = "returning"
            recovery = _recover(nodes)
    return {"clients": work.clients, "phases": patrons.phases, "recovery_seconds": recovery}


def _kill_in_import(run: Run) -> Result:
    work, nodes, (file, word) = run.work, run.nodes, imports.revised(run.work, run.revised)
    victim = nodes.chief()
    # Every old document is marked as dead first. The node dies among the new ones.
    fatal = nodes.updates(victim) + 1.25 * min(run.revised, inputs.kept(work, "large").records)

    def strike() -> None:
        if victim in nodes.running and nodes.updates(victim) >= fatal:
            nodes.kill(victim)

    with commands.serving(work.log("kill-in-import-server"), run.catalogue) as server:

        def counts() -> Result:
            return {"records": _total(server.url, ""), "revised": _total(server.url, word)}

        before = counts()
        first = imports.attempt(work.log("kill-in-import"), *run.importing(file), meanwhile=strike)
        if victim in nodes.running:
            raise BenchmarkError(f"The import ended before a node was killed: {first['said']}")
        first["found"] = counts()
        recovery = _recover(nodes)
        again = imports.completed(work.log("repeated-import"), *run.importing(file))
        again["found"] = counts()
    added, updated = (first.get(name, 0) + again[name] for name in ("added", "updated"))
    expected = {"records": before["records"] + added, "revised": added + updated}
    documents = nodes.documents()
    return {
        "first": first,
        "again": again,
        "recovery_seconds": recovery,
        "expected": expected,
        "documents": documents,
        "right": again["found"] == expected
        and first["found"] == (expected if first["done"] else before)
        and all(len(set(counts)) == 1 for counts in documents.values()),
    }


STEPS: dict[str, Callable[[Run], Result]] = {
    "load": _load,
    "search": _search,
    "copies": _copies,
    "kill-in-searches": _kill_in_searches,
    "kill-in-import": _kill_in_import,
}
