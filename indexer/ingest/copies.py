"""The copies that a title keeps when a later record of it does not mention them."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from qilue.indexer.marc.record import SUBFIELD, Field, MarcRecord, delimited
from qilue.indexer.model.record import Holding
from qilue.indexer.profiles.copies.places import Place, cancel, unmarked
from qilue.indexer.profiles.profile import Profile

# Ends a holdings field that is not the MARC record's own, so that a correction leaves it there.
KEPT = f"{SUBFIELD}Qkept"
_AFTER_852 = frozenset(("866", "867", "868", "876", "877", "878"))


class Item(NamedTuple):
    """A field that has copies, without its mark; or the 852s with the fields that go with them."""

    fields: tuple[Field, ...]
    holdings: tuple[Holding, ...]
    is_kept: bool = False

    @property
    def barcodes(self) -> set[str]:
        return {code for holding in self.holdings for code in holding.barcodes}


class Split(NamedTuple):
    """`other` has the fields without copies. `mentioned` has withdrawn copies' barcodes too.

    `is_silent`: no field speaks of a copy, held or not.
    """

    other: list[Field]
    items: list[Item]
    mentioned: set[str]
    is_silent: bool = True


def barcodes_of(items: Iterable[Item]) -> set[str]:
    return {code for item in items for code in item.barcodes}


def holdings_of(items: Iterable[Item]) -> list[Holding]:
    return [holding for item in items for holding in item.holdings]


def _named(profile: Profile, field: Field) -> Iterator[tuple[str, ...]]:
    """The barcodes of each group of copies in the field, held or not."""
    if field.tag in _AFTER_852:
        yield tuple(value.strip() for code, value in field.subfields if code == "p")
    for source in profile.rules["holdings"].sources:
        if source.read and field.tag in source.selector.tags:
            yield from (entry.barcodes for entry in source.read(source.selector.pick(field.data)))


def split(profile: Profile, marc: MarcRecord) -> Split:
    tags = {tag for source in profile.rules["holdings"].sources for tag in source.selector.tags}
    parts = Split([], [], set())
    groups: list[tuple[Field, ...]] = []
    linked = tuple(field for field in marc.fields if field.tag == "852" or field.tag in _AFTER_852)
    if any(field.tag in _AFTER_852 for field in linked):
        groups.append(linked)
    else:
        linked = ()
    for field in marc.fields:
        if field not in linked and field.tag in tags:
            groups.append((field,))
        elif field not in linked:
            parts.other.append(field)
    for group in groups:
        plain = tuple(Field(tag, data.removesuffix(KEPT)) for tag, data in group)
        item = Item(plain, profile.map(MarcRecord(marc.leader, plain)).holdings, plain != group)
        if named := [each for field in plain for each in _named(profile, field)]:
            parts.mentioned.update(item.barcodes, *named)
            parts = parts._replace(is_silent=False)
        if item.holdings:
            parts.items.append(item)
        else:
            parts.other.extend(group)
    return parts


def _written(holding: Holding, barcodes: list[str], others: int) -> Item:
    """As a 905, which every dialect reads."""
    count = len(barcodes) + others
    subfields = [
        ("a", holding.library),
        ("l", holding.location),
        *(("b", code) for code in barcodes),
        ("s", holding.call_number),
        ("f", str(count)),
        *(("n", note) for note in holding.notes),
    ]
    data = "  " + delimited(each for each in subfields if each[1])
    left = Holding(holding.library, holding.location, holding.call_number, tuple(barcodes), count)
    return Item((Field("905", data),), (left,), True)


def together(profile: Profile, leader: str, items: list[Item]) -> tuple[Holding, ...]:
    """Their holdings, with a copy that several of them describe counted once."""
    return profile.map(assembled(leader, [], items, marked=True)).holdings


def place(holding: Holding) -> Place:
    """Without the call number, which a later list may correct."""
    return holding.library, holding.location


def by_place(holdings: Iterable[Holding], but: Collection[str] = ()) -> Counter[Place]:
    counts = Counter[Place]()
    for each in holdings:
        counts[place(each)] += each.copies - sum(code in but for code in each.barcodes)
    return +counts


def unmarked_by_place(items: Collection[Item]) -> Counter[Place]:
    return by_place(holdings_of(items), barcodes_of(items))


def unmentioned(
    items: list[Item], counted: Counter[Place], mentioned: Collection[str], *, portable: bool
) -> Iterator[Item]:
    """The copies of `items` that are neither `mentioned` nor, having no barcode, `counted`.

    It uses up `counted`. With `portable`, they are going into another dialect.
    """
    # Beside barcodes in another tag, a field without any only describes those same copies.
    tags = {item.fields[0].tag for item in items if item.barcodes and not item.is_kept}
    items = [i for i in items if i.barcodes or i.is_kept or not tags or i.fields[0].tag in tags]
    lacking = unmarked_by_place(items)
    cancel(lacking, counted)
    for item in items:
        own = unmarked_by_place([item])
        is_whole = item.barcodes.isdisjoint(mentioned) and bool(item.barcodes or own)
        is_whole = is_whole and all(count <= lacking[at] for at, count in own.items())
        if is_whole and len(item.fields) == 1 and (item.fields[0].tag == "905" or not portable):
            lacking.subtract(own)
            yield item._replace(is_kept=True)
            continue
        for holding in item.holdings:
            left = [code for code in holding.barcodes if code not in mentioned]
            others = min(lacking[place(holding)], unmarked(holding))
            lacking[place(holding)] -= others
            if left or others:
                yield _written(holding, left, others)


def without(profile: Profile, marc: MarcRecord, barcodes: set[str], *, is_row: bool) -> MarcRecord:
    """Only for the copies of a row, and for those that are kept."""
    parts = split(profile, marc)
    losing = [item for item in parts.items if item.barcodes & barcodes]
    items = [item for item in parts.items if not item.barcodes & barcodes]
    items += unmentioned(losing, Counter(), barcodes, portable=False)
    return assembled(marc.leader, parts.other, items, marked=not is_row)


def assembled(leader: str, other: list[Field], items: list[Item], *, marked: bool) -> MarcRecord:
    """In one order, however the copies came."""
    groups = sorted(
        [Field(tag, data + KEPT * (marked and item.is_kept)) for tag, data in item.fields]
        for item in items
    )
    return MarcRecord(leader, (*other, *(field for group in groups for field in group)))


def census(items: list[Item]) -> Counter[tuple[str, ...]]:
    """Each copy and where it is, however the fields divide them."""
    counts: Counter[tuple[str, ...]] = Counter()
    for each in (holding for item in items for holding in item.holdings):
        shelf = (each.library, each.location, each.call_number)
        counts.update((*shelf, code) for code in each.barcodes)
        counts[shelf] += each.copies - len(each.barcodes)
    return counts
