"""Boosts that are worked out only if an engine has hits to rank."""

from collections.abc import Callable, Iterator, Sequence

from qilue.indexer.engines.plan import Boost


class Deferred:
    def __init__(self, make: Callable[[], Sequence[Boost]]) -> None:
        self._make = make
        self._boosts: Sequence[Boost] | None = None

    def __iter__(self) -> Iterator[Boost]:
        if self._boosts is None:
            self._boosts = self._make()
        return iter(self._boosts)
