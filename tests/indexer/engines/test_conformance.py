"""What every engine must do with a plan."""

import pytest

from qilue.indexer.catalogue.generations import clone_index
from qilue.indexer.engines import load_engine
from qilue.indexer.engines.plan import (
    EVERYTHING,
    NOTHING,
    Among,
    And,
    Boost,
    Count,
    EngineQuery,
    Not,
    Or,
    Phrase,
    Prefix,
    Range,
    Term,
)

ODD = 'a.*"b\\(c)+{!x}:/'


def write(engine, folder, remove, add):
    load_engine(engine).write(folder, remove, map(load_engine(engine).encode, add))


def document(num, title, year, classes, standing=0.0):
    return {
        "num": num,
        "title": title,
        "title_run": title,
        "year": year,
        "by_oldest": year,
        "by_title": title,
        "clc_facet": classes,
        "standing": standing,
    }


DOCUMENTS = [
    document(1, "red fox", 1990, [">A", "A>A1"]),
    document(2, "fox red", 2000, [">A", "A>A2"], standing=0.02),
    document(3, "red | fox 红", 1980, [">B", "two words"], standing=0.01),
    document(4, f"blue {ODD}", 2010, [">A", "A>A2"]),
]
RED, BLUE = Term("title", "red"), Term("title", "blue")


@pytest.fixture(scope="module")
def folder(engine, tmp_path_factory):
    folder = tmp_path_factory.mktemp("index")
    write(engine, folder, [], DOCUMENTS)
    return folder


@pytest.fixture(scope="module")
def reader(engine, folder):
    return load_engine(engine).open_reader(folder)


def found(reader, plan):
    answer = reader.ask(EngineQuery(plan, limit=100))
    assert answer.total == len(answer.hits)
    return sorted(answer.hits)


@pytest.mark.parametrize(
    ("plan", "numbers"),
    [
        (EVERYTHING, [1, 2, 3, 4]),
        (NOTHING, []),
        (RED, [1, 2, 3]),
        (Among(frozenset()), []),
        (Among(frozenset(range(3, 5000))), [3, 4]),
        (And((RED, Not(Among(frozenset((2, 4)))))), [1, 3]),
        (And((RED, Or((Among(frozenset((1, 4))), Term("title", "红"))))), [1, 3]),
        (Term("title", "红"), [3]),
        (Term("title", "re"), []),
        (Term("series", "red"), []),
        (Term("title", ODD), [4]),
        (Term("clc_facet", "two words"), [3]),
        (Phrase("title_run", ("red", "fox")), [1]),
        (Phrase("title_run", ("red", "hen")), []),
        (Prefix("title", "b"), [4]),
        (Prefix("title", ODD[:-1]), [4]),
        (Prefix("title", "."), []),
        (Prefix("clc_facet", "A>"), [1, 2, 4]),
        (Range("year", 1990, 2000), [1, 2]),
        (Not(RED), [4]),
        (Not(Not(RED)), [1, 2, 3]),
        (And((Not(RED), Not(BLUE))), []),
        (Or((BLUE, Not(Range("year", 1985, 9999)))), [3, 4]),
    ],
)
def test_plans_match(reader, plan, numbers):
    assert found(reader, plan) == numbers


def test_boosts_add_up_and_standing_breaks_ties(reader):
    boosts = (Boost(RED, 5), Boost(Range("year", 1990, 1990), 3), Boost(BLUE, 7))
    assert reader.ask(EngineQuery(EVERYTHING, boosts, limit=9)).hits == [1, 4, 2, 3]


def test_boosts_may_ask_the_reader_while_it_ranks(reader):
    boosts = (Boost(plan, 9 / reader.totals([plan])[0]) for plan in (RED, BLUE))
    assert reader.ask(EngineQuery(EVERYTHING, boosts, limit=1)).hits == [4]


def test_a_boost_adds_no_hit(reader):
    assert reader.ask(EngineQuery(BLUE, (Boost(RED, 5),), limit=9)).hits == [4]


def test_hits_are_sorted_and_paged(reader):
    assert reader.ask(EngineQuery(EVERYTHING, sort="by_oldest", offset=1, limit=2)).hits == [1, 2]
    assert reader.ask(EngineQuery(EVERYTHING, sort="by_title", limit=9)).hits == [4, 2, 1, 3]
    past_the_end = reader.ask(EngineQuery(EVERYTHING, offset=9, limit=2))
    assert (past_the_end.total, past_the_end.hits) == (4, [])


def test_counts_follow_the_match_the_prefix_and_the_limit(reader):
    top, below = Count("clc_facet", 1), Count("clc_facet", 9, "A>")
    assert reader.ask(EngineQuery(RED, counts=(top, below))).counts == {
        top: [(">A", 2)],
        below: [("A>A1", 1), ("A>A2", 1)],
    }


def test_an_update_leaves_the_index_it_was_cloned_from_alone(engine, folder, tmp_path):
    clone_index(folder, tmp_path / "next")
    write(engine, tmp_path / "next", [2, 4], [document(2, "blue", 1, [">B"])])
    new, old = map(load_engine(engine).open_reader, (tmp_path / "next", folder))
    assert (found(new, BLUE), found(new, EVERYTHING), found(old, BLUE)) == ([2], [1, 2, 3], [4])
    tops = Count("clc_facet", 9, ">")
    assert new.ask(EngineQuery(EVERYTHING, counts=(tops,))).counts[tops] == [(">B", 2), (">A", 1)]


