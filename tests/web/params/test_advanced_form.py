import random
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

from qilue.search.query.syntax import Query, parse
from qilue.search.query.unparse import write
from qilue.web.params.advanced_form import MAX_ROWS, MODES, OPERATORS, ROW_FIELDS, Row, tree_of
from tests.web.markup import texts, titles, visit

PIECES = [
    *'()（）"“”＂*＊:：=\u3000\t ',
    *(
        "AND",
        " OR ",
        " NOT ",
        "ＯＲ",
        "title:",
        "题名 = ",
        "year:",
        "红楼梦",
        "GB/T 7714",
        "9001:2015",
    ),
    *("A", "14", "v.2", "<b>"),
]


def test_the_shown_query_parses_to_the_tree_of_any_rows():
    pick = random.Random(1)
    for _ in range(3000):
        rows = [
            Row(
                "".join(pick.choices(PIECES, k=pick.randrange(5))),
                pick.choice(["", "", "", "title", "title", pick.choice(ROW_FIELDS)]),
                pick.choice(MODES),
                pick.choice(OPERATORS),
            )
            for _ in range(pick.randrange(5))
        ]
        tree = tree_of(rows)
        assert parse(write(tree)) == Query(tree), rows


@pytest.mark.parametrize(
    ("rows", "query"),
    [
        ([Row("甲"), Row("乙", op="OR"), Row("丙", "title")], "(甲 OR 乙) AND title:丙"),
        ([Row(""), Row("甲 乙", op="NOT")], "NOT (甲 乙)"),
        ([Row("war OR author:peace*", "title")], "title:war OR (title:author AND title:peace*)"),
        ([Row("巴金 OR 茅盾", "author")], "author:巴金 OR author:茅盾"),
        ([Row("（甲OR乙） NOT “丙 丁”", "title")], '(title:甲 OR title:乙) AND NOT title:"丙 丁"'),
        ([Row("甲 OR 乙", "title"), Row("丙")], "(title:甲 OR title:乙) AND 丙"),
        ([Row("甲 OR 乙", "title", "phrase")], 'title:"甲 OR 乙"'),
        ([Row("甲 NOT 乙", mode="any")], "甲 AND NOT 乙"),
        ([Row('"甲 乙" 丙', mode="any")], '"甲 乙" OR 丙'),
        ([Row("DNA OR RNA", "title")], "title:DNA OR title:RNA"),
        ([Row("TO BE OR NOT TO BE", "title")], "title:(TO BE or not TO BE)"),
        ([Row("DO NOT DISTURB", "title")], "title:(DO not DISTURB)"),
        ([Row("红楼梦(上", "title")], "title:(红楼梦 上)"),
        ([Row("甲) OR (乙", "title")], "title:(甲 or 乙)"),
        ([Row("Notes: a memoir", "title")], "title:(Notes a memoir)"),
        ([Row("GB/T 7714 OR GB 3100", "standard")], 'standard:"GB/T 7714" OR standard:"GB 3100"'),
        ([Row("甲 乙", "author", "any")], "author:甲 OR author:乙"),
        ([Row('a "b"', mode="phrase")], '"a b"'),
        ([Row("data algo", mode="prefix")], "data AND algo*"),
        ([Row("GB/T 7714", "standard")], 'standard:"GB/T 7714"'),
    ],
)
def test_rows_make_a_query(rows, query):
    assert write(tree_of(rows)) == query


def test_a_search_leads_to_the_results_with_its_limits(client):
    reply = client.get(
        "/advanced?text=沈从文&in=author&filter=&filter=format:book&year_from=2010&do=search"
    )
    assert parse_qs(urlsplit(reply.location).query) == {
        "q": ["author:沈从文"],
        "match": ["all"],
        "filter": ["format:book", "year:2010.."],
    }
    assert titles(visit(client, reply.location)) == ["中国古代服饰研究"]


@pytest.mark.parametrize(
    "query", ["op=XOR", "in=year", "mode=x", "year_to=soon", "text=a&" * (MAX_ROWS + 1)]
)
def test_a_bad_form_is_refused(client, query):
    visit(client, f"/advanced?do=search&{query}", 400)


def test_a_query_that_is_too_long_comes_back_in_its_form(client):
    page = visit(client, "/advanced?" + urlencode({"text": "长" * 501, "do": "search"}), 400)
    assert page.find(".//input[@name='text']").get("value") == "长" * 501
    assert "500 个字" in texts(page, ".//p[@role='alert']")[0]


def test_the_form_limits_by_status_ccs_and_ics(demo_client):
    page = visit(demo_client, "/advanced")
    for name in ("status", "ccs", "ics"):
        limit = page.findall(f".//select[@id='limit-{name}']/option")[1].attrib["value"]
        reply = demo_client.get(f"/advanced?do=search&filter=&filter={limit}")
        assert reply.location.endswith(f"filter={limit}")
        assert demo_client.get(f"/api/v1{reply.location}").json["total"]
