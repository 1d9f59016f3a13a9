"""The headings of a catalogue in filing order, with the number of records under each form."""

import json
import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import lru_cache, partial
from heapq import nsmallest
from itertools import accumulate, groupby, islice
from typing import NamedTuple, TypeAlias

from qilue.indexer.model.fields import BROWSE_INDEXES, FACETS, Facet
from qilue.indexer.model.record import Record
from qilue.indexer.schemes.shelf_order import shelf_key
from qilue.indexer.store.tables import REWRITTEN
from qilue.indexer.text.fold import fold, is_everyday
from qilue.indexer.text.headings import LONGEST_KEY, filing, heading_key
from qilue.indexer.text.joiner import TERM_JOINER
from qilue.indexer.text.title_filing import (
    VALUE_END,
    VALUE_START,
    skipped_tokens,
    title_filing,
    without_values,
)

Row: TypeAlias = tuple[str, str, str, str]  # kind, filing, key, form
Change: TypeAlias = tuple[str, str, str, str, int]  # a row, and how its count changes
Place: TypeAlias = tuple[str, str]  # filing, key
_LAST = "\U0010fffd"
_SCANNED = 1000
_VALUE_PLACES = 40
_FILED = (*BROWSE_INDEXES, "term")
TITLES = ("title", "series")
_IDLE_SPACE = re.compile("(?<![0-9]) | (?![0-9])")
_KINDS = [facet for facet in FACETS.values() if facet.kind == "heading"]


class Heading(NamedTuple):
    place: Place
    text: str
    records: int


def key_of(kind: str, form: str) -> str:
    """The same for all forms of one heading. In a call number, punctuation counts."""
    if kind == "callnumber":
        # I247.5 99 is not I247.59 9.
        text = " ".join(fold(form).split())
        return (_IDLE_SPACE.sub("", text) if " " in text else text).upper()[:LONGEST_KEY]
    # Only a subject is a string of terms; elsewhere a dash is punctuation.
    return heading_key(form if kind == "subject" else form.replace(TERM_JOINER, " "))


@lru_cache(maxsize=4096)
def place(kind: str, key: str) -> Place:
    """As far as the key tells. A title or call number files by its form and its record too."""
    if kind == "callnumber":
        return shelf_key(key), key
    if kind in TITLES:
        return title_filing(key, filing(key)), key
    return filing(key, kind == "author") if kind in _FILED else "", key


def _row(kind: str, form: str, stated: str | int | None = None) -> Row:
    """`stated` is the scheme of a call number, or how many tokens of a title do not file."""
    key = key_of(kind, form)
    if kind == "callnumber":
        filed = shelf_key(form, str(stated or ""))
    elif kind in TITLES:
        filed = title_filing(form, filing(key), stated if isinstance(stated, int) else None)
    else:
        filed = place(kind, key)[0]
    # Most forms are their own key, and are not stored twice.
    return kind, filed, key, "" if form == key else form


# One cache for each kind, so that titles, which seldom repeat, do not push out names.
_ROWS = {
    kind: lru_cache(2000 if kind in ("title", "subject") else 12_000)(partial(_row, kind))
    for kind in (facet.name for facet in _KINDS)
}


def shelf_row(call_number: str, scheme: str) -> Row:
    return _ROWS["callnumber"](call_number, scheme)


def _rows_of(facet: Facet, record: Record) -> Iterable[Row]:
    if facet.name == "callnumber":
        return [shelf_row(each.call_number, each.scheme) for each in record.holdings]
    row, forms = _ROWS[facet.name], facet.values(record)
    if facet.name in TITLES and record.non_filing:
        return [row(form, skipped_tokens(form, record.non_filing)) for form in forms]
    return map(row, forms)


def rows(record: Record) -> list[Row]:
    """One for each distinct heading, in the form in which the record first has it."""
    found: dict[tuple[str, str], Row] = {}
    for facet in _KINDS:
        for each in _rows_of(facet, record):
            if each[2]:
                found.setdefault(each[::2], each)
    return list(found.values())


class Tally:
    """Changes to the counts. They wait on disk, to be made in one pass in the table's own order."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TEMP TABLE tally (kind, filing, key, form, change)")

    def add(self, changes: Iterable[Change]) -> None:
        self._db.executemany("INSERT INTO tally VALUES (?, ?, ?, ?, ?)", changes)

    def apply(self) -> None:
        self._db.execute(
            "INSERT INTO headings SELECT kind, filing, key, form, sum(change) FROM tally WHERE 1 "
            "GROUP BY 1, 2, 3, 4 ON CONFLICT DO UPDATE SET count = count + excluded.count"
        )
        self._db.execute(
            "DELETE FROM headings WHERE count <= 0 AND (kind, filing, key, form) IN "
            "(SELECT kind, filing, key, form FROM tally WHERE change < 0)"
        )


def clear(db: sqlite3.Connection) -> None:
    db.execute("DELETE FROM headings")


def totals(db: sqlite3.Connection) -> dict[str, int]:
    """For each kind, its headings' counts added up."""
    return dict(db.execute("SELECT kind, sum(count) FROM headings GROUP BY 1"))


