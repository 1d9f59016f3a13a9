"""What the catalogue holds of a query's words. Taken above the engines, so that they rank alike."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EVERYTHING, Plan, Term
from qilue.indexer.engines.schema import run_column
from qilue.indexer.text.fold import pairs, tokens
from qilue.search.cache import GenerationCache

_COUNTED = ("title", "author", "subject")
_FREQUENCIES: GenerationCache[int] = GenerationCache(10_000)
_VERDICTS: GenerationCache[bool] = GenerationCache(2000)
_TOTALS: GenerationCache[int] = GenerationCache(500)


def _terms(word: str, field: str) -> list[Term]:
    units = tokens(word)
    if len(units) < 2:
        return [Term(field, unit) for unit in units]
    column = run_column(field)
    return [Term(column, pair) for pair in pairs(units)]


class Statistics:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot

    def totals(self, plans: Sequence[Plan]) -> list[int]:
        return _TOTALS.get_all(self._snapshot, plans, self._snapshot.engine.totals)

    def total(self, plan: Plan) -> int:
        return self.totals([plan])[0]

    def frequencies(self, terms: Sequence[Term]) -> list[int]:
        """Near enough to weigh by, but no proof that a record is there."""
        return _FREQUENCIES.get_all(self._snapshot, terms, self._snapshot.engine.frequencies)

    def kept(self, key: Hashable, decide: Callable[[], bool]) -> bool:
        """A verdict on the catalogue, which several steps of a search ask for."""
        return _VERDICTS.get(self._snapshot, key, decide)

    def spread(self, words: Iterable[str], fields: Sequence[str] = _COUNTED) -> dict[str, int]:
        """About how many headings have each word: a run is no commoner than its rarest pair."""
        wanted = {word: [_terms(word, field) for field in fields] for word in words}
        flat = list({term: None for runs in wanted.values() for run in runs for term in run})
        counts = dict(zip(flat, self.frequencies(flat), strict=True))
        return {
            word: sum(min((counts[term] for term in run), default=0) for run in runs)
            for word, runs in wanted.items()
        }

    def weights(self, words: Iterable[str]) -> dict[str, float]:
        """Inverse document frequency, as in BM25."""
        size = self.total(EVERYTHING)
        return {
            word: math.log(1 + (max(size - count, 0) + 0.5) / (count + 0.5))
            for word, count in self.spread(words).items()
        }
