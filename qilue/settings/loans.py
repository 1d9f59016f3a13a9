"""The [loans] table of the settings, checked. No message repeats a value that may be secret."""

import codecs
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined
from qilue.settings.keys import check_keys

if TYPE_CHECKING:
    from qilue.search.availability.live import LiveSettings

_SIP2_FIELDS = ("user", "password", "institution", "location")
# The keys of each source. It cannot do without the first.
SOURCE_KEYS = {
    "sip2": ("host", "port", *_SIP2_FIELDS, "password_env", "charset", "checksums"),
    "libsys": ("url", "key_field", "charset"),
    "interlib": ("url", "key_field", "charset"),
    "python": ("function", "key_field"),
}
SHARED_KEYS = ("date_order", "timeout", "cache", "max_calls", "connections", "failures", "pause")
CHARSETS = ("utf-8", "gbk", "gb18030", "big5", "cp850", "iso-8859-1")
_SECONDS = {"timeout": (0.1, 30), "cache": (0, 3600), "pause": (0, 3600)}
# Each call holds one of the server's eight threads, and searches must keep some.
_COUNTS = {"port": (1, 65535), "max_calls": (1, 6), "connections": (1, 16), "failures": (1, 100)}
_HOST = re.compile(r"(?:[\w-]{1,63}\.)*[\w-]{1,63}\.?|[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*", re.A | re.I)


def _value(key: str, value: Any) -> Any:
    if key in _SECONDS or key in _COUNTS:
        least, most = (_SECONDS | _COUNTS)[key]
        kinds = (int, float) if key in _SECONDS else (int,)
        if type(value) not in kinds or not least <= value <= most:
            bounds = {"key": key, "least": least, "most": most}
            raise InputError(
                Message(
                    "[loans] {key} must be a number of seconds from {least} to {most}.", **bounds
                )
                if key in _SECONDS
                else Message(
                    "[loans] {key} must be a whole number from {least} to {most}.", **bounds
                )
            )
    elif key == "checksums":
        if not isinstance(value, bool):
            raise InputError(Message("[loans] checksums must be true or false, without quotes."))
    elif not isinstance(value, str):
        raise InputError(Message("[loans] {key} must be text in quotes.", key=key))
    elif key != "password":
        return value.strip()
    return value


def _charset(name: str) -> str:
    try:
        # Systems that say GB2312 send GBK.
        wanted = codecs.lookup(name).name.replace("gb2312", "gbk")
    except (LookupError, ValueError):
        wanted = ""
    for each in CHARSETS:
        if codecs.lookup(each).name == wanted:
            return each
    raise InputError(
        Message("[loans] charset must be one of {choices}.", choices=joined(ITEMS, CHARSETS))
    )


def _check_url(text: str) -> None:
    try:
        parts = urlsplit(text)
        usable = parts.scheme in ("http", "https") and parts.port != 0 and parts.netloc.isascii()
        usable = usable and bool(_HOST.fullmatch(parts.hostname or ""))
    except ValueError:
        usable = False
    if not usable or not text.isprintable() or re.search("[ @?#{}]", text):
        raise InputError(
            Message(
                "[loans] url is the address of the system's OPAC, with no password or query, as"
                ' "http://ils.example.org:8080/opac".'
            )
        )


def _function(text: str, base: Path) -> str:
    place, _, name = text.rpartition(":")
    is_file = place.endswith(".py")
    if not name.isidentifier() or not (is_file or all(map(str.isidentifier, place.split(".")))):
        raise InputError(Message('[loans] function is "file.py:name" or "package.module:name".'))
    if is_file and not (base / place).is_file():
        raise InputError(Message("[loans] function: there is no file {path}.", path=base / place))
    return f"{base / place}:{name}" if is_file else text


def _check_sip2(given: dict[str, Any]) -> None:
    from qilue.search.availability.live.sip2 import fits

    if not _HOST.fullmatch(given["host"]):
        raise InputError(
            Message("[loans] host is a name or an IP address alone. Give its port as port.")
        )
    if "password" in given and "password_env" in given:
        raise InputError(Message("[loans] takes password or password_env, not both."))
    if (given.get("password") or given.get("password_env")) and not given.get("user"):
        raise InputError(Message("[loans] has a password, so it needs user too."))
    if not re.fullmatch(r"[A-Za-z_]\w*", given.get("password_env", "_"), re.A):
        raise InputError(Message("[loans] password_env is the name of an environment variable."))
    for key in _SIP2_FIELDS:
        if not fits(given.get(key, ""), given.get("charset", "utf-8")):
            raise InputError(
                Message(
                    "[loans] {key} cannot hold |, a control character, or one that its charset "
                    "lacks.",
                    key=key,
                )
            )


def parse_loans(table: dict[str, Any], base: Path) -> "LiveSettings | None":
    """None for an empty table. A function's file is relative to `base`."""
    if not table:
        return None
    # Late, to keep the command line's start quick.
    from qilue.indexer.profiles.selector import parse_selector
    from qilue.search.availability.live import LiveSettings
    from qilue.search.availability.live.due_dates import DATE_ORDERS

    source = table.get("source")
    if not isinstance(source, str) or source not in SOURCE_KEYS:
        raise InputError(
            Message(
                "[loans] needs source: use one of {choices}.", choices=joined(ITEMS, SOURCE_KEYS)
            )
        )
    own = SOURCE_KEYS[source]
    check_keys(
        Message("[loans] for {source}", source=source), table, ("source", *own, *SHARED_KEYS)
    )
    given = {key: _value(key, value) for key, value in table.items()}
    if not given.get(own[0]):
        raise InputError(Message("[loans] for {source} needs {key}.", source=source, key=own[0]))
    if given.get("date_order", DATE_ORDERS[0]) not in DATE_ORDERS:
        raise InputError(
            Message(
                "[loans] date_order must be one of {choices}.", choices=joined(ITEMS, DATE_ORDERS)
            )
        )
    if "charset" in given:
        given["charset"] = _charset(given["charset"])
    if "key_field" in given:
        try:
            parse_selector(given["key_field"])
        except InputError as error:
            raise InputError(Message("[loans] key_field: {error}.", error=error)) from None
    if source == "sip2":
        _check_sip2(given)
    elif source == "python":
        given["function"] = _function(given["function"], base)
    else:
        _check_url(given["url"])
        # A guess of 001 could show the copies of another book.
        if "key_field" not in given:
            raise InputError(
                Message(
                    "[loans] for {source} needs key_field, the MARC field that holds the system's "
                    'own number for a record, as "001".',
                    source=source,
                )
            )
        given.setdefault("connections", 4)  # each title is a request of its own
    return LiveSettings(**given)
