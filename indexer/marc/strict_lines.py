"""Records written one field a line, as in sample_data. Strict, unlike `line_reader`.

LDR nas0            leader positions 05-08 (default nam0), or all 24
001 b01
200 1#$a红楼梦      '#' is a blank indicator, '$$' a literal dollar sign
"""

import re
from collections.abc import Iterator

from qilue.indexer.errors import InputError
from qilue.indexer.marc import shape
from qilue.indexer.marc.record import SUBFIELD, Field, MarcRecord
from qilue.indexer.message import Message

_LINE = re.compile(r"([0-9A-Za-z]{3}) ([^\x1d-\x1f]*)")
_DATA = re.compile(r"([^$]{2})(\$.+)")


def parse_record(text: str) -> MarcRecord:
    """Raises InputError, quoting the line, if one is not a field."""
    leader = "nam0"
    fields = []
    for line in filter(None, map(str.strip, text.split("\n"))):
        match = _LINE.fullmatch(line)
        if not match:
            raise InputError(
                Message("Expected a three-character tag, a space and a value: {line!r}", line=line)
            )
        tag, value = match.groups()
        if tag == "LDR":
            leader = value.replace("#", " ")
        else:
            fields.append(Field(tag, value if tag < "010" else _data(value, line)))
    if not fields:
        raise InputError(Message("The record has no fields"))
    return MarcRecord(_whole_leader(leader, fields), tuple(fields))


def parse_records(text: str) -> Iterator[MarcRecord]:
    """Records separated by empty lines."""
    return (parse_record(block) for block in re.split(r"\n\s*\n", text) if block.strip())


def _data(value: str, line: str) -> str:
    match = _DATA.fullmatch(value)
    if not match:
        raise InputError(
            Message("Expected two indicators and then $ subfields: {line!r}", line=line)
        )
    subfields = "$".join(part.replace("$", SUBFIELD) for part in match[2].split("$$"))
    return match[1].replace("#", " ") + subfields


def _whole_leader(written: str, fields: list[Field]) -> str:
    if len(written) > 20:
        return written.ljust(24)[:24]
    if len(written) > 4:
        raise InputError(
            Message(
                "LDR takes positions 05-08 or the whole leader, not {written!r}", written=written
            )
        )
    return shape.default_leader(written, shape.is_marc21(fields))
