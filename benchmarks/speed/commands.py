"""Running the real commands, timed from outside."""

import json
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from benchmarks.speed.memory import sampled
from benchmarks.speed.work import BenchmarkError, Result
from qilue.cli.terminal import SOME_REJECTED

ROOT = Path(__file__).parents[2]
_START_SECONDS = 120


class Server(NamedTuple):
    url: str
    pid: int


@contextmanager
def _running(log: Path, *arguments: object) -> Iterator[subprocess.Popen[bytes]]:
    command = [sys.executable, "-m", *map(str, arguments)]
    with (
        log.open("wb") as errors,
        subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=errors) as process,
    ):
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()


def _failure(what: str, log: Path) -> BenchmarkError:
    return BenchmarkError(f"{what}: {log.read_text(encoding='utf-8', errors='replace')[-1000:]}")


def timed(log: Path, *arguments: object) -> Result:
    """The JSON that `python -m ARGUMENTS` prints, with its wall time and peak memory."""
    started = time.perf_counter()
    with _running(log, *arguments) as process, sampled(process.pid) as readings:
        output, _ = process.communicate()
        seconds = time.perf_counter() - started
    if process.returncode not in (0, SOME_REJECTED):
        raise _failure(f"{arguments[0]} ended with status {process.returncode}", log)
    return {**json.loads(output), "seconds": seconds, "memory": max(readings)._asdict()}


def index(log: Path, file: Path, catalogue: Path, *options: str) -> Result:
    return timed(log, "qilue", "index", file, "--catalog", catalogue, "--json", *options)


@contextmanager
def serving(log: Path, catalogue: Path, *more: object) -> Iterator[Server]:
    options = ("--catalog", catalogue, "--port", 0, "--no-access-log", *more)
    deadline = time.monotonic() + _START_SECONDS
    with _running(log, "qilue", "serve", *options) as process:
        while not (found := re.search(rb"(http://127\.0\.0\.1:\d+)/", log.read_bytes())):
            if process.poll() is not None or time.monotonic() > deadline:
                raise _failure("The server did not start", log)
            time.sleep(0.05)
        yield Server(found[1].decode(), process.pid)
