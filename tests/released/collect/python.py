"""The Python API."""

import inspect
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import get_args, get_type_hints

import qilue
from tests.released.promises import REQUIRES


def collect(library):
    with qilue.Catalogue(library.folder) as catalogue:
        yield from (("Catalogue", name) for name in vars(catalogue) if not name.startswith("_"))
    exported = {name: getattr(qilue, name) for name in qilue.__all__}
    for name, value in exported.items():
        yield "qilue", name
        if not isinstance(value, type):
            yield from signature(f"{name}()", value) if callable(value) else ()
            continue
        for base in value.__mro__[1:-1]:
            if base in exported.values() or base.__module__ == "builtins":
                yield name, f"is a {base.__name__}"
        if issubclass(value, Enum):  # its signature is Python's, and differs between versions
            yield from ((name, f"{each.name}={each.value}") for each in value)
        elif inspect.isfunction(value.__init__) or issubclass(value, tuple):
            # A reply may gain attributes anywhere, so only their names are promised.
            yield from signature(f"{name}()", value, by_position=not is_dataclass(value))
        yield from _members(name, value, set(exported.values()))


def signature(subject, function, by_position=True):
    yield subject, "callable"
    parameters = [x for x in inspect.signature(function).parameters.values() if x.name != "self"]
    for number, each in enumerate(parameters, 1):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield subject, "*" if each.kind == each.VAR_POSITIONAL else "**"
            continue
        if by_position and each.kind != each.KEYWORD_ONLY:
            yield subject, f"{number}. {each.name}"
        if each.kind != each.POSITIONAL_ONLY:
            yield subject, each.name
        if each.default is each.empty:
            yield subject, REQUIRES + each.name
        else:
            yield subject, f"{each.name}={each.default!r}"


def _members(path, kind, described):
    """A class that is not exported goes by the path that reaches it, since its name is private."""
    names = [each.name for each in fields(kind)] if is_dataclass(kind) else []
    if issubclass(kind, tuple):
        names = kind._fields
        yield from ((path, f"{number}. {name}") for number, name in enumerate(names, 1))
    hints = {name: hint for name, hint in get_type_hints(kind).items() if name in names}
    for name, member in inspect.getmembers(kind):
        if name.startswith("_") and name not in ("__enter__", "__exit__"):
            continue
        if isinstance(member, property):
            hints[name] = get_type_hints(member.fget).get("return")
        elif inspect.isfunction(member) or inspect.ismethod(member):
            yield from signature(f"{path}.{name}()", member)
    for name, hint in hints.items():
        yield path, name
        # An exported class is listed here too, in case the release knew it only by this path.
        for reached in filter(is_dataclass, _classes(hint) & described):
            yield from ((f"{path}.{name}", each.name) for each in fields(reached))
        for reached in _classes(hint) - described:
            yield from _members(f"{path}.{name}", reached, described | {reached})


def _classes(hint):
    if is_dataclass(hint) or hasattr(hint, "_fields"):
        return {hint}
    return {kind for part in get_args(hint) for kind in _classes(part)}
