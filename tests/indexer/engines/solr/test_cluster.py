"""Two shards and two replicas: exact counts, one order, and nodes that stop."""

import random
import time
from collections import Counter
from contextlib import contextmanager

import pytest

from qilue.indexer.engines import load_engine
from qilue.indexer.engines.plan import EVERYTHING, Boost, Count, EngineQuery, Range, commonest
from qilue.indexer.engines.solr import pointer, writer
from qilue.search.finder import Finder
from qilue.web import create_app
from qilue.web.hosting.errors import UNAVAILABLE

pytestmark = [pytest.mark.solr, pytest.mark.usefixtures("solr")]

BOOKS = "\n\n".join(f"001 {n}\n200 1#$a第{n}种书" for n in range(40))


def index(engine, folder, documents):
    folder.mkdir()
    load_engine(engine).write(folder, [], map(load_engine(engine).encode, documents))
    return load_engine(engine).open_reader(folder)


@pytest.fixture
def shards(ask_solr):
    def of(folder):
        name = pointer.load(folder).collection
        status = ask_solr("admin/collections", action="CLUSTERSTATUS", collection=name)
        return status["cluster"]["collections"][name]["shards"]

    return of


@pytest.fixture
def stopped(solr, ask_solr):
    @contextmanager
    def stopping(*numbers):
        for number in numbers:
            solr.stop_node(number)
        try:
            yield
        finally:
            for number in reversed(numbers):
                solr.start_node(number)
            for _ in range(600):
                status = ask_solr("admin/collections", action="CLUSTERSTATUS")["cluster"]
                if all(each["health"] == "GREEN" for each in status["collections"].values()):
                    break
                time.sleep(0.5)

    return stopping


def test_counts_and_pages_are_those_of_one_index(tmp_path, shards):
    rng = random.Random(5)
    documents = [
        {
            "num": n,
            "year": rng.randint(1990, 1999),
            "standing": rng.randrange(8000) / 400_000,
            "author_facet": list({f"a{rng.randrange(1500)}" for _ in range(3)}),
        }
        for n in range(1, 2500)
    ]
    reader = index("solr", tmp_path / "solr", documents)
    nodes = [
        {replica["node_name"] for replica in shard["replicas"].values()}
        for shard in shards(tmp_path / "solr").values()
    ]
    assert list(map(len, nodes)) == [2, 2]
    truth = Counter(value for document in documents for value in document["author_facet"])
    counts = tuple(Count("author_facet", limit) for limit in (1, 10, 50, 1_000_000))
    answer = reader.ask(EngineQuery(EVERYTHING, counts=counts))
    assert answer.counts == {count: commonest(truth.items(), count.limit) for count in counts}
    single = index("whoosh", tmp_path / "whoosh", documents)
    boosts = (Boost(Range("year", 1995, 1996), 3),)
    for sort in (None, "year"):
        for offset in (0, 100, 450, 2480):
            page = EngineQuery(EVERYTHING, boosts, sort, offset, 100)
            assert [reader.ask(page) for _ in range(3)] == [single.ask(page)] * 3


def test_a_value_that_leads_on_no_shard_is_found(tmp_path, ask_solr, monkeypatch):
    monkeypatch.setattr(writer, "now", lambda: 1)  # the same ids, so the same shards, both times
    index("solr", tmp_path / "trial", [{"num": n} for n in range(40)])
    name, documents = pointer.load(tmp_path / "trial").collection, []
    for shard in ("shard1", "shard2"):
        held = ask_solr(f"{name}/select", q="num:*", fl="num", shards=shard)["response"]["docs"]
        local = [f"{shard}-{n}" for n in range(300)]
        documents += [{"num": each["num"], "author_facet": local} for each in held[:3]]
        documents += [{"num": each["num"], "author_facet": ["spread"]} for each in held[3:5]]
    top = Count("author_facet", 1)
    answer = index("solr", tmp_path / "real", documents).ask(EngineQuery(EVERYTHING, counts=(top,)))
    assert answer.counts[top] == [("spread", 4)]


def test_searches_and_imports_go_on_when_a_node_stops(make_catalogue, marc_file, qilue, stopped):
    folder = make_catalogue(BOOKS, "solr")
    patron = create_app(Finder(folder)).test_client()

    def searches():
        return [patron.get("/api/v1/search?q=书").json for _ in range(4)]

    before = searches()
    assert [reply["total"] for reply in before] == [40] * 4
    with stopped(0):
        assert searches() == before
        said = qilue("index", marc_file("001 new\n200 1#$a新书"), "--catalog", folder).output
        assert "Only 1 of 2 replicas took" in said
        during = searches()
    assert [reply["total"] for reply in during] == [41] * 4
    assert searches() == during


def test_a_missing_shard_or_cluster_gives_503_until_it_is_back(
    qilue, marc_file, tmp_path, solr, stopped
):
    qilue("index", marc_file(BOOKS), "--engine", "solr", "--solr-replicas", 1)
    patron = create_app(Finder(tmp_path / "catalog")).test_client()

    def assert_refused():
        page, api = patron.get("/search?q=书&lang=en"), patron.get("/api/v1/search")
        assert (page.status_code, UNAVAILABLE in page.text) == (503, True)
        assert (api.status_code, api.json) == (503, {"error": UNAVAILABLE})
        assert patron.get("/health").status_code == 503

    with stopped(1):
        assert_refused()
        solr.stop_node(0)
        try:
            assert_refused()
            for command in (("search", "书"), ("index", marc_file("001 x\n200 1#$a新书"))):
                result = qilue(*command)
                assert (result.exit_code, "cannot be reached" in result.stderr) == (1, True)
        finally:
            solr.start_node(0)
    assert patron.get("/api/v1/search").json["total"] == 40
