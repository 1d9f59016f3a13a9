"""The card of a record: its wording, its two scripts and its printed form."""

import html
import re

import pytest

from qilue import Catalogue
from qilue.indexer.marc.strict_lines import parse_record
from qilue.indexer.profiles import to_record
from qilue.web.render.card import compose

CHINESE = """200 1#$a小麦育种$f王明著$g李华校
010 ##$a7-5011-5274-8
205 ##$a第2版
210 ##$a北京$c农业出版社$d1996
215 ##$a160页
225 2#$a农学丛书
300 ##$a附索引
606 0#$a小麦$x作物育种
606 0#$2CT$3S082507$a小麦
690 ##$aS512.1
701 #0$a王明$4著
702 #0$a李华$4校
905 ##$a总馆$dS512.1$e3"""
FAULTY = """008 260101s2001    cc            000 0 chi d
100 1#$6880-01$aShen, Fuwen.
245 10$6880-02$aQi yi shi /$cShen Fuwen zhu.
260 ##$6880-03$aBeijing :$bXin hua,$c2001.
650 #0$aLacquer$zChina.
700 1#$6880-04$aWang, Wenzhong.
880 1#$6880-01$a沈福文.
880 10$6245-09$a漆艺史 /$c沈福文著.
880 ##$6260-03$a北京 :$b新华,$c2001.
880 ##$6500-00$a封面题名
880 1#$6700-04$a王文忠."""
CONVERTED = """008 260101s2001    cc            000 0 chi d
245 00$6880-01$a漆艺史
700 1#$a李华
700 1#$6880-02$a王文忠
880 00$6245-01$aQi yi shi
880 1#$6700-02$aWang, Wenzhong"""


@pytest.fixture
def fetch(make_catalogue):
    def get(text, query=""):
        catalogue = Catalogue(make_catalogue(text))
        (hit,) = catalogue.search().hits
        return catalogue.create_app().test_client().get(f"/record/{hit.id}/card?{query}")

    return get


def cards(response):
    assert response.status_code == 200
    found = re.findall(r"<article.*?</article>", response.text, re.DOTALL)
    return [" ".join(html.unescape(re.sub("<.*?>", " ", each)).split()) for each in found]


def card_of(text, dialect="cnmarc"):
    marc = parse_record(text)
    return compose(to_record(marc, dialect), marc, dialect)


def test_a_chinese_card_has_isbd_paragraphs_and_four_groups_of_tracings(fetch):
    assert cards(fetch(CHINESE)) == [
        "S512.1 /3 小麦育种 / 王明著 ; 李华校. — 第2版. — 北京 : 农业出版社, 1996 "
        "160页. — (农学丛书) 附索引 ISBN 7-5011-5274-8 "
        "Ⅰ. ① 小麦育种 ② 农学丛书 Ⅱ. ① 王明 ② 李华 Ⅲ. ① 小麦—作物育种 Ⅳ. S512.1"
    ]


def test_only_primary_responsibility_makes_a_heading():
    assert card_of("200 1#$a甲\n701 #0$a王明").heading == ""
    assert card_of("200 1#$a甲\n701 #0$a王明\n710 02$a农业部").heading == "农业部"


def test_tracings_go_on_past_the_circled_numbers():
    card = card_of("200 1#$a甲\n" + "\n".join(f"606 0#$a主题{n}" for n in range(21)))
    assert [tracing.mark for tracing in card.tracings[-2:]] == ["⑳", "(21)"]


def test_faulty_links_still_give_two_whole_cards(fetch):
    original = (
        "沈福文 漆艺史 / 沈福文著. — 北京 : 新华, 2001 封面题名 "
        "1. Lacquer—China. I. 王文忠. II. Title."
    )
    romanised = (
        "Shen, Fuwen Qi yi shi / Shen Fuwen zhu. — Beijing : Xin hua, 2001 "
        "1. Lacquer—China. I. Wang, Wenzhong. II. Title."
    )
    assert cards(fetch(FAULTY)) == [original]
    assert cards(fetch(FAULTY, "script=romanised")) == [romanised]
    assert cards(fetch(FAULTY, "script=both")) == [original, romanised]


def test_pinyin_in_the_880_goes_on_the_romanised_card(fetch):
    assert cards(fetch(CONVERTED, "script=both")) == [
        "漆艺史. — 2001 I. 李华. II. 王文忠.",
        "Qi yi shi. — 2001 I. 李华. II. Wang, Wenzhong.",
    ]


def test_scripts_are_offered_only_with_880s(fetch):
    assert "script=romanised" in fetch(FAULTY).text
    plain = fetch(CHINESE, "script=both")
    assert "script=romanised" not in plain.text
    assert len(cards(plain)) == 1


def test_an_unknown_script_or_record_is_a_clear_error(client):
    response = client.get("/record/any/card?script=runes&lang=en")
    assert response.status_code == 400
    assert "original, romanised, both" in response.text
    assert client.get("/record/none/card").status_code == 404


def test_markup_in_a_record_stays_text(fetch):
    response = fetch("200 1#$a甲\n300 ##$a见<script>乙</script>")
    assert "见&lt;script&gt;乙" in response.text


def test_each_script_prints_alone_on_a_card_of_125_by_75_mm(page, demo_folder):
    hit = Catalogue(demo_folder).search("id:M0001").hits[0]
    page.goto(f"/record/{hit.id}/card?script=both")
    page.emulate_media(media="print")
    assert page.locator("body").inner_text() == page.locator(".catalogue-cards").inner_text()
    boxes = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    assert [[round(float(side) * 25.4 / 72) for side in box] for box in boxes] == [[125, 75]] * 2


def test_every_sample_record_has_a_card(demo_client, demo_folder):
    catalogue = Catalogue(demo_folder)
    for number in range(1, catalogue.count() // 100 + 2):
        for hit in catalogue.search(page=number, per_page=100).hits:
            first, *_ = cards(demo_client.get(f"/record/{hit.id}/card?script=both"))
            assert " ".join(hit.record.title.split()) in first
