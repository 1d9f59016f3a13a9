import re
import subprocess
import sys
from pathlib import Path

import pytest

from qilue.search.finder import Finder
from qilue.web import create_app


def get(client, path, **parameters):
    response = client.get(f"/api/v1/{path}", query_string=parameters)
    assert response.status_code == 200, response.text
    return response.json


def found(client, **parameters):
    return [hit["control_number"] for hit in get(client, "search", **parameters)["hits"]]


def test_a_hit_describes_its_record(client):
    reply = get(client, "search", q="hongloumeng")
    [hit] = reply["hits"]
    assert (reply["total"], reply["suggestions"], reply["notices"]) == (1, [], [])
    assert (hit["control_number"], hit["title"], hit["year"]) == ("dream", "红楼梦", 1996)
    assert hit["authors"] == ["曹雪芹"]


def test_json_is_readable_chinese(client):
    assert "红楼梦" in client.get("/api/v1/search?q=hlm").text


def test_filters_repeat_and_all_hold(client):
    assert found(client, filter=["author:沈从文", "clc:K"]) == ["dress"]


def test_facets_count_the_results(client):
    facets = get(client, "search", q="沈从文")["facets"]
    assert facets["author"] == [
        {"value": "沈从文", "label": "沈从文", "count": 2, "derived": False},
        {"value": "凌宇", "label": "凌宇", "count": 1, "derived": False},
    ]


def test_results_sort_and_page(client):
    assert found(client, sort="year_asc", per_page=2, page=2) == ["life", "dress"]


@pytest.mark.parametrize("field", ["", "title"])
def test_bad_syntax_is_answered_with_a_notice(client, field):
    reply = get(client, "search", q="(边城", field=field)
    assert (reply["total"], [notice["code"] for notice in reply["notices"]]) == (1, ["syntax"])


@pytest.mark.parametrize(
    ("field", "q", "expected"),
    [
        ("title", "沈从文", {"life"}),
        ("author", "沈从文", {"town", "dress"}),
        ("title", "边城 OR 红楼梦", {"town", "dream"}),
        ("title", "(沈从文", {"life"}),
        ("title", '沈从文"', {"life"}),
        ("standard", "GB/T 7714-2015", {"rules"}),
        ("clc", "I24", {"town", "dream"}),
        ("callnumber", "K875*", {"dress"}),
    ],
)
def test_field_confines_the_query_in_searches_and_trees(client, field, q, expected):
    assert set(found(client, field=field, q=q)) == expected
    filed = get(client, "trees/clc", field=field, q=q)["children"]
    assert sum(child["count"] for child in filed) == len(expected - {"rules"})


def test_a_record_has_its_hit_and_the_rest(client):
    [hit] = get(client, "search", q="id:dream")["hits"]
    record = get(client, f"records/{hit['id']}")
    assert hit.items() <= record.items()
    assert record["subjects"] == ["章回小说—中国—清代"]
    assert record["status"] is None
    assert record["holdings"][0]["barcodes"] == ["B001", "B002"]
    assert record["classes"][0]["path"][0] == {"notation": "I", "label": "文学", "derived": False}


def test_a_tree_follows_the_node_query_and_filters(client):
    def children(**parameters):
        reply = get(client, "trees/clc", **parameters)
        return {child["notation"]: child["count"] for child in reply["children"]}

    assert children() == {"I": 2, "K": 2}
    assert children(q="沈从文") == {"I": 1, "K": 2}
    assert children(filter="author:沈从文") == {"I": 1, "K": 1}
    node = get(client, "trees/clc", node="I2")
    assert (node["count"], [step["notation"] for step in node["path"]]) == (2, ["I", "I2"])


def test_browse_starts_at_pinyin_and_pages_by_cursor(client):
    first = get(client, "browse/author", limit=1, **{"from": "ling"})
    after = get(client, "browse/author", limit=1, cursor=first["next"])
    before = get(client, "browse/author", limit=1, cursor=first["previous"])
    headings = [page["entries"][0]["heading"] for page in (before, first, after)]
    assert headings == ["曹雪芹", "凌宇", "沈从文"]
    assert (before["previous"], after["next"]) == (None, None)
    assert sorted(found(client, filter=after["entries"][0]["filter"])) == ["dress", "town"]


