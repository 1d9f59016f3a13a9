"""What every style and file format needs to know of a record, as single lines of text."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from qilue.indexer.model.issue_keys import cited_pages
from qilue.indexer.model.record import Record
from qilue.indexer.profiles.values.punctuation import has_han
from qilue.web.citations import carriers, issues
from qilue.web.citations.credits import credits
from qilue.web.citations.people import Group, plain

_DIGITS = "一二三四五六七八九"
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
_EDITION = re.compile(r"第?\s*([0-9]{1,3})\s*(?:版|(?:st|nd|rd|th|d)?\.? ?ed(?:ition|n)?\.?)?")
_CHINESE_EDITION = re.compile(f"第?(?:([{_DIGITS}])?(十))?([{_DIGITS}])?版")
_SCHOOL = re.compile(r"大[学學]|[学學]院|研究[所院]|[学學]校|Universi|College|Institut|School")
_UNKNOWN = re.compile(r"不[详詳]|^s\. ?[ln]\.?$|not identified", re.IGNORECASE)
_PROCEEDINGS = re.compile(
    r"(?:[会會][议議]|研[讨討][会會]|年[会會]|交流[会會]|[论論][坛壇]).*(?:文集|[汇彙][编編]|[选選]$)"
    r"|[会會][议議][录錄]|[Pp]roceedings of .*(?:Conference|Congress|Workshop)|Symposium on"
)
_BOOK_VOLUME = re.compile(r"第\w{1,4}?[卷册冊]|[上中下][卷册冊]|\bv(?:ol)?\. ?\d+")
_SCALE = re.compile(r"(?<!\d)1 ?[:：∶] ?(\d[\d, ]{2,}\d)")
_SIZE = re.compile(r"(\d+) ?(?:cm)? ?[x×] ?(\d+) ?cm")


class Brief(NamedTuple):
    """The part of a `Reference` that identifies the work, which a list needs for every hit."""

    format: str
    title: str
    edition: str
    place: str
    publisher: str
    year: str
    day: str
    number: str
    degree: str
    host: str
    in_book: bool
    volume: str
    issue: str
    pages: str
    isbn: str
    issn: str


@dataclass(frozen=True, slots=True)
class Reference:
    """`creators` head a citation. `edited` says that they are editors, for want of an author."""

    format: str
    chinese: bool
    english: bool
    title: str
    part: str  # the volume, with which the title ends
    creators: Group
    edited: bool
    editors: Group  # beside the creators
    translators: Group
    edition: str  # digits if it is only a number; empty for the first
    place: str
    publisher: str  # of a thesis, the school
    year: str
    copyright_year: bool  # for want of a year of publication
    day: str  # 2024-05-09, if the record is so exact
    run: tuple[issues.Issue, ...]  # a serial's first and last
    span: str  # a serial's years: 1991- or 1979-1990
    number: str  # a standard's
    degree: str  # doctor, master or empty
    host: str
    host_creators: Group  # of a chapter's book, if that is held
    host_edited: bool
    in_book: bool
    proceedings: bool  # the book itself, or the host
    volume: str
    issue: str
    pages: str
    scale: str  # a map's, as is the size
    size: str
    content_type: str  # of CNMARC 136
    carrier: str  # OL, CD, DK or empty
    online: str  # the address of what is read there
    isbn: str
    issn: str

    @property
    def ebook(self) -> bool:
        return self.format == "book" and self.carrier == "OL"

    @property
    def disc(self) -> bool:
        return self.carrier == "CD"


@lru_cache(maxsize=512)
def _edition(statement: str) -> str:
    text = unicodedata.normalize("NFKC", plain(statement)).lower()
    for number, word in enumerate(_ORDINALS.split(), 1):
        text = text.replace(word, str(number))
    if found := _EDITION.fullmatch(text):
        number = int(found[1])
    elif (found := _CHINESE_EDITION.fullmatch(text)) and any(found.groups()):
        tens, units = (_DIGITS.index(x) + 1 if x else 0 for x in (found[1], found[3]))
        number = (10 * (tens or 1) if found[2] else 0) + units
    else:
        return "" if text == "初版" else plain(statement)
    return str(number) if number > 1 else ""


@lru_cache(maxsize=2048)  # places and publishers recur
def _known(text: str) -> str:
    text = plain(text).strip("[]")
    return "" if _UNKNOWN.search(text) else text


def _school(record: Record) -> str:
    parts = re.split(r"--|—|[,，;；:：]", plain(record.degree))
    bodies = [plain(name.text) for name in record.names if name.corporate]
    return next((part.strip() for part in (*parts, *bodies) if _SCHOOL.search(part)), "")


def _degree(note: str) -> str:
    if re.search(r"博士|Ph\. ?D|PhD|[Dd]octor", note):
        return "doctor"
    return "master" if re.search(r"[硕碩]士|[Mm]aster|\bM\. ?[AS]", note) else ""


def _in_book(record: Record) -> bool:
    host = record.host
    if not host or not plain(host.title):
        return False
    # An old book has no ISBN, but its chapter has a publisher where an article has an issue.
    is_numbered = host.issn or issues.issue(host.issue, record.year).number
    is_bookish = record.publishers or _PROCEEDINGS.search(host.title)
    return bool(host.isbn or (is_bookish and not is_numbered and not issues.day(host.issue)))


def _host_title(record: Record) -> str:
    if not record.host:
        return ""
    title = plain(record.host.title).replace(" : ", ": ")
    volume = _in_book(record) and _BOOK_VOLUME.search(plain(record.host.issue))
    return f"{title}: {volume[0]}" if volume else title


def _map_measures(record: Record) -> tuple[str, str]:
    if record.format != "map":
        return "", ""
    scale, size = _SCALE.search(" ; ".join(record.notes)), _SIZE.search(record.extent)
    return (
        f"1:{re.sub('[, ]', '', scale[1])}" if scale else "",
        f"{size[1]}cm×{size[2]}cm" if size else "",
    )


def _title(record: Record) -> str:
    return ": ".join(filter(None, map(plain, (record.title, record.subtitle, record.part))))


def _publisher(record: Record) -> str:
    return _known(record.publishers[0]) if record.publishers else ""


def brief(record: Record) -> Brief:
    host = record.host
    cited = unicodedata.normalize("NFKC", plain(host.issue)) if host else ""
    issue = issues.issue(cited, record.year)
    return Brief(
        format=carriers.cited_format(record),
        title=_title(record) or "[Untitled]",
        edition=_edition(record.edition),
        place=_known(record.place),
        publisher=(_school(record) if record.format == "thesis" else "") or _publisher(record),
        year=issue.year or str(record.year or ""),
        day=issue.day if host else issues.day(record.date),
        number=plain(record.standard_numbers[0]) if record.standard_numbers else "",
        degree=record.degree and _degree(record.degree),
        host=_host_title(record),
        in_book=_in_book(record),
        volume=issue.volume,
        issue=issue.number,
        pages=re.sub(r"\s*[~–-]\s*", "-", plain(host.pages) or cited_pages(cited)) if host else "",
        isbn=plain(record.isbns[0]) if record.isbns else "",
        issn=plain(record.issns[0] if record.issns else host.issn if host else ""),
    )


def _alone(record: Record) -> Reference:
    work, people, title = brief(record), credits(record), _title(record)
    scale, size = _map_measures(record)
    span = re.search(r"\d{4}-(?:\d{4})?", record.date) if record.format == "serial" else None
    return Reference(
        **work._asdict(),
        chinese=bool(has_han(title + _publisher(record))),
        english=not has_han(title) and record.languages[:1] in ((), ("eng",)),
        part=plain(record.part),
        creators=people.creators,
        edited=people.edited,
        editors=people.editors,
        translators=people.translators,
        copyright_year=bool(re.fullmatch(r"[c©]\d{4}", record.date)),
        run=issues.run(tuple(map(plain, record.numbering))) if record.format == "serial" else (),
        span=span[0] if span else work.year,
        host_creators=Group(),
        host_edited=False,
        proceedings=bool(_PROCEEDINGS.search(work.host or title)),
        scale=scale,
        size=size,
        content_type=next(iter(record.media), ""),
        carrier=carriers.carrier(record),
        online=carriers.address(record),
    )


def reference(record: Record, book: Record | None = None) -> Reference:
    """`book` is the record of a chapter's host, which knows more of it than the link does."""
    work = _alone(record)
    if not book or not work.in_book:
        return work
    whole = _alone(book)
    return replace(
        work,
        host=whole.title if whole.part or not _BOOK_VOLUME.search(work.host) else work.host,
        host_creators=whole.creators,
        host_edited=whole.edited,
        edition=work.edition or whole.edition,
        place=work.place or whole.place,
        publisher=work.publisher or whole.publisher,
        year=work.year or whole.year,
        span=work.span or whole.span,
    )
