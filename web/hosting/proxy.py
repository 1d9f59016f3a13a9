"""Where the application stands: at a public address, behind a proxy, or inside another app."""

from collections.abc import Iterable
from urllib.parse import unquote_to_bytes, urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.middleware.proxy_fix import ProxyFix

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message

_PROXY_FIX = ProxyFix(lambda *_: (), x_for=1, x_proto=1, x_host=1, x_prefix=1)


def _wsgi_path(path: str) -> str:
    return unquote_to_bytes(path.rstrip("/")).decode("latin-1")


def route(environ: WSGIEnvironment, base_url: str | None) -> str:
    """The request's path within the application."""
    path: str = environ.get("PATH_INFO", "")
    prefix = _wsgi_path(urlsplit(base_url or "").path)
    if not environ.get("SCRIPT_NAME") and f"{path}/".startswith(f"{prefix}/"):
        return path.removeprefix(prefix)
    return path


def at_address(app: WSGIApplication, base_url: str) -> WSGIApplication:
    """Every link starts with `base_url`, whether or not the proxy strips its path."""
    base = urlsplit(base_url)
    prefix = _wsgi_path(base.path)

    def addressed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ["PATH_INFO"] = route(environ, base_url)
        environ.update(SCRIPT_NAME=prefix, HTTP_HOST=base.netloc)
        environ["wsgi.url_scheme"] = base.scheme
        return app(environ, start_response)

    return addressed


def believe_proxy(environ: WSGIEnvironment) -> None:
    """Applies the X-Forwarded headers of the nearest proxy."""
    _PROXY_FIX(environ, None)  # type: ignore[arg-type]


def mount(host: Flask, opac: Flask, prefix: str) -> None:
    if not (prefix.startswith("/") and prefix.strip("/")):
        raise InputError(
            Message("The prefix {prefix!r} must be a path such as /opac.", prefix=prefix)
        )
    mounts: dict[str, WSGIApplication] = {_wsgi_path(prefix): opac}
    host.wsgi_app = DispatcherMiddleware(host.wsgi_app, mounts)  # type: ignore[method-assign]
