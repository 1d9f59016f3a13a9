"""What `qilue search --explain` prints."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from qilue.indexer.message import NOTHING, Message, joined, verbatim

if TYPE_CHECKING:
    from qilue.search.results import Explanation, Hit, Ranked


def _number(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def _after(start: str, line: Message) -> Message:
    return joined(NOTHING, (start, line))


def _hit_lines(ranked: "Ranked") -> Iterator[Message]:
    yield Message(
        "Score {score}, with standing {standing} and importance {importance}",
        score=_number(ranked.score),
        standing=_number(ranked.standing),
        importance=_number(ranked.importance),
    )
    for reason in ranked.reasons:
        yield _after(f"{_number(reason.points):>10}  ", reason.name)
    if ranked.is_deferred:
        yield Message("Moved down, as one more edition of a work above.")


def explanation_lines(
    explanation: "Explanation", hits: "tuple[Hit, ...]", start: int
) -> Iterator[Message]:
    """`start` is the number of the page's first hit."""
    yield Message("How the query was read:")
    yield from (_after("  ", step) for step in explanation.reading)
    by_id = {ranked.id: ranked for ranked in explanation.hits}
    for number, hit in enumerate(hits, start):
        if ranked := by_id.get(hit.id):
            yield NOTHING
            yield verbatim(f"{number}. {hit.record.full_title} ({hit.id})")
            yield from (_after("  ", line) for line in _hit_lines(ranked))
