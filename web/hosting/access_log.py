"""A line for each request, in the combined log format with the time taken added."""

import logging
import time
from wsgiref.types import WSGIEnvironment

from qilue.web.hosting.reply import Reply

LOG = logging.getLogger("qilue.access")


def _quoted(text: str) -> str:
    """What a client sent cannot end the field or the line."""
    return '"' + text.encode("unicode_escape").decode().replace('"', '\\"') + '"'


def write(environ: WSGIEnvironment, reply: Reply, seconds: float) -> None:
    if not LOG.isEnabledFor(logging.INFO):
        return
    asked = (environ.get(key, "-") for key in ("REQUEST_METHOD", "REQUEST_URI", "SERVER_PROTOCOL"))
    LOG.info(
        "%s - - [%s] %s %s %s %s %s %.1fms",
        _quoted(environ.get("REMOTE_ADDR", "-"))[1:-1].replace(" ", "_"),
        time.strftime("%d/%b/%Y:%H:%M:%S %z"),
        _quoted(" ".join(asked)),
        reply.status[:3],
        reply.length or "-",
        _quoted(environ.get("HTTP_REFERER", "-")),
        _quoted(environ.get("HTTP_USER_AGENT", "-")),
        1000 * seconds,
    )
