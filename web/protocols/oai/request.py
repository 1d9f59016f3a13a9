"""The arguments of an OAI-PMH request, and the resumption tokens that stand for them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime

from werkzeug.datastructures import MultiDict

from qilue.indexer.profiles import MARC21_DIALECTS
from qilue.search.harvest import END, Scope

TOKEN = "resumptionToken"
NAME = r"[A-Za-z0-9_.!~*'()-]+"
SET_SPEC = re.compile(rf"{NAME}(?::{NAME})*")

_LISTING = ({"metadataPrefix"}, {"from", "until", "set", TOKEN})
# Each verb's required and optional arguments.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {TOKEN}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?:T(?:[01]\d|2[0-3]):\d\d:\d\dZ)?", re.ASCII)
# The reply repeats the arguments, and its schema allows only these shapes.
_SHAPES = {
    "identifier": re.compile(r"[A-Za-z][\w+.-]*:(?:[\w.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+", re.A),
    "metadataPrefix": re.compile(NAME),
    "set": SET_SPEC,
    "from": _DATE,
    "until": _DATE,
}
_TOKEN = re.compile(
    rf"({NAME}),({SET_SPEC.pattern})?,(-?\d{{1,19}}),(-?\d{{1,19}}),(\d{{1,12}})"
    r"(?:w(\d{1,12}))?,(?:n(\d{1,18})|d([!-~]+))",
    re.ASCII,
)
_LAST_SECOND = 24 * 60 * 60 - 1


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True, slots=True)
class Listing:
    """A list and a place in it. `cursor` counts the items already sent.

    `last_write` is that of the catalogue which gave the first page.
    """

    prefix: str
    set: str = ""
    start: int = -END
    end: int = END
    cursor: int = 0
    after: int | str = 0
    last_write: int = 0

    @property
    def scope(self) -> Scope:
        return Scope(
            self.start, self.end, self.set, MARC21_DIALECTS if self.prefix == "marc21" else None
        )

    @property
    def token(self) -> str:
        place = f"{'d' if isinstance(self.after, str) else 'n'}{self.after}"
        asked = f"{self.prefix},{self.set},{self.start},{self.end}"
        return f"{asked},{self.cursor}w{self.last_write},{place}"


def checked(given: MultiDict[str, str]) -> dict[str, str]:
    """The arguments, the verb among them, if they make a legal request."""
    verbs = given.getlist("verb")
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb of {', '.join(_VERBS)}.")
    required, optional = _VERBS[verbs[0]]
    names = set(given) - {"verb"}
    if unknown := names - required - optional:
        raise OaiError("badArgument", f"{verbs[0]} does not take {min(unknown)!r}.")
    for name in sorted(names):
        if len(given.getlist(name)) > 1:
            raise OaiError("badArgument", f"{name} is repeated.")
        if name in _SHAPES and not _SHAPES[name].fullmatch(given[name]):
            raise OaiError("badArgument", f"{name} is malformed.")
    if TOKEN in names and len(names) > 1:
        raise OaiError("badArgument", f"{TOKEN} goes with no other argument.")
    if TOKEN not in names and (missing := required - names):
        raise OaiError("badArgument", f"{verbs[0]} needs {' and '.join(sorted(missing))}.")
    return given.to_dict()


def _moment(text: str, into_day: int) -> int:
    try:
        moment = datetime.fromisoformat(text).replace(tzinfo=UTC)
    except ValueError:
        raise OaiError("badArgument", f"There is no such date as {text}.") from None
    return int(moment.timestamp()) + (0 if "T" in text else into_day)


def listing(arguments: Mapping[str, str]) -> Listing:
    if TOKEN in arguments:
        found = _TOKEN.fullmatch(arguments[TOKEN])
        if not found:
            raise OaiError("badResumptionToken", "This repository gave no such token.")
        prefix, spec, first, last, cursor, write, number, id = found.groups()
        place = int(cursor), id or int(number), int(write or 0)
        return Listing(prefix, spec or "", int(first), int(last), *place)
    since, until = arguments.get("from"), arguments.get("until")
    if since and until and len(since) != len(until):
        raise OaiError("badArgument", "from and until must have the same granularity.")
    start = _moment(since, 0) if since else -END
    end = _moment(until, _LAST_SECOND) if until else END
    if start > end:
        raise OaiError("badArgument", "from is later than until.")
    return Listing(arguments["metadataPrefix"], arguments.get("set", ""), start, end)
