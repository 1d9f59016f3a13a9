"""YAZ's prefix queries to CQL's tree. zoomsh sends them unless it is told to use CQL."""

import re

from qilue.search.query.syntax import MAX_CLAUSES
from qilue.web.protocols.sru import cql
from qilue.web.protocols.sru.diagnostics import Code, DiagnosticError
from qilue.web.protocols.sru.uses import ANY, USES

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*)"|\{([^}]*)\}|(\S+)', re.S)
_USES = {str(number): index for number, index in USES.items()}
_RELATIONS = {"1": "<", "2": "<=", "3": "=", "4": ">=", "5": ">", "6": "<>", "102": "="}
# By type: relation, position, structure, truncation and completeness.
_UNDERSTOOD = {
    "2": tuple(_RELATIONS),
    "3": ("3",),
    "4": ("1", "2", "4", "6"),
    "5": ("1", "100"),
    "6": ("1", "3"),
}
_REFUSED = {"@prox": Code.PROXIMITY_NOT_SUPPORTED, "@set": Code.RESULT_SETS_NOT_SUPPORTED}


def _clause(attributes: dict[str, str], term: str) -> cql.Clause:
    use = attributes.get("1", str(ANY))
    if use.isdigit() and use not in _USES:
        raise DiagnosticError(Code.UNSUPPORTED_INDEX, use)
    for kind, value in attributes.items():
        if kind != "1" and value not in _UNDERSTOOD.get(kind, ()):
            raise DiagnosticError(Code.QUERY_FEATURE_UNSUPPORTED, f"@attr {kind}={value}")
    relation = _RELATIONS[attributes.get("2", "3")]
    is_open = attributes.get("5") == "1"
    if relation == "=" and attributes.get("6") == "3":
        relation = "=="
    elif relation == "=" and attributes.get("4") == "1" and (" " in term or not is_open):
        relation = "adj"
    return cql.Clause(_USES.get(use, use), relation, (), cql.escaped(term) + "*" * is_open, {})


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = list(_TOKEN.finditer(text))[::-1]
        self._operators = 0

    def parse(self) -> cql.Tree:
        tree = self._node({})
        if self._tokens:
            cause = f"{self._tokens[-1][0]} is not expected at {self._tokens[-1].start()}"
            raise DiagnosticError(Code.QUERY_SYNTAX_ERROR, cause)
        return tree

    def _take(self) -> re.Match[str]:
        if not self._tokens:
            raise DiagnosticError(Code.QUERY_SYNTAX_ERROR, "the query ends too soon")
        return self._tokens.pop()

    def _attribute(self, operator: str) -> dict[str, str]:
        word = self._take()[0]
        if operator == "@attrset" or "=" not in word:
            if word.lower() not in ("bib-1", "bib1", "1.2.840.10003.3.1"):
                raise DiagnosticError(Code.UNSUPPORTED_CONTEXT_SET, word)
            if operator == "@attrset":
                return {}
            word = self._take()[0]
        kind, _, value = word.partition("=")
        return {kind: value}

    def _node(self, attributes: dict[str, str]) -> cql.Tree:
        """Attributes before an operator hold for both of its operands."""
        while (token := self._take())[0] in ("@attr", "@attrset"):
            attributes = attributes | self._attribute(token[0])
        if token[0] in ("@and", "@or", "@not"):
            self._operators += 1
            if self._operators >= MAX_CLAUSES:
                raise DiagnosticError(Code.TOO_MANY_BOOLEAN_OPERATORS_IN_QUERY, MAX_CLAUSES - 1)
            return cql.Boolean(token[0][1:], self._node(attributes), self._node(attributes))
        if token[0].startswith("@"):
            raise DiagnosticError(_REFUSED.get(token[0], Code.QUERY_FEATURE_UNSUPPORTED), token[0])
        return _clause(attributes, re.sub(r"\\(.)", r"\1", token[token.lastindex or 0]))


def parse(text: str) -> cql.Tree:
    cql.check_length(text)
    return _Parser(text).parse()
