from pypinyin.phrases_dict import phrases_dict
from pypinyin.pinyin_dict import pinyin_dict

from qilue.indexer.text.pypinyin_tables import characters, phrases


def test_the_tables_are_those_that_pypinyin_loads():
    assert characters() == {code: each.split(",")[0] for code, each in pinyin_dict.items()}
    assert phrases() == {word: tuple(s[0] for s in each) for word, each in phrases_dict.items()}
