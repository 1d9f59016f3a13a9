"""The [site] and [search] tables."""

import json
import re
from pathlib import Path

import pytest

from qilue.indexer.errors import InputError
from qilue.search.query.vocabulary import Vocabulary
from qilue.settings.file import SECTIONS, load_settings
from qilue.settings.running import NIGHTLY_KEYS, SERVER_KEYS
from qilue.settings.search import SEARCH_KEYS
from qilue.settings.site import PLACEHOLDERS, SITE_KEYS
from qilue.web.site.settings import Site

DOCS = (Path(__file__).parents[3] / "docs/reference/settings.md").read_text(encoding="utf-8")


def load(folder, text):
    (folder / "qilue.toml").write_text(text, encoding="utf-8")
    return load_settings(folder)


def test_every_setting_is_documented():
    names = (*(f"[{section}]" for section in SECTIONS), *SITE_KEYS, *SEARCH_KEYS, *PLACEHOLDERS)
    names += (*SERVER_KEYS, *NIGHTLY_KEYS)
    assert [name for name in names if f"`{name}`" not in DOCS] == []


def test_the_manuals_examples_load_with_paths_beside_the_file(tmp_path):
    (tmp_path / "logo.svg").touch()
    (tmp_path / "covers").mkdir()
    (tmp_path / "templates").mkdir()
    path = tmp_path / "other.toml"
    path.write_text("\n".join(re.findall(r"```toml\n(.*?)```", DOCS, re.S)), encoding="utf-8")
    settings = load_settings(tmp_path / "elsewhere", path)
    assert settings.site == Site(
        names=(("zh", "青溪县图书馆"), ("en", "Qingxi County Library")),
        logo=tmp_path / "logo.svg",
        colour="#1b4d78",
        home_url="https://library.example.org/",
        loan_url="https://ils.example.org/item?id={control_number}",
        covers=tmp_path / "covers",
        templates=tmp_path / "templates",
    )
    assert settings.vocabulary == Vocabulary(
        ("区块链", "青溪文库"), (("电脑", "计算机"), ("土豆", "马铃薯", "洋芋"))
    )


def test_one_name_and_a_short_colour_are_enough(tmp_path):
    site = load(tmp_path, '[site]\nname = "县图书馆"\ncolour = "#Fc0"').site
    assert (site.name("en"), site.name("zh-Hant"), site.colour) == (
        "县图书馆",
        "縣圖書館",
        "#ffcc00",
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[site]\ncolor = "#fff"', "has no key color: use name, logo, colour"),
        ('[site]\ncolour = "red; }"', "write it in hexadecimal"),
        ("[site]\ncolour = 1", "colour must be text"),
        ('[site]\nname = ""', "name must be text"),
        ('[site]\nname.fr = "x"', "name has no key fr"),
        ('[site]\nlanguage = "fr"', "use one of zh, zh-Hant, en"),
        ('[site]\nlogo = "gone.png"', "there is no file"),
        ('[site]\nlogo = "qilue.toml"', "logo must end in"),
        ('[site]\ncovers = "gone"', "covers: there is no folder"),
        ('[site]\ntemplates = "qilue.toml"', "templates: there is no folder"),
        ('[site]\nhome_url = "javascript:alert(1)"', "home_url must be an http"),
        ('[site]\nhome_url = "http://["', "home_url must be an http"),
        ('[site]\nloan_url = "ftp://example.org/{id}"', "loan_url must be an http"),
        ('[site]\nloan_url = "http://example.org/{title}"', "loan_url has {title}"),
        ('[site]\nloan_url = "http://example.org/{id.real}"', "loan_url has {id.real}"),
        ('[site]\nloan_url = "http://example.org/{id"', "loan_url has {:"),
        ('[site]\nloan_url = "http://{id}.example.org/"', "in its host name"),
        ("[search]\nstop = []", "has no key stop"),
        ('[search]\nwords = "区块链"', "words is a list"),
        ('[search]\nwords = [" "]', "no character to search for"),
        ("[search]\nsynonyms = 1", "groups of two or more"),
        ('[search]\nsynonyms = ["电脑", "计算机"]', "groups of two or more"),
        ('[search]\nsynonyms = [["电脑", "电脑"]]', "groups of two or more"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        load(tmp_path, text)


def test_serve_refuses_wrong_settings_before_it_listens(qilue, tmp_path):
    (tmp_path / "site.toml").write_text('[site]\nlogo = "gone.png"')
    result = qilue("serve", "--port", 0, "--settings", tmp_path / "site.toml")
    assert result.exit_code == 1
    assert "gone.png" in result.stderr


def test_search_and_tree_use_the_synonyms(qilue, tmp_path, marc_file):
    qilue("index", marc_file("001 a\n200 1#$a马铃薯栽培\n690 ##$aS532"))

    def counts():
        found = json.loads(qilue("search", "洋芋", "--json").stdout)
        return found["total"], json.loads(qilue("tree", "-q", "洋芋", "--json").stdout)["count"]

    assert counts() == (0, 0)
    load(tmp_path / "catalog", '[search]\nsynonyms = [["洋芋", "马铃薯"]]')
    assert counts() == (1, 1)
