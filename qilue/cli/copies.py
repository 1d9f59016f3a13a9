"""The commands that keep other servers' copies of a catalogue up to date."""

from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.terminal import progress_bar, tell


def _size(paths: list[Path]) -> str:
    from rich.filesize import decimal

    return decimal(sum(path.stat().st_size for path in paths if path.exists()))


@click.command()
@click.argument("target", type=click.Path(file_okay=False, path_type=Path))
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
    """Write what has changed to the folder TARGET, for other servers to fetch."""
    from qilue.indexer.upkeep.copies.publication import publish

    with progress_bar() as progress:
        written = publish(folder, target, keep, full=full, progress=progress)
    for path in written:
        tell(f"Published {path} ({_size([path])}).")
    if not written:
        tell("Nothing has changed since the catalogue was last published.")


@click.command()
@click.argument("source", type=click.Path(file_okay=False, path_type=Path))
@options.catalog
@click.option("--replace", is_flag=True, help="Take a full copy in place of whatever is here.")
def fetch(source: Path, folder: Path, replace: bool) -> None:
    """Bring this server's copy up to date from SOURCE, a folder that `qilue publish` wrote."""
    from qilue.indexer.upkeep.copies.fetching import fetch

    with progress_bar() as progress:
        taken = fetch(source, folder, replace=replace, progress=progress)
    if taken:
        names = taken[0].name + (f" to {taken[-1].name}" if taken[1:] else "")
        tell(f"Fetched {names} ({_size(taken)}).")
    else:
        tell("The copy is up to date.")
