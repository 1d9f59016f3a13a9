"""A row's cells as values by column name, with what spreadsheets do to numbers undone."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import timedelta
from decimal import Decimal

from stdnum import isbn

from qilue.indexer.message import Message
from qilue.indexer.profiles.copies.barcodes import is_placeholder
from qilue.indexer.profiles.values.years import year
from qilue.indexer.sheets import barcodes, dates, header
from qilue.indexer.sheets.columns import COLUMNS, IGNORE
from qilue.indexer.sheets.counts import count_in
from qilue.indexer.sheets.header import Layout
from qilue.indexer.tables.row import Row
from qilue.indexer.text.days import DAY_ZERO

# Every column of the table has a key, even where its cell is empty.
Values = dict[str, list[str]]

_BAR = re.compile(r"(?<= )\|(?= |$)")
_DOUBLED_BAR = re.compile(r"(?<!\S)\|(\|+)(?!\S)")
_BARS = re.compile(r"(?<!\S)\|+(?!\S)")
_BLANKS = frozenset(("-", "--", "—", "/", "无", "無", "暂无", "N/A", "#N/A", "NULL", "null", "\\N"))
_NO = frozenset(("0", "否", "不", "公开", "公開", "no", "n", "false"))
_NUMBERS = frozenset(("isbn", "issn", "barcode", "control_number", "copies", "year", "date"))
_SCIENTIFIC = re.compile(r"\d(?:[.,](\d+))?[Ee]\+(\d\d)", re.ASCII)
_WHOLE = re.compile(r"'?(\d+)(?:\.0+)?|'(\d+[Xx])", re.ASCII)
_GROUPED = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.0+)?", re.ASCII)
_GROUPED_ISBN = re.compile(r"9(?:[. ]\d{3}){4}", re.ASCII)
_ICS_GROUP = re.compile(r"(\d\d?)(?:\.(\d{1,3}))?", re.ASCII)
# 1.200 alone could be either, so a point groups thousands only before a decimal comma.
_AMOUNT = re.compile(r"(\d{1,9}|\d{1,3}(?:[, ]\d{3}|\.\d{3}(?=.*,))+)(?:[.,](\d\d?))?")
_DATES = ("date", "year", "issued", "effective", "defended", "conference_date")
# A spreadsheet's day numbers from 1957 on. Smaller ones may be a year and month: 20193.
_SERIAL = re.compile(r"(?:2[1-9]|[3-6]\d)\d{3}")
_DAY = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T]0?0:00(?::00(?:\.0+)?)?)?", re.ASCII)
_SPACED_ISBNS = re.compile(r"(?<=[\dXx]{10}) +(?=\d{9})")


def values_of(row: Row, layout: Layout) -> tuple[Values, list[Message]]:
    """The values, and warnings that name their cells."""
    values: Values = {}
    warnings: list[Message] = []
    spare = spare_barcodes(row, layout)
    for index, name in layout.columns:
        if name == IGNORE:
            continue
        found = values.setdefault(name, [])
        cell = row.cells[index] if index < len(row.cells) else ""
        if not cell or index in spare or (cell in _BLANKS and name != "title"):
            continue
        separators = COLUMNS[name].separators if name in COLUMNS else None
        if name in _NUMBERS:
            cell = unicodedata.normalize("NFKC", cell) if name in ("isbn", "copies") else cell
            cell = _SPACED_ISBNS.sub(";", cell) if name == "isbn" else cell
            cell = barcodes.closed_up(cell) if name == "barcode" else cell
            if _SCIENTIFIC.fullmatch(cell) or _GROUPED.fullmatch(cell):
                separators = None
        for part in split(cell, separators):
            if value := _repair(name, part):
                found += [value] if value not in found else []
            else:
                warnings.append(
                    Message(
                        "cell {cell} ({header}) holds {number}, a number that has lost digits, and "
                        "is left out; format the column as text and enter it again",
                        cell=row.address(index),
                        header=layout.headers[index],
                        number=part,
                    )
                )
        if name == "suppressed":
            # Any other word hides the title, since to show it by mistake is the greater harm.
            found[:] = ["0" if all(each.lower() in _NO for each in found) else "1"]
        elif name == "copies" and found:
            warnings += _count(found, row.address(index))
        elif name in _DATES and found:
            warnings += _year(found, row.address(index), index in row.dates)
    return values, warnings + _expand_barcodes(values) + _divide_imprint(values)


def spare_barcodes(row: Row, layout: Layout) -> list[int]:
    """条码号 and 登录号 are two numbers of one copy, so only the better one is read."""
    if len(layout.barcodes) < 2:
        return []
    filled = [at for at in layout.barcodes if row.cells[at] and row.cells[at] not in _BLANKS]
    filled = [at for at in filled if not is_placeholder(row.cells[at])] or filled
    stems = [header.stem(layout.headers[at]) for at in filled]
    return [at for at, stem in zip(filled, stems, strict=True) if stem != stems[0]]


def _count(found: list[str], address: str) -> list[Message]:
    """Leaves the number in `found`, or nothing."""
    text = found.pop()
    count, is_all = (int(text), True) if text.isdecimal() and len(text) < 5 else count_in(text)
    if count is None:
        return [
            Message(
                "cell {cell} holds {text!r}, not a number of copies, and is left out",
                cell=address,
                text=text[:40],
            )
        ]
    found.append(str(count))
    if is_all:
        return []
    return [
        Message(
            "cell {cell} holds {text!r}, read as {count} copies",
            cell=address,
            text=text[:40],
            count=count,
        )
    ]


def _year(found: list[str], address: str, is_date_cell: bool) -> list[Message]:
    shown = found[0]
    if not (typed := dates.typed_year(shown)):
        return []
    # As text, a day in 1905 may be meant.
    if not is_date_cell and shown.startswith("1905"):
        return [
            Message(
                "cell {cell} holds {shown!r}, which may be {year} typed into a date cell",
                cell=address,
                shown=shown,
                year=typed,
            )
        ]
    found[0] = typed
    return [
        Message(
            "cell {cell} shows {shown!r}, and is read as {year} typed into a date cell",
            cell=address,
            shown=shown[:10],
            year=typed,
        )
    ]


def _expand_barcodes(values: Values) -> list[Message]:
    if not (written := values.get("barcode")):
        return []
    stated = int(values["copies"][0]) if values.get("copies") else None
    warnings, found = [], []
    for text in written:
        if is_placeholder(text):
            warnings.append(
                Message("{text!r} is no barcode, and is read as a copy without one", text=text)
            )
            continue
        run = barcodes.expand(text, stated)
        found += run or [text]
        if run is None:
            warnings.append(
                Message(
                    "the range {text!r} runs backwards or too far, and counts as one copy",
                    text=text,
                )
            )
    values["barcode"] = found
    if stated is None and any(map(is_placeholder, written)):
        values["copies"] = [str(len(found) + 1)]
    return warnings


def _divide_imprint(values: Values) -> list[Message]:
    publishers = values.get("publisher")
    if not publishers or not (parts := dates.imprint(written := publishers[-1])):
        return []
    place, publisher, date = parts
    stated = values.get("date") or values.get("year")
    if stated and year(stated[0]) != year(date):
        return [
            Message(
                "the publisher {written!r} names another year than the row, and is kept whole",
                written=written,
            )
        ]
    publishers[-1] = publisher
    if place and not values.get("place"):
        values["place"] = [place]
    if not values.get("date") and stated != [date]:
        values["date"] = [date]
    return [
        Message(
            "{written!r} is read as the publisher {publisher!r} and the date {date!r}",
            written=written,
            publisher=publisher,
            date=date,
        )
    ]


def split(cell: str, separators: str | None) -> list[str]:
    """A cell with " | " in it is split there only, so that its values may hold anything."""
    if separators is None:
        parts = [cell]
    elif "|" in cell and _BAR.search(cell):
        parts = [_DOUBLED_BAR.sub(r"\1", part) for part in _BAR.split(cell)]
    else:
        parts = split_outside_brackets(cell, separators)
    return [" ".join(part.split("\n")).strip().replace("\t", " ") for part in parts if part.strip()]


def join(values: Iterable[str], separators: str) -> str:
    """The cell that `split` takes apart into these values."""
    parts = list(values)
    plain = "; ".join(parts)
    if split(plain, separators) == parts:
        return plain
    escaped = [_BARS.sub(r"|\g<0>", part) for part in parts]
    return " | ".join(escaped) + (" |" if len(parts) == 1 else "")


def split_outside_brackets(text: str, separators: str) -> list[str]:
    if not any(separator in text for separator in separators):
        return [text]
    parts, start, depth = [], 0, 0
    for at, character in enumerate(text):
        if character in "(（[【《":
            depth += 1
        elif character in ")）]】》":
            depth = max(depth - 1, 0)
        elif character in separators and not depth:
            parts.append(text[start:at])
            start = at + 1
    return [*parts, text[start:]]


def _repair(name: str, text: str) -> str:
    """Empty for a number that is past repair."""
    if name in _NUMBERS:
        if match := _SCIENTIFIC.fullmatch(text):
            if len(match[1] or "") < int(match[2]):
                return ""
            text = f"{Decimal(text.replace(',', '.')):f}"
        text = text.replace(",", "") if _GROUPED.fullmatch(text) else text
        text = (match[1] or match[2]) if (match := _WHOLE.fullmatch(text)) else text
    if name == "isbn" and _GROUPED_ISBN.fullmatch(text):
        return "".join(filter(str.isdigit, text))
    if name == "isbn" and 7 <= len(text) <= 9 and text.isdigit() and isbn.is_valid(text.zfill(10)):
        return text.zfill(10)
    if name == "issn" and 5 <= len(text) <= 7 and text.isdigit():
        return text.zfill(8)
    if name == "ics" and (match := _ICS_GROUP.fullmatch(text)):
        return match[1].zfill(2) + (f".{match[2]:0<3}" if match[2] else "")
    if name == "price" and (match := _AMOUNT.fullmatch(unicodedata.normalize("NFKC", text))):
        return f"{''.join(filter(str.isdigit, match[1]))}.{match[2] or '':0<2}"
    if name in _DATES and _SERIAL.fullmatch(text):
        return (DAY_ZERO + timedelta(int(text))).isoformat()
    if name in _DATES and (match := _DAY.fullmatch(text)):
        return f"{match[1]}-{match[2]:0>2}-{match[3]:0>2}"
    return text
