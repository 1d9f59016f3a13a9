"""Publishing a catalogue, and fetching it on another server."""

import json
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing

import pytest
from click.testing import CliRunner

from qilue import Catalogue
from qilue.cli import main
from qilue.indexer.catalogue import provenance
from qilue.indexer.errors import CatalogueError, DamagedIndexError, InputError
from qilue.indexer.ingest.records import import_files
from qilue.indexer.upkeep import edit
from qilue.indexer.upkeep.backup import backup
from qilue.indexer.upkeep.check import check
from qilue.indexer.upkeep.copies import package, workspace
from qilue.indexer.upkeep.copies.fetching import fetch
from qilue.indexer.upkeep.copies.outbox import Outbox
from qilue.indexer.upkeep.copies.publication import publish
from qilue.search.finder import Finder

# A command that is killed on reaching a function.
DYING = """
import os, sys, pkgutil
from qilue.cli import main
owner, name = sys.argv.pop(1).rsplit(".", 1)
setattr(pkgutil.resolve_name(f"qilue.indexer.upkeep.copies.{owner}"), name, lambda *_: os._exit(9))
main()
"""


def book(number, title="书"):
    return f"001 B{number}\n200 1#$a第{number}种{title}\n701 #0$a作者{number}\n905 ##$b{number:07}"


def qilue(*arguments):
    return CliRunner(catch_exceptions=False).invoke(main, list(map(str, arguments)))


def die(at, *arguments):
    assert subprocess.run([sys.executable, "-c", DYING, at, *arguments]).returncode == 9


def count(folder):
    with Catalogue(folder) as catalogue:
        return catalogue.search().total


def rows(folder):
    """The whole store, but for what only an importer or only a copy notes."""
    own = tuple(f"INSERT INTO \"meta\" VALUES('{key}'" for key in ("copied", "fetched", "solr"))
    with closing(sqlite3.connect(folder / "catalogue.sqlite")) as db:
        lines = [line for line in db.iterdump() if not line.startswith(own)]
    return [line for line in lines if not ('"meta"' in line and line.endswith(",'');"))]


def names(paths):
    return sorted(path.name.removeprefix("qilue-00000").removesuffix(".zip") for path in paths)


@pytest.fixture(scope="module")
def original(make_catalogue):
    return make_catalogue("\n\n".join(map(book, range(300))))


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "importer")


@pytest.fixture
def out(folder, tmp_path):
    publish(folder, tmp_path / "out", 2)
    return tmp_path / "out"


@pytest.fixture
def node(out, tmp_path):
    fetch(out, tmp_path / "node")
    return tmp_path / "node"


@pytest.fixture
def add(folder, out, marc_file):
    def adding(number, keep=2):
        import_files(folder, [marc_file(book(number))])
        return publish(folder, out, keep)

    return adding


def test_every_kind_of_change_reaches_a_copy_on_each_engine(
    engine, make_catalogue, marc_file, tmp_path
):
    folder = make_catalogue("\n\n".join(map(book, range(5))), engine)
    out, node = tmp_path / "out", tmp_path / "node"
    steps = [
        ("check",),
        ("index", marc_file(f"{book(1, '修订本')}\n\n{book(9)}")),
        ("weed", "id:B2", "--yes"),
        ("delete", "id:B3", "--yes"),
    ]
    for step, total in zip(steps, (5, 6, 5, 4), strict=True):
        assert qilue(*step, "--catalog", folder).exit_code == 0
        assert "Published" in qilue("publish", out, "--catalog", folder).stderr
        said = qilue("fetch", out, "--catalog", node).stderr
        assert ("changes.zip" in said) == (step != ("check",))
        assert (rows(node), count(node), check(node)) == (rows(folder), total, [])
    assert "Nothing has changed" in qilue("publish", out, "--catalog", folder).stderr
    assert "up to date" in qilue("fetch", out, "--catalog", node).stderr


def test_a_small_import_makes_a_small_package(out, add):
    (written,) = add(1000)
    assert 5 * written.stat().st_size < Outbox(out).full[1].stat().st_size


def test_a_server_catches_up_all_at_once(folder, out, node, add):
    finder = Finder(node)
    for number in range(3):
        add(1000 + number)
    with finder.open() as reader:
        assert names(fetch(out, node)) == ["2-changes", "3-changes", "4-changes"]
        assert reader.count() == 300
    with finder.open() as reader:
        assert reader.count() == 303
    assert (rows(node), len(list(node.glob("index-*")))) == (rows(folder), 1)


