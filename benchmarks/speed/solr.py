"""The peer: one Solr node with one shard, its index kept in the work folder."""

import io
import json
import os
import shutil
import time
import zipfile
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from itertools import islice
from multiprocessing import get_context
from pathlib import Path
from urllib.parse import urlsplit

from opencc import OpenCC

from benchmarks.speed import disk, inputs
from benchmarks.speed.commands import Server
from benchmarks.speed.solr_fields import documents
from benchmarks.speed.work import BenchmarkError, Result, Work
from tests.indexer.engines.solr.cluster import ClusterError, cluster

_NAME = "benchmark"
_BATCH = 2_000
_TIMEOUT = 900
_START_SECONDS = 120


def _call(url: str, body: bytes | None = None, kind: str = "application/json") -> Result:
    address = urlsplit(url)
    with closing(HTTPConnection(address.netloc, timeout=_TIMEOUT)) as connection:
        path, method = f"{address.path}?{address.query}", "POST" if body else "GET"
        try:
            connection.request(method, path, body, {"Content-Type": kind})
            reply = connection.getresponse()
            text = reply.read().decode()
        except HTTPException as error:
            raise BenchmarkError(f"Solr broke off {path}: {error!r}") from error
    if reply.status != 200:
        raise BenchmarkError(f"Solr answered {path} with {reply.status}: {text[:1000]}")
    answer: Result = json.loads(text)
    return answer


def _simplified() -> str:
    """A table folds as ICU's Traditional-Simplified transform does, at far less cost to Solr."""
    convert = OpenCC("t2s").convert
    pairs = ((old, convert(old)) for old in map(chr, range(0x3400, 0xA000)))
    return "".join(f'"{old}" => "{new}"\n' for old, new in pairs if old != new)


def _configuration() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path in Path(__file__).with_name("solr_conf").iterdir():
            archive.write(path, path.name)
        archive.writestr("simplified.txt", _simplified())
    return packed.getvalue()


@contextmanager
def _node(work: Work) -> Iterator[Server]:
    try:
        with cluster(1, work.solr_heap, work.folder / "solr") as running:
            yield Server(running.url, running.pid)
            running.stop_node(0)  # or the next start waits for ZooKeeper to give this one up
    except ClusterError as error:
        raise BenchmarkError(str(error)) from error


def _count(url: str) -> int:
    return int(_call(f"{url}/select?q=*:*&rows=0")["response"]["numFound"])


def _send(url: str, first: int, data: bytes) -> int:
    count, body = documents(first, data)
    _call(f"{url}/update?overwrite=false", body)
    return count


def _load(url: str, file: Path) -> int:
    records, workers = inputs.raw_records(file), len(os.sched_getaffinity(0))
    pending: deque[Future[int]] = deque()
    sent = first = 0
    # A forked worker would hold the JVM's input open, and so keep it alive.
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        while batch := list(islice(records, _BATCH)):
            pending.append(pool.submit(_send, url, first, b"".join(batch)))
            first += len(batch)
            if len(pending) > 2 * workers:
                sent += pending.popleft().result()
        return sent + sum(future.result() for future in pending)


def build(work: Work) -> Result:
    shutil.rmtree(work.folder / "solr", ignore_errors=True)
    with _node(work) as node:
        upload = f"{node.url}/admin/configs?action=UPLOAD&name={_NAME}"
        _call(upload, _configuration(), "application/octet-stream")
        create = f"action=CREATE&name={_NAME}&numShards=1&collection.configName={_NAME}"
        _call(f"{node.url}/admin/collections?{create}")
        url, started = f"{node.url}/{_NAME}", time.perf_counter()
        sent = _load(url, Path(inputs.kept(work, "large").path))
        _call(f"{url}/update?commit=true")
        if (held := _count(url)) != sent:
            raise BenchmarkError(f"Solr holds {held:,} of {sent:,} records")
        seconds = time.perf_counter() - started
    files = (work.folder / "solr").glob("**/data/index/*")  # without its transaction log
    return {"records": sent, "seconds": seconds, "index_bytes": disk.size(files)}


@contextmanager
def serving(work: Work) -> Iterator[Server]:
    """A new JVM, so that its memory is that of searching and not of indexing."""
    expected = work.need("index-solr")["records"]
    with _node(work) as node:
        url, deadline = f"{node.url}/{_NAME}", time.monotonic() + _START_SECONDS
        while True:
            try:
                held = _count(url)
                break
            except BenchmarkError:
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.2)
        if held != expected:
            raise BenchmarkError(f"Solr holds {held:,} of {expected:,} records")
        yield Server(url, node.pid)


def versions(server: Server) -> Result:
    system = _call(f"{server.url.removesuffix(_NAME)}admin/info/system")
    return {"solr": system["lucene"]["solr-spec-version"], "java": system["jvm"]["jre"]["version"]}
