import sys
import time
from http.client import IncompleteRead

import pytest

from qilue.web.hosting.limits import room_for
from tests.web.hosting.stub import PATIENCE, SIZES, ask, serving

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on open files")


def is_closed(connection):
    try:
        return connection.sock.recv(1) == b""
    except ConnectionError:
        return True


def test_files_and_other_replies_of_any_size_follow_one_another_on_a_connection():
    with serving() as (_, connect):
        connection = connect()
        for path, size in SIZES.items():
            for query in ("?file", "", "?file"):
                status, _, body = ask(connection, path + query)
                assert (status, len(body)) == (200, size)


def test_over_a_thousand_connections_stay_open_from_the_usual_limit_on_files():
    assert room_for(1100) == 1100
    with serving(files=None if sys.platform == "win32" else (1024, 4096)) as (_, connect):
        connections = [connect() for _ in range(1100)]
        assert {ask(each)[0] for each in connections} == {200}
        assert {ask(each)[0] for each in connections[::50]} == {200}


@posix
def test_when_files_run_short_the_longest_idle_connection_makes_room():
    with serving(files=(80, 80)) as (server, connect):
        assert "allows only 20 connections" in server.stderr.readline()
        first = connect()
        ask(first)
        assert {ask(connect())[0] for _ in range(100)} == {200}
        assert is_closed(first)


def test_clients_that_fall_silent_or_stop_reading_are_dropped():
    with serving(idle=0.5) as (_, connect):
        stalled = connect()
        stalled.request("GET", "/large")
        reply = stalled.getresponse()
        for _ in range(2):  # by the second, the stalled one has been silent for longer still
            assert is_closed(connect())
        with pytest.raises((IncompleteRead, ConnectionError)):
            reply.read()


@pytest.mark.parametrize("start", [b"GET / HTTP/1.1\r\nX: ", b"\r\n\r\n"])
def test_a_request_that_drips_is_dropped(start):
    with serving(receiving=0.2, idle=10 * PATIENCE) as (_, connect):
        kept, slow = connect(), connect()
        ask(kept)
        with pytest.raises(ConnectionError):
            for _ in range(10 * PATIENCE):
                slow.send(start)
                time.sleep(0.1)
        assert ask(kept)[0] == 200
