"""Give a record from a text form the shape it has in ISO 2709."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import SUBFIELD, Field, MarcRecord
from qilue.indexer.message import Message

Subfields = Sequence[tuple[str, str]]

_BLANKS = str.maketrans("#^\\＃\u3000\xa0", " " * 6)
_BLANKS_AND_DASHES = _BLANKS | str.maketrans("-_", "  ")
_FIXED = {"006", "007", "008"}
_CODED = {"100", "105", "106", "110", "115", "116", "120", "121", "125", "130", "135", "140"}
_TAG = re.compile(r"[!-~]{3}")
_LEADER = re.compile(r"[\d ?*]{5}[A-Za-z ][ -~]{1,18}")
_FORBIDDEN = re.compile("[\x1d\x1e\ud800-\udfff]")


class Exact(NamedTuple):
    """A field that is to be kept just as it is."""

    field: Field


def data_field(tag: str, ind1: str, ind2: str, subfields: Subfields) -> Field:
    if any(len(code) != 1 for code, _ in subfields):
        raise InputError(
            Message("field {tag} has a subfield whose code is not one character", tag=tag)
        )
    parts = [code + value.replace(SUBFIELD, " ") for code, value in subfields]
    return Field(tag, SUBFIELD.join([(ind1.strip() or " ")[0] + (ind2.strip() or " ")[0], *parts]))


def record(leader: str, written: Iterable[Field | Exact]) -> tuple[MarcRecord, tuple[Message, ...]]:
    """The record with real blanks and a whole leader, and warnings. Raises InputError."""
    entries = list(written)
    fields = [entry.field if isinstance(entry, Exact) else entry for entry in entries]
    if not fields:
        raise InputError(Message("the record has no fields"))
    marc21 = is_marc21(fields)
    warnings: dict[Message, None] = {}
    for at, (tag, data) in enumerate(fields):
        if not isinstance(entries[at], Exact):
            if not _TAG.fullmatch(tag):
                raise InputError(Message("the tag {tag!a} is not three characters", tag=tag[:20]))
            data = _real_blanks(tag, data, marc21)
        data, count = _FORBIDDEN.subn("\ufffd", data)
        if count:
            warning = Message(
                "field {tag} has characters that MARC cannot hold, shown as \ufffd", tag=tag
            )
            warnings[warning] = None
        fields[at] = Field(tag, data)
    leader = leader.translate(_BLANKS_AND_DASHES)
    if leader.strip() and not _LEADER.fullmatch(leader.rstrip()):
        warnings[Message("the leader is damaged: {leader!a}", leader=leader[:30])] = None
    leader = re.sub("[^ -~]", " ", leader)
    if len(leader.rstrip()) <= 4:
        leader = default_leader("nam0", marc21)
    return MarcRecord(leader.ljust(24)[:24], tuple(fields)), tuple(warnings)


def is_marc21(fields: Iterable[Field]) -> bool:
    return any(field.tag == "245" for field in fields)


def default_leader(codes: str, marc21: bool) -> str:
    """`codes` are positions 05-08."""
    coding, entry_map = ("a", "4500") if marc21 else (" ", "450 ")
    return f"00000{codes:4}{coding}2200000   {entry_map}"


def is_plain(field: Field, marc21: bool) -> bool:
    """Whether a field written as indicators and subfields, or as a value, is read back the same."""
    return (
        regular(field) == field
        and _real_blanks(*field, marc21) == field.data
        and _TAG.fullmatch(field.tag) is not None
    )


def regular(field: Field) -> Field:
    """The field with exactly two indicators and no empty subfield marks."""
    if field.is_control:
        return field
    return data_field(field.tag, field.indicators[0], field.indicators[1], field.subfields)


def _real_blanks(tag: str, data: str, marc21: bool) -> str:
    if SUBFIELD not in data:
        return data.translate(_BLANKS) if tag in _FIXED else data
    indicators, rest = data[:2].translate(_BLANKS_AND_DASHES), data[2:]
    if tag in _CODED and not marc21 and rest.isascii() and "," not in rest:
        # A dash is a blank only where there are no others: it also stands for an unknown digit.
        blanked = rest.translate(_BLANKS)
        dashed = " " not in blanked and (tag != "100" or rest[2:10].isdigit())
        rest = rest.translate(_BLANKS_AND_DASHES) if dashed else blanked
    return indicators + rest
