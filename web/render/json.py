"""The JSON shapes of the API. No Flask here: `qilue search --json` prints them too."""

from dataclasses import asdict, fields, is_dataclass
from typing import Any

from qilue.indexer.model.fields import call_numbers
from qilue.indexer.model.record import Record
from qilue.search.query.highlight import Highlighter
from qilue.search.request import SearchRequest
from qilue.search.results import Detail, FacetValue, Issue, Notice, Results
from qilue.search.works import Grouped
from qilue.web.render import record_rows

Json = dict[str, Any]


def _facet_value(each: FacetValue) -> Json:
    # By hand: asdict copies deeply, which would cost every search a millisecond.
    return {"value": each.value, "label": each.label, "count": each.count, "derived": each.derived}


def notices_reply(notices: list[Notice]) -> Json:
    """For a reply that has the key only where there is something to say."""
    return {"notices": _plain(tuple(notices))} if notices else {}


def search_reply(results: Results, request: SearchRequest) -> Json:
    explained = {"explanation": _plain(results.explanation)} if results.explanation else {}
    return {
        "total": results.total,
        "page": request.page,
        "per_page": request.per_page,
        "sort": request.sort,
        "hits": [hit_reply(hit.id, hit.record) for hit in results.hits],
        "facets": {
            name: list(map(_facet_value, values)) for name, values in results.facets.items()
        },
        "filters": [asdict(applied) for applied in results.filters],
        "notices": _plain(results.notices),
        "widenable": results.widenable,
        "suggestions": list(results.suggestions),
        "culprits": [asdict(each) | {"filters": list(each.filters)} for each in results.culprits],
        **explained,
    }


def grouped_reply(groups: Grouped, request: SearchRequest) -> Json:
    """The keys that grouping changes in a search reply, or adds to it."""
    return {
        "hits": [
            hit_reply(work.hit.id, work.hit.record) | {"work": work.key, "editions": work.editions}
            for work in groups.works
        ],
        "more": groups.known > request.page * request.per_page,
        "truncated": groups.truncated,
    }


def highlight_reply(hit: Json, highlighter: Highlighter) -> Json:
    """Pieces, not offsets: languages disagree on how to count a rare character."""

    def pieces(text: str) -> list[Json]:
        return [{"text": piece, "matched": matched} for piece, matched in highlighter.split(text)]

    return {"full_title": pieces(hit["full_title"]), "authors": list(map(pieces, hit["authors"]))}


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return list(map(_plain, value))
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    return value


def record_reply(detail: Detail) -> Json:
    return {
        **hit_reply(detail.id, detail.record),
        **{key: _plain(row.json_value(detail)) for key, row in record_rows.BY_KEY.items()},
        "shelf": [
            hit_reply(each.id, each.record) | {"call_number": each.call_number}
            for each in detail.shelf
        ],
        "current_editions": [hit_reply(hit.id, hit.record) for hit in detail.current_editions],
        "added": detail.added.isoformat(),
        "updated": detail.updated.isoformat(),
    }


def issue_reply(issue: Issue) -> Json:
    return {
        "serial": hit_reply(issue.serial.id, issue.serial.record),
        "key": issue.key,
        "images": list(issue.images),
        "articles": [
            hit_reply(hit.id, hit.record)
            | {"pages": hit.record.host.pages if hit.record.host else ""}
            for hit in issue.articles
        ],
        "supplements": [asdict(each) for each in issue.supplements],
        "previous": issue.previous or None,
        "next": issue.next or None,
    }


def hit_reply(id: str, record: Record) -> Json:
    return {
        "id": id,
        "control_number": record.control_number,
        "title": record.title,
        "full_title": record.full_title,
        "authors": [name.text for name in record.names],
        "year": record.year,
        "format": record.format,
        "status": (record.standard and record.standard.status) or None,
        "publishers": list(record.publishers),
        "standard_numbers": list(record.standard_numbers),
        "call_numbers": list(dict.fromkeys(call_numbers(record))),
    }
