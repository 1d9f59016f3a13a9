"""axe-core's WCAG 2.1 A and AA rules, and unique landmarks, on every kind of page."""

from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from lxml import html

from qilue import Catalogue

WCAG = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
    "rules": {"landmark-unique": {"enabled": True}},
    "resultTypes": ["violations"],
}
PAGES = (
    "/",
    "/search?q=hongloumeng",
    "/search?filter=clc:I&filter=format:book&page=2&per_page=5",
    "/search?q=红楼盟 (&filter=format:standard",
    "/search?q=红楼盟",
    "/search?filter=any:clc:I&filter=any:clc:K&filter=format:book",
    "/facets/author",
    "/advanced",
    "/help",
    "/new",
    "/saved",
    "/saved?ids={book}+{standard}",
    "/record/{book}",
    "/record/{book}?q=红楼梦&at=1",
    "/record/{standard}",
    "/record/{serial}",
    "/record/{book}/card",
    "/record/{book}/marc",
    "/record/{serial}/issues/2025-1",
    "/tree/clc?node=I",
    "/tree/clc?find=小说",
    "/overview",
    "/browse/subject?from=小说",
    "/browse/callnumber",
    "/widget?library=总馆&results=5&tree=clc&colour=ffd400",
    "/embed",
    "/embed?results=5&tree=clc&q=红楼梦&colour=ffd400",
)
NOT_FOUND = "/nowhere"
# Routes of the pages blueprint that answer with a file or a fragment, not with a page.
FILES = {"pages.issue_image", "pages.availability"}


@pytest.fixture(scope="module")
def ids(demo_folder):
    catalogue = Catalogue(demo_folder)
    queries = {"book": "红楼梦", "standard": "GB/T 7714", "serial": "id:P0004"}
    return {kind: catalogue.search(q).hits[0].id for kind, q in queries.items()}


def test_every_page_route_is_checked(demo_client, ids):
    routes = demo_client.application.url_map
    checked = {routes.bind("").match(urlsplit(url.format(**ids)).path)[0] for url in PAGES}
    pages = {rule.endpoint for rule in routes.iter_rules() if rule.endpoint.startswith("pages.")}
    assert pages - FILES == checked


# Each language at one width: markup varies with the first and layout with the second.
@pytest.mark.parametrize(("locale", "width"), [("zh-CN", 1280), ("zh-TW", 375), ("en", 375)])
def test_no_page_breaks_wcag_or_overflows(browser, live_server, ids, locale, width):
    axe, faults = Axe(), []
    viewport = {"width": width, "height": 800}
    with browser.new_context(base_url=live_server, locale=locale, viewport=viewport) as context:
        page = context.new_page()
        for url in (*PAGES, NOT_FOUND):
            assert page.goto(url.format(**ids)).status == (404 if url == NOT_FOUND else 200), url
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults.append(f"{url}: scrolls sideways")
            faults += [
                f"{url}: {violation['id']}: {node['html']}"
                for violation in axe.run(page, options=WCAG).response["violations"]
                for node in violation["nodes"]
            ]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("url", PAGES)
def test_a_page_has_no_inline_script_or_style(demo_client, ids, url):
    for element in html.fromstring(demo_client.get(url.format(**ids)).text).iter():
        assert element.tag != "style"
        assert not [name for name in element.attrib if name == "style" or name.startswith("on")]
        if element.tag == "script" and element.get("type") != "application/ld+json":
            assert element.get("src", "").startswith(("/static/", "/widget.js"))