def test_a_running_server_switches_to_a_full_copy_all_at_once(folder, out, node, marc_file):
    finder = Finder(node)
    import_files(folder, [marc_file(book(1000))])
    publish(folder, out, 2, full=True)
    with finder.open() as reader:
        assert names(fetch(out, node)) == ["2-full"]
        assert (reader.count(), reader.stored_count()) == (300, 300)
    with finder.open() as reader:
        assert (reader.count(), reader.stored_count()) == (301, 301)


def test_so_many_full_copies_are_kept_and_a_server_behind_them_takes_one(
    folder, out, node, add, monkeypatch
):
    monkeypatch.setattr(Outbox, "needs_full_copy", lambda _: True)
    (out / "notes.txt").write_text("mine")
    add(1000)
    add(1001)
    assert names(out.glob("*.zip")) == ["2-changes", "2-full", "3-changes", "3-full"]
    add(1002, keep=1)
    assert names(out.iterdir()) == ["4-changes", "4-full", "notes.txt"]
    assert (names(fetch(out, node)), rows(node)) == (["4-full"], rows(folder))


def test_a_full_copy_is_added_once_the_changes_outweigh_the_last(folder, out, node):
    written = []
    for _ in range(4):
        edit.reindex(folder)
        written += publish(folder, out, 9)
    assert 1 <= sum("full" in path.name for path in written) <= 2
    assert all("changes" in path.name for path in fetch(out, node))
    assert check(node) == []


def test_settings_loans_and_images_follow_but_reports_stay(folder, out, node, tmp_path):
    (folder / "qilue.toml").write_text("# 设置", encoding="utf-8")
    (folder / "covers").mkdir()
    (folder / "covers" / "封面.png").write_bytes(b"image")
    (tmp_path / "loans.csv").write_text("barcode,status\n0000001,on loan\n")
    assert qilue("loans", "import", tmp_path / "loans.csv", "--catalog", folder).exit_code == 0
    (node / "access.log").write_text("the server's own")
    (written,) = publish(folder, out, 2)
    sent = ["covers/封面.png", "loans.sqlite", "qilue.toml"]
    assert sorted(package.label(written).members) == [f"files/{name}" for name in sent]
    fetch(out, node)
    assert [(node / n).read_bytes() for n in sent] == [(folder / n).read_bytes() for n in sent]
    assert ((folder / "changes").exists(), (node / "changes").exists()) == (True, False)
    shutil.rmtree(folder / "covers")
    publish(folder, out, 2)
    fetch(out, node)
    (folder / "loans.sqlite").unlink()
    publish(folder, out, 2, full=True)
    fetch(out, node)
    left = [
        n for n in ("covers", "loans.sqlite", "qilue.toml", "access.log") if (node / n).exists()
    ]
    assert left == ["qilue.toml", "access.log"]


@pytest.mark.parametrize("harm", ["cut", "altered", "lost"])
def test_a_bad_transfer_changes_nothing_and_can_be_repeated(folder, out, node, add, harm):
    add(1000)
    (path,) = add(1001)
    add(1002)
    whole, before = path.read_bytes(), rows(node)
    path.write_bytes(whole[:-100] if harm == "cut" else whole[:900] + b"?????" + whole[905:])
    if harm == "lost":
        path.unlink()
    result = qilue("fetch", out, "--catalog", node)
    cause = "lacks some of the files" if harm == "lost" else f"{path} is damaged"
    assert (result.exit_code, cause in result.stderr) == (1, True)
    assert (rows(node), count(node)) == (before, 300)
    path.write_bytes(whole)
    fetch(out, node)
    assert rows(node) == rows(folder)


def test_no_altered_byte_passes_for_other_content(folder, out, tmp_path):
    (folder / "qilue.toml").write_text("# settings")
    (path,) = publish(folder, out, 2)
    whole, label, refused = path.read_bytes(), package.label(path), 0
    for at in range(len(whole)):
        path.write_bytes(whole[:at] + bytes([whole[at] ^ 0x81]) + whole[at + 1 :])
        try:
            assert package.unpack(path, tmp_path) == label
            assert (tmp_path / "files/qilue.toml").read_text() == "# settings"
        except package.DamagedPackageError:
            refused += 1
    assert refused > len(whole) / 2


