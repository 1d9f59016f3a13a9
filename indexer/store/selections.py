"""Named choices of stored records, to read, count or change."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

LISTED = "IN (SELECT value FROM json_each(?))"


class Selection(NamedTuple):
    """An SQL condition and its values. Only the store makes one."""

    where: str
    values: tuple[object, ...] = ()

    def __and__(self, other: "Selection") -> "Selection":
        return Selection(f"({self.where}) AND ({other.where})", self.values + other.values)

    def __or__(self, other: "Selection") -> "Selection":
        return Selection(f"({self.where}) OR ({other.where})", self.values + other.values)

    def __invert__(self) -> "Selection":
        return Selection(f"NOT ({self.where})", self.values)


ALL = Selection("1")
HIDDEN = Selection("hidden")
PUBLIC = Selection("NOT hidden")


def _among(column: str, values: Iterable[object]) -> Selection:
    return Selection(f"{column} {LISTED}", (json.dumps(list(values)),))


def with_id(id: str) -> Selection:
    return Selection("id = ?", (id,))


def with_ids(ids: Iterable[str]) -> Selection:
    return _among("id", ids)


def with_number(number: int) -> Selection:
    return Selection("num = ?", (number,))


def with_numbers(numbers: Iterable[int]) -> Selection:
    return _among("num", numbers)


def of_source(source: str) -> Selection:
    return Selection("source = ?", (source,))


def of_dialects(dialects: Sequence[str]) -> Selection:
    return Selection(f"dialect IN ({', '.join('?' * len(dialects))})", tuple(dialects))


def holding_text(texts: Sequence[str]) -> Selection:
    """Records whose packed MARC has any of these in it."""
    return Selection(" OR ".join(["instr(marc, ?)"] * len(texts)), tuple(texts))


def of_types(types: str) -> Selection:
    """By leader/06."""
    return Selection("instr(?, substr(marc, 7, 1))", (types,))


def after(number: int) -> Selection:
    return Selection("num > ?", (number,))


def within(numbers: range) -> Selection:
    return Selection("num >= ? AND num < ?", (numbers.start, numbers.stop))


def not_moved_to(format: str) -> Selection:
    return Selection("moved != ?", (format,))


def in_batches(batches: Iterable[int]) -> Selection:
    """Of weeded records."""
    return _among("batch", batches)
