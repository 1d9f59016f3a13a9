"""Commands that add the issues of serials."""

from dataclasses import asdict
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.paths import LocalPath
from qilue.cli.terminal import print_json, progress_bar, tell
from qilue.indexer.message import Message


@click.group()
def serials() -> None:
    """Add the issues of serials, with their covers and articles."""


@serials.command("import")
@click.argument("root", type=LocalPath(exists=True, file_okay=False))
@options.catalog
@options.encoding
@options.as_json
def import_(root: Path, folder: Path, encoding: str | None, as_json: bool) -> None:
    """Import the issues of serials from folders.

    ROOT has a folder for each serial, and in it one for each issue, such as
    ROOT/1001-8867/2024-01/. That may hold cover.png, contents-1.png and so on, and the sheet
    articles.csv. The serials' records must already be in the catalogue.

    Example: qilue serials import arrivals
    """
    from qilue.indexer.ingest.issues import import_issues

    with progress_bar(logged=False) as progress:
        summary = import_issues(folder, root, encoding, progress)
    tell(
        Message(
            "Issues: {issues:,}. Images changed: {images:,}. "
            "Articles: {added:,} added, {updated:,} updated, "
            "{unchanged:,} unchanged, {deleted:,} deleted.",
            **asdict(summary),
        )
    )
    if as_json:
        print_json(asdict(summary))
