"""Bring the rows of each title together, on disk, wherever they are in the file."""

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from operator import itemgetter
from typing import Any, NamedTuple

from qilue.indexer.marc import limits
from qilue.indexer.marc.record import Item, MarcRecord, Parsed, Remark
from qilue.indexer.message import Message
from qilue.indexer.sheets.copies import Copies, copy_values
from qilue.indexer.sheets.spool import Spool
from qilue.indexer.sheets.to_marc import describe, field
from qilue.indexer.sheets.values import Values
from qilue.indexer.tables.row import Row
from qilue.indexer.text.copy_states import notes_gone

# A note that names a volume or an edition tells two books apart, not two copies.
_OF_BOOK = re.compile(
    r"[(（]?(?:[上中下][册冊卷集]?|第?[\d一二三四五六七八九十]+[卷辑輯期版]|第\w{1,3}[册冊]"
    r"|\d{4}年?[版卷]|(?:修[订訂]|增[订訂]|英文|中文)[版本]|v(?:ol)?\.? ?\d+)[)）]?",
    re.IGNORECASE,
)
_PUBLIC = field("942", [("n", "0")])  # says no more than an empty cell of the same list
_NOTES_DIFFER = Message("the rows of this title differ in their notes, which go to their copies")


class Entry(NamedTuple):
    """A row that has a title. `count_cell` names its count's cell, if that is merged down."""

    row: Row
    values: Values
    warnings: list[Message]
    format: str
    in_summary: bool = False
    count_cell: str = ""


def group(entries: Iterable[Entry | Item]) -> Iterator[Item]:
    """Other items pass straight through; the records follow, in the order of their first rows.

    Rows of a summary come last, and count only for what no other sheet has.
    """
    starts: dict[bytes, list[int]] = {}
    listed: set[bytes] = set()
    with closing(Spool()) as spool:
        for entry in entries:
            if not isinstance(entry, Entry):
                yield entry
                continue
            key, kept = _kept(entry)
            if entry.in_summary and key in listed and not entry.values.get("barcode"):
                yield repeated(entry)
                continue
            if entry.row.sheet and not entry.in_summary:
                listed.add(key)
            starts.setdefault(key, []).append(spool.put(kept))
        for each in starts.values():
            yield _record(each, spool.get)


def repeated(entry: Entry) -> Remark:
    title = entry.values["title"][0][:60]
    cause = Message("skipped as a summary of another sheet: {title!r}", title=title)
    return Remark(cause, entry.row.position)


def _kept(entry: Entry) -> tuple[bytes, tuple[object, ...]]:
    """What the rows of one title have in common, and what to keep of this one."""
    row, values, warnings, format, _, count_cell = entry
    marc, copy = describe(values, format), copy_values(values)
    is_copy = any(name != "price" for name in copy) or values.get("isbn")
    remarks = [note for note in values.get("note", ()) if is_copy and not _OF_BOOK.fullmatch(note)]
    noted = [field("300", [("a", note)]) for note in remarks]
    plain = [
        (tag, data.replace("-", "") if tag == "010" else data)
        for tag, data in marc.fields
        if (tag, data) not in (*noted, _PUBLIC)
    ]
    key = hashlib.blake2b(repr((marc.leader, plain)).encode(), digest_size=16).digest()
    whence = (row.form, row.encoding, row.position)
    doubts = [*row.warnings, *warnings]
    return key, (marc.pack(), (copy, count_cell), remarks, doubts, whence, row.raw)


def _record(starts: list[int], get: Callable[[int], Any]) -> Parsed:
    copies, raw, warnings = Copies(), bytearray(), dict[Message, None]()
    spellings: dict[str, list[str]] = {}
    first = get(starts[0])
    # A note on every row describes the title, unless it is a state. Any other is its copies'.
    common = {note for note in first[2] if not notes_gone(note)}
    for start in starts[1:] if common else ():
        common.intersection_update(get(start)[2])
    for start in starts:
        packed, stated, remarks, doubts, _, row_bytes = first if start == starts[0] else get(start)
        spellings[packed] = [note for note in remarks if note not in common]
        copy, count_cell = stated
        copies.add(copy, count_cell, spellings[packed])
        warnings.update(dict.fromkeys(doubts))
        if len(raw) < limits.MAX_RECORD_BYTES:
            raw += row_bytes
    if len(spellings) > 1 and any(spellings.values()):
        warnings[_NOTES_DIFFER] = None
    form, encoding, position = first[4]
    # Of two spellings of one ISBN, the same one wins whichever row comes first.
    leader, described = MarcRecord.unpack(best := min(spellings))
    moved = [field("300", [("a", note)]) for note in spellings[best]]
    kept = [each for each in described if each not in moved]
    fields = tuple(sorted([*kept, *copies.fields()], key=itemgetter(0)))
    return Parsed(MarcRecord(leader, fields), bytes(raw), form, encoding, position, tuple(warnings))
