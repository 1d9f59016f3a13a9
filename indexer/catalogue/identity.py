"""What tells one book from another, and the ids and keys that are made from it."""

import sqlite3
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.model.record import Record
from qilue.indexer.store import identities, records
from qilue.indexer.store.records import Stored
from qilue.indexer.text import numbers
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.pinyin import readings

# Past this many books under one key it says nothing, and comparing them all would be quadratic.
CROWD = 12


def digest(*parts: str, length: int = 16) -> str:
    return blake2b("\x1e".join(parts).encode(), digest_size=8).hexdigest()[:length]


def control_number(marc: MarcRecord) -> str:
    field = marc.first("001")
    return field.data.strip() if field else ""


def key(source: str, kind: str, value: str) -> int:
    hashed = blake2b(f"{source}\x1e{kind}\x1e{value}".encode(), digest_size=6)
    return int.from_bytes(hashed.digest(), signed=True)


@lru_cache(maxsize=20_000)
def _usual_reading(character: str) -> str:
    return readings(character)[0]


def _sound(title: str) -> str:
    return "".join(map(_usual_reading, title[:40]))


class Description(NamedTuple):
    """Folded."""

    title: str
    subtitle: str
    part: str
    numbers: frozenset[str]
    names: frozenset[str]
    edition: str
    publisher: str
    year: int | None

    @property
    def stand_in(self) -> str:
        """Takes the place of a missing 001 in an id."""
        return min(self.numbers, default=self.title)

    @property
    def suffix(self) -> str:
        """Tells apart the ids of books that share a 001."""
        details = (self.part + self.subtitle, self.edition, self.publisher, str(self.year))
        return digest(self.title, *details, *sorted(self.numbers), *sorted(self.names), length=8)


class Traits(NamedTuple):
    control_number: str
    description: Description
    barcodes: frozenset[str]
    record: Record

    def keys(self, source: str) -> list[list[int]]:
        """In groups, since any but the first two may be too common to use."""
        said = self.description
        sound, volume = _sound(said.title), said.part + said.subtitle
        return [
            [key(source, "barcode", code) for code in self.barcodes],
            [key(source, "description", self.control_number + said.suffix)],
            [key(source, "001", self.control_number)] if self.control_number else [],
            [key(source, "number", number) for number in said.numbers],
            [key(source, "title", sound)],
            [key(source, "title", sound + volume)] if volume else [],
        ]

    def all_keys(self, source: str) -> list[int]:
        return [each for group in self.keys(source) for each in group]


def traits(marc: MarcRecord, record: Record) -> Traits:
    found = [
        *map(numbers.isbn, record.isbns),
        *map(numbers.compact, record.issns),
        *map(numbers.standard, record.standard_numbers),
    ]
    description = Description(
        heading_key(record.title),
        heading_key(record.subtitle),
        heading_key(record.part),
        frozenset(filter(None, found)),
        frozenset([heading_key(name.text) for name in record.names]),
        heading_key(record.edition),
        heading_key("".join(record.publishers[:1])),
        record.year,
    )
    barcodes = frozenset([code for holding in record.holdings for code in holding.barcodes])
    return Traits(control_number(marc), description, barcodes, record)


def books_numbered(db: sqlite3.Connection, source: str, number: str) -> list[Stored]:
    """The source's books with this 001, weeded ones too."""
    stem = digest(source, "001", number)
    found = [
        *records.under(db, stem, CROWD),
        *records.under(db, stem, CROWD, "weeded"),
        *identities.find(db, [key(source, "001", number)], CROWD),
    ]
    books = {each.num: each for each in found if each.hidden != records.HOLDINGS}
    return [each for each in books.values() if number and control_number(each.marc) == number]
