"""A list of records by id. The browser keeps the patron's own; the server keeps none."""

from dataclasses import asdict

from flask import render_template, request

from qilue.search.lookup import Held
from qilue.search.request import RequestError, unknown
from qilue.web.blueprints import api, pages
from qilue.web.citations.styles import PAGE_STYLES, STYLES
from qilue.web.current import reader
from qilue.web.params.ids import asked_ids
from qilue.web.render.json import Json, hit_reply
from qilue.web.views.citations import cited


def _listed() -> tuple[list[str], list[Held], list[str]]:
    """The ids that were asked for, their records, and the ids that have none."""
    ids = asked_ids()
    found = reader().held(ids)
    present = {each.id for each in found}
    return ids, found, [id for id in ids if id not in present]


def _style() -> str:
    style = request.args.get("style", "")
    if style and style not in STYLES:
        raise RequestError(unknown("style", style, STYLES))
    return style


@pages.get("/saved")
def saved() -> str:
    style = _style()
    ids, found, missing = _listed()
    return render_template(
        "saved.html",
        ids=" ".join(ids),
        found=found,
        missing=missing,
        style=style,
        styles=PAGE_STYLES,
    )


@api.get("/saved", endpoint="saved")
def saved_json() -> Json:
    _, found, missing = _listed()
    hits = [hit_reply(each.id, each.record) for each in found]
    if style := _style():
        for hit, each in zip(hits, found, strict=True):
            hit["citation"] = asdict(cited(each.record)[style])
    return {"hits": hits, "missing": missing}
