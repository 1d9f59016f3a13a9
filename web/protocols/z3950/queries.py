"""A type-1 query to a condition, by way of CQL's tree, so that it has SRU's meaning and limits."""

from collections.abc import Callable
from typing import NamedTuple

from qilue.search.query.conditions import Condition
from qilue.search.query.syntax import MAX_CLAUSES, MAX_LENGTH
from qilue.web.protocols.sru import conditions, cql
from qilue.web.protocols.sru import diagnostics as sru
from qilue.web.protocols.z3950.attributes import check_set, read_attributes, read_term
from qilue.web.protocols.z3950.clauses import clause
from qilue.web.protocols.z3950.codec import Choice
from qilue.web.protocols.z3950.diagnostics import Code, DiagnosticError

# Room for the most terms that a query may have, if they are ISBNs.
MAX_CHARACTERS = 4 * MAX_LENGTH
_FROM_SRU = {
    sru.Code.TOO_MANY_BOOLEAN_OPERATORS_IN_QUERY: Code.TOO_MANY_WORDS,
    sru.Code.QUERY_FEATURE_UNSUPPORTED: Code.TOO_MANY_OPERATORS,
    sru.Code.TOO_MANY_MASKING_CHARACTERS_IN_TERM: Code.TOO_MANY_TRUNCATED_WORDS,
    sru.Code.MASKING_CHARACTER_NOT_SUPPORTED: Code.TRUNCATION,
    sru.Code.TERM_IN_INVALID_FORMAT_FOR_INDEX_OR_RELATION: Code.ILLEGAL_TERM_FOR_ATTRIBUTE,
}


class Query(NamedTuple):
    tree: cql.Tree
    condition: Condition


def _tree(node: Choice, charset: str, named: Callable[[bytes], cql.Tree]) -> cql.Tree:
    match node:
        case "operation", {"operator": ("proximity", _)}:
            raise DiagnosticError(Code.OPERATOR, "proximity")
        case "operation", {"left": left, "right": right, "operator": (operator, _)}:
            return cql.Boolean(operator, _tree(left, charset, named), _tree(right, charset, named))
        case "operand", ("term", {"attributes": attributes, "term": term}):
            return clause(read_attributes(attributes, charset), read_term(term, charset))
        case "operand", ("set", name):
            return named(name)
    raise DiagnosticError(Code.RESTRICTED_SET)


def _check_size(tree: cql.Tree) -> None:
    """Stops at the limit, since a few operands that are sets may stand for many terms."""
    characters = 0
    for count, leaf in enumerate(cql.leaves(tree), 1):
        characters += len(leaf.term)
        if count > MAX_CLAUSES:
            raise DiagnosticError(Code.TOO_MANY_OPERATORS, MAX_CLAUSES - 1)
        if characters > MAX_CHARACTERS:
            raise DiagnosticError(Code.TOO_MANY_CHARACTERS, MAX_CHARACTERS)


def read_query(query: Choice, charset: str, named: Callable[[bytes], cql.Tree]) -> Query:
    """`named` gives the query that made a result set."""
    kind, rpn = query
    if kind not in ("type-1", "type-101"):
        raise DiagnosticError(Code.QUERY_TYPE, kind.removeprefix("type-"))
    check_set(rpn["attributeSet"])
    tree = _tree(rpn["root"], charset, named)
    _check_size(tree)
    try:
        return Query(tree, conditions.build(tree))
    except sru.DiagnosticError as error:
        code = _FROM_SRU.get(error.code, Code.UNSUPPORTED_SEARCH)
        details = MAX_CLAUSES if code == Code.TOO_MANY_WORDS else error.details
        raise DiagnosticError(code, details) from None
