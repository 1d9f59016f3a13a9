import json

import pytest

from tests.qilue.cli.books import BOOKS, found


@pytest.fixture(autouse=True)
def books(qilue, marc_file):
    qilue("index", marc_file(BOOKS.replace("001 b2", "001 b2\n101 0#$achi")))


@pytest.mark.parametrize(
    "text", ["format:图书", "format:圖書", "format:ＢＯＯＫ", "文献类型：图书", "any:Format: 书籍"]
)
def test_a_format_is_understood_by_any_of_its_names(qilue, text):
    reply = json.loads(qilue("search", "--filter", text, "--json").stdout)
    assert (reply["total"], reply["notices"]) == (2, [])
    assert [(each["facet"], each["value"]) for each in reply["filters"]] == [("format", "book")]


@pytest.mark.parametrize("text", ["language:汉语", "language:中文", "语种:zh", "language:CHI"])
def test_so_is_a_language(qilue, text):
    assert found(qilue, "--filter", text) == ["围城"]


@pytest.mark.parametrize("command", ["search", "tree", "stats", "export", "delete"])
def test_every_command_names_a_value_that_no_record_has(qilue, command):
    told = "No record in the catalogue has format:小说. Its commonest values are book."
    assert told in qilue(command, "--filter", "format:小说").stderr


@pytest.mark.parametrize("text", ["author:无此人", "clc:Z9", "year:1850", "format:serial"])
def test_any_facets_absent_value_is_named(qilue, text):
    assert (
        f"没有符合 {text} 的记录"
        in qilue("search", "--filter", text, env={"QILUE_LANG": "zh"}).stderr
    )


def test_an_alternative_is_named_although_another_gives_hits(qilue):
    result = qilue("search", "--filter", "any:format:book", "--filter", "any:format:boook")
    assert "2 found" in result.stdout
    assert result.stderr.count("No record") == result.stderr.count("format:boook") == 1


def test_a_value_that_only_this_search_lacks_is_not_called_absent(qilue):
    result = qilue("search", "边城", "--filter", "language:chi")
    assert ("0 found" in result.stdout, result.stderr) == (True, "")


def test_weeding_takes_a_formats_name(qilue):
    assert "2 would be weeded" in qilue("weed", "--format", "图书", "--dry-run").stderr
