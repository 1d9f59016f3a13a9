"""The work that the Tantivy engine spares itself changes no answer."""

from qilue.indexer.engines import tantivy
from qilue.indexer.engines.plan import And, Boost, Count, EngineQuery, Term
from qilue.indexer.engines.tantivy import counting

RED = Term("title", "red")


def write(folder, first, titles, names=()):
    added = [
        {"num": first + at, "title": title, "standing": 0.0, "author_facet": names[at : at + 1]}
        for at, title in enumerate(titles)
    ]
    tantivy.write(folder, [], map(tantivy.encode, added))


def test_boosts_are_read_only_when_there_are_hits_to_order(tmp_path):
    def boosts():
        read.append(True)
        yield Boost(Term("title", "hen"), 5)

    write(tmp_path, 1, ["red fox", "red hen", "blue"])
    reader, read = tantivy.open_reader(tmp_path), []
    for other, hits in (("blue", []), ("fox", [1]), ("red", [2, 1])):
        match = And((RED, Term("title", other)))
        assert reader.ask(EngineQuery(match, boosts(), limit=9, scores_lone_hit=False)).hits == hits
        assert bool(read) == (len(hits) > 1)


def test_a_name_that_one_segment_leaves_out_is_counted_again(tmp_path, monkeypatch):
    monkeypatch.setattr(counting, "_PER_SEGMENT", 3)
    write(tmp_path, 0, ["red"] * 9, ["wanted"] * 9)
    write(tmp_path, 10, ["red"] * 21, ["wanted", *[f"other {n % 10}" for n in range(20)]])
    top = Count("author_facet", 1)
    answer = tantivy.open_reader(tmp_path).ask(EngineQuery(RED, counts=(top,)))
    assert answer.counts[top] == [("wanted", 10)]
