"""Addresses for pages with hundreds of links, where `url_for` would take most of the time."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any
from urllib.parse import quote_plus

from flask import Flask, current_app, has_request_context, request, url_for

from qilue.web.current import once_a_request

_PATHS = "qilue.paths"
_MOST_ROOTS = 8  # a proxy's header names the root, so there may be any number
_MOST_PATHS = 512
# The values that name a part of the site, and never a record or a search.
_FIXED = frozenset(("filename", "index", "kind", "name", "scheme"))


def install(app: Flask) -> None:
    app.extensions[_PATHS] = lru_cache(_MOST_ROOTS)(lambda root: {})


@once_a_request
def _paths() -> dict[object, str]:
    known: dict[object, str] = current_app.extensions[_PATHS](request.script_root)
    return known


def path_of(endpoint: str, **values: str) -> str:
    """As `url_for`, worked out once for each place where the site is mounted."""
    if not has_request_context():
        return url_for(endpoint, **values)  # type: ignore[arg-type]
    known, key = _paths(), (endpoint, *values.items())
    path = known.get(key)
    if path is None:
        if len(known) >= _MOST_PATHS:
            known.clear()
        path = known[key] = url_for(endpoint, **values)  # type: ignore[arg-type]
    return path


def template_url(endpoint: str, **values: Any) -> str:
    """The `url_for` of templates. The logo's address follows a file that a library may change."""
    is_fixed = endpoint != "logo" and endpoint[:1] != "."
    for name, value in values.items():
        is_fixed = is_fixed and name in _FIXED and type(value) is str
    return path_of(endpoint, **values) if is_fixed else url_for(endpoint, **values)


@lru_cache(maxsize=512)
def quoted(text: str) -> str:
    return quote_plus(text, safe="!$'()*,/:;?@")  # what url_for leaves alone


def query_string(fields: Iterable[tuple[str, str]]) -> str:
    """With its question mark, or empty."""
    query = "&".join([f"{quoted(name)}={quoted(value)}" for name, value in fields])
    return f"?{query}" if query else ""
