"""Threads that start when they are needed."""

import logging
import time
from collections import deque
from collections.abc import Callable
from queue import SimpleQueue
from threading import Event, Lock, Thread

Job = Callable[[], None]

_LOG = logging.getLogger("qilue.server")


class Pool:
    """A job waits until the one before it has ended, or has had a `head_start` in seconds.

    Jobs that compute are thus run in turn, where together they would fight over the interpreter's
    lock, yet a slow one holds up no other. The thread that finished last takes the next job.

    Not an executor, whose threads keep the process from ending if one hangs.
    """

    def __init__(self, name: str, threads: int, head_start: float = 0) -> None:
        self._name, self._threads, self._head_start = name, threads, head_start
        self._running = 0
        self._lock = Lock()
        self._waiting: deque[Job] = deque()
        self._idle: list[SimpleQueue[Job]] = []
        self._newest: SimpleQueue[Job] | None = None  # the inbox of the job that began last
        self._next_start = 0.0
        self._has_queue = Event()
        if head_start:
            Thread(target=self._watch, name=name, daemon=True).start()

    def submit(self, job: Job) -> None:
        with self._lock:
            self._waiting.append(job)
            self._start_next()
            if self._waiting and not self._has_queue.is_set():
                self._has_queue.set()

    def _start_next(self) -> None:
        now = time.monotonic()
        if not self._waiting or now < self._next_start or self._running == self._threads:
            return
        if not self._idle:
            inbox: SimpleQueue[Job] = SimpleQueue()
            Thread(target=self._work, args=(inbox,), name=self._name, daemon=True).start()
            self._idle.append(inbox)
        self._running += 1
        # Jobs that run together slow one another, which must not let in ever more of them.
        self._newest, self._next_start = self._idle.pop(), now + self._head_start * self._running
        self._newest.put(self._waiting.popleft())

    def _work(self, inbox: SimpleQueue[Job]) -> None:
        while True:
            try:
                inbox.get()()
            except Exception:
                _LOG.exception("A request failed")
            with self._lock:
                self._running -= 1
                self._idle.append(inbox)
                if inbox is self._newest:
                    self._next_start = 0
                self._start_next()

    def _watch(self) -> None:
        while self._has_queue.wait():
            time.sleep(self._head_start / 2)
            with self._lock:
                self._start_next()
                if not self._waiting:
                    self._has_queue.clear()
