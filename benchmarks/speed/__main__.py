"""python -m benchmarks.speed"""

import signal
import sys
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

import click

from benchmarks.speed import inputs
from benchmarks.speed.report import report
from benchmarks.speed.running import chosen_steps, run_step
from benchmarks.speed.steps import STEPS
from benchmarks.speed.work import Work

_POSITIVE = click.IntRange(1)


def _prepare(work: Work, files: tuple[Path, ...], make: int | None) -> None:
    before = work.results()
    if not files and not make:
        if "inputs" not in before:
            raise click.UsageError("Give MARC files, --make, or the --work folder of a run")
        return
    if not run_step(work, "inputs", partial(inputs.prepare, work, files, make)):
        raise SystemExit(1)
    old, new = before.get("inputs", {}), work.need("inputs")
    # Figures for other files must not be compared with the new ones.
    if any(old.get(size) != new[size] for size in ("small", "large")):
        for name in STEPS:
            work.forget(name)


@click.command(
    context_settings={"show_default": True},
    epilog=f"Steps: {', '.join(STEPS)}. `--only report` prints what is kept.",
)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--make", type=click.IntRange(10), help="Make so many records from the sample data.")
@click.option(
    "--work",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep the catalogues, Solr's index and the results here.",
)
@click.option("--only", metavar="STEP,...", help="Repeat these steps on what is kept.")
@click.option("--per-kind", type=_POSITIVE, default=40, help="Timed queries of each kind.")
@click.option("--warm-up", type=_POSITIVE, default=100, help="Untimed queries of each kind.")
@click.option("--clients", type=click.IntRange(1, 64), default=32, help="Clients in the load step.")
@click.option(
    "--seconds",
    type=click.FloatRange(0.1, 600),
    default=60,
    help="Its length, and that of the crowd step.",
)
@click.option("--solr-heap", default="1g", help="As for Java's -Xmx.")
def main(
    files: tuple[Path, ...], make: int | None, folder: Path | None, only: str | None, **sizes: Any
) -> None:
    """Measure Qilüe and its peers on FILES: [SMALL] LARGE. Exits 1 if a step fails.

    Without SMALL, the first tenth of LARGE is used.
    """
    if len(files) > 2 or (files and make):
        raise click.UsageError("Give one file, two files or --make")
    chosen = chosen_steps(STEPS, only)
    # Exit as on Ctrl-C, so that the servers are stopped.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with ExitStack() as stack:
        folder = folder or Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="qilue-")))
        work = Work(folder.resolve(), **sizes)
        _prepare(work, files, make)
        done = [run_step(work, name, partial(STEPS[name], work)) for name in chosen]
        click.echo(report(work.results()))
    raise SystemExit(not all(done))


if __name__ == "__main__":
    main()
