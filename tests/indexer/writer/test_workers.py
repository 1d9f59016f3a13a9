"""What only many records bring into play: worker processes and several segments."""

import json
import os
from contextlib import closing

import pytest

from qilue import Catalogue
from qilue.indexer.catalogue.folder import Folder
from qilue.indexer.engines import tantivy
from qilue.indexer.engines.plan import EVERYTHING, Count, EngineQuery
from qilue.indexer.engines.tantivy.columns import HASH_DIGITS, hashed
from qilue.indexer.errors import CatalogueError
from qilue.indexer.ingest.records import import_files
from qilue.indexer.upkeep.check import check
from qilue.indexer.writer import analysts, head_start, workers
from qilue.sample_data.demo import load_demo


def contents(folder):
    with Folder(folder).store() as db:
        tables = [
            sorted(db.execute(f"SELECT * FROM {table}"))
            for table in ("headings", "identities", "editions", "barcodes", "mapped")
        ]
    found = Catalogue(folder).search("", per_page=100, sort="title")
    return tables, [hit.id for hit in found.hits], found.facets


@pytest.fixture
def with_workers(monkeypatch):
    """Call it to have every later import analysed by workers. It lists the early results used."""

    def begin():
        used, result = [], head_start.HeadStart.result
        monkeypatch.setattr(analysts, "WORTH_WORKERS", 10)
        monkeypatch.setattr(workers, "worker_count", lambda: 2)
        for module in (analysts, head_start):
            monkeypatch.setattr(module, "BATCH", 10)
        monkeypatch.setattr(
            head_start.HeadStart, "result", lambda *each: used.append(each) or result(*each)
        )
        return used

    return begin


def test_workers_build_what_one_process_builds(demo_folder, tmp_path, with_workers):
    with_workers()
    load_demo(tmp_path)
    assert (contents(tmp_path), check(tmp_path)) == (contents(demo_folder), [])


BOOKS = [f"001 b{n}\n200 1#$a第{n}种\n701 #0$aWang, Meng\n101 0#$achi" for n in range(45)]
STANDARD = "001 s1\n094 ##$aCN$bGB 100-1990\n200 1#$a旧标准"
NEWER = "001 s2\n094 ##$aCN$bGB 100-2010\n200 1#$a新标准\n300 ##$a代替GB 100-1990"
SUPPRESSED = "001 h1\n200 1#$a不公开\n942 ##$n1"
CORRECTION = BOOKS[12] + "\n330 ##$a后来加上的提要\n606 0#$a更正"
CHINESE_FORM = "001 m1\n100 1#$6880-01$aWang, Meng\n245 10$aQing chun\n880 1#$6100-01$a王蒙"


@pytest.mark.parametrize(
    ("later", "early_results"), [(NEWER, 3), (CORRECTION, 2), (CHINESE_FORM, 0)]
)
def test_what_was_analysed_early_gives_way_to_later_records(
    tmp_path, marc_file, with_workers, later, early_results
):
    first = marc_file("\n\n".join([*BOOKS[:11], STANDARD, SUPPRESSED, *BOOKS[11:]]))
    files = [first, marc_file(later)]
    import_files(tmp_path / "alone", files)
    used = with_workers()
    import_files(tmp_path / "early", files)
    assert contents(tmp_path / "early") == contents(tmp_path / "alone")
    assert (len(used), check(tmp_path / "early")) == (early_results, [])


def test_results_keep_their_order_when_the_work_changes():
    with closing(workers.Workers()) as pool:
        assert list(pool.map(abs, range(0, -50, -1))) == list(range(50))
        assert list(pool.map(str, range(9))) == list("012345678")


def test_a_worker_that_dies_is_an_error_with_a_cause():
    with (
        closing(workers.Workers()) as pool,
        pytest.raises(CatalogueError, match="indexing process stopped"),
    ):
        list(pool.map(os._exit, [1, 1]))


def test_a_large_import_leaves_no_small_segments(tmp_path, monkeypatch):
    monkeypatch.setattr(tantivy.writer, "_LARGEST_SEGMENT", 20)
    tantivy.write(tmp_path, [], (tantivy.encode({"num": n}) for n in range(101)), 101)
    segments = json.loads((tmp_path / "meta.json").read_text())["segments"]
    assert [each["max_doc"] for each in segments] == [101]


def test_names_whose_terms_start_alike_are_told_apart(tmp_path):
    names = [f"某{n}" for n in range(4000)]
    assert len({hashed(name)[1][:HASH_DIGITS] for name in names}) < len(names)
    documents = [{"num": n, "author_facet": [name]} for n, name in enumerate(names)]
    tantivy.write(tmp_path, [], map(tantivy.encode, documents))
    every = Count("author_facet", len(names))
    answer = tantivy.open_reader(tmp_path).ask(EngineQuery(EVERYTHING, counts=(every,)))
    assert dict(answer.counts[every]) == dict.fromkeys(names, 1)


def test_a_name_that_is_rare_in_one_segment_is_counted_there_too(tmp_path):
    def write(names, start):
        documents = [{"num": n, "author_facet": [name]} for n, name in enumerate(names, start)]
        tantivy.write(tmp_path, [], map(tantivy.encode, documents))

    write(["鲁迅"] * 30, 0)
    write([f"某{n % 2500}" for n in range(5000)] + ["鲁迅"], 100)
    top = Count("author_facet", 1)
    answer = tantivy.open_reader(tmp_path).ask(EngineQuery(EVERYTHING, counts=(top,)))
    assert answer.counts[top] == [("鲁迅", 31)]
