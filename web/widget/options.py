"""What a portal may ask of the widget, the form and the frame, as URL parameters."""

import re
from dataclasses import dataclass
from typing import Self

from werkzeug.datastructures import MultiDict

from qilue.indexer.message import Message
from qilue.search.request import MAX_PER_PAGE, RequestError, unknown
from qilue.web.i18n.language import LANGUAGES
from qilue.web.params.search_state import whole_number
from qilue.web.render.template_globals import SCHEMES

# The facets that have an attribute of their own; `filter` reaches the rest.
SCOPES = ("library", "format", "clc", "ccs", "ics")


def colour_of(args: MultiDict[str, str]) -> str:
    """As #rrggbb, or "". The # may be left out, since in a URL it has to be escaped."""
    text = args.get("colour", "").strip()
    if text and not re.fullmatch(r"#?(?:[0-9a-fA-F]{3}){1,2}", text):
        raise RequestError(Message("colour must be like #1b4d78, not {text!r}", text=text))
    digits = text.removeprefix("#").lower()
    return digits and "#" + ("".join(each * 2 for each in digits) if len(digits) == 3 else digits)


@dataclass(frozen=True, slots=True)
class Options:
    """`results` is how many hits to show in place; with 0 a search opens the OPAC."""

    scopes: tuple[tuple[str, str], ...] = ()
    other_filters: tuple[str, ...] = ()
    language: str = ""
    colour: str = ""
    results: int = 0
    tree: str = ""

    @classmethod
    def from_args(cls, args: MultiDict[str, str], language: str) -> Self:
        if language and language not in LANGUAGES:
            raise RequestError(unknown("language", language, LANGUAGES))
        tree = args.get("tree", "")
        if tree and tree not in SCHEMES:
            raise RequestError(unknown("tree", tree, SCHEMES))
        results = whole_number(args, "results", 0)
        if not 0 <= results <= MAX_PER_PAGE:
            raise RequestError(
                Message(
                    "results must be from 0 to {most}, not {count}",
                    most=MAX_PER_PAGE,
                    count=results,
                )
            )
        scopes = tuple((name, text) for name in SCOPES if (text := args.get(name, "").strip()))
        others = (part.strip() for text in args.getlist("filter") for part in text.split("|"))
        return cls(scopes, tuple(filter(None, others)), language, colour_of(args), results, tree)

    @property
    def filters(self) -> tuple[str, ...]:
        named = (f"{name}:{value}" for name, value in self.scopes)
        return tuple(dict.fromkeys((*named, *self.other_filters)))

    @property
    def attributes(self) -> dict[str, str]:
        """The element's attributes, which are also the frame's parameters."""
        rest = {
            "filter": "|".join(self.other_filters),
            "lang": self.language,
            "colour": self.colour,
            "results": str(self.results or ""),
            "tree": self.tree,
        }
        return dict(self.scopes) | {name: value for name, value in rest.items() if value}
