"""Ranges of years and dates, as options give them: 1990..1999, ..2005-06, 2024-03-01."""

import re
from calendar import monthrange
from datetime import date

import click

from qilue.cli.language import say
from qilue.indexer.message import Message

_DATE = re.compile(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?", re.ASCII)


def _day(text: str, last: bool) -> date:
    """The first or last day of a year, month or day."""
    if not text:
        return date.max if last else date.min
    if not (match := _DATE.fullmatch(text)):
        raise ValueError(text)
    year, month = int(match[1]), int(match[2] or (12 if last else 1))
    return date(year, month, int(match[3] or (monthrange(year, month)[1] if last else 1)))


def _not_days(text: str) -> Message:
    return Message(
        "{text!r} is not a range such as 2020-01-01..2020-06-30, ..2020-06 or 2020", text=text
    )


def _not_years(text: str) -> Message:
    return Message("{text!r} is not a range such as 1990..1999, ..1999 or 1990", text=text)


def _span(text: str, refusal: Message) -> tuple[date, date]:
    start, dots, end = text.strip().partition("..")
    try:
        if not (start or end):
            raise ValueError(text)
        first, last = _day(start, False), _day(end if dots else start, True)
    except ValueError:
        raise click.BadParameter(say(refusal)) from None
    if first > last:
        raise click.BadParameter(
            say(Message("{text!r} ends before it starts; write the earlier date first", text=text))
        )
    return first, last


def days(_: click.Context, __: click.Parameter, text: str | None) -> tuple[date, date] | None:
    return None if text is None else _span(text, _not_days(text))


def years(_: click.Context, __: click.Parameter, text: str | None) -> str | None:
    """The range as the query syntax takes it."""
    if text is None:
        return None
    if "-" in text:
        raise click.BadParameter(say(_not_years(text)))
    _span(text, _not_years(text))
    return text.strip()
