"""Writing to a terminal. Text from records stays text: no markup, no control characters."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from qilue.cli.causes import Causes
from qilue.cli.labels import label
from qilue.cli.language import say
from qilue.indexer.message import Message
from qilue.indexer.model.fields import call_numbers
from qilue.indexer.model.record import Record
from qilue.indexer.progress import Change, Problem, Progress

if TYPE_CHECKING:
    import rich.progress

SOME_REJECTED = 3  # the exit status

_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_REJECTIONS_LISTED = 20
_ANSWERS = {
    **dict.fromkeys(("y", "yes", "ｙ", "是", "是的", "好", "要", "可以"), True),
    **dict.fromkeys(("n", "no", "ｎ", "否", "不", "不是", "不要"), False),
}


def plain(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def tell(message: Message) -> None:
    """On standard error, with progress and problems."""
    click.echo(plain(say(message)), file=sys.stderr)


def show(message: Message) -> None:
    """On standard output, as part of the result."""
    click.echo(plain(say(message)))


def cell_text(value: object) -> str:
    """A Message in the command line's language, and anything else as it is."""
    return plain(say(value) if isinstance(value, Message) else "" if value is None else str(value))


def yes_or_no(typed: str) -> bool | None:
    """None for an answer that is neither."""
    return _ANSWERS.get(typed.strip().lower())


def ask(question: Message) -> None:
    """Stops the command unless the answer is yes."""
    prompt = partial(click.prompt, f"{plain(say(question))} [y/N]", "n", err=True)
    while (is_yes := yes_or_no(prompt(show_default=False))) is None:
        tell(Message("Type y for yes, or n for no."))
    if not is_yes:
        raise click.Abort


def misuse(message: Message) -> click.UsageError:
    return click.UsageError(plain(say(message)))


def exit_if_rejected(rejected: int, folder: Path | None) -> None:
    """Ends an import with what to do next. `folder` is the catalogue, or None after a dry run."""
    if not rejected:
        return
    tell(
        Message(
            "Next, correct what was rejected where it came from, and import the files again. What "
            "is already in is not added twice."
        )
    )
    if folder:
        from qilue.indexer.ingest.report import REJECTED

        tell(
            Message(
                "In {folder}, the newest .tsv file gives each one's place and cause, and the .dat "
                "file beside it has their original bytes.",
                folder=folder / REJECTED,
            )
        )
    raise SystemExit(SOME_REJECTED)


def print_json(value: object) -> None:
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    click.echo(json.dumps(value, ensure_ascii=not is_unicode, default=date.isoformat))


def print_csv(rows: Iterable[Sequence[object]]) -> None:
    from qilue.indexer.upkeep.export import csv_text

    cells = [[plain(str(cell)) for cell in row] for row in rows]
    click.echo(csv_text(cells).encode("utf-8-sig"), nl=False)


def print_table(
    headers: Sequence[Message], rows: Iterable[Sequence[object]], unbroken: int | None = None
) -> None:
    """The column at `unbroken` is never folded, so that its cells can be copied."""
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    columns = [Column(Text(cell_text(header)), overflow="fold") for header in headers]
    if unbroken is not None:
        columns[unbroken].no_wrap = True
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(cell_text(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def print_records(records: Iterable[tuple[str, Record]], start: int = 1) -> None:
    rows = [
        (
            number,
            record.full_title,
            "; ".join(name.text for name in record.names[:3]),
            record.year,
            "; ".join(record.standard_numbers or call_numbers(record)[:1]),
            id,
        )
        for number, (id, record) in enumerate(records, start)
    ]
    if rows:
        headers = (
            label("序号", "#"),
            label("题名", "Title"),
            label("责任者", "Authors"),
            label("出版年", "Year"),
            label("索书号/标准号", "Number"),
            label("记录标识", "Id"),
        )
        print_table(headers, rows, unbroken=-1)


class _Bars(Progress):
    def __init__(self, bars: "rich.progress.Progress", changes: list[Change], notes: bool) -> None:
        self._bars, self._changes, self._notes = bars, changes, notes
        self._task = bars.add_task(say(Message("Starting")), total=None)
        self._warnings = Causes("warning")
        self._rejections = Causes("rejected", _REJECTIONS_LISTED)

    def stage(self, name: Message, total: int | None) -> None:
        self._bars.remove_task(self._task)
        self._task = self._bars.add_task(plain(say(name)), total=total)

    def reached(self, done: int) -> None:
        self._bars.update(self._task, completed=done)

    def note(self, message: Message) -> None:
        if self._notes:
            tell(message)

    def problem(self, problem: Problem) -> None:
        (self._rejections if problem.kind == "rejected" else self._warnings).add(problem)

    def change(self, change: Change) -> None:
        self._changes.append(change)

    def tell_problems(self, logged: bool) -> None:
        for line in self._warnings.lines():
            tell(line)
        if logged and self._warnings.is_abridged:
            tell(Message("Every warning is in warnings.tsv in the catalogue folder."))
        for line in self._rejections.lines():
            tell(line)


@contextmanager
def progress_bar(
    logged: bool = True, changes: list[Change] | None = None, *, notes: bool = True
) -> Iterator[Progress]:
    """Shows a bar on standard error where that is a terminal, and at the end any problems.

    `logged` says that the work also writes its warnings to warnings.tsv.
    `changes` collects those of a dry run. Without `notes`, only problems are told.
    """
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    bars = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
        console=console,
        transient=True,
        redirect_stdout=False,
        disable=not console.is_terminal,
    )
    shown = _Bars(bars, [] if changes is None else changes, notes)
    try:
        with bars:
            yield shown
    finally:
        # Also after a failure, which the problems often explain.
        shown.tell_problems(logged)
