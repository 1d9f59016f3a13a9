"""The widget, and every snippet of the guide, on a portal at another origin."""

import json
import re
import subprocess
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.web.portal import HOSTILE_CSS, serve_portal
from tests.web.test_accessibility import WCAG

MANUAL = (Path(__file__).parents[3] / "docs/reference/api.md").read_text(encoding="utf-8")
GUIDE = MANUAL.split("\n## Search on your own site\n")[1].partition("\n## ")[0]
SNIPPETS = re.findall(r"^```(\w*)\n(.*?)^```", GUIDE, re.MULTILINE | re.DOTALL)
EXAMPLE = "https://opac.example.org"
DEMO = "http://127.0.0.1:8000"


@pytest.fixture(scope="module")
def portal():
    with serve_portal() as served:
        yield served


@pytest.fixture
def opac(live_server):
    return live_server.rstrip("/")


@pytest.fixture
def tab(browser):
    with browser.new_context() as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        assert not errors


@pytest.fixture
def embed(tab, portal, opac):
    def open_portal(attributes="", **host):
        script = f'<script src="{opac}/widget.js"></script>'
        tab.goto(portal.publish(f"{script}<qilue-search {attributes}></qilue-search>", **host))
        return tab.get_by_role("combobox")

    return open_portal


def search(box, text):
    box.fill(text)
    box.press("Enter")


def arrival(tab):
    tab.wait_for_url("**/search?*")
    return parse_qs(urlsplit(tab.url).query)


def titles(client, query, key="full_title"):
    found = [hit[key] for hit in client.get(f"/api/v1/search?{query}").json["hits"]]
    assert found
    return found


def test_a_request_is_understood_and_can_be_searched_as_typed(tab, embed):
    search(embed('lang="en" results'), "鲁迅写的书")
    expect(tab.locator(".notes").first).to_contain_text("Searched for “鲁迅”.")
    tab.get_by_role("button", name="Search exactly as typed").click()
    expect(tab.get_by_role("status")).to_have_text("Nothing found")
    assert "match=all" in tab.get_by_role("link", name="Open in").get_attribute("href")


def test_a_named_class_is_offered_in_place(tab, embed):
    search(embed('lang="en" results'), "中国文学")
    tab.get_by_role("button", name="Class: I2").click()
    expect(tab.get_by_role("status")).to_contain_text("Chinese literature")


def test_a_suggestion_is_chosen_by_keyboard(tab, embed):
    box = embed('lang="zh-TW"')
    expect(tab.get_by_role("button")).to_have_text("檢索")
    box.fill("hongloum")
    expect(tab.get_by_role("option").first).to_have_text("红楼梦")
    box.press("Escape")
    expect(tab.get_by_role("option")).to_have_count(0)
    box.press("ArrowDown")
    expect(tab.get_by_role("option").first).to_be_visible()
    box.press("ArrowDown")
    box.press("Enter")
    assert arrival(tab) == {"q": ["红楼梦"], "lang": ["zh-Hant"]}


def test_an_input_method_keeps_its_keys(tab, embed):
    box, asked = embed("results"), []
    tab.on("request", lambda request: asked.append(parse_qs(urlsplit(request.url).query).get("q")))
    box.focus()
    session = tab.context.new_cdp_session(tab)
    session.send("Input.imeSetComposition", {"text": "hl", "selectionStart": 2, "selectionEnd": 2})
    box.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    session.send("Input.insertText", {"text": "红楼"})
    expect(tab.get_by_role("option").first).to_have_text("红楼梦")
    assert list(filter(None, asked)) == [["红楼"]]


@pytest.mark.parametrize("typed", ["信息", "xinx", "GB/T 7714"])
def test_suggestions_stay_in_the_scope(tab, embed, demo_client, typed):
    embed('format="standard"').fill(typed)
    expect(tab.get_by_role("option").first).to_be_visible()
    standards = titles(demo_client, "filter=format:standard&per_page=100", "title")
    assert set(tab.get_by_role("option").all_text_contents()) <= set(standards)


def test_results_and_tree_work_under_a_strict_policy(tab, embed, opac, demo_client):
    policy = (
        f"default-src 'none'; script-src {opac}; connect-src {opac}; form-action 'none'; "
        "require-trusted-types-for 'script'"
    )
    box = embed('clc="I" results="2" tree colour="#ffd400" lang="en"', policy=policy)
    expect(tab.get_by_role("button", name="Search")).to_have_css("color", "rgb(0, 0, 0)")
    search(box, "红楼梦")
    found = titles(demo_client, "q=红楼梦&filter=clc:I")
    expect(tab.locator(".hit a")).to_have_text(found[:2])
    tab.get_by_role("button", name="Next").press("Enter")
    expect(tab.locator(".hit a")).to_have_text(found[2:4])
    expect(tab.locator(".summary").first).to_be_focused()
    tab.get_by_role("button", name="I2 ").press("Enter")
    tab.get_by_role("link", name="I24 ").click()
    shelved = titles(demo_client, "filter=clc:I24&sort=callnumber")
    expect(tab.locator(".hit a")).to_have_text(shelved[:2])


def test_a_tree_lists_records_even_where_searches_leave_the_page(tab, embed, demo_client):
    embed('ccs="A10/19" tree="ccs"')
    tab.get_by_role("link", name="A14 ").click()
    by_number = titles(demo_client, "filter=ccs:A14&sort=standard")
    expect(tab.locator(".hit a")).to_have_text(by_number[:5])
    assert "/tree/ccs?node=A14" in tab.locator(".ways a").get_attribute("href")


