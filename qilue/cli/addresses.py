"""Where a browser finds the server."""

import socket
from contextlib import suppress

from qilue.indexer.message import Message
from qilue.settings.running import EVERY_ADDRESS, LOOPBACK
from qilue.web.hosting.listener import authority


def is_every_address(host: str) -> bool:
    """A server can listen there, but a browser cannot go there."""
    return host in (EVERY_ADDRESS, "::")


def _own_address() -> str:
    name = socket.gethostname()
    with suppress(OSError, UnicodeError):
        found = socket.gethostbyname_ex(name)[2]
        return next((each for each in found if not each.startswith(("127.", "169.254."))), name)
    return name


def where_to_open(host: str, port: int) -> Message:
    if not is_every_address(host):
        return Message("Open http://{here}/ in a browser.", here=authority(host, port))
    return Message(
        "Open http://{here}/ in a browser, or http://{outside}/ on another computer.",
        here=authority("::1" if ":" in host else LOOPBACK, port),
        outside=authority(_own_address(), port),
    )
