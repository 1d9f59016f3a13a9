import json
import re
import tomllib
import urllib.request

import pytest

from tests.manual.reader import GUIDES, ROOT, Reader, blocks

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def get(url):
    with DIRECT.open(url, timeout=60) as reply:
        return reply.read().decode()


@pytest.mark.parametrize(("language", "name"), [("zh", "青溪县图书馆"), ("en", "Qingxi County")])
def test_following_the_guide_ends_with_the_librarys_own_site(tmp_path, language, name):
    reader = Reader(tmp_path, language)
    reader.follow()
    assert "红楼梦" in reader.printed["qilue search hongloumeng --filter format:图书"]
    if language == "zh":
        del reader.printed["qilue --version"]
        assert [line for line, text in reader.printed.items() if text.isascii()] == []
    # The site is served from the backup, restored as the guide says.
    (reader.folder / "catalog").rename(reader.folder / "catalog-old")
    next(reader.folder.glob("backup-*")).rename(reader.folder / "catalog")
    with reader.serving() as site:
        home = get(site)
        assert name in home and "/site/logo" in home
        assert "#1b4d78" in get(f"{site}/site/theme.css")
        (hit,) = json.loads(get(f"{site}/api/v1/search?q=D000002"))["hits"]
        copies = json.loads(get(f"{site}/api/v1/records/{hit['id']}/availability"))["copies"]
        assert [each["due"] for each in copies if each["barcode"] == "D000002"] == ["2027-01-24"]
        assert "qilue-search" in get(f"{site}/widget")


def test_the_two_guides_are_in_step():
    def outline(language):
        text = GUIDES[language].read_text("utf-8")
        shared = [block for block in blocks(language) if block[0] not in ("console", "csv")]
        return shared, re.findall(r"(?m)^(?:#+ |\| |!\[|\d\. |- |```\w+)", text)

    assert outline("zh") == outline("en")


@pytest.mark.parametrize("language", GUIDES)
def test_the_guide_names_this_versions_wheel(language):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert f"pipx install qilue-{version}-py3-none-any.whl" in GUIDES[language].read_text("utf-8")
