"""Options that several commands share."""

from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from typing import Any

import click

from qilue.cli.language import say
from qilue.cli.paths import Files, LocalPath
from qilue.cli.terminal import misuse
from qilue.cli.typing_slips import with_equals
from qilue.indexer.engine_registry import ENGINES, OPTIONS
from qilue.indexer.message import Message
from qilue.search.request import MATCHES
from qilue.web.site.settings import LANGUAGE_CODES


class _Dialects(click.Choice[str]):
    """Read from the profiles when first needed, which most commands never do."""

    def __init__(self) -> None:
        self.case_sensitive = False

    @cached_property
    def choices(self) -> Sequence[str]:  # type: ignore[override]
        from qilue.indexer.profiles import PROFILES

        return tuple(PROFILES)


class Formats(click.Choice[str]):
    """Also takes a format's name, such as 图书."""

    def normalize_choice(self, choice: object, ctx: click.Context | None) -> str:
        if choice in self.choices:
            return str(choice)
        from qilue.search.query.filter_names import code_named

        return code_named("format", str(choice))


catalog = click.option(
    "--catalog",
    "folder",
    type=LocalPath(file_okay=False),
    default="catalog",
    envvar="QILUE_CATALOG",
    metavar="DIR",
    help="Use the catalogue in this folder.  [default: QILUE_CATALOG, or else ./catalog]",
)
engine = click.option(
    "--engine",
    type=click.Choice(list(ENGINES)),
    help="Build the index for this search engine.  "
    "[default: the catalogue's own; tantivy for a new one]",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
as_csv = click.option("--csv", "as_csv", is_flag=True, help="Print the result as CSV.")
filters = click.option(
    "--filter",
    "filters",
    multiple=True,
    metavar="FACET:VALUE",
    help="Take only records with this facet value, such as clc:I2. May be repeated, and all must "
    "hold. Of a facet's filters that are written any:FACET:VALUE, one is enough.",
)
match = click.option(
    "--match",
    type=click.Choice(MATCHES),
    default="all",
    show_default=True,
    help="With all, a record must have every word. With best, the query is read as a patron meant "
    "it, as on the pages.",
)
language = click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGE_CODES),
    default="zh",
    show_default=True,
    help="Give the names of classes and facet values in this language.",
)
port = click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="Listen on this port; 0 takes any that is free.",
)
settings = click.option(
    "--settings",
    "settings_file",
    type=LocalPath(dir_okay=False),
    envvar="QILUE_SETTINGS",
    help="Read the settings from this file.  "
    "[default: QILUE_SETTINGS, or else qilue.toml in the catalogue folder]",
)
files = click.argument("files", cls=Files, required=True)
encoding = click.option(
    "--encoding",
    help="Read the files in this character set, such as gbk or utf-8.  [default: detected]",
)
dialect = click.option(
    "--dialect",
    type=_Dialects(),
    help="Read the records as this dialect of MARC.  [default: detected for each record]",
)
sheet_format = click.option(
    "--format",
    type=Formats(["book", "serial", "standard", "thesis", "electronic", "material"]),
    help="Give this format to the rows of a sheet that do not state one.  "
    "[default: by its headers]",
)
yes = click.option("--yes", "-y", is_flag=True, help="Do not ask for confirmation.")
output = click.option(
    "--output",
    "-o",
    type=LocalPath(dir_okay=False),
    help="Write the records to this file, replacing any of that name.  [default: standard output]",
)
output_format = click.option(
    "--format",
    type=click.Choice(["iso2709", "marcxml", "json", "csv", "xlsx"]),
    help="Write the records in this form.  [default: by the output's suffix; iso2709 without one]",
)
output_encoding = click.option(
    "--encoding",
    type=click.Choice(["utf-8", "gb18030"], case_sensitive=False),
    default="utf-8",
    show_default=True,
    help="Write in this character set. Only iso2709 and csv can be gb18030.",
)


def check_one_form(as_json: bool, as_csv: bool) -> None:
    if as_json and as_csv:
        raise misuse(Message("Choose one of --json and --csv."))


def is_given(name: str) -> bool:
    """Whether the running command's parameter was typed, even if with its default value."""
    source = click.get_current_context().get_parameter_source(name)
    return source is click.core.ParameterSource.COMMANDLINE


def engine_options(command: Callable[..., None]) -> Callable[..., None]:
    """Every engine's options, which reach the command together as `engine_options`."""

    @wraps(command)
    def gathered(**given: Any) -> None:
        command(engine_options={key: given.pop(key) for key in OPTIONS}, **given)

    declared: Callable[..., None] = gathered
    for key, (_, option) in reversed(OPTIONS.items()):
        declared = click.option(
            f"--{key.replace('_', '-')}",
            type=click.IntRange(1, option.most) if option.most else str,
            metavar=option.metavar,
            help=option.help,
        )(declared)
    return declared


def _pairs(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> list[tuple[str, str]]:
    texts = tuple(map(with_equals, texts))
    if not all("=" in text for text in texts):
        raise click.BadParameter(say(Message("write HEADER=NAME, such as 书目名称=title")))
    return [text.rpartition("=")[::2] for text in texts]


columns = click.option(
    "--column",
    "columns",
    multiple=True,
    callback=_pairs,
    metavar="HEADER=NAME",
    help="Say what the column with this header holds, as in 书目名称=title. May be repeated.",
)
