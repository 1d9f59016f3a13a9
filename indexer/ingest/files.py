"""Everything that a list of files, folders and archives holds, in order."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from qilue.indexer import disks
from qilue.indexer.errors import InputError
from qilue.indexer.ingest import forms
from qilue.indexer.ingest.sources import Source, open_sources
from qilue.indexer.marc.record import Item, Known, Memory, ReadOptions, Remark
from qilue.indexer.message import COLON, Message, joined, of_error
from qilue.indexer.progress import Progress

_REPORT_EVERY = 200
_Read = TypeVar("_Read")


def watched(source: Source, items: Iterator[_Read], progress: Progress) -> Iterator[_Read]:
    """The items, as a stage of `progress`. Errors name the file, except UnknownFormError."""
    file = Path(source.name).name
    file = source.name if file == source.name else file  # "standard input" is a Message
    progress.stage(Message("Reading {file}", file=file), source.size)
    try:
        for number, item in enumerate(items):
            if not number % _REPORT_EVERY:
                progress.reached(source.tell())
            yield item
    except forms.UnknownFormError:
        raise
    except (InputError, OSError) as error:
        raise _naming(source, error) from error


def _naming(source: Source, error: Exception) -> InputError:
    """The errors of `open_sources` have the file's name already, as their {name}."""
    message = of_error(error)
    if "{name}" in message.template and message.values["name"] == source.name:
        return InputError(message)
    if isinstance(error, OSError):  # not from the source, which raises InputError
        message = disks.advised(message)
    return InputError(joined(COLON, (source.name, message)))


def _items(
    source: Source, items: Iterator[_Read], progress: Progress, allow_empty: bool
) -> Iterator[_Read | Remark]:
    try:
        yield from watched(source, items, progress)
    except forms.UnknownFormError as error:
        if source.named and (source.tell() or not allow_empty):
            raise _naming(source, error) from error
        # A folder of exports often holds a read-me too.
        yield Remark(Message("skipped: {cause}", cause=error))


def read_files(
    paths: Sequence[Path], options: ReadOptions, progress: Progress
) -> Iterator[tuple[str, Iterator[Item]]]:
    """Each file's name and items. Finish one file's items before asking for the next file."""
    for source in open_sources(paths):
        items = forms.read(source.stream, options)
        yield source.name, _items(source, items, progress, allow_empty=False)


def read_new(
    paths: Sequence[Path],
    options: ReadOptions,
    memory: Memory,
    progress: Progress,
    *,
    allow_empty: bool,
) -> Iterator[tuple[str, Iterator[Item | Known]]]:
    """As `read_files`, but the records that `memory` knows are not decoded."""
    for source in open_sources(paths):
        items = forms.read_new(source.stream, options, memory)
        yield source.name, _items(source, items, progress, allow_empty)
