"""Holdings: the rules that read their fields, and one holding for each shelf."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from qilue.indexer.marc.record import SUBFIELD
from qilue.indexer.model.availability import CopyState
from qilue.indexer.model.copies import MOST_UNMARKED, is_known
from qilue.indexer.model.record import Holding
from qilue.indexer.profiles.copies import overlap, systems
from qilue.indexer.profiles.copies.classes import scheme_of, shelf_classes
from qilue.indexer.profiles.copies.layout import Entry, Kind, Layout
from qilue.indexer.profiles.rules import Rule, Source
from qilue.indexer.profiles.selector import Selector, Subfields, parse_selector
from qilue.indexer.profiles.values.punctuation import prose

# By the first indicator of a MARC 21 852. 7 defers to $2, and 8 is often CLC.
_SCHEMES = {"0": "lc", "1": "dewey", "2": "lc", "3": "other", "4": "other", "5": "other"}


def holdings(
    selector: str,
    *,
    library: str = "",
    location: str = "",
    call_number: str = "",
    class_number: str = "",
    item_number: str = "",
    barcode: str = "",
    copies: str = "",
    notes: str = "",
    state: str = "",
) -> Rule:
    """A library's own layout of a tag. See Layout for the arguments."""
    layout = Layout(
        Kind.SHELF if copies else Kind.ITEM,
        library,
        location,
        call_number,
        class_number,
        item_number,
        barcode=barcode,
        copies=copies,
        notes=notes,
        state=state,
        packed=True,
    )

    def choose(indicators: str, first: dict[str, str]) -> Layout:
        return systems.ADDED_905 if selector == "905" and systems.is_added(first) else layout

    return by_content(selector, choose)


def by_content(selector: str, choose: systems.Choice) -> Rule:
    chosen = parse_selector(selector)
    tag = chosen.tags[0]

    def pick(data: str) -> Subfields:
        return [("", data.partition(SUBFIELD)[0]), *chosen.pick(data)]

    def read(picked: Subfields) -> list[Entry]:
        (_, indicators), *subfields = picked
        layout = choose(indicators, dict(reversed(subfields)))
        if layout is None or not subfields:
            return []
        is_852 = layout is systems.MARC21_852 or layout is systems.MARC21_ITEM
        return layout.read(tag, subfields, _SCHEMES.get(indicators[:1], "") if is_852 else "")

    return Rule((Source(Selector(chosen.tags, pick), prose, read),))


def settle_holdings(values: dict[str, Any], cards: str) -> None:
    """Turn the entries that the rules collected into holdings, and take a class from them."""
    entries: tuple[Entry, ...] = values["holdings"]

    def holding(entry: Entry, barcodes: tuple[str, ...], unmarked: int) -> Holding:
        scheme = scheme_of(entry, values, cards)
        where = (
            entry.library,
            entry.location,
            entry.as_clc if scheme == "clc" else entry.call_number,
        )
        return Holding(
            *where, barcodes, len(barcodes) + unmarked, entry.notes, entry.issues, scheme
        )

    first = entries[0]
    if len(entries) == 1 and not (first.is_gone or first.gone):
        held = [(first, holding(first, first.barcodes, overlap.unmarked(first)))]
        found: tuple[Holding, ...] = (held[0][1],)
    else:
        held = [(each[0], holding(*each)) for each in _held(entries)]
        found = merge_holdings(tuple(each for _, each in held))
    values["holdings"] = found
    if any(entry.states for entry in entries):
        values["copy_states"] = _states(entries, held)
    if "clc" not in values and (classes := shelf_classes(found)):
        values["clc"] = classes


def _states(entries: tuple[Entry, ...], held: list[tuple[Entry, Holding]]) -> tuple[CopyState, ...]:
    found = [each for entry in entries for each in entry.states if each.barcode]
    # Alma's totals cannot be dealt out among the items that they count, unless all are alike.
    totals = [entry for entry in entries if entry.kind == Kind.TOTAL]
    alike = {each for entry in totals for each in entry.states or (CopyState(),)}
    is_whole = sum(map(overlap.unmarked, totals)) >= sum(each.copies for _, each in held)
    common = list(alike) if len(alike) == 1 and is_whole else []
    said = {each.barcode for each in found}
    for entry, holding in held:
        unsaid = (code for code in holding.barcodes if code not in said)
        found += [replace(each, barcode=code) for code in unsaid for each in common]
        shared = [each for each in entry.states if not each.barcode] or common
        count = min(holding.copies - len(holding.barcodes), MOST_UNMARKED)
        found += [
            replace(each, location=holding.location, call_number=holding.call_number)
            for each in (shared * count if len(shared) == 1 else shared)[:count]
        ]
    return tuple(each for each in found if is_known(each))


def _held(entries: tuple[Entry, ...]) -> Iterable[tuple[Entry, tuple[str, ...], int]]:
    lots = overlap.lots(entries)
    gone = {code for lot in lots for code in lot.entry.gone}
    # A barcode in two tags stands where the more detailed field puts it.
    detailed = {code for lot in lots if not lot.is_covered for code in lot.entry.barcodes}
    for lot in lots:
        entry, barcodes = lot.entry, lot.entry.barcodes
        if gone or lot.is_covered:
            elsewhere = detailed if lot.is_covered else ()
            barcodes = tuple(c for c in barcodes if c not in gone and c not in elsewhere)
        # A stated count of none is still worth showing, and so is the note beside a total.
        is_statement = entry.stated is not None and not (entry.barcodes or lot.is_covered)
        if not entry.is_gone and (barcodes or lot.unmarked or is_statement):
            yield entry, barcodes, lot.unmarked


@dataclass(slots=True)
class _Shelf:
    first: Holding
    barcodes: list[str]
    unmarked: int
    notes: list[str]
    issues: list[str]


def merge_holdings(found: tuple[Holding, ...]) -> tuple[Holding, ...]:
    """One holding for each shelf. A barcode counts once, and copies without one add up."""
    shelves: dict[tuple[str, str, str], _Shelf] = {}
    owners: dict[str, str] = {}
    seen: set[str] = set()
    for holding in found:
        barcodes = [code for code in dict.fromkeys(holding.barcodes) if code not in seen]
        seen.update(barcodes)
        unmarked = max(holding.copies - len(holding.barcodes), 0)
        owner = owners.setdefault(holding.call_number, holding.library)
        place = (holding.library or owner, holding.location, holding.call_number)
        if place not in shelves:
            if holding.barcodes and not (barcodes or unmarked):
                continue
            shelves[place] = _Shelf(holding, [], 0, [], [])
        shelf = shelves[place]
        shelf.barcodes += barcodes
        shelf.unmarked += unmarked
        shelf.notes += holding.notes
        shelf.issues += holding.issues
    return tuple(
        Holding(
            *place,
            tuple(shelf.barcodes),
            len(shelf.barcodes) + shelf.unmarked,
            tuple(dict.fromkeys(shelf.notes)),
            tuple(dict.fromkeys(shelf.issues)),
            shelf.first.scheme,
        )
        for place, shelf in shelves.items()
    )
