"""JSON Schema from Python's types."""

from dataclasses import fields, is_dataclass
from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints, is_typeddict

from qilue.indexer.message import Message
from qilue.web.render.json import Json

_SIMPLE = {str: "string", Message: "string", int: "integer", bool: "boolean", NoneType: "null"}


def ref(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def shape(kind: Any) -> Json:
    """A schema stands for itself, `[x]` for a list of x, and a dataclass for a reference."""
    if isinstance(kind, dict):
        return kind
    if isinstance(kind, list):
        return {"type": "array", "items": shape(kind[0])}
    if isinstance(kind, type) and is_dataclass(kind):
        return ref(kind.__name__)
    if is_typeddict(kind):
        return keys(get_type_hints(kind))
    origin, parts = get_origin(kind), get_args(kind)
    if origin is tuple:
        return shape([parts[0]])
    if origin is Literal:
        return one_of(*parts)
    if origin is UnionType:
        return {"anyOf": [shape(part) for part in parts]}
    return {"type": _SIMPLE[kind]}


def one_of(*values: str) -> Json:
    return {"type": "string", "enum": list(values)}


def noted(kind: Any, description: str) -> Json:
    return shape(kind) | {"description": description}


def keys(always: Json, sometimes: Json | None = None) -> Json:
    properties = {name: shape(kind) for name, kind in (always | (sometimes or {})).items()}
    return {"type": "object", "properties": properties, "required": list(always)}


def typed(source: Any, names: str = "", /, **notes: str) -> Json:
    """A dataclass's fields, or those named, with their types and any notes."""
    hints = get_type_hints(source)
    chosen = [*names.split(), *notes] if names else [field.name for field in fields(source)]
    return {x: noted(hints[x], notes[x]) if x in notes else hints[x] for x in chosen}
