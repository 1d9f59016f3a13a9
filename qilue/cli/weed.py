"""Commands that weed records, and look after the weeded store."""

from datetime import date
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from qilue.cli import date_ranges, options
from qilue.cli.confirm import confirm, preview
from qilue.cli.export import write_out
from qilue.cli.finder import open_finder, open_reader, tell_absent
from qilue.cli.labels import code_name, label
from qilue.cli.terminal import misuse, print_json, print_table, progress_bar, tell
from qilue.indexer.message import ITEMS, Message, joined

if TYPE_CHECKING:
    from qilue.search.reader import Reader

_ROWS_A_TABLE = 500
_COLUMNS = {
    "batch": "批次",
    "weeded": "剔旧日期",
    "title": "题名",
    "year": "出版年",
    "format": "文献类型",
    "id": "记录标识",
    "reason": "原因",
}
_ids = click.argument("ids", nargs=-1, metavar="[ID]...")
_batches = click.option(
    "--batch",
    "batches",
    type=int,
    multiple=True,
    help="Take the records of the batch with this number. May be repeated.",
)


def _named(facet: str, values: tuple[str, ...], filters: tuple[str, ...]) -> tuple[str, ...]:
    """A facet's values, from its own option and from --filter."""
    from qilue.search.query.filters import facet_and_value

    pairs = map(facet_and_value, (*(f"{facet}:{value}" for value in values), *filters))
    return tuple(value for name, value in pairs if name == facet)


def _check_formats(formats: tuple[str, ...]) -> None:
    """A mistyped value matches nothing, and beside a right one that would pass unnoticed."""
    from qilue.indexer.model.labels import FORMATS

    for value in formats:
        if value not in FORMATS:
            raise misuse(
                Message(
                    "{value!r} is not a format. Use one of {known}.",
                    value=value,
                    known=joined(ITEMS, FORMATS),
                )
            )


def _check_classes(reader: "Reader", classes: tuple[str, ...]) -> None:
    from qilue.search.request import SearchRequest

    for value in classes:
        is_class = reader.scheme("clc").path(value)
        if not (is_class or reader.count(SearchRequest(filters=(f"clc:{value}",)))):
            raise misuse(
                Message(
                    "{value!r} is not a CLC class such as I, TP3 or I247.5, and no record's "
                    "number starts with it. Look for the class with: qilue tree --find TEXT",
                    value=value,
                )
            )


@click.command()
@click.argument("query", nargs=-1)
@options.catalog
@click.option(
    "--published",
    metavar="YEARS",
    callback=date_ranges.years,
    help="Take only records published in these years, such as 1980..1999 or ..2005.",
)
@click.option(
    "--added",
    metavar="DATES",
    callback=date_ranges.days,
    help="Take only records first imported on these days, such as 2020-01..2020-06 or "
    "..2020-06-30.",
)
@click.option(
    "--class",
    "classes",
    multiple=True,
    metavar="CLC",
    help="Take only records in this CLC class or below it. Repeat it for any of several.",
)
@click.option(
    "--format",
    "formats",
    multiple=True,
    metavar="NAME",
    help="Take only records of this format, such as book. Repeat it for any of several.",
)
@options.filters
@click.option(
    "--reason", default="", help="Keep this note with the batch, to say why it was weeded."
)
@click.option("--dry-run", is_flag=True, help="Only show what would be weeded.")
@options.settings
@options.yes
def weed(
    query: tuple[str, ...],
    folder: Path,
    published: str | None,
    added: tuple[date, date] | None,
    classes: tuple[str, ...],
    formats: tuple[str, ...],
    filters: tuple[str, ...],
    reason: str,
    dry_run: bool,
    settings_file: Path | None,
    yes: bool,
) -> None:
    """Weed records, after showing them and asking.

    The records that meet QUERY and every condition move to the weeded store, as one numbered
    batch. Readers no longer see them, and qilue weeded restore brings them back.

    Example: qilue weed --class TP --published ..2005 --dry-run
    """
    from qilue.indexer.upkeep import weeding
    from qilue.search.choice import Choice

    if not ("".join(query).strip() or filters or published or added or classes or formats):
        raise misuse(Message("Give a query or a condition. The query * matches every record."))
    if not all(value.strip() for value in (*classes, *formats)):
        raise misuse(Message("--class and --format need a value."))
    _check_formats(_named("format", formats, filters))
    if not reason.replace("\u3000", " ").isprintable():
        raise misuse(Message("--reason takes one line of printable text."))
    conditions = {"clc": classes, "format": formats, "year": (published,) if published else ()}
    alternatives = tuple(
        tuple(f"{facet}:{value}" for value in values)
        for facet, values in conditions.items()
        if values
    )
    with open_reader(folder, settings_file) as reader:
        _check_classes(reader, _named("clc", classes, filters))
        tell_absent(reader, filters)
        chosen = reader.choose(Choice(" ".join(query), filters, alternatives, added))
        if dry_run:
            preview(chosen)
            tell(Message("{count:,} would be weeded. Nothing was changed.", count=chosen.total))
            return
        ids = confirm(chosen, Message("Weed {count:,} records?", count=chosen.total), yes)
    with progress_bar() as progress:
        batch = weeding.weed(folder, ids, reason, progress)
    tell(
        Message(
            "{count:,} weeded as batch {batch}. To undo: qilue weeded restore --batch {batch}",
            count=len(ids),
            batch=batch,
        )
    )


