"""Passing faults and slow searches, on a real cluster behind a proxy that sees each request."""

import json
import threading
import urllib.error
import urllib.request
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest

from qilue import Catalogue
from qilue.indexer.engines.solr import client, pointer, reader, writer
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE
from qilue.indexer.errors import UnavailableError
from qilue.indexer.ingest.records import import_files
from tests.indexer.engines.solr.conftest import DIRECT

pytestmark = pytest.mark.solr

SLEEP = "&" + urlencode({"fq": "{!frange l=0 cache=false}sleep(700,1)"})


def at(folder):
    (index,) = folder.glob("index-*")
    return pointer.load(index)


@pytest.fixture(scope="module")
def folder(solr, make_catalogue):
    return make_catalogue("001 0\n200 1#$a旧书", "solr")


@pytest.fixture
def proxy(folder, solr, monkeypatch):
    """`tamper` takes a request's path and body. It gives the body to send on, or None for a 404."""
    state = SimpleNamespace(tamper=lambda _, body: body)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = state.tamper(self.path, self.rfile.read(int(self.headers["Content-Length"])))
            status, answer = 404, b""
            if body is not None:
                url = solr.urls[0].removesuffix("/solr") + self.path
                kind = {"Content-Type": self.headers["Content-Type"]}
                try:
                    reply = DIRECT.open(urllib.request.Request(url, body, kind))
                except urllib.error.HTTPError as error:
                    reply = error
                with reply:
                    status, answer = reply.status, reply.read()
            with suppress(ConnectionError):
                self.send_response(status)
                self.end_headers()
                self.wfile.write(answer)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        state.url = f"http://127.0.0.1:{server.server_port}/solr"
        monkeypatch.setenv(SOLR_URL_VARIABLE, state.url)
        monkeypatch.setattr(client, "PAUSES", (0.01,) * 7)
        yield state
        server.shutdown()
        thread.join()


@pytest.fixture
def extends(folder, marc_file, request):
    """Import so many new records, which must go into the same collection and be found."""

    def importing(count=1):
        name, word = at(folder).collection, "".join(filter(str.isalnum, request.node.name))
        books = (f"001 {word}{n}\n200 1#$a{word}" for n in range(count))
        import_files(folder, [marc_file("\n\n".join(books))])
        with Catalogue(folder) as catalogue:
            assert (at(folder).collection, catalogue.search(word).total) == (name, count)

    return importing


@pytest.mark.parametrize("asked", ["json.facet", "cursorMark", "commit", '"id"'])
def test_a_passing_404_neither_rebuilds_nor_fails_an_import(proxy, extends, asked):
    left = [None] * 2
    proxy.tamper = lambda _, body: left.pop() if left and asked.encode() in body else body
    extends()
    assert not left


@pytest.mark.parametrize("after", [0, 1], ids=["at the start", "at the end"])
def test_a_passing_miscount_neither_rebuilds_nor_fails_an_import(
    folder, proxy, extends, ask_solr, solr, after
):
    counts = []

    def update(order):
        url = f"{solr.urls[0]}/{at_first.collection}/update?commit=true"
        kind = {"Content-Type": "application/json"}
        DIRECT.open(urllib.request.Request(url, json.dumps(order).encode(), kind)).close()

    def tamper(_, body):
        if b"json.facet" in body:
            if len(counts) == after:
                update([{"id": "stray", "_born": 1, "_died": pointer.NEVER}])
            if len(counts) == after + 4:
                update({"delete": ["stray"]})
            counts.append(body)
        return body

    at_first, proxy.tamper = at(folder), tamper
    extends()
    assert len(counts) > after + 4


def test_batches_go_to_solr_together(proxy, extends, monkeypatch):
    monkeypatch.setattr(writer, "BATCH", 2)
    together = threading.Barrier(3)

    def tamper(path, body):
        if "/update" in path and b'"num"' in body:
            together.wait(10)
        return body

    proxy.tamper = tamper
    extends(6)


@pytest.fixture
def slow(folder, proxy, monkeypatch):
    """A reader of two nodes whose searches Solr takes long over, and the searches that it sent."""
    monkeypatch.setattr(client, "PROMPT_SECONDS", 0.6)
    monkeypatch.setattr(client.Client, "_probe", lambda *_: None)
    sent = []

    def tamper(_, body):
        sent.append(body)
        return body + SLEEP.encode()

    proxy.tamper = tamper
    return reader.SolrReader(at(folder).reached_by(f"{proxy.url},{proxy.url}")), sent


def test_a_slow_search_is_sent_once(slow):
    searcher, sent = slow
    searcher.verify()
    assert len(sent) == 1


def test_solr_gives_up_a_search_that_takes_too_long(slow, monkeypatch):
    monkeypatch.setattr(reader, "ALLOWED_MILLISECONDS", 100)
    searcher, sent = slow
    with pytest.raises(UnavailableError, match="only part"):
        searcher.verify()
    assert len(sent) == 1
