"""A library's own class tables in its catalogue: load, count and remove them."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from qilue.indexer.catalogue.mapper import load_mapper
from qilue.indexer.ingest.report import Report
from qilue.indexer.marc.record import Remark
from qilue.indexer.message import Message
from qilue.indexer.progress import Progress
from qilue.indexer.schemes import Row
from qilue.indexer.schemes.sheet import Sheet
from qilue.indexer.store import classes
from qilue.indexer.writer.transaction import writing
from qilue.indexer.writer.upgrade import open_folder


@dataclass(frozen=True, slots=True)
class Loaded:
    scheme: str
    added: int
    updated: int
    unchanged: int
    rejected: int
    warnings: int


class Size(NamedTuple):
    scheme: str
    classes: int
    imported: int


def _misplaced(db: sqlite3.Connection, sheet: Sheet) -> list[Remark]:
    scheme = load_mapper(db).schemes[sheet.scheme]
    remarks = []
    for position, row in sheet.rows.items():
        parent = row.parent and ("", "", *(scheme.path(row.notation) or ()))[-2]
        if parent != row.parent:
            values = {"stated": row.parent[:50], "notation": row.notation}
            if parent:
                cause = Message(
                    "{stated!r} cannot be the parent of {notation}, which is filed under {parent}",
                    parent=parent,
                    **values,
                )
            else:
                cause = Message(
                    "{stated!r} cannot be the parent of {notation}, which is filed under the root",
                    **values,
                )
            remarks.append(Remark(cause, position))
    return remarks


def load(folder: Path, sheet: Sheet, progress: Progress | None = None) -> Loaded:
    """Tables add up: an empty cell keeps what an earlier one gave."""
    with writing(folder, progress, create=True) as transaction:
        stored = {row.notation: row for row in classes.of_scheme(transaction.db, sheet.scheme)}
        merged = [
            Row._make(a or b for a, b in zip(row, stored.get(row.notation, row), strict=True))
            for row in sheet.rows.values()
        ]
        changed = [row for row in merged if row != stored.get(row.notation)]
        classes.put(transaction.db, sheet.scheme, changed)
        transaction.rebuild |= bool(changed)
        warnings = [*sheet.warnings, *_misplaced(transaction.db, sheet)]
        with Report(folder, transaction.progress) as report:
            for warning in warnings:
                report.warn(sheet.file, warning.position, warning.cause)
            for fault in sheet.faults:
                report.reject(sheet.file, fault.position, fault.cause, fault.raw)
            if report.rejected:
                transaction.progress.note(
                    Message("What was rejected is listed in {path}.", path=report.causes)
                )
    updated = sum(row.notation in stored for row in changed)
    added, unchanged = len(changed) - updated, len(merged) - len(changed)
    return Loaded(sheet.scheme, added, updated, unchanged, len(sheet.faults), len(warnings))


def reset(folder: Path, scheme: str, progress: Progress | None = None) -> int:
    with writing(folder, progress) as transaction:
        removed = classes.remove(transaction.db, scheme)
        transaction.rebuild |= bool(removed)
        return removed


def sizes(folder: Path, progress: Progress | None = None) -> list[Size]:
    with closing(open_folder(folder, progress)) as catalogue, catalogue.store() as db:
        return [
            Size(name, sum(1 for _ in scheme.nodes()), len(classes.of_scheme(db, name)))
            for name, scheme in load_mapper(db).schemes.items()
        ]
