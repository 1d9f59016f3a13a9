"""What an application answered, held until it is sent."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple
from wsgiref.types import WSGIApplication, WSGIEnvironment

_MOST_GATHERED = 500_000  # bytes; waitress moves twice as much to a temporary file


class Reply(NamedTuple):
    status: str
    headers: list[tuple[str, str]]
    body: Iterable[bytes]
    length: str = ""  # its Content-Length, if it has one

    @property
    def is_small(self) -> bool:
        return self.length.isdecimal() and int(self.length) <= _MOST_GATHERED

    def close(self) -> None:
        if close := getattr(self.body, "close", None):
            close()


def reply_of(app: WSGIApplication, environ: WSGIEnvironment) -> Reply:
    """The application must start its response before it returns, as Flask does."""
    started: list[Any] = []

    def start(status: str, headers: list[tuple[str, str]], _: Any = None, /) -> Callable[..., None]:
        started[:] = status, headers
        return _write

    body = app(environ, start)
    status, headers = started
    return Reply(status, headers, body, dict(headers).get("Content-Length", ""))


def _write(_: bytes) -> None:
    raise NotImplementedError("Return the body")