def test_a_damaged_package_is_passed_by_a_later_full_copy(folder, out, node, add, monkeypatch):
    monkeypatch.setattr(Outbox, "needs_full_copy", lambda _: True)
    add(1000)[0].write_bytes(b"")
    assert (names(fetch(out, node)), rows(node)) == (["2-full"], rows(folder))


@pytest.mark.parametrize("name", ["files/../outside", "files/catalogue.sqlite", "files/C:outside"])
def test_a_package_writes_only_where_it_may(out, node, name):
    label = {
        "state": "x",
        "base": "",
        "taken": 2**40,
        "members": [name],
        "removed": [],
        "format": 1,
    }
    with zipfile.ZipFile(out / "qilue-000002-changes.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("label.json", json.dumps(label))
        archive.writestr(name, "text")
    with pytest.raises(package.DamagedPackageError):
        fetch(out, node)


@pytest.mark.parametrize("full", [False, True])
def test_a_killed_fetch_is_never_seen(folder, out, node, marc_file, full):
    import_files(folder, [marc_file(book(1000))])
    publish(folder, out, 2, full=full)
    die("receipt.save", "fetch", out, "--catalog", node)
    assert (count(node), check(node)) == (300, [])
    fetch(out, node)
    assert (count(node), check(node)) == (301, [])


@pytest.mark.parametrize(
    "at", ["baseline.Baseline.update_store", "outbox.Outbox.finish", "baseline.Baseline.note"]
)
def test_a_killed_publication_loses_no_change(folder, out, node, add, marc_file, at):
    import_files(folder, [marc_file(book(1000))])
    die(at, "publish", out, "--catalog", folder)
    fetch(out, node)
    add(1001)
    fetch(out, node)
    assert (rows(node), list(out.glob(".*"))) == (rows(folder), [])


@pytest.mark.parametrize("harm", ["damaged", "reindexed"])
def test_a_copy_whose_index_has_changed_is_mended(folder, out, node, harm):
    if harm == "damaged":
        next(node.glob("index-*/*.term")).write_bytes(b"")
    else:
        edit.reindex(node)
    assert (names(fetch(out, node)), rows(node), check(node)) == (["1-full"], rows(folder), [])


def test_a_damaged_index_is_not_published(folder, out, marc_file):
    edit.reindex(folder)
    next(folder.glob("index-*/*.term")).write_bytes(b"")
    with pytest.raises(DamagedIndexError):
        publish(folder, out, 2)
    assert names(out.iterdir()) == ["1-full"]


def test_records_of_its_own_are_replaced_only_on_request(folder, out, node, marc_file):
    import_files(node, [marc_file(book(1000))])
    for catalogue in (folder, node):
        with pytest.raises(InputError, match="records of its own"):
            fetch(out, catalogue)
    assert count(node) == 301
    fetch(out, node, replace=True)
    assert rows(node) == rows(folder)


def test_a_copy_goes_back_only_on_request(out, node, add, tmp_path):
    stale = shutil.copytree(out, tmp_path / "stale")
    add(1000)
    fetch(out, node)
    with pytest.raises(InputError, match="is newer than"):
        fetch(stale, node)
    fetch(stale, node, replace=True)
    assert count(node) == 300


def test_a_restored_importer_starts_with_a_full_copy(folder, out, node, add, tmp_path):
    backup(folder, tmp_path / "backup")
    assert not (tmp_path / "backup" / workspace.FOLDER).exists()
    add(1000)
    fetch(out, node)
    assert names(publish(tmp_path / "backup", out, 2)) == ["3-full"]
    fetch(out, node)
    assert count(node) == 300


def test_another_installation_keeps_what_it_can_serve(out, node, add, monkeypatch):
    add(1000)
    with monkeypatch.context() as patch:
        patch.setitem(provenance.present(), "opencc", "0")
        with pytest.raises(CatalogueError, match=r"opencc.*Install the same"):
            fetch(out, node)
    assert count(node) == 300


def test_mistakes_are_named(folder, out, tmp_path):
    def error(*arguments, catalogue=folder):
        result = qilue(*arguments, "--catalog", catalogue)
        assert result.exit_code == 1
        return result.stderr

    assert "inside its own folder" in error("publish", folder / "out")
    assert "no catalogue" in error("publish", out, catalogue=tmp_path / "none")
    assert "cannot be read" in error("fetch", tmp_path / "none")
    assert "holds nothing" in error("fetch", tmp_path)
    with workspace.scratch(folder):
        assert "already publishing" in error("publish", out)
