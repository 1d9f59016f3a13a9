"""A page gives the cause of a failure in its own language, and the API in English."""

import errno
import socket

import pytest
from flask import Flask

from qilue.indexer.errors import InputError
from qilue.indexer.message import of_error
from qilue.search.finder import Finder
from qilue.web import create_app
from qilue.web.hosting.listener import listen
from qilue.web.i18n.messages import translation
from qilue.web.site import templates


def chinese(message):
    return message.translated(lambda msgid: translation(msgid, "zh"))


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("/search?match=x&lang=zh", "match 不能是“x”，可用的值有：all、best"),
        ("/search?match=x&lang=zh-Hant", "match 不能是「x」"),
        ("/search?match=x&lang=en", "Unknown match &#39;x&#39;: use one of all, best"),
        ("/search?match={most}<b>&lang=zh", "match 不能是“{most}&lt;b&gt;”"),
        ("/nowhere?lang=zh", "没有这个地址：GET /nowhere"),
        ("/advanced?year_from=x&lang=zh", "year_from 应是 1990 这样的年份，不能是“x”"),
        ("/embed?colour=x&lang=zh", "colour 应写成 #1b4d78 的形式，不能是“x”"),
        ("/widget?colour=x&lang=zh", "colour 应写成 #1b4d78 的形式，不能是“x”"),
    ],
)
def test_a_page_gives_the_cause_in_its_language(client, address, cause):
    assert cause in client.get(address).text


def test_a_lost_catalogue_is_explained_in_chinese(tmp_path):
    page = create_app(Finder(tmp_path)).test_client().get("/search?lang=zh")
    assert (page.status_code, "目前无法读取目录库" in page.text) == (503, True)


@pytest.mark.parametrize("language", ["zh", "zh-Hant", "en"])
def test_the_api_stays_english(client, language):
    def error(path, **asked):
        asked["lang"] = language
        return client.get(path, query_string=asked, headers={"Accept-Language": "zh"}).json["error"]

    assert error("/api/v1/search", match="x") == "Unknown match 'x': use one of all, best"
    assert error("/api/nowhere") == "Not Found: GET /api/nowhere"


def test_a_taken_port_names_the_option():
    with listen("127.0.0.1", 0) as taken, pytest.raises(InputError) as refused:
        listen("127.0.0.1", port := taken.getsockname()[1])
    message = of_error(refused.value)
    assert chinese(message) == f"无法在 127.0.0.1:{port} 上启动服务：端口已被占用"
    assert chinese(message.advice).startswith("服务可能已经在运行。否则请用 --port")


@pytest.mark.parametrize(
    ("number", "option"), [(errno.EADDRNOTAVAIL, "--host"), (errno.EACCES, "--port")]
)
def test_another_refusal_names_the_option_at_fault(monkeypatch, number, option):
    def refuse(*_, **__):
        raise OSError(number, "in the system's own words")

    monkeypatch.setattr(socket, "create_server", refuse)
    with pytest.raises(InputError) as refused:
        listen("127.0.0.1", 80)
    assert option in chinese(of_error(refused.value).advice)


def test_a_faulty_template_is_explained_in_chinese(tmp_path):
    (tmp_path / "home.html").write_text("\n{% if %}")
    with pytest.raises(InputError) as refused:
        templates.install(Flask(__name__), tmp_path)
    message = of_error(refused.value)
    assert "home.html：第 2 行有语法错误" in chinese(message)
    assert chinese(message.advice).startswith("请改正")
