"""The pages of a library system's own OPAC, at the one address that the settings name.

Not urllib, which follows redirects, takes a proxy from the environment and has no deadline.
"""

import re
import ssl
from abc import ABC, abstractmethod
from contextlib import AbstractContextManager, nullcontext
from http.client import HTTPException, HTTPResponse
from socket import socket
from typing import cast
from urllib.parse import quote, urlsplit

from qilue.indexer.message import Message
from qilue.indexer.profiles.selector import parse_selector
from qilue.search.availability.live.settings import LiveSettings
from qilue.search.availability.live.system import Answerer, Copies, Question, ReplyError, key_of
from qilue.search.availability.live.wire import connect
from qilue.search.availability.source import Ask

# Interlib repeats all of its tables in every reply: 140,000 characters in a large city.
MAX_REPLY = 2_000_000
# Escaping is not enough in a path, where servers resolve %2F and dots after decoding them.
_KEY = re.compile(r"\w[\w.=+-]{0,127}", re.ASCII)


class Opac(ABC):
    """A system that gives a title's copies for one GET."""

    def __init__(self, settings: LiveSettings) -> None:
        self.settings = settings
        self._selector = parse_selector(settings.key_field)
        parts = urlsplit(settings.url)
        self._tls = ssl.create_default_context() if parts.scheme == "https" else None
        self._host, self._port = parts.hostname or "", parts.port or (443 if self._tls else 80)
        self._authority = parts.netloc
        self._base = quote(parts.path.rstrip("/"), safe="/%")

    @abstractmethod
    def path(self, key: str) -> str:
        """Below the configured address. `key` is already escaped."""

    @abstractmethod
    def copies(self, text: str) -> Copies:
        """Raises ReplyError."""

    def questions(self, ask: Ask) -> list[Question]:
        key = key_of(ask.marc, self._selector)
        return [Question(key)] if key else []

    def can_ask(self, question: Question) -> bool:
        return bool(_KEY.fullmatch(question.key))

    def session(self, deadline: float) -> AbstractContextManager[Answerer]:
        def answer(question: Question) -> Copies:
            return self.copies(self._get(self.path(quote(question.key, safe="")), deadline))

        return nullcontext(answer)

    def _get(self, path: str, deadline: float) -> str:
        request = (
            f"GET {self._base}/{path} HTTP/1.1\r\nHost: {self._authority}\r\nUser-Agent: qilue\r\n"
            "Accept: */*\r\nAccept-Encoding: identity\r\nConnection: close\r\n\r\n"
        )
        with connect(self._host, self._port, deadline, self._tls) as wire:
            wire.send(request.encode("ascii"), MAX_REPLY)
            with HTTPResponse(cast(socket, wire), method="GET") as response:
                try:
                    body = _body(response)
                except (HTTPException, ValueError):
                    raise ReplyError(Message("the reply is not whole HTTP")) from None
                return self._decode(body, response.headers.get_content_charset(""))

    def _decode(self, body: bytes, declared: str) -> str:
        charset = {"utf-8": "utf-8", "gbk": "gb18030", "gb2312": "gb18030", "gb18030": "gb18030"}
        return body.decode(charset.get(declared, self.settings.charset), "replace").lstrip("\ufeff")


def _body(response: HTTPResponse) -> bytes:
    response.begin()
    if response.status != 200:
        raise ReplyError(Message("the reply has HTTP status {status}", status=response.status))
    # In pieces, since read() would allocate whatever length the reply claims.
    body = b"".join(iter(lambda: response.read(65_536), b""))
    if response.length:
        raise ReplyError(Message("the reply was cut short"))
    return body
