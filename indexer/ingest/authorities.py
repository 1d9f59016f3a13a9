"""Load authority files into a catalogue, and remove them."""

import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from qilue.indexer.errors import InputError
from qilue.indexer.ingest import authority_records, forms, thesaurus
from qilue.indexer.ingest import records as importing
from qilue.indexer.ingest.files import watched
from qilue.indexer.ingest.report import Report
from qilue.indexer.ingest.sources import Source, open_sources
from qilue.indexer.ingest.thesaurus import Entry
from qilue.indexer.marc.record import Item, MarcRecord, ReadOptions, Rejected, Remark
from qilue.indexer.marc.streams import peek
from qilue.indexer.message import NOTHING, Message, of_error
from qilue.indexer.progress import Progress
from qilue.indexer.store import authorities
from qilue.indexer.tables.reader import read_table
from qilue.indexer.writer.transaction import writing


@dataclass(frozen=True)
class Summary(importing.Summary):
    """Counts of records and rows. A `skipped` row is sound but states no reference."""

    skipped: int = 0


def _read(source: Source, encoding: str | None) -> Iterator[Item | Entry]:
    head, stream = peek(source.stream)
    if thesaurus.is_table(head, encoding):
        yield from thesaurus.read_entries(read_table(stream, encoding, thesaurus.header_score))
    else:
        yield from forms.read(stream, ReadOptions(encoding))


def _items(source: Source, encoding: str | None, progress: Progress) -> Iterator[Item | Entry]:
    try:
        yield from watched(source, _read(source, encoding), progress)
    except forms.UnknownFormError as error:
        if source.named:
            message = Message(
                "{file}: {cause}. Give authority records, or a table headed term, relation, value.",
                file=source.name,
                cause=error,
            )
            # The cause's own advice is for files of books.
            raise InputError(
                message.advising(
                    "A table may also have a column for the term (主题词), "
                    "and one for each relation (用, 代, 属, 分, 参)."
                )
            ) from error
        # A folder often holds a read-me too.
        yield Remark(Message("skipped: {cause}", cause=error))


def _store_record(db: sqlite3.Connection, marc: MarcRecord, met: set[str]) -> tuple[str, Message]:
    """The outcome and any warning. `met` holds the ids that this file has had so far."""
    if not authority_records.is_authority(marc):
        raise InputError(Message("this is a bibliographic record; load it with: qilue index FILE"))
    if authority_records.is_deleted(marc):
        id = authority_records.control_number(marc) or authority_records.read_authority(marc).id
        return "deleted" if authorities.remove(db, id) else "unchanged", NOTHING
    authority = authority_records.read_authority(marc)
    outcome = authorities.put(db, authority)
    is_repeat = outcome == "updated" and authority.id in met
    met.add(authority.id)
    if not is_repeat:
        return outcome, NOTHING
    return outcome, Message("{id} comes twice in the file; the later is kept", id=authority.id)


def _store_row(db: sqlite3.Connection, entry: Entry) -> str:
    if not entry.links:
        return "skipped"
    return "added" if authorities.add_links(db, entry.links) else "unchanged"


def _store(
    db: sqlite3.Connection, name: str, items: Iterator[Item | Entry], report: Report
) -> Iterator[str]:
    """The outcome of each record or row that is not rejected."""
    met: set[str] = set()
    for item in items:
        if isinstance(item, Remark):
            report.warn(name, item.position, item.cause)
            continue
        if isinstance(item, Rejected):
            report.reject(name, item.position, item.cause, item.raw)
            continue
        if isinstance(item, Entry):
            outcome, warning = _store_row(db, item), NOTHING
        else:
            try:
                outcome, warning = _store_record(db, item.marc, met)
            except InputError as error:
                report.reject(name, item.position, of_error(error), item.raw)
                continue
        for cause in filter(None, (*item.warnings, warning)):
            report.warn(name, item.position, cause)
        yield outcome


def import_authorities(
    folder: Path,
    paths: Sequence[Path],
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Summary:
    """All or nothing: an error leaves the catalogue as it was."""
    progress = progress or Progress()
    sources = open_sources(paths)
    first = list(islice(sources, 1))  # an unreadable file fails here, before the folder is made
    counts: Counter[str] = Counter()
    with writing(folder, progress, create=True) as transaction, Report(folder, progress) as report:
        for source in chain(first, sources):
            items = _items(source, encoding, progress)
            counts.update(_store(transaction.db, source.name, items, report))
        if report.rejected:
            progress.note(
                Message(
                    "What was rejected is listed in {path}, with its bytes beside.",
                    path=report.causes,
                )
            )
        if counts.total() == counts["skipped"]:
            raise InputError(
                Message(
                    "No authority record or reference was read, so nothing was changed."
                ).advising(
                    "Check that the files hold authority records or a thesaurus, and correct any "
                    "fault that is listed."
                )
            )
        if counts["added"] or counts["updated"] or counts["deleted"]:
            transaction.revise()
    problems = {"rejected": report.rejected, "warnings": report.warnings}
    return Summary(counts.total() + report.rejected, **counts, **problems)


def clear_authorities(folder: Path, progress: Progress | None = None) -> tuple[int, int]:
    """How many authority records and references were removed."""
    with writing(folder, progress) as transaction:
        removed = authorities.clear(transaction.db)
        if any(removed):
            transaction.revise()
        return removed
