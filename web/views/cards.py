"""A record as a catalogue card."""

from dataclasses import asdict

from flask import render_template, request

from qilue.indexer.profiles.romanised import has_two_scripts
from qilue.search.request import RequestError, unknown
from qilue.search.results import Detail
from qilue.web.blueprints import api, pages
from qilue.web.current import reader
from qilue.web.i18n.language import API_LANGUAGE, page_language
from qilue.web.params.limits import SCRIPTS
from qilue.web.render.card import Card, compose
from qilue.web.render.json import Json


def _cards(id: str, language: str) -> tuple[Detail, list[Card], str | None]:
    """The record, its cards and their script, which is None if the record has only one."""
    script = request.args.get("script") or "original"
    if script not in SCRIPTS:
        raise RequestError(unknown("script", script, SCRIPTS))
    detail = reader().record(id, language)
    offered = has_two_scripts(detail.marc, detail.dialect)
    views = [detail.record]
    if offered and script != "original":
        romanised = reader().romanised(detail)
        views = [detail.record, romanised] if script == "both" else [romanised]
    cards = [compose(view, detail.marc, detail.dialect) for view in views]
    return detail, cards, script if offered else None


@pages.get("/record/<id>/card")
def card(id: str) -> str:
    detail, cards, script = _cards(id, page_language())
    return render_template("card.html", detail=detail, cards=cards, script=script)


@api.get("/records/<id>/card", endpoint="card")
def card_json(id: str) -> Json:
    _, cards, script = _cards(id, API_LANGUAGE)
    return {"cards": list(map(asdict, cards)), "two_scripts": script is not None}
