"""Which language a page is in."""

from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import quote_plus, urlencode

from babel.support import NullTranslations
from flask import Flask, Response, request, url_for
from flask_babel import Babel

from qilue.indexer.model.fields import Label
from qilue.search.request import RequestError, unknown
from qilue.web.current import once_a_request, site
from qilue.web.i18n import messages
from qilue.web.site.settings import is_traditional

COOKIE = "qilue_lang"


@dataclass(frozen=True, slots=True)
class Language:
    locale: str
    own_name: str
    short_name: str

    @property
    def tag(self) -> str:
        return self.locale.replace("_", "-")


LANGUAGES = {
    "zh": Language("zh_Hans", "简体中文", "简体"),
    "zh-Hant": Language("zh_Hant", "繁體中文", "繁體"),
    "en": Language("en", "English", "English"),
}
API_LANGUAGE = "zh"


class _Compiled(dict[tuple[str, str], NullTranslations]):
    """By locale and domain, on first use: the converter to traditional characters takes 40 MB."""

    def __init__(self, labels: tuple[Label, ...]) -> None:
        self._labels = labels

    def __missing__(self, key: tuple[str, str]) -> NullTranslations:
        self[key] = messages.compiled(key[0], self._labels)
        return self[key]


def install(app: Flask, labels: tuple[Label, ...]) -> None:
    babel = Babel(app, locale_selector=lambda: LANGUAGES[page_language()].locale)
    # Flask-Babel reads only .mo files, which go stale; its cache is filled from the .po instead.
    with app.app_context():
        domain = babel.domain_instance
    domain.cache = _Compiled(labels)
    messages.compiled("zh_Hans", labels)  # so that a faulty .po file stops the start


def _offered(tag: str) -> str:
    """The code that serves a browser's tag, such as zh-HK."""
    first, *rest = tag.lower().replace("_", "-").split("-")
    if first != "zh":
        return first
    if not rest:
        return "zh-Hant" if site().language == "zh-Hant" else "zh"
    return "zh-Hant" if is_traditional(rest) else "zh"


@once_a_request
def page_language() -> str:
    """The `lang` parameter, else the cookie, else the browser's preference, else the site's."""
    accepted = [_offered(tag) for tag, weight in request.accept_languages if weight]
    wishes = (request.args.get("lang", ""), request.cookies.get(COOKIE, ""), *accepted)
    return next((code for code in wishes if code in LANGUAGES), site().language)


def api_language() -> str:
    """No cookie or header counts here, so that one URL always gives one reply."""
    code = request.args.get("lang") or API_LANGUAGE
    if code not in LANGUAGES:
        raise RequestError(unknown("lang", code, LANGUAGES))
    return code


def remember_language(response: Response) -> Response:
    response.vary.update(("Accept-Language", "Cookie"))
    chosen = request.args.get("lang", "")
    # A frame's language is its portal's choice, and the reader has clicked nothing yet.
    by_reader = request.endpoint != "pages.embed"
    if by_reader and chosen in LANGUAGES and "Set-Cookie" not in response.headers:
        path = request.script_root or "/"
        response.set_cookie(
            COOKIE, chosen, max_age=timedelta(days=365), path=path, httponly=True, samesite="Lax"
        )
    return response


@once_a_request
def _before_language() -> str:
    if request.blueprint != "pages" or request.endpoint is None:
        return url_for("pages.home", lang="")
    # Not passed to url_for, which would obey a parameter named `_external` or `_scheme`.
    kept = [(name, value) for name, value in request.args.items(multi=True) if name != "lang"]
    path = url_for(request.endpoint, **(request.view_args or {}))
    return f"{path}?{urlencode([*kept, ('lang', '')])}"


def language_url(code: str) -> str:
    """This page in another language."""
    return _before_language() + quote_plus(code)
