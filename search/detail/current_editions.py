"""What to use in place of a standard that has ended."""

import re
from collections.abc import Iterator

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EngineQuery, Term, any_of
from qilue.indexer.engines.schema import NUMBER, NUMBERS
from qilue.indexer.model.record import Record, standard_status
from qilue.indexer.model.standards import ENDED
from qilue.indexer.text.numbers import split_standard, standard
from qilue.search import lookup
from qilue.search.results import Hit

_MOST_FOLLOWED = 30
_MOST_EDITIONS = 50
_PREFERENCE = {"current": 2, "": 1, "upcoming": 0}


def _series(number: str) -> str:
    """A national standard keeps its number when it changes between GB and GB/T."""
    return re.sub(r"^gbt(?=\d)", "gb", split_standard(number)[0])


def _since(snapshot: Snapshot, number: str) -> Iterator[tuple[str, Hit]]:
    """The held editions of a number from its own year on, each with its year."""
    series, since = _series(number), split_standard(number)[1]
    stems = {series, re.sub(r"^gb(?=\d)", "gbt", series)}
    plan = any_of(Term(NUMBERS, f"standard:{stem}") for stem in sorted(stems))
    found = snapshot.engine.ask(EngineQuery(plan, sort=NUMBER, limit=_MOST_EDITIONS)).hits
    for hit in lookup.hits(snapshot, found):
        own = (each for each in hit.record.standard_numbers if _series(each) == series)
        year = max((split_standard(each)[1] for each in own), default="")
        if year > since or standard(number) in map(standard, hit.record.standard_numbers):
            yield year, hit


def _replacements(record: Record) -> list[str]:
    others = record.standard.replaced_by if record.standard else ()
    return [other.number for other in others if not other.partial]


def _claimed(snapshot: Snapshot, number: str) -> list[str]:
    """Those that say they replace a number, which carries a chain over an edition not held."""
    claims = snapshot.mapper.claims.replacements.get(standard(number), ())
    return [each.number for each in claims if each.kind == "replaces" and each.extent == "whole"]


def current_editions(snapshot: Snapshot, record: Record) -> tuple[Hit, ...]:
    """One for each standard that took its place. An upcoming one serves if none is in force."""
    if standard_status(record) not in ENDED:
        return ()
    own = set(map(standard, record.standard_numbers))
    waiting = {standard(each): each for each in (*_replacements(record), *record.standard_numbers)}
    followed: set[str] = set()
    found: dict[str, Hit] = {}
    while waiting and len(followed) < _MOST_FOLLOWED:
        number = waiting.pop(key := next(iter(waiting)))
        followed.add(key)
        editions = list(_since(snapshot, number))
        live = [
            (_PREFERENCE[standard_status(hit.record)], year, hit)
            for year, hit in editions
            if standard_status(hit.record) not in ENDED
            # Another copy of the same edition may merely lack the note that it has ended.
            and own.isdisjoint(map(standard, hit.record.standard_numbers))
        ]
        if live:
            found.setdefault(_series(number), max(live, key=lambda each: each[:2])[2])
            continue
        further = [each for _, hit in editions for each in _replacements(hit.record)]
        for each in (*further, *_claimed(snapshot, number)):
            if standard(each) not in followed:
                waiting.setdefault(standard(each), each)
    return tuple({hit.id: hit for hit in found.values()}.values())