@click.group()
def weeded() -> None:
    """List, export or restore weeded records."""


def _print_weeded(rows: list[tuple[object, ...]]) -> None:
    from qilue.indexer.model.labels import FORMATS

    print_table(
        [label(chinese, name.title()) for name, chinese in _COLUMNS.items()],
        ((*start, code_name(str(format), FORMATS), id, why) for *start, format, id, why in rows),
    )


@weeded.command("list")
@_ids
@options.catalog
@_batches
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
def show(ids: tuple[str, ...], folder: Path, batches: tuple[int, ...], as_json: bool) -> None:
    """List the weeded records.

    It lists them all, or those with these IDs or in these batches.

    Example: qilue weeded list --batch 1
    """
    with open_finder(folder, None) as finder, finder.weeded(ids, batches) as listed:
        described = listed.described()
        while rows := list(islice(described, _ROWS_A_TABLE)):
            if as_json:
                for each in rows:
                    print_json(dict(zip(_COLUMNS, each, strict=True)))
            else:
                _print_weeded(rows)
    tell(Message("{count:,} weeded records.", count=listed.total))


@weeded.command()
@_ids
@options.catalog
@_batches
@options.output
@options.output_format
@options.output_encoding
def export(
    ids: tuple[str, ...],
    folder: Path,
    batches: tuple[int, ...],
    output: Path | None,
    format: str | None,
    encoding: str,
) -> None:
    """Export the weeded records.

    It writes them all, or those with these IDs or in these batches.

    Example: qilue weeded export --batch 1 -o weeded.xlsx
    """
    from qilue.search.choice import Chosen

    with open_finder(folder, None) as finder, finder.weeded(ids, batches) as listed:
        write_out(Chosen(listed.total, listed.rows, listed.mapper), output, format, encoding)


@weeded.command()
@_ids
@options.catalog
@_batches
@click.option("--all", "everything", is_flag=True, help="Restore every weeded record.")
def restore(ids: tuple[str, ...], folder: Path, batches: tuple[int, ...], everything: bool) -> None:
    """Put weeded records back in the catalogue, as they were.

    Name them by the IDs or the batches that qilue weeded list shows, or give --all.

    Example: qilue weeded restore --batch 1
    """
    from qilue.indexer.upkeep import weeding

    if bool(ids or batches) == everything:
        raise misuse(Message("Give ids or --batch, or else --all."))
    with progress_bar() as progress:
        tell(Message("{count:,} restored.", count=weeding.restore(folder, ids, batches, progress)))
