"""Several server processes on one socket, and the parent that keeps them running.

They are spawned and handed the socket, since Windows has neither fork nor SO_REUSEPORT.
"""

import logging
import multiprocessing
import signal
import socket
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from multiprocessing.connection import Connection, wait

from qilue.indexer.errors import QilueError
from qilue.indexer.message import Message, of_error
from qilue.web.hosting import access_log

# Picklable. It answers on the socket for as long as its block runs.
Service = Callable[[socket.socket], AbstractContextManager[object]]

_LOG = logging.getLogger("qilue.server")
_READY = b""  # every other report is a line of the access log
_PAUSE_SECONDS = 1.0
_STOP_SECONDS = 8.0


class _ToParent(logging.Handler):
    """The parent alone writes the log: on Windows, appends by several processes would collide."""

    def __init__(self, reports: Connection) -> None:
        super().__init__()
        self._reports = reports

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):
            self._reports.send_bytes(record.getMessage().encode())


def _work(
    service: Service, listener: socket.socket, lifeline: Connection, reports: Connection, level: int
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # systemd sends it to every process
    handler = _ToParent(reports)
    access_log.LOG.addHandler(handler)
    access_log.LOG.setLevel(level)
    try:
        with service(listener), suppress(EOFError, OSError):
            handler.handle(logging.makeLogRecord({"msg": _READY.decode()}))
            lifeline.recv_bytes()  # ends when the parent closes its end, or dies
    except QilueError as error:
        _LOG.error(of_error(error))
        raise SystemExit(1) from error


class _Worker:
    def __init__(self, service: Service, listener: socket.socket) -> None:
        context = multiprocessing.get_context("spawn")
        lifeline, self.lifeline = context.Pipe(duplex=False)
        self.reports, reports = context.Pipe(duplex=False)
        arguments = (service, listener, lifeline, reports, access_log.LOG.getEffectiveLevel())
        self.process = context.Process(target=_work, args=arguments, daemon=True)
        self.is_ready = False
        # A worker inherits this, so Ctrl-C prints no traceback from one that is still loading.
        on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            with lifeline, reports:
                self.process.start()
        finally:
            signal.signal(signal.SIGINT, on_interrupt)

    def hear(self) -> bool:
        """Takes one report. False if the worker has ended."""
        try:
            report = self.reports.recv_bytes()
        except (EOFError, OSError):
            return False
        if report == _READY:
            self.is_ready = True
        else:
            access_log.LOG.info("%s", report.decode())
        return True

    def end(self, deadline: float) -> None:
        self.lifeline.close()
        with suppress(OSError):
            while self.reports.poll(max(0, deadline - time.monotonic())) and self.hear():
                pass
        self.process.join(max(0, deadline - time.monotonic()))
        self.process.kill()
        self.process.join()
        self.reports.close()


def run(service: Service, listener: socket.socket, count: int, ready: Callable[[], None]) -> None:
    """Serve until interrupted. `ready` is called once, when all `count` processes answer."""
    if count > 1:
        _supervise(service, listener, count, ready)
        return
    with service(listener):
        ready()
        while True:
            time.sleep(_PAUSE_SECONDS)  # on Windows, Ctrl-C would not end a wait for a lock


def _supervise(
    service: Service, listener: socket.socket, count: int, ready: Callable[[], None]
) -> None:
    workers: list[_Worker] = []
    is_announced = False
    next_start = 0.0
    try:
        while True:
            while len(workers) < count and time.monotonic() >= next_start:
                workers.append(_Worker(service, listener))
            for worker in _ended(workers):
                workers.remove(worker)
                worker.end(time.monotonic() + _PAUSE_SECONDS)
                if not is_announced:
                    raise _failed_start(worker.process.pid, worker.process.exitcode)
                _LOG.warning(
                    Message(
                        "Worker {pid} ended with status {status}, and is being replaced.",
                        pid=worker.process.pid,
                        status=worker.process.exitcode,
                    )
                )
                if not worker.is_ready:  # its replacement may well fail in the same way
                    next_start = time.monotonic() + _PAUSE_SECONDS
            if not is_announced and all(worker.is_ready for worker in workers):
                is_announced = True
                ready()
    finally:
        for worker in workers:
            worker.lifeline.close()
        deadline = time.monotonic() + _STOP_SECONDS
        for worker in workers:
            worker.end(deadline)


def _failed_start(pid: int | None, status: int | None) -> QilueError:
    return QilueError(
        Message(
            "Worker {pid} ended with status {status} while the server was starting.",
            pid=pid,
            status=status,
        ).advising("Put right any cause that is shown above, or run: qilue serve --workers 1")
    )


def _ended(workers: list[_Worker]) -> list[_Worker]:
    """Waits a moment for reports, and takes them."""
    if not workers:
        time.sleep(_PAUSE_SECONDS)
        return []
    heard = wait([worker.reports for worker in workers], _PAUSE_SECONDS)
    return [worker for worker in workers if worker.reports in heard and not worker.hear()]
