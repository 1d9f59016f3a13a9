import re
from pathlib import Path

import pytest

import qilue
from qilue.web.render.record_rows import DESCRIPTION, FACTS
from tests.web.markup import texts, visit

MANUAL = (Path(__file__).parents[3] / "docs/reference/records.md").read_text(encoding="utf-8")
THESIS = """
001 T1
200 1#$a岩石力学
205 ##$a2版
328 ##$a博士论文
610 0#$a岩爆
"""


@pytest.fixture(scope="module")
def folder(make_catalogue):
    return make_catalogue(THESIS)


@pytest.fixture
def record_page(folder, tmp_path):
    """The thesis's page, under a library's own record.html."""

    def show(template='{% extends "qilue/record.html" %}', language="en"):
        (tmp_path / "record.html").write_text(template, encoding="utf-8")
        (tmp_path / "qilue.toml").write_text('[site]\ntemplates = "."', encoding="utf-8")
        with qilue.Catalogue(folder, settings=tmp_path / "qilue.toml") as catalogue:
            id = catalogue.search().hits[0].id
            return visit(catalogue.create_app().test_client(), f"/record/{id}?lang={language}")

    return show


@pytest.mark.parametrize(
    ("language", "fact", "terms"),
    [
        ("en", "Dissertation note", ["Edition", "Keywords", "Control number"]),
        ("zh", "学位论文", ["版本", "关键词", "控制号"]),
        ("zh-Hant", "學位論文", ["版本", "關鍵字", "控制號"]),
    ],
)
def test_rows_that_have_values_are_labelled_in_table_order(record_page, language, fact, terms):
    page = record_page(language=language)
    assert texts(page, ".//dl[@class='kind-facts']//dt") == [fact]
    assert texts(page, ".//dl[@class='terms']//dt") == terms
    assert texts(page, ".//dl[@class='terms']//dd") == ["2版", "岩爆", "T1"]


def test_every_row_on_the_page_has_a_label_and_a_renderer_that_exists(client):
    renderers = client.application.jinja_env.get_template("parts/renderers.html").module
    rows = (*FACTS, *DESCRIPTION)
    assert [x.attribute for x in rows if not (x.label and hasattr(renderers, x.renderer))] == []


@pytest.mark.parametrize(("language", "label"), [("zh", "关键词"), ("zh-Hant", "關鍵字")])
def test_a_librarys_template_can_ask_for_a_label_as_a_message(record_page, language, label):
    template = '{% extends "base.html" %}{% block main %}<h1>{{ _("Keywords") }}</h1>{% endblock %}'
    assert texts(record_page(template, language), ".//h1") == [label]


def test_the_manuals_template_adds_a_row_and_keeps_the_rest(record_page):
    (template,) = re.findall(r"```jinja\n(.*?)```", MANUAL, re.S)
    page = record_page(template.replace("record.source", "'总馆'"))
    assert texts(page, ".//dl[@class='terms']//dd") == ["2版", "岩爆", "T1", "总馆"]


def test_the_manual_names_each_section_of_the_page(client):
    blocks = set(client.application.jinja_env.get_template("record.html").blocks)
    table = "".join(
        re.findall(r"(?m)^\| `.*? \|", MANUAL.partition("| Block |")[2].split("\n\n")[0])
    )
    assert set(re.findall(r"`(\w+)`", table)) == blocks - {"title", "head", "main"}
