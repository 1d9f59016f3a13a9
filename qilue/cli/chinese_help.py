"""click's help pages and its own words, in Chinese."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from inspect import cleandoc

import click
from click import core, decorators, exceptions, formatting, parser, termui, types
from rich.cells import cell_len

from qilue.cli.language import translate

_WIDE = "\u2e80-\uffef"
_CLOSING = "，。、；：？！）”」』》"
# A line may break beside any Chinese character, but not before closing or after opening marks.
_PIECE = re.compile(rf"[（“「『《\[]*(?:[{_WIDE}]|[^\s{_WIDE}]+)[{_CLOSING}\]]*\s*")
_MOST_TERM_WIDTH = 30


def _lines(text: str, width: int) -> Iterator[str]:
    """click counts characters and breaks only at spaces; a Chinese character takes two cells."""
    for number, paragraph in enumerate(text.split("\n\n")):
        if number:
            yield ""
        line = ""
        for piece in _PIECE.findall(paragraph.replace("\n", " ")):
            if line and cell_len(line + piece.rstrip()) > width:
                yield line.rstrip()
                line = ""
            line += piece
        yield line.rstrip()


class _Formatter(click.HelpFormatter):
    def _write_line(self, line: str) -> None:
        self.write(f"{' ' * self.current_indent}{line}".rstrip() + "\n")

    def write_heading(self, heading: str) -> None:
        self._write_line(f"{heading}：")

    def write_text(self, text: str) -> None:
        for line in _lines(text, self.width - self.current_indent):
            self._write_line(line)

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = _MOST_TERM_WIDTH, col_spacing: int = 2
    ) -> None:
        rows = list(rows)
        column = min(max(len(term) for term, _ in rows), col_max) + col_spacing
        for term, text in rows:
            if len(term) + col_spacing > column:
                self._write_line(term)
                term = ""
            for line in _lines(text, max(self.width - self.current_indent - column, 10)):
                self._write_line(f"{term:{column}}{line}")
                term = ""


def _replaced(undo: ExitStack, owner: object, name: str, value: object) -> None:
    undo.callback(setattr, owner, name, getattr(owner, name))
    setattr(owner, name, value)


def _translate_help(undo: ExitStack, command: click.Command) -> None:
    for each in (command, *command.params):
        if text := getattr(each, "help", None):
            _replaced(undo, each, "help", translate(cleandoc(text)))
    if hasattr(command, "_help_option"):  # it is kept, in the language of its first use
        _replaced(undo, command, "_help_option", None)
    summary = re.split("(?<=。)|\n\n", command.help or "")[0]
    _replaced(undo, command, "short_help", summary)
    for inner in getattr(command, "commands", {}).values():
        _translate_help(undo, inner)


@contextmanager
def in_chinese(root: click.Command) -> Iterator[None]:
    """click asks gettext for compiled files in the locale's language, so its names are rebound."""
    with ExitStack() as undo:
        for module in (core, decorators, exceptions, formatting, parser, termui, types):
            _replaced(undo, module, "_", translate)
            if hasattr(module, "ngettext"):
                _replaced(undo, module, "ngettext", lambda *forms: translate(forms[forms[2] != 1]))
        _replaced(undo, click.Context, "formatter_class", _Formatter)
        _translate_help(undo, root)
        yield
