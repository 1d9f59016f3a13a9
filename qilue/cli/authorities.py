"""Commands that load and remove authority data."""

from dataclasses import asdict
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.terminal import ask, exit_if_rejected, print_json, progress_bar, tell
from qilue.indexer.message import Message


@click.group()
def authorities() -> None:
    """Load or remove authority records and thesauri."""


@authorities.command("import")
@options.files
@options.catalog
@options.encoding
@options.as_json
def import_(files: tuple[Path, ...], folder: Path, encoding: str | None, as_json: bool) -> None:
    """Import authority records or thesauri.

    Each of FILES holds MARC authority records, or is a table with the columns term, relation and
    value, or with a column for the term and one for each relation.

    Example: qilue authorities import subjects.mrc
    """
    from qilue.indexer.ingest.authorities import import_authorities

    with progress_bar() as progress:
        summary = import_authorities(folder, files, encoding, progress)
    tell(
        Message(
            "{read:,} read, {added:,} added, {updated:,} updated, {unchanged:,} unchanged, "
            "{deleted:,} deleted, {rejected:,} rejected, {warnings:,} warnings, {skipped:,} "
            "skipped.",
            **asdict(summary),
        )
    )
    if as_json:
        print_json(asdict(summary))
    exit_if_rejected(summary.rejected, folder)


@authorities.command()
@options.catalog
@options.yes
@options.as_json
def clear(folder: Path, yes: bool, as_json: bool) -> None:
    """Remove all authority data.

    Bibliographic records stay as they are.
    """
    from qilue.indexer.ingest.authorities import clear_authorities

    if not yes:
        ask(Message("Remove all authority data from {folder}?", folder=folder))
    with progress_bar() as progress:
        records, references = clear_authorities(folder, progress)
    tell(
        Message(
            "Removed {records:,} authority records and {references:,} references.",
            records=records,
            references=references,
        )
    )
    if as_json:
        print_json({"records": records, "references": references})
