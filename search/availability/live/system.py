"""What each kind of library system must offer, and how it fails."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import NamedTuple, Protocol, TypeAlias

from qilue.indexer.errors import TranslatedError
from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.model.availability import CopyState
from qilue.indexer.profiles.selector import Selector
from qilue.search.availability.source import Ask

Copies: TypeAlias = tuple[CopyState, ...]


class Question(NamedTuple):
    """What one exchange asks about, and so what is cached: a title's key, or barcodes."""

    key: str = ""
    barcodes: tuple[str, ...] = ()


Answerer: TypeAlias = Callable[[Question], Copies]


class SourceError(TranslatedError):
    """The system cannot be used now. The message is logged, so it never quotes a reply."""


class ReplyError(SourceError):
    """One question got no usable answer, and the next may."""


class System(Protocol):
    def questions(self, ask: Ask) -> list[Question]: ...

    def can_ask(self, question: Question) -> bool:
        """False for text that would break out of its field or URL."""
        ...

    def session(self, deadline: float) -> AbstractContextManager[Answerer]:
        """For one thread. `deadline` is on the clock of `time.monotonic`."""
        ...


def key_of(marc: MarcRecord, selector: Selector) -> str:
    """The record's key in the library's system, or nothing."""
    fields = (field for field in marc.fields if field.tag in selector.tags)
    values = (value.strip() for field in fields for _, value in selector.pick(field.data))
    return next(filter(None, values), "")
