"""The errors whose message is meant for the user."""

from pathlib import Path
from typing import TYPE_CHECKING

from qilue.indexer.message import Message


class QilueError(Exception):
    """A failure with a cause that the message names."""


class TranslatedError(QilueError):
    """One that a command or a page may show. The type checker holds its text to a Message."""

    if TYPE_CHECKING:

        def __init__(self, message: Message, /) -> None: ...


class InputError(TranslatedError):
    """A file or setting cannot be used."""


class CatalogueError(TranslatedError):
    """The catalogue folder is missing, busy, damaged or of an unknown format."""


class DamagedIndexError(CatalogueError):
    """The index cannot be used, though the store that it is derived from may be sound."""

    def __init__(self, index: Path, cause: Message) -> None:
        self.index, self.cause = index, cause
        super().__init__(
            Message(
                "The index in {index} is damaged: {cause}. Rebuild it with: qilue reindex",
                index=index,
                cause=cause,
            )
        )

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.index, self.cause)


class UnavailableError(CatalogueError):
    """The engine cannot answer now, through no fault of the catalogue folder."""
