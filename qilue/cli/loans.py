"""Commands that say which copies are on loan."""

from dataclasses import asdict
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.language import say
from qilue.cli.paths import LocalPath
from qilue.cli.terminal import SOME_REJECTED, print_json, tell
from qilue.cli.typing_slips import with_equals
from qilue.indexer.message import Message
from qilue.indexer.progress import Problem, Progress


class _Told(Progress):
    """The import has already gathered its problems by cause, so none is left out here."""

    def note(self, message: Message) -> None:
        tell(message)

    def problem(self, problem: Problem) -> None:
        tell(problem.message)


@click.group()
def loans() -> None:
    """Say which copies are on loan, from a sheet.

    The sheet is one that the library's own system writes.
    """


def _columns(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    given = tuple(map(with_equals, given))
    named = {role: header for role, _, header in (each.partition("=") for each in given)}
    if named.keys() - {"barcode", "status", "due"} or not all(named.values()):
        raise click.BadParameter(say(Message("Write barcode=HEADER, status=HEADER or due=HEADER.")))
    return named


@loans.command("import")
@click.argument("file", type=LocalPath(dir_okay=False))
@options.catalog
@click.option(
    "--loans-only",
    is_flag=True,
    help="The sheet lists every loan, so a copy that it leaves out is on the shelf.",
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="NAME=HEADER",
    callback=_columns,
    help="Name your own header for barcode, status or due, as in barcode=Item. May be repeated.",
)
@click.option(
    "--day-first/--month-first",
    default=None,
    help="Read 05/01/2027 with the day first or the month first, where no date in the sheet shows "
    "which.",
)
@options.encoding
@options.as_json
def import_(
    file: Path,
    folder: Path,
    loans_only: bool,
    columns: dict[str, str],
    day_first: bool | None,
    encoding: str | None,
    as_json: bool,
) -> None:
    """Import a sheet of loans, in place of the last one.

    FILE is a table of barcode, status and due date. No other column is kept. It is safe while the
    catalogue is served or imported into.

    Example: qilue loans import loans.xlsx --loans-only
    """
    from qilue.indexer.ingest.loans.importing import LoanOptions, import_loans

    how = LoanOptions(loans_only, columns, day_first, encoding)
    summary = import_loans(folder, file, how, _Told())
    tell(
        Message(
            "Rows: {read:,} read, {rejected:,} rejected. "
            "Copies: {on_shelf:,} on the shelf, {on_loan:,} on loan, "
            "{reference:,} for use in the library, {unavailable:,} unavailable, "
            "{unknown:,} unknown. Not in the catalogue: {not_in_catalogue:,}.",
            **asdict(summary),
        )
    )
    if as_json:
        print_json(asdict(summary))
    if summary.rejected:
        tell(Message("Next, correct the rejected rows, and import the whole sheet again."))
        raise SystemExit(SOME_REJECTED)


@loans.command()
@options.catalog
def clear(folder: Path) -> None:
    """Remove the sheet of loans.

    Only what the records' own item fields say is then shown.
    """
    from qilue.indexer.ingest.loans.importing import clear_loans

    if clear_loans(folder):
        tell(Message("The sheet of loans is removed."))
    else:
        tell(Message("There is no sheet of loans."))
