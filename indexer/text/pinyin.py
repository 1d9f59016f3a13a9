"""Read folded Chinese text as toneless Pinyin, with ü written v."""

import re
import unicodedata
from collections import Counter, defaultdict
from functools import cache, lru_cache

from qilue.indexer.data_files import read_rows
from qilue.indexer.text.fold import HAN, fold
from qilue.indexer.text.pypinyin_tables import characters, phrases
from qilue.indexer.text.words import is_person

_IS_HAN = re.compile(f"[{HAN}]").match


def _table(name: str) -> dict[str, tuple[str, ...]]:
    return {word: tuple(syllables.split()) for word, syllables in read_rows(__file__, name)}


_SURNAMES = _table("pinyin_surnames")
_SURNAME_STARTS = {surname[0] for surname in _SURNAMES}
_NOT_SURNAMES = tuple(word for (word,) in read_rows(__file__, "pinyin_not_surnames"))
_WORDS = _table("pinyin_words")
_ALSO = _table("pinyin_other_readings")


@lru_cache(maxsize=4096)
def toneless(syllable: str) -> str:
    return fold(unicodedata.normalize("NFD", syllable).replace("u\u0308", "v"))


@cache
def _common_readings() -> dict[str, tuple[str, ...]]:
    """The characters that have several readings in ordinary words or as surnames."""
    seen: Counter[tuple[str, str]] = Counter()
    for phrase, reading in phrases().items():
        seen.update(zip(phrase, reading, strict=False))
    uses: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for (character, syllable), count in seen.items():
        uses[character][toneless(syllable)] += count
    common = {
        character: {s for s, n in counts.items() if n * 25 >= counts.total() or n >= 12}
        for character, counts in uses.items()
    }
    for character, syllables in (_SURNAMES | _ALSO).items():
        if len(character) == 1:
            common.setdefault(character, set()).update(syllables)
    return {character: tuple(sorted(found)) for character, found in common.items()}


@lru_cache(maxsize=65536)
def readings(token: str) -> tuple[str, ...]:
    """A token's usual reading, then its other common ones. What is not Chinese reads as itself."""
    if not _IS_HAN(token) or ord(token) not in characters():
        return (token,)
    usual = toneless(characters()[ord(token)])
    return (usual, *(other for other in _common_readings().get(token, ()) if other != usual))


def with_tone(character: str) -> str:
    """Its usual reading. What is not Chinese reads as itself."""
    return characters().get(ord(character), character)


@lru_cache(maxsize=40_000)
def read_word(word: str) -> tuple[str, ...]:
    """One syllable for each character of a word."""
    if word in _WORDS:
        return _WORDS[word]
    if word in phrases():
        return tuple(map(toneless, phrases()[word]))
    if len(word) == 1:
        return readings(word)[:1]
    # The longest known word at the start, then the rest.
    ends = range(min(len(word) - 1, 6), 1, -1)
    end = next((n for n in ends if word[:n] in _WORDS or word[:n] in phrases()), 1)
    if end > 1:
        return read_word(word[:end]) + read_word(word[end:])
    reading = readings(word[0])[:1] + read_word(word[1:])
    return as_name(word, reading) if may_be_name(word) and is_person(word) else reading


def may_be_name(text: str) -> bool:
    """Whether it starts as one of the surnames that have a reading of their own."""
    return text[:1] in _SURNAME_STARTS


def as_name(text: str, reading: tuple[str, ...]) -> tuple[str, ...]:
    """The reading with its start read as a surname, if the text is short enough for a name."""
    for size in (2, 1) if may_be_name(text) else ():
        surname = _SURNAMES.get(text[:size])
        if surname and len(text) <= len(surname) + 2 and not text.startswith(_NOT_SURNAMES):
            return surname + reading[len(surname) :]
    return reading
