"""Put a sheet of loans in the place of the last. The records are only read."""

import sqlite3
import time
from collections import Counter
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from os import fstat
from pathlib import Path

from qilue.indexer import disks
from qilue.indexer.errors import CatalogueError, InputError
from qilue.indexer.ingest.loans.columns import Headers
from qilue.indexer.ingest.loans.sheet import Sheet, read_sheet
from qilue.indexer.message import COLON, NOTHING, Message, joined
from qilue.indexer.model.availability import CopyState, State
from qilue.indexer.progress import Problem, Progress
from qilue.indexer.store import barcodes, database, loans
from qilue.indexer.tables.reader import read_table
from qilue.indexer.writer.upgrade import open_folder


@dataclass(frozen=True, slots=True)
class LoanOptions:
    """With `loans_only`, a copy that is not listed is on the shelf.

    `made` is the Unix time at which the sheet was true, by default that of its file.
    """

    loans_only: bool = False
    columns: Mapping[str, str] = field(default_factory=dict)
    day_first: bool | None = None
    encoding: str | None = None
    made: int | None = None


@dataclass(frozen=True, slots=True)
class LoanSummary:
    """`read`, `rejected` and `warnings` count rows, and the others copies."""

    read: int
    on_shelf: int
    on_loan: int
    reference: int
    unavailable: int
    unknown: int
    not_in_catalogue: int
    rejected: int
    warnings: int


def _read(path: Path, options: LoanOptions) -> tuple[Sheet, int]:
    headers = Headers(options.columns)
    try:
        with path.open("rb") as stream:
            before = fstat(stream.fileno())
            rows = read_table(stream, options.encoding, headers.score)
            sheet = read_sheet(rows, headers, options.loans_only, options.day_first)
            if path.is_file() and fstat(stream.fileno()).st_size != before.st_size:
                raise InputError(Message("It is still being written. Import it when it is whole."))
    except (InputError, OSError) as error:
        cause = disks.why_unreadable(error) if isinstance(error, OSError) else error
        raise InputError(joined(COLON, (path, cause))) from error
    return sheet, max(min(int(before.st_mtime), int(time.time())), 0)


def _match(db: sqlite3.Connection, sheet: Sheet) -> list[str]:
    """The barcodes that no record has. Those whose leading zeros a spreadsheet ate are mended."""
    held = {row.barcode for row in barcodes.find(db, sorted(sheet.copies))}
    strangers = [key for key in sheet.copies if key not in held]
    numbers = [key for key in strangers if key.isdecimal() and not key.startswith("0")]
    widths = barcodes.padded_widths(db) if numbers else []
    guesses = (key.zfill(width) for width in widths for key in numbers if len(key) < width)
    padded: dict[str, set[str]] = {}
    for row in barcodes.find(db, guesses):
        padded.setdefault(row.barcode.lstrip("0"), set()).add(row.barcode)
    for key, (whole, *others) in padded.items():
        if not others:
            sheet.warnings.add(
                Message("the barcode was given back its leading zeros"), sheet.positions[key]
            )
            sheet.put(whole, sheet.copies.pop(key), sheet.positions[key])
    return [key for key in strangers if key in sheet.copies]


def import_loans(
    folder: Path, path: Path, options: LoanOptions | None = None, progress: Progress | None = None
) -> LoanSummary:
    options, progress = options or LoanOptions(), progress or Progress()
    with closing(open_folder(folder, progress)) as catalogue:
        sheet, made = _read(path, options)
        with catalogue.store() as db:
            strangers = _match(db, sheet)
            unread = {row.barcode for row in barcodes.find(db, sorted(sheet.unread))}
    unknown = Message("no record has the barcode")
    for key in strangers:  # they are kept, since their records may come later
        sheet.warnings.add(unknown, sheet.positions[key])
    for line in sheet.rejected.lines():
        progress.problem(Problem("rejected", path.name, NOTHING, line))
    for line in sheet.warnings.lines():
        progress.problem(Problem("warning", path.name, NOTHING, line))
    if sheet.rejected.total and not sheet.copies:
        raise InputError(
            Message("No row of {path} can be used, so the last sheet stays.", path=path).advising(
                "Correct the rejected rows. If the wrong column was read, name the right one "
                "with --column barcode=HEADER."
            )
        )
    if options.loans_only and strangers and len(strangers) == len(sheet.copies):
        raise InputError(
            Message(
                "No barcode in {path} is in the catalogue, so every copy would seem to be on "
                "the shelf. The last sheet stays. Is that column the borrowers' cards?",
                path=path,
            ).advising("Name the column of the copies' barcodes with --column barcode=HEADER.")
        )
    # In a list of loans, a row that could not be read is no sign that its copy is in.
    doubtful = dict.fromkeys(unread if options.loans_only else (), CopyState("", State.UNKNOWN))
    try:
        loans.replace(folder, doubtful | sheet.copies, options.made or made, options.loans_only)
    except (OSError, sqlite3.Error) as error:
        message = Message(
            "The loans in {folder} could not be written, and are unchanged: {cause}",
            folder=folder,
            cause=error,
        )
        raise CatalogueError(disks.advised(message)) from error
    states = Counter(copy.state for copy in sheet.copies.values())
    if states.keys() == {State.ON_LOAN} and not options.loans_only:
        progress.note(
            Message("If this lists every loan, --loans-only shows all other copies as in.")
        )
    return LoanSummary(
        read=sheet.read,
        **{state.value: states[state] for state in State},
        not_in_catalogue=len(strangers),
        rejected=sheet.rejected.total,
        warnings=sheet.warnings.total,
    )


def clear_loans(folder: Path) -> bool:
    """Whether there was a sheet."""
    if not (folder / database.FILE_NAME).is_file():
        raise database.missing(folder)
    return loans.remove(folder)
