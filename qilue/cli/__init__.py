"""The `qilue` command. Commands import what they need when they run, so that --help is quick."""

import io
import sys

import click

from qilue.cli import (
    authorities,
    copies,
    edit,
    export,
    index,
    loans,
    schemes,
    search,
    serials,
    serve,
    stats,
    tree,
    upkeep,
    weed,
    z3950,
)
from qilue.cli.terminal import plain
from qilue.indexer.errors import QilueError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        # A console in a legacy code page lacks some characters, and must not stop a command.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # click ends quietly
        except (QilueError, OSError) as error:
            raise click.ClickException(plain(str(error))) from error


@click.group(
    "qilue",
    cls=_Commands,
    commands=[
        serve.demo,
        serve.serve,
        z3950.z3950,
        index.index,
        index.inspect,
        search.search,
        tree.tree,
        schemes.schemes,
        authorities.authorities,
        serials.serials,
        loans.loans,
        export.export,
        edit.delete,
        edit.move,
        weed.weed,
        weed.weeded,
        stats.stats,
        upkeep.reindex,
        upkeep.check,
        upkeep.backup,
        copies.publish,
        copies.fetch,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="qilue")
def main() -> None:
    """Turn a library's MARC export into a public catalogue."""
