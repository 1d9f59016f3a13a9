"""Commands on the catalogue, which here may fail, and revised records for them to import."""

import json
import os
import secrets
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path

from benchmarks.cluster.nodes import processor_seconds
from benchmarks.speed import inputs
from benchmarks.speed.memory import sampled
from benchmarks.speed.work import BenchmarkError, Result, Work
from qilue.cli.terminal import SOME_REJECTED
from qilue.indexer.marc.iso2709_writer import to_iso2709
from qilue.indexer.marc.record import SUBFIELD, Field, MarcRecord


def attempt(log: Path, *arguments: object, meanwhile: Callable[[], None] = lambda: None) -> Result:
    """Run `qilue ARGUMENTS`, and call `meanwhile` ten times a second until it ends."""
    command = [sys.executable, "-m", "qilue", *map(str, arguments)]
    started = time.perf_counter()
    with (
        log.open("wb") as errors,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process,
        sampled(process.pid) as readings,
    ):
        try:
            # The ended process is left unreaped, so that its times can still be read.
            while not os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT | os.WNOHANG):
                meanwhile()
                time.sleep(0.1)
        except BaseException:
            process.terminate()
            raise
        seconds = time.perf_counter() - started
        main, workers = processor_seconds(process.pid)
        output, _ = process.communicate()
    return {
        **json.loads(output or "{}"),
        "done": process.returncode in (0, SOME_REJECTED),
        "said": log.read_text(encoding="utf-8", errors="replace")[-1000:],
        "seconds": seconds,
        "processor_seconds": {"main": main, "workers": workers},
        "memory": max(readings)._asdict(),
    }


def completed(log: Path, *arguments: object) -> Result:
    result = attempt(log, *arguments)
    if not result["done"]:
        raise BenchmarkError(f"qilue {arguments[0]} failed: {result['said']}")
    return result


def _with_keyword(marc: MarcRecord, word: str) -> MarcRecord:
    tag = "653" if any(field.tag == "245" for field in marc.fields) else "610"
    fields: Iterable[Field] = (*marc.fields, Field(tag, f"0 {SUBFIELD}a{word}"))
    return MarcRecord(marc.leader, tuple(sorted(fields, key=lambda field: field.tag)))


def revised(work: Work, count: int) -> tuple[Path, str]:
    """A file of the first records, and the new keyword that each of them has gained."""
    word = "zq" + "".join(secrets.choice("bcdfghjklmnpqrstvwxz") for _ in range(10))
    raw = b"".join(islice(inputs.raw_records(Path(inputs.kept(work, "large").path)), count))
    path = work.file("inputs", "revised.mrc")
    path.write_bytes(b"".join(to_iso2709(_with_keyword(i.marc, word)) for i in inputs.parsed(raw)))
    return path, word
