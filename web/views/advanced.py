"""The advanced search form."""

from flask import redirect, render_template, request
from werkzeug.wrappers import Response

from qilue.indexer.message import of_error
from qilue.search.query.filters import parse_filters
from qilue.search.query.syntax import parse
from qilue.search.query.unparse import write
from qilue.search.request import MAX_PER_PAGE, RequestError, SearchRequest
from qilue.web.blueprints import api, pages
from qilue.web.current import reader
from qilue.web.i18n.language import page_language
from qilue.web.params.advanced_form import MAX_ROWS, ROW_FIELDS, Row, read_rows, tree_of
from qilue.web.params.search_state import SearchState
from qilue.web.render.json import Json

FIRST_ROWS = (Row(field="title"), Row(field="author"), Row())
LIMITS = {
    **dict.fromkeys(("format", "language", "library", "location"), "count"),
    **dict.fromkeys(("clc", "ccs", "ics"), "filing"),
    "status": "count",
}


@pages.get("/advanced")
def advanced() -> Response | tuple[str, int]:
    rows = read_rows(request.args) or list(FIRST_ROWS)
    action = request.args.get("do")
    made, problem = SearchState.from_args(request.args).in_all_fields().matching("all"), None
    made = made.with_query(write(tree_of(rows)))
    try:
        parse(made.q)  # refuses one that is too long
        made = made.with_years(request.args)
    except RequestError as error:
        problem = of_error(error)  # shown in the form, so that what was typed is not lost
    if action == "search" and not problem:
        return redirect(made.search_url())
    added = action == "add" and len(rows) < MAX_ROWS
    everything = SearchRequest(per_page=MAX_PER_PAGE, language=page_language())
    page = render_template(
        "advanced.html",
        rows=[*rows, Row()] if added else rows,
        added=added,
        made=made,
        problem=problem,
        choices={
            name: reader().facet(name, everything, order).values for name, order in LIMITS.items()
        },
        MAX_ROWS=MAX_ROWS,
        ROW_FIELDS=ROW_FIELDS,
    )
    return page, 400 if problem else 200


@api.get("/advanced", endpoint="advanced")
def advanced_json() -> Json:
    made = SearchState.from_args(request.args).with_years(request.args)
    q = write(tree_of(read_rows(request.args)))
    # Refuse here what the search would refuse.
    parse(q)
    parse_filters(made.filters)
    return {"q": q, "filters": list(made.filters)}
