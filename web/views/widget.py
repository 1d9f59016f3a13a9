"""The widget's script, the page for frames, and the page that previews and writes them."""

from dataclasses import replace
from typing import Any

from flask import Response, render_template, request

from qilue.indexer.message import of_error
from qilue.search.request import RequestError, SearchRequest
from qilue.search.trees.nodes import Tree
from qilue.web.blueprints import pages, protocols
from qilue.web.current import reader, site
from qilue.web.i18n.language import page_language
from qilue.web.params.search import run_search
from qilue.web.params.search_state import SearchState, asked_match
from qilue.web.site import theme
from qilue.web.widget import script, snippets
from qilue.web.widget.options import Options, colour_of

_FRESH_SECONDS = 3600  # these URLs never change, so an upgrade has to get through
_CHOICES = 200


def _file(content: str, mimetype: str) -> Response:
    response = Response(content, mimetype=mimetype)
    response.cache_control.public = True
    response.cache_control.max_age = _FRESH_SECONDS
    response.add_etag()
    response.make_conditional(request)
    return response


@protocols.get("/widget.js")
def widget_script() -> Response:
    response = _file(script.script(site()), "text/javascript")
    # For portals that load scripts with `crossorigin`, or isolate themselves.
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Cross-Origin-Resource-Policy"] = "cross-origin"
    return response


@protocols.get("/embed.css")
def embed_style() -> Response:
    colours = theme.stylesheet(colour_of(request.args) or site().colour)
    return _file(f"{colours}body {{ margin: 0; }}\n{script.stylesheet()}", "text/css")


def _classes(scheme: str, state: SearchState, language: str) -> Tree:
    scope = SearchRequest(filters=state.filters, language=language)
    return reader().tree(scheme, state.node(scheme), scope)


def _check_scope(options: Options) -> None:
    reader().applied(options.filters)


def _framed(options: Options, language: str) -> dict[str, Any]:
    _check_scope(options)
    q, match = request.args.get("q", "").strip(), asked_match(request.args)
    state = SearchState(q=q, filters=options.filters, match=match)
    searched = options.results and "q" in request.args
    return {
        "options": options,
        "state": state,
        "results": run_search(state.sized(options.results), language, 0) if searched else None,
        "tree": _classes(options.tree, state, language) if options.tree else None,
    }


@pages.get("/embed")
def embed() -> tuple[str, int]:
    language = page_language()
    try:
        content = _framed(Options.from_args(request.args, language), language)
    except RequestError as error:
        # The usual error page has links, which would open inside the frame and be refused.
        return render_template("embed.html", problem=of_error(error)), 400
    return render_template("embed.html", **content), 200


@pages.get("/widget")
def widget() -> tuple[str, int]:
    language = page_language()
    whole = reader().search(SearchRequest(per_page=1, facet_limit=_CHOICES, language=language))
    try:
        # Not `lang`, which would change the language of this page too.
        options = Options.from_args(request.args, request.args.get("language") or language)
        _check_scope(options)
    except RequestError as error:
        return render_template("widget.html", facets=whole.facets, problem=of_error(error)), 400
    if options.colour == site().colour.lower():
        options = replace(options, colour="")  # so that it follows the library's
    written = {
        "widget": snippets.widget(options),
        "form": snippets.form(options),
        "frame": snippets.frame(options),
    }
    page = render_template("widget.html", facets=whole.facets, options=options, snippets=written)
    return page, 200
