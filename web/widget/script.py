"""Joins the widget's sources, styles and messages into the one script that a portal loads."""

import json
from pathlib import Path

from flask_babel import force_locale, gettext, ngettext

from qilue.indexer.model.labels import code_label
from qilue.indexer.model.standards import ENDED
from qilue.web.i18n.language import LANGUAGES
from qilue.web.render.notices import LOOSENINGS, OFFERS, separator, wordings
from qilue.web.render.template_globals import suggestion_kinds
from qilue.web.site.settings import Site
from qilue.web.widget.options import SCOPES

_SOURCES = Path(__file__).parents[1] / "static" / "widget"
_PARTS = ("options", "opac", "box", "notices", "states", "results", "tree", "element")


def stylesheet() -> str:
    return (_SOURCES / "widget.css").read_text(encoding="utf-8")


def words(language: str) -> dict[str, str | dict[str, str]]:
    """In `records`, `asOf` and `ownAge`, # stands for the number or the time."""
    with force_locale(LANGUAGES[language].locale):
        return {
            "tag": LANGUAGES[language].tag,
            "catalogue": gettext("Library catalogue"),
            "terms": gettext("Search terms"),
            "placeholder": gettext("Words or Pinyin"),
            "search": gettext("Search"),
            "suggestions": gettext("Suggestions"),
            "kinds": suggestion_kinds(language),
            "record": ngettext("%(count)s record", "%(count)s records", 1, count=1),
            "records": ngettext("%(count)s record", "%(count)s records", 2, count="#"),
            "nothing": gettext("Nothing found"),
            "meant": gettext("Did you mean:"),
            "notices": wordings(),
            "separator": separator(),
            "exact": gettext("Search exactly as typed"),
            "also": gettext("See also:"),
            "untitled": gettext("[Untitled]"),
            "previous": gettext("Previous"),
            "next": gettext("Next"),
            "classes": gettext("Browse by class"),
            "itself": gettext("At this class itself"),
            "open": gettext("Open in the catalogue"),
            "refused": gettext("This request cannot be answered"),
            "unreachable": gettext("The results cannot be shown here."),
            "asOf": gettext("Availability as of %(time)s", time="#"),
            "ownAge": gettext("(as of %(time)s)", time="#"),
            "justNow": gettext("just now"),
            "ended": {status: code_label("status", status, language) for status in ENDED},
        }


def script(site: Site) -> str:
    settings = {
        "language": site.language,
        "colour": site.colour,
        "scopes": SCOPES,
        "loosenings": LOOSENINGS,
        "offers": OFFERS,
        "words": {language: words(language) for language in LANGUAGES},
        "css": stylesheet(),
    }
    code = "\n".join((_SOURCES / f"{part}.js").read_text(encoding="utf-8") for part in _PARTS)
    # One function, so that no name reaches the host page.
    return f'((SITE) => {{\n"use strict";\n{code}}})({json.dumps(settings)});\n'
