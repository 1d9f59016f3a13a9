"""One client's connection, which sends finished replies and knows when the client is too slow."""

import re
import time
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from waitress.buffers import ReadOnlyFileBasedBuffer
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.task import WSGITask

from qilue.web.hosting.limits import Limits
from qilue.web.hosting.reply import Reply

_REPLY = "qilue.reply"


def replay(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """The application as waitress sees it. The real one has already run."""
    reply: Reply = environ[_REPLY]
    start_response(reply.status, reply.headers)
    return reply.body


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    """curl sends the Chinese of an address as it was typed, which waitress would refuse."""

    def parse_header(self, header_plus: bytes) -> None:
        line, end, fields = header_plus.partition(b"\r\n")
        if not line.isascii():
            line = re.sub(rb"[\x80-\xff]", lambda found: b"%%%02X" % found[0][0], line)
        super().parse_header(line + end + fields)


class _Sending(WSGITask):  # type: ignore[misc]
    """A small reply goes in one write with its header, so that the client is woken once."""

    def __init__(self, channel: "Channel", request: object) -> None:
        super().__init__(channel, request)
        self.environ: WSGIEnvironment = {_REPLY: channel.reply}
        channel.reply = None

    def service(self) -> None:
        channel, reply = self.channel, self.environ[_REPLY]
        # Waitress hands a file to the channel as it is, and not as bytes.
        if not reply.is_small or isinstance(reply.body, ReadOnlyFileBasedBuffer):
            super().service()
            return
        pieces: list[bytes] = []
        channel.gathered = pieces
        try:
            super().service()
        finally:
            channel.gathered = None
            channel.write_soon(b"".join(pieces))


class Channel(HTTPChannel):  # type: ignore[misc]
    """Waitress times only silence, so a byte now and then would hold a place for ever."""

    parser_class = _Parser
    task_class = _Sending
    reply: Reply | None = None
    gathered: list[bytes] | None = None
    _receiving_since: float | None = None
    _serving_since = 0.0

    def received(self, data: bytes) -> bool:
        if self._receiving_since is None:
            self._receiving_since = time.monotonic()
        return bool(super().received(data))

    def environ(self) -> WSGIEnvironment | None:
        """That of the request whose turn it is. None if it is malformed, or its client has gone."""
        request = self.requests[0]
        if request.error or not self.connected:
            return None
        return WSGITask(self, request).get_environment()  # type: ignore[no-any-return]

    def takes_at_once(self, reply: Reply) -> bool:
        """Whether `answer` is sure not to wait for the client to read."""
        return reply.is_small and not self.total_outbufs_len

    def answer(self, reply: Reply) -> None:
        self.reply = reply
        if not self.connected:
            reply.close()  # waitress will not look at it
        self.service()

    def service(self) -> None:
        self._receiving_since = None
        self._serving_since = time.monotonic()
        super().service()

    def write_soon(self, data: bytes) -> int:
        if self.gathered is None:
            return int(super().write_soon(data))
        self.gathered.append(data)
        return len(data)

    def is_busy(self) -> bool:
        return bool(self.requests or self.total_outbufs_len)

    def is_overdue(self, limits: Limits) -> bool:
        now = time.monotonic()
        is_silent: bool = time.time() - self.last_activity > limits.idle
        if self.total_outbufs_len:
            return is_silent or now - self._serving_since > limits.sending
        if self.requests:
            return False  # the delay is ours, and the request's budget ends it
        since = self._receiving_since
        return is_silent or (since is not None and now - since > limits.receiving)
