"""One facet's values in full."""

from dataclasses import asdict, replace

from flask import render_template, request

from qilue.indexer.message import Message
from qilue.search.facets.values import MAX_VALUES
from qilue.search.request import MAX_DEPTH, RequestError
from qilue.web.blueprints import api, pages
from qilue.web.current import reader
from qilue.web.i18n.language import api_language, page_language
from qilue.web.params.paging import last_page, page_numbers
from qilue.web.params.search import asked_state
from qilue.web.render.json import Json, notices_reply

PER_PAGE = 60


@pages.get("/facets/<name>")
def facet(name: str) -> str:
    state, order = asked_state(), request.args.get("order") or "count"
    # The state's own page size is kept for the results that the values lead to.
    asked = replace(state.opened().request(page_language()), per_page=PER_PAGE)
    listing = reader().facet(name, asked, order)
    last = last_page(listing.total, PER_PAGE)
    return render_template(
        "facet.html",
        state=state,
        name=name,
        order=order,
        listing=listing,
        last_page=last,
        page_numbers=page_numbers(state.page, last),
        MAX_VALUES=MAX_VALUES,
    )


@api.get("/facets/<name>", endpoint="facet")
def facet_json(name: str) -> Json:
    state, order = asked_state(), request.args.get("order") or "count"
    if state.page > MAX_DEPTH:
        raise RequestError(Message("page must be at most {most:,}.", most=MAX_DEPTH))
    listing = reader().facet(name, state.request(api_language()), order)
    return {
        "total": listing.total,
        "page": state.page,
        "per_page": state.per_page,
        "order": order,
        "values": [asdict(value) for value in listing.values],
        "truncated": listing.truncated,
        **notices_reply([] if listing.total else reader().absent(state.filters)),
    }
