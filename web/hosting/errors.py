"""Failures as replies: JSON in English under /api, and elsewhere a page in its own language."""

from flask import Flask, Response, current_app, jsonify, make_response, render_template, request
from werkzeug.exceptions import HTTPException

from qilue.indexer.errors import CatalogueError, DamagedIndexError, UnavailableError
from qilue.indexer.message import COLON, Message, joined, of_error
from qilue.search.request import NotFoundError, QueryLimitError, RequestError
from qilue.web.i18n.language import remember_language

UNREADABLE = Message("The catalogue cannot be read at present; the server's log has the cause")
DAMAGED = Message("The search index is damaged. The library can rebuild it with: qilue reindex")
UNAVAILABLE = Message("The search service is unavailable at present. Please try again in a moment")


_STATUS_NAMES = {
    400: Message("Bad Request"),
    404: Message("Not Found"),
    405: Message("Method Not Allowed"),
    415: Message("Unsupported Media Type"),
    500: Message("Internal Server Error"),
    503: Message("Service Unavailable"),
}


def install(app: Flask) -> None:
    app.register_error_handler(RequestError, _refused)
    app.register_error_handler(CatalogueError, _unavailable)
    app.register_error_handler(HTTPException, _http_error)


def public(error: CatalogueError) -> Message:
    return DAMAGED if isinstance(error, DamagedIndexError) else UNREADABLE


def _refused(error: RequestError) -> Response:
    status = 404 if isinstance(error, NotFoundError) else 400
    return _reply(status, of_error(error), is_query_limit=isinstance(error, QueryLimitError))


def _unavailable(error: CatalogueError) -> Response:
    # The cause names folders on the server: it is for the log, not for the public.
    current_app.logger.error(of_error(error))
    return _reply(503, UNAVAILABLE if isinstance(error, UnavailableError) else public(error))


def _http_error(error: HTTPException) -> Response:
    status = error.code or 500
    parts = (_STATUS_NAMES.get(status, error.name), f"{request.method} {request.path}")
    response = _reply(status, joined(COLON, parts))
    for name, value in error.get_headers():
        response.headers.setdefault(name, value)  # such as Allow
    return response


def _reply(status: int, message: Message, *, is_query_limit: bool = False) -> Response:
    if request.path == "/api" or request.path.startswith("/api/"):
        return make_response(jsonify(error=str(message)), status)
    try:
        page = render_template(
            "error.html", status=status, message=message, is_query_limit=is_query_limit
        )
    except Exception:
        # A library's own template may be the very thing that failed.
        current_app.logger.exception("The error page cannot be drawn")
        page = render_template("last_resort.html", status=status)
    return remember_language(make_response(page, status))