def test_labels_follow_lang_and_nothing_else(client):
    client.get("/?lang=en")
    url = "/api/v1/trees/clc?node=I"
    assert client.get(url, headers={"Accept-Language": "en"}).json["path"][0]["label"] == "文学"
    assert client.get(f"{url}&lang=en").json["path"][0]["label"] == "Literature"


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("search?page=two", 400, "page"),
        ("search?page=0", 400, "page"),
        ("search?page=²", 400, "page"),
        (f"search?page={'9' * 5000}", 400, "page"),
        ("search?per_page=101", 400, "per_page"),
        ("search?sort=colour", 400, "colour"),
        ("search?filter=colour:red", 400, "colour"),
        ("search?field=colour", 400, "colour"),
        ("search?lang=fr", 400, "fr"),
        ("browse/subject?limit=101", 400, "limit"),
        ("browse/subject?cursor=%00!", 400, "cursor"),
        ("browse/colour", 404, "colour"),
        ("trees/ddc", 404, "ddc"),
        ("records/none", 404, "none"),
        ("nowhere", 404, "nowhere"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_gets_json_that_names_the_cause(client, path, status, cause):
    response = client.get(f"/api/v1/{path}")
    assert response.status_code == status
    assert cause in response.json["error"]


def test_a_wrong_method_is_told_the_right_ones(client):
    response = client.post("/api/v1/search")
    assert (response.status_code, "GET" in response.allow) == (405, True)
    assert "POST" in response.json["error"]


def test_a_lost_catalogue_is_a_503_that_hides_the_folder(make_catalogue, tmp_path, caplog):
    folder = make_catalogue("001 one\n200 1#$a边城")
    client = create_app(Finder(folder)).test_client()
    folder.rename(tmp_path / "moved")
    for url, kind in (("/api/v1/search", "application/json"), ("/", "text/html")):
        response = client.get(url)
        assert (response.status_code, response.mimetype) == (503, kind)
        assert str(folder) not in response.text
    assert str(folder) in caplog.text


def test_replies_load_without_flask():
    code = "import sys, qilue.web.render.json; sys.exit('flask' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[3])


def test_every_route_outside_the_api_is_named_in_the_docs(client):
    docs = "".join(
        p.read_text(encoding="utf-8") for p in Path(__file__).parents[3].glob("docs/**/*.md")
    )
    rules = client.application.url_map.iter_rules()
    routes = {re.sub("<[^>:]*:", "<", rule.rule) for rule in rules}  # without converters
    unnamed = {x for x in routes if not x.startswith("/api/") and f"`{x}`" not in docs}
    assert unnamed == {"/static/<filename>"}


def test_the_catalogue_gives_its_size_and_labels(client):
    reply = get(client, "catalogue", lang="en")
    assert (reply["total"], reply["fields"][0]) == (5, {"name": "title", "label": "Title"})


def test_the_advanced_rows_make_the_query_that_the_page_makes(client):
    rows = {"text": ["红楼梦", "边城"], "in": ["title", ""], "op": ["", "OR"], "year_from": 1990}
    made = get(client, "advanced", **rows)
    assert made == {"q": "title:红楼梦 OR 边城", "filters": ["year:1990.."]}
    assert client.get("/api/v1/advanced?mode=near").status_code == 400


def test_a_hit_marks_the_characters_that_pinyin_matched(client):
    [hit] = get(client, "search", q="honglou", highlight=1)["hits"]
    pieces = hit["highlight"]["full_title"]
    assert pieces[0] == {"text": "红楼", "matched": True}
    assert "".join(piece["text"] for piece in pieces) == hit["full_title"]


def test_a_card_and_a_reference_list_read_as_on_the_pages(client):
    id = get(client, "search", q="id:dream")["hits"][0]["id"]
    [card] = get(client, f"records/{id}/card")["cards"]
    assert card["body"].startswith("红楼梦")
    assert card["body"] in client.get(f"/record/{id}/card").text
    [hit] = get(client, "saved", ids=id, style="gbt7714")["hits"]
    assert hit["citation"] == get(client, f"records/{id}/citations")["citations"][0]


def test_an_export_follows_the_refinements_of_its_search(client):
    assert client.get("/api/v1/search/export/ris?within=id:dream").headers["X-Total-Count"] == "1"
