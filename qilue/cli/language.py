"""The language of the command line, and messages in it."""

import locale
import logging
import os
import sys
from functools import cache
from typing import Any

from qilue.indexer.message import Message
from qilue.web.site.settings import is_traditional

VARIABLE = "QILUE_LANG"
_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")


def code_of(name: str) -> str | None:
    """`zh`, `zh-Hant` or `en` for a name such as zh_TW.UTF-8, and None for other languages."""
    tag = name.partition(".")[0].partition("@")[0].lower().replace("_", "-")
    # cmd keeps the space in `set QILUE_LANG=zh && …`, and Windows says CHT for Hant.
    first, *rest = ("hant" if each == "cht" else each for each in map(str.strip, tag.split("-")))
    if first != "zh":
        return "en" if first == "en" else None
    return "zh-Hant" if is_traditional(rest) else "zh"


@cache
def _windows_language() -> str:
    """That of Windows's own menus, since Windows sets none of the locale variables."""
    if sys.platform != "win32":
        return ""
    import ctypes

    return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")


def language() -> str:
    """QILUE_LANG, else the locale's language, else English."""
    if chosen := code_of(os.environ.get(VARIABLE, "")):
        return chosen
    named = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "")
    if named.partition(".")[0] not in ("", "C", "POSIX"):
        # As in gettext, LANGUAGE is a list of wishes that outweighs any locale but C.
        wishes = os.environ.get("LANGUAGE", "").split(":")
        named = next(filter(code_of, wishes), named)
    return code_of(named or _windows_language()) or "en"


def translate(text: str) -> str:
    """A msgid in the command line's language. Text without a translation is kept."""
    code = language()
    if code == "en":
        return text
    from qilue.web.i18n.messages import translation

    return translation(text, code)


def say(message: Message) -> str:
    code = language()
    if code == "en":
        return str(message)
    from qilue.web.i18n.messages import translated

    return translated(message, code)


def _log_record(*arguments: Any, **more: Any) -> logging.LogRecord:
    record = logging.LogRecord(*arguments, **more)
    if isinstance(record.msg, Message):
        record.msg = say(record.msg)
    return record


def translate_logs() -> None:
    """For the notices that lower layers log. Each process calls it, since workers are spawned."""
    if language() != "en":
        logging.setLogRecordFactory(_log_record)
