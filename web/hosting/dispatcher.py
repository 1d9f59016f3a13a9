"""Runs requests on a few threads, and answers each within its budget, with 503 if need be.

The thread that runs a request also sends its reply, since each hand-over between threads waits for
the interpreter's lock.
"""

import logging
import time
from dataclasses import dataclass
from functools import partial
from threading import Event, Lock, Thread
from typing import Literal
from wsgiref.types import WSGIApplication, WSGIEnvironment

from werkzeug import Response

from qilue.indexer.message import Message
from qilue.web.hosting import access_log, overload
from qilue.web.hosting.channel import Channel
from qilue.web.hosting.limits import Limits
from qilue.web.hosting.pool import Pool
from qilue.web.hosting.proxy import believe_proxy, route
from qilue.web.hosting.reply import Reply, reply_of
from qilue.web.site.settings import Site

_LOG = logging.getLogger("qilue.server")
_HEALTH_THREADS = 2
_HEALTH_PLACES = 16
_SENDING_THREADS = 128  # a client that is slow to read a large reply holds one
_CHECKS_A_BUDGET = 50
_STOP_SECONDS = 5
_PAUSE_SECONDS = 0.02
_FAILED = Response("Internal Server Error", 500)
_Stage = Literal["waiting", "running", "answered"]


@dataclass
class _Lane:
    pool: Pool
    places: int  # those that are free, for requests that run or wait


@dataclass(eq=False, slots=True)
class _Request:
    channel: Channel
    environ: WSGIEnvironment
    path: str
    lane: _Lane
    began: float
    stage: _Stage = "waiting"


class Dispatcher:
    def __init__(self, app: WSGIApplication, limits: Limits, site: Site, proxied: bool) -> None:
        self._app, self._budget, self._site, self._proxied = app, limits.budget, site, proxied
        self._common = _Lane(Pool("requests", limits.threads, limits.head_start), limits.requests)
        self._health = _Lane(Pool("health", _HEALTH_THREADS), _HEALTH_PLACES)
        self._senders = Pool("replies", _SENDING_THREADS)
        self._lock = Lock()
        self._in_hand: set[_Request] = set()
        self._closed = Event()
        Thread(target=self._watch, name="budgets", daemon=True).start()

    def add_task(self, channel: Channel) -> None:
        """Waitress calls it with the channel locked, so nothing may be sent from here."""
        if self._closed.is_set():
            channel.cancel()
            return
        environ = channel.environ()
        if environ is None:
            self._senders.submit(channel.service)  # waitress refuses it
            return
        if self._proxied:
            believe_proxy(environ)
        path = route(environ, self._site.base_url)
        lane = self._health if path == "/health" else self._common
        request = _Request(channel, environ, path, lane, time.monotonic())
        with self._lock:
            self._in_hand.add(request)
            if has_place := lane.places > 0:
                lane.places -= 1
            else:
                request.stage = "answered"
        if has_place:
            lane.pool.submit(partial(self._run, request))
        else:
            self._senders.submit(partial(self._refuse, request, overload.BUSY))

    def _move(self, request: _Request, old: _Stage, new: _Stage) -> bool:
        with self._lock:
            if is_there := request.stage == old:
                request.stage = new
            return is_there

    def _run(self, request: _Request) -> None:
        try:
            if not self._move(request, "waiting", "running"):
                return
            reply = self._reply(request)
        finally:
            with self._lock:
                request.lane.places += 1
        if not self._move(request, "running", "answered"):
            reply.close()
        elif request.channel.takes_at_once(reply):
            self._send(request, reply)
        else:
            self._senders.submit(partial(self._send, request, reply))

    def _reply(self, request: _Request) -> Reply:
        try:
            # A copy, since the log and a refusal need what the client sent.
            return reply_of(self._app, request.environ.copy())
        except BaseException:  # a panic in Rust is no Exception
            _LOG.exception("A request for %a failed", request.path)
            return reply_of(_FAILED, request.environ)

    def _refuse(self, request: _Request, message: str) -> None:
        refusal = overload.refusal(request.path, message, request.environ, self._site)
        self._send(request, reply_of(refusal, request.environ))

    def _send(self, request: _Request, reply: Reply) -> None:
        seconds = time.monotonic() - request.began
        try:
            request.channel.answer(reply)
            access_log.write(request.environ, reply, seconds)
        finally:
            with self._lock:
                self._in_hand.remove(request)

    def _watch(self) -> None:
        while not self._closed.wait(max(self._budget / _CHECKS_A_BUDGET, _PAUSE_SECONDS)):
            with self._lock:
                requests = list(self._in_hand)
            for request in requests:
                age = time.monotonic() - request.began
                # Begun any later, requests under overload would each use a thread and be too late.
                if age > self._budget / 2 and self._move(request, "waiting", "answered"):
                    self._senders.submit(partial(self._refuse, request, overload.BUSY))
                elif age > self._budget and self._move(request, "running", "answered"):
                    warning = Message(
                        "A request for {path!a} passed its budget of {seconds:g} s.",
                        path=request.path,
                        seconds=self._budget,
                    )
                    _LOG.warning(warning)
                    self._senders.submit(partial(self._refuse, request, overload.TOO_SLOW))

    def close(self) -> None:
        """Gives the requests in hand a few seconds to finish."""
        self._closed.set()
        deadline = time.monotonic() + _STOP_SECONDS
        while self._in_hand and time.monotonic() < deadline:
            time.sleep(_PAUSE_SECONDS)
