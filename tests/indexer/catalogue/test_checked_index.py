"""A damaged index is refused everywhere, with its remedy."""

import os

import pytest
from click.testing import CliRunner

from qilue import Catalogue
from qilue.cli import main
from qilue.indexer.engines.tantivy.reader import TantivyReader
from qilue.indexer.ingest.records import import_files
from qilue.indexer.upkeep.check import check

BOOK = "001 B1\n200 1#$a围城"
PATHS = ("/search?q=围城", "/api/v1/search?q=围城", "/health")


class PanicException(BaseException):
    pass


def flip(path):
    with path.open("r+b") as file:
        content = file.read()
        file.seek(len(content) // 2)
        file.write(bytes([content[len(content) // 2] ^ 0xFF]))


def largest(folder):
    segments = (path for path in folder.glob("index-*/*") if path.suffix in (".term", ".seg"))
    return max(segments, key=lambda path: path.stat().st_size)


def run(folder, *arguments):
    return CliRunner().invoke(main, [*map(str, arguments), "--catalog", str(folder)])


def statuses(client):
    return {client.get(path).status_code for path in PATHS}


@pytest.mark.parametrize("harm", [flip, os.remove, lambda path: os.truncate(path, 10)])
@pytest.mark.parametrize("local", ["tantivy", "whoosh"])
def test_damage_under_a_running_server(make_catalogue, local, harm):
    folder = make_catalogue(BOOK, local)
    client = Catalogue(folder).create_app().test_client()
    assert statuses(client) == {200}
    harm(largest(folder))
    for path in PATHS:
        reply = client.get(path)
        assert (reply.status_code, "qilue reindex" in reply.text) == (503, True)
    assert "diagnostic/1/2" in client.get("/sru?operation=searchRetrieve&version=1.2&query=a").text
    done = run(folder, "search", "围城")
    assert (done.exit_code, "qilue reindex" in done.stderr) == (1, True)
    run(folder, "reindex")
    assert statuses(client) == {200}


@pytest.mark.parametrize("method", ["_count", "_numbers"])
@pytest.mark.parametrize("is_rotten", [False, True])
def test_a_panic_gives_503_and_lasts_if_a_file_is_bad(
    make_catalogue, monkeypatch, method, is_rotten
):
    def panic(*_):
        raise PanicException("index out of bounds")

    folder = make_catalogue(BOOK)
    client = Catalogue(folder).create_app().test_client()
    assert client.get("/health").status_code == 200
    if is_rotten:
        path = next(folder.glob("index-*/*.store"))
        before = path.stat()
        flip(path)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    with monkeypatch.context() as patch:
        patch.setattr(TantivyReader, method, panic)
        assert client.get(PATHS[1]).status_code == 503
    assert client.get("/health").status_code == (503 if is_rotten else 200)


def test_a_backup_saves_the_store_without_a_bad_index(make_catalogue, tmp_path):
    folder, copy = make_catalogue(BOOK), tmp_path / "copy"
    largest(folder).unlink()
    done = run(folder, "backup", copy)
    assert (done.exit_code, "no index" in done.stderr) == (0, True)
    said = run(copy, "search", "围城").stderr
    assert "the whole folder is missing" in said and "qilue reindex" in said
    run(copy, "reindex")
    assert (check(copy), "围城" in run(copy, "search", "围城").stdout) == ([], True)


def test_an_import_does_not_build_on_damage(make_catalogue, marc_file):
    folder = make_catalogue(BOOK)
    flip(largest(folder))
    import_files(folder, [marc_file("001 B2\n200 1#$a边城")])
    assert check(folder) == []
