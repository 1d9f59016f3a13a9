"""Whether an incoming record is a stored one. See docs/reference/importing.md."""

import re
from typing import NamedTuple

from qilue.indexer.catalogue.identity import Description, Traits
from qilue.indexer.ingest import slips
from qilue.indexer.ingest.titles import Relation, relation
from qilue.indexer.message import NOTHING, Message
from qilue.indexer.text.call_numbers import search_form
from qilue.indexer.text.headings import heading_key

_CORRECTED = (Relation.SAME, Relation.SLIP, Relation.MISPRINT, Relation.FILLED_IN)
_DIGITS = str.maketrans("一二三四五六七八九初", "1234567891")
_EDITION_WORDS = re.compile(r"[第版本\s]|(?<=\d)(?:st|nd|rd|th|d)|ed(?:ition|n)?$")
_ROLE = re.compile(r"等?[主编著撰译注选]*$")
_LATIN_WORD = re.compile(r"[a-z]{3,}")


class Verdict(NamedTuple):
    """`score` is above zero for one book, and the higher the surer.

    `doubt` is what two books have in common that their librarian should be told of.
    """

    score: float = 0
    doubt: Message = NOTHING


def _differ(old: object, new: object) -> bool:
    """Both have it and they disagree: filling in what was missing is a correction."""
    if isinstance(old, frozenset) and isinstance(new, frozenset):
        return bool(old and new) and old.isdisjoint(new)
    return bool(old and new) and old != new


def _edition(said: Description) -> str:
    """第二版 is 2版."""
    return _EDITION_WORDS.sub("", said.edition.translate(_DIGITS))


def _conflicts(old: Description, new: Description) -> set[str]:
    found = {
        name
        for name in ("numbers", "names", "edition", "publisher", "year")
        if _differ(getattr(old, name), getattr(new, name))
    }
    if old.publisher in new.publisher or new.publisher in old.publisher:  # 商务 for 商务印书馆
        found.discard("publisher")
    if "edition" in found and _edition(old) == _edition(new):
        found.discard("edition")
    return found


def _has_slip_in_names(old: Description, new: Description) -> bool:
    return any(slips.in_name(a, b) for a in old.names for b in new.names)


def _are_by_others(old: Traits, new: Traits) -> bool:
    """No name of one is a slip, or a longer or shorter form, of a name of the other."""
    ours, theirs = old.description.names, new.description.names
    if not (ours or theirs):
        ours, theirs = (_stated_names(each) for each in (old, new))
    return _differ(ours, theirs) and not any(
        a in b or b in a or slips.in_name(a, b) or {*_LATIN_WORD.findall(a)} & {*b.split()}
        for a in ours
        for b in theirs
    )


def _stated_names(book: Traits) -> frozenset[str]:
    pieces = re.split("[,，;；、]", ";".join(book.record.responsibility))
    return frozenset(_ROLE.sub("", heading_key(piece)) for piece in pieces) - {""}


def _fills_in(old: Description, new: Description) -> bool:
    """One of the two says nothing that the other does not."""
    pairs = list(zip(old[3:], new[3:], strict=True))
    return all(b for a, b in pairs if a) or all(a for a, b in pairs if b)


def _is_one_book(old: Traits, new: Traits, titles: Relation, copies: frozenset[str]) -> bool:
    a, b = old.description, new.description
    conflicts = _conflicts(a, b)
    same_001 = bool(old.control_number) and old.control_number == new.control_number
    same_number, same_name = bool(a.numbers & b.numbers), bool(a.names & b.names)
    if titles is not Relation.SAME and _stand_apart(old, new):
        conflicts.add("shelf")
    if not copies and ("edition" in conflicts or _are_by_others(old, new)):
        return False
    if _differ(old.control_number, new.control_number):
        # A new system has renumbered the records.
        return bool(copies) and titles in _CORRECTED and len(conflicts) <= 1
    if copies:
        if titles in (Relation.VOLUME, Relation.OTHER):
            # A copy may also have been moved to the volume that it belongs to.
            return copies == old.barcodes and (same_001 or same_number) and len(conflicts) <= 1
        return same_001 or same_number or len(conflicts) <= (2 if titles in _CORRECTED else 1)
    if _differ(old.barcodes, new.barcodes):
        is_vouched = same_001 or same_number or a == b or (same_name and _fills_in(a, b))
        is_as_long = not _differ(old.record.extent, new.record.extent)
        return titles is Relation.SAME and not conflicts and is_vouched and is_as_long
    if "year" in conflicts and not (same_001 and same_number and not new.record.issns):
        return False  # a yearbook keeps its title and its ISSN
    if titles is Relation.SAME:
        if same_001 or same_number:
            return len(conflicts) <= 1 or (same_001 and same_number)
        if conflicts == {"names"} and a.publisher and a.year and a[5:] == b[5:]:
            return _has_slip_in_names(a, b)
        return not conflicts and (same_name or _fills_in(a, b))
    if conflicts - ({"names"} if _has_slip_in_names(a, b) else set()):
        return False
    if titles in (Relation.SLIP, Relation.FILLED_IN):
        is_vouched = same_name and bool(a.publisher and a.year) and a[3:] == b[3:]
        return same_001 or same_number or is_vouched
    return same_001 and titles in (Relation.MISPRINT, Relation.LONGER)


def _stand_apart(old: Traits, new: Traits) -> bool:
    """高等数学 and 高等数学习题集 stand at two call numbers, or have other pages."""
    shelves = (
        frozenset(search_form(each.call_number) for each in book.record.holdings) - {""}
        for book in (old, new)
    )
    return _differ(*shelves) or _differ(old.record.extent, new.record.extent)


def telling(barcodes: frozenset[str]) -> frozenset[str]:
    """Lists number their rows 1, 2, 3 and call that a barcode."""
    return frozenset(code for code in barcodes if len(code) > 3 or not code.isdigit())


def weigh(old: Traits, new: Traits) -> Verdict:
    a, b = old.description, new.description
    titles = relation(old, new)
    copies = telling(old.barcodes & new.barcodes)
    if a == b:
        copies = old.barcodes & new.barcodes
    same_001 = bool(old.control_number) and old.control_number == new.control_number
    if _is_one_book(old, new, titles, copies):
        agreements = sum(x == y for x, y in zip(a, b, strict=True))
        share = len(copies) / len(old.barcodes | new.barcodes) if copies else 0
        is_shelved_alike = old.record.holdings == new.record.holdings
        is_as_long = old.record.extent == new.record.extent
        exactly = 20 * (titles is Relation.SAME) + 10 * same_001 + 10 * bool(copies)
        return Verdict(1 + exactly + agreements + share + (is_shelved_alike + is_as_long) / 4)
    if same_001:
        return Verdict(
            doubt=Message(
                "001 {number} is also that of a different book", number=new.control_number
            )
        )
    if copies:
        return Verdict(
            doubt=Message("barcode {barcode} is also on a different book", barcode=min(copies))
        )
    is_near = titles in _CORRECTED and not _differ(old.control_number, new.control_number)
    if is_near and (a.numbers & b.numbers or not _conflicts(a, b)):
        return Verdict(doubt=Message("a stored record may be the same book"))
    return Verdict()
