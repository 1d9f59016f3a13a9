"""The one HTTP client for every side. A request that fails is an error, never a quick answer."""

import json
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from itertools import cycle
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from benchmarks.speed.work import BenchmarkError, Result

_TIMEOUT = 120


class Request(NamedTuple):
    """`path` goes after the server's URL. `hits` sizes the answer, once `read` has parsed it."""

    kind: str
    path: str
    hits: Callable[[Any], int]
    read: Callable[[bytes], Any] = json.loads


def connect(url: str) -> HTTPConnection:
    return HTTPConnection(urlsplit(url).netloc, timeout=_TIMEOUT)


def _ask(connection: HTTPConnection, url: str, request: Request) -> Result:
    started = time.perf_counter()
    try:
        connection.request("GET", urlsplit(url).path + request.path)
        with connection.getresponse() as reply:
            body = reply.read()
        ms = 1000 * (time.perf_counter() - started)
        if reply.status != 200:
            raise HTTPException(f"status {reply.status}, {body[:500].decode(errors='replace')}")
        hits = request.hits(request.read(body))
    except (OSError, HTTPException, ValueError, KeyError) as error:
        connection.close()
        raise BenchmarkError(f"{error!r} for {request.path}") from error
    return {"kind": request.kind, "ms": ms, "hits": hits}


def one_by_one(url: str, requests: Iterable[Request]) -> list[Result]:
    with closing(connect(url)) as connection:
        return [_ask(connection, url, request) for request in requests]


def all_at_once(url: str, requests: Sequence[Request], clients: int, seconds: float) -> Result:
    """Each client asks again as soon as it has an answer, until the time is up."""
    waiting, started = cycle(requests), time.perf_counter()
    answered: list[float] = []
    errors: list[str] = []

    def patron(_: int) -> None:
        with closing(connect(url)) as connection:
            while time.perf_counter() - started < seconds:
                try:
                    answered.append(_ask(connection, url, next(waiting))["ms"])
                except BenchmarkError as error:
                    errors.append(str(error))

    with ThreadPoolExecutor(clients) as pool:
        list(pool.map(patron, range(clients)))
    return {
        "clients": clients,
        "seconds": time.perf_counter() - started,
        "errors": len(errors),
        "first_errors": errors[:10],
        "ms": answered,
    }
