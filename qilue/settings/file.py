"""The settings file: qilue.toml in the catalogue folder, unless another is named."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined, of_error
from qilue.settings.loans import parse_loans
from qilue.settings.running import Nightly, Server, parse_nightly, parse_server
from qilue.settings.search import parse_search
from qilue.settings.site import parse_site
from qilue.settings.syntax import parse_toml, with_backslash_hint
from qilue.web.site.settings import Site

if TYPE_CHECKING:
    from qilue.search.availability.live import LiveSettings
    from qilue.search.query.vocabulary import Vocabulary

FILE_NAME = "qilue.toml"
SECTIONS = ("fields", "columns", "site", "search", "loans", "server", "nightly")
# Windows hides a name's last suffix, so these all show as qilue.toml.
_HIDDEN_SUFFIXES = (".txt", ".TXT", ".toml")


@dataclass(frozen=True)
class Settings:
    """`fields` is JSON, and None where there is no file: the catalogue then keeps its own."""

    fields: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    site: Site = field(default_factory=Site)
    vocabulary: "Vocabulary | None" = None
    loans: "LiveSettings | None" = None
    server: Server = field(default_factory=Server)
    nightly: Nightly = field(default_factory=Nightly)


def _read(path: Path) -> str:
    data = path.read_bytes()
    # Notepad saves with a byte-order mark, as UTF-16, or in the system's code page.
    is_utf16 = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        return data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("gb18030")


def _parse(tables: dict[str, Any], base: Path) -> Settings:
    from qilue.indexer.profiles.local_fields import local_profiles

    for name, table in tables.items():
        if name not in SECTIONS or not isinstance(table, dict):
            known = joined(ITEMS, (f"[{section}]" for section in SECTIONS))
            raise InputError(
                Message(
                    "{name} is not one of the tables {known}.", name=name, known=known
                ).advising(
                    "Correct the table's name, or move the key below the line that names its table."
                )
            )
    fields = json.dumps(tables.get("fields", {}), ensure_ascii=False, default=lambda _: None)
    local_profiles(fields)
    columns = tables.get("columns", {})
    if not all(isinstance(name, str) for name in columns.values()):
        raise InputError(
            Message('[columns] maps each header to a name, as in "书目名称" = "title".')
        )
    site = parse_site(tables.get("site", {}), base)
    vocabulary = parse_search(tables.get("search", {}))
    loans = parse_loans(tables.get("loans", {}), base)
    server = parse_server(tables.get("server", {}))
    nightly = parse_nightly(tables.get("nightly", {}), base)
    return Settings(fields, tuple(columns.items()), site, vocabulary, loans, server, nightly)


def parse_settings(text: str, base: Path) -> Settings:
    """Paths are relative to `base`. Raises InputError."""
    tables = parse_toml(text)
    try:
        return _parse(tables, base)
    except InputError as error:
        raise InputError(with_backslash_hint(text, of_error(error))) from error


def misnamed_copy(path: Path) -> Path | None:
    copies = (Path(f"{path}{suffix}") for suffix in _HIDDEN_SUFFIXES)
    return next((each for each in copies if each.is_file()), None)


def _check_not_misnamed(path: Path) -> None:
    """To go on without such a file would publish the fields that it makes private."""
    if other := misnamed_copy(path):
        raise InputError(
            Message(
                "there is no such file, but there is {other}. Notepad added {suffix} to the "
                "name, and Windows may hide it.",
                other=other.name,
                suffix=other.suffix,
            ).advising(
                "Turn on View, File name extensions in File Explorer, and rename it to {name}.",
                name=path.name,
            )
        )


def load_settings(folder: Path, path: Path | None = None) -> Settings:
    chosen = path or folder / FILE_NAME
    try:
        if not chosen.exists():
            _check_not_misnamed(chosen)
            if path is None:
                return Settings()
        return parse_settings(_read(chosen), chosen.absolute().parent)
    except (OSError, UnicodeError, InputError) as error:
        failure = Message(
            "The settings in {path} cannot be used: {cause}", path=chosen, cause=error
        )
        if isinstance(error, UnicodeError):
            failure = failure.advising("Save the file again, as UTF-8.")
        elif not failure.advice:
            failure = failure.advising("Correct the file, and run the command again.")
        raise InputError(failure) from error
