from urllib.parse import quote

import pytest

from qilue.search.finder import Finder
from qilue.web import create_app
from tests.web.markup import href, parse, text, texts, titles, visit

CHIPS = ".//ul[@class='chips']"
PAGER = ".//nav[@class='pager']"
DATA = "application/ld+json"  # a script element of this type is never run
MARKUP = "<script>alert(1)</script>\"'>&amp;<img src=x>"


def every_page(client, q=""):
    """The URL of one page of each kind."""
    id = client.get("/api/v1/search").json["hits"][0]["id"]
    q = quote(q)
    return [
        "/",
        "/search",
        f"/search?q={q}&filter=author:{q or 'x'}",
        f"/search?q={q}&field=title",
        f"/record/{id}",
        f"/tree/clc?node=I&q={q}",
        f"/tree/clc?find={q}",
        f"/overview?node=I&q={q}",
        "/browse/author",
        f"/browse/subject?from={q}",
        f"/search?sort=x{q}",
        f"/nowhere{q}",
    ]


def test_home_counts_the_collection_and_its_main_classes(client):
    page = visit(client, "/")
    assert "共 5 条记录" in text(page)
    assert texts(page, ".//ul[@class='main-classes']/li") == ["I 文学 2", "K 历史、地理 2"]


def test_the_examples_on_the_home_page_find_sample_records(demo_client):
    links = visit(demo_client, "/").findall(".//p[@class='examples']/a")
    assert len(links) == 5
    assert all(titles(visit(demo_client, link.attrib["href"])) for link in links)


@pytest.mark.parametrize("q", ["红楼", "紅樓", "honglou"])
def test_a_hit_highlights_the_match_and_says_where_the_book_is(client, q):
    page = visit(client, f"/search?q={q}")
    assert texts(page, ".//h2//mark") == ["红楼"]
    assert texts(page, ".//ul[@class='shelves']/li") == ["I242.4/1 总馆"]


def test_a_match_outside_the_title_is_shown(client):
    assert texts(visit(client, "/search?q=石头记"), ".//p[@class='why']") == ["其他题名 石头记"]


def test_a_facet_is_added_and_removed(client):
    page = visit(client, "/search?q=沈从文")
    page = visit(client, href(page, "凌宇", ".//aside"))
    assert titles(page) == ["沈从文传"]
    assert texts(page, ".//details[@id='facet-author']//li") == ["沈从文 2", "取消 凌宇 1"]
    assert href(page, "凌宇", ".//aside") == href(page, "凌宇", CHIPS)
    assert len(titles(visit(client, href(page, "凌宇", CHIPS)))) == 3


def test_a_class_facet_drills_down_in_place(client):
    page = visit(client, "/search?filter=clc:I")
    assert href(page, "中国文学", ".//aside") == "/search?filter=clc:I2"
    assert href(page, "取消 I 文学", ".//aside") == "/search"
    assert href(page, "在分类树中查看") == "/tree/clc?node=I"


def test_paging_keeps_the_search_and_sorting_starts_again(client):
    page = visit(client, "/search?q=沈从文&sort=year_asc&per_page=2")
    assert titles(page) == ["边城", "沈从文传"]
    page = visit(client, href(page, "下一页"))
    assert titles(page) == ["中国古代服饰研究"]
    assert texts(page, f"{PAGER}/a") == ["上一页", "1", "2"]
    assert titles(visit(client, href(page, "新到旧"))) == ["中国古代服饰研究", "沈从文传"]


def test_a_page_past_the_end_leads_back(client):
    page = visit(client, "/search?page=9&per_page=2")
    assert href(page, "最后一页") == "/search?page=3&per_page=2"


def test_the_box_keeps_the_query_and_field(client):
    page = visit(client, "/search?q=沈从文&field=title")
    assert titles(page) == ["沈从文传"]
    assert page.find(".//input[@name='q']").get("value") == "沈从文"
    assert texts(page, ".//option[@selected]") == ["题名"]


def test_bad_syntax_is_explained_in_the_readers_language(client):
    page = visit(client, "/search?q=(沈从文 边城")
    assert texts(page, ".//p[@role='status']") == ["检索式不合语法，已按普通词语检索。"]


def test_an_empty_result_offers_to_drop_the_filters(client):
    page = visit(client, "/search?q=边城&filter=clc:K")
    assert texts(page, ".//h1") == ["没有找到相关记录"]
    assert titles(visit(client, href(page, "去掉筛选条件"))) == ["边城"]


def test_a_record_shows_its_description_and_holdings(client):
    page = visit(client, href(visit(client, "/search?q=红楼梦"), "红楼梦", ".//h2"))
    rows = {text(row[0]): texts(row, "dd") for row in page.iterfind(".//dl/div")}
    assert texts(page, ".//h1") == ["红楼梦"]
    assert rows["责任者"] == ["(清) 曹雪芹 著"]
    assert rows["版本"] == ["第2版"]
    assert rows["载体形态"] == ["1606页"]
    assert rows["附注"] == ["据庚辰本校注"]
    assert rows["条码号"] == ["B001, B002"]
    assert href(page, "example.org") == "https://example.org/dream"
    assert href(page, "中国文学", ".//ol[@class='crumbs']") == "/tree/clc?node=I2"