def test_counts_are_exact_when_a_value_is_rare_in_one_segment(engine, tmp_path):
    write(engine, tmp_path, [], [document(n, "x", 1, ["wanted"]) for n in range(30)])
    crowd = [document(100 + n, "x", 1, [f"v{n % 200}"]) for n in range(400)]
    write(engine, tmp_path, [], [*crowd, document(999, "x", 1, ["wanted"])])
    top = Count("clc_facet", 1)
    answer = load_engine(engine).open_reader(tmp_path).ask(EngineQuery(EVERYTHING, counts=(top,)))
    assert answer.counts[top] == [("wanted", 31)]


@pytest.mark.parametrize("text", ["${q}", "${", "{!lucene}*:*", "$p0", "*", "red,blue", "red\x1fx"])
def test_no_term_is_syntax(reader, text):
    assert found(reader, Term("title", text)) == found(reader, Prefix("title", text)) == []
    assert found(reader, Phrase("title_run", (text, "fox"))) == []
    others = [Term("title", f"x{n}") for n in range(50)]
    assert found(reader, Or((Term("title", text), Term("title", ODD), *others))) == [4]
    count = Count("clc_facet", 9, text)
    assert reader.ask(EngineQuery(EVERYTHING, counts=(count,))).counts == {count: []}


def test_a_plan_may_have_thousands_of_clauses(reader):
    misses = [And((RED, Prefix("title", f"x{n}"))) for n in range(700)]
    assert found(reader, Or((*misses, BLUE))) == [4]
    assert found(reader, And((RED, *(Or((Not(miss), BLUE)) for miss in misses)))) == [1, 2, 3]
    boosts = (Boost(BLUE, 2), *(Boost(miss, 9) for miss in misses), Boost(Term("title", "红"), 1))
    assert reader.ask(EngineQuery(EVERYTHING, boosts, limit=9)).hits == [4, 3, 2, 1]


def test_totals_and_frequencies_come_in_the_order_asked(reader):
    terms = [RED, Term("title", "absent"), BLUE]
    assert reader.totals([*terms, EVERYTHING, NOTHING, And((RED, Not(BLUE)))]) == [3, 0, 1, 4, 0, 3]
    assert reader.frequencies(terms) == [3, 0, 1]


def test_a_score_is_the_boosts_times_the_standing(reader):
    answer = reader.ask(EngineQuery(RED, (Boost(RED, 9),), limit=3))
    assert answer.scores == pytest.approx([10.1436, 10.0720, 10], rel=1e-4)


def test_an_only_hit_is_paged_counted_and_scored_on_request(reader):
    top, boosts = Count("clc_facet", 9), (Boost(BLUE, 9),)
    for offset, hits in ((0, [4]), (1, [])):
        answer = reader.ask(EngineQuery(BLUE, boosts, None, offset, 9, (top,), False))
        assert (answer.total, answer.hits) == (1, hits)
        assert answer.counts == {top: [(">A", 1), ("A>A2", 1)]}
    assert reader.ask(EngineQuery(BLUE, boosts, limit=9)).scores == pytest.approx([10])


def test_a_value_that_nearly_all_records_have_is_not_taken_for_everyones(engine, tmp_path):
    chinese = {"language_facet": ["chi"], "format_facet": ["book"]}
    write(engine, tmp_path, [], [document(n, "red", 1, []) | chinese for n in (1, 2, 3)])
    write(engine, tmp_path, [3], [document(4, "red", 1, []) | {"format_facet": ["book"]}])
    counts = tuple(Count(f"{name}_facet", 9) for name in ("language", "format", "source"))
    answer = load_engine(engine).open_reader(tmp_path).ask(EngineQuery(RED, counts=counts))
    assert [answer.counts[count] for count in counts] == [[("chi", 2)], [("book", 3)], []]


def test_a_record_counts_once_under_each_top_class_and_not_at_all_without(engine, tmp_path):
    tops = (["A", "B"], ["B"], ["B", "C", "A"], [], [], [], [])
    added = [document(n, "red", 1, []) | {"clc_top": each} for n, each in enumerate(tops)]
    write(engine, tmp_path, [], added)
    top = Count("clc_top", 2)
    answer = load_engine(engine).open_reader(tmp_path).ask(EngineQuery(RED, counts=(top,)))
    assert answer.counts[top] == [("B", 3), ("A", 2)]


@pytest.mark.parametrize(
    "start", ["@zh", "'a", "%1", "isbn:97", "=红楼", "a(b", "c++", "TO", "-1x"]
)
def test_a_prefix_of_many_terms_matches_and_boosts(engine, tmp_path, start):
    titles = [start, *(f"{start}{n}𠀀" for n in range(40)), start[:-1] + chr(ord(start[-1]) + 1)]
    write(engine, tmp_path, [], [document(n, title, 1, []) for n, title in enumerate(titles)])
    reader, prefix = load_engine(engine).open_reader(tmp_path), Prefix("title", start)
    assert reader.ask(EngineQuery(EVERYTHING, (Boost(Not(prefix), 1),), limit=1)).hits == [41]
    assert found(reader, prefix) == list(range(41))
