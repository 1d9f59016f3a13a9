"""The year, volume and number in an article's source or a serial's numbering."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from qilue.indexer.model.issue_keys import cited_key

_VOLUME = re.compile(
    r"\bv(?:ol)?\.?\s*(\d+)|(\d+)\s*卷|\d{4}\s*,\s*(\d+)\s*(?:[(:]|$(?<=\d{3}))", re.IGNORECASE
)
# An issue's key has no room for these.
_ODD_NUMBER = re.compile(r"增刊\d*|(?<!\d)\d{1,2}(?:/\d{1,2}){2,}(?!\d)")
_DAY = re.compile(r"(?<!\d)(\d{4})[-.年](\d\d?)[-.月](\d\d?)(?![\d期])")
_SHEET = re.compile(r"([A-Z]?\d+)版|\(([A-Z]?\d+)\)")
_RUN = re.compile(r"(.*?\d{4}.*?)\s*[-–—~]\s*(|.*\d{4}.*)")


@dataclass(frozen=True, slots=True)
class Issue:
    year: str = ""
    volume: str = ""
    number: str = ""  # of a newspaper, the page
    day: str = ""  # 2024-05-09


def day(text: str) -> str:
    found = _DAY.search(text)
    is_day = found and int(found[2]) <= 12 and int(found[3]) <= 31
    return f"{found[1]}-{found[2]:0>2}-{found[3]:0>2}" if found and is_day else ""


@lru_cache(maxsize=512)  # nearly every record cites nothing
def issue(cited: str, year: int | None = None) -> Issue:
    text = unicodedata.normalize("NFKC", cited)
    found = _VOLUME.search(text)
    volume = found[found.lastindex or 0] if found else ""
    if (dated := day(text)) and not volume and "期" not in text:
        sheet = _SHEET.search(text)
        return Issue(dated[:4], "", sheet[sheet.lastindex or 0] if sheet else "", dated)
    stated_year, _, number = cited_key(text, year).partition("-")
    if odd := _ODD_NUMBER.search(text):
        number = odd[0]
    elif number == volume and len(re.findall(rf"(?<!\d){volume}(?!\d)", text)) == 1:
        number = ""
    return Issue(stated_year, volume, number.replace("+", "/"))


def run(numbering: tuple[str, ...]) -> tuple[Issue, ...]:
    """A serial's first issue and its last, which is blank while it lasts. Empty if untold."""
    ends = [_RUN.fullmatch(text.strip(" .")) for text in numbering]
    if not ends or not ends[0] or not ends[-1]:
        return ()
    first, last = issue(ends[0][1]), issue(ends[-1][2])
    return (first, last) if first.year and (first.volume or first.number) else ()
