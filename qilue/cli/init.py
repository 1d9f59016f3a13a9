"""The command that sets a library up: a few questions, the first import, and the settings."""

import os
import shlex
import sys
from contextlib import suppress
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.finder import open_finder
from qilue.cli.language import language, say
from qilue.cli.paths import Files, expanded, matches
from qilue.cli.terminal import exit_if_rejected, progress_bar, show, tell, yes_or_no
from qilue.cli.typing_slips import narrow
from qilue.indexer.errors import CatalogueError, InputError
from qilue.indexer.marc.record import ReadOptions
from qilue.indexer.message import Message, of_error, verbatim
from qilue.settings.file import FILE_NAME, load_settings, parse_settings
from qilue.settings.running import EVERY_ADDRESS, LOOPBACK, Server
from qilue.settings.site import parse_site
from qilue.settings.starter import Answers, starter_text
from qilue.web.site.settings import LANGUAGE_CODES


def _ask(question: Message, default: str = "") -> str:
    shown = f"{say(question)} [{default}]" if default else say(question)
    try:
        return str(click.prompt(shown, default, show_default=False, err=True)).strip()
    except click.Abort:
        if sys.stdin.isatty():
            raise
        click.echo(err=True)
        raise InputError(
            Message("There is no terminal to ask in, so nothing was changed.").advising(
                "Give the answers as options: qilue init --name NAME FILE"
            )
        ) from None


def _typed_path(text: str) -> Path | None:
    """A path as it is typed, pasted from a file manager, or dropped on the terminal."""
    readings = [text, text.removeprefix("& ").strip("\"'“”‘’\u202a")]
    with suppress(ValueError):
        readings += words if len(words := shlex.split(text)) == 1 else []
    paths = (os.path.expanduser(each) for each in readings if each)  # noqa: PTH111
    return next((Path(each) for each in paths if os.path.lexists(each) or matches(each)), None)


def _ask_for_export() -> Path:
    question = Message("The export file or its folder (you can drag it into this window)")
    while not (path := _typed_path(typed := _ask(question))):
        if typed:
            tell(Message("There is no {path}. Check the path, and try again.", path=typed))
    return path


def _ask_for_language() -> str:
    codes = dict(zip("123", LANGUAGE_CODES, strict=True))
    default = next(number for number, code in codes.items() if code == language())
    question = Message("The language of the pages: 1 简体中文, 2 繁體中文, 3 English")
    while (typed := narrow(_ask(question, default))) not in (*codes, *LANGUAGE_CODES):
        tell(Message("Type 1, 2 or 3."))
    return codes.get(typed, typed)


def _ask_for_home_url() -> str:
    while typed := _ask(Message("The address of the library's own web site (Enter for none)")):
        address = typed if "://" in typed else f"http://{typed}"
        try:
            return parse_site({"home_url": address}, Path()).home_url
        except InputError as error:
            tell(of_error(error))
    return ""


def _ask_for_host() -> str:
    question = Message("May other computers open the catalogue? (y/n)")
    while (is_yes := yes_or_no(_ask(question, "n"))) is None:
        tell(Message("Type y for yes, or n for no."))
    return EVERY_ADDRESS if is_yes else LOOPBACK


def _check_is_new(folder: Path, path: Path) -> None:
    if path.exists():
        raise InputError(
            Message("{path} exists already, so nothing was changed.", path=path).advising(
                "Edit that file to change a setting, import with qilue index, "
                "or set up another catalogue with --catalog."
            )
        )
    load_settings(folder)  # names a qilue.toml.txt
    with suppress(CatalogueError), open_finder(folder, None) as finder, finder.open() as reader:
        if not reader.hides("{}"):
            raise InputError(
                Message(
                    "The catalogue in {folder} has private fields, which new settings would show.",
                    folder=folder,
                ).advising("Go on with its own settings, or name a new folder with --catalog.")
            )


def _quoted(path: Path) -> str:
    return f'"{path}"' if sys.platform == "win32" else shlex.quote(str(path))


def _next_steps(folder: Path, path: Path, server: Server) -> None:
    from qilue.cli.addresses import where_to_open

    named = {"--catalog": ("folder", folder), "--settings": ("settings_file", path)}
    flags = "".join(
        f" {flag} {_quoted(value)}"
        for flag, (name, value) in named.items()
        if options.is_given(name)
    )
    show(Message("The settings are in {path}. You can edit them.", path=path.absolute()))
    show(Message("Start the site with this command, and leave its window open:"))
    show(verbatim(f"  qilue serve{flags}"))
    show(where_to_open(server.host, server.port))
    show(Message("To start it with the computer and import each night, run:"))
    show(verbatim(f"  qilue service{flags}"))


@click.command()
@click.argument("files", cls=Files, required=False, keep_patterns=True)
@click.option("--name", metavar="TEXT", help="The library's name.")
@click.option(
    "--language",
    "page_language",
    type=click.Choice(LANGUAGE_CODES),
    help="The language of the pages, where a browser asks for none of these.  [default: zh]",
)
@click.option("--home-url", metavar="URL", help="The library's own web site.")
@click.option(
    "--host",
    help="The address to serve on. 0.0.0.0 lets other computers in.  [default: 127.0.0.1]",
)
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    default=Server.port,
    show_default=True,
    help="The port to serve on.",
)
@options.encoding
@options.catalog
@options.settings
def init(
    files: tuple[Path, ...],
    name: str | None,
    page_language: str | None,
    home_url: str | None,
    host: str | None,
    port: int,
    encoding: str | None,
    folder: Path,
    settings_file: Path | None,
) -> None:
    """Set up a catalogue by answering a few questions.

    The command imports the library's export, writes a commented settings file and prints the
    address to open. Given both FILES and --name, it asks nothing.
    """
    from qilue.cli.index import tell_summary
    from qilue.indexer.ingest.records import ImportOptions, import_files

    path = settings_file or folder / FILE_NAME
    _check_is_new(folder, path)
    if name is None or not files:
        name = _ask(Message("The library's name")) if name is None else name
        files = files or (_ask_for_export(),)
        page_language = page_language or _ask_for_language()
        home_url = _ask_for_home_url() if home_url is None else home_url
        host = host or _ask_for_host()
    server = Server(host or LOOPBACK, port)
    nightly = tuple(each for each in files if str(each) != "-")
    answers = Answers(
        name.strip(), nightly, page_language or "zh", home_url or "", server, encoding or ""
    )
    text = starter_text(answers, say)
    try:
        content = text.encode()
    except UnicodeError:
        raise InputError(
            Message("The name or a path is not in the terminal's character set.").advising(
                "Rename the file, or set the terminal to UTF-8."
            )
        ) from None
    parse_settings(text, path.absolute().parent)  # a wrong answer is refused before a long import
    found = [Path(each) for each in expanded(map(str, files))]
    with progress_bar() as progress:
        summary = import_files(
            folder, found, ImportOptions(reading=ReadOptions(encoding)), progress
        )
    tell_summary(summary)
    # Last, so that the command can be run again after a failed import.
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    _next_steps(folder, path, server)
    exit_if_rejected(summary.rejected, folder)
