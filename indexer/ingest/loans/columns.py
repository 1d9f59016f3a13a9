"""Which columns of a sheet of loans are read. No other is ever looked at by name, or kept."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from qilue.indexer.data_files import read_rows
from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, SENTENCES, Message, joined
from qilue.indexer.tables.row import letters
from qilue.indexer.text.fold import fold

ROLES = ("barcode", "status", "due")

_NOT_LETTERS = re.compile(r"[\W_]+")
_LONGEST_HEADER = 80


def _key(header: str) -> str:
    return _NOT_LETTERS.sub("", fold(header[:_LONGEST_HEADER]))


_KNOWN = {
    _key(header): (role, rank)
    for rank, (role, headers) in enumerate(read_rows(__file__, "headers"))
    for header in headers.split("|")
}


class Columns(NamedTuple):
    barcode: int
    status: int | None
    due: int | None
    returned: int | None
    width: int


class Headers:
    """`named` has the library's own header for any of the roles."""

    def __init__(self, named: Mapping[str, str]) -> None:
        if named.keys() - set(ROLES) or not all(map(_key, named.values())):
            raise InputError(
                Message(
                    "A column is one of {roles}, and needs a header.", roles=joined(ITEMS, ROLES)
                ).advising("Write it like this: --column barcode=条码号")
            )
        self._named = named
        self._known = {key: each for key, each in _KNOWN.items() if each[0] not in named}
        self._known |= {_key(header): (role, 0) for role, header in named.items()}

    def score(self, cells: Sequence[str]) -> int:
        return sum(_key(cell) in self._known for cell in cells)

    def columns(self, cells: Sequence[str]) -> Columns | None:
        """None if the row is no header."""
        found: dict[str, list[tuple[int, int]]] = {}
        for at, cell in enumerate(cells):
            if known := self._known.get(_key(cell)):
                found.setdefault(known[0], []).append((known[1], at))
        if "barcode" not in found:
            return None
        for role in self._named.keys() - found.keys():
            raise InputError(
                Message("The sheet has no column {header!r}.", header=self._named[role]).advising(
                    "In --column, spell the header as the sheet does."
                )
            )
        if "return" in found:
            found.setdefault("returned" if "due" in found else "due", found["return"])
        status, due = (_best(role, found[role]) if role in found else None for role in ROLES[1:])
        returned = min(found["returned"])[1] if "returned" in found else None
        return Columns(_best("barcode", found["barcode"]), status, due, returned, len(cells))


def _best(role: str, found: list[tuple[int, int]]) -> int:
    """Of two alike, one may be the borrower's: a card has a barcode and a status too."""
    (rank, at), *others = sorted(found)
    if others and others[0][0] == rank:
        remedy = Message(
            "Give them different headers, and name one with --column {role}=HEADER.", role=role
        )
        raise InputError(
            joined(SENTENCES, (_alike(role, letters(at), letters(others[0][1])), remedy))
        )
    return at


def _alike(role: str, first: str, second: str) -> Message:
    both = {"first": first, "second": second}
    if role == "barcode":
        return Message("Columns {first} and {second} may both be the copy's barcode.", **both)
    if role == "status":
        return Message("Columns {first} and {second} may both be the copy's status.", **both)
    return Message("Columns {first} and {second} may both be the copy's due date.", **both)
