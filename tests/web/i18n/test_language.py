import subprocess
import sys

import pytest

from qilue.web.i18n.language import COOKIE
from qilue.web.i18n.messages import in_traditional
from qilue.web.render.template_globals import script_tag
from tests.web.markup import href, parse, text, texts, visit


@pytest.mark.parametrize(
    ("accepted", "tag"),
    [
        ("", "zh-Hans"),
        ("fr", "zh-Hans"),
        ("en-GB", "en"),
        ("zh-CN,en;q=0.8", "zh-Hans"),
        ("zh;q=0.5,fr,en-US;q=0.9", "en"),
        ("en;q=0", "zh-Hans"),
        ("zh-TW,zh;q=0.9", "zh-Hant"),
        ("zh-hk", "zh-Hant"),
        ("zh-Hant-CN", "zh-Hant"),
        ("zh-Hans-HK", "zh-Hans"),
        ("zh-SG", "zh-Hans"),
    ],
)
def test_the_browsers_preference_picks_the_language(client, accepted, tag):
    response = client.get("/", headers={"Accept-Language": accepted})
    assert parse(response.text).get("lang") == tag
    assert set(response.vary) == {"Accept-Encoding", "Accept-Language", "Cookie"}


def test_switching_language_keeps_the_page_and_is_remembered(client):
    chinese = visit(client, "/search?filter=clc:K&filter=author:沈从文")
    assert texts(visit(client, href(chinese, "English")), ".//h1") == ["1 record"]
    later = client.get("/search", headers={"Accept-Language": "zh"})
    assert texts(parse(later.text), ".//h1") == ["5 records"]
    assert "Literature" in text(parse(later.text))


def test_an_unknown_language_is_ignored(client):
    assert visit(client, "/?lang=fr").get("lang") == "zh-Hans"
    assert client.get_cookie(COOKIE) is None


def test_the_cookie_stays_under_the_prefix(client):
    client.get("/?lang=en", base_url="http://localhost/opac/")
    assert client.get_cookie(COOKIE, path="/opac").value == "en"


def test_a_parameter_cannot_steer_the_language_link(client):
    page = visit(client, "/tree/clc?_scheme=x&scheme=y")
    assert href(page, "English") == "/tree/clc?_scheme=x&scheme=y&lang=en"


@pytest.mark.parametrize(
    ("simplified", "traditional"),
    [
        ("%(count)s 条记录", "%(count)s 筆紀錄"),
        ("全部字段", "全部欄位"),
        ("含“%(term)s”的标目", "含「%(term)s」的標目"),
        ("复本数", "複本數"),
        ("只合并了前 5 条记录", "只合併了前 5 筆紀錄"),
        ("书单只保存在此浏览器中", "書單只儲存在此瀏覽器中"),
    ],
)
def test_traditional_messages_use_local_terms(simplified, traditional):
    assert in_traditional(simplified) == traditional


def test_the_converter_is_not_loaded_until_a_reader_wants_traditional_characters(small_folder):
    script = f"""
import pathlib
from qilue.search.finder import Finder
from qilue.web import create_app
from qilue.web.i18n import messages

client = create_app(Finder(pathlib.Path({str(small_folder)!r}))).test_client()
for language in ("zh", "en", "zh-Hant"):
    client.get("/search?lang=" + language)
    print(messages._converter.cache_info().currsize)
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"0", b"0", b"1"]


def test_a_traditional_page_converts_captions_but_not_records(client):
    page = visit(client, "/search?filter=clc:K&filter=author:沈从文&lang=zh-Hant")
    assert texts(page, ".//h1") == ["1 筆紀錄"]
    assert "歷史" in text(page)
    assert "沈从文" in text(page.find(".//li[@class='hit']"))
    assert visit(client, "/").get("lang") == "zh-Hant"


def test_the_api_labels_in_traditional_characters(client):
    assert client.get("/api/v1/trees/clc?node=I&lang=zh-Hant").json["path"][0]["label"] == "文學"


@pytest.mark.parametrize(
    ("words", "lang", "tag"),
    [
        ("紅樓夢", "zh", "zh-Hant"),
        ("红楼梦", "zh-Hant", "zh-Hans"),
        ("山海", "zh-Hant", "zh-Hant"),
        ("山海", "en", "zh-Hans"),
        ("王赟", "zh", "zh-Hans"),
    ],
)
def test_chinese_text_is_tagged_with_its_own_script(client, words, lang, tag):
    with client.application.test_request_context(f"/?lang={lang}"):
        assert script_tag(words) == tag
