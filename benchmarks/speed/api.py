"""What is asked of Qilüe's server."""

import random
from collections.abc import Sequence
from urllib.parse import urlencode

from benchmarks.speed import queries
from benchmarks.speed.client import Request
from benchmarks.speed.queries import Query, class_path, opening, words
from benchmarks.speed.readings import initials
from qilue.indexer.model.fields import BROWSE_INDEXES, FACETS
from qilue.indexer.model.record import Record


def _total(reply: dict[str, object]) -> int:
    if not isinstance(total := reply["total"], int) or (total and not reply["facets"]):
        raise ValueError("the reply lacks its total or its facets")
    return total


def _listed(page: bytes) -> int:
    if not page.rstrip().endswith(b"</html>"):
        raise ValueError("the page is cut short")
    return page.count(b'<li class="hit"')


def _parameters(query: Query) -> str:
    asked = {
        "q": query.text,
        "filter": [f"{facet}:{value}" for facet, value in query.filters],
        "sort": query.sort,
        "page": query.page,
        "per_page": queries.PER_PAGE,
    }
    return urlencode(asked, doseq=True)


def search(query: Query) -> Request:
    return Request(query.kind, f"/api/v1/search?{_parameters(query)}", _total)


def best_matches(query: Query) -> Request:
    """The JSON of `page`."""
    return Request(query.kind, f"/api/v1/search?{_parameters(query)}&match=best", _total)


def page(query: Query) -> Request:
    return Request(query.kind, f"/search?{_parameters(query)}", _listed, bytes)


def _suggest(rng: random.Random, record: Record) -> str | None:
    spelt = opening(record, rng.randint(2, 4))
    typed = rng.choice((record.title[: rng.randint(1, 4)], "".join(spelt), initials(spelt)))
    return f"suggest?{urlencode({'q': typed})}" if typed.strip() else None


def _tree(rng: random.Random, record: Record) -> str | None:
    node = rng.choice(("", *class_path(record)[:4]))
    text = rng.choice(("", rng.choice(words(record) or [""])))
    return f"trees/clc?{urlencode({'node': node, 'q': text})}"


def _browse(rng: random.Random, record: Record) -> str | None:
    index = rng.choice(list(BROWSE_INDEXES))
    start = next(iter(FACETS[index].values(record)), "")[: rng.randint(1, 4)]
    return f"browse/{index}?{urlencode({'from': start})}" if start.strip() else None


_AIDS = {
    "suggest": (_suggest, lambda reply: len(reply["suggestions"])),
    "tree": (_tree, lambda reply: reply["count"]),
    "browse": (_browse, lambda reply: len(reply["entries"])),
}
AIDS = tuple(_AIDS)


def aids(
    records: Sequence[Record], measured: int, others: int
) -> tuple[list[Request], list[Request]]:
    """Suggest, tree and browse requests to measure, and others to warm up with."""
    timed, warming = [], []
    for kind, (make, hits) in _AIDS.items():
        first, rest = queries.draw(kind, make, records, measured, others)
        timed.append([Request(kind, f"/api/v1/{path}", hits) for path in first])
        warming.append([Request(kind, f"/api/v1/{path}", hits) for path in rest])
    return queries.in_turn(timed), queries.in_turn(warming)
