import pytest

from qilue.indexer.model.fields import TEXT_FIELDS
from qilue.indexer.text import english, terms
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.words import inner_words
from qilue.search.query import matching, syntax
from qilue.search.query.highlight import highlighter
from qilue.search.query.planner import wanted
from qilue.search.query.variants import varied
from qilue.search.query.vocabulary import Vocabulary

TITLES = {
    "century": "十九世纪的园林",
    "dune": "沙丘Ⅲ",
    "dune-talks": "沙丘问题十三讲",
    "year": "一九四二",
    "olympics": "二〇〇八年纪事",
    "steps": "Thirty-nine steps",
    "bees": "Running with bees",
    "song": "Song ci xuan",
    "amp": "Flint & ember",
    "and": "The wren and the oak",
    "owner": "Baker's dozen",
    "plain": "Ode to Miller",
    "eau": "Histoire de l'océan",
    "closed": "Database email",
    "open": "Wild flower walks",
    "umlaut": "Münchner Gärten",
    "spelled": "Koeln am Rhein",
    "glass": "ｸﾞﾗｽの本",
    "class": "クラスの本",
    "scattered": "すぐにわからない",
    "work": "काम",
    "less": "कम",
    "art": "芸術新潮",
    "cadre": "干部手册",
    "dry": "干燥技术",
    "emperor": "乾隆年间的宫廷生活",
}
RECORDS = "".join(f"001 {id}\n200 1#$a{title}\n\n" for id, title in TITLES.items())
RECORDS += "001 old\n200 1#$a旧闻\n210 ##$d1942\n\n001 part\n200 1#$a基地$h二\n"


@pytest.mark.parametrize(
    ("q", "meant"),
    [
        ("19世纪", "century"),
        ('"19世纪的园林"', "century"),
        ("沙丘3", "dune"),
        ("一九四二", "year"),
        ("2008年纪事", "olympics"),
        ("二零零八年", "olympics"),
        ("基地2", "part"),
        ("基地Ⅱ", "part"),
        ("the 39 steps", "steps"),
        ("runs bee", "bees"),
        ('"running with bee"', None),
        ("songs", None),
        ("flint and ember", "amp"),
        ('"flint and ember"', "amp"),
        ('"wren & the oak"', "and"),
        ("The flint & ember", "amp"),
        ("bakers dozen", "owner"),
        ("Miller’s ode", "plain"),
        ("locean", "eau"),
        ("d'océan", "eau"),
        ("e-mail", "closed"),
        ("data base", "closed"),
        ("wildflower", "open"),
        ('"muenchner gaerten"', "umlaut"),
        ("Köln", "spelled"),
        ("グラス", "glass"),
        ("くらす", "class"),
        ("काम", "work"),
        ("藝術新潮", "art"),
        ("乾", "emperor"),
        ("乾隆", "emperor"),
        ("乾燥", "dry"),
    ],
)
def test_another_way_of_writing_finds_the_record_and_no_other(shelf, q, meant):
    assert shelf.ids(q) == ([meant] if meant else [])


@pytest.mark.parametrize(
    ("q", "text", "marked"),
    [
        ("19世纪", "十九世纪的园林", ["十九世纪"]),
        ("沙丘3", "沙丘Ⅲ", ["沙丘Ⅲ"]),
        ("runs", "Running with bees", ["Running"]),
        ('"runs"', "Running with bees", []),
        ("flint and ember", "Flint & ember", ["Flint", "&", "ember"]),
        ("gaerten", "Münchner Gärten", ["Gärten"]),
        ("data base", "Database email", ["Database"]),
        ("wildflower", "Wild flower walks", ["Wild flower"]),
        ("ぐらす", "本ｸﾞﾗｽの本", ["ｸﾞﾗｽ"]),
        ("乾", "乾隆干部", ["乾"]),
    ],
)
def test_highlighting_follows_the_match(q, text, marked):
    marker = highlighter(wanted(varied(syntax.parse(q).tree, Vocabulary())))
    assert [piece for piece, hit in marker.split(text) if hit] == marked


@pytest.mark.parametrize("word", ["anning", "guanli", "liming", "shange", "chang", "hongloumeng"])
def test_pinyin_is_not_stemmed_into_other_syllables(word):
    assert english.stem(word) in ("", word)


@pytest.mark.parametrize(
    "words", ["change changes changing", "game games gaming", "read reading", "machine machines"]
)
def test_english_that_looks_like_pinyin_is_stemmed(words):
    (stem,) = set(map(english.stem, words.split()))
    assert stem


def test_a_whole_title_needs_no_article_and_either_form_of_and():
    assert {"=theflintandember", "=flintember", "=flintandember"} <= set(
        terms.heading_terms("The flint & ember").wholes.split()
    )
    assert "=quan" not in terms.heading_terms("An quan").wholes.split()


def test_inner_words_never_cross_the_parts_of_a_word():
    assert inner_words("健身房") == ("健身",)
    assert {"中华", "人民", "共和国"} <= set(inner_words("中华人民共和国"))
    assert "华人" not in inner_words("中华人民共和国")
    assert "中国" not in inner_words("发展中国家")


def test_merged_characters_are_one_heading_but_leave_a_signal():
    assert heading_key("钱锺书") == heading_key("錢鍾書") == heading_key("钱钟书")
    assert "!髮" in terms.heading_terms("頭髮").flat.split()
    assert "!髮" in repr(matching.as_typed("髮型", TEXT_FIELDS))
    assert matching.as_typed("红楼梦", TEXT_FIELDS) == matching.NOTHING
