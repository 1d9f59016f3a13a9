"""MARC-in-JSON, both ways.

The file is cut where records begin before anything is parsed, so damage stays within one record.
"""

import codecs
import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, BinaryIO

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits, shape
from qilue.indexer.marc.charsets.declaration import declaring, unicode_leader
from qilue.indexer.marc.charsets.detect import Decoder
from qilue.indexer.marc.record import Field, Item, MarcRecord, Parsed, ReadOptions, Rejected
from qilue.indexer.marc.streams import peek, record_at_line, split, too_long
from qilue.indexer.message import NOTHING, Message, of_error

FORM = "marcjson"

# Holds a data field that two indicators and a list of subfields cannot; others ignore the key.
_EXACT = "qilue-field"
_START = re.compile(rb"(?:(?:#|//|```)[^\r\n]*+\s*+)*+[\[{]")  # after any comment lines
_KEY = re.compile(rb'"leader"\s*:\s*"|"fields"\s*:\s*\[\s*\{\s*"(?:\w{3}"|tag")')
_FIRST_KEY = re.compile(rb'\{\s{0,200}"([\w$@-]{1,60})"\s*:|\}')
_CONTENT = re.compile(rb'"(?:leader|fields|subfields)"\s*:')
_STRUCTURE = re.compile(r'"(?:[^"\\]|\\.?)*+"?|([\[\]{}])', re.S)
_DECODER = json.JSONDecoder(strict=False, parse_int=str, parse_float=str)


def to_object(marc: MarcRecord) -> dict[str, Any]:
    marc21 = shape.is_marc21(marc.fields)
    fields: list[dict[str, Any]] = []
    for field in declaring(marc).fields:
        if field.is_control:
            fields.append({field.tag: field.data})
            continue
        ind1, ind2 = tuple(shape.regular(field).indicators)
        subfields = [{code: value} for code, value in field.subfields]
        exact = {} if shape.is_plain(field, marc21) else {_EXACT: field.data}
        fields.append({field.tag: {"ind1": ind1, "ind2": ind2, "subfields": subfields, **exact}})
    has_coding = marc21 and not marc.first("200")
    return {"leader": unicode_leader(marc.leader) if has_coding else marc.leader, "fields": fields}


def is_json(head: bytes) -> bool:
    start = head.removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n\0\x1e")
    return bool(_START.match(start) and _KEY.search(head))


