"""Paths on the command line. Windows leaves it to the program to expand them.

click would expand every argument there, and so turn the query `cat*` into `catalog`.
"""

import glob
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click


def _as_a_shell_would(text: str) -> str:
    if sys.platform != "win32":
        return text
    return os.path.expandvars(os.path.expanduser(text))  # noqa: PTH111


def matches(text: str) -> list[str]:
    """What a pattern names, in order; nothing for a name that exists as it stands.

    Scheduled imports have no shell on any system. Brackets are first taken to be part of a name.
    """
    if os.path.lexists(text):
        return []
    patterns = (text.replace("[", "[[]"), text)
    found = (glob.glob(each, recursive=True) for each in patterns)  # noqa: PTH207
    return sorted(next(filter(None, found), []))


def expanded(texts: Iterable[str]) -> list[str]:
    """A pattern that matches nothing is kept, so that the error can name it."""
    return [path for each in texts for path in matches(each) or [each]]


class LocalPath(click.Path):
    """One file or folder."""

    def __init__(self, **checks: Any) -> None:
        super().__init__(path_type=Path, **checks)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if isinstance(value, str):
            value = _as_a_shell_would(value)
            # No name on Windows has these marks, so no other file is ever taken for a new one.
            if sys.platform == "win32" and {"*", "?"} & set(value):
                value = found[0] if len(found := matches(value)) == 1 else value
        return super().convert(value, param, ctx)


class Files(click.Argument):
    """Any number of files to read. With `keep_patterns`, they are to be read another day."""

    def __init__(self, declarations: list[str], keep_patterns: bool = False, **more: Any) -> None:
        kind = click.Path(allow_dash=True, readable=False, path_type=Path)
        super().__init__(declarations, nargs=-1, type=kind, **more)
        self._keep_patterns = keep_patterns

    def type_cast_value(self, ctx: click.Context, value: Any) -> Any:
        if isinstance(value, tuple | list):
            value = [_as_a_shell_would(str(each)) for each in value]
            if not self._keep_patterns:
                value = expanded(value)
        return super().type_cast_value(ctx, value)
