"""How every command that reads opens the catalogue."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from qilue.cli.terminal import progress_bar, tell
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.settings.file import FILE_NAME, Settings, load_settings, misnamed_copy

if TYPE_CHECKING:
    from qilue.search.choice import Choice, Chosen
    from qilue.search.finder import Finder
    from qilue.search.query.vocabulary import Vocabulary
    from qilue.search.reader import Reader


def open_finder(folder: Path, vocabulary: "Vocabulary | None") -> "closing[Finder]":
    from qilue.search.finder import Finder

    return closing(Finder(folder, vocabulary, progress_bar))


def tell_of_newer_copy(folder: Path, settings_file: Path | None) -> None:
    """Notepad's Save As leaves the old settings in force, and the edited ones beside them."""
    path = settings_file or folder / FILE_NAME
    copy = misnamed_copy(path)
    if copy and path.exists() and copy.stat().st_mtime >= path.stat().st_mtime:
        tell(
            Message(
                "Warning: {copy} is newer than {name}, but is not read. If it has your changes, "
                "save it as {name}.",
                copy=copy,
                name=path.name,
            )
        )


def check_privacy(reader: "Reader", settings: Settings) -> None:
    """No server starts while it would show what the settings hide."""
    if settings.fields is not None and not reader.hides(settings.fields):
        raise InputError(
            Message(
                "The private or suppressed fields in the settings are not those that the "
                "catalogue was indexed with. Apply them first with: qilue reindex"
            )
        )


@contextmanager
def open_reader(folder: Path, settings_file: Path | None) -> Iterator["Reader"]:
    """With the library's vocabulary, so that a query means the same to every command."""
    vocabulary = load_settings(folder, settings_file).vocabulary
    with open_finder(folder, vocabulary) as finder, finder.open() as reader:
        yield reader


def tell_absent(reader: "Reader", filters: tuple[str, ...]) -> None:
    for notice in reader.absent(filters):
        tell(notice.message)


@contextmanager
def choose(
    folder: Path, settings_file: Path | None, choice: "Choice", *, hidden: bool = False
) -> Iterator["Chosen"]:
    """With nothing to choose by, a fault in the index or the settings stops no export."""
    if choice.is_everything:
        with open_finder(folder, None) as finder, finder.everything(hidden=hidden) as chosen:
            yield chosen
    else:
        with open_reader(folder, settings_file) as reader:
            tell_absent(reader, choice.filters)
            yield reader.choose(choice)
