"""Cross-references for browsing, and queries widened by them. Nothing here touches the index."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import TypeAlias

from qilue.indexer.store import authorities
from qilue.indexer.store.authorities import INVERSES, Found, Relation
from qilue.indexer.store.headings import Place, place
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.joiner import TERM_JOINER
from qilue.search.query.syntax import AllOf, AnyOf, Node, Quoted, Without, Words, rewritten

MAX_NARROWER = 300
# Numbers are searched as subject text, where a shorter one would match a year or a word.
_SHORTEST_NUMBER = 5
# A name may be a subject too, so its references hold in both fields.
_KINDS = {"subject": ("subject", "author"), "author": ("author",)}

_Term: TypeAlias = tuple[str, str]  # key, kind
_Lookup: TypeAlias = tuple[str, str | None]  # text as typed, field


@dataclass(frozen=True, slots=True)
class Reference:
    relation: Relation
    heading: str


@dataclass(frozen=True, slots=True)
class Expansion:
    """`used` pairs typed terms with preferred ones. `truncated`: narrower terms were left out."""

    tree: Node
    used: tuple[tuple[str, str], ...] = ()
    widenable: bool = False
    truncated: bool = False


def _key(text: str) -> str:
    return heading_key(text.replace("--", TERM_JOINER))


def references(db: sqlite3.Connection, kind: str, heading: str) -> tuple[Reference, ...]:
    """In a thesaurus's order (用, 代, 属, 分, 参), and in filing order within each."""
    order = list(INVERSES)
    found = {
        (order.index(link.relation), place(kind, link.other_key)): link
        for link in authorities.links_from(db, [_key(heading)])
        if link.kind in _KINDS.get(kind, ())
    }
    return tuple(Reference(found[at].relation, found[at].other) for at in sorted(found))


def see_references(
    db: sqlite3.Connection, kind: str, low: Place, high: Place | None, limit: int
) -> list[tuple[Place, str, str]]:
    """Non-preferred headings that file in [low, high), once for each preferred heading."""
    return authorities.non_preferred(db, kind, low, high, limit)


def resolve(db: sqlite3.Connection, ids: Sequence[str]) -> list[tuple[str, str, str]]:
    """The id, kind and heading of each `$3` or `$0` number that a loaded record has."""
    return [(id, *found) for id in dict.fromkeys(ids) if (found := authorities.by_number(db, id))]


def _leaves(node: Node, positive: bool = True) -> Iterator[tuple[Words | Quoted, bool]]:
    match node:
        case AllOf(parts) | AnyOf(parts):
            for part in parts:
                yield from _leaves(part, positive)
        case Without(part):
            yield from _leaves(part, not positive)
        case Words() | Quoted() if node.field is None or node.field in _KINDS:
            yield node, positive


def _words(leaf: Words | Quoted) -> list[str]:
    """A phrase is one term: replacing a word of it would no longer be that phrase."""
    return leaf.text.split() if isinstance(leaf, Words) else [leaf.text]


@dataclass
class _Thesaurus:
    """The part of the authority file that one query touches."""

    db: sqlite3.Connection
    links: dict[str, list[Found]] = field(default_factory=dict)
    room: int = MAX_NARROWER
    truncated: bool = False

    def load(self, keys: set[str]) -> None:
        if missing := keys - self.links.keys():
            self.links.update({key: [] for key in missing})
            for link in authorities.links_from(self.db, missing):
                self.links[link.key].append(link)

    def follow(self, terms: Sequence[_Term], relation: Relation) -> dict[_Term, str]:
        self.load({key for key, _ in terms})
        return {
            (link.other_key, kind): link.other
            for key, kind in terms
            for link in self.links[key]
            if (link.kind, link.relation) == (kind, relation)
        }

    def descendants(self, terms: list[_Term]) -> dict[_Term, str]:
        """Level by level, so that the limit drops the most distant."""
        found: dict[_Term, str] = {}
        level = terms
        while level:
            below = self.follow(level, "narrower")
            new = [term for term in below if term not in found and term not in terms]
            level = new[: self.room]
            self.room -= len(level)
            self.truncated |= len(level) < len(new)
            found.update({term: below[term] for term in level})
        return found


