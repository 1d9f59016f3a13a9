"""Class trees with their records, and the collection overview that is drawn from them."""

from dataclasses import asdict
from typing import Any

from flask import Response, redirect, render_template, request
from werkzeug.wrappers import Response as Redirect

from qilue.indexer.upkeep.export import csv_text
from qilue.search.query.filter_names import UNSTATED, UNSTATED_LABEL
from qilue.search.request import MAX_DEPTH
from qilue.search.results import FacetValue
from qilue.search.trees.nodes import Findings, Overview, Tree
from qilue.search.trees.overview import overview_reply, overview_table
from qilue.web.blueprints import api, pages
from qilue.web.current import reader
from qilue.web.i18n.language import api_language, page_language
from qilue.web.params.paging import PAGE_SIZES, last_page, page_numbers
from qilue.web.params.search import run_search
from qilue.web.params.search_state import flag
from qilue.web.params.tree_state import ClassState, TreeState, asked_node, asked_tree_state
from qilue.web.render.class_sheet import SHEET_FORMATS, copies
from qilue.web.render.json import Json, notices_reply

_DRAWN_SPANS = 10
_FACET_VALUES = 8


def _walk(state: TreeState, scheme: str, language: str) -> Tree:
    return reader().tree(scheme, asked_node(), state.request(language), empty=state.empty)


def _find(state: TreeState, scheme: str, language: str) -> Findings | None:
    text = request.args.get("find", "").strip()
    return reader().classes(scheme, text, state.request(language)) if text else None


def _chart(state: TreeState, language: str, most: int | None = None) -> Overview:
    scheme, asked = request.args.get("scheme") or "clc", state.request(language)
    return reader().overview(scheme, asked_node(), asked, empty=state.empty, most=most)


def _statuses(place: ClassState, language: str) -> tuple[FacetValue, ...]:
    """Every status is on offer, whichever are chosen."""
    unlimited = place.listing.without_facet("status").sized(_FACET_VALUES).request(language)
    stated = reader().facet("status", unlimited).values
    if not (stated and place.is_of_standards):
        return stated
    rest = reader().count(unlimited) - sum(each.count for each in stated)
    return (*stated, FacetValue(UNSTATED, UNSTATED_LABEL.of(language), rest)) if rest else stated


def _records(place: ClassState, tree: Tree, language: str) -> dict[str, Any]:
    listing = place.listing
    results = run_search(listing, language, _FACET_VALUES)
    # An export wants every word, so it may hold fewer records than the best matches.
    is_loose = place.match != "all" and place.q
    exact = listing.matching("all").request(language)
    last = last_page(results.total, place.per_page)
    return {
        "results": results,
        "summary": reader().class_summary(tree, place.request(language), own=place.own),
        "statuses": _statuses(place, language),
        "exported": reader().count(exact) if is_loose else results.total,
        "last_page": last,
        "page_numbers": page_numbers(place.page, last),
        "copies_of": copies,
        "MAX_DEPTH": MAX_DEPTH,
        "PAGE_SIZES": PAGE_SIZES,
        "SHEET_FORMATS": SHEET_FORMATS,
    }


@pages.get("/tree/<scheme>")
def tree(scheme: str) -> Redirect | str:
    state, language = asked_tree_state(), page_language()
    if flag(request.args, "branches"):  # for tree.js, to expand a class in place
        level = _walk(state, scheme, language)
        return render_template("parts/tree_level.html", place=ClassState.at(level), tree=level)
    levels = reader().opened(scheme, asked_node(), state.request(language), empty=state.empty)
    place = ClassState.at(levels[-1])
    if "year_from" in request.args or "year_to" in request.args:
        return redirect(place.search_url())  # one state, one URL
    found = _find(state, scheme, language)
    return render_template(
        "tree.html",
        state=state,
        place=place,
        tree=levels[-1],
        levels=levels,
        found=found,
        filters=reader().applied(state.filters, language),
        **({} if found else _records(place, levels[-1], language)),
    )


@api.get("/trees/<scheme>", endpoint="tree")
def tree_json(scheme: str) -> Json:
    state, language = asked_tree_state(), api_language()
    is_summed = flag(request.args, "summary")
    if found := _find(state, scheme, language):
        return asdict(found)
    level = _walk(state, scheme, language)
    more = asdict(reader().class_summary(level, state.request(language))) if is_summed else {}
    return (
        asdict(level) | more | notices_reply([] if level.count else reader().absent(state.filters))
    )


@pages.get("/overview")
def overview() -> str:
    state, language = asked_tree_state("pages.overview"), page_language()
    chart = _chart(state, language, _DRAWN_SPANS)
    filters = reader().applied(state.filters, language)
    return render_template("overview.html", state=state, chart=chart, filters=filters)


@api.get("/overview", endpoint="overview")
def overview_json() -> Json:
    state = asked_tree_state()
    chart = _chart(state, api_language())
    return overview_reply(chart) | notices_reply(
        [] if chart.count else reader().absent(state.filters)
    )


@api.get("/overview.csv")
def overview_csv() -> Response:
    chart = _chart(asked_tree_state(), api_language())
    # Without the mark, Excel reads UTF-8 in the system's code page.
    response = Response(csv_text(overview_table(chart)).encode("utf-8-sig"), mimetype="text/csv")
    response.headers.set("Content-Disposition", "attachment", filename=f"{chart.scheme}.csv")
    return response
