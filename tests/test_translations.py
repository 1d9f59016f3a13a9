"""Every message of the pages and the command line stands once in the catalogues, in Chinese."""

import re
from collections import Counter
from functools import cache
from inspect import cleandoc
from pathlib import Path
from string import Formatter

import click
import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po

from qilue.cli import main
from qilue.web.i18n.messages import LOCALES, TRANSLATIONS, read_messages

ROOT = Path(__file__).parents[1]
SOURCES = ("indexer", "search", "web", "qilue", "sample_data")
FILES = sorted((TRANSLATIONS / "zh_Hans").glob("*.po"))
OF_CLICK = TRANSLATIONS / "zh_Hans" / "click.po"  # its msgids are in click's code, not in ours


def singular(message):
    return message if isinstance(message, str) else message[0]


def ids(path):
    with path.open("rb") as file:
        return [singular(each.id) for each in read_po(file) if each.id]


def help_texts(command):
    yield command.help
    yield from (each.help for each in command.params if isinstance(each, click.Option))
    for each in getattr(command, "commands", {}).values():
        yield from help_texts(each)


@cache
def used():
    """Each msgid, with a place that uses it."""
    methods = [("**.py", "python"), ("**.html", "jinja2")]
    keywords = DEFAULT_KEYWORDS | {"Message": None, "advising": None}
    found = {cleandoc(text): "--help" for text in help_texts(main) if text}
    for folder in SOURCES:
        options = {"**.html": {"silent": "false"}}
        for file, line, message, *_ in extract_from_dir(ROOT / folder, methods, options, keywords):
            found[singular(message)] = f"{folder}/{file}:{line}"
    return found


def placeholders(text):
    braced = {name for _, name, _, _ in Formatter().parse(text) if name is not None}
    return braced | set(re.findall(r"%\(\w+\)s", text))


def test_every_message_is_translated():
    known = {each for path in FILES for each in ids(path)}
    missing = [f"{place}: {text!r}" for text, place in used().items() if text not in known]
    assert not missing, "\n".join(missing)


@pytest.mark.parametrize("path", sorted(set(FILES) - {OF_CLICK}), ids=lambda path: path.name)
def test_no_translation_is_left_over(path):
    assert [each for each in ids(path) if each not in used()] == []


def test_a_message_stands_in_one_file():
    counts = Counter(each for path in FILES for each in ids(path))
    assert [each for each, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("locale", LOCALES)
def test_a_translation_has_the_placeholders_of_its_message(locale):
    of_click = ids(OF_CLICK)
    for message in filter(lambda each: each.id, read_messages(locale)):
        source, translation = singular(message.id), singular(message.string)
        assert translation and not message.fuzzy, source
        if source in of_click:  # some of its values are English words
            assert placeholders(translation) <= placeholders(source), source
        else:
            assert placeholders(translation) == placeholders(source), source
