"""The speed harness runs and reports. Its figures are not judged here."""

import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.speed import api, commands, inputs, queries
from benchmarks.speed.client import Request, one_by_one
from benchmarks.speed.report import ROWS
from benchmarks.speed.work import BenchmarkError, Work


def speed(*arguments: object) -> str:
    command = [sys.executable, "-m", "benchmarks.speed", *map(str, arguments)]
    done = subprocess.run(command, cwd=commands.ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.skipif(not Path("/proc/self/smaps_rollup").exists(), reason="needs Linux's /proc")
def test_a_run_reports_what_it_measured_and_repeats_steps_on_what_is_kept(tmp_path: Path) -> None:
    first = speed("--make", 200, "--work", tmp_path, "--only", "pymarc,index-large,again")
    rows = first.split("\n\n")[0].splitlines()[2:]
    assert len(rows) == len(ROWS)
    assert ["not measured" in row for row in rows[:3]] == [False, True, False]

    few = ("--per-kind", 2, "--warm-up", 1, "--seconds", 0.6)
    second = speed("--work", tmp_path, "--only", "search-large,best,page,crowd", *few)
    assert rows[0] in second
    assert all(f"| {kind} |" in second for kind in queries.KINDS)

    work = Work(tmp_path, per_kind=2, warm_up=1, clients=1, seconds=1, solr_heap="")
    assert all(timing["hits"] for timing in work.need("search-large")["timings"])
    assert any(timing["hits"] == queries.PER_PAGE for timing in work.need("page")["timings"])
    assert work.need("index-large")["index_bytes"] > 0
    measured, warming = queries.mix(inputs.sample(work, "large"), 10, 10)
    assert len(measured) == 10 * len(queries.KINDS)
    assert len({api.search(query).path for query in measured + warming}) == len(measured + warming)

    with (
        commands.serving(work.log("test"), work.catalogue("large")) as server,
        pytest.raises(BenchmarkError, match="status 400"),
    ):
        one_by_one(server.url, [Request("bad", "/api/v1/search?sort=nothing", len)])
