"""The barcodes that one cell stands for: 00112至00114, 00115/00116."""

import re
import unicodedata

from qilue.indexer.profiles.copies.barcodes import MAX_RANGE

_LONGEST_RUN = 5000
_SPACED = re.compile(r"(?<=\d) *([-~～〜－—–至到/／]+) *(?=[A-Za-z]*\d)")
_RANGE = re.compile(r"(\D*)(\d{1,20})号?([-~〜—–至到]+)(\1)?(\d{1,20})号?")
# The profile expands a range of this shape in any 905, so the record keeps it as written.
_OF_MARC = re.compile(r"([A-Za-z]*)([0-9]{4,20})[-~～－—](?:\1)?([0-9]{1,20})")
_CODE = re.compile(r"(\D*)(\d{1,20})")
_YEAR = re.compile(r"(?:19|20)\d\d")


def closed_up(cell: str) -> str:
    """Spaces separate barcodes, but not the ends of a range."""
    return _SPACED.sub(r"\1", cell)


def size(text: str) -> int:
    """How many copies a barcode in a holdings field stands for."""
    match = _OF_MARC.fullmatch(text)
    run = len(_run(match[2], match[3])) if match else 0
    return run if 1 < run <= MAX_RANGE else 1


def expand(text: str, stated: int | None) -> list[str] | None:
    """None for a range that cannot be one. `stated` is the row's number of copies."""
    if text.isascii() and text.isalnum():
        return [text]
    plain = unicodedata.normalize("NFKC", text)
    if "/" in plain:
        return _alike(plain.split("/")) or [text]
    if size(text) > 1 or not (match := _RANGE.fullmatch(plain)):
        return [text]
    prefix, start, sign, repeated, end = match.groups()
    run = _run(start, end)
    # A single hyphen is also found inside a barcode, so it needs another sign of being a range.
    if sign == "-" and not (repeated or len(run) == stated):
        return [text]
    if run:
        return [f"{prefix}{number:0{len(start)}}" for number in run]
    return [text] if sign == "-" else None


def _run(start: str, end: str) -> range:
    """The end may give only the digits that change."""
    low, high = int(start), int(start[: -len(end)] + end)
    return range(low, high + 1) if high - low < _LONGEST_RUN else range(0)


def _alike(parts: list[str]) -> list[str]:
    """Barcodes of one shape. 2019/0012 is a year and a number."""
    shapes = {(m[1], len(m[2])) if (m := _CODE.fullmatch(part)) else None for part in parts}
    if len(shapes) > 1 or None in shapes or (parts[0].isdecimal() and len(parts[0]) < 3):
        return []
    is_dated = _YEAR.fullmatch(parts[0]) and int(parts[1]) != int(parts[0]) + 1
    return [] if is_dated else parts
