"""Reading a library's own class table from a CSV, TSV or xlsx file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from qilue.indexer import disks
from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import Rejected, Remark
from qilue.indexer.message import ITEMS, SENTENCES, Message, joined
from qilue.indexer.schemes.load import NOTATIONS, load_scheme
from qilue.indexer.schemes.notation import clean
from qilue.indexer.schemes.table import Row
from qilue.indexer.tables.reader import read_table
from qilue.indexer.tables.row import Row as SheetRow
from qilue.indexer.tables.row import sheet_position
from qilue.indexer.text.fold import HAN, fold

_HEADERS = {
    "notation": "notation code class classnumber classno number clc ccs ics clccode ccscode "
    "icscode 分类号 类号 类目号 中图分类号 中图法分类号 分类代码 分类编号 代码 代号 编号 编码",
    "parent": "parent parentnotation parentcode broader 上位类 上位类号 上级 上级类号 上级分类号 "
    "上级代码 上级类目 父类 父类号 父级 父级代码",
    "zh": "zh captionzh labelzh namezh titlezh chinese chinesename 中文 中文名 中文名称 中文类名",
    "en": "en captionen labelen nameen titleen english englishname 英文 英文名 英文名称 英文类名",
    "caption": "caption label name title description classname 类名 类目 类目名 类目名称 名称 "
    "分类名 分类名称",
}
_MEANINGS = {header: name for name, headers in _HEADERS.items() for header in headers.split()}
_HAS_HAN = re.compile(f"[{HAN}]").search
_LONGEST_NOTATION = 40


@dataclass(frozen=True, slots=True)
class Sheet:
    """`rows` are well-formed and keyed by where they stand. `faults` explain the others."""

    scheme: str
    rows: dict[Message, Row]
    faults: tuple[Rejected, ...]
    warnings: tuple[Remark, ...] = ()
    file: str = ""


def check_name(scheme: str) -> str:
    if scheme not in NOTATIONS:
        raise InputError(
            Message(
                "There is no table {scheme!r}. The tables are {schemes}.",
                scheme=scheme,
                schemes=joined(ITEMS, NOTATIONS),
            )
        )
    return scheme


def _columns(cells: Sequence[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    for column, cell in enumerate(cells):
        if meaning := _MEANINGS.get(re.sub(r"[\W_]", "", fold(cell))):
            found.setdefault(meaning, column)
    return found if "notation" in found and len(found) > 1 else {}


def _entries(lines: Iterable[SheetRow], faults: list[Rejected]) -> Iterator[tuple[SheetRow, Row]]:
    headers: dict[str, dict[str, int]] = {}
    unread: dict[str, None] = {}
    for line in lines:
        columns = headers.get(line.sheet)
        if line.fault:
            faults.append(Rejected(line.raw, line.position, line.fault))
        elif not columns:
            headers[line.sheet] = _columns(line.cells)
            unread[line.sheet] = None
        elif _columns(line.cells) != columns:  # a printed table repeats its header
            cells = dict.fromkeys(_HEADERS, "") | {
                name: " ".join(line.cells[at].split())
                for name, at in columns.items()
                if at < len(line.cells)
            }
            language = "zh" if cells["en"] or _HAS_HAN(cells["caption"]) else "en"
            cells[language] = cells[language] or cells["caption"]
            notation, parent = clean(cells["notation"]), clean(cells["parent"])
            yield line, Row(notation, parent, cells["zh"], cells["en"])
    faults += [
        Rejected(b"", sheet_position(name), Message("it has no header"))
        for name in unread
        if not headers[name]
    ]


def _fitting(scheme: str, notations: Iterable[str]) -> list[str]:
    shape = NOTATIONS[scheme].fullmatch
    return [each for each in notations if len(each) <= _LONGEST_NOTATION and shape(each)]


def _recognise(notations: list[str]) -> str | None:
    """Every CCS notation has the shape of a CLC one, so each of the two needs a sign of its own."""
    if len(_fitting("ics", notations)) * 2 > len(notations):
        return "ics"
    as_clc, as_ccs = _fitting("clc", notations), _fitting("ccs", notations)
    if len(as_clc) * 2 <= len(notations):
        return None
    if len(as_ccs) * 2 <= len(as_clc):
        return "clc"
    clc, ccs = load_scheme("clc"), load_scheme("ccs")
    signs = (
        ccs.path(each) and not (clc.path(each) if "/" in each else clc.paths(each))
        for each in as_ccs
    )
    return "ccs" if any(signs) else None


def _choose(path: Path, named: str | None, notations: list[str]) -> str:
    recognised = _recognise(notations)
    if named is None:
        if recognised is None:
            raise InputError(
                Message(
                    "The notations in {path} do not tell its scheme. Name it before the file: one "
                    "of {schemes}.",
                    path=path,
                    schemes=joined(ITEMS, NOTATIONS),
                )
            )
        return recognised
    if len(_fitting(named, notations)) * 2 < len(notations) or recognised == "ccs" != named:
        message = Message(
            "The notations in {path} are not those of {scheme}.", path=path, scheme=named.upper()
        )
        if recognised:
            hint = Message("They look like {scheme}.", scheme=recognised.upper())
            message = joined(SENTENCES, (message, hint))
        raise InputError(
            message.advising(
                "Check the scheme that is named before the file, and the column of notations."
            )
        )
    return named


def read_sheet(path: Path, scheme: str | None = None, encoding: str | None = None) -> Sheet:
    """Without `scheme`, it is told from the notations."""
    if scheme is not None:
        check_name(scheme)
    faults: list[Rejected] = []
    try:
        with path.open("rb") as file:
            lines = read_table(file, encoding, lambda cells: len(_columns(cells)))
            entries = list(_entries(lines, faults))
    except OSError as error:
        raise InputError(
            Message("{path} cannot be read: {cause}", path=path, cause=disks.why_unreadable(error))
        ) from error
    if not entries:
        raise InputError(
            Message(
                "{path} holds no classes. It needs a header such as notation, parent, caption "
                "(分类号, 上位类, 类名), and rows below it.",
                path=path,
            )
        )
    scheme = _choose(path, scheme, [row.notation for _, row in entries])
    first: dict[str, tuple[Message, Row]] = {}
    for line, row in entries:
        if not _fitting(scheme, [row.notation]):
            cause = Message(
                "{notation!r} is no {scheme} notation",
                notation=row.notation[:50],
                scheme=scheme.upper(),
            )
            faults.append(Rejected(line.raw, line.position, cause))
        elif (earlier := first.setdefault(row.notation, (line.position, row)))[1] != row:
            cause = Message(
                "{position} already gives {notation}", position=earlier[0], notation=row.notation
            )
            faults.append(Rejected(line.raw, line.position, cause))
    warnings = [Remark(cause, line.position) for line, _ in entries for cause in line.warnings]
    return Sheet(scheme, dict(first.values()), tuple(faults), tuple(warnings), str(path))
