"""Query text to a syntax tree."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from qilue.indexer.errors import TranslatedError
from qilue.indexer.message import Message, of_error
from qilue.indexer.model.fields import FIELDS
from qilue.search.request import QueryLimitError

MAX_LENGTH = 500
MAX_DEPTH = 20
MAX_CLAUSES = 64
MAX_PREFIXES = 16
MAX_ONE_LETTER_PREFIXES = 2  # each expands to a large part of the index


@dataclass(frozen=True, slots=True)
class Words:
    """Each word must occur. A `field` of None is any field."""

    text: str
    field: str | None = None


@dataclass(frozen=True, slots=True)
class Quoted:
    text: str
    field: str | None = None


@dataclass(frozen=True, slots=True)
class Starts:
    """`text*`."""

    text: str
    field: str | None = None


@dataclass(frozen=True, slots=True)
class Years:
    low: int | None
    high: int | None


@dataclass(frozen=True, slots=True)
class AllOf:
    parts: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class AnyOf:
    parts: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Without:
    part: "Node"


Node: TypeAlias = Words | Quoted | Starts | Years | AllOf | AnyOf | Without


class Query(NamedTuple):
    """`problem` says why the text was not valid syntax, and so was taken as words."""

    tree: Node
    problem: Message | None = None


class _InvalidError(TranslatedError):
    pass


class _Token(NamedTuple):
    kind: str  # ( ) AND OR NOT field quoted word
    text: str


_NAMES = {
    alias.lower(): field.name
    for field in FIELDS.values()
    for alias in (field.name, field.label.zh, *field.aliases)
}
_FIELD = re.compile(f"({'|'.join(sorted(_NAMES, key=len, reverse=True))}) ?[:=] ?", re.I | re.A)
_QUOTED = re.compile(r'["“”]([^"“”]*)["“”]')
_WORD = re.compile(r'[^ ()"“”]+')
_ONE_LETTER = re.compile(r"(?<![A-Za-z])[A-Za-z]\W*$")
_UNSPACED_OPERATOR = re.compile("(?<=[\\u3400-\\u9fff])(AND|OR|NOT)(?=[\\u3400-\\u9fff])")
# Whatever may be read as an operator, for those who must keep a text from being one.
OPERATOR = re.compile(rf"\b(?:AND|OR|NOT)\b|{_UNSPACED_OPERATOR.pattern}")
_OPERATORS = ("AND", "OR", "NOT")
_HALF_WIDTH = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFF01, 0xFF5F)}
# A number keeps its own brackets and colons, and the spaces of GB/T 7714, A 14 or M58 v.2.
_NUMBER = re.compile(
    r"(?!(?:AND|OR|NOT)\b)(?:(?:[A-Za-z][A-Za-z/]*|(?i:db)\d+(?:/\w)?) (?=\d))?"
    r'(?:[^ ()"“”]|(?<=[^ (])\([^ ()]*\))+(?: (?i:v|pt|no)\.\d+)*'
)
# An ISBN or ISSN may be typed in groups, and a range of years with spaces.
_SPACED = {
    "isbn": re.compile(r"(?:97[89][ -]?)?(?:[0-9][ -]?){9}[0-9Xx](?![^ )])"),
    "issn": re.compile(r"[0-9]{4} [0-9]{3}[0-9Xx](?![^ )])"),
    "year": re.compile(r"[0-9]{4} (?:\.\.|[-—–~]) [0-9]{4}(?![^ )])"),
}
_YEARS = re.compile(r"([0-9]{1,4})?(?:\.\.|[-—–~]|。。)([0-9]{1,4})?|([0-9]{1,4})年?")


def is_text(field: str | None) -> bool:
    """Whether it holds words, not numbers. With no field named, all the text is searched."""
    return field is None or FIELDS[field].is_text


def _lex(text: str) -> list[_Token]:
    found: list[_Token] = []
    scopes: list[str | None] = [None]
    at = 0
    while at < len(text):
        named = found[-1].text if found and found[-1].kind == "field" else None
        field = named or scopes[-1]
        character = text[at]
        if character in " ()":
            if character != " ":
                found.append(_Token(character, character))
                scopes = [*scopes, field] if character == "(" else scopes[:-1] or [None]
            at += 1
            continue
        if match := _QUOTED.match(text, at):
            found.append(_Token("quoted", match[1]))
        elif not named and (match := _FIELD.match(text, at)):
            found.append(_Token("field", _NAMES[match[1].casefold()]))
        elif field in _SPACED and (match := _SPACED[field].match(text, at)):
            found.append(_Token("word", match[0].replace(" ", "")))
        elif not is_text(field) and (match := _NUMBER.match(text, at)):
            found.append(_Token("word", match[0]))
        elif match := _WORD.match(text, at):
            found.append(_Token(match[0] if match[0] in _OPERATORS else "word", match[0]))
        else:
            raise _InvalidError(Message("a quotation mark is not closed"))
        at = match.end()
    return found


def years(text: str) -> Years | None:
    found = _YEARS.fullmatch(text.strip())
    if not found:
        return None
    low, high = (int(end) if end else None for end in (found[1] or found[3], found[2] or found[3]))
    return Years(high, low) if low and high and low > high else Years(low, high)


def _leaf(token: _Token, field: str | None) -> Node:
    if field == "year":
        decade = re.fullmatch(r"([0-9]{0,3})\*", token.text)
        span = f"{decade[1]:0<4}..{decade[1]:9<4}" if decade else token.text
        if not (node := years(span)):
            raise _InvalidError(
                Message("{typed} is not a year or a range such as 1990..1999", typed=token.text)
            )
        return node
    if token.kind == "quoted":
        return Quoted(token.text, field)
    if token.text.endswith("*"):
        return Starts(token.text.rstrip("*"), field)
    return Words(token.text, field)


def any_of(parts: Sequence[Node]) -> Node:
    flat = [p for each in parts for p in (each.parts if isinstance(each, AnyOf) else [each])]
    return flat[0] if len(flat) == 1 else AnyOf(tuple(flat))


def all_of(parts: list[Node]) -> Node:
    """Neighbouring words of one field join up, so that they rank as a title or a name."""
    joined: list[Node] = []
    for part in (p for each in parts for p in (each.parts if isinstance(each, AllOf) else [each])):
        last = joined[-1] if joined else None
        if (
            isinstance(part, Words)
            and isinstance(last, Words)
            and last.field == part.field
            and is_text(part.field)
        ):
            joined[-1] = Words(f"{last.text} {part.text}", part.field)
        else:
            joined.append(part)
    return joined[0] if len(joined) == 1 else AllOf(tuple(joined))


def rewritten(node: Node, rewrite: Callable[[Words | Quoted], Node]) -> Node:
    """The tree with `rewrite` applied to its words and phrases."""
    match node:
        case AllOf(parts) | AnyOf(parts):
            return type(node)(tuple(rewritten(part, rewrite) for part in parts))
        case Without(part):
            return Without(rewritten(part, rewrite))
        case Words() | Quoted():
            return rewrite(node)
    return node


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self._tokens = tokens[::-1]

    def parse(self) -> Node:
        tree = self._any(None, 0)
        if self._tokens:
            raise _InvalidError(Message("a bracket is closed but not opened"))
        return tree

    def _take(self, kind: str) -> bool:
        return bool(self._tokens and self._tokens[-1].kind == kind and self._tokens.pop())

    def _any(self, field: str | None, depth: int) -> Node:
        parts = [self._all(field, depth)]
        while self._take("OR"):
            parts.append(self._all(field, depth))
        return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))

    def _all(self, field: str | None, depth: int) -> Node:
        parts = [self._one(field, depth)]
        while self._tokens and self._tokens[-1].kind not in ("OR", ")"):
            self._take("AND")
            parts.append(self._one(field, depth))
        return all_of(parts)

    def _one(self, field: str | None, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise QueryLimitError(
                Message("The query is nested more than {most} deep.", most=MAX_DEPTH).advising(
                    "Use fewer brackets and NOTs."
                )
            )
        if not self._tokens:
            raise _InvalidError(Message("it ends where a word should follow"))
        token = self._tokens.pop()
        if token.kind == "NOT":
            return Without(self._one(field, depth + 1))
        if token.kind == "field":
            return self._one(token.text, depth + 1)
        if token.kind == "(":
            inner = self._any(field, depth + 1)
            if not self._take(")"):
                raise _InvalidError(Message("a bracket is not closed"))
            return inner
        if token.kind in ("word", "quoted"):
            return _leaf(token, field)
        raise _InvalidError(Message("{operator} stands where a word should", operator=token.text))


def _check_size(tokens: list[_Token]) -> None:
    if sum(token.kind in ("word", "quoted") for token in tokens) > MAX_CLAUSES:
        raise QueryLimitError(
            Message("The query has more than {most} words and phrases.", most=MAX_CLAUSES).advising(
                "Shorten the query, or split it into several."
            )
        )
    prefixes = [token.text for token in tokens if token.kind == "word" and token.text.endswith("*")]
    if len(prefixes) > MAX_PREFIXES:
        raise QueryLimitError(
            Message("The query has more than {most} prefixes.", most=MAX_PREFIXES).advising(
                "Use fewer words that end in *."
            )
        )
    if sum(bool(_ONE_LETTER.search(text)) for text in prefixes) > MAX_ONE_LETTER_PREFIXES:
        raise QueryLimitError(
            Message(
                "The query has more than {most} prefixes of a single letter.",
                most=MAX_ONE_LETTER_PREFIXES,
            ).advising("Type more letters before each *.")
        )


def half_width(text: str) -> str:
    return text.translate(_HALF_WIDTH)


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise QueryLimitError(
            Message("The query is longer than {most} characters.", most=MAX_LENGTH).advising(
                "Shorten the query, or split it into several."
            )
        )


def parse(text: str) -> Query:
    check_length(text)
    text = " ".join(_UNSPACED_OPERATOR.sub(r" \1 ", half_width(text)).split())
    if not text:
        return Query(AllOf(()))
    try:
        tokens = _lex(text)
        _check_size(tokens)
        tree = _Parser(tokens).parse()
    except _InvalidError as error:
        words = [word for word in text.split() if word not in _OPERATORS]
        return Query(Words(" ".join(words) or text), of_error(error))
    # Brackets that only group words are part of a title or a call number.
    plain = all(token.kind in ("word", "(", ")") for token in tokens)
    return Query(Words(text) if plain and isinstance(tree, Words) else tree)
