"""A term and its attributes to the CQL clause that means the same."""

import re

from qilue.indexer.text.fold import HAS_UNSPACED, tokens
from qilue.search.query.syntax import is_text
from qilue.web.protocols.sru.cql import Clause, escaped
from qilue.web.protocols.z3950 import attributes as bib1
from qilue.web.protocols.z3950.attributes import Attributes
from qilue.web.protocols.z3950.diagnostics import Code, DiagnosticError


def _years(asked: Attributes, term: str) -> tuple[str, str]:
    relation = bib1.RELATIONS[asked.relation]
    if asked.truncation == bib1.RIGHT and relation == "=" and re.fullmatch("[0-9]{1,3}", term):
        return "within", f"{term:0<4} {term:9<4}"
    return relation, escaped(term)


def _whole_heading(asked: Attributes, term: str) -> tuple[str, str]:
    if not asked.index.facet:
        raise DiagnosticError(Code.COMPLETENESS, asked.completeness)
    if asked.truncation != bib1.WHOLE_WORDS:
        raise DiagnosticError(Code.ATTRIBUTE_COMBINATION, "a complete field cannot be truncated")
    return "==", escaped(term)


def _text(asked: Attributes, term: str) -> tuple[str, str]:
    if asked.completeness != bib1.INCOMPLETE:
        return _whole_heading(asked, term)
    if asked.position != bib1.ANYWHERE:
        raise DiagnosticError(Code.POSITION, asked.position)
    # A title is pasted with its ISBD punctuation, which as a word would match nothing.
    words = [escaped(word) for word in term.split(" ") if tokens(word)] or [escaped(term)]
    units = tokens(term) or [""]
    # Characters match anywhere in a heading, so they are truncated on both sides already.
    if asked.truncation in (bib1.LEFT, bib1.BOTH) and not HAS_UNSPACED(units[0]):
        raise DiagnosticError(Code.TRUNCATION, asked.truncation)
    is_open = asked.truncation in (bib1.RIGHT, bib1.BOTH)
    if is_open and asked.structure == bib1.WORD_LIST:
        return "=", " ".join(word if HAS_UNSPACED(word[-1]) else f"{word}*" for word in words)
    if is_open and units[-1] and not HAS_UNSPACED(units[-1]):
        if asked.structure == bib1.PHRASE and len(words) > 1:
            cause = "a phrase of several words cannot be truncated"
            raise DiagnosticError(Code.ATTRIBUTE_COMBINATION, cause)
        return "=", f"{' '.join(words)}*"
    return "adj" if asked.structure == bib1.PHRASE else "=", " ".join(words)


def _number(asked: Attributes, term: str) -> tuple[str, str]:
    """A number or code is always matched from its start, whatever the position and structure."""
    if asked.truncation == bib1.RIGHT:
        return "=", f"{escaped(term)}*"
    return "=" if asked.completeness == bib1.INCOMPLETE else "==", escaped(term)


def clause(asked: Attributes, term: str) -> Clause:
    fields = asked.index.fields
    if not term:
        raise DiagnosticError(Code.MALFORMED_TERM, "the term is empty")
    if fields != ("year",) and bib1.RELATIONS[asked.relation] != "=":
        raise DiagnosticError(Code.RELATION, asked.relation)
    if any(map(is_text, fields)):
        relation, written = _text(asked, term)
    elif asked.truncation in (bib1.LEFT, bib1.BOTH):
        raise DiagnosticError(Code.TRUNCATION, asked.truncation)
    else:
        relation, written = (_years if fields == ("year",) else _number)(asked, term)
    return Clause(asked.index_name, relation, (), written, {})
