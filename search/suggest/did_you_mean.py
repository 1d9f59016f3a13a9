"""Help with a search that went wrong: what may have been meant, and what emptied it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from qilue.indexer.model.fields import FIELDS
from qilue.indexer.text.fold import ALL_UNSPACED, tokens
from qilue.search.query import matching, syntax
from qilue.search.query.interpret import Interpreter
from qilue.search.query.planner import wanted
from qilue.search.query.syntax import OPERATOR, AllOf, Node, Quoted, Starts, Words, is_text
from qilue.search.query.unparse import write
from qilue.search.request import RequestError, SearchRequest
from qilue.search.results import Culprit, Hit
from qilue.search.suggest.correction import corrections

_SUGGESTIONS = 3
_TRIED = 6
_FEW = 100
_SYNTAX = re.compile(rf'["“”*]|{OPERATOR.pattern}')


def _total(interpreter: Interpreter, q: str, filters: tuple[str, ...], narrower: bool) -> int:
    try:
        request = SearchRequest(q, filters, narrower=narrower)
        return 0 if syntax.parse(q).problem else interpreter.total(request)
    except RequestError:  # the changed query is past a limit
        return 0


def _looks_mistyped(tree: Node, hits: Sequence[Hit]) -> bool:
    """A run of characters whose best hits have its words only scattered."""
    if not (isinstance(tree, Words) and (run := "".join(tokens(tree.text))) and ALL_UNSPACED(run)):
        return False
    for hit in hits[:3]:
        values = (value for field in FIELDS.values() for value in field.values(hit.record))
        title = "".join(tokens(hit.record.title))
        with_name = (
            title and title in run and any(n.text[:2] in tree.text for n in hit.record.names)
        )
        if with_name or any(run in "".join(tokens(value)) for value in values):
            return False
    return " " not in tree.text


def _alone(leaf: Words | Quoted | Starts, word: str) -> str:
    return f"{leaf.field}:({word})" if leaf.field else word


def _corrected(interpreter: Interpreter, request: SearchRequest, tree: Node) -> Iterator[str]:
    snapshot, q = interpreter.snapshot, request.q
    leaves = [leaf for leaf in wanted(tree) if is_text(leaf.field)]
    for leaf in leaves[:_TRIED]:
        words = leaf.text.split()
        lost = [
            w
            for w in words[:_TRIED]
            if len(words) > 1 and not _total(interpreter, _alone(leaf, w), (), request.narrower)
        ]
        options = {text: corrections(snapshot, text, leaf.field) for text in (leaf.text, *lost)}
        wholes = options.pop(leaf.text)
        for text in wholes:
            text = " ".join(_SYNTAX.sub(" ", text).split())
            if leaf == tree and leaf.field is None and isinstance(leaf, Words):
                yield text
            else:
                is_one_word = isinstance(leaf, Quoted) or re.fullmatch(r"\w+", text)
                yield q.replace(leaf.text, text if is_one_word else f'"{text}"', 1)
        for choice in range(_SUGGESTIONS if any(options.values()) else 0):
            changed = q
            for word, found in options.items():
                if found:
                    better = found[min(choice, len(found) - 1)]
                    changed = changed.replace(word, _SYNTAX.sub(" ", better), 1)
            yield changed


def suggestions(
    interpreter: Interpreter,
    request: SearchRequest,
    tree: Node,
    found: int,
    hits: Sequence[Hit],
) -> tuple[str, ...]:
    """Whole queries, each of which has results under the same filters."""
    at_the_top = request.page == 1 and request.sort == "relevance"
    if found and not (found < _FEW and at_the_top and _looks_mistyped(tree, hits)):
        return ()
    tried = dict.fromkeys(islice(_corrected(interpreter, request, tree), _TRIED))
    useful = (
        q
        for q in tried
        if q != request.q and _total(interpreter, q, request.filters, request.narrower)
    )
    return tuple(islice(useful, _SUGGESTIONS))


def _without_each_part(tree: Node) -> Iterator[tuple[str, Node]]:
    """Each word or clause that all hits must have, and the tree that is left without it."""
    parts: list[Node] = []
    for part in tree.parts if isinstance(tree, AllOf) else (tree,):
        if isinstance(part, Words) and is_text(part.field):
            words = part.text.split()
            if len(words) == 1 and ALL_UNSPACED(part.text):
                words = [piece.text for piece in matching.pieces(part.text)]
            parts += [Words(word, part.field) for word in words]
        else:
            parts.append(part)
    for at, part in enumerate(parts if len(parts) <= 2 * _TRIED else ()):
        rest = parts[:at] + parts[at + 1 :]
        yield write(part), syntax.all_of(rest) if rest else AllOf(())


def culprits(interpreter: Interpreter, request: SearchRequest, tree: Node) -> tuple[Culprit, ...]:
    """For an empty result: each filter and word without which there would be results."""
    q, filters = request.q, request.filters
    options = [("filter", f, q, filters[:at] + filters[at + 1 :]) for at, f in enumerate(filters)]
    options += [("word", text, write(rest), filters) for text, rest in _without_each_part(tree)]
    # Dropping the only word, with no filter left, would offer the whole catalogue.
    counted = (
        Culprit(*each, _total(interpreter, *each[2:], request.narrower))
        for each in options
        if any(each[2:])
    )
    return tuple(culprit for culprit in counted if culprit.total)
