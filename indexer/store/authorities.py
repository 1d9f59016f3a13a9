"""Authority headings and the references between them."""

import re
import sqlite3
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from qilue.indexer.store.headings import Place, place
from qilue.indexer.text.headings import heading_key

Relation: TypeAlias = Literal["use", "used_for", "broader", "narrower", "related"]
Outcome: TypeAlias = Literal["added", "updated", "unchanged"]
INVERSES: dict[Relation, Relation] = {
    "use": "used_for",
    "used_for": "use",
    "broader": "narrower",
    "narrower": "broader",
    "related": "related",
}
_NUMBER = re.compile(r"(?:\(([^()]*)\))?(?:https?://.*/)?(.*)")


class CrossReference(NamedTuple):
    """`other` is the `relation` of `heading`: its broader term, say."""

    kind: str
    heading: str
    relation: Relation
    other: str


class Found(NamedTuple):
    key: str
    kind: str
    relation: Relation
    other_key: str
    other: str


@dataclass(frozen=True, slots=True)
class Authority:
    """What one authority record says. `numbers` are those that a `$3` or `$0` may cite."""

    id: str
    kind: str
    heading: str
    numbers: tuple[str, ...]
    links: tuple[CrossReference, ...]


def _marks(values: Collection[str]) -> str:
    return ", ".join("?" * len(values))


def _parts(number: str) -> tuple[str, str]:
    """The number itself and its agency, from S01, (DLC)sh 85 or a URI."""
    match = _NUMBER.match("".join(number.casefold().split()).rstrip("/."))
    return (match[2], match[1] or "") if match else ("", "")


def _rows(link: CrossReference, origin: str) -> Iterator[tuple[str, ...]]:
    kind, heading, relation, other = link
    for start, way, end in ((heading, relation, other), (other, INVERSES[relation], heading)):
        key, other_key = heading_key(start), heading_key(end)
        if key != other_key:
            # Only see references are filed, and Pinyin is the costly part of an import.
            filing = place(kind, key)[0] if way == "use" else ""
            yield key, kind, way, other_key, origin, filing, start, end


def add_links(db: sqlite3.Connection, links: Iterable[CrossReference], origin: str = "") -> bool:
    """Whether any of them was new."""
    rows = [row for link in links for row in _rows(link, origin)]
    insert = "INSERT OR IGNORE INTO authority_references VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
    return db.executemany(insert, rows).rowcount > 0


def remove(db: sqlite3.Connection, id: str) -> bool:
    db.execute("DELETE FROM authority_references WHERE origin = ? AND origin != ''", (id,))
    db.execute("DELETE FROM authority_numbers WHERE id = ?", (id,))
    return db.execute("DELETE FROM authorities WHERE id = ?", (id,)).rowcount > 0


def put(db: sqlite3.Connection, authority: Authority) -> Outcome:
    id, kind, heading = authority.id, authority.kind, authority.heading
    content = ascii((kind, heading, sorted(authority.numbers), sorted(map(tuple, authority.links))))
    old = db.execute("SELECT content FROM authorities WHERE id = ?", (id,)).fetchone()
    if old == (content,):
        return "unchanged"
    if old:
        remove(db, id)
    row = (id, kind, heading_key(heading), heading, content)
    db.execute("INSERT INTO authorities VALUES (?, ?, ?, ?, ?)", row)
    db.executemany(
        "INSERT OR IGNORE INTO authority_numbers VALUES (?, ?, ?, ?)",
        [(id, *_parts(number), number) for number in authority.numbers],
    )
    add_links(db, authority.links, id)
    return "updated" if old else "added"


def clear(db: sqlite3.Connection) -> tuple[int, int]:
    """How many records and references there were."""
    db.execute("DELETE FROM authority_numbers")
    references = db.execute("DELETE FROM authority_references").rowcount // 2
    return db.execute("DELETE FROM authorities").rowcount, references


def refile(db: sqlite3.Connection) -> None:
    """Make the keys and the filing again, since folding or Pinyin may have changed."""
    headings = db.execute("SELECT id, heading FROM authorities").fetchall()
    keys = ((heading_key(heading), id) for id, heading in headings)
    db.executemany("UPDATE authorities SET key = ? WHERE id = ?", keys)
    stated = "kind, heading, relation, other, origin FROM authority_references"
    db.execute(f"CREATE TEMP TABLE stated AS SELECT {stated}")
    db.execute("DELETE FROM authority_references")
    for *link, origin in db.execute("SELECT * FROM stated"):
        add_links(db, [CrossReference(*link)], origin)


def is_loaded(db: sqlite3.Connection) -> bool:
    query = (
        "SELECT EXISTS (SELECT 1 FROM authority_references) OR EXISTS (SELECT 1 FROM authorities)"
    )
    return bool(db.execute(query).fetchone()[0])


def links_from(db: sqlite3.Connection, keys: Collection[str]) -> list[Found]:
    """Each reference once, however many records and tables state it."""
    rows = db.execute(
        "SELECT key, kind, relation, other_key, min(other) FROM authority_references "
        f"WHERE key IN ({_marks(keys)}) GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4",
        tuple(keys),
    )
    return [Found(*row) for row in rows]


def numbers_of(db: sqlite3.Connection, keys: Collection[str]) -> list[tuple[str, str, str]]:
    """The key, kind and number of the records that establish these headings."""
    return db.execute(
        "SELECT DISTINCT key, kind, number FROM authorities JOIN authority_numbers USING (id) "
        f"WHERE key IN ({_marks(keys)}) ORDER BY 1, 2, 3",
        tuple(keys),
    ).fetchall()


def by_number(db: sqlite3.Connection, number: str) -> tuple[str, str] | None:
    """The kind and heading, unless the number is unknown or fits several headings."""
    bare, agency = _parts(number)
    rows: list[tuple[str, str]] = db.execute(
        "SELECT DISTINCT kind, heading FROM authority_numbers JOIN authorities USING (id) "
        "WHERE bare = ? AND (? IN ('', agency) OR agency = '')",
        (bare, agency),
    ).fetchall()
    return rows[0] if len(rows) == 1 else None


def non_preferred(
    db: sqlite3.Connection, kind: str, low: Place, high: Place | None, limit: int
) -> list[tuple[Place, str, str]]:
    below = "AND (filing, key) < (?, ?)" if high else ""
    rows = db.execute(
        "SELECT filing, key, min(heading), min(other) FROM authority_references "
        f"WHERE relation = 'use' AND kind = ? AND (filing, key) >= (?, ?) {below} "
        "GROUP BY filing, key, other_key ORDER BY filing, key, other_key LIMIT ?",
        (kind, *low, *(high or ()), max(limit, 0)),
    )
    return [((filing, key), heading, other) for filing, key, heading, other in rows]
