"""Run functions over batches on all cores, keeping their order.

The workers are plain subprocesses. Forking is unsafe beside a server's threads, and
multiprocessing's other ways run the calling program's main module again.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar, cast

from qilue.indexer.cores import available_cores
from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message

Batch = TypeVar("Batch")
Result = TypeVar("Result")

# One process stores and indexes all their results, in about a fifth of the time that they take.
_MOST_WORKERS = 6
_MEMORY_EACH = 1 << 30  # a worker needs under a third of this, for its dictionaries and caches
# Batches in hand, so that the workers go on while the engine stops to write a segment.
_AHEAD = 12
_SIZE_BYTES = 8


def _room() -> int:
    """How many workers the machine's memory allows. Windows does not say."""
    if not hasattr(os, "sysconf"):
        return _MOST_WORKERS
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // _MEMORY_EACH


def worker_count() -> int:
    return max(1, min(available_cores(), _room(), _MOST_WORKERS))


def _send(pipe: IO[bytes], value: object) -> None:
    pickled = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    pipe.write(len(pickled).to_bytes(_SIZE_BYTES) + pickled)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    size = int.from_bytes(pipe.read(_SIZE_BYTES))
    pickled = pipe.read(size)
    if not size or len(pickled) < size:
        raise EOFError
    return pickled


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-m", __name__]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )
        self._input = cast(IO[bytes], self._process.stdin)
        self._output = cast(IO[bytes], self._process.stdout)
        self._work: object = None

    def run(self, work: object, batch: object) -> bytes:
        try:
            _send(self._input, (None if work is self._work else work, batch))
            self._work = work
            return _receive(self._output)
        except (EOFError, OSError) as error:
            message = Message(
                "An indexing process stopped, perhaps for lack of memory. Nothing was changed."
            ).advising("Close other programs to free memory, and try again.")
            raise CatalogueError(message) from error

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._input.close()
        self._output.close()


class Workers:
    """They start with the first batch, and keep their caches until they are closed."""

    def __init__(self) -> None:
        self.count = worker_count()
        self._started: list[_Worker] = []
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        self._threads = ThreadPoolExecutor(self.count)

    def submit(self, work: Callable[[Batch], object], batch: Batch) -> Future[bytes]:
        """The result comes pickled. `work` is sent to a worker only when it is another."""
        while len(self._started) < self.count:
            self._started.append(worker := _Worker())
            self._idle.put(worker)
        return self._threads.submit(self._run, work, batch)

    def _run(self, work: object, batch: object) -> bytes:
        worker = self._idle.get()
        try:
            return worker.run(work, batch)
        finally:
            self._idle.put(worker)

    def map(self, work: Callable[[Batch], Result], batches: Iterable[Batch]) -> Iterator[Result]:
        waiting: deque[Future[bytes]] = deque()
        for batch in batches:
            waiting.append(self.submit(work, batch))
            if len(waiting) > _AHEAD + self.count:
                yield pickle.loads(waiting.popleft().result())
        while waiting:
            yield pickle.loads(waiting.popleft().result())

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        while self._started:
            self._started.pop().stop()


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    if hasattr(os, "nice"):
        os.nice(5)  # a server on the same machine answers first
    # The caches are millions of small objects, none in a cycle, which each collection would visit.
    gc.set_threshold(1_000_000)
    work: Any = None
    with suppress(EOFError, BrokenPipeError):
        while True:
            another, batch = pickle.loads(_receive(sys.stdin.buffer))
            work = another or work
            _send(sys.stdout.buffer, work(batch))
    os._exit(0)


if __name__ == "__main__":
    _serve()
