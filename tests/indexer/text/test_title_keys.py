"""The terms that stand for a whole title, and those of a statement of responsibility."""

from qilue.indexer.text import terms, title_keys


def test_a_title_as_written_ignores_case_but_not_script():
    assert title_keys.as_written("WILD Flower") == title_keys.as_written("wild flower")
    assert title_keys.as_written("紅樓夢") != title_keys.as_written("红楼梦")


def test_one_term_has_the_name_before_and_after_the_title():
    for name, title in (("鲁迅", "呐喊"), ("bajin", "hanye"), ("aa", "aba")):
        assert title_keys.with_author(name + title) == title_keys.with_author(title + name)
    assert title_keys.with_author("鲁迅呐喊") != title_keys.with_author("鲁迅喊呐")
    assert title_keys.with_author("") != title_keys.with_author("a")


def test_a_statement_adds_only_what_its_names_lack():
    stated = terms.statement_terms("(清)曾國藩著 ; 王五译", ("曾國藩",))
    assert {"清", "著", "'fan'zhu", "'qing'zeng", "'wang'wu"} <= set(stated.flat.split())
    assert not {"曾", "'zeng'guo"} & set(stated.flat.split())
    assert (stated.run, stated.wholes) == ("清曾 曾国 国藩 藩著 著王 王五 五译", "")


def test_a_statement_with_none_of_the_names_is_a_name_itself():
    assert "^zsr" in terms.statement_terms("周树人", ("鲁迅",)).wholes.split()
