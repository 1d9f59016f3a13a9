"""The command that writes records out."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import click

from qilue.cli import options
from qilue.cli.finder import choose
from qilue.cli.terminal import SOME_REJECTED, misuse, progress_bar, tell
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message, system_cause

if TYPE_CHECKING:
    from qilue.search.choice import Chosen

_SUFFIXES = {"xml": "marcxml", "marcxml": "marcxml", "json": "json", "csv": "csv", "xlsx": "xlsx"}
# ISO 2709 has no suffix of its own. Systems also number or date their files: .001, .2024-06-30.
_OF_ISO2709 = re.compile(
    r"[\d_-]*|(?:cn|us|uni|uk|c)?ma?rc\d*|iso\d*|dat|data|bin|raw|out|rec|bib|uni|usm|utf-?8|gbk"
)


def _format_of(path: Path | None) -> str:
    suffix = path.suffix[1:].lower() if path else ""
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if _OF_ISO2709.fullmatch(suffix):
        return "iso2709"
    raise misuse(
        Message(
            "A .{suffix} file cannot be written. End the name in .xlsx, .csv, .mrc, .xml or "
            ".json, or give --format to write one of those formats under this name.",
            suffix=suffix,
        )
    )


@contextmanager
def _output(path: Path | None) -> Iterator[BinaryIO]:
    """A file appears whole or not at all, so a failed export never replaces a good one."""
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
        return
    is_device = path.exists() and not path.is_file()
    partial = path if is_device else path.with_name(f".{path.name}.partial")
    try:
        with partial.open("wb") as file:
            yield file
        if not is_device:
            partial.replace(path)
    except OSError as error:
        message = Message(
            "{path} could not be written: {cause}", path=path, cause=system_cause(error)
        )
        if not message.advice:
            message = message.advising("Name another file with --output.")
        raise InputError(message) from error
    finally:
        if not is_device and partial.exists():
            partial.unlink()


def write_out(chosen: "Chosen", output: Path | None, format: str | None, encoding: str) -> None:
    from qilue.indexer.upkeep.export import write_records

    format = format or _format_of(output)
    with _output(output) as out, progress_bar() as progress:
        progress.stage(Message("Exporting"), chosen.total)
        written, refused = write_records(
            out,
            chosen.rows,
            chosen.mapper,
            format,
            encoding,
            progress,
            has_holdings=chosen.has_hidden,
        )
    if refused:
        tell(
            Message("{written:,} exported, {refused:,} left out.", written=written, refused=refused)
        )
        raise SystemExit(SOME_REJECTED)
    tell(Message("{written:,} exported.", written=written))


@click.command()
@click.argument("query", nargs=-1)
@options.catalog
@options.filters
@options.output
@options.output_format
@options.output_encoding
@options.settings
def export(
    query: tuple[str, ...],
    folder: Path,
    filters: tuple[str, ...],
    output: Path | None,
    format: str | None,
    encoding: str,
    settings_file: Path | None,
) -> None:
    """Export records as MARC, JSON, CSV or a workbook.

    It writes all records, or those that QUERY and the filters find, in the order they were added.

    Example: qilue export --filter clc:I2 -o literature.xlsx
    """
    from qilue.search.choice import Choice

    with choose(folder, settings_file, Choice(" ".join(query), filters), hidden=True) as chosen:
        write_out(chosen, output, format, encoding)
