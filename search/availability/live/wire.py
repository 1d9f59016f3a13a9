"""A connection that ends at a deadline, however slowly its peer drips bytes."""

import io
import socket
import ssl
import time
from typing import Any

from qilue.indexer.message import Message
from qilue.search.availability.live.system import ReplyError


class Wire(io.RawIOBase):
    """A socket's own timeout starts afresh with each byte, so it is set again for each read."""

    def __init__(self, connection: socket.socket, deadline: float) -> None:
        self._socket = connection
        self._deadline = deadline
        self._allowed = 0

    def send(self, request: bytes, most: int) -> None:
        """`most` is the size of the longest reply that will be read."""
        self._allowed = most
        self._socket.settimeout(_left(self._deadline))
        self._socket.sendall(request)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._socket.settimeout(_left(self._deadline))
        size = self._socket.recv_into(buffer)
        self._allowed -= size
        if self._allowed < 0:
            raise ReplyError(Message("the reply is too long"))
        return size

    def makefile(self, mode: str) -> io.BufferedReader:
        """All that `http.client` wants of a socket."""
        return io.BufferedReader(self)

    def close(self) -> None:
        self._socket.close()
        super().close()


def _left(deadline: float) -> float:
    if (seconds := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    return seconds


def connect(host: str, port: int, deadline: float, tls: ssl.SSLContext | None = None) -> Wire:
    connection = socket.create_connection((host, port), _left(deadline))
    if tls:
        with connection as plain:  # wrapping detaches it, so this closes it only on failure
            plain.settimeout(_left(deadline))
            connection = tls.wrap_socket(plain, server_hostname=host)
    return Wire(connection, deadline)
