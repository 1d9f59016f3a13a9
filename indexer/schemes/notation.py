"""Cleaning class numbers as cataloguers and readers type them."""

import re

from qilue.indexer.text.call_numbers import fold_notation

_NOISE = re.compile(r"[\s\[\]{}*\u200b-\u200f\ufeff]+")
TABLE_PLUS = re.compile(r"(?<=[0-9.])\+(?=[0-9.])")
# The second plus of C++BUILDER joins nothing.
_JOIN = re.compile(r"[:;,、]|(?<!\+)\+(?=[A-Z])")


def clean(number: str) -> str:
    """Folded, without spaces or the marks that only a printed table needs."""
    return TABLE_PLUS.sub("", _NOISE.sub("", fold_notation(number)))


def split(number: str) -> tuple[str, ...]:
    """The cleaned parts of a number that may be compound."""
    return tuple(part for part in _JOIN.split(clean(number)) if part)
