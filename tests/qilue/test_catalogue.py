import inspect
import re
import shutil
from pathlib import Path

import pytest
from flask import Flask

import qilue

ROOT = Path(__file__).parents[2]
DOCS = (ROOT / "docs/reference/api.md").read_text(encoding="utf-8")


def test_the_manuals_examples_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "sample_data/books.gbk.mrc", "export.iso")
    names = {"__name__": "portal"}
    for snippet in re.findall(r"```python\n(.*?)```", DOCS, re.S):
        exec(snippet, names)
    printed = capsys.readouterr().out
    assert "红楼梦 2008 ['曹雪芹']" in printed
    assert "I2 中国文学" in printed
    assert 'action="/library/opac/search"' in names["app"].test_client().get("/library/opac/").text


def test_every_public_name_method_and_parameter_is_documented():
    assert [name for name in qilue.__all__ if f"`{name}`" not in DOCS] == []
    for name, method in inspect.getmembers(qilue.Catalogue, inspect.isfunction):
        if not name.startswith("_"):
            parameters = ", ".join(list(inspect.signature(method).parameters)[1:])
            assert f"`{name}({parameters})`" in DOCS.replace("*files", "files")


def test_errors_are_of_one_family(tmp_path, demo_folder):
    with pytest.raises(qilue.CatalogueError, match="no catalogue"):
        qilue.Catalogue(tmp_path).search()
    with qilue.Catalogue(demo_folder) as catalogue:
        with pytest.raises(qilue.NotFoundError):
            catalogue.record("none")
        with pytest.raises(qilue.InputError, match="/opac"):
            catalogue.mount(Flask(__name__), "opac")


@pytest.mark.parametrize("prefix", ["/opac", "/a/b/", "/馆藏"])
def test_a_mounted_opac_leaves_the_host_its_routes_and_errors(demo_folder, prefix):
    host = Flask(__name__)
    host.add_url_rule("/search", "own", lambda: "the portal's own")
    qilue.Catalogue(demo_folder).mount(host, prefix)
    client, inside = host.test_client(), prefix.rstrip("/")
    assert client.get("/search").text == "the portal's own"
    assert "Content-Security-Policy" not in client.get("/missing").headers
    assert client.get(f"{inside}/api/v1/search?q=title:围城").json["hits"][0]["title"] == "围城"
    (link, *_) = re.findall(r'href="([^"]*/record/[^"]*)"', client.get(f"{inside}/search").text)
    assert client.get(link).status_code == 200
    assert client.get(inside, follow_redirects=True).status_code == 200
