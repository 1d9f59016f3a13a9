"""A syntax tree to query text, and a patron's text to leaves that hold no syntax."""

import re

from qilue.search.query.syntax import (
    OPERATOR,
    AllOf,
    AnyOf,
    Node,
    Quoted,
    Starts,
    Without,
    Words,
    Years,
    half_width,
    is_text,
)

_QUOTES = re.compile('["“”]')
# A colon between digits names no field, and belongs to a number such as ISO 9001:2015.
_SIGNS = re.compile(r"[()*=]|(?<![0-9]):|:(?![0-9])")


def phrase_text(text: str) -> str:
    """The text as the parser would read it from between quotation marks."""
    return " ".join(_QUOTES.sub(" ", half_width(text)).split())


def plain_words(text: str) -> list[str]:
    """Words that the parser takes as words. Matching ignores the case and signs that are lost."""
    words = _SIGNS.sub(" ", phrase_text(text)).split()
    return [OPERATOR.sub(lambda found: found[0].lower(), word) for word in words]


def year_span(years: Years) -> str:
    low, high = ("" if end is None else str(end) for end in (years.low, years.high))
    return low if low and low == high else f"{low}..{high}"


def write(node: Node) -> str:
    match node:
        case AllOf(parts):
            return " AND ".join(filter(None, map(_operand, parts)))
        case AnyOf(parts):
            return " OR ".join(filter(None, map(_operand, parts)))
        case Without(part):
            return f"NOT {_operand(part)}"
        case Years():
            return f"year:{year_span(node)}"
    name = f"{node.field}:" if node.field else ""
    if isinstance(node, Quoted):
        return f'{name}"{phrase_text(node.text)}"'
    if not is_text(node.field):
        return f"{name}{node.text}{'*' if isinstance(node, Starts) else ''}"
    text = " ".join(plain_words(node.text))
    if isinstance(node, Starts):
        return f"{name}{text}*"
    return f"{name}({text})" if name and " " in text else name + (text or '""')


def _operand(node: Node) -> str:
    text = write(node)
    loose = isinstance(node, Words) and node.field is None and " " in text
    return f"({text})" if text and (loose or isinstance(node, AllOf | AnyOf)) else text
