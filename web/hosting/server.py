"""Runs the application on waitress, in this process."""

import socket
from collections.abc import Iterator
from contextlib import closing, contextmanager
from wsgiref.types import WSGIApplication

from qilue.web.hosting.connections import Connections
from qilue.web.hosting.dispatcher import Dispatcher
from qilue.web.hosting.limits import Limits
from qilue.web.site.settings import Site


@contextmanager
def answering(
    listener: socket.socket,
    app: WSGIApplication,
    limits: Limits,
    site: Site,
    *,
    proxied: bool = False,
) -> Iterator[None]:
    """Other threads answer on the socket while the block runs."""
    with (
        closing(Dispatcher(app, limits, site, proxied)) as dispatcher,
        closing(Connections(listener, dispatcher, limits)),
    ):
        yield
