"""The command that writes the files which keep the server and the nightly import running."""

import getpass
import os
import re
import sys
from contextlib import suppress
from dataclasses import replace
from datetime import time
from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.finder import check_privacy, open_finder
from qilue.cli.language import language, say
from qilue.cli.paths import Files, LocalPath, matches
from qilue.cli.terminal import show, tell
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message, verbatim
from qilue.settings.file import load_settings
from qilue.settings.running import Nightly, parse_time


def _time(_: click.Context, __: click.Parameter, text: str | None) -> time | None:
    if text is None:
        return None
    if not (at := parse_time(text)):
        raise click.BadParameter(say(Message("Write a time of day, such as 03:00.")))
    return at


def _name(_: click.Context, __: click.Parameter, text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][\w-]{0,63}", text, re.A):
        raise click.BadParameter(say(Message("Use only Latin letters, digits and hyphens.")))
    return text


def _owner(folder: Path) -> str:
    """Who may write the catalogue, which under sudo is not who runs this command."""
    if sys.platform == "win32":
        # USERDOMAIN is the computer's name where there is no domain.
        return "\\".join(filter(None, (os.environ.get("USERDOMAIN"), getpass.getuser())))
    with suppress(KeyError):
        return folder.owner()
    return str(folder.stat().st_uid)


def _write(folder: Path, files: dict[str, bytes]) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        path = folder / name
        if path.exists() and path.read_bytes() != content:  # it may have been edited by hand
            kept = path.replace(f"{path}.old")
            tell(Message("The earlier {name} is kept as {kept}.", name=name, kept=kept.name))
        path.write_bytes(content)
    return [folder / name for name in files]


@click.command()
@click.argument("files", cls=Files, required=False, keep_patterns=True)
@options.catalog
@options.settings
@click.option(
    "--system",
    type=click.Choice(["systemd", "windows"]),
    help="What will run the files.  [default: windows on Windows, otherwise systemd]",
)
@click.option(
    "--output",
    "-o",
    type=LocalPath(file_okay=False),
    default="qilue-service",
    show_default=True,
    metavar="DIR",
    help="The folder to write the files to.",
)
@click.option(
    "--time",
    "at",
    callback=_time,
    metavar="HH:MM",
    help="When the import runs each day.  [default: from the settings, or 03:00]",
)
@click.option(
    "--replace",
    "replacing",
    is_flag=True,
    help="The import removes the records that the export lacks.  [default: from the settings]",
)
@click.option(
    "--behind-proxy", is_flag=True, help="The server stands behind nginx or another proxy."
)
@click.option(
    "--user",
    metavar="NAME",
    help="The account that runs both.  [default: the catalogue's owner; on Windows, you]",
)
@click.option(
    "--name",
    default="qilue",
    show_default=True,
    callback=_name,
    metavar="NAME",
    help="The name of the units or tasks, for a computer with several catalogues.",
)
def service(
    files: tuple[Path, ...],
    folder: Path,
    settings_file: Path | None,
    system: str | None,
    output: Path,
    at: time | None,
    replacing: bool,
    behind_proxy: bool,
    user: str | None,
    name: str,
) -> None:
    """Write the files that run the server and the nightly import.

    They are systemd units, or scheduled tasks on Windows. The command prints how to enable them,
    and changes nothing on the system itself. FILES are the exports to import each night; without
    them, those in the settings are taken.
    """
    from qilue.cli.schedulers import systemd, windows
    from qilue.cli.schedulers.jobs import Jobs, program

    settings = load_settings(folder, settings_file)
    with open_finder(folder, None) as finder, finder.open() as reader:
        check_privacy(reader, settings)
    nightly = replace(
        settings.nightly,
        files=tuple(each.absolute() for each in files) or settings.nightly.files,
        at=at or settings.nightly.at,
        replace=replacing or settings.nightly.replace,
    )
    jobs = Jobs(
        name,
        program(),
        folder.absolute(),
        settings_file.absolute() if settings_file else None,
        user or _owner(folder),
        language(),
        settings.server,
        behind_proxy,
        nightly,
    )
    for word in (*jobs.importing, jobs.user):
        if re.search(r"[\x00-\x1f\ud800-\udfff]", word):
            raise InputError(
                Message(
                    "{word!r} has a character that a service file cannot hold.", word=word
                ).advising("Rename the file or folder, and run the command again.")
            )
    is_windows = system == "windows" if system else sys.platform == "win32"
    scheduler = windows if is_windows else systemd
    written = _write(output.absolute(), scheduler.files(jobs))
    show(Message("These files were written. Nothing on the system was changed."))
    for path in written:
        show(verbatim(f"  {path}"))
    for step in scheduler.steps(jobs, written):
        show(step)
    if jobs.user != _owner(folder):
        need = Message(
            "{user} must be allowed to run {program}, read the export, and write to {folder}.",
            user=jobs.user,
            program=jobs.program[0],
            folder=jobs.folder,
        )
        show(need)
    if settings.loans and settings.loans.password_env:
        show(scheduler.secret_step(jobs, settings.loans.password_env))
    _describe(nightly)


def _describe(nightly: Nightly) -> None:
    if not nightly.files:
        show(Message("There is no nightly import. To add one, name the export: qilue service FILE"))
        return
    at = f"{nightly.at:%H:%M}"
    show(
        Message("Each day at {at}, the import will add, update and remove records.", at=at)
        if nightly.replace
        else Message(
            "Each day at {at}, the import will add and update records. If the export holds the "
            "whole collection, set replace = true below [nightly] in the settings and run this "
            "again, so that withdrawn records go too.",
            at=at,
        )
    )
    for path in nightly.files:
        if not matches(str(path)) and not path.exists():
            tell(Message("Warning: {path} does not exist yet. Check the path.", path=path))
