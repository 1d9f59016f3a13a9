"""What one record says about others.

An 880 ties a romanised name to its Chinese form, and a standard names those that it replaces.
"""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from qilue.indexer.engines.plan import Term
from qilue.indexer.engines.schema import NUMBERS, facet_column
from qilue.indexer.model import standards
from qilue.indexer.model.record import Name, Record, Replacement, Standard
from qilue.indexer.profiles import MARC21_DIALECTS
from qilue.indexer.store import claims
from qilue.indexer.store.selections import holding_text, of_dialects
from qilue.indexer.text.fold import HAS_UNSPACED
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.numbers import standard

# Only records that pass this can make a claim, so the others need not be mapped to find out.
MAY_CLAIM = holding_text(("代替", "替代", "取代", "eplace", "upersede")) | (
    of_dialects(MARC21_DIALECTS) & holding_text(("\x1e880",))
)
_YEAR = re.compile(r"\d{4}")


def _born(name: Name) -> str:
    found = _YEAR.search(name.dates)
    return found[0] if found else ""


def is_standard(record: Record) -> bool:
    return record.format == "standard" or bool(record.standard_numbers)


def stated(record: Record) -> Iterator[tuple[str, str, str]]:
    """A record's claims, as (kind, key, value)."""
    for name in record.names:
        if name.romanised and HAS_UNSPACED(name.text):
            yield "name", heading_key(name.romanised), f"{name.text}\n{_born(name)}"
    if record.standard_numbers:
        facts, own = standards.describe(record), record.standard_numbers[0]
        for kind, others in (("replaces", facts.replaces), ("replaced_by", facts.replaced_by)):
            for other in others:
                extent = "part" if other.partial else "whole"
                yield kind, standard(other.number), f"{own}\n{extent}\n{facts.status}"


class Claim(NamedTuple):
    """The standard `number` says that it `replaces`, or is `replaced_by`, another."""

    kind: str
    number: str
    extent: str
    status: str


@dataclass(frozen=True)
class Claims:
    """`names` has the Chinese form and birth year of each romanised name that has only one.

    `replacements` has what other standards say of each standard number.
    """

    names: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    replacements: Mapping[str, list[Claim]] = field(default_factory=dict)

    def complete(self, record: Record) -> Record:
        """The record with what other records say about it."""
        if is_standard(record):
            record = record.changed(standard=self._standard(record))
        if not self.names:
            return record
        names = tuple(self._chinese(name, record) for name in record.names)
        if names == record.names:
            return record
        changed = [old for old, new in zip(record.names, names, strict=True) if old is not new]
        romanised = tuple(("author", name.text) for name in changed)
        return replace(record, names=names, romanised=record.romanised + romanised)

    def _standard(self, record: Record) -> Standard:
        facts, own = standards.describe(record), record.standard_numbers
        found = [claim for number in own for claim in self.replacements.get(standard(number), ())]
        if not found:
            return facts
        newer = [claim for claim in found if claim.kind == "replaces"]
        older = [claim for claim in found if claim.kind == "replaced_by"]
        # A standard stays in force until the one that replaces it takes effect.
        superseded = any(c.extent == "whole" and c.status != "upcoming" for c in newer)

        def joined(stated: tuple[Replacement, ...], more: list[Claim]) -> tuple[Replacement, ...]:
            others = [Replacement(claim.number, claim.extent == "part") for claim in more]
            return standards.distinct([*stated, *others], own)

        return replace(
            facts,
            status="superseded" if superseded and facts.status != "withdrawn" else facts.status,
            replaces=joined(facts.replaces, older),
            replaced_by=joined(facts.replaced_by, newer),
        )

    def _chinese(self, name: Name, record: Record) -> Name:
        text, born = self.names.get(heading_key(name.text), ("", ""))
        # Many people are Wang, Wei: the spelling alone is not enough.
        same = born == _born(name) if born and _born(name) else "chi" in record.languages
        return replace(name, text=text, romanised=name.text) if text and same else name

    def affected(self, new: "Claims") -> Iterator[Term]:
        """Terms that find every indexed record which `new` completes otherwise than these do."""
        for key in self.names.keys() | new.names.keys():
            if self.names.get(key) != new.names.get(key):
                indexed = heading_key(self.names[key][0]) if key in self.names else key
                yield from (Term(facet_column("author"), each) for each in {key, indexed})
        for key in self.replacements.keys() | new.replacements.keys():
            if self.replacements.get(key) != new.replacements.get(key):
                yield Term(NUMBERS, f"standard:{key}")


def load_claims(db: sqlite3.Connection) -> Claims:
    forms: defaultdict[str, list[list[str]]] = defaultdict(list)
    for key, value in claims.of_names(db):
        forms[key].append(value.split("\n"))
    names = {
        key: (min(text for text, _ in found), max(born for _, born in found))
        for key, found in forms.items()
        if len({heading_key(text) for text, _ in found}) == 1
    }
    replacements: dict[str, list[Claim]] = {}
    for kind, key, value in claims.of_standards(db):
        replacements.setdefault(key, []).append(Claim(kind, *value.rsplit("\n", 2)))
    return Claims(names, replacements)


def store_claims(db: sqlite3.Connection, records: Iterable[tuple[int, Record]]) -> None:
    claims.add(db, ((*link, num) for num, record in records for link in stated(record)))
