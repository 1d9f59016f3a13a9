"""One caller's questions, put to the system by threads that the caller can walk away from."""

import ssl
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence

from qilue.indexer.message import NOTHING, Message, of_error
from qilue.search.availability.live.system import Copies, Question, ReplyError, SourceError, System

_LATE = Message("it did not answer in time")


def _cause(error: BaseException) -> Message:
    """For the log. The text of a foreign error is left out, as it may quote what was sent."""
    if isinstance(error, SourceError):
        return of_error(error)
    if isinstance(error, TimeoutError):
        return _LATE
    if isinstance(error, ssl.SSLCertVerificationError):
        return Message("its certificate is not trusted")
    if isinstance(error, OSError):
        return Message("the connection failed ({kind})", kind=type(error).__name__)
    return Message("asking it raised {kind}", kind=type(error).__name__)


class Call:
    def __init__(self, system: System, questions: Sequence[Question], timeout: float) -> None:
        self._system = system
        self._waiting = deque(questions)
        self._deadline = time.monotonic() + timeout
        self._lock = threading.Lock()
        self._finished = threading.Event()
        self._running = 0
        self._answers: dict[Question, Copies | None] = {}
        self._cause = NOTHING

    def run(
        self, threads: int, release: Callable[[], None]
    ) -> tuple[dict[Question, Copies | None], Message]:
        """The answers that came in time, with None for a bad one, and the cause of any failure.

        `release` is called when the last thread ends, which for a hung function is never.
        """
        self._running = threads = min(threads, len(self._waiting))
        for _ in range(threads):
            try:
                # A daemon, so that a hung function cannot keep the server from stopping.
                threading.Thread(None, self._work, "qilue-loans", [release], daemon=True).start()
            except RuntimeError:
                self._cause = Message("no thread could be started")
                self._leave(release)
        self._finished.wait(self._deadline - time.monotonic())
        with self._lock:
            return dict(self._answers), self._cause or _LATE

    def _next(self) -> Question | None:
        with self._lock:
            in_time = time.monotonic() < self._deadline
            return self._waiting.popleft() if self._waiting and in_time else None

    def _work(self, release: Callable[[], None]) -> None:
        try:
            with self._system.session(self._deadline) as answer:
                while (question := self._next()) is not None:
                    try:
                        copies = answer(question)
                    except ReplyError as error:
                        copies, self._cause = None, of_error(error)
                    with self._lock:
                        self._answers[question] = copies
        except BaseException as error:  # or the thread would print a traceback
            self._cause = _cause(error)
        finally:
            self._leave(release)

    def _leave(self, release: Callable[[], None]) -> None:
        with self._lock:
            self._running -= 1
            if not self._running:
                release()
                self._finished.set()
