"""What every template can use."""

import re
from functools import cache
from typing import Any

from flask import Flask

from qilue.indexer.message import Message
from qilue.indexer.model.fields import BROWSE_INDEXES, FACETS, FIELDS, SORTS, Label, in_script
from qilue.indexer.model.labels import code_label
from qilue.indexer.text.fold import fold
from qilue.web.current import site
from qilue.web.i18n import messages
from qilue.web.i18n.language import LANGUAGES, language_url, page_language
from qilue.web.i18n.messages import label_text
from qilue.web.params.addresses import template_url
from qilue.web.params.place import RecordLinks
from qilue.web.params.search_state import SearchState
from qilue.web.render import hit_lines, record_rows
from qilue.web.render.byline import byline
from qilue.web.render.facet_rows import facet_rows, year_links
from qilue.web.render.notices import notes

# The selector offers the fields that patrons know; the query syntax reaches the rest.
BOX_FIELDS = (
    "title", "author", "subject", "series", "publisher", "isbn", "standard", "clc", "callnumber",
)  # fmt: skip
SCHEMES = {name: facet.label for name, facet in FACETS.items() if facet.kind == "tree"}
# No Pinyin syllable starts with I, U or V, but headings in Latin letters do.
INITIALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

_SUGGESTION_KINDS = {
    "title": FIELDS["title"].label,
    "name": Label("责任者", "Name"),
    "subject": FIELDS["subject"].label,
}
_HAN = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")


def install(app: Flask) -> None:
    app.jinja_env.globals.update(
        BOX_FIELDS=BOX_FIELDS,
        BROWSE_INDEXES=BROWSE_INDEXES,
        DESCRIPTION_ROWS=record_rows.DESCRIPTION,
        FACETS=FACETS,
        FACT_ROWS=record_rows.FACTS,
        FIELDS=FIELDS,
        INITIALS=INITIALS,
        LANGUAGES=LANGUAGES,
        SCHEMES=SCHEMES,
        SORTS=SORTS,
        blank=SearchState(),
        notes=notes,
        byline_of=byline,
        facet_rows=facet_rows,
        hit_lines=hit_lines,
        year_links=year_links,
        suggestion_kinds=suggestion_kinds,
        code_label=code_label,
        in_script=in_script,
        label_text=label_text,
        language_url=language_url,
        record_links=RecordLinks,
        script_tag=script_tag,
        url_for=template_url,
    )
    app.add_template_test(is_chinese, "chinese")
    app.add_template_filter(query_phrase, "phrase")
    app.add_template_filter(translated)
    app.context_processor(_per_request)


def suggestion_kinds(language: str) -> dict[str, str]:
    return {kind: label_text(label, language) for kind, label in _SUGGESTION_KINDS.items()}


def translated(message: Message) -> str:
    return messages.translated(message, page_language())


def is_chinese(text: str) -> bool:
    return _HAN.search(text) is not None


@cache
def _script(character: str) -> int:
    """1 for a character that only traditional text has, -1 for only simplified, else 0."""
    if not is_chinese(character):
        return 0
    simplified, traditional = (character.encode(each, "ignore") for each in ("gb2312", "cp950"))
    if simplified:
        return 0 if traditional else -1
    return int(fold(character) != character)


def script_tag(text: str) -> str:
    """The language tag of Chinese text. What both scripts write alike follows the page."""
    leaning = sum(map(_script, text))
    is_traditional = leaning > 0 if leaning else page_language() == "zh-Hant"
    return "zh-Hant" if is_traditional else "zh-Hans"


def query_phrase(text: str) -> str:
    """A heading as one phrase of the query syntax."""
    return '"' + re.sub('["“”＂]', " ", text).strip() + '"'


def _per_request() -> dict[str, Any]:
    language = page_language()
    return {"language": language, "site": site(), "library_name": site().name(language)}
