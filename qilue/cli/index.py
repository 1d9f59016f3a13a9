"""The commands that import and inspect a library's files."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from qilue.cli import options
from qilue.cli.labels import label
from qilue.cli.terminal import (
    SOME_REJECTED,
    cell_text,
    exit_if_rejected,
    plain,
    print_json,
    progress_bar,
    show,
    tell,
)
from qilue.indexer.marc.record import ReadOptions
from qilue.indexer.message import CLAUSES, Message, joined
from qilue.indexer.progress import Change, Progress
from qilue.settings.file import Settings, load_settings

if TYPE_CHECKING:
    from qilue.indexer.ingest.records import Summary


def tell_summary(summary: "Summary") -> None:
    tell(
        Message(
            "{read:,} read, {added:,} added, {updated:,} updated, {unchanged:,} unchanged, "
            "{deleted:,} deleted, {rejected:,} rejected, {warnings:,} warnings.",
            **asdict(summary),
        )
    )


def _reading(
    settings: Settings, encoding: str | None, columns: list[tuple[str, str]], format: str | None
) -> ReadOptions:
    """A --column takes the place of the same header in the settings."""
    return ReadOptions(encoding, tuple(dict([*settings.columns, *columns]).items()), format or "")


def _print_changes(changes: list[Change]) -> None:
    """One line each, since a first import may have a million."""
    from rich.cells import set_cell_size

    kinds = {"added": "新增", "replaced": "替换", "removed": "删除"}
    starts = {kind: set_cell_size(label(chinese, kind), 9) for kind, chinese in kinds.items()}
    names = (
        label("原题名：", "former title: "),
        label("变动的字段：", "fields: "),
        label("新增条码号：", "barcodes added: "),
        label("去掉的条码号：", "barcodes removed: "),
    )
    for change in changes:
        named = zip(names, change[4:], strict=True)
        details = "".join(f"  [{name}{cell_text(value)}]" for name, value in named if value)
        record = f"{change.id}  {change.control_number}  {cell_text(change.title)}"
        click.echo(plain(f"{starts[change.change]}{record}{details}"))


@click.command()
@options.files
@options.catalog
@options.engine
@options.engine_options
@click.option(
    "--source",
    default="",
    metavar="NAME",
    help="Name the library that the records are from, to keep them apart from others'.",
)
@click.option(
    "--replace", is_flag=True, help="Also remove the source's records that the files lack."
)
@click.option(
    "--force",
    is_flag=True,
    help="Let --replace remove most or all of the source's records, even if some were rejected.",
)
@click.option(
    "--dry-run", is_flag=True, help="Only list what would be added, replaced and removed."
)
@options.encoding
@options.dialect
@options.columns
@options.sheet_format
@options.settings
@options.as_json
def index(
    files: tuple[Path, ...],
    folder: Path,
    encoding: str | None,
    columns: list[tuple[str, str]],
    format: str | None,
    settings_file: Path | None,
    as_json: bool,
    **choices: Any,
) -> None:
    """Import a library's records into the catalogue.

    FILES are MARC files, sheets, folders or archives, and - is standard input. The catalogue is
    made if there is none. A record that is already in it is updated.

    Example: qilue index export.iso new-books.xlsx
    """
    from qilue.indexer.ingest.records import ImportOptions, import_files

    settings = load_settings(folder, settings_file)
    reading = _reading(settings, encoding, columns, format)
    chosen = ImportOptions(fields=settings.fields, reading=reading, **choices)
    changes: list[Change] = []
    with progress_bar(logged=not chosen.dry_run, changes=changes) as progress:
        summary = import_files(folder, files, chosen, progress)
    counts: dict[str, Any] = asdict(summary)
    if changes and not as_json:
        _print_changes(changes)
    tell_summary(summary)
    if chosen.dry_run:
        tell(Message("This was a dry run. Nothing was changed."))
        counts["changes"] = [change._asdict() for change in changes]
    if as_json:
        print_json(counts)
    exit_if_rejected(summary.rejected, None if chosen.dry_run else folder)


def _counted(kind: tuple[str, ...], count: int) -> Message:
    """`kind` is the dialect, form and character set, and empty for rejected records."""
    if not kind:
        return Message("{count:,} rejected", count=count)
    dialect, form, encoding = kind
    return Message(
        "{count:,} {dialect} records as {form} in {encoding}",
        count=count,
        dialect=dialect,
        form=form,
        encoding=encoding,
    )


@click.command()
@options.files
@click.option(
    "--limit",
    type=click.IntRange(0),
    help="Show only this many records of each file; the rest are still counted.",
)
@click.option("--marc", is_flag=True, help="Show the MARC fields too.")
@options.encoding
@options.dialect
@options.columns
@options.sheet_format
@options.catalog
@options.settings
@options.as_json
def inspect(
    files: tuple[Path, ...],
    limit: int | None,
    marc: bool,
    encoding: str | None,
    dialect: str | None,
    columns: list[tuple[str, str]],
    format: str | None,
    folder: Path,
    settings_file: Path | None,
    as_json: bool,
) -> None:
    """Show what files hold, without importing them.

    For each record in FILES it shows the form, character set and dialect that are detected, and
    what the record maps to. Nothing is changed.

    Example: qilue inspect export.iso --limit 3
    """
    from qilue.cli.inspection import show_entry
    from qilue.indexer.ingest.files import read_files
    from qilue.indexer.marc.record import SUBFIELD, Parsed, Rejected
    from qilue.indexer.profiles import detect_dialect
    from qilue.indexer.profiles.local_fields import local_profiles

    settings = load_settings(folder, settings_file)
    reading = _reading(settings, encoding, columns, format)
    profiles = local_profiles(settings.fields or "")
    rejected, name = 0, None
    for name, items in read_files(files, reading, Progress()):
        kinds: Counter[tuple[str, ...]] = Counter()
        for item in items:
            entry: dict[str, Any] = {"file": name, "position": item.position}
            if isinstance(item, Parsed):
                found = dialect or detect_dialect(item.marc)
                kinds[found, item.form, item.encoding] += 1
                if limit is not None and kinds.total() > limit:
                    continue
                entry.update(form=item.form, encoding=item.encoding, dialect=found)
                entry.update(record=asdict(profiles[found].map(item.marc)), warnings=item.warnings)
                if marc:
                    fields = [("LDR", item.marc.leader), *item.marc.fields]
                    entry["fields"] = [(tag, data.replace(SUBFIELD, "$")) for tag, data in fields]
            elif isinstance(item, Rejected):
                kinds[()] += 1
                entry["rejected"] = item.cause
            else:
                entry["warnings"] = [item.cause]
            (print_json if as_json else show_entry)(entry)
        rejected += kinds[()]
        counts = joined(CLAUSES, (_counted(*each) for each in kinds.items()))
        total = Message("{file}: {counts}.", file=name, counts=counts or Message("no records"))
        (tell if as_json else show)(total)
    if name is None:
        tell(Message("There is no file to read there. Name the export, or a folder that holds it."))
    if rejected:
        raise SystemExit(SOME_REJECTED)
