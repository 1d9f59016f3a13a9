"""A holdings list to records: which of a file's sheets are lists, and where their headers are."""

import re
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import chain, groupby, islice
from operator import attrgetter
from typing import BinaryIO

from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import Item, ReadOptions, Remark
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.sheets import header, header_rows, summaries
from qilue.indexer.sheets.body import Body
from qilue.indexer.sheets.continuations import continues
from qilue.indexer.sheets.header import Layout, Mapped
from qilue.indexer.sheets.summary_rows import SummaryRows
from qilue.indexer.sheets.titles import Entry, group
from qilue.indexer.tables import reader, web_archive, workbook
from qilue.indexer.tables.delimited import HEADER_ROWS
from qilue.indexer.tables.row import Row, sheet_position

_HIDDEN = Message("it is hidden. Unhide it to have it read")
_SUMMARY = Message(
    'it counts categories, not titles. To read it, map its titles with --column "HEADER=title"'
)
_FULL_STOP = Message("{sentence}. {next_sentence}", sentence="", next_sentence="")
_TABLE_TAG = re.compile(rb"<table[\s>]", re.IGNORECASE)
_JSON = re.compile(rb'(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[\[{])')


def is_sheet(head: bytes, options: ReadOptions) -> bool:
    """Whether a file that starts with these bytes is a workbook, or a table with a known header."""
    if workbook.form_of(head) or web_archive.is_archive(head):
        return True
    if reader.is_markup(head):
        return bool(_TABLE_TAG.search(head)) and b"<subfield" not in head
    is_utf16 = head.startswith((b"\xff\xfe", b"\xfe\xff"))
    if _JSON.match(head) or (not is_utf16 and b"\x1e" in head):
        return False
    score = partial(header.score, mapped=header.mapped_columns(options.columns))
    rows = islice(reader.preview(head, options.encoding, score), HEADER_ROWS)
    # One word alone on a line, such as 说明 in a read-me, is a header only if it is the title's.
    return any(score(row.cells) > (len(row.cells) == 1) for row in rows)


def read(stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    """Raises InputError if no sheet has a title column."""
    mapped = header.mapped_columns(options.columns)
    rows = reader.read_table(stream, options.encoding, partial(header.score, mapped=mapped))
    return group(_entries(rows, mapped, options.format))


def _entries(rows: Iterator[Row], mapped: Mapped, format: str) -> Iterator[Entry | Item]:
    unread: dict[str, None] = {}
    untitled: list[Row] = []
    passed: list[tuple[str, Message]] = []
    before: tuple[Layout, list[Row]] | None = None
    with closing(SummaryRows(mapped)) as summary_rows:
        for name, sheet in groupby(rows, attrgetter("sheet")):
            start = list(islice(sheet, HEADER_ROWS))
            if start[0].is_hidden:
                passed.append((name, _HIDDEN))
                continue
            if (at := header_rows.first_header(start, mapped)) is not None:
                headers, above, sample = start[at].cells, start[:at], start[at + 1 :]
            elif before and continues(start, *before, mapped):
                headers, above, sample = before[0].headers, [], start
                cause = Message(
                    "this sheet has no header, and is read with that of the sheet before it"
                )
                yield Remark(cause, sheet_position(name))
            else:
                untitled.append(header_rows.likeliest(start, mapped))
                continue
            body = Body(headers, above, sample, mapped, format)
            if summaries.is_summary(body.table.layout, above, sample, mapped):
                passed.append((name, _SUMMARY))
                continue
            found = body.read(chain(sample, sheet))  # noqa: B031
            yield from summary_rows.sift(name, body.table.layout, found)
            unread.update(dict.fromkeys(body.unread))
            before = body.table.layout, sample
        yield from summary_rows.rest()
    if not before:
        causes = [_not_read(name, why) for name, why in passed]
        if untitled or not causes:
            causes.append(_no_title(untitled))
        raise InputError(joined(_FULL_STOP, causes))
    for name, why in passed:
        yield Remark(Message("this sheet is skipped: {why}", why=why), sheet_position(name))
    for row in untitled:
        cause = Message("this sheet is not read. {why}", why=_no_title([row]))
        yield Remark(cause, sheet_position(row.sheet))
    if unread:
        yield Remark(
            Message(
                "these columns are not read: {headers}. Map them with --column "
                '"HEADER=NAME", or [columns] in the settings file; NAME is a column name, a '
                "MARC place such as 300a, or ignore",
                headers=joined(ITEMS, unread),
            )
        )


def _not_read(sheet: str, why: Message) -> Message:
    if sheet:
        return Message("Sheet {sheet} is not read: {why}", sheet=sheet, why=why)
    return Message("The table is not read: {why}", why=why)


def _no_title(tops: list[Row]) -> Message:
    if not tops:
        return Message("The table is empty").advising(
            "Check that it is the right file. A list needs a header, and a row for each title."
        )
    found = joined(ITEMS, islice((cell[:40] for row in tops for cell in row.cells if cell), 60))
    return Message(
        "No column is the title (书名, 题名, Title); the headers found are: {headers}. "
        'Map one with --column "HEADER=title", or [columns] in the settings file',
        headers=found,
    )
