"""Questions to one generation of a collection."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from qilue.indexer.engines.plan import (
    EVERYTHING,
    Count,
    EngineQuery,
    EngineResult,
    Plan,
    Term,
    commonest,
)
from qilue.indexer.engines.schema import NUMBER
from qilue.indexer.engines.solr import pointer
from qilue.indexer.engines.solr.client import (
    ALLOWED_MILLISECONDS,
    AbsentError,
    Client,
    Json,
    Parameters,
)
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE
from qilue.indexer.engines.solr.pointer import Pointer
from qilue.indexer.engines.solr.query import Translation
from qilue.indexer.errors import InputError, UnavailableError
from qilue.indexer.message import SENTENCES, Message, joined, of_error

_ATTEMPTS = 3
_ALL = -1
_WIDEST = 4000  # beyond this many values, taking all costs less than refining
_SHALLOW = 200
_COUNTED_AT_ONCE = 100
_ADVICE = Message("If this folder is an old copy, take a new one; if not, run: qilue reindex")


class MissingError(UnavailableError):
    """Solr answers, but does not hold the generation whole."""


class SolrReader:
    def __init__(self, at: Pointer) -> None:
        self._at = at
        self._client = Client(at.urls)

    def ask(self, question: EngineQuery) -> EngineResult:
        widths = {count: self._first_width(count) for count in question.counts}
        reply = self._select(_search(question, self._at.alive), widths)
        total, documents = reply["response"]["numFound"], reply["response"]["docs"]
        counts: dict[Count, list[tuple[str, int]]] = {}
        while True:
            for number, (count, width) in enumerate(widths.items()):
                buckets = reply["facets"].get(f"c{number}", {}).get("buckets", ())
                values = [(bucket["val"], bucket["count"]) for bucket in buckets]
                if self._is_settled(values, count.limit, width):
                    counts[count] = commonest(values, count.limit)
            widths = {c: _capped(16 * width) for c, width in widths.items() if c not in counts}
            if not widths:
                scores = [] if question.sort else [document["score"] for document in documents]
                return EngineResult(total, [each[NUMBER] for each in documents], counts, scores)
            reply = self._select(_search(EngineQuery(question.match), self._at.alive), widths)

    def totals(self, plans: Sequence[Plan]) -> list[int]:
        found = []
        for at in range(0, len(plans), _COUNTED_AT_ONCE):
            translation, batch = Translation(), plans[at : at + _COUNTED_AT_ONCE]
            queries = {f"t{n}": translation.matching(plan) for n, plan in enumerate(batch)}
            search: Parameters = {**translation.parameters, "q": "*:*", "rows": 0}
            facets = self._select(search, {}, queries)["facets"]
            found += [facets.get(name, {}).get("count", 0) for name in queries]
        return found

    def frequencies(self, terms: Sequence[Term]) -> list[int]:
        return self.totals(terms)

    def verify(self) -> None:
        self.ask(EngineQuery(EVERYTHING))

    def _first_width(self, count: Count) -> int:
        return count.limit if self._at.shards == 1 else _capped(4 * count.limit + 100)

    def _is_settled(self, values: list[tuple[str, int]], limit: int, width: int) -> bool:
        """Refining makes the listed counts exact, but a value may be just short on every shard.

        On no shard can an unlisted value be commoner than the last one listed is in all.
        """
        if self._at.shards == 1 or width == _ALL or len(values) < width or not limit:
            return True
        return self._at.shards * values[-1][1] < values[limit - 1][1]

    def _select(
        self, search: Parameters, widths: dict[Count, int], queries: Mapping[str, str] | None = None
    ) -> Json:
        """Every reply also counts the generation, so a purged or lagging one cannot pass."""
        at = self._at
        checks = {"alive": at.living, "born": f"_born:{at.stamp}"}
        facets: Json = {
            name: {"type": "query", "q": "*:*", "domain": {"query": query}}
            for name, query in checks.items()
        }
        facets |= {name: {"type": "query", "q": q} for name, q in (queries or {}).items()}
        for number, (count, width) in enumerate(widths.items()):
            facet = {"type": "terms", "field": count.column, "limit": width, "refine": width > 0}
            facets[f"c{number}"] = facet | ({"prefix": count.prefix} if count.prefix else {})
        parameters = {
            **search,
            "fq": f"{at.living} -id:marker-*",
            "json.facet": json.dumps({"processEmpty": True, **facets}),
            "shards.tolerant": "false",
            "timeAllowed": ALLOWED_MILLISECONDS,
        }
        for _ in range(_ATTEMPTS):  # another replica may be up to date
            try:
                reply = self._client.read(f"{at.collection}/select", parameters)
            except AbsentError as error:
                raise MissingError(joined(SENTENCES, (error, _ADVICE))) from error
            counted = [reply.get("facets", {}).get(name, {}).get("count") for name in checks]
            if counted == [at.alive, at.born]:
                return reply
        lack = Message(
            "Solr at {addresses} lacks this state of the catalogue in {collection}.",
            addresses=self._client.addresses,
            collection=at.collection,
        )
        raise MissingError(joined(SENTENCES, (lack, _ADVICE)))


def _capped(width: int) -> int:
    return width if width <= _WIDEST else _ALL


def _search(question: EngineQuery, most: int) -> Parameters:
    translation = Translation()
    start, rows = min(question.offset, most), min(question.limit, most)
    if question.sort or not rows:
        query, order = translation.matching(question.match), f"{question.sort or NUMBER} asc"
    else:
        query, order = translation.scoring(question.match, question.boosts), "score desc"
    return {
        **translation.parameters,
        "q": query,
        "sort": f"{order},{NUMBER} asc",  # Solr's own order for ties differs between replicas
        "start": start,
        "rows": rows,
        "fl": NUMBER if question.sort else f"{NUMBER},score",
        "distrib.singlePass": str(start <= _SHALLOW).lower(),
    }


def open_reader(folder: Path) -> SolrReader:
    """Asks Solr nothing yet. A server's environment may name other nodes than the folder does."""
    at = pointer.load(folder)
    try:
        return SolrReader(at.reached_by(os.environ.get(SOLR_URL_VARIABLE) or at.urls))
    except InputError as error:
        raise UnavailableError(of_error(error)) from error
