"""The commands that keep other servers' copies of a catalogue up to date."""

from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.paths import LocalPath
from qilue.cli.terminal import progress_bar, tell
from qilue.indexer.message import Message, verbatim


def _size(paths: list[Path]) -> Message:
    from rich.filesize import decimal

    size = sum(path.stat().st_size for path in paths if path.exists())
    return Message("{size} bytes", size=size) if size < 1000 else verbatim(decimal(size))


@click.command()
@click.argument("target", type=LocalPath(file_okay=False))
@options.catalog
@click.option(
    "--keep",
    type=click.IntRange(1, 1000),
    default=2,
    show_default=True,
    metavar="N",
    help="Keep this many full copies in TARGET, and the changes since the oldest.",
)
@click.option(
    "--full", is_flag=True, help="Start afresh, with a full copy that every server takes."
)
def publish(target: Path, folder: Path, keep: int, full: bool) -> None:
    """Publish the catalogue for other servers to fetch.

    What has changed is written to the folder TARGET. The other servers take it with qilue fetch.

    Example: qilue publish shared/published
    """
    from qilue.indexer.upkeep.copies.publication import publish

    with progress_bar() as progress:
        written = publish(folder, target, keep, full=full, progress=progress)
    for path in written:
        tell(Message("Published {path} ({size}).", path=path, size=_size([path])))
    if not written:
        tell(Message("Nothing has changed since the catalogue was last published."))


@click.command()
@click.argument("source", type=LocalPath(file_okay=False))
@options.catalog
@click.option(
    "--replace",
    is_flag=True,
    help="Take a full copy in place of whatever is in the catalogue folder.",
)
def fetch(source: Path, folder: Path, replace: bool) -> None:
    """Bring this server's copy of a catalogue up to date.

    SOURCE is a folder that qilue publish wrote.

    Example: qilue fetch shared/published
    """
    from qilue.indexer.upkeep.copies.fetching import fetch

    with progress_bar() as progress:
        taken = fetch(source, folder, replace=replace, progress=progress)
    if len(taken) > 1:
        first, last = taken[0].name, taken[-1].name
        tell(
            Message(
                "Fetched {first} to {last} ({size}).", first=first, last=last, size=_size(taken)
            )
        )
    elif taken:
        tell(Message("Fetched {name} ({size}).", name=taken[0].name, size=_size(taken)))
    else:
        tell(Message("The copy is up to date."))
