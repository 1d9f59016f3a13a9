"""How a query was read, and why each hit ranks where it does."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from qilue.indexer.engines.plan import EngineQuery, Range, all_of, any_of
from qilue.indexer.engines.schema import NUMBER
from qilue.indexer.message import ITEMS, Message, joined, verbatim
from qilue.indexer.writer.standing import standing
from qilue.search.order import Place
from qilue.search.query import matching
from qilue.search.query.interpret import Interpretation, Interpreter
from qilue.search.query.planner import wanted
from qilue.search.query.unparse import write
from qilue.search.request import SearchRequest
from qilue.search.results import Explanation, Hit, Notice, Ranked, Reason


def _reading(
    interpreter: Interpreter,
    request: SearchRequest,
    asked: Interpretation,
    notices: Sequence[Notice],
) -> Iterator[Message]:
    yield Message(
        "Searched with match={match} for: {query}",
        match=request.match,
        query=write(asked.typed.tree) or Message("every record"),
    )
    if asked.widened != asked.typed.tree:
        yield Message("With its other forms: {query}", query=write(asked.widened))
    words = [
        piece.text for leaf in wanted(asked.typed.tree) for piece in matching.pieces(leaf.text)
    ]
    if weights := interpreter.statistics.weights(words):
        listed = joined(ITEMS, (f"{word} {weight:.1f}" for word, weight in weights.items()))
        yield Message("The words, weighted by rarity: {words}", words=listed)
    if name := interpreter.person(asked):
        yield Message("{name} is a person's name, so that person's works come first.", name=name)
    yield from (notice.message for notice in notices)


def explain(
    interpreter: Interpreter,
    request: SearchRequest,
    asked: Interpretation,
    notices: Sequence[Notice],
    question: EngineQuery,
    ranked: Sequence[tuple[Hit, Place]],
) -> Explanation:
    """`ranked` is empty where the hits are not ordered by score."""
    reading = list(_reading(interpreter, request, asked, notices))
    if question.sort:
        reading.append(Message("The hits are sorted, not ranked."))
    page = any_of(Range(NUMBER, place.number, place.number) for _, place in ranked)
    points = {place.number: defaultdict(float, {Message("it matches"): 1.0}) for _, place in ranked}
    for boost in question.boosts if ranked else ():
        earning = EngineQuery(all_of([page, boost.plan]), sort=NUMBER, limit=len(ranked))
        for number in interpreter.snapshot.engine.ask(earning).hits:
            points[number][verbatim(boost.reason or Message("a number"))] += boost.score
    hits = (
        Ranked(
            hit.id,
            round(place.score, 1),
            tuple(
                Reason(name, round(n, 1))
                for name, n in sorted(points[place.number].items(), key=lambda each: -each[1])
            ),
            round(standing(hit.record), 3),
            round(place.importance, 3),
            place.is_deferred,
        )
        for hit, place in ranked
    )
    return Explanation(tuple(reading), tuple(hits))
