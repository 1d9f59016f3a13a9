"""What a Chinese input method puts on a command line in place of ASCII."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

import click

from qilue.cli.terminal import misuse
from qilue.indexer.message import Message

_DASHED = re.compile(r"([-—–―−]+)([a-z][a-z-]*)(?:=.*)?")


def narrow(text: str) -> str:
    """With ASCII for full-width letters, digits, marks and spaces."""
    return unicodedata.normalize("NFKC", text)


def with_equals(pair: str) -> str:
    """A full-width equals sign separates a pair that has no other."""
    return pair if "=" in pair else pair.replace("＝", "=")


def _option_names(command: click.Command) -> Iterator[str]:
    for each in command.params:
        if isinstance(each, click.Option):
            yield from each.opts
    for inner in getattr(command, "commands", {}).values():
        yield from _option_names(inner)


def refuse_wide_marks(root: click.Group, arguments: Sequence[str]) -> None:
    """`——json` would be taken for a word of the query, and silently find nothing."""
    for at, typed in enumerate(arguments):
        if typed == "--":
            return
        if typed.isascii():
            continue
        text = narrow(typed)
        if not at and text.partition(" ")[0] in root.commands:
            meant = text
        elif not typed.partition("=")[0].isascii() and (found := _DASHED.fullmatch(text)):
            known = {name.lstrip("-"): name for name in _option_names(root)} | {"help": "--help"}
            if not (meant := known.get(found[2], "")):
                continue
        else:
            continue
        raise misuse(
            Message(
                "{typed} has a full-width mark or space. Set the input method to English, and "
                "type: {meant}",
                typed=typed,
                meant=meant,
            )
        )
