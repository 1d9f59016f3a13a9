"""A record's neighbours on the shelf."""

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EngineQuery, Term
from qilue.indexer.engines.schema import NUMBER, facet_column
from qilue.indexer.model.record import Record
from qilue.indexer.store import headings, records
from qilue.search.results import Neighbour

_INDEX = "callnumber"
_EACH_SIDE = 3


def neighbours(snapshot: Snapshot, num: int, record: Record) -> tuple[Neighbour, ...]:
    """In shelf order, the record itself among them. Empty if it has no call number."""
    rows = (headings.shelf_row(each.call_number, each.scheme) for each in record.holdings)
    here = next(((filing, key) for _, filing, key, _ in rows if key), None)
    if here is None:
        return ()
    before = headings.walk(snapshot.db, _INDEX, here, _EACH_SIDE, backwards=True)
    shelf: list[tuple[int, str]] = []
    for heading in (*reversed(before), *headings.walk(snapshot.db, _INDEX, here, _EACH_SIDE + 1)):
        term = Term(facet_column(_INDEX), heading.place[1])
        hits = snapshot.engine.ask(EngineQuery(term, sort=NUMBER, limit=_EACH_SIDE + 1)).hits
        found = {*hits, num} if heading.place == here else set(hits) - {num}
        shelf += [(each, heading.text) for each in sorted(found)]
    at = [each for each, _ in shelf].index(num)
    shelf = shelf[max(at - _EACH_SIDE, 0) : at + _EACH_SIDE + 1]
    # A set stands here once for each volume, and mapping a long one is costly.
    stored = records.by_numbers(snapshot.db, list(dict.fromkeys(each for each, _ in shelf)))
    near = {
        row.num: (row.id, record if row.num == num else snapshot.mapper.record(row))
        for row in stored
    }
    return tuple(Neighbour(*near[each], call_number) for each, call_number in shelf)
