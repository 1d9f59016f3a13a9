"""HTTP to whichever of a cluster's nodes answers."""

import json
import re
import threading
import time
import weakref
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from itertools import count
from typing import Any, TypeAlias, TypeVar
from urllib.parse import unquote, urlencode, urlsplit

from qilue.indexer.errors import InputError, UnavailableError
from qilue.indexer.message import ITEMS, SENTENCES, Message, joined, verbatim

try:
    import urllib3
except ImportError as error:
    raise UnavailableError(
        Message(
            "The Solr engine needs the optional extra solr. In Qilüe's source folder, run: "
            "pip install '.[solr]'"
        ).advising(
            "If you installed Qilüe with pipx, run instead: pipx inject qilue {package}",
            package="urllib3",
        )
    ) from error

Json: TypeAlias = dict[str, Any]
Parameters: TypeAlias = Mapping[str, str | int]
_Answer = TypeVar("_Answer")

CONNECT_SECONDS = 1.0
PROMPT_SECONDS = 2.0  # after which a node must show that it is only busy
_READ_SECONDS = 60.0
ALLOWED_MILLISECONDS = 50_000  # so that Solr gives a search up before the client does
_WRITE_SECONDS = 300.0
REST_SECONDS = 5.0  # for which a silent node is not asked again
PAUSES = (0.5, 1, 2, 4, 8, 15, 15)  # between tries of an update: time to elect a new leader
_LARGE = 100_000
_FORM = "application/x-www-form-urlencoded; charset=UTF-8"
_ADDRESS = re.compile(r"https?://([\w.-]+|\[[\da-fA-F:.]+\])(:\d+)?(/[\w./~%-]*)?", re.ASCII)


class RefusedError(UnavailableError):
    """Solr answered, and asking again would not help."""


class AbsentError(RefusedError):
    """No node knows the collection."""


class PartialError(RefusedError):
    """A search ran out of time, as it would on any other node."""


@dataclass(frozen=True)
class Node:
    """`address` has no credentials, so messages may show it."""

    address: str
    login: str = field(default="", repr=False)


def _node(url: str) -> Node:
    parts = urlsplit(url)
    login, _, host = parts.netloc.rpartition("@")
    address = f"{parts.scheme}://{host}{parts.path.rstrip('/') or '/solr'}"
    if parts.query or parts.fragment or parts.port == 0 or not _ADDRESS.fullmatch(address):
        raise ValueError
    return Node(address, unquote(login))


def parse_nodes(urls: str) -> tuple[Node, ...]:
    try:
        return tuple(_node(url.strip()) for url in urls.strip(", ").split(","))
    except ValueError:
        # The text is not repeated: in a malformed URL, any part may be the password.
        raise InputError(
            Message(
                "A Solr URL looks like http://host:8983/solr, with commas between several. "
                "Percent-encode any punctuation in a user name or password."
            )
        ) from None


def _decoded(data: bytes) -> Json:
    try:
        reply = json.loads(data)
    except ValueError:
        return {}
    return reply if isinstance(reply, dict) else {}


def patiently(step: Callable[[], _Answer]) -> _Answer:
    """For a step of a write, which outlasts an election, a restart or a lagging replica."""
    for pause in PAUSES:
        try:
            return step()
        except UnavailableError as error:
            if isinstance(error, RefusedError) and not isinstance(error, AbsentError):
                raise
        time.sleep(pause)
    return step()


