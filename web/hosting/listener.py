"""A listening socket, or the reason why there is none."""

import errno
import os
import socket

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message, system_cause

_BACKLOG = 1024


def listen(host: str, port: int) -> socket.socket:
    def failure(cause: Message) -> InputError:
        address = authority(host, port)
        return InputError(
            Message("Cannot listen on {address}: {cause}", address=address, cause=cause)
        )

    if not 0 <= port <= 65535:
        raise failure(Message("a port is a number from 0 to 65535"))
    try:
        addresses = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except UnicodeError as error:
        raise failure(_about_host(Message("that is not a host name or address"))) from error
    except OSError as error:
        cause = Message("the host is unknown ({cause})", cause=system_cause(error))
        raise failure(_about_host(cause)) from error
    # IPv4 first: `localhost` often resolves to ::1 too, where IPv6 is switched off.
    family, _, _, _, address = min(addresses, key=lambda found: found[0] != socket.AF_INET)
    try:
        return socket.create_server(address, family=family, backlog=_BACKLOG)
    except OSError as error:
        raise failure(_refusal(error)) from error


def _about_host(cause: Message) -> Message:
    return cause.advising(
        "Give --host one of this computer's addresses, or 0.0.0.0 for all of them."
    )


def _refusal(error: OSError) -> Message:
    """By number, since on Windows `strerror` has no words for a socket's errors."""
    if error.errno == errno.EADDRNOTAVAIL:
        return _about_host(Message("Cannot assign requested address"))
    if error.errno == errno.EADDRINUSE:
        return Message("Address already in use").advising(
            "The server may be running already. If not, choose another port, with --port or in "
            "qilue.toml."
        )
    cause = system_cause(OSError(os.strerror(error.errno)) if error.errno else error)
    return cause.advising("Choose another port with --port, above 1023.")


def url(host: str, listener: socket.socket) -> str:
    return f"http://{authority(host, listener.getsockname()[1])}/"


def authority(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
