"""Commands that run the OPAC."""

import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from qilue.cli import options
from qilue.cli.finder import tell_of_newer_copy
from qilue.cli.paths import LocalPath
from qilue.cli.terminal import progress_bar, tell
from qilue.indexer.cores import available_cores
from qilue.indexer.message import Message
from qilue.settings.file import load_settings
from qilue.settings.running import LOOPBACK, Server
from qilue.web.hosting.limits import Limits

if TYPE_CHECKING:
    from qilue.cli.server_process import ServerProcess

_MOST_BY_DEFAULT = 4  # each has dictionaries of its own in memory
_MOST_WORKERS = 60  # Windows can wait for little more than this many pipes at once


def _log_to(path: Path | None) -> None:
    import logging.handlers

    from qilue.web.hosting.access_log import LOG

    to_file = logging.handlers.WatchedFileHandler
    LOG.addHandler(to_file(path, encoding="utf-8") if path else logging.StreamHandler())
    LOG.setLevel(logging.INFO)


def _stop(*_: object) -> None:
    """As on Ctrl-C, so that workers are stopped and temporary files are removed."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a second one would break into that
    sys.exit(0)


def _serve(process: "ServerProcess", host: str, port: int, workers: int = 1) -> None:
    from qilue.cli.addresses import is_every_address, where_to_open
    from qilue.web.hosting.listener import listen, url
    from qilue.web.hosting.workers import run

    signal.signal(signal.SIGTERM, _stop)
    total = process.prepare()
    with listen(host, port) as listener, suppress(KeyboardInterrupt):

        def announce() -> None:
            news = Message(
                "Serving {total:,} records at {url} (Ctrl-C stops)",
                total=total,
                url=url(host, listener),
            )
            tell(news)
            if is_every_address(host):
                tell(where_to_open(host, listener.getsockname()[1]))

        run(process, listener, workers, announce)


@click.command()
@options.catalog
@click.option(
    "--host",
    default=Server.host,
    help="The address to serve on. 0.0.0.0 lets other computers in.  "
    "[default: from the settings, or 127.0.0.1]",
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=Server.port,
    help="The port to serve on.  [default: from the settings, or 8000]",
)
@options.settings
@click.option("--behind-proxy", is_flag=True, help="Believe the X-Forwarded headers.")
@click.option(
    "--access-log",
    type=LocalPath(dir_okay=False),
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
    from qilue.cli.server_process import ServerProcess

    if not no_access_log:
        _log_to(access_log)
    settings = load_settings(folder, settings_file)
    tell_of_newer_copy(folder, settings_file)
    host = host if options.is_given("host") else settings.server.host
    port = port if options.is_given("port") else settings.server.port
    process = ServerProcess(folder, settings_file, behind_proxy, time_budget)
    if workers is None:
        # Each worker would make as many calls to the library's system as the settings allow.
        workers = 1 if settings.loans else min(available_cores(), _MOST_BY_DEFAULT)
    _serve(process, host, port, workers or min(available_cores(), _MOST_WORKERS))


@click.command()
@options.port
def demo(port: int) -> None:
    """Serve the sample records from a temporary folder."""
    from qilue.cli.server_process import ServerProcess
    from qilue.sample_data.demo import load_demo

    with tempfile.TemporaryDirectory(prefix="qilue-demo-", ignore_cleanup_errors=True) as name:
        with progress_bar(notes=False) as progress:
            load_demo(Path(name), progress)
        _serve(ServerProcess(Path(name)), LOOPBACK, port)
