"""The docs name all that the command line takes, and their links lead somewhere."""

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

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text(encoding="utf-8")
    for pattern in ("README*.md", "docs/**/*.md", "sample_data/README.md")
    for path in sorted(ROOT.glob(pattern))
}


def commands(command, name):
    yield name, command
    if isinstance(command, click.Group):
        for word, each in command.commands.items():
            yield from commands(each, f"{name} {word}")


COMMANDS = dict(commands(main, "qilue"))


def names(text, word):
    return re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text)


def prose(text):
    return re.sub(r"(?ms)^```.*?^```", "", text)


def anchors(text):
    headings = re.findall(r"(?m)^#+ (.*)", prose(text))
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_named_and_so_are_its_options_on_a_page_that_names_it(name):
    text = "\n".join(page for page in PAGES.values() if names(page, name))
    assert text
    options = [each for each in COMMANDS[name].params if isinstance(each, click.Option)]
    assert [word for each in options for word in each.opts if not names(text, word)] == []


def test_every_field_facet_and_sort_is_named():
    text = PAGES[ROOT / "docs/reference/searching.md"]
    assert [name for name in (*FIELDS, *FACETS, *SORTS) if f"`{name}`" not in text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_and_their_anchors_resolve(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(PAGES[page])):
        file, _, anchor = link.partition("#")
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target.read_text(encoding="utf-8")), link


def test_every_use_attribute_diagnostic_and_limit_of_z3950_is_named():
    text = PAGES[ROOT / "docs/reference/protocols.md"]
    fixed = [value for name, value in vars(limits).items() if name.startswith("MAX_")]
    figures = [f"{each:,}" for each in (*fixed, *astuple(limits.Limits()))]
    words = [*map(str, USES), *(str(code.value) for code in Code), *figures]
    assert [word for word in words if not names(text, word)] == []
