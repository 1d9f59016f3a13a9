"""What shapes a catalogue's view of its records: profiles, class schemes and claims."""

import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass

from qilue.indexer.catalogue.claims import Claims, load_claims
from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.model.record import Record
from qilue.indexer.profiles import holdings_records
from qilue.indexer.profiles.copies.classes import with_shelf_classes
from qilue.indexer.profiles.copies.places import overlaid
from qilue.indexer.profiles.local_fields import local_privacy, local_profiles
from qilue.indexer.profiles.privacy import Privacy
from qilue.indexer.profiles.profile import Profile
from qilue.indexer.profiles.values.holdings import merge_holdings
from qilue.indexer.schemes import SCHEME_NAMES, Row, Scheme, load_scheme
from qilue.indexer.store import classes, database
from qilue.indexer.store.records import Stored


@dataclass(frozen=True)
class Recipe:
    """The plain data from which a mapper is made, here or in another process."""

    fields: str
    classes: Mapping[str, tuple[Row, ...]]
    claims: Claims

    def mapper(self) -> "Mapper":
        schemes = {name: load_scheme(name, rows) for name, rows in self.classes.items()}
        return Mapper(self, local_profiles(self.fields), local_privacy(self.fields), schemes)


@dataclass(frozen=True)
class Mapper:
    recipe: Recipe
    profiles: Mapping[str, Profile]
    privacy: Mapping[str, Privacy]
    schemes: Mapping[str, Scheme]

    @property
    def claims(self) -> Claims:
        return self.recipe.claims

    def map(self, marc: MarcRecord, dialect: str) -> Record:
        return self.profiles[dialect].map(marc)

    def public(self, stored: Stored) -> MarcRecord:
        return self.privacy[stored.dialect].public(stored.marc)

    def alone(self, stored: Stored) -> Record:
        """The public record in its final format, without what other records say about it."""
        record = self.map(self.public(stored), stored.dialect)
        return record.changed(format=stored.moved) if stored.moved else record

    def record(self, stored: Stored) -> Record:
        """As readers see it."""
        return self._complete(stored, self.map(self.public(stored), stored.dialect))

    def whole(self, stored: Stored) -> Record:
        """With its private fields."""
        return self._complete(stored, self.map(stored.marc, stored.dialect))

    def shown(self, stored: Stored, marc: MarcRecord, own: Record) -> Record:
        """As `record`, given the MARC and its mapping. Most records need no second one."""
        public = self.privacy[stored.dialect].public(marc)
        return self._complete(stored, own if public is marc else self.map(public, stored.dialect))

    def _complete(self, stored: Stored, record: Record) -> Record:
        if stored.moved:
            record = record.changed(format=stored.moved)
        if stored.joined:
            record = self._with_holdings(record, stored.holdings)
        record = self.claims.complete(record)
        return record.changed(source=stored.source) if stored.source else record

    def _with_holdings(self, record: Record, holdings: list[MarcRecord]) -> Record:
        dialect = holdings_records.DIALECT
        parts = [record, *(self.map(self.privacy[dialect].public(h), dialect) for h in holdings)]
        theirs = tuple(each for part in parts[1:] for each in part.holdings)
        joined = record.changed(
            holdings=merge_holdings(overlaid(record.holdings, theirs)),
            copy_states=tuple(each for part in parts for each in part.copy_states),
            issues_held=tuple(dict.fromkeys(each for part in parts for each in part.issues_held)),
            links=tuple(dict.fromkeys(each for part in parts for each in part.links)),
        )
        return with_shelf_classes(joined)


def load_mapper(db: sqlite3.Connection) -> Mapper:
    loaded = {name: classes.of_scheme(db, name) for name in SCHEME_NAMES}
    return Recipe(database.get_meta(db, "fields"), loaded, load_claims(db)).mapper()
