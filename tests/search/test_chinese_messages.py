"""Notices and explanations can be said in Chinese, to the last nested word."""

import re

import pytest

from qilue.indexer.message import of_error
from qilue.indexer.model.fields import TEXT_FIELDS
from qilue.search.finder import Finder
from qilue.search.query.syntax import parse
from qilue.search.request import RequestError, SearchRequest
from qilue.web.i18n.messages import translation


def chinese(message):
    return message.translated(lambda id: translation(id, "zh"))


@pytest.fixture(scope="module")
def reader(demo_folder):
    finder = Finder(demo_folder)
    with finder.open() as reader:
        yield reader
    finder.close()


@pytest.mark.parametrize(
    "q",
    [
        *("鲁迅", "鲁迅写的小说", "三国演义 罗贯中", "中国历史", "红楼蒙", "电脑", "7714-2015"),
        *("hong lou meng", "little women", "comput*", "(边城", ""),
        *(f"{field.name}:中国" for field in TEXT_FIELDS),
    ],
)
def test_an_explanation_has_no_english_but_the_querys(reader, q):
    explanation = reader.search(SearchRequest(q, match="best", explain=True)).explanation
    reasons = [reason.name for hit in explanation.hits for reason in hit.reasons]
    said = " ".join(map(chinese, (*explanation.reading, *reasons)))
    said = re.sub("match=best|subject:", "", said)  # as they are typed
    assert set(re.findall("[a-z]+", said)) <= set(re.findall("[a-z]+", q))


@pytest.mark.parametrize(
    ("q", "problem"),
    [
        ('"边城', "缺少后引号"),
        ("边城 AND", "末尾缺少检索词"),
        ("OR 边城", "“OR”前面缺少检索词"),
        ("year:去年", "“去年”不是年份，也不是 1990..1999 这样的范围"),
    ],
)
def test_a_fault_of_syntax(q, problem):
    assert chinese(parse(q).problem) == problem


def test_a_limit_comes_with_advice():
    with pytest.raises(RequestError) as raised:
        parse("长" * 501)
    message = of_error(raised.value)
    assert chinese(message) == "检索式超过了 500 个字。"
    assert chinese(message.advice) == "请缩短检索式，或分几次进行。"