def read(stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    head, stream = peek(stream)
    decoder = Decoder(options.encoding)
    decoder.prime(head)
    start = _record_start(head)
    number = 0
    for line, data, whole in split(stream, start):
        if not whole:
            results: Iterator[Parsed | Rejected] = iter([Rejected(data, NOTHING, too_long())])
        elif start.match(data) or _CONTENT.search(data):
            results = _objects(data, decoder)
        else:
            _check_nesting(data.decode("latin-1"))
            continue
        for item in results:
            number += 1
            position = record_at_line(number, line)
            if isinstance(item, Rejected):
                yield Rejected(item.raw, position, item.cause)
            else:
                yield Parsed(item.marc, item.raw, FORM, item.encoding, position, item.warnings)


def _record_start(head: bytes) -> re.Pattern[bytes]:
    """A record opens with its leader, its fields, or the key that the first one opens with."""
    first = _KEY.search(head)
    keys: list[bytes] = []
    for match in _FIRST_KEY.finditer(head, 0, first.end() if first else 0):
        if not match[1]:
            del keys[-1:]
        elif first and match.start() < first.start():
            keys.append(re.escape(match[1]))
    names = b"|".join([b"leader", b"fields", *keys[-1:]])
    return re.compile(rb'\{\s{0,200}"(?:' + names + rb')"\s{0,9}:')


def _objects(data: bytes, decoder: Decoder) -> Iterator[Parsed | Rejected]:
    """The record that the bytes start with, and any that follow with their keys in a new order."""
    try:
        # The decoder would take &#x22; for MARC-8's escape, and expand it into syntax.
        plain = data.isascii() and b"\x1b" not in data
        text, encoding, warnings = (data.decode(), "utf-8", ()) if plain else decoder.decode(data)
        _check_nesting(text)
    except InputError as error:
        yield Rejected(data, NOTHING, of_error(error))
        return
    # GBK and Big5 have braces among their second bytes, so count them in the text.
    braces = [match.start() for match in re.finditer(rb"\}", data)]
    at = taken = 0
    last = max(text.rfind('"subfields"'), text.rfind('"fields"'), 0)
    while at <= last:
        try:
            value, at = _DECODER.raw_decode(text, max(text.find("{", at), at))
        except json.JSONDecodeError as error:
            cause = Message(
                "the JSON is malformed or cut off: {detail}", detail=error.msg.removesuffix(" at")
            )
            yield Rejected(data[taken:], NOTHING, cause)
            return
        later = text.count("}", at) if at > last else len(braces) - text.count("}", 0, at)
        end = braces[-1 - later] + 1 if later < len(braces) else len(data)
        raw, taken = data[taken:end].lstrip(b", \t\r\n"), end
        try:
            marc, repairs = _record(value)
        except InputError as error:
            if at <= last:
                yield Rejected(data[end - len(raw) :], NOTHING, of_error(error))
                return
            yield Rejected(raw, NOTHING, of_error(error))
        else:
            yield Parsed(marc, raw, FORM, encoding, NOTHING, warnings + repairs)


def _check_nesting(text: str) -> None:
    steps = (1 if mark in "[{" else -1 for mark in _STRUCTURE.findall(text) if mark)
    # Stray closing brackets must not make room for more opening ones.
    depths = accumulate(steps, lambda depth, step: max(depth + step, 0), initial=0)
    if any(depth > limits.MAX_NESTING for depth in depths):
        raise InputError(
            Message("the JSON is nested more than {limit} deep", limit=limits.MAX_NESTING).advising(
                "Export the records again, as MARC-in-JSON or ISO 2709."
            )
        )


def _record(value: object) -> tuple[MarcRecord, tuple[Message, ...]]:
    if not isinstance(value, dict) or not isinstance(value.get("fields"), list):
        raise InputError(Message('the record has no list of "fields"'))
    fields = [_field(tag, content) for tag, content in _pairs(value["fields"], None)]
    return shape.record(_text(value.get("leader"), None), fields)


def _field(tag: str, content: object) -> Field | shape.Exact:
    if not isinstance(content, dict):
        field = Field(tag, _text(content, tag).replace("\x1f", " "))
        # No program writes marks for blanks here, so a # or ^ is data.
        return shape.Exact(field) if len(tag) == 3 and tag.isascii() and tag.isalnum() else field
    pairs = _pairs(content.get("subfields"), tag)
    subfields = [(code, _text(value, tag)) for code, value in pairs]
    ind1, ind2 = (_text(content.get(key), tag) for key in ("ind1", "ind2"))
    field = shape.data_field(tag, ind1, ind2, subfields)
    exact = Field(tag, _text(content.get(_EXACT), tag))
    # If the subfields have been edited since, the edit wins.
    return shape.Exact(exact) if len(tag) == 3 and shape.regular(exact) == field else field


def _pairs(value: object, tag: str | None) -> list[tuple[str, object]]:
    """The subfields of a field, or without a tag the fields of a record."""
    if not isinstance(value, list) or not all(isinstance(entry, dict) for entry in value):
        raise InputError(
            Message("the fields are not a list of objects")
            if tag is None
            else Message("the subfields of field {tag!a} are not a list of objects", tag=tag[:20])
        )
    return [pair for entry in value for pair in entry.items()]


def _text(value: object, tag: str | None) -> str:
    """A value in a field, or without a tag the leader."""
    if value is not None and not isinstance(value, str):
        raise InputError(
            Message("the leader has a value that is not text")
            if tag is None
            else Message("field {tag!a} has a value that is not text", tag=tag[:20])
        )
    return value or ""
