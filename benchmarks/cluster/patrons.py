"""Clients that keep searching while something happens to the cluster."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle

from benchmarks.speed.client import Request, one_by_one
from benchmarks.speed.work import BenchmarkError, Result


class Patrons:
    """Each search counts towards the `phase` in which it ends."""

    def __init__(self, url: str, expected: Sequence[tuple[Request, int]]) -> None:
        self.phase = "before"
        self.phases: dict[str, Result] = {}
        self._url, self._waiting = url, cycle(expected)
        self._lock, self._done = threading.Lock(), threading.Event()

    def _search(self) -> None:
        while not self._done.is_set():
            request, total = next(self._waiting)
            started, kind, fault = time.perf_counter(), "", ""
            try:
                if (found := one_by_one(self._url, [request])[0]["hits"]) != total:
                    kind, fault = "wrong_totals", f"{found} and not {total} for {request.path}"
            except BenchmarkError as error:
                kind, fault = "errors", str(error)
            with self._lock:
                tally = self.phases.setdefault(
                    self.phase, {"ms": [], "errors": [], "wrong_totals": []}
                )
                tally["ms"].append(1000 * (time.perf_counter() - started))
                if kind:
                    tally[kind].append(fault)

    @contextmanager
    def searching(self, clients: int) -> Iterator[None]:
        threads = [threading.Thread(target=self._search) for _ in range(clients)]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            self._done.set()
            for thread in threads:
                thread.join()
