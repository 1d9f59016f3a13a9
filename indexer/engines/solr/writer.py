"""Add a generation to a collection, unseen by the readers of earlier ones."""

import json
import math
import os
import time
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from qilue.indexer.batches import batches
from qilue.indexer.engines.schema import NUMBER, STANDING, Document
from qilue.indexer.engines.solr import pointer, shortfall
from qilue.indexer.engines.solr.client import patiently
from qilue.indexer.engines.solr.collection import BATCH, Collection
from qilue.indexer.engines.solr.configset import LONGEST_TERM
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE
from qilue.indexer.engines.solr.pointer import NEVER, Pointer
from qilue.indexer.engines.solr.reader import SolrReader
from qilue.indexer.errors import QilueError

_IN_FLIGHT = 4  # Solr gives a request one thread on each shard
_to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def now() -> int:
    return time.time_ns() // 1_000_000


def encode(document: Document) -> tuple[int, str]:
    """The record's number, and its JSON without the opening brace: `write` adds fields there."""
    fields: dict[str, object] = {
        name: [v for v in value if len(v) <= LONGEST_TERM] if isinstance(value, list) else value
        for name, value in document.items()
    }
    number, standing = document[NUMBER], document.get(STANDING, 0)
    assert isinstance(number, int) and isinstance(standing, int | float)
    fields[STANDING] = math.log2(2 + standing)
    return number, _to_json(fields)[1:]


def _clear_after(collection: Collection, stamp: int) -> None:
    """Undo what failed writes sent, which the coming generation would otherwise include."""
    collection.commit()
    if collection.delete(f"_born:{{{stamp} TO *]"):
        collection.commit()
    if collection.assign(f"_died:{{{stamp} TO {NEVER}}}", "_died", NEVER):
        collection.commit()


def _load(collection: Collection, stamp: int, documents: Iterable[tuple[int, str]]) -> int:
    """Solr indexes several batches while the next is analysed."""
    life, added = f'"_born":{stamp},"_died":{NEVER}', 0
    sending: deque[Future[None]] = deque()
    with ThreadPoolExecutor(_IN_FLIGHT) as sender:
        for batch in batches(documents, BATCH):
            body = ",".join(f'{{"id":"{number}-{stamp}",{life},{rest}' for number, rest in batch)
            if len(sending) == _IN_FLIGHT:
                sending.popleft().result()
            sending.append(sender.submit(collection.send, f"[{body}]"))
            added += len(batch)
        for last in sending:
            last.result()
    return added


def _extend(
    folder: Path, old: Pointer, remove: Iterable[int], add: Iterable[tuple[int, str]]
) -> None:
    collection, stamp = Collection(old), max(now(), old.stamp + 1)
    new = replace(old, stamp=stamp)
    marker = {"id": new.marker, "_born": stamp, "_died": NEVER, "_published": 0}
    collection.send(json.dumps([marker]))
    died = collection.assign(f'id:"{old.marker}"', "_died", stamp)
    for numbers in batches(remove, BATCH):
        listed = f"{{!terms f={NUMBER} v={','.join(map(str, numbers))}}}"
        died += collection.assign(f"{old.living} +({listed})", "_died", stamp)
    born = 1 + _load(collection, stamp, add)
    collection.commit()
    new = replace(new, alive=old.alive - died + born, born=born)
    patiently(SolrReader(new).verify)
    pointer.save(folder, new)
    shortfall.save(folder, min(collection.reached, default=None), new.replicas)


def write(
    folder: Path, remove: Iterable[int], add: Iterable[tuple[int, str]], _expected: int = 0
) -> None:
    is_aimed = (folder / pointer.FILE_NAME).exists()
    old = pointer.load(folder) if is_aimed else Pointer(os.environ.get(SOLR_URL_VARIABLE, ""))
    collection = Collection(old)
    if old.stamp:
        _clear_after(collection, old.stamp)
        _extend(folder, old, remove, add)
        return
    try:
        _extend(folder, collection.create(), remove, add)
    except BaseException:
        with suppress(QilueError):
            collection.drop()
        raise
