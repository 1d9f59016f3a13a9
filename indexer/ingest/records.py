"""Import files into a catalogue."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from qilue.indexer.catalogue.mapper import load_mapper
from qilue.indexer.engine_registry import EngineOptions
from qilue.indexer.errors import InputError
from qilue.indexer.ingest.authority_records import is_authority
from qilue.indexer.ingest.candidates import Candidates
from qilue.indexer.ingest.change_list import change_list
from qilue.indexer.ingest.files import read_new
from qilue.indexer.ingest.holdings import HoldingsMerger
from qilue.indexer.ingest.ledger import Ledger
from qilue.indexer.ingest.memory import StoreMemory
from qilue.indexer.ingest.merge import Merger
from qilue.indexer.ingest.report import Report
from qilue.indexer.ingest.updates import Updates
from qilue.indexer.marc.record import Item, Known, ReadOptions, Rejected, Remark
from qilue.indexer.message import ITEMS, NOTHING, Message, joined
from qilue.indexer.profiles import PROFILES, detect_dialect
from qilue.indexer.profiles.holdings_records import is_holdings
from qilue.indexer.progress import Progress
from qilue.indexer.sheets import SHEET_FORMS
from qilue.indexer.sheets.words import FORMATS
from qilue.indexer.store import records
from qilue.indexer.store.records import HOLDINGS_RECORDS
from qilue.indexer.store.selections import of_source
from qilue.indexer.writer.analysis import Analysis
from qilue.indexer.writer.transaction import Transaction, rehearsal, writing

_LONGEST_SOURCE = 100


@dataclass(frozen=True)
class ImportOptions:
    """`fields` is the settings' [fields] table as JSON; None keeps the catalogue's own."""

    engine: str | None = None
    source: str = ""
    replace: bool = False
    force: bool = False
    dialect: str | None = None
    fields: str | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    engine_options: EngineOptions = field(default_factory=dict)
    dry_run: bool = False
    by_number: bool = False  # the 001s are keys, which is so only of those that Qilüe makes


@dataclass(frozen=True)
class Summary:
    """Counts of records; `read` is every record met."""

    read: int = 0
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    deleted: int = 0
    rejected: int = 0
    warnings: int = 0


def _check(options: ImportOptions) -> None:
    if options.dialect and options.dialect not in PROFILES:
        raise InputError(
            Message(
                "Unknown dialect {dialect!r}. Use {dialects}.",
                dialect=options.dialect,
                dialects=joined(ITEMS, PROFILES),
            )
        )
    if (format := options.reading.format) and format not in FORMATS:
        raise InputError(
            Message(
                "Unknown format {format!r}. Use {formats}.",
                format=format,
                formats=joined(ITEMS, FORMATS),
            )
        )
    source = options.source
    if len(source) > _LONGEST_SOURCE or not source.isprintable() or source != source.strip():
        raise InputError(
            Message(
                "A source's name is at most {most} printable characters, with no space at "
                "either end.",
                most=_LONGEST_SOURCE,
            ).advising("Give --source such a name.")
        )


def _too_many(lost: int, had: int, source: str) -> Message:
    if source:
        return Message(
            "--replace would remove {lost:,} of the {had:,} records of source {source!r}, "
            "so nothing was changed. If the export is complete, add --force.",
            lost=lost,
            had=had,
            source=source,
        )
    return Message(
        "--replace would remove {lost:,} of the {had:,} records of the default "
        "source, so nothing was changed. If the export is complete, add --force.",
        lost=lost,
        had=had,
    )


class _Import:
    """One run over the files, inside a transaction."""

    def __init__(self, transaction: Transaction, report: Report, options: ImportOptions) -> None:
        self._changes, self._report, self._options = transaction.changes, report, options
        self._progress = transaction.progress
        self._mapper = load_mapper(transaction.db)
        self._ledger = Ledger(self._changes, report, options.source)
        self._candidates = Candidates(
            self._changes, self._mapper, options.source, is_keyed=not transaction.is_upgrade
        )
        self._updates = Updates(self._ledger, self._mapper, replacing=options.replace)
        self._books = Merger(
            self._ledger, self._mapper, self._candidates, self._updates, by_number=options.by_number
        )
        self._holdings = HoldingsMerger(self._ledger)
        self._analysts = transaction.analysts
        self._analysis = Analysis(self._mapper.recipe, transaction.engine)

    def run(self, files: Iterable[tuple[str, Iterable[Item | Known]]]) -> Summary:
        options, ledger, report = self._options, self._ledger, self._report
        had = records.count(ledger.db, of_source(options.source)) if options.replace else 0
        for name, items in files:
            ledger.next_file(name)
            self._candidates.next_file()
            self._merge_file(name, items)
            self._books.end_file()
        self._updates.listed.finish()
        ledger.finish()
        kept = ledger.counts.total()
        if held_back := ledger.still_weeded:
            self._progress.note(
                Message("{count:,} of these records are weeded, and stay out.", count=held_back)
            )
        if report.rejected and not options.dry_run:
            self._progress.note(
                Message(
                    "Rejected records are listed in {path}, with their bytes beside.",
                    path=report.causes,
                )
            )
        if not kept and (report.rejected or not (options.replace and options.force)):
            raise InputError(
                Message("No record could be read, so nothing was changed.").advising(
                    "See what is found in the files with: qilue inspect FILE"
                )
            )
        if options.replace:
            only_holdings = 0 < kept == self._holdings.count
            ledger.counts["deleted"] += self._drop_the_rest(had, only_holdings=only_holdings)
        ledger.counts["deleted"] += ledger.absorbed
        self._updates.moves.settle()
        self._holdings.report_orphans(self._changes)
        report.list_changes(change_list(self._changes, self._mapper))
        problems = {"rejected": report.rejected, "warnings": report.warnings}
        return Summary(kept + report.rejected, **ledger.counts, **problems)

    def _merge_file(self, name: str, items: Iterable[Item | Known]) -> None:
        report, dialect, format = self._report, self._options.dialect, self._options.reading.format
        for item in items:
            if isinstance(item, Rejected):
                report.reject(name, item.position, item.cause, item.raw)
                continue
            if isinstance(item, Remark):
                report.warn(name, item.position, item.cause)
                continue
            if format and (isinstance(item, Known) or item.form not in SHEET_FORMS):
                cause = Message("--format is for sheets; for MARC records use: qilue move")
                report.warn(name, NOTHING, cause)
            format = ""
            if isinstance(item, Known):
                self._books.keep(item)
                continue
            if is_holdings(item.marc):
                self._holdings.merge(item)
            elif is_authority(item.marc):
                cause = Message(
                    "this is an authority record; load it with: qilue authorities import"
                )
                report.reject(name, item.position, cause, item.raw)
                continue
            else:
                self._books.merge(item, dialect or detect_dialect(item.marc))
            for cause in item.warnings:
                report.warn(name, item.position, cause)
            if not self._options.dry_run:
                self._analysts.look_ahead(self._analysis, self._changes.added)

    def _drop_the_rest(self, had: int, *, only_holdings: bool) -> int:
        """Remove the source's records that the files did not hold. Holdings replace no book."""
        ledger, source = self._ledger, self._options.source
        absent = ledger.unmet & HOLDINGS_RECORDS if only_holdings else ledger.unmet
        going = records.count(ledger.db, absent)
        if not self._options.force:
            if going and self._report.rejected:
                cause = Message(
                    "{count:,} records that the files lack were kept, because they may be among "
                    "the rejected ones. Mend those, or add --force",
                    count=going,
                )
                self._report.warn("", NOTHING, cause)
                return 0
            if 2 * (lost := going + ledger.counts["deleted"]) > had:
                raise InputError(_too_many(lost, had, source))
        return self._changes.remove(absent)


def import_files(
    folder: Path,
    paths: Sequence[Path],
    options: ImportOptions | None = None,
    progress: Progress | None = None,
) -> Summary:
    """All or nothing: an error leaves the catalogue as it was, and so does a dry run."""
    options, progress = options or ImportOptions(), progress or Progress()
    _check(options)
    may_empty = options.replace and options.force
    memory = StoreMemory(options.source, options.dialect)
    files = read_new(paths, options.reading, memory, progress, allow_empty=may_empty)
    first = list(islice(files, 1))  # a missing file fails here, before the folder is made
    begin = (
        rehearsal(folder, progress) if options.dry_run else writing(folder, progress, create=True)
    )
    with begin as transaction, Report(folder, progress, dry_run=options.dry_run) as report:
        transaction.configure(options.engine, options.fields, options.engine_options)
        memory.open(transaction.db)
        summary = _Import(transaction, report, options).run(chain(first, files))
    report.confirm_changes()
    return summary
