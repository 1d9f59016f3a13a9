"""Status 503 for a request that finds no room or runs out of time."""

import json
from wsgiref.types import WSGIEnvironment

from werkzeug import Request, Response

from qilue.web.hosting.headers import share
from qilue.web.site.settings import Site

BUSY = "The server is busy. Please try again in a moment"
TOO_SLOW = "The request took too long. Please try again in a moment, or ask for less"

_RETRY_SECONDS = "5"
# Fixed and in both languages, since drawing a page is the work that there is no time for.
_PAGE = """<!doctype html>
<html lang="zh-Hans">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>503</title>
<main><h1>服务器繁忙，请稍后再试。</h1><p lang="en">{}.</p></main>
</html>
"""


def refusal(path: str, message: str, environ: WSGIEnvironment, site: Site) -> Response:
    response = _worded(path, message)
    share(path, Request(environ, populate_request=False), response, site)
    return response


def _worded(path: str, message: str) -> Response:
    headers = {"Retry-After": _RETRY_SECONDS, "Cache-Control": "no-store"}
    if path == "/health":
        body = {"status": "unavailable", "error": message}
    elif f"{path}/".startswith("/api/"):
        body = {"error": message}
    else:
        return Response(_PAGE.format(message), 503, headers, mimetype="text/html")
    return Response(json.dumps(body), 503, headers, mimetype="application/json")
