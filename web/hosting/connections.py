"""Accepts connections, and spreads them over small event loops.

One loop would not do: select() takes 512 sockets on Windows, which has no poll(), and waitress
visits every connection of a loop each time that one of them stirs.
"""

import logging
import socket
import time
from collections import deque
from itertools import cycle
from threading import Event, Thread
from typing import Any

from waitress import wasyncore
from waitress.adjustments import Adjustments
from waitress.trigger import trigger

from qilue.indexer.message import Message
from qilue.web.hosting.channel import Channel, replay
from qilue.web.hosting.dispatcher import Dispatcher
from qilue.web.hosting.limits import Limits, room_for

_LOG = logging.getLogger("qilue.server")
_LOOP_SIZE = 128
_SWEEP_SECONDS = 1.0
_RETRY_SECONDS = 0.1


class _Loop:
    """Its public attributes are what a waitress channel asks of its server."""

    server_name = "localhost"
    application = staticmethod(replay)

    def __init__(self, dispatcher: Dispatcher, port: int, limits: Limits, size: int) -> None:
        self.add_task, self.effective_port = dispatcher.add_task, port
        self.adj = Adjustments(
            ident="qilue",
            max_request_header_size=limits.header_bytes,
            max_request_body_size=limits.body_bytes,
            log_socket_errors=False,  # a patron who leaves is no fault
        )
        self.active_channels: dict[int, Channel] = {}
        self._limits, self._size = limits, size
        self._arrivals: deque[tuple[socket.socket, Any]] = deque()
        self._sockets: dict[int, Any] = {}
        self.pull_trigger = trigger(self._sockets).pull_trigger
        Thread(target=self._run, name="connections", daemon=True).start()

    def has_room(self) -> bool:
        return len(self._arrivals) + len(self.active_channels) < self._size

    def take(self, peer: socket.socket, address: Any) -> None:
        self._arrivals.append((peer, address))
        self.pull_trigger()

    def _run(self) -> None:
        swept = time.monotonic()
        while True:
            try:
                # select() refuses descriptors from 1024 on, so poll() is used where there is one.
                wasyncore.loop(_SWEEP_SECONDS, use_poll=True, map=self._sockets, count=1)
                while self._arrivals:
                    try:
                        self._adopt(*self._arrivals[0])
                    finally:
                        self._arrivals.popleft()  # only now, so that `has_room` never misses it
                if time.monotonic() - swept >= _SWEEP_SECONDS:
                    swept = time.monotonic()
                    self._sweep()
            except Exception:
                # If this thread ended, its share of all later connections would hang.
                _LOG.exception("A connection failed")
                time.sleep(_RETRY_SECONDS)

    def _adopt(self, peer: socket.socket, address: Any) -> None:
        if len(self.active_channels) >= self._size:
            idle = [each for each in self.active_channels.values() if not each.is_busy()]
            if not idle:
                peer.close()
                return
            min(idle, key=lambda each: each.last_activity).handle_close()
        try:
            peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            Channel(self, peer, address, self.adj, map=self._sockets)
        except OSError:
            peer.close()  # the client has already gone

    def _sweep(self) -> None:
        for channel in list(self.active_channels.values()):
            if channel.is_overdue(self._limits):
                channel.handle_close()


class Connections:
    """Starts to answer at once. Its loops last as long as the process."""

    def __init__(self, listener: socket.socket, dispatcher: Dispatcher, limits: Limits) -> None:
        room = room_for(limits.connections)
        if room < limits.connections:
            _LOG.warning(
                Message(
                    "The limit on open files (ulimit -n) allows only {count} connections.",
                    count=room,
                )
            )
        port = listener.getsockname()[1]
        self._loops = [
            _Loop(dispatcher, port, limits, min(_LOOP_SIZE, room - first))
            for first in range(0, room, _LOOP_SIZE)
        ]
        self._closed = Event()
        Thread(target=self._accept, args=(listener,), name="listener", daemon=True).start()

    def _accept(self, listener: socket.socket) -> None:
        # It has a thread to block in: on Windows, even a non-blocking accept() can block when
        # several processes share the socket.
        in_turn = cycle(self._loops)
        while not self._closed.is_set():
            try:
                peer, address = listener.accept()
            except OSError:
                self._closed.wait(_RETRY_SECONDS)  # out of files, or the client has gone
                continue
            with_room = (loop for loop in self._loops if loop.has_room())
            (next(with_room, None) or next(in_turn)).take(peer, address)

    def close(self) -> None:
        self._closed.set()
