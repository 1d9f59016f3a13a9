"""A record, a saved list or a search as a file."""

from collections.abc import Mapping
from dataclasses import replace

from flask import Response

from qilue.indexer.message import Message
from qilue.indexer.model.record import Record
from qilue.search.request import MAX_PER_PAGE, NotFoundError, RequestError, unknown
from qilue.web.blueprints import api, pages
from qilue.web.citations.exports import FILE_FORMATS, FileFormat, Item
from qilue.web.current import reader
from qilue.web.i18n.language import api_language
from qilue.web.params.ids import asked_ids, page_url
from qilue.web.params.limits import MOST_EXPORTED
from qilue.web.params.search import refined_state


@pages.app_template_global()
def export_formats() -> dict[str, FileFormat]:
    return FILE_FORMATS


@pages.app_template_global()
def most_exported() -> int:
    return MOST_EXPORTED


def _format(kind: str) -> FileFormat:
    if kind not in FILE_FORMATS:
        raise NotFoundError(unknown("format", kind, FILE_FORMATS))
    return FILE_FORMATS[kind]


def _file(format: FileFormat, name: str, found: Mapping[str, Record], total: int) -> Response:
    """`name` is never a record's or a patron's text."""
    items = [Item(id, record, page_url(id)) for id, record in found.items()]
    headers = {
        "Content-Disposition": f'attachment; filename="{name}.{format.suffix}"',
        "X-Total-Count": str(total),
    }
    content_type = f"{format.media_type}; charset=utf-8"
    return Response(format.write(items), headers=headers, content_type=content_type)


@api.get("/records/<id>/export/<kind>")
def export_record(id: str, kind: str) -> Response:
    return _file(_format(kind), f"record-{id}", {id: reader().one(id).record}, 1)


@api.get("/saved/export/<kind>")
def export_saved(kind: str) -> Response:
    format, ids = _format(kind), asked_ids()
    return _file(format, "saved", {each.id: each.record for each in reader().held(ids)}, len(ids))


@api.get("/search/export/<kind>")
def export_search(kind: str) -> Response:
    format = _format(kind)
    asked = refined_state().request(api_language(), 0)
    if asked.match != "all":
        raise RequestError(
            Message("An export takes only match=all. Export best matches by their ids.")
        )
    found: dict[str, Record] = {}
    for page in range(1, MOST_EXPORTED // MAX_PER_PAGE + 1):
        results = reader().search(replace(asked, page=page, per_page=MAX_PER_PAGE))
        found |= {hit.id: hit.record for hit in results.hits}
        if len(results.hits) < MAX_PER_PAGE:
            break
    return _file(format, "search", found, results.total)
