"""Shelf order: call numbers as strings whose code-point order is the order on the shelf."""

import re

from qilue.indexer.schemes.notation import TABLE_PLUS
from qilue.indexer.text import volumes
from qilue.indexer.text.call_numbers import parse

# The marks in filing order, moved below the digits and above the space that ends a class.
_MARKS = str.maketrans('-("=<:;+', "#$%&'(()", ".)>[]{} ")
_OTHER_MARKS = re.compile(r"""[^\w\-("=<:;+./ ]|_""")
_WORD_GAP = re.compile(r"(?<=[A-Z])[ ./]+(?=[A-Z])")
_DIGITS = re.compile(r"[0-9]+")
_PLAIN_ITEM = re.compile(r" ?([A-Z]?)([0-9]*)")  # most are, and need none of the rest
_MAY_BE_SPELLED = re.compile(r"[A-Z]{3}|[IVXL](?![.]?[0-9])")
_VOLUME_WORD = re.compile(r"(?<![A-Z])VOL(?:UME)?(?![A-Z])")
# Between digits and letters: LC's E follows CLC's E, and does not mingle with it.
WHOLE_NUMBERS = ":"
# Letters, a whole number, and decimals. Dewey may have marks at which it can be shortened.
_CLASS = re.compile(r"([^\W\d_]*)[-./ ]*([0-9]+)(?:['/]?\.([0-9]+(?:'[0-9]+)*))?")
_CUTTER = re.compile(r"((?: [0-9]{4})?)[ /.]*((?!VOL|NO|PT)[A-Z]{1,3}[0-9]+)")
_DEWEY_DIGITS = 3


def shelf_key(call_number: str, scheme: str = "") -> str:
    """CLC files digit by digit, and the rest by whole numbers. The form implies a scheme."""
    number = parse(call_number)
    is_clc = scheme == "clc" if scheme else number.form in ("clc", "either")
    if is_clc and number.notation:
        return f"{class_key(number.notation)} {_item_key(number.item)}".rstrip()
    return _whole_number_key(number.text).rstrip()


def class_key(number: str) -> str:
    """The filing key of a folded class number. All its characters sort after "!"."""
    return TABLE_PLUS.sub("", number).translate(_MARKS)


def _whole_number_key(text: str) -> str:
    """LC, Dewey and accession numbers. A Cutter is a decimal: .I345 files before .I5."""
    if not (match := _CLASS.match(text)):
        return _item_key(text)
    letters, whole, decimals = match.groups("")
    end = match.end()
    if len(whole) > _DEWEY_DIGITS and not letters:  # a year and a running number: 2019.12
        decimals, end = "", match.end(2)
    parts = [
        letters and letters + WHOLE_NUMBERS,
        volumes.by_value(whole),
        decimals.replace("'", ""),
    ]
    for _ in range(2):
        if cutter := _CUTTER.match(text, end):
            date = cutter[1] and " " + volumes.by_value(cutter[1].strip())
            parts, end = [*parts, date, " ", cutter[2]], cutter.end()
    return f"{''.join(parts)} {_item_key(text[end:])}"


def _item_key(item: str) -> str:
    if plain := _PLAIN_ITEM.fullmatch(item):
        return plain[1] + (plain[2] and volumes.by_value(plain[2]))
    item = _OTHER_MARKS.sub(".", _in_digits(item)).replace("第", "")
    item = _WORD_GAP.sub("!", _VOLUME_WORD.sub("V", item))
    item = _DIGITS.sub(lambda digits: volumes.by_value(digits[0]), item)
    return item.replace("/", "").translate(_MARKS)


def _in_digits(item: str) -> str:
    if item.isascii() and not _MAY_BE_SPELLED.search(item):
        return item
    # A letter that opens the item is an author's mark, while a character there may be a volume.
    item = item.lstrip(" /") if item.lstrip(" /")[:1].isascii() else " " + item
    parts, done = [], 0
    for start, end, digits in volumes.numbers(item):
        parts += [item[done:start], ".", digits]
        done = end
    return "".join(parts) + item[done:]
