"""A syntax tree to a plan: what matches, and what ranks higher."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.engines.plan import (
    EVERYTHING,
    NOTHING,
    Boost,
    Not,
    Or,
    Plan,
    Range,
    all_of,
    any_of,
)
from qilue.indexer.engines.schema import YEAR
from qilue.indexer.model.fields import FIELDS, TEXT_FIELDS
from qilue.indexer.text.fold import HAS_UNSPACED, fold, tokens
from qilue.search.query import matching, numbers, ranking
from qilue.search.query.matching import Fields
from qilue.search.query.statistics import Statistics
from qilue.search.query.syntax import (
    AllOf,
    AnyOf,
    Node,
    Quoted,
    Starts,
    Without,
    Words,
    Years,
    is_text,
)

# Spaces separate words, except the one in GB/T 7714 or ISBN 978….
_CHUNK = re.compile(r"(?:(?:[A-Za-z]\w*/[A-Za-z/]+|[A-Z]{2,5}|(?i:gb|iso|is[bs]n)) (?=\d))?\S+")
_STANDARD = re.compile(r"(?:[a-z]+\d*/[a-z/]+|gb|iso) ?\d[\d.]*([-—:]\d+)*")
# A number pasted with its title and no space between: GB 50016-2014《建筑设计防火规范》.
_BESIDE_TITLE = re.compile(
    r"(?<![A-Za-z\d])(?:(?:[A-Z]{1,4}\d*/[A-Z]{1,6}|(?i:gb/?t?|iso)) ?\d+(?:\.\d+)*(?:[-—–:]\d+)*"
    r"|[A-Z]{2,4} ?\d[\d.]*[-—–]\d{4}|97[89](?:-?\d){10})(?![A-Za-z\d])"
)
_EXACT = re.compile(
    r"(?i:is[bs]n)?[ :]?\d[\d-]{6,}[\dXx]|[A-Za-z]{0,4}\d{5,}|[A-Z]{1,2}\d+[./-]\d\S*"
    r"|(?:[A-Za-z]+\d*/[A-Za-z]+ ?\d|[A-Z]{2,4} ?\d[\d.]*[-—–:]\d)[\d.:—–-]*"
)


def _chunks(text: str) -> list[str]:
    if HAS_UNSPACED(text):
        text = _BESIDE_TITLE.sub(r" \g<0> ", text)
    return _CHUNK.findall(text)


def exact_numbers(text: str) -> list[str]:
    """The ISBNs, standard numbers, barcodes and call numbers in a text, which no hit may lack."""
    return [
        chunk
        for chunk in _chunks(text)
        if _STANDARD.fullmatch(fold(chunk)) or _EXACT.fullmatch(chunk)
    ]


def years_plan(years: Years) -> Plan:
    return Range(YEAR, years.low or 0, 9999 if years.high is None else years.high)


def _fields(name: str | None) -> Fields:
    return TEXT_FIELDS if name is None else (FIELDS[name],)


def _is_blank(node: Node) -> bool:
    """Stray punctuation, which must not empty the results."""
    return isinstance(node, Words | Quoted) and node.field is None and not tokens(node.text)


def wanted(node: Node, positive: bool = True) -> Iterator[Words | Quoted | Starts]:
    """The leaves that a hit may be there for."""
    match node:
        case AllOf(parts) | AnyOf(parts):
            for part in parts:
                yield from wanted(part, positive)
        case Without(part):
            yield from wanted(part, not positive)
        case Words() | Quoted() | Starts() if positive:
            yield node


def has_words(node: Node) -> bool:
    """Whether it has text to rank by, and so is sure to have boosts."""
    texts = (leaf.text for leaf in wanted(node) if is_text(leaf.field))
    return any(map(matching.pieces, texts))


@dataclass
class Planner:
    mapper: Mapper
    statistics: Statistics
    _numbers: dict[str, list[Boost]] = field(default_factory=dict)

    def match(self, node: Node) -> Plan:
        match node:
            case AllOf(parts):
                return all_of(map(self.match, [p for p in parts if not _is_blank(p)] or parts))
            case AnyOf(parts):
                return any_of(map(self.match, parts))
            case Without(part):
                return Not(self.match(part))
            case Years():
                return years_plan(node)
        if node.field and not is_text(node.field):
            open_ended = isinstance(node, Starts)
            return numbers.field_plan(self.mapper, node.field, node.text, open_ended=open_ended)
        fields = _fields(node.field)
        if isinstance(node, Starts):
            return self._starts(node, fields)
        number = self._number(node.text, node.field)
        if isinstance(node, Quoted):
            return any_of([matching.phrase_plan(node.text, fields), number])
        chunks = [chunk for chunk in _chunks(node.text) if matching.pieces(chunk)]
        each = [self._chunk(chunk, node.field) for chunk in chunks]
        return any_of([matching.words_plan(node.text, each, fields), number])

    def boosts(self, node: Node) -> tuple[Boost, ...]:
        found: list[Boost] = []
        leaves = [leaf for leaf in wanted(node) if is_text(leaf.field)]
        for leaf in leaves:
            rank = ranking.prefix_boosts if isinstance(leaf, Starts) else ranking.boosts
            found += rank(leaf.text, _fields(leaf.field), self.statistics)
            if leaf.field is None:
                for text in dict.fromkeys([leaf.text, *_chunks(leaf.text)]):
                    found += self._bare(text)
        for leaf in wanted(node):
            if leaf.field == "standard":
                found += numbers.editions(self.match(leaf))
        if len(leaves) > 1 and isinstance(node, AllOf):  # a pasted title with quotes in it
            found += ranking.boosts(
                " ".join(leaf.text for leaf in leaves), (FIELDS["title"],), self.statistics
            )
        return tuple(boost for boost in found if type(boost.plan) is not Or or boost.plan.parts)

    def _starts(self, node: Starts, fields: Fields) -> Plan:
        if not node.text:
            return EVERYTHING
        return any_of(
            [matching.prefix_plan(node.text, fields), self._number(node.text, node.field)]
        )

    def _chunk(self, text: str, name: str | None) -> Plan:
        fields = _fields(name)
        if cited := _STANDARD.fullmatch(fold(text)):
            # Notes cite other standards, and without a year GB/T 1 would find a cited GB/T 1.1.
            citing = fields if cited[1] or name else matching.headings(fields)
            words = matching.literal(tokens(text), citing)
        else:
            words = all_of(matching.piece_plan(piece, fields) for piece in matching.pieces(text))
        return any_of([words, self._number(text, name)])

    def _number(self, text: str, name: str | None) -> Plan:
        return NOTHING if name else any_of(boost.plan for boost in self._bare(text))

    def _bare(self, text: str) -> list[Boost]:
        if text not in self._numbers:
            self._numbers[text] = list(numbers.bare(self.mapper, text))
        return self._numbers[text]
