"""The command that answers cataloguers' clients."""

import signal
import sys
from contextlib import suppress
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.finder import check_privacy, open_finder
from qilue.cli.terminal import tell
from qilue.indexer.message import Message
from qilue.settings.file import load_settings


@click.command()
@options.catalog
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="Listen on this address; 0.0.0.0 lets other computers connect.",
)
# The standard's own port, 210, needs root.
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=2100,
    show_default=True,
    help="Listen on this port; 0 takes any that is free.",
)
@options.settings
def z3950(folder: Path, host: str, port: int, settings_file: Path | None) -> None:
    """Serve the catalogue to cataloguers' Z39.50 clients.

    The database qilue gives records in UTF-8, and qilue-gbk in GBK.
    """
    from qilue.indexer.errors import UnavailableError
    from qilue.search.request import SearchRequest
    from qilue.web.hosting.listener import authority, listen
    from qilue.web.protocols.z3950.server import Server

    settings = load_settings(folder, settings_file)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # so that clients are told
    with open_finder(folder, settings.vocabulary) as finder, listen(host, port) as listener:
        with finder.open() as reader:
            check_privacy(reader, settings)
            total = reader.stored_count()
            try:
                # Loads the dictionaries before a cataloguer waits.
                reader.search(SearchRequest("目录 mulu"))
            except UnavailableError as error:
                tell(Message("{error} Meanwhile, searches get diagnostic 2.", error=error))
        del reader  # or it would keep this generation's index open for as long as the server runs
        server, address = Server(finder), authority(host, listener.getsockname()[1])
        with suppress(KeyboardInterrupt):
            tell(
                Message(
                    "Serving {total:,} records at tcp:{address}/qilue and /qilue-gbk (Ctrl-C "
                    "stops)",
                    total=total,
                    address=address,
                )
            )
            server.run(listener)
