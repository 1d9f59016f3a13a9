"""A Record as compact JSON, which is read ten times as fast as its MARC is mapped.

Attributes go by their position, and those at their default are left out.
"""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass
from datetime import date
from enum import Enum
from functools import cache
from operator import attrgetter
from types import UnionType
from typing import Any, get_args, get_origin

import orjson

from qilue.indexer.model.record import Record

_Reading = Callable[[Any], Any]


def _reading(kind: Any) -> _Reading | None:
    """What makes a value of this type from its JSON. None where JSON gives it as it is."""
    if get_origin(kind) in (tuple, UnionType):
        inner = _reading(get_args(kind)[0])
        if get_origin(kind) is tuple:
            return (lambda values: tuple(map(inner, values))) if inner else tuple
        return (lambda value: None if value is None else inner(value)) if inner else None
    if isinstance(kind, type) and is_dataclass(kind):
        return _part_reading(kind)
    if kind is date:
        return date.fromisoformat
    return kind if issubclass(kind, Enum) else None


def _part_reading(kind: Any) -> _Reading:
    changed = [(at, read) for at, each in enumerate(fields(kind)) if (read := _reading(each.type))]

    def part(values: list[Any]) -> Any:
        for at, read in changed:
            values[at] = read(values[at])
        return kind(*values)

    return part


_KEYS = {each.name: (str(at), each.default) for at, each in enumerate(fields(Record))}
_ATTRIBUTES = {_KEYS[each.name][0]: (each.name, _reading(each.type)) for each in fields(Record)}


@cache
def _getter(kind: type) -> Callable[[object], Any]:
    names = [each.name for each in fields(kind)]
    get = attrgetter(*names)
    return get if len(names) > 1 else lambda part: (get(part),)


def _values(part: Any) -> Any:
    kind: type = type(part)
    return _getter(kind)(part)


def pack(record: Record) -> bytes:
    stated = {}
    for name, value in record.__dict__.items():
        key, default = _KEYS[name]
        if value != default:
            stated[key] = value
    return orjson.dumps(stated, _values, orjson.OPT_PASSTHROUGH_DATACLASS)


def unpack(packed: bytes) -> Record:
    values = {}
    for key, value in orjson.loads(packed).items():
        name, read = _ATTRIBUTES[key]
        values[name] = read(value) if read else value
    return Record.of(values)


def layout(kind: Any = Record) -> Iterator[str]:
    """Every attribute in its place. What was packed with another layout cannot be read."""
    for each in fields(kind) if is_dataclass(kind) else ():
        yield each.name
        yield from layout(each.type)
    for inner in get_args(kind):
        yield from layout(inner)
