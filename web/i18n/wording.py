"""Messages and numbers in templates, without Flask-Babel's search for the locale at each one."""

from functools import cache, lru_cache
from gettext import NullTranslations

from flask import Flask
from flask_babel import format_number
from jinja2 import pass_eval_context
from jinja2.nodes import EvalContext
from markupsafe import Markup

from qilue.indexer.model.fields import Label
from qilue.web.i18n import messages
from qilue.web.i18n.language import LANGUAGES, page_language

_MOST_MESSAGES = 4096  # a library's template may translate any text


def install(app: Flask, labels: tuple[Label, ...]) -> None:
    """Call it after Flask-Babel's, whose names it takes over."""

    @cache
    def translations(language: str) -> NullTranslations:
        return messages.compiled(LANGUAGES[language].locale, labels)

    @lru_cache(_MOST_MESSAGES)
    def plain(language: str, message: str) -> Markup:
        return Markup(translations(language).gettext(message)) % {}

    @pass_eval_context
    def gettext(context: EvalContext, message: str, /, **variables: object) -> str:
        if context.autoescape and not variables:
            return plain(page_language(), message)
        return _filled(context, translations(page_language()).gettext(message), variables)

    @pass_eval_context
    def ngettext(
        context: EvalContext, one: str, many: str, num: int, /, **variables: object
    ) -> str:
        message = translations(page_language()).ngettext(one, many, num)
        return _filled(context, message, {"num": num} | variables)

    app.jinja_env.globals.update(_=gettext, gettext=gettext, ngettext=ngettext)
    app.add_template_filter(_number, "numberformat")


def _filled(context: EvalContext, message: str, variables: dict[str, object]) -> str:
    return (Markup(message) if context.autoescape else message) % variables


def _number(number: object) -> str:
    """All the site's languages write a whole number alike."""
    return f"{number:,}" if type(number) is int else str(format_number(number))