class Client:
    """Safe to share between threads."""

    def __init__(self, urls: str) -> None:
        self._nodes = parse_nodes(urls)
        self._pool = urllib3.PoolManager(len(self._nodes), maxsize=32, retries=False)
        self._turn = count()
        self._silent_until: dict[Node, float] = {}
        weakref.finalize(self, self._pool.clear)

    @property
    def addresses(self) -> Message:
        return joined(ITEMS, (node.address for node in self._nodes))

    def read(self, path: str, parameters: Parameters) -> Json:
        """Solr would otherwise expand ${…} in any parameter, a patron's words included."""
        form = urlencode({**parameters, "expandMacros": "false"}, errors="replace")
        return self._any_node(path, form.encode(), _FORM, prompt=True)

    def manage(self, what: str, parameters: Parameters, upload: bytes = b"") -> Json:
        path = f"admin/{what}?{urlencode(parameters)}"
        reply = self._any_node(path, upload, "application/octet-stream" if upload else _FORM)
        if "failure" in reply:
            raise RefusedError(
                Message(
                    "Solr at {addresses} could not {action}: {cause}",
                    addresses=self.addresses,
                    action=parameters["action"],
                    cause=reply["failure"],
                ).advising("Look for the cause in Solr's log, and try again.")
            )
        return reply

    def update(self, collection: str, body: bytes) -> Json:
        """Every update that is sent can be repeated without harm."""
        # Were Solr to rewrite a document instead, it would lose the fields that are not stored.
        path = f"{collection}/update?update.partial.requireInPlace=true"
        return patiently(lambda: self._any_node(path, body, "application/json"))

    def _any_node(self, path: str, body: bytes, kind: str, *, prompt: bool = False) -> Json:
        first = next(self._turn) % len(self._nodes)
        failures: list[UnavailableError] = []
        for node in self._nodes[first:] + self._nodes[:first]:
            try:
                return self._one_node(node, path, body, kind, prompt)
            except PartialError:
                raise
            except UnavailableError as error:
                failures.append(error)
        kinds = {type(failure) for failure in failures}
        common = kinds.pop() if len(kinds) == 1 else UnavailableError
        raise common(joined(SENTENCES, failures))

    def _one_node(self, node: Node, path: str, body: bytes, kind: str, prompt: bool) -> Json:
        if time.monotonic() < self._silent_until.get(node, 0):
            raise _silent(node)
        try:
            if node in self._silent_until:
                self._probe(node)
            if prompt:
                response = self._send_watched(node, path, body, kind)
            else:
                response = self._send(node, path, body, kind, _WRITE_SECONDS)
        except urllib3.exceptions.SSLError as error:
            raise RefusedError(
                Message(
                    "Solr at {address} has no trusted TLS connection: {cause}.",
                    address=node.address,
                    cause=error,
                ).advising(
                    "Check that Solr serves https, and name its authority's certificate in "
                    "SSL_CERT_FILE."
                )
            ) from error
        except urllib3.exceptions.NewConnectionError as error:
            raise UnavailableError(
                Message("Solr at {address} cannot be reached.", address=node.address).advising(
                    "Start Solr, or correct its address in QILUE_SOLR_URL or --solr-url."
                )
            ) from error
        except urllib3.exceptions.HTTPError as error:
            if isinstance(error, urllib3.exceptions.TimeoutError):
                self._silent_until[node] = time.monotonic() + REST_SECONDS
            raise _silent(node) from error
        return _checked(node.address, response.status, _decoded(response.data))

    def _send_watched(
        self, node: Node, path: str, body: bytes, kind: str
    ) -> urllib3.BaseHTTPResponse:
        """The request stays open during the probe: sending it again would double Solr's work."""
        reply: Future[urllib3.BaseHTTPResponse] = Future()

        def send() -> None:
            try:
                reply.set_result(self._send(node, path, body, kind, _READ_SECONDS))
            except Exception as error:
                reply.set_exception(error)

        # Not a pool's thread, which would keep a command from ending while a node is silent.
        threading.Thread(target=send, daemon=True).start()
        if not wait([reply], PROMPT_SECONDS).done:
            try:
                self._probe(node)
            except urllib3.exceptions.HTTPError:
                if not reply.done():
                    raise
        return reply.result()

    def _probe(self, node: Node) -> None:
        """Any reply at all shows that the node is running."""
        self._send(node, "admin/info/health", b"", _FORM, PROMPT_SECONDS / 2)
        self._silent_until.pop(node, None)

    def _send(
        self, node: Node, path: str, body: bytes, kind: str, seconds: float
    ) -> urllib3.BaseHTTPResponse:
        headers = urllib3.make_headers(basic_auth=node.login or None, basic_auth_encoding="utf-8")
        # urllib3 allows the same time for sending the body as for connecting.
        connect = CONNECT_SECONDS if len(body) < _LARGE else seconds
        return self._pool.request(
            "POST",
            f"{node.address}/{path}",
            body=body,
            headers={**headers, "Content-Type": kind},
            timeout=urllib3.Timeout(connect=connect, read=seconds),
            redirect=False,
        )


def _silent(node: Node) -> UnavailableError:
    message = Message("Solr at {address} does not answer.", address=node.address)
    return UnavailableError(message.advising("Check that Solr is running, and try again."))


def _checked(address: str, status: int, reply: Json) -> Json:
    if status == 200 and "responseHeader" in reply:
        if reply["responseHeader"].get("partialResults"):
            raise PartialError(
                Message("Solr at {address} gave only part of an answer.", address=address).advising(
                    "Try again when Solr is less busy, or with a simpler query."
                )
            )
        return reply
    if status in (401, 403):
        raise RefusedError(
            Message(
                "Solr at {address} refused the user name or password (status {status}).",
                address=address,
                status=status,
            ).advising("Give both in the Solr URL, as in http://user:password@host:8983/solr")
        )
    if status in (404, 405):
        raise AbsentError(
            Message(
                "Solr at {address} lacks the collection, or is not Solr's base URL.",
                address=address,
            ).advising("Check the Solr URL, which looks like http://host:8983/solr")
        )
    error = reply.get("error")
    if isinstance(error, dict):
        cause = verbatim(str(error.get("msg"))[:300].rstrip("."))
    else:
        cause = Message("not a reply of Solr's")
    kind = UnavailableError if status >= 500 or status == 429 else RefusedError
    raise kind(
        Message(
            "Solr at {address} answered with status {status}: {cause}.",
            address=address,
            status=status,
            cause=cause,
        ).advising("Check that the URL is SolrCloud's, and look for the cause in Solr's log.")
    )
