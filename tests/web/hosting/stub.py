"""A real server around an application whose requests wait when told to."""

import json
import os
import subprocess
import sys
import threading
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path

from qilue.web.hosting.limits import Limits
from qilue.web.hosting.listener import listen
from qilue.web.hosting.server import answering
from qilue.web.site.settings import Site

PATIENCE = 60
SIZES = {"/large": 30_000_000, "/page": 200_000}
_released = threading.Event()


def app(environ, start_response):
    path = environ["PATH_INFO"]
    if path.endswith("/hold"):
        print("held", flush=True)
        _released.wait()
    if path == "/panic":
        raise BaseException
    body = b"a" * SIZES[path] if path in SIZES else str(os.getpid()).encode()
    start_response("200 OK", [("Content-Length", str(len(body)))])
    as_file = environ["QUERY_STRING"] == "file"
    return environ["wsgi.file_wrapper"](BytesIO(body)) if as_file else [body]


def ask(connection, path="/"):
    connection.request("GET", path)
    return read(connection)


def read(connection):
    reply = connection.getresponse()
    return reply.status, reply.headers, reply.read()


@contextmanager
def running(module, *arguments):
    """The process, which prints its port first, and a function that connects to it."""
    command = [sys.executable, "-m", module, *arguments]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with ExitStack() as stack:
        process = subprocess.Popen(command, text=True, cwd=Path(__file__).parents[3], **pipes)
        stack.enter_context(process)
        stack.callback(process.kill)
        port = int(process.stdout.readline())

        def connect():
            connection = HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
            stack.enter_context(closing(connection)).connect()
            return connection

        yield process, connect


def serving(**limits):
    return running(__name__, json.dumps(limits))


def _main(limits):
    if files := limits.pop("files", None):
        import resource

        resource.setrlimit(resource.RLIMIT_NOFILE, files)
    site = Site(base_url=limits.pop("base_url", ""))
    with listen("127.0.0.1", 0) as listener, answering(listener, app, Limits(**limits), site):
        print(listener.getsockname()[1], flush=True)
        while sys.stdin.readline():
            _released.set()


if __name__ == "__main__":
    _main(json.loads(sys.argv[1]))
