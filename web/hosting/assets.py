"""Static files, the theme and the logo, at URLs that change when their content does."""

import mimetypes
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, request, send_file
from werkzeug.security import safe_join

from qilue.web.current import site
from qilue.web.site import theme
from qilue.web.site.settings import LOGO_TYPES

_STATIC = Path(__file__).parents[1] / "static"
_FOR_A_YEAR = "public, max-age=31536000, immutable"
# Python asks the Windows registry, which may call .js plain text; browsers then refuse our scripts.
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def install(app: Flask) -> None:
    for suffix, media_type in MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app.add_url_rule("/site/theme.css", "theme", _theme)
    app.add_url_rule("/site/logo", "logo", _logo)
    app.url_defaults(_add_version)
    app.after_request(_cache)


def _theme() -> Response:
    return Response(theme.stylesheet(site().colour), mimetype="text/css")


def _logo() -> Response:
    logo = site().logo
    if logo is None or not logo.is_file():
        abort(404)
    response = send_file(logo.absolute(), LOGO_TYPES[logo.suffix.lower()])
    # An SVG that is opened by itself could run scripts.
    response.headers["Content-Security-Policy"] = "sandbox"
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:10]


@lru_cache(maxsize=256)
def _file_digest(path: Path, _modified: int) -> str:
    return _digest(path.read_bytes())


def _version(endpoint: str | None, values: dict[str, Any]) -> str | None:
    path = None
    if endpoint == "theme":
        return _digest(theme.stylesheet(site().colour).encode())
    if endpoint == "logo":
        path = site().logo
    elif endpoint == "static" and (name := safe_join(str(_STATIC), values.get("filename", ""))):
        path = Path(name)
    try:
        return _file_digest(path, path.stat().st_mtime_ns) if path else None
    except OSError:
        return None


def _add_version(endpoint: str, values: dict[str, Any]) -> None:
    if version := _version(endpoint, values):
        values.setdefault("v", version)


def _cache(response: Response) -> Response:
    asked = request.args.get("v") if response.status_code in (200, 304) else None
    if asked and asked == _version(request.endpoint, request.view_args or {}):
        response.headers["Cache-Control"] = _FOR_A_YEAR
    return response
