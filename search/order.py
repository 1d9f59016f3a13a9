"""The order of the first hits: important works rise, and no one work fills the page.

An engine knows each record alone. What the store knows of whole works is applied to the engine's
first hits, and the rest follow in the engine's order.
"""

import math
from dataclasses import replace
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Boost, EngineQuery, EngineResult
from qilue.indexer.message import Message
from qilue.indexer.store import editions
from qilue.indexer.writer.standing import SCALE
from qilue.search.query import ranking
from qilue.search.query.interpret import Interpreter, Meaning
from qilue.search.query.syntax import Words
from qilue.search.request import SearchRequest
from qilue.search.trees.offers import Offer, offers

WINDOW = 100
_WINDOW_OF_A_PERSON = 500
_FIRST_PAGE = 20
_MOST_IMPORTANCE = 0.45
# Importance counts on only so many points, so it orders like matches and never beats a better one.
_REACH = 1000
_REACH_OF_A_PERSON = 6000
_EDITIONS_SHOWN = 2
_EDITIONS_OF_A_TITLE = 5  # whoever typed the whole title is choosing among its editions


class Place(NamedTuple):
    number: int
    score: float
    importance: float = 1
    is_deferred: bool = False


class Ordered(NamedTuple):
    answer: EngineResult
    places: list[Place]


@lru_cache(maxsize=4096)
def _importance(editions: int, copies: int, libraries: int) -> float:
    demand = editions + math.sqrt(max(copies - editions, 0)) / 2 + max(libraries - 1, 0) / 2
    return _MOST_IMPORTANCE * math.tanh(math.log(demand) / 3)


def _reordered(
    snapshot: Snapshot, found: list[tuple[int, float]], *, is_person: bool
) -> list[tuple[Any, ...]]:
    """The values of each `Place`, of which only a page's need be made."""
    held = editions.held(snapshot.db, [number for number, _ in found])
    reach = _REACH_OF_A_PERSON if is_person else _REACH
    raised = []
    for number, score in found:
        gain = _importance(*held[number][1:]) * (score if score < reach else reach)
        raised.append((number, score + gain, 1 + gain / score))
    raised.sort(key=itemgetter(1), reverse=True)
    shown: dict[int, int] = {}
    first: list[tuple[Any, ...]] = []
    deferred: list[tuple[Any, ...]] = []
    for place in raised:
        if len(first) == _FIRST_PAGE:
            break
        work = held[place[0]][0]
        is_title = place[1] > ranking.AUTHOR_AND_TITLE and not is_person
        if shown.get(work, 0) < (_EDITIONS_OF_A_TITLE if is_title else _EDITIONS_SHOWN):
            shown[work] = shown.get(work, 0) + 1
            first.append(place)
        else:
            deferred.append((*place, True))
    return [*first, *deferred, *raised[len(first) + len(deferred) :]]


def _places(answer: EngineResult) -> list[Place]:
    return [Place(n, score / SCALE) for n, score in zip(answer.hits, answer.scores, strict=False)]


def ask(snapshot: Snapshot, question: EngineQuery, *, is_person: bool) -> Ordered:
    """`answer.hits` are those of the page, in their final order."""
    window = _WINDOW_OF_A_PERSON if is_person else WINDOW
    start, end = question.offset, question.offset + question.limit
    if question.sort or not question.limit or start >= window:
        answer = snapshot.engine.ask(question)
        return Ordered(answer, _places(answer))
    answer = snapshot.engine.ask(replace(question, offset=0, limit=max(window, end)))
    if len(answer.hits) < 2:
        return Ordered(replace(answer, hits=answer.hits[start:end]), _places(answer)[start:end])
    found = [
        (number, score / SCALE) for number, score in zip(answer.hits, answer.scores, strict=True)
    ]
    places = _reordered(snapshot, found[:window], is_person=is_person) + found[window:]
    page = [Place(*each) for each in places[start:end]]
    return Ordered(replace(answer, hits=[each.number for each in page]), page)


def offers_for(
    interpreter: Interpreter, request: SearchRequest, asked: Meaning
) -> tuple[Offer, ...]:
    """The class and the subject that the query names."""
    tree = asked.typed.tree
    if (
        request.match != "best"
        or not isinstance(tree, Words)
        or tree.field
        or interpreter.person(asked)
    ):
        return ()
    return offers(interpreter.snapshot, tree.text, request.language)


def question_for(
    interpreter: Interpreter, request: SearchRequest, asked: Meaning, offset: int, limit: int
) -> EngineQuery:
    question = interpreter.ordered(asked, request.sort, offset, limit)
    named = () if question.sort else offers_for(interpreter, request, asked)
    gains = [
        Boost(
            each.plan,
            ranking.NAMED_CLASS,
            Message("in {class_or_subject}", class_or_subject=each.notice.terms[0]),
        )
        for each in named
    ]
    return replace(question, boosts=(*question.boosts, *gains)) if gains else question
