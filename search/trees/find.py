"""Find a class by notation, caption or Pinyin, or by the words of its records."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from weakref import WeakKeyDictionary

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EngineQuery, Plan, all_of
from qilue.indexer.message import Message
from qilue.indexer.schemes import Scheme
from qilue.indexer.text.fold import fold
from qilue.search.query.syntax import AnyOf, Node, Words
from qilue.search.request import RequestError
from qilue.search.trees import caption_patterns
from qilue.search.trees.census import busiest, census
from qilue.search.trees.labels import crumb
from qilue.search.trees.nodes import Findings, Found
from qilue.search.trees.walk import path_to, scheme_named, within

LIMIT = 50
MAX_LENGTH = 60
_NOTATION, _WHOLE, _PART, _SCATTERED, _MENTIONED = range(5)
_MOST_MENTIONED = 12
_STRAY = 20  # a class with so many times fewer mentions than the first has them by chance


@dataclass(frozen=True, slots=True)
class _Captions:
    """Each folded caption with its classes: many share one, such as 其他."""

    classes: dict[str, list[str]]
    sounds: dict[str, str]


_KEPT: WeakKeyDictionary[Scheme, _Captions] = WeakKeyDictionary()


def _captions(scheme: Scheme, nodes: Iterable[str]) -> dict[str, list[str]]:
    classes: dict[str, list[str]] = {}
    for node in nodes:
        for caption in set(scheme.label(node) or ()):
            # Interned, a caption that folds to itself is the table's own string.
            classes.setdefault(sys.intern(fold(caption)), []).append(node)
    return classes


def _listed(scheme: Scheme) -> _Captions:
    if scheme not in _KEPT:
        classes = _captions(scheme, scheme.nodes())
        _KEPT[scheme] = _Captions(classes, caption_patterns.by_sound(classes))
    return _KEPT[scheme]


def _by_caption(captions: _Captions, text: str) -> Iterator[tuple[str, int]]:
    patterns = [caption_patterns.pattern(word, captions.sounds) for word in fold(text).split()]
    if not any(patterns):
        return
    matching: Iterable[str] = captions.classes
    for each in patterns:
        matching = filter(re.compile(each).search, matching)
    together = re.compile(r"\W*".join(patterns))
    for caption in matching:
        rank = _PART if together.search(caption) else _SCATTERED
        rank = _WHOLE if together.fullmatch(caption) else rank
        yield from ((node, rank) for node in captions.classes[caption])


def _by_notation(scheme: Scheme, nodes: Iterable[str], text: str) -> Iterator[tuple[str, int]]:
    parts = scheme.normalise(text)
    if len(parts) == 1:
        yield from ((node, _PART) for node in nodes if node.startswith(parts[0]))
    # Past its letters a CLC number may end in any name, and so would a word such as "I2shi".
    if (path := path_to(scheme, text)) and (scheme.path(text) or re.search("[0-9]", text)):
        yield path[-1], _NOTATION
        if not scheme.path(text):
            yield path[-2], _WHOLE


def _by_records(snapshot: Snapshot, name: str, words: Plan) -> dict[str, int]:
    found = census(snapshot, name, words)
    nodes = busiest(snapshot.mapper.schemes[name], found)[:_MOST_MENTIONED]
    counts = found.counts
    return {node: counts[node] for node in nodes if counts[node] * _STRAY > counts[nodes[0]]}


def find(
    snapshot: Snapshot,
    name: str,
    text: str,
    match: Plan,
    language: str,
    plan_of: Callable[[Node], Plan],
) -> Findings:
    """Exact notations first, then classes that hold records, by caption and then by their records.

    `match` limits the records that are counted or read.
    """
    scheme = scheme_named(snapshot, name)
    if not 0 < len(text.strip()) <= MAX_LENGTH:
        raise RequestError(
            Message("find must have from 1 to {most} characters.", most=MAX_LENGTH).advising(
                "Give --find a class number, or a word of a class's name."
            )
        )
    counts, listed = census(snapshot, name, match).counts, set(scheme.nodes())
    # Classes made by rule, such as I565, are in no table: those in use are found too.
    by_rule = census(snapshot, name).counts.keys() - listed
    extra = _captions(scheme, by_rule)
    ranks: dict[str, int] = {}
    for node, rank in chain(
        _by_notation(scheme, listed | by_rule, text),
        _by_caption(_listed(scheme), text),
        _by_caption(_Captions(extra, caption_patterns.by_sound(extra)), text),
    ):
        ranks[node] = min(rank, ranks.get(node, rank))
    mentions: dict[str, int] = {}
    if _NOTATION not in ranks.values():
        words = plan_of(AnyOf((Words(text, "title"), Words(text, "subject"))))
        mentions = _by_records(snapshot, name, all_of([match, words]))
        ranks = dict.fromkeys(mentions, _MENTIONED) | ranks

    def order(node: str) -> tuple[object, ...]:
        held, rank = counts.get(node, 0), ranks[node]
        return rank > _NOTATION, not held, rank, -mentions.get(node, 0), -held, len(node), node

    def found(node: str) -> Found:
        *above, own = (
            crumb(snapshot, name, each, language) for each in path_to(scheme, node) or ()
        )
        count = counts.get(node, 0)
        if not scheme.path(node):
            count = snapshot.engine.ask(
                EngineQuery(all_of([match, within(snapshot, name, node)]))
            ).total
        return Found(node, own.label, own.derived, count, tuple(above), mentions.get(node, 0))

    return Findings(name, len(ranks), tuple(map(found, sorted(ranks, key=order)[:LIMIT])))
