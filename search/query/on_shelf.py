"""The records with a copy on the shelf.

The index knows them as if the sheet of loans listed nothing. The sheet then takes a few records
out and puts a few in, and those two sets are worked out once for each sheet and generation.
"""

import threading
from collections import Counter

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Among, Not, Plan, Term, all_of, any_of
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.message import Message
from qilue.indexer.model.availability import State
from qilue.indexer.model.copies import PRESUMED, STATED
from qilue.indexer.store import barcodes
from qilue.search.cache import GenerationCache
from qilue.search.request import RequestError

FACET = "availability"
FILTER = f"{FACET}:{State.ON_SHELF}"

_COLUMN = facet_column(FACET)
_BY_EXPORT = Term(_COLUMN, State.ON_SHELF.value)
_PLANS: GenerationCache[Plan] = GenerationCache(2)
_STATED: GenerationCache[bool] = GenerationCache()
_PREPARING = threading.Lock()  # or every request that meets a new sheet would do the same work


def _corrected(snapshot: Snapshot, loans_only: bool) -> Plan:
    listed = snapshot.loans.on_shelf()
    if listed is None:
        return _BY_EXPORT
    before: dict[int, int] = {}
    change = Counter[int]()
    for row in barcodes.find(snapshot.db, listed):
        before[row.num] = row.all_presumed if loans_only else row.all_stated
        change[row.num] += listed[row.barcode] - (row.presumed if loans_only else row.stated)
    out = frozenset(num for num, count in before.items() if count and count + change[num] <= 0)
    back = frozenset(num for num, count in before.items() if not count and change[num] > 0)
    unlisted = Term(_COLUMN, PRESUMED) if loans_only else _BY_EXPORT
    left = all_of([unlisted, Not(Among(out))]) if out else unlisted
    return any_of([left, Among(back)]) if back else left


def on_shelf_plan(snapshot: Snapshot, value: str) -> Plan:
    if value != State.ON_SHELF:
        raise RequestError(
            Message("The only filter by {facet} is {filter}.", facet=FACET, filter=FILTER)
        )
    if not (about := snapshot.loans.about):
        return _BY_EXPORT
    with _PREPARING:
        return _PLANS.get(snapshot, about.stamp, lambda: _corrected(snapshot, about.loans_only))


def has_states(snapshot: Snapshot) -> bool:
    """Whether there is a sheet, or any record whose item fields give a state."""

    def in_export() -> bool:
        return bool(snapshot.engine.totals([Term(_COLUMN, STATED)])[0])

    return bool(snapshot.loans.about) or _STATED.get(snapshot, None, in_export)
