"""Counting titles and copies, in one pass that keeps only the tallies."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from qilue.indexer.model.record import Record
from qilue.indexer.schemes import Scheme
from qilue.indexer.store.headings import key_of


class Statistic(NamedTuple):
    """`value` is empty for records that have none."""

    by: str
    value: str
    label: str
    titles: int
    copies: int


def _shares(record: Record, by: str, clc: Scheme, spellings: dict[str, str]) -> dict[str, int]:
    """The values that a record counts under, each with its copies."""
    if by == "library":
        held: Counter[str] = Counter()
        for holding in record.holdings:
            # Forms of a name that fold alike are one library, as in the facet.
            name = spellings.setdefault(key_of(by, holding.library), holding.library)
            held[name] += holding.copies
        return held or {"": 0}
    copies = sum(holding.copies for holding in record.holdings)
    if by == "class":
        tops = [path[0] for number in record.clc for path in clc.paths(number) if path]
        return dict.fromkeys(tops or [""], copies)
    return {{"format": record.format, "year": str(record.year or "")}.get(by, ""): copies}


def count(
    records: Iterable[Record], groupings: Sequence[str], clc: Scheme, language: str = "zh"
) -> list[Statistic]:
    """Counts by each of format, class, library and year that is named, and last the total."""
    titles = {by: Counter[str]() for by in (*groupings, "total")}
    copies = {by: Counter[str]() for by in titles}
    spellings: dict[str, str] = {}
    titles["total"][""] = 0
    for record in records:
        for by in titles:
            for value, share in _shares(record, by, clc, spellings).items():
                titles[by][value] += 1
                copies[by][value] += share

    def label(by: str, value: str) -> str:
        found = clc.label(value) if by == "class" and value else None
        return "" if found is None else (language == "en" and found.en) or found.zh

    return [
        Statistic(by, value, label(by, value), tally[value], copies[by][value])
        for by, tally in titles.items()
        for value in sorted(tally, key=lambda v: (not v, v.zfill(4) if v.isdigit() else v))
    ]
