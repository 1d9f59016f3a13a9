"""Bringing a server's copy of a catalogue up to the newest published state."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from qilue.indexer import disks
from qilue.indexer.catalogue import integrity
from qilue.indexer.errors import CatalogueError, InputError
from qilue.indexer.message import Message, system_cause
from qilue.indexer.progress import Progress
from qilue.indexer.store import database
from qilue.indexer.upkeep.copies import package, receipt, workspace
from qilue.indexer.upkeep.copies.delivery import Delivery, MisfitError
from qilue.indexer.upkeep.copies.outbox import Outbox
from qilue.indexer.upkeep.copies.package import DamagedPackageError
from qilue.indexer.upkeep.copies.receipt import Receipt
from qilue.indexer.writer.transaction import revision


def _outbox(source: Path) -> Outbox:
    try:
        outbox = Outbox(source)
    except OSError as error:
        raise InputError(
            Message(
                "{path} cannot be read: {cause}.", path=source, cause=system_cause(error)
            ).advising("Check that this user can open the folder that qilue publish writes to.")
        ) from error
    if not outbox.newest:
        raise InputError(
            Message("{source} holds nothing that qilue publish wrote.", source=source).advising(
                "Name the folder that qilue publish writes to, or a copy of it."
            )
        )
    return outbox


def _holding(folder: Path, replace: bool) -> tuple[Receipt, bool]:
    """What the folder last fetched, and whether it still holds just that."""
    if not (folder / database.FILE_NAME).exists():
        return Receipt(), False
    with closing(database.open_to_read(folder)) as db:
        database.begin_reading(db)
        if not database.format_of(db, folder):
            return Receipt(), False
        if held := receipt.load(db):
            is_intact = held.revision == revision(db) and not integrity.damaged_files(db, folder)
            return held, is_intact and not replace
    if replace:
        return Receipt(), False
    raise InputError(
        Message(
            "The catalogue in {folder} has records of its own, which fetching would discard. "
            "Name another folder with --catalog, or add --replace.",
            folder=folder,
        )
    )


def _routes(outbox: Outbox, held: Receipt, is_intact: bool) -> Iterator[list[Path]]:
    """The series of packages that may lead to the newest state, the shortest first."""
    if is_intact and (changes := outbox.since(held.number)):
        yield changes
    yield from outbox.from_nothing()


def _fetch(
    outbox: Outbox, folder: Path, scratch: Path, replace: bool, progress: Progress
) -> list[Path]:
    held, is_intact = _holding(folder, replace)
    try:
        newest = package.label(outbox.last)
    except DamagedPackageError:
        newest = package.label(outbox.full.get(outbox.newest, outbox.last))
    if is_intact and newest.state == held.state:
        return []
    if not replace and outbox.newest < held.number and newest.taken <= held.taken:
        raise InputError(
            Message(
                "The catalogue in {folder} is newer than anything in {source}. "
                "To go back, add --replace.",
                folder=folder,
                source=outbox.folder,
            )
        )
    failures: list[Exception] = []
    for attempt, route in enumerate(_routes(outbox, held, is_intact)):
        (place := scratch / str(attempt)).mkdir()
        delivery = Delivery(folder, place, held, progress)
        try:
            if route[0] in outbox.full.values():
                delivery.replace(route[0], route[1:], outbox.newest)
            else:
                delivery.update(route, outbox.newest)
            return route
        except (DamagedPackageError, MisfitError) as error:
            failures.append(error)
            shutil.rmtree(place, ignore_errors=True)
    for failure in failures:
        if isinstance(failure, DamagedPackageError):
            raise failure
    raise InputError(
        Message(
            "{source} lacks some of the files that lead to {newest}, so nothing was changed. "
            "Copy them again, or on the importing machine run qilue publish with --full.",
            source=outbox.folder,
            newest=outbox.last.name,
        )
    )


def fetch(
    source: Path, folder: Path, *, replace: bool = False, progress: Progress | None = None
) -> list[Path]:
    """The packages that were applied; none if the folder was up to date.

    With `replace`, a full copy takes the place of whatever the folder holds.
    """
    outbox = _outbox(source)
    try:
        with workspace.scratch(folder) as scratch:
            return _fetch(outbox, folder, scratch, replace, progress or Progress())
    except (OSError, sqlite3.Error) as error:
        cause = disks.cause(error, folder)
        message = Message("Fetching from {source} failed: {cause}", source=source, cause=cause)
        if database.is_corrupt(error):
            message = Message(
                "{failure}. Delete the files {store}*, and fetch again.",
                failure=message,
                store=folder / database.FILE_NAME,
            )
        else:
            message = disks.advised(message)
        raise CatalogueError(message) from error
