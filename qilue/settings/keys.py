"""The keys that a table of the settings may have."""

from collections.abc import Collection
from typing import Any

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined


def check_keys(section: str, table: dict[str, Any], known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            raise InputError(
                Message(
                    "{section} has no key {key}: use {choices}.",
                    section=section,
                    key=key,
                    choices=joined(ITEMS, known),
                )
            )
