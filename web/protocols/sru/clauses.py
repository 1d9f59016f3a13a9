"""One CQL clause to leaves of the syntax tree. A term is never read as query syntax."""

import re

from qilue.indexer.model.fields import FACETS
from qilue.indexer.text.fold import HAS_UNSPACED
from qilue.search.query import syntax
from qilue.search.query.filters import Filter
from qilue.search.query.syntax import (
    AllOf,
    AnyOf,
    Node,
    Quoted,
    Starts,
    Without,
    Words,
    Years,
    any_of,
)
from qilue.web.protocols.sru import indexes
from qilue.web.protocols.sru.cql import Clause
from qilue.web.protocols.sru.diagnostics import Code, DiagnosticError

MATCHING = ("=", "==", "adj", "all", "any")
ORDERING = ("<", "<=", ">", ">=", "<>", "within")
# Apart from `unmasked`, these ask for what every search does.
MODIFIERS = ("masked", "unmasked", "relevant", "ignoreCase", "ignoreAccents", "word")
_FROM_CQL_1_1 = {"exact": "==", "scr": "="}
_SPECIAL = re.compile(r"\\(.?)|[*?^]", re.S)
# Stands for an unescaped *, and cannot be in a term, whose white space is made plain first.
_MASK = "\n"
_URN = re.compile(r"^urn:is[bs]n:", re.I)
_ANCHORS = re.compile(r"(?<![^ ])\^(?=[^ ^])|(?<=[^ ^\\])\^(?![^ ])")
_ANCHORED_ISBN = re.compile(r"\^[0-9][0-9-]{8,15}[0-9Xx]\^?")
# Clients send titles unescaped, so at the end of a word a question mark is punctuation.
_WORD_GOES_ON = re.compile(r"\?*+[\w*]")


def relation(clause: Clause) -> str:
    name = clause.relation.lower().removeprefix("cql.")
    name = _FROM_CQL_1_1.get(name, name)
    if name not in (*MATCHING, *ORDERING):
        raise DiagnosticError(Code.UNSUPPORTED_RELATION, clause.relation)
    for modifier in clause.modifiers:
        if modifier.lower().removeprefix("cql.") not in map(str.lower, MODIFIERS):
            raise DiagnosticError(Code.UNSUPPORTED_RELATION_MODIFIER, modifier)
    return name


def literal(term: str) -> str:
    return re.sub(r'\\([*?^"\\])', r"\1", term)


def _special(match: re.Match[str]) -> str:
    if match[0] == "*":
        return _MASK
    if match[0] == "?":
        before = match.string[: match.start()]
        if any(map(str.isalnum, before)) and not _WORD_GOES_ON.match(match.string, match.end()):
            return "?"
        raise DiagnosticError(Code.MASKING_CHARACTER_NOT_SUPPORTED, "?")
    if match[0] == "^":
        raise DiagnosticError(Code.ANCHORING_CHARACTER_NOT_SUPPORTED, "^")
    if not match[1] or match[1] not in '*?^"\\':
        raise DiagnosticError(Code.NON_SPECIAL_CHARACTER_ESCAPED_IN_TERM, match[1])
    return match[1]


def _term(clause: Clause, is_text: bool) -> str:
    text = " ".join(clause.term.split())
    if not text:
        raise DiagnosticError(Code.EMPTY_TERM_UNSUPPORTED)
    if any(modifier.lower().endswith("unmasked") for modifier in clause.modifiers):
        return literal(text)
    if not is_text or _ANCHORED_ISBN.fullmatch(text):
        text = _ANCHORS.sub("", text)  # a number is matched from its start, anchored or not
    return _SPECIAL.sub(_special, text)


def _leaf(word: str, field: str | None, is_text: bool) -> Node:
    text = word.rstrip(_MASK)
    if is_text and HAS_UNSPACED(text.lstrip(_MASK)[:1]):
        text = text.lstrip(_MASK)  # characters match anywhere in a heading already
    if _MASK in text:
        raise DiagnosticError(Code.MASKING_CHARACTER_IN_UNSUPPORTED_POSITION, "*")
    return Starts(text, field) if word.endswith(_MASK) else Words(text, field)


def _in_field(term: str, how: str, field: str | None) -> Node:
    is_text = syntax.is_text(field)
    if is_text and how == "adj":
        if _MASK in term:
            raise DiagnosticError(Code.COMBINATION_OF_ADJACENCY_AND_MASKING_NOT_SUPPORTED)
        return Quoted(term, field)
    # A number keeps its spaces, as in GB/T 7714.
    words = term.split(" ") if is_text or how in ("all", "any") else [term]
    words = [word for word in words if word.strip("?")] or words  # as French spaces it
    leaves = [_leaf(word if is_text else _URN.sub("", word), field, is_text) for word in words]
    return any_of(leaves) if how == "any" else syntax.all_of(leaves)


def _years(term: str, how: str) -> Node:
    words = term.split(" ")
    fits = how in ("all", "any") or len(words) == (2 if how == "within" else 1)
    if not fits or not all(re.fullmatch("[0-9]{1,4}", word) for word in words):
        shown = term.replace(_MASK, "*")
        raise DiagnosticError(Code.TERM_IN_INVALID_FORMAT_FOR_INDEX_OR_RELATION, shown)
    years = [int(word) for word in words]
    year, each = years[0], list[Node](Years(year, year) for year in years)
    nothing = Without(AllOf(()))
    earlier = Years(None, year - 1) if year > 0 else nothing
    later = Years(year + 1, None) if year < 9999 else nothing
    return {
        "<": earlier,
        "<=": Years(None, year),
        ">": later,
        ">=": Years(year, None),
        "<>": AnyOf((earlier, later)),
        "within": Years(min(years), max(years)),
        "any": any_of(each),
    }.get(how, syntax.all_of(each))


def translate(clause: Clause) -> Node | Filter:
    """A whole heading or a code is a filter, as in the API."""
    index = indexes.find(clause.index, clause.prefixes)
    if index is indexes.ALL_RECORDS:
        return AllOf(())
    is_text = any(map(syntax.is_text, index.fields))
    how, term = relation(clause), _term(clause, is_text)
    if index.fields == ("year",):
        return _years(term, how)
    if index.facet and (how == "==" or (how == "=" and not index.fields)):
        if _MASK in term:
            raise DiagnosticError(Code.MASKING_CHARACTER_NOT_SUPPORTED, "*")
        facet = FACETS[index.facet]
        return Filter(facet, term.lower() if facet.kind == "code" else term)
    if how in ORDERING or not index.fields or (how == "==" and is_text):
        both = f"{clause.index} {clause.relation}"
        raise DiagnosticError(Code.UNSUPPORTED_COMBINATION_OF_RELATION_AND_INDEX, both)
    if how == "all" and len(index.fields) > 1:
        words = term.split(" ")
        return AllOf(tuple(any_of([_in_field(w, how, f) for f in index.fields]) for w in words))
    return any_of([_in_field(term, how, field) for field in index.fields])
