"""The notation in which a profile names parts of a record.

200a, 200cde    subfields ("200$9" may be written for clarity); 905 alone is all of them
3XXa            X is any digit
100a/9-12       character positions, also of a control field or the leader: 008/7-10, LDR/6
686a $2=ics     only where a subfield starts so, in any case; != for the opposite; | for "or"
264b ind2=1     only with that indicator; # is a blank
461>200a        a field embedded in a linking field
461>000t        the whole linking field, with embedded fields turned into standard subfields
~245a           the romanised partner of an 880
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message

Subfields = list[tuple[str, str]]
# The data of a record's fields by tag, with the leader as LDR.
FieldIndex = dict[str, list[str]]

ROMANISED = "~"
EMBEDDED = ">"

_SELECTOR = re.compile(
    r"(?P<tag>~?[0-9A-Z]{3}(?:>\d{3})?)\$?(?P<codes>[0-9A-Za-z]*)"
    r"(?:/(?P<first>\d+)(?:-(?P<last>\d+))?)?"
    r"(?: (?:\$(?P<code>\w)|ind(?P<indicator>[12]))(?P<negated>!?)=(?P<wanted>\S+))?"
)


@dataclass(frozen=True, slots=True)
class Selector:
    """`pick` takes a field's data and gives the chosen (code, value) pairs."""

    tags: tuple[str, ...]
    pick: Callable[[str], Subfields]


def parse_selector(text: str) -> Selector:
    match = _SELECTOR.fullmatch(text)
    if not match:
        raise InputError(
            Message(
                "{text!r} is not a selector such as 200a, 100a/9-12 or '686a $2=ics'", text=text
            ).advising(
                "In the settings file, write a three-character tag and then the subfield codes."
            )
        )
    tag = match["tag"]
    pick: Callable[[str], Subfields]
    if tag == "LDR" or tag.startswith("00"):
        pick = _whole_value
    else:
        pick = re.compile(f"\x1f([{match['codes'] or '!-~'}])([^\x1f]+)").findall
    if match["first"]:
        pick = _at(pick, slice(int(match["first"]), int(match["last"] or match["first"]) + 1))
    if match["wanted"]:
        pick = _where(pick, _condition(match), bool(match["negated"]))
    digits = ["0123456789" if c == "X" and not tag.isalpha() else c for c in tag]
    return Selector(tuple(map("".join, product(*digits))), pick)


def _whole_value(data: str) -> Subfields:
    return [("", data)]


def _at(pick: Callable[[str], Subfields], span: slice) -> Callable[[str], Subfields]:
    return lambda data: [(code, value[span]) for code, value in pick(data)]


def _condition(match: re.Match[str]) -> re.Pattern[str]:
    choices = "|".join(map(re.escape, match["wanted"].replace("#", " ").split("|")))
    place = f"\x1f{match['code']} *" if match["code"] else "^" + "." * (int(match["indicator"]) - 1)
    return re.compile(f"{place}(?i:{choices})")


def _where(
    pick: Callable[[str], Subfields], condition: re.Pattern[str], negated: bool
) -> Callable[[str], Subfields]:
    return lambda data: pick(data) if (condition.search(data) is None) == negated else []
