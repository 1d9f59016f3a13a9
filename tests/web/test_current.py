"""A request opens at most one reader, and closes it."""

import shutil
import sqlite3
from contextlib import contextmanager

import pytest

from qilue import Catalogue
from qilue.indexer.catalogue.folder import Folder
from qilue.indexer.store import mapped, records
from qilue.indexer.upkeep.edit import delete

PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"
# Each route takes what it knows of these, which lead into its optional work.
QUERY = (
    "q=中国&filter=format:book&group=1&highlight=1&find=wenxue&script=both&style=apa"
    "&results=5&tree=clc&from=zhongguo"
)
PROTOCOLS = (
    "/sru?version=1.2&operation=searchRetrieve&query=中国 and dc.type=book",
    "/sru?version=1.2&operation=scan&scanClause=dc.subject=中国",
    "/oai?verb=ListSets",
    "/oai?verb=ListRecords&metadataPrefix=marc21",
)


@pytest.fixture
def opened(monkeypatch):
    """For each snapshot or bare store that was opened, whether it has been closed."""
    closed = []

    def watched(method):
        @contextmanager
        def watch(folder):
            closed.append(False)
            at = len(closed) - 1
            with method(folder) as found:
                yield found
            closed[at] = True

        return watch

    for name in ("snapshot", "store"):
        monkeypatch.setattr(Folder, name, watched(getattr(Folder, name)))
    return closed


def test_every_route_opens_at_most_one_snapshot_and_closes_it(demo_folder, tmp_path, opened):
    folder = shutil.copytree(demo_folder, tmp_path / "catalogue")
    catalogue = Catalogue(folder)
    id, card = (catalogue.search(q).hits[0].id for q in ("id:P0004", "id:M0001"))
    for path in (folder / f"covers/{id}.png", folder / f"issues/{id}/2024-1/cover.png"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(PNG)
    values = {"id": id, "key": "2024-1", "scheme": "clc", "index": "subject", "kind": "ris"}
    values |= {"part": 1, "filename": "icon.svg", "sheet": "csv"}
    app = catalogue.create_app()
    urls = [*PROTOCOLS, f"/record/{card}/card?script=both"]
    for rule in app.url_map.iter_rules():
        given = values | {"name": "cover.png" if "key" in rule.arguments else "author"}
        _, path = rule.build({name: given[name] for name in rule.arguments})
        urls.append(f"{path}?{QUERY}&ids={id}")
    counts, failed = {}, []
    for url in urls:
        opened.clear()
        with app.test_client().get(url) as reply:
            # Closed before the body is read, so a slow download holds no snapshot.
            assert all(opened), url
            if reply.status_code != 200 or not reply.data:
                failed.append(url.partition("?")[0])
        counts[url] = len(opened)
    assert failed == ["/site/logo"]  # the library has none
    assert {url: count for url, count in counts.items() if count > 1} == {}
    assert [counts[url] for url in PROTOCOLS] == [1, 1, 1, 1]


@pytest.mark.parametrize(
    ("url", "expected"), [("/help", []), ("/robots.txt", []), ("/record/none", [True])]
)
def test_a_reader_is_opened_only_when_needed_and_closed_after_an_error(
    client, opened, url, expected
):
    opened.clear()
    client.get(url)
    assert opened == expected


def test_a_kept_application_context_does_not_keep_the_reader(small_folder, tmp_path):
    folder = shutil.copytree(small_folder, tmp_path / "catalogue")
    app = Catalogue(folder).create_app()
    with app.app_context():
        before = app.test_client().get("/api/v1/search").json
        delete(folder, [before["hits"][0]["id"]])
        assert app.test_client().get("/api/v1/search").json["total"] == before["total"] - 1


@pytest.mark.parametrize("url", ["/search", "/api/v1/search", *PROTOCOLS[::3]])
def test_a_store_that_fails_during_a_reply_is_unavailable(client, monkeypatch, url):
    def fail(*_):
        raise sqlite3.DatabaseError("database disk image is malformed")

    monkeypatch.setattr(records, "by_numbers", fail)
    monkeypatch.setattr(mapped, "by_numbers", fail)
    assert client.get(url.replace("marc21", "oai_dc")).status_code == 503
