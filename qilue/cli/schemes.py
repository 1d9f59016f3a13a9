"""The commands for a library's own class tables."""

from dataclasses import asdict
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.labels import label
from qilue.cli.terminal import (
    ask,
    exit_if_rejected,
    misuse,
    print_json,
    print_table,
    progress_bar,
    tell,
)
from qilue.indexer.message import Message


@click.group()
def schemes() -> None:
    """Load, list or remove a library's own class tables."""


@schemes.command("import")
@click.argument("arguments", nargs=-1, required=True, metavar="[SCHEME] FILE")
@options.catalog
@options.encoding
@options.as_json
def load(arguments: tuple[str, ...], folder: Path, encoding: str | None, as_json: bool) -> None:
    """Import a class table, and refile the records.

    FILE is a CSV, TSV or xlsx table of notations and captions, which is laid over the built-in
    one. SCHEME, such as clc, ccs or ics, may be left out where the notations show it.

    Example: qilue schemes import ccs ccs.xlsx
    """
    from qilue.indexer.ingest import class_tables
    from qilue.indexer.schemes.sheet import read_sheet

    if len(arguments) > 2:
        raise misuse(Message("Give one file, after its scheme if you name it."))
    named = arguments[0].lower() if len(arguments) == 2 else None
    sheet = read_sheet(Path(arguments[-1]), named, encoding)
    with progress_bar() as progress:
        loaded = class_tables.load(folder, sheet, progress)
    tell(
        Message(
            "{scheme}: {added:,} added, {updated:,} updated, {unchanged:,} unchanged, "
            "{rejected:,} rejected, {warnings:,} warnings.",
            **asdict(loaded) | {"scheme": loaded.scheme.upper()},
        )
    )
    if as_json:
        print_json(asdict(loaded))
    exit_if_rejected(loaded.rejected, folder)


@schemes.command("list")
@options.catalog
@options.as_json
def show(folder: Path, as_json: bool) -> None:
    """Count each scheme's named classes, and the rows imported for it."""
    from qilue.indexer.ingest import class_tables

    with progress_bar() as progress:
        sizes = class_tables.sizes(folder, progress)
    if as_json:
        print_json([size._asdict() for size in sizes])
    else:
        headers = (
            label("分类法", "Scheme"),
            label("类目数", "Classes"),
            label("导入行数", "Imported"),
        )
        print_table(headers, sizes)


@schemes.command()
@click.argument("scheme")
@options.catalog
@options.yes
def reset(scheme: str, folder: Path, yes: bool) -> None:
    """Go back to a built-in class table, and refile the records.

    The rows that were imported for SCHEME are removed.

    Example: qilue schemes reset ccs
    """
    from qilue.indexer.ingest import class_tables
    from qilue.indexer.schemes.sheet import check_name

    scheme = check_name(scheme.lower())
    if not yes:
        ask(Message("Remove the rows imported for {scheme}?", scheme=scheme.upper()))
    with progress_bar() as progress:
        removed = class_tables.reset(folder, scheme, progress)
        tell(Message("{count:,} imported rows removed.", count=removed))
