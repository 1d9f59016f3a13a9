"""A record for programs that read pages: COinS for Zotero, schema.org for search engines."""

from typing import Any
from urllib.parse import quote

from qilue.indexer.model.record import Record
from qilue.web.citations.credits import creators
from qilue.web.citations.people import Group
from qilue.web.citations.reference import Brief, brief, reference

# fmt: off
_TYPES = {
    "book": "Book", "serial": "Periodical", "article": "Article", "thesis": "Thesis", "map": "Map",
    "score": "SheetMusic", "manuscript": "Manuscript",
}
_LANGUAGE_TAGS = {
    "chi": "zh", "eng": "en", "jpn": "ja", "kor": "ko", "rus": "ru", "fre": "fr", "ger": "de",
    "spa": "es", "ita": "it", "por": "pt", "ara": "ar", "lat": "la", "tib": "bo", "mon": "mn",
    "uig": "ug",
}
# fmt: on
_START = "ctx_ver=Z39.88-2004&rft_val_fmt=" + quote("info:ofi/fmt:kev:mtx:", safe="")
_QUOTED_BYTES = [quote(bytes([byte]), safe="") for byte in range(256)]


def _quoted(text: str) -> str:
    """As `quote`, in a third of the time."""
    return text.encode().decode("latin-1").translate(_QUOTED_BYTES)


def _described(work: Brief) -> tuple[str, dict[str, str]]:
    """The OpenURL format and its keys."""
    if work.format == "thesis":
        return "dissertation", {"title": work.title, "inst": work.publisher, "degree": work.degree}
    if work.host and not work.in_book:
        keys = {"genre": "article", "atitle": work.title, "jtitle": work.host, "issn": work.issn}
        return "journal", keys | {"volume": work.volume, "issue": work.issue, "pages": work.pages}
    keys = {"genre": "report" if work.number else "book", "btitle": work.title}
    if work.host:
        keys = {"genre": "bookitem", "atitle": work.title, "btitle": work.host, "pages": work.pages}
    imprint = {"place": work.place, "pub": work.publisher, "edition": work.edition}
    # A whole serial goes as a book: as a journal, Zotero would take it for an article.
    return "book", keys | imprint | {"isbn": work.isbn, "issn": work.issn}


def coins(record: Record, url: str) -> str:
    work = brief(record)
    kind, keys = _described(work)
    pairs = [
        *keys.items(),
        *[("aucorp" if x.corporate else "au", x.inverted) for x in creators(record)],
        ("date", work.year),
    ]
    rest = "".join([f"&rft.{key}={_quoted(text)}" for key, text in pairs if text])
    return f"{_START}{kind}&rft_id={_quoted(url)}{rest}"


def _agents(group: Group) -> list[dict[str, str]]:
    return [
        {"@type": "Organization" if x.corporate else "Person", "name": x.direct}
        for x in group.people
    ]


def schema_org(record: Record, url: str, image: str = "") -> dict[str, Any]:
    work = reference(record)
    book = work.format == "book"
    data = {
        "@context": "https://schema.org",
        "@type": _TYPES.get(work.format, "CreativeWork"),
        "url": url,
        "name": work.title,
        "alternateName": list(record.other_titles),
        "author": _agents(Group() if work.edited else work.creators),
        "editor": _agents(work.creators if work.edited else work.editors),
        "translator": _agents(work.translators),
        "publisher": work.publisher and {"@type": "Organization", "name": work.publisher},
        "datePublished": work.year,
        "inLanguage": [_LANGUAGE_TAGS[x] for x in record.languages if x in _LANGUAGE_TAGS],
        "bookEdition": book and record.edition,
        "bookFormat": work.ebook and "https://schema.org/EBook",
        "isbn": book and work.isbn,
        "issn": work.format == "serial" and work.issn,
        "identifier": work.number,
        "isPartOf": work.host
        and {"@type": "Book" if work.in_book else "Periodical", "name": work.host},
        "pagination": work.format == "article" and work.pages,
        "about": [{"@type": "Thing", "name": each.heading} for each in record.subjects],
        "description": record.summary,
        "image": image,
    }
    return {key: value for key, value in data.items() if value}
