"""Messages to bytes and back, by messages.asn. A CHOICE is a pair, and a SEQUENCE a dict."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any, TypeAlias

from qilue.indexer.errors import UnavailableError
from qilue.indexer.message import Message
from qilue.web.protocols.z3950.diagnostics import ClosingError

try:
    import asn1tools
except ImportError as error:
    raise UnavailableError(
        Message(
            "The Z39.50 server needs the optional extra z3950. In Qilüe's source folder, run: "
            "pip install '.[z3950]'"
        ).advising(
            "If you installed Qilüe with pipx, run instead: pipx inject qilue {package}",
            package="asn1tools",
        )
    ) from error

Fields: TypeAlias = dict[str, Any]
Choice: TypeAlias = tuple[str, Any]
Bits: TypeAlias = tuple[bytes, int]

_LONGEST_INTEGER = 64  # bits


@cache
def grammar() -> Any:
    text = files(__package__).joinpath("messages.asn").read_text(encoding="utf-8")
    return asn1tools.compile_string(text, "ber")


def encode(type: str, value: object) -> bytes:
    return bytes(grammar().encode(type, value, check_types=False))


def _is_sound(value: object) -> bool:
    if isinstance(value, dict):
        return all(map(_is_sound, value.values()))
    if isinstance(value, list | tuple):
        return all(map(_is_sound, value))
    return not isinstance(value, int) or value.bit_length() <= _LONGEST_INTEGER


def decode(type: str, data: bytes) -> Any:
    """`data` has been through `read_message`, which bounds its size and depth."""
    try:
        value = grammar().decode(type, data)
    except Exception as error:  # damage also comes out as IndexError, ValueError and others
        raise ClosingError("The request is malformed, or its service is not offered.") from error
    if not _is_sound(value):
        raise ClosingError("A number is too long.")
    return value


def bits(numbers: Iterable[int], length: int) -> Bits:
    """`length` is a multiple of 8."""
    return sum(1 << (length - 1 - each) for each in numbers).to_bytes(length // 8), length


def among(given: Bits, wanted: Iterable[int]) -> list[int]:
    """Those of the wanted bits that are set."""
    data, length = given
    return [each for each in wanted if each < length and data[each // 8] & 0x80 >> each % 8]