def _shown(key: str, forms: list[tuple[str, int]]) -> str:
    """The commonest form, simplified on a tie."""
    if len(forms) == 1:
        return forms[0][0] or key
    named = [(form or key, count) for form, count in forms]
    return min(named, key=lambda f: (-f[1], -sum(map(is_everyday, f[0])), f[0]))[0]


def label(db: sqlite3.Connection, kind: str, key: str) -> str | None:
    forms = db.execute(
        "SELECT form, count FROM headings WHERE (kind, filing, key) = (?, ?, ?)",
        (kind, *place(kind, key)),
    ).fetchall()
    if not forms and kind in TITLES:
        begun = (row for each in title_starts(key) for row in _starting(db, kind, each, key))
        forms = [(form, count) for _, other, form, count in begun if other == key]
    return _shown(key, forms) if forms else None


def labels(db: sqlite3.Connection, kind: str, keys: Sequence[str]) -> list[str]:
    """As `label`, for keys that the index has. It reads no Pinyin to find where they file."""
    if kind in (*TITLES, "callnumber"):
        return [label(db, kind, key) or key for key in keys]
    rows = db.execute(
        "SELECT every.key, every.form, every.count FROM json_each(?2) "
        f"CROSS JOIN (SELECT filing, key FROM headings WHERE {REWRITTEN} AND kind = ?1) AS one "
        "CROSS JOIN headings AS every WHERE one.key = value "
        "AND (every.kind, every.filing, every.key) = (?1, one.filing, one.key)",
        (kind, json.dumps(keys)),
    )
    forms: dict[str, list[tuple[str, int]]] = {}
    for key, form, records in rows:
        forms.setdefault(key, []).append((form, records))
    return [_shown(key, forms[key]) if key in forms else key for key in keys]


def walk(
    db: sqlite3.Connection, kind: str, start: Place, limit: int, *, backwards: bool = False
) -> list[Heading]:
    """Headings from `start` on, or those before it, nearest first."""
    test, order = ("<", "DESC") if backwards else (">=", "")
    cursor = db.execute(
        f"SELECT filing, key, form, count FROM headings WHERE kind = ? AND (filing, key) {test} "
        f"(?, ?) ORDER BY filing {order}, key {order}",
        (kind, *start),
    )
    found = []
    with closing(cursor):
        for at, group in islice(groupby(cursor, lambda row: row[:2]), limit):
            forms = [row[2:] for row in group]
            found.append(Heading(at, _shown(at[1], forms), sum(count for _, count in forms)))
    return found


def count(db: sqlite3.Connection, kind: str, key: str) -> int:
    at = place(kind, key)
    return sum(found.records for found in walk(db, kind, at, 1) if found.place == at)


def title_starts(key: str, most: int = 3) -> list[str]:
    """The syllables by which a title may file: all, or all but its first few tokens."""
    syllables = filing(key).split(" ")
    return [" ".join(syllables[skipped:]) for skipped in range(min(most + 1, len(syllables)))]


def _starting(
    db: sqlite3.Connection, kind: str, filed: str, key: str, limit: int = _SCANNED
) -> Iterator[tuple[str, str, str, int]]:
    """Rows whose syllables and key start as given, in filing order.

    A title's first value may stand before any syllable, so there is one range for each.
    """
    ranges = [(filed, "")]
    if kind in TITLES:
        words = without_values(filed).split(" ")
        heads = accumulate((word + " " for word in words), initial="")
        ranges = [
            (head + VALUE_START, VALUE_END + word) for head, word in zip(heads, words, strict=False)
        ]
        filed = " ".join(words)
        ranges = [*ranges[:_VALUE_PLACES], (filed, "")]
    for start, within in sorted(ranges):
        found = db.execute(
            "SELECT filing, key, form, count FROM headings WHERE kind = ? AND filing >= ? "
            "AND filing < ? AND key >= ? AND key < ? AND instr(filing, ?) "
            "ORDER BY filing, key LIMIT ?",
            (kind, start, start + _LAST, key, key + _LAST, within, _SCANNED if within else limit),
        ).fetchall()
        yield from (row for row in found if not within or without_values(row[0]).startswith(filed))


def first_starting(db: sqlite3.Connection, kind: str, filed: str, key: str = "") -> Place | None:
    """The first heading whose syllables and key start as given."""
    return next((row[:2] for row in _starting(db, kind, filed, key, 1)), None)


def commonest_starting(
    db: sqlite3.Connection, kind: str, filed: str, key: str, limit: int
) -> list[Heading]:
    """Of the first headings whose syllables and key start as given, those with the most records."""
    found = []
    for at, group in groupby(dict.fromkeys(_starting(db, kind, filed, key)), lambda row: row[:2]):
        forms = [row[2:] for row in group]
        found.append(
            (without_values(at[0]) != filed, -sum(n for _, n in forms), len(at[1]), at, forms)
        )
    return [
        Heading(at, _shown(at[1], forms), -total)
        for _, total, _, at, forms in nsmallest(limit, found)
    ]
