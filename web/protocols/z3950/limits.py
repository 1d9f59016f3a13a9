"""What one client may ask of the server. docs/reference/protocols.md states each figure."""

from dataclasses import dataclass

MAX_REQUEST = 65_536  # bytes
# Enough for a chain of the most terms that a query may have, and safe for the decoder's recursion.
MAX_NESTING = 100
MAX_REPLY = 4_194_304  # bytes of records
MAX_SETS = 20
MAX_SET_NAME = 100


@dataclass(frozen=True, slots=True)
class Limits:
    """Times are in seconds."""

    connections: int = 64
    connections_of_one_address: int = 32
    idle: float = 900
    # For the Init to begin, for a request to end once begun, and for a reply to be taken.
    transfer: float = 20