@pytest.mark.parametrize("heading", ["曹雪芹", "章回小说—中国—清代", "人民文学", "读本丛书"])
def test_a_records_headings_lead_to_their_records(client, heading):
    page = visit(client, href(visit(client, "/search?q=红楼梦"), "红楼梦", ".//h2"))
    assert titles(visit(client, href(page, heading))) == ["红楼梦"]


def test_a_tree_carries_the_search_down_to_the_records(client):
    page = visit(client, "/tree/clc?q=沈从文&filter=author:沈从文")
    page = visit(client, href(page, "历史、地理"))
    assert texts(page, ".//h1") == ["K 历史、地理"]
    assert titles(visit(client, href(page, "在检索结果页中打开"))) == ["中国古代服饰研究"]
    assert "查看 2 条记录" in text(visit(client, href(page, "责任者", CHIPS)))


@pytest.mark.parametrize("start", ["沈", "shen", "S"])
def test_browse_jumps_to_a_heading_that_leads_to_its_records(client, start):
    page = visit(client, f"/browse/author?from={start}")
    assert texts(page, ".//ul[@class='rows entries']/li") == ["沈从文 2 条记录"]
    assert sorted(titles(visit(client, href(page, "沈从文")))) == ["中国古代服饰研究", "边城"]


def test_browse_pages_both_ways(demo_client):
    def headings(page):
        return texts(page, ".//a[@class='row-name']")

    first = visit(demo_client, "/browse/subject")
    second = visit(demo_client, href(first, "下一页"))
    assert len({*headings(first), *headings(second)}) == 60
    assert headings(visit(demo_client, href(second, "上一页"))) == headings(first)


@pytest.mark.parametrize(
    ("url", "status", "heading"),
    [
        ("/nowhere", 404, "找不到该页面"),
        ("/record/none", 404, "找不到该页面"),
        ("/tree/ddc", 404, "找不到该页面"),
        ("/browse/colour", 404, "找不到该页面"),
        ("/search?page=two", 400, "无法处理该请求"),
        ("/tree/clc?filter=colour", 400, "无法处理该请求"),
    ],
)
def test_a_failure_is_a_proper_page(client, url, status, heading):
    assert texts(visit(client, url, status), ".//h1") == [heading]


@pytest.mark.parametrize(
    ("q", "most"),
    [("a" * 501, 500), ("a " * 65, 64), ("ab* " * 17, 16), ("a* " * 3, 2), ("NOT " * 22 + "a", 20)],
)
def test_a_query_past_a_limit_is_told_so_in_the_readers_language(client, q, most):
    for language, words in (("zh", "超过了"), ("zh-Hant", "超過了"), ("en", "than")):
        page = visit(client, f"/search?q={q}&lang={language}", 400)
        assert f"{words} {most} " in texts(page, ".//div[@class='failure']/p")[1]


def test_markup_in_records_and_queries_stays_text(make_catalogue):
    fields = ("200 1#$a", "210 ##$c", "225 2#$a", "330 ##$a", "606 0#$a", "701 #0$a", "905 ##$d")
    record = "\n".join(["001 x", "690 ##$aI2", *(field + MARKUP for field in fields)])
    client = create_app(Finder(make_catalogue(record))).test_client()
    for url in every_page(client, MARKUP):
        response = client.get(url)
        assert response.status_code < 500
        page = parse(response.text)
        assert page.find(".//img") is None
        scripts = [each for each in page.iter("script") if each.get("type") != DATA]
        assert all(each.get("src", "").startswith("/static/") for each in scripts)
    assert titles(visit(client, "/search?q=alert")) == [MARKUP]


def test_a_record_with_only_a_title_has_its_pages(make_catalogue):
    client = create_app(Finder(make_catalogue("001 x\n200 1#$a边城"))).test_client()
    results = visit(client, "/search")
    record = visit(client, href(results, "边城"))
    assert "此记录没有馆藏信息" in text(record)
    assert "None" not in text(results) + text(record)
    assert "没有记录" in text(visit(client, "/tree/ics"))


def test_under_a_prefix_every_link_stays_inside_it_and_nothing_is_inline(client):
    for url in every_page(client):
        page = parse(client.get(url, base_url="http://localhost/opac/").text)
        for element in page.iter():
            assert element.tag != "style"
            runs = element.tag == "script" and element.get("type") != DATA
            assert not runs or (element.get("src") and not element.text)
            assert not [name for name in element.attrib if name.startswith(("style", "on"))]
            target = element.get("href") or element.get("action") or element.get("src") or "#"
            assert (
                target.startswith(("/opac/", "#", "http://localhost/opac/"))
                or element.get("rel") == "noreferrer"
            )
