import os
import re
import signal
import socket
import subprocess
import sys
import urllib.error
import urllib.request
from contextlib import contextmanager
from itertools import takewhile

import pytest

from qilue import Catalogue
from tests.indexer.writer.test_upgrade import UPGRADING, unpack

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
FORWARDED = {
    "X-Forwarded-For": "192.0.2.7",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "library.example.org",
    "X-Forwarded-Prefix": "/opac",
}


@contextmanager
def serving(folder, *arguments):
    command = [sys.executable, "-m", "qilue", "serve", "--catalog", folder, "--port", "0"]
    with subprocess.Popen([*command, *arguments], stderr=subprocess.PIPE, text=True) as server:
        try:
            base = re.search(r"http://[\d.:]+", server.stderr.readline())[0]

            def get(path, headers=(), data=None):
                request = urllib.request.Request(base + path, data, dict(headers))
                try:
                    with DIRECT.open(request) as reply:
                        return reply.read().decode()
                except urllib.error.HTTPError as error:
                    with error:
                        return error.code

            yield get
        finally:
            server.terminate()


@pytest.mark.parametrize("workers", ["1", "2"])
def test_a_proxys_headers_set_links_and_the_logged_address(demo_folder, tmp_path, workers):
    log = tmp_path / "access.log"
    with serving(demo_folder, "--behind-proxy", "--access-log", log, "--workers", workers) as get:
        assert 'action="/opac/search"' in get("/", {**FORWARDED, "User-Agent": 'a" 200 "b'})
        assert "https://library.example.org/opac/oai" in get("/oai?verb=Identify", FORWARDED)
    (line,) = [line for line in log.read_text().splitlines() if "GET / " in line]
    assert re.fullmatch(
        r'192\.0\.2\.7 - - \[.*\] "GET / HTTP/1.1" 200 \d+ "-" "a\\" 200 \\"b" .*ms', line
    )


def test_forwarded_headers_are_ignored_unless_asked_for_and_requests_are_bounded(demo_folder):
    with serving(demo_folder, "--no-access-log") as get:
        assert 'action="/search"' in get("/", FORWARDED)
        assert get("/", {"X-Long": "a" * 33_000}) == 431
        assert get("/sru", {"Content-Length": "70000"}, b"") == 413


@pytest.mark.parametrize("path", ["/opac/oai", "/oai"])
def test_base_url_sets_links_whether_or_not_the_proxy_strips_the_path(demo_folder, tmp_path, path):
    (tmp_path / "s.toml").write_text('[site]\nbase_url = "https://library.example.org/opac/"')
    client = Catalogue(demo_folder, settings=tmp_path / "s.toml").create_app().test_client()
    assert ">https://library.example.org/opac/oai<" in client.get(f"{path}?verb=Identify").text


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_workers_start_after_one_upgrade_and_ctrl_c_stops_them_quietly(tmp_path):
    folder = unpack("tantivy", tmp_path)
    command = [sys.executable, "-m", "qilue", "serve", "--catalog", folder, "--port", "0"]
    with subprocess.Popen(
        [*command, "--workers", "2"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A test run in the background inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as server:
        try:
            before = list(takewhile(lambda line: not line.startswith("Serving"), server.stderr))
            assert "".join(before).count(UPGRADING) == 1
            os.killpg(server.pid, signal.SIGINT)
            assert (server.stderr.read(), server.wait()) == ("", 0)
        finally:
            server.kill()


def test_the_settings_give_the_address_unless_an_option_does(demo_folder, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        (tmp_path / "s.toml").write_text(f'[server]\nhost = "localhost"\nport = {port}')
        command = ("serve", "--catalog", demo_folder, "--settings", tmp_path / "s.toml")
        for more, host in (((), "localhost"), (("--host", "127.0.0.1"), "127.0.0.1")):
            done = subprocess.run(
                [sys.executable, "-m", "qilue", *command, *more], capture_output=True, timeout=120
            )
            assert f"Cannot listen on {host}:{port}" in done.stderr.decode()
