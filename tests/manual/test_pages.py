"""The docs agree with the code, and their links lead somewhere."""

import re
from dataclasses import astuple
from pathlib import Path

import click
import pytest

from qilue.cli import main
from qilue.indexer.model.fields import FACETS, FIELDS, SORTS
from qilue.web.protocols.z3950 import limits
from qilue.web.protocols.z3950.attributes import USES
from qilue.web.protocols.z3950.diagnostics import Code
from tests.manual import option_tables

ROOT = Path(__file__).parents[2]
PAGES = {
    path: path.read_text(encoding="utf-8")
    for pattern in ("*.md", "docs/**/*.md", "sample_data/README.md")
    for path in sorted(ROOT.glob(pattern))
}


COMMANDS = dict(option_tables.commands(main))


def names(text, word):
    return re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text)


def prose(text):
    return re.sub(r"(?ms)^```.*?^```", "", text)


def anchors(text):
    headings = re.findall(r"(?m)^#+ (.*)", prose(text))
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_the_option_tables_are_those_of_the_code():
    assert PAGES[option_tables.PAGE] == option_tables.page(), "run: make docs"


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_says_what_it_does(name):
    options = [each for each in COMMANDS[name].params if isinstance(each, click.Option)]
    assert [each.name for each in options if not re.match(r"[^\[]+\.", each.help or "")] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_a_page_gives_a_command_only_the_options_that_it_has(page):
    for line in re.findall(r"(?m)(?:^|`|\$ )(qilue [a-z][^`|\n]*)", PAGES[page]):
        words = line.split()
        command = COMMANDS.get(" ".join(words[:3])) or COMMANDS[" ".join(words[:2])]
        known = {word for each in command.params for word in each.opts} | {"--help"}
        assert set(re.findall(r" (--[a-z-]+)", line)) <= known, line


def test_every_field_facet_and_sort_is_named():
    text = PAGES[ROOT / "docs/reference/searching.md"]
    assert [name for name in (*FIELDS, *FACETS, *SORTS) if f"`{name}`" not in text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_and_their_anchors_resolve(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(PAGES[page])):
        file, _, anchor = link.partition("#")
        target = (page.parent / file).resolve() if file else page
        assert target.exists() and target.is_relative_to(ROOT), link
        assert not anchor or anchor in anchors(target.read_text(encoding="utf-8")), link


def test_every_use_attribute_diagnostic_and_limit_of_z3950_is_named():
    text = PAGES[ROOT / "docs/reference/protocols.md"]
    fixed = [value for name, value in vars(limits).items() if name.startswith("MAX_")]
    figures = [f"{each:,}" for each in (*fixed, *astuple(limits.Limits()))]
    words = [*map(str, USES), *(str(code.value) for code in Code), *figures]
    assert [word for word in words if not names(text, word)] == []
