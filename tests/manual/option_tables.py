"""Writes each command's help and options into the reference. `make docs` runs it."""

import re
import textwrap
from inspect import cleandoc
from pathlib import Path

import click

from qilue.cli import main

PAGE = Path(__file__).parents[2] / "docs/reference/commands.md"
MARK = "<!-- The rest of this page is written from the code by `make docs`. -->\n"


def commands(command, name="qilue"):
    yield name, command
    for word, each in getattr(command, "commands", {}).items():
        yield from commands(each, f"{name} {word}")


def marked_up(text):
    """Options and examples become code, so that Markdown leaves their marks alone."""
    code = r"`[^`]*`|(?<=: )qilue .*|(?<![\w-])--[a-z][\w-]*|\S*[*<\\]\S*(?<![.,])"
    return re.sub(code, lambda found: f"`{found[0].strip('`')}`", " ".join(text.split()))


def row(option, context):
    names, text = option.get_help_record(context)
    default = re.search(r"\[default: (.*?)(?:; [^;\]]*x[<>][^\]]*)?\]", text)
    limits = re.search(r"([\d.]+<=?x<=?[\d.]+|x[<>]=?[\d.]+)\]", text)
    effect = marked_up(text.partition("  [")[0]) + (f" (`{limits[1]}`)" if limits else "")
    effect += " It is required." if option.required else ""
    cells = (f"`{names}`", effect, marked_up(default[1]) if default else "")
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def section(name, command):
    # click keeps the help option that it first makes, so it must know the root's -h here too.
    context = click.Context(command, info_name=name, **main.context_settings)
    yield f"\n## {name}\n"
    yield f"`{name} {' '.join(command.collect_usage_pieces(context))}`"
    for paragraph in cleandoc(command.help).split("\n\n"):
        yield "\n" + textwrap.fill(marked_up(paragraph), 100, break_on_hyphens=False)
    if options := [each for each in command.params if isinstance(each, click.Option)]:
        yield "\n| Option | Effect | Default |\n| --- | --- | --- |"
        yield from (row(option, context) for option in options)


def page():
    own = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    leaves = [each for each in commands(main) if not isinstance(each[1], click.Group)]
    return own + MARK + "\n".join(line for each in leaves for line in section(*each)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
