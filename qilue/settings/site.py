"""The [site] table of the settings, checked."""

import re
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined
from qilue.settings.keys import check_keys
from qilue.web.site.settings import LANGUAGE_CODES, LOGO_TYPES, Site

SITE_KEYS = (
    "name",
    "logo",
    "colour",
    "language",
    "home_url",
    "loan_url",
    "covers",
    "templates",
    "base_url",
    "admin_email",
    "allowed_origins",
    "frame_ancestors",
)
_LISTS = ("allowed_origins", "frame_ancestors")
_ORIGIN = re.compile(r"\*|https?://(?:[a-z0-9.-]+|\[[0-9a-f:]+\])(?::[0-9]{1,5})?")
PLACEHOLDERS = ("{control_number}", "{isbn}", "{barcode}", "{id}")


def _text(key: str, value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(Message("[site] {key} must be text in quotes, and not empty.", key=key))
    return value.strip()


def _names(value: object, language: str) -> tuple[tuple[str, str], ...]:
    if not isinstance(value, dict):
        return ((language, _text("name", value)),)
    check_keys("[site] name", value, LANGUAGE_CODES)
    return tuple((code, _text(f"name.{code}", name)) for code, name in value.items())


def _language(code: str) -> str:
    if code not in LANGUAGE_CODES:
        raise InputError(
            Message(
                "[site] language is {code}: use one of {choices}.",
                code=code,
                choices=joined(ITEMS, LANGUAGE_CODES),
            )
        )
    return code


def _colour(text: str) -> str:
    if not re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}", text):
        raise InputError(
            Message('[site] colour is {text}: write it in hexadecimal, as "#1b4d78".', text=text)
        )
    return (text if len(text) == 7 else re.sub(r"(\w)", r"\1\1", text)).lower()


def _url(key: str, text: str) -> str:
    try:
        parts = urlsplit(text)
        usable = parts.scheme in ("http", "https") and parts.hostname and len(text.split()) == 1
    except ValueError:
        usable = False
    if not usable:
        raise InputError(
            Message(
                "[site] {key} must be an http:// or https:// address, not {text}.",
                key=key,
                text=text,
            )
        )
    return text


def _loan_url(text: str) -> str:
    for found in re.findall(r"\{[^{}]*\}|[{}]", _url("loan_url", text)):
        if found not in PLACEHOLDERS:
            raise InputError(
                Message(
                    "[site] loan_url has {found}: use {choices}.",
                    found=found,
                    choices=joined(ITEMS, PLACEHOLDERS),
                )
            )
    if "{" in urlsplit(text).netloc:
        raise InputError(Message("[site] loan_url cannot have a placeholder in its host name."))
    return text


def _base_url(text: str) -> str:
    parts = urlsplit(_url("base_url", text))
    if (
        parts.query
        or parts.fragment
        or not _ORIGIN.fullmatch(f"{parts.scheme}://{parts.netloc.lower()}")
    ):
        raise InputError(
            Message("[site] base_url is a host and path, as https://library.example.org/opac.")
        )
    return text


def _email(text: str) -> str:
    if not re.fullmatch(r"[^@\s]+@[^@\s]+\.[^@\s]+", text):
        raise InputError(
            Message("[site] admin_email is {text}, which is not an e-mail address.", text=text)
        )
    return text


def _origins(key: str, table: dict[str, Any]) -> tuple[str, ...]:
    given = table.get(key, ["*"])
    origins = [str(each).lower().rstrip("/") for each in given] if isinstance(given, list) else [""]
    if not all(map(_ORIGIN.fullmatch, origins)):
        raise InputError(
            Message(
                '[site] {key} lists origins, as ["https://portal.example.org"], or ["*"].', key=key
            )
        )
    return tuple(origins)


def _logo(path: Path) -> Path:
    if path.suffix.lower() not in LOGO_TYPES:
        raise InputError(
            Message("[site] logo must end in one of {choices}.", choices=joined(ITEMS, LOGO_TYPES))
        )
    if not path.is_file():
        raise InputError(Message("[site] logo: there is no file {path}.", path=path))
    return path


def _folder(key: str, path: Path) -> Path:
    if not path.is_dir():
        raise InputError(Message("[site] {key}: there is no folder {path}.", key=key, path=path))
    return path


def parse_site(table: dict[str, Any], base: Path) -> Site:
    """Paths are relative to `base`, the folder of the settings file."""
    check_keys("[site]", table, SITE_KEYS)
    given = {key: _text(key, value) for key, value in table.items() if key not in ("name", *_LISTS)}
    language = _language(given.get("language", Site.language))
    folders = {k: _folder(k, base / given[k]) for k in ("covers", "templates") if k in given}
    return Site(
        names=_names(table["name"], language) if "name" in table else (),
        logo=_logo(base / given["logo"]) if "logo" in given else None,
        colour=_colour(given.get("colour", Site.colour)),
        language=language,
        home_url=_url("home_url", given["home_url"]) if "home_url" in given else "",
        loan_url=_loan_url(given["loan_url"]) if "loan_url" in given else "",
        covers=folders.get("covers"),
        templates=folders.get("templates"),
        base_url=_base_url(given["base_url"]) if "base_url" in given else "",
        admin_email=_email(given["admin_email"]) if "admin_email" in given else "",
        allowed_origins=_origins("allowed_origins", table),
        frame_ancestors=_origins("frame_ancestors", table),
    )
