"""The commands that rebuild, check and back up a catalogue."""

from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.paths import LocalPath
from qilue.cli.terminal import progress_bar, tell
from qilue.indexer.engine_registry import EngineOptions
from qilue.indexer.errors import InputError
from qilue.indexer.message import COLON, Message, joined, verbatim
from qilue.settings.file import load_settings


@click.command()
@options.catalog
@options.engine
@options.engine_options
@options.settings
def reindex(
    folder: Path, engine: str | None, engine_options: EngineOptions, settings_file: Path | None
) -> None:
    """Build the index again from the stored records.

    Use it to mend a damaged index, to apply changed [fields] settings, or to move to another
    engine.
    """
    from qilue.indexer.upkeep import edit

    fields = load_settings(folder, settings_file).fields
    with progress_bar() as progress:
        total = edit.reindex(folder, engine, fields, progress, engine_options)
    tell(Message("{total:,} records indexed.", total=total))


@click.command()
@options.catalog
def check(folder: Path) -> None:
    """Check that the catalogue is sound.

    It checks the stored records, weeded ones too, and that the index and headings agree with them.
    """
    from qilue.indexer.upkeep.check import check

    with progress_bar() as progress:
        faults = check(folder, progress)
    try:
        load_settings(folder)
    except InputError as error:  # they are no part of the catalogue, so the status stays
        tell(joined(COLON, (Message("Warning"), error)))
    if faults:
        raise InputError(joined(verbatim("\n"), faults))
    tell(Message("The catalogue is sound."))


@click.command()
@click.argument("target", type=LocalPath())
@options.catalog
def backup(target: Path, folder: Path) -> None:
    """Copy the catalogue to a new folder.

    It is safe while the catalogue is served or imported into. To restore the backup, use the
    folder TARGET as the catalogue.

    Example: qilue backup backup-2025-06-30
    """
    from qilue.indexer.upkeep.backup import backup

    with progress_bar() as progress:
        total = backup(folder, target, progress)
    tell(Message("{total:,} records backed up to {target}.", total=total, target=target))