def _terms(text: str, name: str | None) -> list[_Term]:
    return [(_key(text), kind) for kind in _KINDS[name or "subject"]]


def _alternatives(
    name: str | None, terms: dict[_Term, str], numbers: dict[_Term, list[str]]
) -> list[Node]:
    found: list[Node] = []
    for term, heading in terms.items():
        if heading:
            found += [Quoted(heading, f) for f in ([name] if name else [term[1], "subject"])]
        if name != "author":
            found += [Quoted(number, "subject") for number in numbers.get(term, ())]
    return list(dict.fromkeys(found))


def _with_added(tree: Node, added: dict[_Lookup, list[Node]]) -> Node:
    def rewrite(leaf: Words | Quoted) -> Node:
        whole = added.get((leaf.text, leaf.field)) or _word_by_word(leaf, added)
        return AnyOf((leaf, *whole)) if whole else leaf

    return rewritten(tree, rewrite)


def _word_by_word(leaf: Words | Quoted, added: dict[_Lookup, list[Node]]) -> list[Node]:
    name, words = leaf.field, _words(leaf)
    known = {word: more for word in words if (more := added.get((word, name)))}
    parts: list[Node] = []
    for is_known, run in groupby(words, known.__contains__):
        if is_known:
            parts += [AnyOf((Words(word, name), *known[word])) for word in run]
        else:
            parts.append(Words(" ".join(run), name))
    return [AllOf(tuple(parts))] if known else []


def expand(db: sqlite3.Connection, tree: Node, narrower: bool) -> Expansion:
    """The query with preferred terms, authority numbers and narrower terms as alternatives."""
    leaves = list(_leaves(tree))
    if not leaves or not authorities.is_loaded(db):
        return Expansion(tree)
    thesaurus = _Thesaurus(db)
    thesaurus.load({_key(text) for leaf, _ in leaves for text in (leaf.text, *_words(leaf))})
    wanted: dict[_Lookup, bool] = defaultdict(bool)
    for leaf, positive in leaves:
        kinds = _KINDS[leaf.field or "subject"]
        is_a_term = any(link.kind in kinds for link in thesaurus.links[_key(leaf.text)])
        for text in [leaf.text] if is_a_term else [leaf.text, *_words(leaf)]:
            wanted[text, leaf.field] |= positive
    thesaurus.load(
        {x.other_key for links in thesaurus.links.values() for x in links if x.relation == "use"}
    )

    used: list[tuple[str, str]] = []
    widenable = False
    reached: dict[_Lookup, dict[_Term, str]] = {}
    for (text, name), positive in wanted.items():
        typed = _terms(text, name)
        preferred = thesaurus.follow(typed, "use")
        used += [(text, heading) for heading in preferred.values()]
        subjects = [term for term in (*typed, *preferred) if term[1] == "subject"]
        widenable |= positive and bool(thesaurus.follow(subjects, "narrower"))
        below = thesaurus.descendants(subjects) if narrower else {}
        # The typed term needs no heading, since it is searched already, but it may have a number.
        reached[text, name] = dict.fromkeys(typed, "") | preferred | below

    numbers: dict[_Term, list[str]] = defaultdict(list)
    keys = {key for terms in reached.values() for key, _ in terms}
    for key, kind, number in authorities.numbers_of(db, keys):
        bare = number.rpartition(")")[2].strip()
        if len(bare) >= _SHORTEST_NUMBER:
            numbers[key, kind] += [bare, bare.replace(" ", "")]
    added = {at: _alternatives(at[1], terms, numbers) for at, terms in reached.items()}
    pairs = tuple(dict.fromkeys(used))
    return Expansion(_with_added(tree, added), pairs, widenable, thesaurus.truncated)
