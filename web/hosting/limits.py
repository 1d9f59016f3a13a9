"""How much one server process takes on, and how long it waits."""

import sys
from contextlib import suppress
from dataclasses import dataclass

# For the store, the index, files being sent and the live source of loans.
_OTHER_FILES = 256


@dataclass(frozen=True)
class Limits:
    """Times are in seconds."""

    connections: int = 2048
    idle: float = 75  # longer than the minute for which proxies keep an idle connection
    receiving: float = 20
    sending: float = 600
    threads: int = 8
    head_start: float = 0.1  # how long a request runs alone before the next joins it
    requests: int = 128  # running or waiting for a thread
    budget: float = 30
    header_bytes: int = 32_768
    body_bytes: int = 65_536


def room_for(connections: int) -> int:
    """Raises the limit on open files as far as allowed, and says how many connections fit."""
    if sys.platform == "win32":
        return connections  # sockets do not count as files there
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return connections
    wanted = 2 * connections + _OTHER_FILES  # each may be sending a file
    allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    if soft < allowed:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
            soft = allowed
    return min(connections, max(soft - _OTHER_FILES, soft // 4))
