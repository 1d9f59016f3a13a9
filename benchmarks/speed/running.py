"""Choosing a benchmark's steps, and running one."""

import os
import time
from collections.abc import Callable, Collection

import click

from benchmarks.speed import machine
from benchmarks.speed.work import BenchmarkError, Result, Work
from qilue.indexer.errors import QilueError
from tests.indexer.engines.solr.cluster import ClusterError

FAILURES = (BenchmarkError, ClusterError, QilueError, OSError)


def chosen_steps(steps: Collection[str], only: str | None) -> list[str]:
    """Those that `--only` names, in the order in which they run."""
    names = set(steps if only is None else only.split(",")) - {"report"}
    if unknown := names.difference(steps):
        raise click.UsageError(f"No such step: {', '.join(sorted(unknown))}")
    return [name for name in steps if name in names]


def run_step(work: Work, name: str, step: Callable[[], Result]) -> bool:
    """A step that fails leaves no figure, and does not cost the run its other steps."""
    click.echo(f"{name} ... ", err=True, nl=False)
    work.forget(name)
    os.sync()  # what the last step wrote is not this one's cost
    started = time.monotonic()
    try:
        result = step()
    except FAILURES as error:
        click.echo(f"failed: {error}", err=True)
        return False
    work.save(name, {**result, "at": time.strftime("%F %R"), "machine": machine.describe()})
    click.echo(f"{time.monotonic() - started:.0f} s", err=True)
    return True
