"""python -m benchmarks.cluster"""

import os
import shutil
import signal
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

from benchmarks.cluster import nodes
from benchmarks.cluster.report import report
from benchmarks.cluster.steps import STEPS, Run
from benchmarks.speed import inputs
from benchmarks.speed.running import FAILURES, chosen_steps, run_step
from benchmarks.speed.work import Result, Work
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE

_POSITIVE = click.IntRange(1)


def _measure(run: Run, name: str) -> Result:
    if name != "load":
        run.work.need("load")
    run.nodes.revive()
    run.nodes.await_recovery()
    os.sync()  # what the recovery wrote is not this step's cost
    return STEPS[name](run)


def _start_afresh(work: Work, file: Path) -> None:
    for name in STEPS:
        work.forget(name)
    for folder in (work.folder / "nodes", work.catalogue("importer")):
        shutil.rmtree(folder, ignore_errors=True)
    work.save("inputs", inputs.prepare(work, [file], None))


@click.command(
    context_settings={"show_default": True},
    epilog=f"Steps: {', '.join(STEPS)}. `--only report` prints what is kept.",
)
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "--work",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    help="Keep the catalogue, Solr's data and the results here.",
)
@click.option("--only", metavar="STEP,...", help="Repeat these steps on what is kept.")
@click.option("--heap", "solr_heap", default="2g", help="For each node, as for Java's -Xmx.")
@click.option("--per-kind", type=_POSITIVE, default=40, help="Timed queries of each kind.")
@click.option("--warm-up", type=_POSITIVE, default=60, help="Untimed queries of each kind.")
@click.option("--clients", type=click.IntRange(1, 64), default=4, help="While a node is killed.")
@click.option(
    "--seconds",
    type=click.FloatRange(0, 600),
    default=40,
    help="For which it stays dead. ZooKeeper takes 30 to notice.",
)
@click.option(
    "--revised",
    type=click.IntRange(4000),
    default=20_000,
    help="Records in the import during which a node is killed.",
)
def main(file: Path, folder: Path, only: str | None, revised: int, **sizes: Any) -> None:
    """Measure the Solr engine on FILE, with two nodes. Exits 1 if a step fails."""
    names = chosen_steps(STEPS, only)
    # Exit as on Ctrl-C, so that the servers are stopped.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    work, done = Work(folder.resolve(), **sizes), []
    try:
        if "load" in names:
            _start_afresh(work, file)
        if names:
            with nodes.running(work.folder / "nodes", work.solr_heap) as started:
                os.environ[SOLR_URL_VARIABLE] = started.url
                run = Run(work, started, revised)
                done = [run_step(work, name, partial(_measure, run, name)) for name in names]
    except FAILURES as error:
        raise click.ClickException(str(error)) from error
    click.echo(report(work.results()))
    raise SystemExit(not all(done))


if __name__ == "__main__":
    main()
