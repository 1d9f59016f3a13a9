"""The widget's script, the frame and the preview page, without a browser."""

import gzip

import pytest
from lxml import html

from qilue.search.finder import Finder
from qilue.web import create_app
from qilue.web.site.settings import Site
from tests.web.markup import parse, texts, visit


def test_the_script_is_under_15_kb_compressed_and_revalidates(client):
    response = client.get("/widget.js")
    assert response.content_type == "text/javascript; charset=utf-8"
    assert len(gzip.compress(response.data)) < 15_000
    assert "Set-Cookie" not in response.headers
    again = client.get("/widget.js", headers={"If-None-Match": response.headers["ETag"]})
    assert again.status_code == 304


def test_the_script_and_the_frame_take_the_librarys_colour(small_folder):
    client = create_app(Finder(small_folder), Site(colour="#123456")).test_client()
    assert '"colour": "#123456"' in client.get("/widget.js").text
    assert "--brand: #123456" in client.get("/embed.css").text
    assert "--brand: #aabbcc" in client.get("/embed.css?colour=ABC").text


def test_the_frame_searches_in_its_scope_and_links_outside(demo_client):
    page = visit(demo_client, "/embed?clc=I&library=总馆&results=3&tree=clc&q=红楼梦&lang=en")
    reply = demo_client.get("/api/v1/search?q=红楼梦&filter=clc:I&filter=library:总馆").json
    assert texts(page, ".//li[@class='hit']/a") == [hit["full_title"] for hit in reply["hits"][:3]]
    assert {link.get("target") for link in page.iter("a")} == {"_blank"}
    assert all("lang=en" in link.get("href") for link in page.iter("a"))
    assert all(notation.startswith("I") for notation in texts(page, ".//b"))
    assert not list(page.iter("script"))


def test_a_frame_without_results_submits_outside(client):
    form = visit(client, "/embed?format=standard").find(".//form")
    assert (form.get("action"), form.get("target")) == ("/search", "_blank")
    assert form.find("input[@name='filter']").get("value") == "format:standard"


@pytest.mark.parametrize("path", ["/embed", "/widget"])
@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("colour=red;}", "colour must be"),
        ("results=101", "results must be"),
        ("results=many", "results must be"),
        ("tree=dewey", "Unknown tree"),
        ("filter=shoe:9", "shoe"),
    ],
)
def test_a_bad_option_is_refused_by_name(client, path, query, cause):
    response = client.get(f"{path}?{query}&lang=en")
    assert response.status_code == 400
    assert cause in " ".join(texts(parse(response.text), ".//main//p"))


def test_snippets_carry_the_options_escaped_and_the_prefix(client):
    options = {"library": '总"<馆', "filter": "year:2000..|language:chi", "language": "en"}
    response = client.get("/widget", query_string=options, base_url="http://localhost/opac/")
    page = parse(response.text)
    widget, form, frame = (html.fromstring(f"<div>{pre.text}</div>") for pre in page.iter("pre"))
    assert page.get("lang") == "zh-Hans"
    assert widget[0].get("src") == "http://localhost/opac/widget.js"
    assert widget[1].attrib == {"library": '总"<馆', "filter": options["filter"], "lang": "en"}
    assert form[0].action == "http://localhost/opac/search"
    filters = ['library:总"<馆', "year:2000..", "language:chi"]
    assert form.xpath("//input[@name='filter']/@value") == filters
    assert form.findtext(".//button") == "Search"
    assert frame[0].get("src").startswith("http://localhost/opac/embed?library=%E6%80%BB%22%3C")


def test_the_help_page_links_to_the_preview(client):
    assert visit(client, "/help").find(".//a[@href='/widget']") is not None


@pytest.mark.parametrize("url", ["/embed?lang=en", "/embed?lang=en&tree=nothing"])
def test_a_frame_leaves_the_readers_language_alone(client, url):
    response = client.get(url)
    assert parse(response.text).get("lang") == "en"
    assert "Set-Cookie" not in response.headers
