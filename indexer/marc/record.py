"""A MARC record as decoded text, and what a reader yields."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from operator import itemgetter
from typing import NamedTuple, Protocol, Self

from qilue.indexer.message import NOTHING, Message

SUBFIELD = "\x1f"
FIELD_END = "\x1e"
_TAG_AND_DATA = itemgetter(slice(3), slice(3, None))


class Field(NamedTuple):
    """One field. `data` is as in ISO 2709: indicators and delimited subfields, or a plain value."""

    tag: str
    data: str

    @property
    def is_control(self) -> bool:
        return SUBFIELD not in self.data

    @property
    def indicators(self) -> str:
        return self.data.partition(SUBFIELD)[0][:2].ljust(2)

    @property
    def subfields(self) -> list[tuple[str, str]]:
        return [(part[0], part[1:]) for part in self.data.split(SUBFIELD)[1:] if part]


# Field(tag, data) runs Python code for every field; this does not.
new_field: Callable[[tuple[str, str]], Field] = partial(tuple.__new__, Field)


def delimited(subfields: Iterable[tuple[str, str]]) -> str:
    """As they follow the indicators in a field's data."""
    return "".join([SUBFIELD + code + value for code, value in subfields])


class MarcRecord(NamedTuple):
    leader: str
    fields: tuple[Field, ...]

    def first(self, tag: str) -> Field | None:
        for each in self.fields:
            if each[0] == tag:
                return each
        return None

    def pack(self) -> str:
        """The form in which the store keeps a decoded record."""
        return FIELD_END.join([self.leader, *map("".join, self.fields)])

    @classmethod
    def unpack(cls, text: str) -> Self:
        leader, *fields = text.split(FIELD_END)
        return cls(leader, tuple(map(new_field, map(_TAG_AND_DATA, fields))))


# What a record taught the decoder about its file: an encoding, or "" for nothing, and its lead.
Lesson = tuple[str, float]


class Fingerprint(NamedTuple):
    """What a later import needs in order to pass over the same bytes."""

    digest: bytes
    lesson: Lesson


class Known(NamedTuple):
    """A record that was not decoded, since its bytes are those of the stored record `num`."""

    num: int
    is_numbered: bool
    lesson: Lesson


class Memory(Protocol):
    def digest(self, raw: bytes, stance: str) -> bytes:
        """`stance` is all in the decoder's state that decides how the bytes are read."""

    def recall(self, digest: bytes) -> Known | None: ...


@dataclass(frozen=True, slots=True)
class Parsed:
    """A record that was read. `position` is for people: "record 3 at byte 2211"."""

    marc: MarcRecord
    raw: bytes
    form: str
    encoding: str
    position: Message
    warnings: tuple[Message, ...] = ()
    fingerprint: Fingerprint | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Rejected:
    """Bytes that should have been a record, and why they are not."""

    raw: bytes
    position: Message
    cause: Message


@dataclass(frozen=True, slots=True)
class Remark:
    """A warning about a file, not about one of its records."""

    cause: Message
    position: Message = NOTHING


Item = Parsed | Rejected | Remark


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """`encoding` overrides detection. `columns` maps a sheet's headers to column names.

    `format` is that of a sheet's rows which name none.
    """

    encoding: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    format: str = ""
