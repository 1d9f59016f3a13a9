"""Search results, and suggestions for the box."""

from dataclasses import asdict, replace
from typing import NamedTuple

from flask import redirect, render_template, request
from werkzeug.wrappers import Response

from qilue.search.query.syntax import check_length
from qilue.search.request import MAX_DEPTH, SearchRequest
from qilue.search.results import Results
from qilue.search.works import MAX_GROUPED, Grouped
from qilue.web.blueprints import api, pages
from qilue.web.current import live, reader
from qilue.web.i18n.language import api_language, page_language
from qilue.web.params.limits import MOST_EXPORTED
from qilue.web.params.paging import PAGE_SIZES, last_page, page_numbers
from qilue.web.params.search import refined_state, run_search
from qilue.web.params.search_state import flag
from qilue.web.render.availability import summary_reply
from qilue.web.render.json import Json, grouped_reply, highlight_reply, search_reply
from qilue.web.render.notices import is_loosened

FACET_LIMIT = 7  # six are shown; a seventh says that there are more


class _Exports(NamedTuple):
    """Whether a page offers its whole `search` as a file, and the ids that it offers itself."""

    search: bool
    page: tuple[str, ...] = ()


def _exports(asked: SearchRequest, results: Results, groups: Grouped | None) -> _Exports:
    """A search's export wants every word, so best matches that it might lack go by their ids."""
    if asked.match == "all" or not (asked.q and results.total):
        return _Exports(True)
    is_same = (
        not is_loosened(results.notices)
        and reader().count(replace(asked, match="all")) == results.total
    )
    if is_same and results.total <= MOST_EXPORTED:
        return _Exports(True)
    hits = [work.hit for work in groups.works] if groups else results.hits
    return _Exports(is_same, tuple(hit.id for hit in hits))


@pages.get("/search")
def search() -> Response | str:
    state, language = refined_state(), page_language()
    is_settled = request.args.getlist("within") == ([state.refinement] if state.refinement else [])
    if not is_settled or "year_from" in request.args or "year_to" in request.args:
        return redirect(state.on_page(1).search_url())  # one state, one URL
    results, asked = run_search(state.opened(), language, FACET_LIMIT), state.request(language)
    groups = reader().grouped(asked, results.total) if state.group else None
    last = last_page(groups.known if groups else results.total, state.per_page)
    return render_template(
        "search.html",
        state=state,
        results=results,
        groups=groups,
        exports=_exports(asked, results, groups),
        bars=reader().histogram(asked) if results.total else (),
        last_page=last,
        page_numbers=page_numbers(state.page, last),
        MAX_DEPTH=MAX_DEPTH,
        MAX_GROUPED=MAX_GROUPED,
        PAGE_SIZES=PAGE_SIZES,
    )


@api.get("/search", endpoint="search")
def search_json() -> Json:
    state, language = refined_state(), api_language()
    results, asked = run_search(state, language), state.request(language)
    reply = search_reply(results, asked)
    hits = results.hits
    if state.group:
        groups = reader().grouped(asked, results.total)
        reply |= grouped_reply(groups, asked)
        hits = tuple(work.hit for work in groups.works)
    if flag(request.args, "availability"):
        states = reader().availability(hits)
        reply["live"] = live() is not None
        for hit in reply["hits"]:
            hit["availability"] = summary_reply(states[hit["id"]], language)
    if flag(request.args, "highlight"):
        for hit in reply["hits"]:
            hit["highlight"] = highlight_reply(hit, results.highlighter)
    return reply


@api.get("/years", endpoint="years")
def years_json() -> Json:
    bars = reader().histogram(refined_state().request(api_language()))
    return {"bars": [asdict(bar) for bar in bars]}


@api.get("/suggest", endpoint="suggest")
def suggest_json() -> Json:
    q = request.args.get("q", "")
    check_length(q)
    found = reader().completions(q.strip()) if q.strip() else ()
    return {
        "suggestions": [each.text for each in found],
        "completions": [{"text": each.text, "kinds": list(each.kinds)} for each in found],
    }
