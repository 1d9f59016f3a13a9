"""A day, in the forms in which library systems and spreadsheets write one."""

import re
import unicodedata
from datetime import date, timedelta
from functools import lru_cache

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<m>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<y>\d{4}|\d\d)(?![\d:])"
_FORMS = [
    re.compile(rf"(?<![\d/.]){form}", re.ASCII)
    for form in (
        r"(?P<y>\d{4}|1\d\d) ?[-/.年] ?(?P<m>\d\d?) ?[-/.月] ?(?P<d>\d\d?)(?!\d)",
        r"(?P<y>(?:19|20)\d\d)(?P<m>\d\d)(?P<d>\d\d)(?:\d{4}|\d{6})?(?!\d)",
        rf"(?P<d>\d\d?)(?:st|nd|rd|th)?[-/ ]?{_MONTH}[-/, ]*{_YEAR}",
        rf"(?P<d>\d\d?)-(?P<m>\d\d?) ?月 ?-{_YEAR}",  # Oracle's default, in Chinese
        rf"{_MONTH} ?(?P<d>\d\d?)(?:st|nd|rd|th)?[, ]+{_YEAR}",
    )
]
_YEAR_LAST = re.compile(r"(?<![\d/.])(?<!\d-)(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)", re.ASCII)
# A date cell that has lost its format shows the days since this one.
DAY_ZERO = date(1899, 12, 30)
_SERIAL = re.compile(r"([3-6]\d{4})(?:\.\d+)?", re.ASCII)
_REPUBLIC = 1911  # Taiwan counts its years from the one after
# Systems write days outside these years for "none" and "never".
_YEARS = range(1971, 2099)
_LONGEST = 200


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:_LONGEST]).lower().strip()


def _day(year: str, month: str, day: str) -> date | None:
    number = int(year) + {2: 2000, 3: _REPUBLIC}.get(len(year), 0)
    try:
        found = date(number, int(month) if month.isdigit() else _MONTHS.index(month) + 1, int(day))
    except ValueError:
        return None
    return found if number in _YEARS else None


@lru_cache(maxsize=4096)
def day_in(text: str, day_first: bool | None = None) -> date | None:
    """The first day that the text names. 05/01/2027 is none, unless its order is given."""
    text = _plain(text)
    if serial := _SERIAL.fullmatch(text):
        return DAY_ZERO + timedelta(int(serial[1]))
    for form in _FORMS:
        if found := form.search(text):
            return _day(found["y"], found["m"], found["d"])
    if not (found := _YEAR_LAST.search(text)):
        return None
    first, second, year = found.groups()
    if day_first is None and len(year) == 4:
        day_first = True if int(first) == int(second) else is_day_first(text)
    if day_first is None:
        return None
    return _day(year, second, first) if day_first else _day(year, first, second)


def is_day_first(text: str) -> bool | None:
    """What a date that ends in its year shows of its order: 25/01/2027 does, 05/01/2027 not."""
    found = _YEAR_LAST.search(_plain(text))
    # 27-01-05 may also start with its year.
    if not found or len(found[3]) < 4 or (int(found[1]) > 12) == (int(found[2]) > 12):
        return None
    return int(found[1]) > 12
