"""The measurements, in the order in which they run. Each returns what is kept as its JSON."""

import os
import shutil
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from urllib.parse import unquote

from benchmarks.speed import api, commands, disk, inputs, queries, solr, solr_queries
from benchmarks.speed.client import Request, all_at_once, one_by_one
from benchmarks.speed.commands import Server
from benchmarks.speed.memory import memory
from benchmarks.speed.queries import Query
from benchmarks.speed.work import BenchmarkError, Result, Work

_ADDED = 100
_BATCH = 2_000  # small enough that several imports switch the index under the clients
CROWD = 16


def _pymarc(work: Work) -> Result:
    large = inputs.kept(work, "large")
    module = "benchmarks.speed.baseline"
    result = commands.timed(work.log("pymarc"), module, large.path, large.encoding)
    if result["read"] < 0.99 * large.records:
        raise BenchmarkError(f"pymarc read only {result['read']:,} of {large.records:,} records")
    return result


def _index(work: Work, size: str) -> Result:
    file, catalogue = Path(inputs.kept(work, size).path), work.catalogue(size)
    shutil.rmtree(catalogue, ignore_errors=True)
    catalogue.parent.mkdir(exist_ok=True)
    return {
        **commands.index(work.log(f"index-{size}"), file, catalogue),
        "index_bytes": disk.size(catalogue.glob("index-*/*")),
        "store_bytes": disk.size(catalogue.glob("*.sqlite")),
    }


def _again(work: Work) -> Result:
    work.need("index-large")
    file, catalogue = Path(inputs.kept(work, "large").path), work.catalogue("large")
    result = commands.index(work.log("again"), file, catalogue, "--replace")
    if changed := result["added"] + result["updated"] + result["deleted"]:
        raise BenchmarkError(f"The same export changed {changed:,} records")
    return result


def _searches(work: Work, server: Server, ask: Callable[[Query], Request]) -> Result:
    measured, warming = queries.mix(inputs.sample(work, "large"), work.per_kind, work.warm_up)
    one_by_one(server.url, map(ask, warming))
    timings = one_by_one(server.url, map(ask, measured))
    return {"timings": _named(timings, measured), "memory": memory(server.pid)._asdict()}


def _named(timings: list[Result], asked: Sequence[object]) -> list[Result]:
    return [{**timing, "asked": str(each)} for timing, each in zip(timings, asked, strict=True)]


def _search(work: Work, ask: Callable[[Query], Request]) -> Result:
    work.need("index-large")
    log = work.log(ask.__name__)
    with commands.serving(log, work.catalogue("large"), "--workers", 1) as server:
        return _searches(work, server, ask)


def _crowd(work: Work) -> Result:
    """Each crowd asks for the same pages of a server that has not been asked for them."""
    work.need("index-large")
    warming, asked = queries.mix(inputs.sample(work, "large"), work.per_kind, 20 * work.per_kind)
    results = {}
    for clients in (1, CROWD):
        with commands.serving(work.log("crowd"), work.catalogue("large")) as server:
            all_at_once(server.url, [*map(api.page, warming)], CROWD, work.seconds / 6)
            result = all_at_once(server.url, [*map(api.page, asked)], clients, work.seconds / 2)
        if result["errors"]:
            raise BenchmarkError(f"Pages failed: {result['first_errors']}")
        results[str(clients)] = result
    return results


def _search_solr(work: Work) -> Result:
    with solr.serving(work) as server:
        result = _searches(work, server, solr_queries.search)
        return {**result, **solr.versions(server), "heap": work.solr_heap}


def _aids(work: Work) -> Result:
    work.need("index-large")
    measured, warming = api.aids(inputs.sample(work, "large"), 2 * work.per_kind, work.per_kind)
    with commands.serving(work.log("aids"), work.catalogue("large")) as server:
        one_by_one(server.url, warming)
        timings = one_by_one(server.url, measured)
    return {"timings": _named(timings, [unquote(request.path) for request in measured])}


@contextmanager
def _scratch(work: Work) -> Iterator[Path]:
    """A copy of the large catalogue, so that later runs search what the first one did."""
    work.need("index-large")
    copy = work.catalogue("scratch")
    shutil.rmtree(copy, ignore_errors=True)
    try:
        shutil.copytree(work.catalogue("large"), copy)
        os.sync()  # or the import's commit would pay for writing the copy
        yield copy
    finally:
        shutil.rmtree(copy, ignore_errors=True)


def _add(work: Work) -> Result:
    with _scratch(work) as catalogue:
        result = commands.index(work.log("add"), inputs.new_records(work, _ADDED, "add"), catalogue)
    if result["added"] != _ADDED:
        raise BenchmarkError(f"Only {result['added']} of {_ADDED} records were added")
    return result


def _keep_importing(work: Work, file: Path, catalogue: Path, done: threading.Event) -> list[Result]:
    imports: list[Result] = []
    while not imports or not done.is_set():
        # Under another source's name, the same records are new again.
        source = f"load-{len(imports)}"
        imports.append(commands.index(work.log("load-import"), file, catalogue, "--source", source))
        if not imports[-1]["added"]:
            raise BenchmarkError("An import under load added nothing")
    return imports


def _load(work: Work) -> Result:
    batch = inputs.new_records(work, min(_BATCH, inputs.kept(work, "small").records), "load")
    warming, asked = queries.mix(inputs.sample(work, "large"), 1, 10 * work.per_kind)
    done = threading.Event()
    with (
        _scratch(work) as catalogue,
        commands.serving(work.log("load"), catalogue) as server,
        ThreadPoolExecutor(1) as importer,
    ):
        one_by_one(server.url, map(api.search, warming))
        importing = importer.submit(_keep_importing, work, batch, catalogue, done)
        try:
            result = all_at_once(server.url, [*map(api.search, asked)], work.clients, work.seconds)
        finally:
            done.set()
        return {**result, "imports": importing.result()}


STEPS: dict[str, Callable[[Work], Result]] = {
    "pymarc": _pymarc,
    "index-small": partial(_index, size="small"),
    "index-large": partial(_index, size="large"),
    "again": _again,
    "index-solr": solr.build,
    "search-large": partial(_search, ask=api.search),
    "search-solr": _search_solr,
    "best": partial(_search, ask=api.best_matches),
    "page": partial(_search, ask=api.page),
    "crowd": _crowd,
    "aids": _aids,
    "add": _add,
    "load": _load,
}
