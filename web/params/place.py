"""A reader's place in a list, which a link carries to a record's page.

Any list page makes one `RecordLinks` and asks it for each record's address:

    {% set links = record_links(state, back) %}
    <li id="{{ links.anchor(loop.index0) }}"><a href="{{ links.url(hit.id, loop.index0) }}">

`state` is the search that gives exactly the listed records in the listed order, with its `page`
and `per_page`. For a class, that is the page's state with the class as a filter and the sort that
was used. `back` is the list's own address, as `url_for` gives it, and is left out for the results
page. The list must take `page`: the way back sets it to where the reader has stepped to.
"""

from dataclasses import dataclass
from urllib.parse import parse_qsl, quote, unquote, urlsplit

from flask import current_app, request, url_for
from werkzeug.exceptions import HTTPException

from qilue.indexer.message import Message
from qilue.search.request import MAX_DEPTH, RequestError
from qilue.web.params.addresses import path_of, query_string
from qilue.web.params.search_state import SearchState, whole_number


def _anchor(position: int) -> str:
    return f"hit-{position}"


class RecordLinks:
    """The links of one page of a list. `index` counts from 0 on that page."""

    def __init__(self, state: SearchState, back: str = "") -> None:
        self._first = (state.page - 1) * state.per_page + 1
        self._path = path_of("pages.record", id="-").removesuffix("-")
        fields = [*state.form_fields(), *([("back", back)] if back else [])]
        self._query = query_string([*fields, ("at", "")])

    def url(self, id: str, index: int) -> str:
        return f"{self._path}{quote(id, safe='')}{self._query}{self._first + index}"

    def anchor(self, index: int) -> str:
        """The id of the list's item, to which the way back scrolls."""
        return _anchor(self._first + index)


@dataclass(frozen=True, slots=True)
class Place:
    """`position` counts from 1 through the whole list. `back` is empty for the results page."""

    state: SearchState
    position: int
    back: str = ""

    def record_url(self, id: str, position: int) -> str:
        return RecordLinks(self.state.on_page(1), self.back).url(id, position - 1)

    @property
    def list_url(self) -> str:
        """The page of the list that has this position."""
        page = (self.position - 1) // self.state.per_page + 1
        path, _, query = (self.back or self.state.search_url()).partition("?")
        fields = [each for each in parse_qsl(query) if each[0] != "page"]
        fields += [("page", str(page))] if page > 1 else []
        return f"{path}{query_string(fields)}#{_anchor(self.position)}"


def _own_page(address: str) -> str:
    """Built anew from the route that it matches, so that it cannot lead to another site."""
    refusal = RequestError(Message("back must be the path of one of this catalogue's pages."))
    root = quote(request.script_root)
    try:
        parts = urlsplit(address)
        if parts.scheme or parts.netloc or not parts.path.startswith(f"{root}/"):
            raise refusal
        routes = current_app.url_map.bind("")
        endpoint, values = routes.match(unquote(parts.path.removeprefix(root)), "GET")
    except (HTTPException, ValueError):
        raise refusal from None
    if not endpoint.startswith("pages."):
        raise refusal
    return url_for(endpoint, **values) + query_string(parse_qsl(parts.query))


def asked_place() -> Place | None:
    """None for a record's plain address."""
    if not request.args.get("at", "").strip():
        return None
    position, back = whole_number(request.args, "at", 0), request.args.get("back", "")
    if not 1 <= position <= 2 * MAX_DEPTH:  # the last page may run past the depth
        raise RequestError(
            Message("at must be a position among the first {most:,} hits.", most=MAX_DEPTH)
        )
    state = SearchState.from_args(request.args).on_page(1)
    state.request("").check_paging()
    return Place(state, position, _own_page(back) if back else "")
