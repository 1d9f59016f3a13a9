"""The site settings of the application that is answering, and the request's one reader."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import wraps
from typing import TypeVar

from flask import Flask, Request, current_app, g, request

from qilue.search.availability.current import Current
from qilue.search.finder import Finder
from qilue.search.reader import Reader
from qilue.web.site.settings import Site

_SITE = "qilue.site"
_FINDER = "qilue.finder"
_LIVE = "qilue.live"
_Answer = TypeVar("_Answer")

# The request itself: each use of Flask's proxy costs a microsecond.
this_request: Callable[[], Request] = request._get_current_object  # type: ignore[attr-defined]


def install(app: Flask, finder: Finder, site: Site, live: Current | None = None) -> None:
    app.extensions[_LIVE] = live
    app.extensions[_SITE] = site
    app.extensions[_FINDER] = finder
    # Not with the application's context, which a host may keep over several requests.
    app.teardown_request(_close_reader)


def once_a_request(work: Callable[[], _Answer]) -> Callable[[], _Answer]:
    key = f"{work.__module__}.{work.__qualname__}"

    @wraps(work)
    def remembered() -> _Answer:
        known: dict[str, _Answer] = this_request().__dict__
        if key not in known:
            known[key] = work()
        return known[key]

    return remembered


def finder() -> Finder:
    found: Finder = current_app.extensions[_FINDER]
    return found


def reader() -> Reader:
    """Opened when first needed. It is closed before a body is sent, so stream nothing from it."""
    if "qilue_reader" not in g:
        g.qilue_closing = ExitStack()
        g.qilue_reader = g.qilue_closing.enter_context(finder().open())
    found: Reader = g.qilue_reader
    return found


def _close_reader(_: BaseException | None) -> None:
    if g.pop("qilue_reader", None):
        g.pop("qilue_closing").close()


def live() -> Current | None:
    found: Current | None = current_app.extensions[_LIVE]
    return found


def site() -> Site:
    found: Site = current_app.extensions[_SITE]
    return found
