"""Import a folder of issues: ROOT/<serial>/<issue>/ with images and a sheet of articles."""

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.catalogue.identity import control_number
from qilue.indexer.engines.plan import Term, all_of, any_of
from qilue.indexer.engines.schema import NUMBERS, facet_column
from qilue.indexer.errors import InputError
from qilue.indexer.ingest import articles
from qilue.indexer.ingest.records import ImportOptions, Summary, import_files
from qilue.indexer.marc.iso2709_writer import to_iso2709
from qilue.indexer.marc.record import MarcRecord, ReadOptions
from qilue.indexer.message import COLON, ITEMS, Message, joined
from qilue.indexer.model.issue_keys import folder_key
from qilue.indexer.model.record import Record
from qilue.indexer.progress import Problem, Progress
from qilue.indexer.store import issue_images, records
from qilue.indexer.store.selections import of_source
from qilue.indexer.text.fold import fold
from qilue.indexer.text.numbers import typed_form
from qilue.indexer.writer.upgrade import open_folder

SOURCE = "issues"

_SHEET = re.compile(r"(?:articles|目[录次]|篇目|文章)(?:列表|表)?\.(?:csv|tsv|xlsx?|ods)")
_LITTER = re.compile(r"\..*|~\$.*|thumbs\.db|desktop\.ini", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Imported:
    """`images` counts files that changed; the last four count articles."""

    issues: int
    images: int
    added: int
    updated: int
    unchanged: int
    deleted: int


@dataclass(frozen=True, slots=True)
class _Issue:
    serial: str
    key: str
    images: list[Path]
    articles: dict[str, bytes] | None  # by 001; None without a sheet
    warnings: list[Problem]


def _listed(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not _LITTER.fullmatch(path.name))


def _serial(snapshot: Snapshot, folder: Path) -> tuple[str, Record]:
    name = folder.name if folder.name.isprintable() else "?"
    named = any_of(Term(NUMBERS, f"{f}:{typed_form(f, name)}") for f in ("issn", "number", "id"))
    found = list(snapshot.matching(all_of([named, Term(facet_column("format"), "serial")])))
    if not found:
        raise InputError(
            Message(
                "{folder}: no serial has this ISSN, CN number, permit, 001 or id.", folder=folder
            ).advising(
                "Import the serial's own record first with qilue index, or correct the "
                "folder's name."
            )
        )
    if len(found) > 1:
        ids = joined(ITEMS, (stored.id for stored in found[:10]))
        raise InputError(
            Message(
                "{folder}: several serials match. Name the folder by one id: {ids}.",
                folder=folder,
                ids=ids,
            )
        )
    return found[0].id, snapshot.mapper.record(found[0])


def _written(article: MarcRecord) -> bytes:
    try:
        return to_iso2709(article)
    except InputError as error:  # cells are clean text, so only their length can be at fault
        title = next(each.subfields[0][1] for each in article.fields if each.tag == "200")
        raise InputError(
            Message("the article {title!r} is too long for a record", title=title[:40]).advising(
                "Shorten its longest cell to under 3,000 characters, and import the folder again."
            )
        ) from error


def _issue(folder: Path, id: str, serial: Record, encoding: str | None) -> _Issue:
    key = folder_key(folder.name)
    if not key or not folder.is_dir():
        raise InputError(
            Message(
                "{folder}: an issue is a folder named like 2024-01, 2024年第1期, 2024-S1 or 2024.",
                folder=folder,
            ).advising("Rename it, or move it elsewhere.")
        )
    pictures: dict[str, Path] = {}
    warnings: list[Problem] = []
    found = None
    for path in _listed(folder):
        if name := issue_images.stored_name(path.name):
            if not issue_images.media_type(path):
                raise InputError(
                    Message(
                        "{path} is not a plain PNG, JPEG, GIF or WebP file.", path=path
                    ).advising(
                        "Save the image there again as PNG or JPEG. A link to an image will not do."
                    )
                )
            if (other := pictures.setdefault(name, path)) != path:
                raise InputError(
                    Message(
                        "{path} and {other} are the same page; keep one.",
                        path=path,
                        other=other.name,
                    )
                )
        elif _SHEET.fullmatch(fold(path.name)) and found is None:
            try:
                rows, remarks = articles.read_sheet(path, encoding)
                warnings += [Problem("warning", str(path), r.position, r.cause) for r in remarks]
                made = articles.to_records(rows, id, serial, key)
                found = {control_number(marc): _written(marc) for marc in made}
            except InputError as error:
                raise InputError(joined(COLON, (path, error))) from error
        else:
            raise InputError(
                Message(
                    "{path}: an issue holds only images named like cover.jpg or contents-1.png "
                    "(封面.jpg, 目录1.png), and one sheet, articles.csv or articles.xlsx.",
                    path=path,
                ).advising("Rename it, or move it elsewhere.")
            )
    return _Issue(id, key, list(pictures.values()), found, warnings)


def _read(snapshot: Snapshot, root: Path, encoding: str | None) -> list[_Issue]:
    issues: dict[tuple[str, str], _Issue] = {}
    for serial_folder in filter(Path.is_dir, _listed(root)):
        id, serial = _serial(snapshot, serial_folder)
        for folder in _listed(serial_folder):
            issue = _issue(folder, id, serial, encoding)
            if issues.setdefault((id, issue.key), issue) is not issue:
                raise InputError(
                    Message("{folder}: another folder is the same issue.", folder=folder).advising(
                        "Put the issue's files in one of the two folders, and remove the other."
                    )
                )
    if not issues:
        raise InputError(
            Message(
                "{root} has no issues. Lay them out as SERIAL/ISSUE: 1001-8867/2024-01.", root=root
            )
        )
    return list(issues.values())


def _deletions(snapshot: Snapshot, issues: list[_Issue]) -> Iterator[bytes]:
    """The articles that their issue's sheet no longer lists, marked deleted."""
    sheets = {f"{issue.serial}/{issue.key}": issue.articles for issue in issues}
    for stored in records.select(snapshot.db, of_source(SOURCE)):
        marc = stored.marc
        listed = sheets.get(control_number(marc).rpartition("/")[0])
        if listed is not None and control_number(marc) not in listed:
            yield to_iso2709(marc._replace(leader=f"{marc.leader[:5]}d{marc.leader[6:]}"))


def import_issues(
    folder: Path, root: Path, encoding: str | None = None, progress: Progress | None = None
) -> Imported:
    """Everything is checked first, so a fault in the folders changes nothing."""
    with closing(open_folder(folder, progress)) as catalogue, catalogue.snapshot() as snapshot:
        issues = _read(snapshot, root, encoding)
        data = [raw for issue in issues for raw in (issue.articles or {}).values()]
        data += _deletions(snapshot, issues)
    for warning in (warning for issue in issues for warning in issue.warnings):
        (progress or Progress()).problem(warning)
    done = Summary()
    if data:
        options = ImportOptions(
            source=SOURCE, dialect="cnmarc", reading=ReadOptions("utf-8"), by_number=True
        )
        with TemporaryDirectory() as scratch:
            path = Path(scratch, "articles.mrc")
            path.write_bytes(b"".join(data))
            done = import_files(folder, [path], options, progress)
    changed = sum(issue_images.store(folder, each.serial, each.key, each.images) for each in issues)
    return Imported(len(issues), changed, done.added, done.updated, done.unchanged, done.deleted)
