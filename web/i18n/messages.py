"""Translations: simplified Chinese from the .po files, and traditional derived from it."""

import re
from collections.abc import Callable
from functools import cache
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import NullTranslations, Translations

from qilue.indexer.message import Message, verbatim
from qilue.indexer.model.fields import Label
from qilue.indexer.text.fold import traditional

TRANSLATIONS = Path(__file__).parents[1] / "translations"
LOCALES = ("zh_Hans", "zh_Hant")


@cache
def _converter() -> Callable[[str], str]:
    lines = (TRANSLATIONS / "zh_Hant" / "terms.txt").read_text(encoding="utf-8").splitlines()
    pairs = (line.split() for line in lines if line and not line.startswith("#"))
    terms = {traditional(simplified): local for simplified, local in pairs}
    longest_first = re.compile("|".join(map(re.escape, sorted(terms, key=len, reverse=True))))
    return lambda text: longest_first.sub(lambda found: terms[found[0]], traditional(text))


def in_traditional(message: str) -> str:
    """A simplified message in the characters, terms and quotation marks of Taiwan and Hong Kong."""
    return _converter()(message)


@cache
def label_text(label: Label, language: str) -> str:
    """As `Label.of`, but with the local terms that messages get."""
    return in_traditional(label.zh) if language == "zh-Hant" else label.of(language)


def read_messages(locale: str) -> Catalog:
    """A locale's messages, which are kept in one .po file for each part of the site."""
    messages = Catalog(locale=locale, fuzzy=False)
    for source in sorted((TRANSLATIONS / "zh_Hans").glob("*.po")):
        with source.open("rb") as file:
            for message in read_po(file, locale="zh_Hans"):
                if not message.id:
                    continue
                if locale == "zh_Hant" and (text := message.string):
                    message.string = (
                        in_traditional(text)
                        if isinstance(text, str)
                        else tuple(map(in_traditional, text))
                    )
                messages[message.id] = message
    return messages


@cache
def _simplified() -> dict[str, str]:
    pairs = ((message.id, message.string) for message in read_messages("zh_Hans"))
    return {id: text for id, text in pairs if isinstance(id, str) and isinstance(text, str)}


def translation(msgid: str, language: str) -> str:
    """One message, such as a `Message`'s template. Text without a translation is kept."""
    text = None if language == "en" else _simplified().get(msgid)
    if not text:
        return msgid
    return in_traditional(text) if language == "zh-Hant" else text


def translated(message: Message, language: str) -> str:
    return verbatim(message).translated(lambda msgid: translation(msgid, language))


@cache
def compiled(locale: str, labels: tuple[Label, ...]) -> NullTranslations:
    """The labels are messages too, since a library's own template may say `_("Edition")`."""
    if locale not in LOCALES:
        return NullTranslations()
    messages = read_messages(locale)
    for label in labels:
        if label.en not in messages:
            messages.add(label.en, in_traditional(label.zh) if locale == "zh_Hant" else label.zh)
    binary = BytesIO()
    write_mo(binary, messages)
    binary.seek(0)
    return Translations(binary)
