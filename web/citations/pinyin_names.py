"""Which names in Latin letters are Chinese names in Pinyin, and the syllables of those."""

import re

from qilue.indexer.text.spelling import SYLLABLES, spell, splits


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# The lists are model-written.
_COMPOUND_SURNAMES = _words(
    "baili changsun chunyu dongfang duanmu gongsun helian huangfu huyan linghu murong nangong "
    "ouyang shangguan shentu sikong sima situ taishi wanyan wenren xiahou ximen xuanyuan yuchi "
    "yuwen zhangsun zhongli zhuge zongzheng"
)
# These are spelled as Pinyin could be, but Chen, Susan is no Su-san.
_WESTERN_GIVEN = _words(
    "ada alan ali ana andre anne annie dana dane dean diana diane duane gene hanna hannie juana "
    "juanita julian julie june kaine kane karen lana lane laura lena leila lilian lise louie "
    "louise luca luisa luke mabel maya mike mimi mina mona nadia nina paula pete rene renee "
    "sasha sean shana shane shauna shannan sheila sue susan susana susanna susie suzan suzie "
    "tania tanya tina wanda wayne yuri zane"
)
# Li, Dan is Chinese and Long, Dan is not.
_EITHER_GIVEN = _words("anna ben bo dan juan kai ken len lili lina lou luan lulu nan nana ren")
_EITHER_SURNAMES = _words("ban bang ben bing dan dun gang lang ling long man men pen ran sang")
# Syllables that no one is named with, and that end many Western names.
_UNNAMED = _words("a dia lia lo me ne o te")


def _is_spelled_so(split: tuple[str, ...], spelled: str) -> bool:
    if len(split) > 2 or _UNNAMED.intersection(split[1:]):
        return False
    # Pinyin parts Xi'an with an apostrophe. Guoan does without one, but Lean is no Le-an.
    return len(split) == 1 or split[1][0] not in "aeo" or len(split[0]) > 2 or not spelled.isalpha()


def syllables(family: str, given: str) -> tuple[str, ...]:
    """Of the given name: ("jiang", "ning") for Li, Jiangning. Empty unless both are Pinyin."""
    surname, spelled = spell(family), "-".join(map(spell, re.split(r"[\s'’ʻ-]+", given)))
    if surname not in SYLLABLES and surname not in _COMPOUND_SURNAMES:
        return ()
    if spelled in _WESTERN_GIVEN or (spelled in _EITHER_GIVEN and surname in _EITHER_SURNAMES):
        return ()
    # A, E and O are syllables, but alone they are initials.
    if len(spelled) < 2 or "." in given:
        return ()
    return next((each for each in splits(spelled) if _is_spelled_so(each, spelled)), ())


def is_surname_first(first: str, last: str) -> bool:
    """Li Jiangning is, and Jiangning Li is not. Li Ning could be either, and counts as not."""
    return len(syllables(first, last)) == 2 and spell(last) not in _COMPOUND_SURNAMES
