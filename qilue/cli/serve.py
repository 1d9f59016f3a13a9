"""Commands that run the OPAC."""

import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from qilue.cli import options
from qilue.cli.terminal import progress_bar, tell
from qilue.indexer.cores import available_cores
from qilue.web.hosting.limits import Limits

if TYPE_CHECKING:
    from qilue.cli.service import Service

_LOOPBACK = "127.0.0.1"
_MOST_BY_DEFAULT = 4  # each has dictionaries of its own in memory
_MOST_WORKERS = 60  # Windows can wait for little more than this many pipes at once


def _log_to(path: Path | None) -> None:
    import logging.handlers

    from qilue.web.hosting.access_log import LOG

    to_file = logging.handlers.WatchedFileHandler
    LOG.addHandler(to_file(path, encoding="utf-8") if path else logging.StreamHandler())
    LOG.setLevel(logging.INFO)


def _serve(service: "Service", host: str, port: int, workers: int = 1) -> None:
    from qilue.web.hosting.listener import listen, url
    from qilue.web.hosting.workers import run

    # Exit as on Ctrl-C, so that workers are stopped and temporary files are removed.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    total = service.prepare()
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        news = f"Serving {total:,} records at {url(host, listener)} (Ctrl-C stops)"
        run(service, listener, workers, lambda: tell(news))


@click.command()
@options.catalog
@click.option("--host", default=_LOOPBACK, show_default=True)
@options.port
@options.settings
@click.option("--behind-proxy", is_flag=True, help="Believe the X-Forwarded headers.")
@click.option(
    "--access-log",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Log requests to this file.  [default: standard error]",
)
@click.option("--no-access-log", is_flag=True, help="Do not log requests.")
@click.option(
    "--workers",
    type=click.IntRange(0, _MOST_WORKERS),
    help="Server processes; 0 starts one for each core.  "
    f"[default: one for each core, up to {_MOST_BY_DEFAULT}; 1 with live loans]",
)
@click.option(
    "--time-budget",
    type=click.FloatRange(0, 3600, min_open=True),
    default=Limits.budget,
    show_default=True,
    metavar="SECONDS",
    help="A request that takes longer gets status 503.",
)
def serve(
    folder: Path,
    host: str,
    port: int,
    settings_file: Path | None,
    behind_proxy: bool,
    access_log: Path | None,
    no_access_log: bool,
    workers: int | None,
    time_budget: float,
) -> None:
    """Serve the catalogue's pages and API."""
    from qilue.cli.service import Service

    if not no_access_log:
        _log_to(access_log)
    service = Service(folder, settings_file, behind_proxy, time_budget)
    if workers is None:
        # Each worker would make as many calls to the library's system as the settings allow.
        workers = 1 if service.asks_live_source() else min(available_cores(), _MOST_BY_DEFAULT)
    _serve(service, host, port, workers or min(available_cores(), _MOST_WORKERS))


@click.command()
@options.port
def demo(port: int) -> None:
    """Index the sample records in a temporary folder, and serve them."""
    from qilue.cli.service import Service
    from qilue.sample_data.demo import load_demo

    with tempfile.TemporaryDirectory(prefix="qilue-demo-", ignore_cleanup_errors=True) as name:
        with progress_bar() as progress:
            load_demo(Path(name), progress)
        _serve(Service(Path(name)), _LOOPBACK, port)
