import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing

import pytest

from qilue import Catalogue
from qilue.indexer.errors import CatalogueError
from qilue.indexer.ingest.records import ImportOptions, import_files
from qilue.indexer.store import database, selections
from qilue.indexer.upkeep import edit
from qilue.indexer.upkeep.backup import backup
from qilue.indexer.upkeep.check import check
from qilue.indexer.writer.transaction import writing
from qilue.search.finder import Finder
from qilue.web import create_app

OLD = "001 1\n200 1#$a旧书\n701 #0$a甲"
NEW = "001 1\n200 1#$a旧书新版\n701 #0$a甲\n\n001 2\n200 1#$a新书\n701 #0$a乙"
OLD_STATE, NEW_STATE = (["旧书"], ["甲"]), (["新书", "旧书新版"], ["甲", "乙"])

# Runs an import that dies, with no clean-up of any kind, on the nth return from a function.
DYING = """
import importlib, os, pathlib, sys
from qilue.indexer.ingest.records import ImportOptions, import_files
folder, file, engine, module, name, calls = sys.argv[1:]
owner = importlib.import_module(module)
*classes, name = name.split(".")
owner = getattr(owner, classes[0]) if classes else owner
real, left = getattr(owner, name), iter(range(int(calls) - 1))
def dying(*args, **more):
    result = real(*args, **more)
    if next(left, None) is None:
        os._exit(9)
    return result
setattr(owner, name, dying)
import_files(pathlib.Path(folder), [pathlib.Path(file)], ImportOptions(engine))
"""


def state(folder):
    catalogue = Catalogue(folder)
    hits = catalogue.search().hits
    return sorted(h.record.title for h in hits), [
        e.heading for e in catalogue.browse("author").entries
    ]


def die(folder, path, engine, stage):
    arguments = [sys.executable, "-c", DYING, folder, path, engine, *stage.split()]
    assert subprocess.run(arguments, check=False).returncode == 9


@pytest.mark.parametrize(
    ("stage", "expected"),
    [
        ("qilue.indexer.ingest.merge Merger.merge 1", OLD_STATE),
        ("qilue.indexer.catalogue.generations clone_index 1", OLD_STATE),
        ("qilue.indexer.writer.analysis to_documents 1", OLD_STATE),
        ("qilue.indexer.catalogue.generations sync 1", OLD_STATE),
        ("qilue.indexer.writer.transaction Transaction.write_index 1", OLD_STATE),
        ("qilue.indexer.catalogue.generations sweep 2", NEW_STATE),
    ],
)
def test_a_killed_import_leaves_one_whole_state(make_catalogue, marc_file, engine, stage, expected):
    folder, path = make_catalogue(OLD, engine), marc_file(NEW)
    die(folder, path, engine, stage)
    assert (state(folder), check(folder)) == (expected, [])
    import_files(folder, [path])
    assert (state(folder), len(list(folder.glob("index-*")))) == (NEW_STATE, 1)


def test_a_killed_first_import_leaves_no_catalogue(tmp_path, marc_file):
    die(tmp_path, marc_file(NEW), "tantivy", "qilue.indexer.catalogue.generations sync 1")
    with pytest.raises(CatalogueError, match="no catalogue"):
        state(tmp_path)
    import_files(tmp_path, [marc_file(NEW)])
    assert state(tmp_path) == NEW_STATE


def test_a_disk_that_takes_no_more_leaves_the_old_state(make_catalogue, marc_file, engine):
    resource = pytest.importorskip("resource", reason="needs a limit on the size of files")
    folder = make_catalogue(OLD, engine)
    path = marc_file("\n\n".join(f"001 x{n}\n200 1#$a第{n * 7919}种" for n in range(900)))
    done = subprocess.run(
        [sys.executable, "-B", "-m", "qilue", "index", path, "--catalog", folder],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, "could not be written" in done.stderr) == (1, True)
    assert "Traceback" not in done.stderr
    assert state(folder) == OLD_STATE
    assert import_files(folder, [path]).added == 900


def test_a_second_writer_is_refused(make_catalogue, marc_file):
    folder = make_catalogue(OLD)
    with writing(folder), pytest.raises(CatalogueError, match="already writing"):
        import_files(folder, [marc_file(NEW)])


def test_a_newer_format_is_refused_by_name(make_catalogue, marc_file):
    folder = make_catalogue(OLD)
    with closing(sqlite3.connect(folder / database.FILE_NAME)) as db:
        db.execute("PRAGMA user_version = 99")
    for attempt in (lambda: state(folder), lambda: import_files(folder, [marc_file(NEW)])):
        with pytest.raises(CatalogueError, match="format 99"):
            attempt()


def test_a_server_answers_throughout_and_then_shows_the_new_records(
    make_catalogue, marc_file, engine
):
    folder = make_catalogue(OLD, engine)
    app, done, replies = create_app(Finder(folder)), threading.Event(), []

    def patron():
        client = app.test_client()
        while not done.wait(0.005):
            reply = client.get("/api/v1/search")
            replies.append((reply.status_code, reply.json.get("total"), len(reply.json["hits"])))

    thread = threading.Thread(target=patron)
    thread.start()
    try:
        for n in range(6):
            pair = f"001 a{n}\n200 1#$a上\n\n001 b{n}\n200 1#$a下"
            import_files(folder, [marc_file(pair)], ImportOptions(engine))
    finally:
        done.set()
        thread.join()
    assert replies
    assert set(replies) <= {(200, total, total) for total in range(1, 14, 2)}
    assert app.test_client().get("/api/v1/search").json["total"] == 13


def test_a_backup_during_an_import_holds_the_finished_state(make_catalogue, tmp_path, engine):
    folder = make_catalogue(OLD, engine)
    (folder / "qilue.toml").write_text("")
    with writing(folder) as transaction:
        transaction.changes.remove(selections.ALL)
        assert backup(folder, tmp_path / "copy") == 1
    assert (state(tmp_path / "copy"), check(tmp_path / "copy")) == (OLD_STATE, [])
    assert (tmp_path / "copy" / "qilue.toml").exists()


@pytest.mark.parametrize("harm", ["removed", "flipped"])
def test_check_finds_a_damaged_index_and_reindex_mends_it(make_catalogue, engine, harm):
    folder = make_catalogue(OLD, engine)
    (index,) = folder.glob("index-*")
    if harm == "removed":
        shutil.rmtree(index)
    else:
        largest = max(index.iterdir(), key=lambda path: path.stat().st_size)
        data = bytearray(largest.read_bytes())
        data[len(data) // 2] ^= 0xFF
        largest.write_bytes(data)
    assert "qilue reindex" in check(folder)[0]
    edit.reindex(folder)
    assert (state(folder), check(folder)) == (OLD_STATE, [])
