"""Covers from the library's folder."""

from pathlib import Path

from flask import Response, send_file, url_for

from qilue.indexer.message import Message
from qilue.indexer.model.record import Record
from qilue.search.detail.covers import find_cover
from qilue.search.request import NotFoundError
from qilue.web.blueprints import api, pages
from qilue.web.current import finder, once_a_request, reader, site
from qilue.web.render.covers import cloth

_KEPT_SECONDS = 3600

pages.add_app_template_global(cloth, "cover_cloth")


@once_a_request
def _folder() -> Path | None:
    folder = site().covers or finder().folder / "covers"
    return folder if folder.is_dir() else None


def _find(id: str, record: Record) -> tuple[Path, str] | None:
    folder = _folder()
    return find_cover(folder, id, record) if folder else None


@pages.app_template_global()
def cover_url(id: str, record: Record) -> str:
    """Empty if there is no file, so that a page never asks for a missing one."""
    return url_for("api.cover", id=id) if _find(id, record) else ""


@api.get("/records/<id>/cover")
def cover(id: str) -> Response:
    found = _find(id, reader().one(id).record)
    if found is None:
        raise NotFoundError(Message("The record {id!r} has no cover.", id=id))
    path, kind = found
    return send_file(path.absolute(), kind, download_name="cover", max_age=_KEPT_SECONDS)
