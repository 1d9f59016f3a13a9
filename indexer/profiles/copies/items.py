"""MARC 21 items (876-878) and summaries (866-868), joined to the 852 that they belong to."""

from qilue.indexer.marc.record import Field, MarcRecord, delimited
from qilue.indexer.profiles.copies.systems import ISSUES, ITEM_STATE
from qilue.indexer.profiles.selector import FieldIndex, Subfields

_ITEMS = ("876", "877", "878")
LIFTED_TAGS = frozenset((*_ITEMS, "866", "867", "868"))
# A holdings id, the materials specified, a link number and a copy number, the surest first.
_LINKS = "038t"
_OF_THE_SHELF = "abchijkm2"


def lift_items(index: FieldIndex, marc: MarcRecord) -> None:
    """An item becomes an 852 of its own, and a summary becomes subfields of its 852."""
    shelves = [Field("852", data) for data in index.get("852", ())]
    subfields = [shelf.subfields for shelf in shelves]
    places = [[each for each in own if each[0] in _OF_THE_SHELF] for own in subfields]
    linked: dict[tuple[str, str], int] = {}
    for number, own in enumerate(subfields):
        for link in _links(own):
            linked.setdefault(link, number)
    items, latest = [], -1
    for field in marc.fields:
        latest += field.tag == "852"
        if field.tag not in LIFTED_TAGS:
            continue
        own = field.subfields
        links = _links(own)
        if field.tag not in _ITEMS:  # its $8 orders the summaries, unless it is an id
            links = [link for link in links if len(link[1]) > 3]
        at = next((linked[link] for link in links if link in linked), max(latest, 0))
        at = min(at, len(shelves) - 1)
        if field.tag in _ITEMS:
            indicators, place = (shelves[at].indicators, places[at]) if shelves else ("  ", [])
            items.append(indicators + delimited(_item(own, place)))
        elif shelves:
            subfields[at] += [(ISSUES if c == "a" else c, v) for c, v in own if c in "az"]
    located = [
        each.indicators + delimited(own) for each, own in zip(shelves, subfields, strict=True)
    ]
    if located or items:
        index["852"] = located + items


def _links(subfields: Subfields) -> list[tuple[str, str]]:
    first = dict(reversed(subfields))
    values = [(code, first[code].strip()) for code in _LINKS if code in first]
    return [(code, value.partition(".")[0] if code == "8" else value) for code, value in values]


def _item(own: Subfields, place: Subfields) -> Subfields:
    state = " ".join(value for code, value in own if code == "j") or " "
    # The first value of a code counts, so a temporary location takes the place of the usual one.
    moved = [("c", value) for code, value in own if code == "l"][:1]
    return [*moved, (ITEM_STATE, state), *place, *[each for each in own if each[0] in "pz"]]
