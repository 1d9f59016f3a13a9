"""Refusing a parameter that is none of its choices."""

from collections.abc import Iterable

from qilue.indexer.message import ITEMS, Message, joined


def unknown(parameter: str, value: str, choices: Iterable[str]) -> Message:
    return Message(
        "Unknown {parameter} {value!r}: use one of {choices}",
        parameter=parameter,
        value=value,
        choices=joined(ITEMS, choices),
    )
