"""Other people's SRU clients, against a real server."""

import os
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path

import pytest
import requests
import sruthi
from flask.testing import FlaskClient


@pytest.mark.parametrize("schema", [None, "marcxml"])
@pytest.mark.parametrize("version", ["1.1", "1.2"])  # sruthi cannot read 2.0's namespace
# sruthi tests the truth of an element, which Python 3.12 deprecates.
@pytest.mark.filterwarnings("ignore:Testing an element's truth value:DeprecationWarning")
def test_sruthi_pages_through_a_chinese_search(
    live_server: str, demo_client: FlaskClient, version: str, schema: str | None
) -> None:
    total = demo_client.get("/api/v1/search?q=title:中国").get_json()["total"]
    with requests.Session() as session:
        session.trust_env = False
        client = sruthi.Client(f"{live_server}sru", total // 3 + 1, schema, version, session)
        found = client.searchretrieve("dc.title=中国")
        assert found.count == len(list(found)) == total > 3
        explained = client.explain()
    assert explained.server["database"] == "sru"
    assert explained.index["dc"]["title"] == "Title"


def yaz(program: str, commands: str, home: Path, typed_in: str = "utf-8") -> str:
    if not shutil.which(program):
        reason = f"{program} is not on PATH; install the yaz package to run this test"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return subprocess.run(
        [program],
        input=f"{commands}\nquit\n".encode(typed_in),
        capture_output=True,
        cwd=home,
        env={"PATH": os.environ["PATH"], "HOME": str(home), "LC_ALL": "C.UTF-8"},
        check=True,
        timeout=60,
    ).stdout.decode(errors="replace")


@pytest.mark.parametrize(
    ("setup", "typed_in"),
    [
        ("", "utf-8"),
        ("sru soap 1.1", "utf-8"),
        *((f"sru {method} 2.0", "utf-8") for method in ("get", "post", "soap")),
        *((f"sru {method} 1.2", "utf-8") for method in ("get", "post")),
        ("charset GBK", "utf-8"),  # it converts the envelope
        ("sru get 1.2\ncharset GBK", "gbk"),
        ("sru post 1.2\ncharset GBK", "gbk"),
    ],
)
def test_yaz_client_searches_shows_and_scans_in_chinese(
    live_server: str, demo_client: FlaskClient, tmp_path: Path, setup: str, typed_in: str
) -> None:
    found = demo_client.get("/api/v1/search?q=title:中国").get_json()
    entry = demo_client.get("/api/v1/browse/author?from=鲁迅").get_json()["entries"][0]
    commands = (
        f"{setup}\nopen {live_server}sru\nfind dc.title=中国\nshow 1\nschema marcxml\nshow 1\n"
        "scan dc.creator=鲁迅\nexplain\nfind dc.rights=a"
    )
    output = yaz("yaz-client", commands, tmp_path, typed_in)
    assert f"Number of hits: {found['total']}\n" in output
    assert f"<dc:title>{found['hits'][0]['title']}" in unescape(output)
    assert "<leader>" in output
    assert f"{entry['heading']}: {entry['count']}" in output
    assert "<serverInfo" in output
    assert output.count("info:srw/diagnostic/1/") == output.count("info:srw/diagnostic/1/16") == 1


def test_yaz_client_on_a_gbk_terminal(
    live_server: str, demo_client: FlaskClient, tmp_path: Path
) -> None:
    total = demo_client.get("/api/v1/search?q=鲁迅").get_json()["total"]
    commands = f"querycharset GBK\ndisplaycharset GBK\nopen {live_server}sru\nfind 鲁迅"
    assert total and f"Number of hits: {total}\n" in yaz("yaz-client", commands, tmp_path, "gbk")


@pytest.mark.parametrize(
    ("setup", "typed_in"),
    [
        ("", "utf-8"),
        ("set sru_version 2.0", "utf-8"),
        ("set sru get", "utf-8"),
        ("set sru get\nset sru_version 2.0", "utf-8"),
        ("set charset GBK", "utf-8"),
        ("set sru get\nset charset GBK", "gbk"),
        ("set sru get\nset charset GBK", "utf-8"),
        ("set sru post\nset charset GBK", "gbk"),
    ],
)
@pytest.mark.parametrize("index", ["cql:dc.creator=", "@attr 1=1003 "])
def test_zoomsh_searches_shows_and_scans_in_chinese(
    live_server: str,
    demo_client: FlaskClient,
    tmp_path: Path,
    setup: str,
    typed_in: str,
    index: str,
) -> None:
    found = demo_client.get("/api/v1/search?q=author:鲁迅").get_json()
    entry = demo_client.get("/api/v1/browse/author?from=鲁迅").get_json()["entries"][0]
    commands = (
        f"{setup}\nset schema cnmarc\nconnect {live_server}sru\nsearch {index}鲁迅\nshow 0 1\n"
        f"scan {index}鲁迅"
    )
    output = unescape(yaz("zoomsh", commands, tmp_path, typed_in))
    assert f"sru: {found['total']} hits" in output
    assert '<record xmlns="http://www.loc.gov/MARC21/slim"' in output
    assert found["hits"][0]["title"] in output
    assert f"{entry['heading']} {entry['count']}" in output
    assert "error" not in output


def test_the_manuals_examples_work_in_a_shell(live_server: str, tmp_path: Path) -> None:
    if not shutil.which("curl"):
        pytest.skip("curl is not on PATH")
    manual = (Path(__file__).parents[3] / "docs/reference/protocols.md").read_text(encoding="utf-8")
    examples = re.findall(r"^curl (?:.*\\\n)*.*", manual, re.M)
    assert len(examples) >= 4
    for example in examples:
        assert example.count("://") == example.count("http://127.0.0.1:8000/") == 1
        command = example.replace("http://127.0.0.1:8000/", live_server)
        environment = {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
        output = subprocess.check_output(["sh", "-c", command], env=environment, timeout=60)
        wanted = (b"<metadata>",) if "/oai?" in example else (b"<sru:record>", b"<sru:term>")
        assert any(each in output for each in wanted), example
        assert b"diagnostic" not in output, example


def test_an_address_with_chinese_may_be_pasted_into_curl(live_server):
    command = ["curl", "-fsS", "--noproxy", "*", f"{live_server}sru?query=dc.title=红楼梦"]
    assert (
        "红楼梦"
        in subprocess.check_output(command, timeout=60).decode().partition("<sru:record>")[2]
    )