def test_a_strict_policy_lets_the_box_reach_the_opac(tab, embed, opac):
    policy = f"default-src 'none'; script-src {opac}; form-action 'none'"
    embed('library="总馆" filter="year:1900..|format:book"', policy=policy, charset="gbk").fill(
        "梦"
    )
    tab.get_by_role("button").click()
    filters = ["library:总馆", "year:1900..", "format:book"]
    assert arrival(tab) == {"q": ["梦"], "filter": filters, "lang": ["zh"]}


def test_without_the_api_a_search_opens_the_opac(tab, embed):
    tab.route("**/api/**", lambda route: route.abort())
    search(embed('results tree clc="I"'), "边城")
    assert arrival(tab) == {"q": ["边城"], "filter": ["clc:I"], "lang": ["zh"]}


def test_a_bad_filter_is_explained_and_can_be_changed(tab, embed):
    box = embed('results filter="shoe:9" colour="loud"')
    search(box, "边城")
    expect(tab.get_by_role("status")).to_contain_text("shoe")
    tab.locator("qilue-search").evaluate("element => element.removeAttribute('filter')")
    box.press("Enter")
    expect(tab.locator(".hit a").first).to_contain_text("边城")


def test_record_text_stays_text(tab, embed, demo_client):
    reply = demo_client.get("/api/v1/search?q=边城&per_page=1").json
    reply["hits"][0] |= {"full_title": "<i>边城</i>", "authors": ["<i>沈</i>"]}
    cors = {"Access-Control-Allow-Origin": "*"}
    tab.route("**/api/v1/search?*", lambda route: route.fulfill(json=reply, headers=cors))
    search(embed("results"), "边城")
    expect(tab.locator(".hit a")).to_have_text("<i>边城</i>")
    expect(tab.locator("i")).to_have_count(0)


def test_the_script_finds_its_opac_under_a_prefix(tab, portal, demo_client):
    script = demo_client.get("/widget.js").data
    portal.pages["/lib/opac/widget.js"] = script, {"Content-Type": "text/javascript"}
    tab.goto(
        portal.publish('<qilue-search></qilue-search><script src="/lib/opac/widget.js"></script>')
    )
    with tab.expect_request(f"{portal.url}/lib/opac/api/v1/suggest?q=a&lang=zh"):
        tab.get_by_role("combobox").fill("a")


def test_no_style_leaks_in_or_out(tab, embed, portal):
    look = """element => [...element.shadowRoot.querySelectorAll("*")].map((each) => {
      const style = getComputedStyle(each);
      return [...style].filter((name) => !name.startsWith("--"))
        .map((name) => `${name}: ${style.getPropertyValue(name)}`);
    }).concat([[element.offsetHeight]])"""
    looks = []
    for css in ("", HOSTILE_CSS):
        embed('tree clc="I"', css=css)
        expect(tab.locator(".row").first).to_be_visible()
        looks.append(tab.locator("qilue-search").evaluate(look))
    assert looks[0] == looks[1]
    assert tab.evaluate("document.styleSheets.length + document.adoptedStyleSheets.length") == 1


@pytest.mark.parametrize("width", [375, 1280])
def test_the_open_widget_breaks_no_wcag_rule(tab, embed, width):
    tab.set_viewport_size({"width": width, "height": 800})
    box = embed('results tree colour="#ffd400" lang="en"')
    search(box, "红楼梦")
    expect(tab.locator(".hit").first).to_be_visible()
    box.fill("hong")
    expect(tab.get_by_role("option").first).to_be_visible()
    box.press("ArrowDown")
    assert Axe().run(tab, options=WCAG).response["violations"] == []
    assert tab.evaluate("document.documentElement.scrollWidth") <= width


def use_html(tab, portal, code):
    tab.goto(portal.publish(code, charset="gbk"))
    place = tab.frame_locator("iframe") if "<iframe" in code else tab
    search(place.locator("input[type=search]"), "红楼梦")
    expect(place.locator(".hit a").first).to_contain_text(re.compile("红楼梦|紅樓夢"))
    if "<iframe" in code:
        with tab.context.expect_page() as opened:
            place.locator(".hit a").first.click()
        expect(opened.value.locator("h1")).to_contain_text(re.compile("红楼梦|紅樓夢"))


@pytest.mark.parametrize(("kind", "code"), SNIPPETS, ids=[kind for kind, _ in SNIPPETS])
def test_a_snippet_of_the_guide_finds_records(tab, portal, opac, demo_client, kind, code):
    code = code.replace(DEMO, EXAMPLE).replace(EXAMPLE, opac)
    assert set(re.findall(r"https?://[\w.:-]+", code)) == {opac}
    expected = titles(demo_client, "q=红楼梦&filter=format:book", "title")
    if kind == "html":
        use_html(tab, portal, code)
    elif kind == "js":
        tab.goto(portal.publish(f'<script type="module">{code}</script>'))
        expect(tab.get_by_role("link")).to_have_text(expected[:5])
    else:
        assert kind == "sh"
        printed = subprocess.run(["sh", "-c", code], capture_output=True, check=True).stdout
        assert [hit["title"] for hit in json.loads(printed)["hits"]] == expected


def test_the_preview_follows_its_form_and_its_snippets_work(tab, portal, opac):
    tab.goto(f"{opac}/widget?lang=en")
    tab.get_by_label("Show results").select_option("5")
    tab.locator("[name=library]").select_option("总馆")
    tab.get_by_role("button", name="Update the preview").click()
    tab.wait_for_url("**#preview")
    search(tab.locator("qilue-search input"), "红楼梦")
    expect(tab.locator("qilue-search .summary")).to_contain_text("总馆")
    snippets = tab.locator("pre").all_text_contents()
    assert len(snippets) == 3
    for code in snippets:
        use_html(tab, portal, code)
