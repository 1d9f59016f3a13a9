"""The [server] and [nightly] tables of the settings, checked: how this installation is run."""

import re
from dataclasses import dataclass
from datetime import time
from pathlib import Path
from typing import Any

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.settings.keys import check_keys

LOOPBACK = "127.0.0.1"
EVERY_ADDRESS = "0.0.0.0"
SERVER_KEYS = ("host", "port")
NIGHTLY_KEYS = ("files", "time", "replace", "source", "encoding")


@dataclass(frozen=True)
class Server:
    host: str = LOOPBACK
    port: int = 8000


@dataclass(frozen=True)
class Nightly:
    """The import that `qilue service` schedules. Without files there is none."""

    files: tuple[Path, ...] = ()
    at: time = time(3)
    replace: bool = False
    source: str = ""
    encoding: str = ""


def parse_server(table: dict[str, Any]) -> Server:
    check_keys("[server]", table, SERVER_KEYS)
    host, port = table.get("host", Server.host), table.get("port", Server.port)
    if not isinstance(host, str) or not re.fullmatch(
        r"[\w.-]+|[0-9A-Fa-f]*:[0-9A-Fa-f]*:\S*", host
    ):
        raise InputError(Message('[server] host is a name or an IP address alone, as "0.0.0.0".'))
    if type(port) is not int or not 1 <= port <= 65535:
        raise InputError(Message("[server] port is a number from 1 to 65535, without quotes."))
    return Server(host, port)


def parse_time(text: str) -> time | None:
    found = re.fullmatch(r"([01]?[0-9]|2[0-3])[:：]([0-5][0-9])", text.strip())
    return time(int(found[1]), int(found[2])) if found else None


def parse_nightly(table: dict[str, Any], base: Path) -> Nightly:
    """The files need not exist: tonight's export may not have been written yet."""
    check_keys("[nightly]", table, NIGHTLY_KEYS)
    given = table.get("files", [])
    files = [given] if isinstance(given, str) else given
    # A control character is what the backslash of "D:\new" becomes.
    if not isinstance(files, list) or not all(
        isinstance(each, str) and each and not re.search(r"[\x00-\x1f]", each) for each in files
    ):
        raise InputError(Message("[nightly] files lists paths, as ['D:\\exports\\all.iso']."))
    at = table.get("time", Nightly.at)
    if not isinstance(at := parse_time(at) if isinstance(at, str) else at, time):
        raise InputError(Message('[nightly] time is a time of day, as "03:00".'))
    if not isinstance(replace := table.get("replace", False), bool):
        raise InputError(Message("[nightly] replace must be true or false, without quotes."))
    texts = {key: table.get(key, "") for key in ("source", "encoding")}
    for key, text in texts.items():
        if not isinstance(text, str):
            raise InputError(Message("[nightly] {key} must be text in quotes.", key=key))
    return Nightly(tuple(base / each for each in files), at, replace, **texts)
