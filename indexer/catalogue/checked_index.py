"""An engine's reader whose failures, where a damaged file is behind them, name the remedy."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from qilue.indexer import disks
from qilue.indexer.catalogue.integrity import Checksums, Inspector
from qilue.indexer.engines import Engine, is_panic
from qilue.indexer.engines.plan import Count, EngineQuery, EngineResult, Plan, Term
from qilue.indexer.errors import CatalogueError, DamagedIndexError, QilueError
from qilue.indexer.message import Message, of_error

_Answer = TypeVar("_Answer")
_Values = list[tuple[str, int]]


class CheckedIndex:
    def __init__(
        self, engine: Engine, folder: Path, checksums: Checksums, inspector: Inspector
    ) -> None:
        self._folder, self._checksums, self._inspector = folder, checksums, inspector
        self.verify()
        self._reader = self.attempt(engine.open_reader, folder)

    def verify(self, *, afresh: bool = False) -> None:
        try:
            damaged = self._inspector.damaged(self._folder, self._checksums, afresh=afresh)
        except OSError as error:
            raise CatalogueError(
                Message(
                    "The index in {index} cannot be read: {cause}. "
                    "Let this user read every file of the catalogue.",
                    index=self._folder,
                    cause=disks.cause(error, self._folder),
                )
            ) from error
        if damaged and not self._folder.exists():
            raise DamagedIndexError(self._folder, Message("the whole folder is missing"))
        if damaged:
            cause = Message("the file {name} is missing or altered", name=damaged[0])
            raise DamagedIndexError(self._folder, cause)

    def attempt(self, work: Callable[..., _Answer], *given: Any) -> _Answer:
        try:
            return work(*given)
        except QilueError:
            raise
        except BaseException as error:
            if isinstance(error, Exception) or is_panic(error):
                # A failing disk changes no file's time. The inspector remembers what it finds,
                # so later requests fail too, but a query that merely meets a bug stops no other.
                self.verify(afresh=True)
            if is_panic(error):
                raise DamagedIndexError(self._folder, of_error(error)) from error
            raise

    def ask(self, question: EngineQuery) -> EngineResult:
        result = self.attempt(self._reader.ask, question)
        return replace(result, counts=_Counts(self, result.counts)) if question.counts else result

    def totals(self, plans: Sequence[Plan]) -> list[int]:
        return self.attempt(self._reader.totals, plans)

    def frequencies(self, terms: Sequence[Term]) -> list[int]:
        return self.attempt(self._reader.frequencies, terms)


class _Counts(Mapping[Count, _Values]):
    """Counting may go on in other threads, and so fail only when a count is looked at."""

    def __init__(self, index: CheckedIndex, counts: Mapping[Count, _Values]) -> None:
        self._index, self._counts, self._wanted = index, counts, frozenset(counts)

    def __getitem__(self, count: Count) -> _Values:
        if count not in self._wanted:
            raise KeyError(count)
        return self._index.attempt(self._counts.__getitem__, count)

    def __iter__(self) -> Iterator[Count]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)
