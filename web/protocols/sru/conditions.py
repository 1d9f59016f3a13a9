"""A CQL query to the condition that a reader takes, within the limits of any other search."""

from qilue.search.query import syntax
from qilue.search.query.conditions import Condition, check_prefixes, joined
from qilue.search.request import RequestError
from qilue.web.protocols.sru import clauses, cql
from qilue.web.protocols.sru.diagnostics import Code, DiagnosticError


def _condition(tree: cql.Tree) -> Condition:
    if isinstance(tree, cql.Clause):
        return clauses.translate(tree)
    return joined(tree.operator, _condition(tree.left), _condition(tree.right))


def _nesting(tree: cql.Tree, within_or: bool | None = None) -> int:
    """Each change between `or` and the other operators nests, with or without brackets."""
    if isinstance(tree, cql.Clause):
        return 0
    is_or = tree.operator == "or"
    return (within_or == (not is_or)) + max(_nesting(tree.left, is_or), _nesting(tree.right, is_or))


def build(tree: cql.Tree) -> Condition:
    words = sum(
        1 if each.relation.lower().endswith(("adj", "==", "exact")) else len(each.term.split())
        for each in cql.leaves(tree)
    )
    if words > syntax.MAX_CLAUSES:
        raise DiagnosticError(Code.TOO_MANY_BOOLEAN_OPERATORS_IN_QUERY, syntax.MAX_CLAUSES - 1)
    if _nesting(tree) > syntax.MAX_DEPTH:
        cause = f"operators nested more than {syntax.MAX_DEPTH} deep"
        raise DiagnosticError(Code.QUERY_FEATURE_UNSUPPORTED, cause)
    condition = _condition(tree)
    try:
        check_prefixes(condition)
    except RequestError as error:
        raise DiagnosticError(Code.TOO_MANY_MASKING_CHARACTERS_IN_TERM, error) from None
    return condition
