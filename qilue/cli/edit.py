"""The commands that delete and move records."""

from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.confirm import confirm
from qilue.cli.finder import choose
from qilue.cli.labels import code_name
from qilue.cli.terminal import misuse, progress_bar, tell
from qilue.indexer.message import Message


def _check_chosen(query: tuple[str, ...], filters: tuple[str, ...]) -> None:
    if not ("".join(query).strip() or filters):
        raise misuse(Message("Give a query or a filter. The query * matches every record."))


@click.command()
@click.argument("query", nargs=-1)
@options.catalog
@options.filters
@options.settings
@options.yes
def delete(
    query: tuple[str, ...],
    folder: Path,
    filters: tuple[str, ...],
    settings_file: Path | None,
    yes: bool,
) -> None:
    """Delete records, after showing them and asking.

    It takes the records that qilue search finds with the same QUERY and filters. A later import
    that holds them adds them again; qilue weed keeps them out.

    Example: qilue delete id:0123
    """
    from qilue.indexer.upkeep import edit
    from qilue.search.choice import Choice

    _check_chosen(query, filters)
    with choose(folder, settings_file, Choice(" ".join(query), filters)) as chosen:
        ids = confirm(chosen, Message("Delete {count:,} records?", count=chosen.total), yes)
    with progress_bar() as progress:
        tell(Message("{count:,} deleted.", count=edit.delete(folder, ids, progress)))


@click.command()
@click.argument("query", nargs=-1)
@options.catalog
@options.filters
@click.option(
    "--to",
    type=options.Formats(["material", "book", "serial"]),
    help="Give the records this format.",
)
@click.option("--undo", is_flag=True, help="Give moved records their own format again.")
@options.settings
@options.yes
def move(
    query: tuple[str, ...],
    folder: Path,
    filters: tuple[str, ...],
    to: str | None,
    undo: bool,
    settings_file: Path | None,
    yes: bool,
) -> None:
    """Change the format of records, after showing them and asking.

    It takes the records that qilue search finds with the same QUERY and filters. Their MARC
    fields do not change.

    Example: qilue move id:0123 --to material
    """
    from qilue.indexer.model.labels import FORMATS
    from qilue.indexer.upkeep import edit
    from qilue.search.choice import Choice

    if bool(to) == undo:
        raise misuse(Message("Give one of --to and --undo."))
    _check_chosen(query, filters)
    with choose(folder, settings_file, Choice(" ".join(query), filters, moved=undo)) as chosen:
        if to:
            question = Message(
                "Move {count:,} records to {format}?",
                count=chosen.total,
                format=code_name(to, FORMATS),
            )
        else:
            question = Message("Move {count:,} records back?", count=chosen.total)
        ids = confirm(chosen, question, yes)
    with progress_bar() as progress:
        tell(Message("{count:,} moved.", count=edit.move(folder, ids, to or "", progress)))
