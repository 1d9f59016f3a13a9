"""One small interface, and the engines behind it.

An index lives in a folder. A writer is only given a folder that no reader has seen, which may
start as hard links to an earlier index: an engine must never change a file in place.
"""

from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, Protocol, cast

from qilue.indexer.engine_registry import ENGINES
from qilue.indexer.engines.plan import EngineQuery, EngineResult, Plan, Term
from qilue.indexer.engines.schema import Document
from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.progress import Progress

# An engine may note unfinished work in the catalogue folder, in a file named ENGINE-pending.
PENDING = "-pending"


class EngineReader(Protocol):
    """An unchanging view of an index, safe to share between threads."""

    def ask(self, question: EngineQuery) -> EngineResult: ...

    def totals(self, plans: Sequence[Plan]) -> list[int]:
        """How many records match each."""

    def frequencies(self, terms: Sequence[Term]) -> list[int]:
        """As `totals`, but quicker, and it may still count records that were removed."""


class Write:
    """An engine's part in one transaction, besides taking documents.

    This default suits an engine whose whole index is in the generation's folder. `state` is what
    the last `finish` returned. `options` is None for a catalogue that has left the engine.
    """

    has_new_options = False  # a reason to write although no record has changed

    def __init__(self, folder: Path, state: str, options: Mapping[str, Any] | None) -> None:
        pass

    def resume(self, served: Path) -> bool:
        """Whether the served generation can be built on. If not, all is indexed again."""
        return True

    def reader(self) -> EngineReader | None:
        """A reader of the resumed generation, if `open_reader` would not do."""
        return None

    def prepare(self, target: Path) -> None:
        """The new generation's folder is about to be written to."""

    def finish(self, target: Path, progress: Progress) -> str:
        """It has been written. Returns the state to commit with it."""
        return ""

    def publish(self) -> None:
        """The catalogue has committed, so this must not fail."""


class Engine(Protocol):
    def begin(self, folder: Path, state: str, options: Mapping[str, Any] | None) -> Write:
        """Check the options, before any work is done."""

    def encode(self, document: Document) -> Any:
        """The document as `write` takes it. This may run in another process."""

    def write(
        self, folder: Path, remove: Iterable[int], add: Iterable[Any], expected: int = 0, /
    ) -> None:
        """Remove records by number, then add documents, creating the index if there is none.

        `expected` is how many documents will come, if that is known.
        """

    def open_reader(self, folder: Path) -> EngineReader: ...


def is_panic(error: BaseException) -> bool:
    """A Rust library's panic is no `Exception`, and its class cannot be imported."""
    return type(error).__name__ == "PanicException"


def load_engine(name: str) -> Engine:
    if name not in ENGINES:
        raise InputError(
            Message(
                "Unknown engine {name!r}. The engines are {engines}.",
                name=name,
                engines=joined(ITEMS, ENGINES),
            )
        )
    return cast(Engine, import_module(f"{__name__}.{name}"))
