"""Years that are out of place: typed into a date cell, or written after the publisher."""

import re
from datetime import date

from qilue.indexer.text.days import DAY_ZERO

_DAY = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[ T][\d:.]+)?", re.ASCII)
_DATE = r"(?:1[89]|20)\d\d(?:[-./年]\s*\d\d?(?:[-./月]\s*\d\d?)?)?\s*[年月日]?"
# Without a mark between them, a number may be part of a Western name: Editions 2000.
_IMPRINT = re.compile(
    r"(?:(?P<place>[^\x00-\x7f]{2,5}?)\s*[:：]\s*)?(?P<name>.*?[^\d\s,，/／;；(（])"
    r"(?:\s*[,，/／;；(（]\s*|(?<=[^\x00-\u2e7f])[\s.-]*)"
    rf"(?P<date>{_DATE})\s*(?:出?版)?[)）]?[.。]?"
)
_LONGEST = 200


def typed_year(day: str) -> str:
    """What was typed, if the day's number is a year (2019) or a year and month (201905)."""
    match = _DAY.fullmatch(day)
    try:
        number = (date(*map(int, match.groups())) - DAY_ZERO).days if match else 0
    except ValueError:
        return ""
    if 1900 <= number < 2100:
        return str(number)
    year, month = divmod(number, 100)
    return f"{year}.{month:02}" if 1900 <= year < 2100 and 1 <= month <= 12 else ""


def imprint(publisher: str) -> tuple[str, str, str] | None:
    """The place, publisher and date in 北京：东方出版社，2008, if there is a date."""
    match = _IMPRINT.fullmatch(publisher) if len(publisher) < _LONGEST else None
    return (match["place"] or "", match["name"], match["date"].strip()) if match else None
