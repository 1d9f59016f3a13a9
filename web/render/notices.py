"""A search's notices in the reader's language, alike on pages, in the frame and in the widget."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from flask_babel import gettext

from qilue.search.results import Notice

# These say that the search was not for every typed word. Their `q` leads to the one that is.
LOOSENINGS = ("understood", "left_out", "partial", "short_name")
# These lead to another search, and are worded as its link.
OFFERS = ("about", "subject", "class")
_SLOT = re.compile(r"\{(first|rest|all|words)\}")


@dataclass(frozen=True, slots=True)
class Worded:
    """`is_english`: the code has no wording, so `text` is the notice's own message."""

    notice: Notice
    text: str
    is_english: bool = False


@dataclass(frozen=True, slots=True)
class Notes:
    remarks: tuple[Worded, ...]
    offers: tuple[Worded, ...]
    is_loosened: bool


def wordings() -> dict[str, str]:
    """A slot takes the first term, the rest, all of them as a list, or all as running words."""
    return {
        "syntax": gettext(
            "The query is not valid search syntax, so it was searched as plain words."
        ),
        "truncated": gettext("There are too many narrower terms; only the nearest are included."),
        "preferred": gettext(
            "“%(typed)s” is not a preferred term. The results include “%(preferred)s”.",
            typed="{first}",
            preferred="{rest}",
        ),
        "understood": gettext("Searched for “%(words)s”.", words="{words}"),
        "left_out": gettext("Ignored “%(terms)s”, which none of these records has.", terms="{all}"),
        "partial": gettext(
            "Few or no records have every word, so some results lack “%(terms)s”.", terms="{all}"
        ),
        "short_name": gettext(
            "“%(short)s” was also read as “%(long)s”.", short="{first}", long="{rest}"
        ),
        "absent": gettext("No record in the catalogue has “%(filter)s”.", filter="{first}"),
        "about": gettext("Books about %(name)s", name="{first}"),
        "subject": gettext("Subject: %(label)s", label="{first}"),
        "class": gettext("Class: %(notation)s %(label)s", notation="{rest}", label="{first}"),
    }


def separator() -> str:
    """Between two terms of a quoted list."""
    return str(gettext("”, “"))


def _worded(notice: Notice, wording: str | None) -> Worded:
    if wording is None:
        return Worded(notice, notice.message, is_english=True)
    terms, listed = notice.terms, separator().join
    slots = {
        "first": listed(terms[:1]),
        "rest": listed(terms[1:]),
        "all": listed(terms),
        "words": " ".join(terms),
    }
    # In one pass, since a term may itself look like a slot.
    return Worded(notice, _SLOT.sub(lambda slot: slots[slot[1]], wording))


def is_loosened(notices: Iterable[Notice]) -> bool:
    return any(notice.code in LOOSENINGS for notice in notices)


def notes(notices: tuple[Notice, ...]) -> Notes:
    known = wordings() if notices else {}
    worded = [_worded(notice, known.get(notice.code)) for notice in notices]
    return Notes(
        tuple(each for each in worded if each.notice.code not in OFFERS),
        tuple(each for each in worded if each.notice.code in OFFERS),
        is_loosened(notices),
    )
