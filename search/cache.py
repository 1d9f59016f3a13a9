"""Answers that hold until the next import."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar, cast
from weakref import WeakKeyDictionary

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines import EngineReader

_Answer = TypeVar("_Answer")
_Key = TypeVar("_Key", bound=Hashable)


class GenerationCache(Generic[_Answer]):
    """One set of answers for each generation of the index. At `most`, it starts afresh."""

    def __init__(self, most: int | None = None) -> None:
        self._most = most
        self._by_engine: WeakKeyDictionary[EngineReader, dict[Hashable, _Answer]] = (
            WeakKeyDictionary()
        )

    def get(self, snapshot: Snapshot, key: Hashable, make: Callable[[], _Answer]) -> _Answer:
        answers = self._by_engine.setdefault(snapshot.engine, {})
        answer = answers.get(key)
        if answer is None:
            if self._most and len(answers) >= self._most:
                answers.clear()
            answer = answers[key] = make()
        return answer

    def get_all(
        self, snapshot: Snapshot, keys: Sequence[_Key], make: Callable[[list[_Key]], list[_Answer]]
    ) -> list[_Answer]:
        """`make` is given all the missing keys at once."""
        answers = self._by_engine.setdefault(snapshot.engine, {})
        found = list(map(answers.get, keys))
        if None not in found:
            return cast(list[_Answer], found)
        missing = [key for key, answer in zip(keys, found, strict=True) if answer is None]
        made = make(missing)
        if self._most and len(answers) >= self._most:
            answers.clear()
        answers.update(zip(missing, made, strict=True))
        fresh = iter(made)
        return [next(fresh) if answer is None else answer for answer in found]
