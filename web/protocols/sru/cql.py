"""CQL text to clauses.

Not cql-parser, which refuses the ideographic space and misreads a backslash before a quote.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from qilue.search.query.syntax import MAX_DEPTH, MAX_LENGTH
from qilue.web.protocols.sru.diagnostics import Code, DiagnosticError

_TOKEN = re.compile(
    r'"(?P<quoted>(?:[^"\\]|\\.)*)"|(?P<sign><=|>=|<>|==|[=<>()/])|(?P<word>[^\s()=<>"/]+)|\S', re.S
)
_COMPARISONS = ("=", "==", "<", ">", "<=", ">=", "<>")
_BOOLEANS = ("and", "or", "not", "prox")

# A prefix, or "" for the default, to the identifier that the query assigns it.
Prefixes: TypeAlias = dict[str, str]


@dataclass(frozen=True, slots=True)
class Clause:
    """`term` keeps its backslashes, since they tell a mask from a character."""

    index: str
    relation: str
    modifiers: tuple[str, ...]
    term: str
    prefixes: Prefixes


@dataclass(frozen=True, slots=True)
class Boolean:
    operator: str
    left: "Tree"
    right: "Tree"


@dataclass(frozen=True, slots=True)
class SortKey:
    index: str
    modifiers: tuple[str, ...]
    prefixes: Prefixes


Tree: TypeAlias = Clause | Boolean


def leaves(tree: Tree) -> Iterator[Clause]:
    if isinstance(tree, Clause):
        yield tree
    else:
        yield from leaves(tree.left)
        yield from leaves(tree.right)


def escaped(text: str) -> str:
    """As a term in which no character is a mask or an anchor."""
    return re.sub(r'[*?^"\\]', r"\\\g<0>", text)


class _Token(NamedTuple):
    kind: str  # quoted, word, end, a sign or a keyword
    text: str
    at: int


def _lex(text: str) -> list[_Token]:
    found = []
    for match in _TOKEN.finditer(text):
        if match.lastgroup is None:
            raise DiagnosticError(Code.INVALID_OR_UNSUPPORTED_USE_OF_QUOTES, match.start())
        kind, value = match.lastgroup, match[match.lastgroup]
        if kind == "sign" or (kind == "word" and value.lower() in (*_BOOLEANS, "sortby")):
            kind = value.lower()
        found.append(_Token(kind, value, match.start()))
    return [*found, _Token("end", "", len(text))]


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _lex(text)[::-1]

    def parse(self) -> tuple[Tree, list[SortKey]]:
        prefixes = self._prefixes({})
        tree = self._booleans(prefixes, 0)
        keys: list[SortKey] = []
        if self._take("sortby"):
            while not keys or not self._sees("end"):
                keys.append(SortKey(self._term(), self._modifiers(), prefixes))
        if not self._sees("end"):
            raise self._unexpected()
        return tree, keys

    def _sees(self, *kinds: str) -> bool:
        return self._tokens[-1].kind in kinds

    def _take(self, *kinds: str) -> _Token | None:
        return self._tokens.pop() if self._sees(*kinds) else None

    def _unexpected(self) -> DiagnosticError:
        kind, text, at = self._tokens[-1]
        if kind in ("(", ")"):
            return DiagnosticError(Code.INVALID_OR_UNSUPPORTED_USE_OF_PARENTHESES, at)
        what = "the query ends too soon" if kind == "end" else f"{text} is not expected at {at}"
        return DiagnosticError(Code.QUERY_SYNTAX_ERROR, what)

    def _term(self) -> str:
        if token := self._take("word", "quoted", "sortby", *_BOOLEANS):
            return token.text
        raise self._unexpected()

    def _prefixes(self, outer: Prefixes) -> Prefixes:
        prefixes = dict(outer)
        while self._take(">"):
            first = self._term()
            name, identifier = (first, self._term()) if self._take("=") else ("", first)
            prefixes[name.lower()] = identifier
        return prefixes

    def _modifiers(self) -> tuple[str, ...]:
        found = []
        while self._take("/"):
            name, sign = self._term(), self._take(*_COMPARISONS)
            found.append(name + sign.text + self._term() if sign else name)
        return tuple(found)

    def _booleans(self, prefixes: Prefixes, depth: int) -> Tree:
        # All operators bind alike, from the left.
        tree = self._clause(prefixes, depth)
        while operator := self._take(*_BOOLEANS):
            if operator.kind == "prox":
                raise DiagnosticError(Code.PROXIMITY_NOT_SUPPORTED)
            if modifiers := self._modifiers():
                raise DiagnosticError(Code.UNSUPPORTED_BOOLEAN_MODIFIER, modifiers[0])
            tree = Boolean(operator.kind, tree, self._clause(prefixes, depth))
        return tree

    def _clause(self, prefixes: Prefixes, depth: int) -> Tree:
        if bracket := self._take("("):
            if depth < MAX_DEPTH:
                inner = self._booleans(self._prefixes(prefixes), depth + 1)
                if self._take(")"):
                    return inner
                if not self._sees("end"):
                    raise self._unexpected()
            raise DiagnosticError(Code.INVALID_OR_UNSUPPORTED_USE_OF_PARENTHESES, bracket.at)
        first = self._term()
        if relation := self._take("word", "quoted", *_COMPARISONS):
            return Clause(first, relation.text, self._modifiers(), self._term(), prefixes)
        return Clause("cql.serverChoice", "=", (), first, {})


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise DiagnosticError(Code.TOO_MANY_CHARACTERS_IN_QUERY, MAX_LENGTH)


def parse(text: str) -> tuple[Tree, list[SortKey]]:
    check_length(text)
    return _Parser(text).parse()
