"""Solr's failures, played by servers on loopback. These need no cluster."""

import base64
import json
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from qilue.indexer.engines.solr import client, writer
from qilue.indexer.engines.solr.client import Client
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE
from qilue.indexer.engines.solr.pointer import Pointer
from qilue.indexer.engines.solr.reader import SolrReader
from qilue.indexer.errors import UnavailableError

BOOK = "001 1\n200 1#$a书"
WELL = (200, {"responseHeader": {}})


@pytest.fixture(autouse=True)
def no_cluster(monkeypatch):
    monkeypatch.delenv(SOLR_URL_VARIABLE, raising=False)


@contextmanager
def held_port(*, listening=False):
    """A port that refuses connections, or takes them and says nothing."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        if listening:
            held.listen()
        yield f"127.0.0.1:{held.getsockname()[1]}"


@contextmanager
def replying(*replies):
    """Gives its address, and the requests so far."""
    requests, left = [], list(replies)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            requests.append((self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
            reply = left.pop(0)
            status, body = reply() if callable(reply) else reply
            self.send_response(status)
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"127.0.0.1:{server.server_port}", requests
        finally:
            server.shutdown()
            thread.join()


def test_an_update_is_sent_again_until_solr_takes_it(monkeypatch):
    monkeypatch.setattr(client, "PAUSES", (0, 0))
    with replying((503, {}), (500, {}), WELL) as (address, requests):
        Client(f"http://{address}").update("c", b"[1]")
    assert [body for _, body in requests] == [b"[1]"] * 3


def test_an_update_that_solr_refuses_is_not_sent_again():
    with (
        replying((400, {"error": {"msg": "bad field"}})) as (address, requests),
        pytest.raises(UnavailableError, match="bad field"),
    ):
        Client(f"http://{address}").update("c", b"[1]")
    assert len(requests) == 1


@pytest.mark.parametrize(
    ("body", "cause"),
    [({"responseHeader": {"partialResults": True}}, "only part"), ("<html>", "not a reply")],
)
def test_a_partial_or_foreign_reply_is_an_error(body, cause):
    with replying((200, body)) as (address, _), pytest.raises(UnavailableError, match=cause):
        Client(f"http://{address}").read("c/select", {})


def test_a_silent_node_is_passed_over_and_then_left_alone(monkeypatch):
    monkeypatch.setattr(client, "PROMPT_SECONDS", 0.2)
    monkeypatch.setattr(client, "REST_SECONDS", 3600)
    with held_port(listening=True) as silent, replying(WELL, WELL, (503, {})) as (well, _):
        both = Client(f"http://{silent},http://{well}")
        assert both.read("c/select", {}) == WELL[1]
        monkeypatch.setattr(client, "PROMPT_SECONDS", 3600)
        assert both.read("c/select", {}) == WELL[1]
        with pytest.raises(UnavailableError, match=f"{silent}/solr does not answer"):
            both.read("c/select", {})


def test_credentials_are_sent_but_never_shown(qilue, marc_file):
    with replying((401, {})) as (address, requests):
        url = f"http://admin:s3cret%40@{address}/solr"
        result = qilue("index", marc_file(BOOK), "--engine", "solr", "--solr-url", url)
    assert requests[0][0]["Authorization"] == f"Basic {base64.b64encode(b'admin:s3cret@').decode()}"
    assert (result.exit_code, result.stderr.splitlines()[0]) == (
        1,
        f"Error: Solr at http://{address}/solr refused the user name or password (status 401).",
    )


@pytest.mark.parametrize(
    "url",
    [
        "u:s3cret@{}",
        "ftp://u:s3cret@{}",
        "http://u:s3cret/x@{}",
        "http://u:s3cret,x@{}",
        "http://[",
    ],
)
def test_a_malformed_url_is_refused_without_repeating_it(qilue, marc_file, url):
    with held_port() as address:
        options = ("--engine", "solr", "--solr-url", url.format(address))
        result = qilue("index", marc_file(BOOK), *options)
    assert (result.exit_code, "A Solr URL looks like" in result.stderr) == (1, True)
    assert "s3cret" not in result.output


def test_the_engine_and_its_url_need_each_other(qilue, marc_file):
    assert "needs --solr-url" in qilue("index", marc_file(BOOK), "--engine", "solr").stderr
    assert "need --engine solr" in qilue("index", marc_file(BOOK), "--solr-shards", 2).stderr


def test_a_move_to_a_solr_that_is_down_leaves_the_old_engine_serving(qilue, marc_file):
    qilue("index", marc_file(BOOK))
    with held_port() as address:
        result = qilue("reindex", "--engine", "solr", "--solr-url", f"http://u:s3cret@{address}")
    assert (result.exit_code, result.stderr.splitlines()[0]) == (
        1,
        f"Error: Solr at http://{address}/solr cannot be reached.",
    )
    assert json.loads(qilue("search", "书", "--json").stdout)["total"] == 1


def test_a_missing_extra_is_named(marc_file, tmp_path):
    code = "import sys; sys.modules['urllib3'] = None; from qilue.cli import main; main()"
    arguments = ["index", marc_file(BOOK), "--engine", "solr", "--catalog", tmp_path]
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True)
    assert (done.returncode, "pip install '.[solr]'" in done.stderr) == (1, True)
    assert "Traceback" not in done.stderr


def test_a_slow_query_is_sent_once(monkeypatch):
    monkeypatch.setattr(client, "PROMPT_SECONDS", 1)
    probed = threading.Event()

    def slow():
        probed.wait(60)
        return WELL

    def probe():
        probed.set()
        return WELL

    with replying(slow, probe, WELL) as (address, requests):
        assert Client(f"http://{address}").read("c/select", {"q": "slow"}) == WELL[1]
    assert [b"q=slow" in body for _, body in requests] == [True, False]


def test_a_query_that_runs_out_of_time_fails_and_spares_the_other_nodes():
    cut_short = (200, {"responseHeader": {"partialResults": True}})
    with (
        replying(cut_short, cut_short) as (address, requests),
        pytest.raises(UnavailableError, match="only part"),
    ):
        SolrReader(Pointer(f"http://{address},http://{address}")).verify()
    assert [b"timeAllowed=" in body for _, body in requests] == [True]


def test_several_batches_are_in_flight_and_a_failed_one_fails_the_load(monkeypatch):
    monkeypatch.setattr(writer, "BATCH", 1)
    # A smaller barrier could let later batches pass, and strand the one that is waited for.
    together, documents = threading.Barrier(4), [(number, "}") for number in range(12)]
    assert writer._load(SimpleNamespace(send=lambda _: together.wait(10)), 1, documents) == 12
    for bad in ('"0-1"', '"11-1"'):
        failing = SimpleNamespace(send=lambda body, bad=bad: 1 / (bad not in body))
        with pytest.raises(ZeroDivisionError):
            writer._load(failing, 1, documents)
