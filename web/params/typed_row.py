"""The operators that a patron typed into one row of the advanced form."""

import re

from qilue.indexer.text.fold import HAS_UNSPACED
from qilue.search.query.syntax import OPERATOR, Node, half_width, is_text, parse
from qilue.search.request import RequestError

# The row has its own field, so `Notes: a memoir` names none.
_FIELD_SIGN = re.compile(r"=|(?<![0-9]):|:(?![0-9])")
_EXACTING = re.compile('["“”]|\\*(?![^ )])')


def _is_title_in_capitals(text: str) -> bool:
    """DO NOT DISTURB is one. DNA OR RNA is not, and read so it would still find such a title."""
    if not text.isupper() or HAS_UNSPACED(text) or _EXACTING.search(text):
        return False
    has_run_of_words = any(len(each.split()) > 1 for each in re.split(r"\b(?:AND|OR|NOT)\b", text))
    return has_run_of_words or ("(" not in text and "OR" not in text.split())


def typed_tree(text: str, field: str | None) -> Node | None:
    """None if the text is to be taken as plain words. The leaves may lack the field."""
    text = half_width(text).strip()
    if not is_text(field):
        # A number keeps its own spaces, brackets and colons, which the parser knows by its field.
        if not (OPERATOR.search(text) or text.endswith("*")):
            return None
        text = f"{field}:({text})"
    elif _is_title_in_capitals(text):
        return None
    else:
        text = _FIELD_SIGN.sub(" ", text)
    try:
        tree, problem = parse(text)
    except RequestError:
        return None  # as words it may be within the limits; if not, the whole query is refused
    return None if problem else tree
