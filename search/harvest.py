"""Every record, present or deleted, a page at a time.

Present records come first, by number, and then deleted ones, by id. Neither order changes with
an import, so a place in the list stays good.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from pathlib import Path

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EVERYTHING, EngineQuery, Plan, Range, Term, all_of, any_of
from qilue.indexer.engines.schema import NUMBER, NUMBERS, facet_column
from qilue.indexer.model.fields import FACETS
from qilue.indexer.store import datestamps, harvest, oai_sets, records
from qilue.indexer.store.harvest import Gone
from qilue.indexer.store.records import Stored
from qilue.indexer.writer.document import tree_value
from qilue.search.facets.counts import class_label
from qilue.search.guard import guarded
from qilue.search.lookup import Held

END = 2**62
_BATCH = 2000


@dataclass(frozen=True, slots=True)
class Scope:
    """`start` and `end` are Unix times, both included. `set` is such as clc or clc:I."""

    start: int = -END
    end: int = END
    set: str = ""
    dialects: tuple[str, ...] | None = None  # None for all


@dataclass(frozen=True, slots=True)
class Item:
    """`present` is None for a deleted record."""

    id: str
    datestamp: int
    sets: tuple[str, ...]
    dialect: str
    present: Held | None = None

    @property
    def place(self) -> int | str:
        return self.present.number if self.present else self.id


class Harvest:
    """A write that is still pending counts as made `now`, which in a copy is when it was taken."""

    def __init__(self, folder: Path, snapshot: Snapshot, now: int) -> None:
        self.folder, self.now = folder, datestamps.known_until(snapshot.db, now)
        self._snapshot = snapshot
        self._dates = datestamps.visible(snapshot.db, self.now)  # by a write's stamp

    @property
    def earliest(self) -> int:
        return min(self._dates, default=self.now)

    @guarded
    def last_write(self) -> int:
        """Of two copies of a catalogue, the one that lags gives the lower number."""
        return datestamps.latest(self._snapshot.db)

    @guarded
    def item(self, id: str) -> Item | None:
        if row := records.by_id(self._snapshot.db, id):
            return self._present(row)
        gone = harvest.gone(self._snapshot.db, id)
        return self._deleted(gone) if gone else None

    @guarded
    def page(self, scope: Scope, after: int | str, limit: int) -> list[Item]:
        """`after` is an item's place, or 0 for the start."""
        if isinstance(after, str):
            return list(islice(self._departed(scope, after), limit))
        rows = records.by_numbers(self._snapshot.db, self._numbers(scope, after, limit))
        return list(islice(chain(map(self._present, rows), self._departed(scope, "")), limit))

    def sets(self, language: str) -> dict[str, str]:
        """The label of each scheme that is in use, and of its top classes."""
        snapshot, labels = self._snapshot, {}
        for name in oai_sets.SCHEMES:
            has_records = snapshot.engine.ask(EngineQuery(self._set_plan(name))).total
            if has_records or self.page(Scope(set=name), "", 1):
                labels[name] = FACETS[name].label.of(language)
                for top in snapshot.mapper.schemes[name].children(None):
                    label = class_label(snapshot, name, top, language)
                    labels[f"{name}:{top}"] = f"{top} {label}".strip()
        return labels

    def _present(self, row: Stored) -> Item:
        mapper = self._snapshot.mapper
        held = Held(row, mapper)
        specs = oai_sets.of_record(mapper.schemes, held.record)
        return Item(row.id, self._dates[row.updated], specs, row.dialect, held)

    def _deleted(self, gone: Gone) -> Item:
        return Item(gone.id, self._dates[gone.at], gone.sets, gone.dialect)

    def _stamps(self, scope: Scope) -> list[int]:
        return [stamp for stamp, date in self._dates.items() if scope.start <= date <= scope.end]

    def _departed(self, scope: Scope, after: str) -> Iterator[Item]:
        db, stamps = self._snapshot.db, self._stamps(scope)
        yield from map(
            self._deleted, harvest.departed(db, stamps, scope.dialects, scope.set, after)
        )

    def _set_plan(self, spec: str) -> Plan:
        name, _, top = spec.partition(":")
        if name not in oai_sets.SCHEMES:
            return any_of([])
        tops = (top,) if top else self._snapshot.mapper.schemes[name].children(None)
        return any_of(Term(facet_column(name), tree_value("", each)) for each in tops)

    def _numbers(self, scope: Scope, after: int, limit: int) -> list[int]:
        """The store knows the dates and the engine the classes; each skips ahead for the other."""
        db, engine = self._snapshot.db, self._snapshot.engine
        following = partial(harvest.changed, db, self._stamps(scope), scope.dialects)
        if not scope.set:
            return following(after, limit)
        in_set = self._set_plan(scope.set)
        found: list[int] = []
        while len(found) < limit and (changed := following(after, _BATCH)):
            is_last = len(changed) < _BATCH
            named: Plan = EVERYTHING
            if is_last:  # few, and perhaps far apart
                named = any_of(Term(NUMBERS, f"id:{id}") for id in harvest.ids(db, changed))
            plan = all_of([in_set, named, Range(NUMBER, changed[0], END)])
            members = engine.ask(EngineQuery(plan, sort=NUMBER, limit=_BATCH)).hits
            found += sorted(set(changed).intersection(members))
            if is_last or not members:
                break
            after = min(changed[-1], members[-1])
            if ahead := [num for num in members if num > after]:
                after = ahead[0] - 1
        return found[:limit]
