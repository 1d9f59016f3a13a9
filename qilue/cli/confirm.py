"""Showing the records that a command is about to change, and asking first."""

from itertools import islice
from typing import TYPE_CHECKING

from qilue.cli.terminal import ask, print_records, show
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message

if TYPE_CHECKING:
    from qilue.search.choice import Chosen

_SHOWN = 20


def preview(chosen: "Chosen") -> list[str]:
    """Show the first of the records, which are taken from `chosen.rows`. Returns their ids."""
    first = list(islice(chosen.rows, _SHOWN))
    print_records((stored.id, chosen.mapper.record(stored)) for stored in first)
    if chosen.total > _SHOWN:
        show(Message("… and {count:,} more.", count=chosen.total - _SHOWN))
    return [stored.id for stored in first]


def confirm(chosen: "Chosen", question: Message, yes: bool) -> list[str]:
    """Show the first of the records and ask. Returns the ids of all."""
    if not chosen.total:
        raise InputError(
            Message("No record matches, so nothing was changed.").advising(
                "Check the query and the conditions. To try a query, use: qilue search"
            )
        )
    ids = preview(chosen) + [stored.id for stored in chosen.rows]
    if not yes:
        ask(question)
    return ids
