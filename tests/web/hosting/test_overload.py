import json
from http.client import parse_headers

import pytest

from qilue.web.hosting.overload import BUSY, TOO_SLOW
from tests.web.hosting.stub import SIZES, ask, read, serving


@pytest.mark.parametrize("prefix", ["", "/opac"])
def test_overload_is_shed_while_health_answers(prefix):
    base_url = prefix and f"https://library.example.org{prefix}/"
    with serving(threads=1, requests=1, budget=600, base_url=base_url) as (server, connect):
        held, other = connect(), connect()
        held.request("GET", "/hold")
        server.stdout.readline()
        status, headers, body = ask(other, f"{prefix}/api/v1/search")
        assert (status, headers["Retry-After"], json.loads(body)) == (503, "5", {"error": BUSY})
        assert headers["Access-Control-Allow-Origin"] == "*"
        status, headers, body = ask(other, f"{prefix}/search")
        assert (status, headers.get_content_type()) == (503, "text/html")
        assert ask(other, f"{prefix}/health")[0] == 200
        print(file=server.stdin, flush=True)
        assert read(held)[0] == 200


def test_a_request_past_its_budget_gets_503_and_so_does_one_that_waits_behind_it():
    with serving(threads=1, budget=1) as (server, connect):
        connection = connect()
        for message in (TOO_SLOW, BUSY):
            status, _, body = ask(connection, "/api/hold")
            assert (status, json.loads(body)) == (503, {"error": message})
        assert "'/api/hold' passed its budget" in server.stderr.readline()
        print(file=server.stdin, flush=True)
        assert any(ask(connection)[0] == 200 for _ in range(20))


def test_a_panic_is_answered_and_costs_no_thread():
    with serving(threads=1) as (_, connect):
        assert ask(connect(), "/panic")[0] == 500
        assert ask(connect())[0] == 200


def test_a_slow_request_holds_up_no_other():
    with serving(threads=2, budget=600) as (server, connect):
        connect().request("GET", "/hold")
        server.stdout.readline()
        assert ask(connect())[0] == 200


@pytest.mark.parametrize(("path", "times"), [("/large", 2), ("/page", 200)])
def test_a_client_that_does_not_read_costs_no_thread(path, times):
    with serving(threads=1, budget=600, idle=600) as (_, connect):
        stalled, other = connect().sock, connect()
        stalled.sendall(f"GET {path} HTTP/1.1\r\nHost: a\r\n\r\n".encode() * times)
        assert {ask(other)[0] for _ in range(2 * times)} == {200}
        with stalled.makefile("rb") as replies:
            for _ in range(times):
                assert replies.readline() == b"HTTP/1.1 200 OK\r\n"
                length = int(parse_headers(replies)["Content-Length"])
                assert replies.read(length) == b"a" * SIZES[path]
