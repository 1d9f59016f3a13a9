"""What makes two headings one, and where a heading files."""

import re
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from qilue.indexer.text.fold import HAS_UNSPACED, TOKEN, UNSPACED, fold
from qilue.indexer.text.joiner import TERM_JOINER
from qilue.indexer.text.pinyin import as_name, may_be_name, read_word
from qilue.indexer.text.words import cut

RUNS = re.compile(f"([{UNSPACED}]+)")
_SPACE_BY_CHARACTER = re.compile(f" (?=[{UNSPACED}])|(?<=[{UNSPACED}]) ")
_PLAIN_TERMS = re.compile(f"[{UNSPACED}]+(?:{TERM_JOINER}[{UNSPACED}]+)*").fullmatch
_CHUNK = re.compile(f"[{UNSPACED}]+|{TOKEN.pattern}")
LONGEST_KEY = 200
# Below the space between syllables, so that 中国—历史 files before 中国画.
TERM_BREAK = "\x02"

Segment = tuple[str, tuple[str, ...]]


class Reading(NamedTuple):
    """A heading's tokens, a syllable for each of them, and its jieba words."""

    tokens: list[str]
    syllables: list[str]
    words: list[str]


def segments(text: str, is_name: bool = False) -> list[Segment]:
    """The jieba words and the other tokens of a text, each with its syllables."""
    found: list[Segment] = []
    for number, run in enumerate(RUNS.split(fold(text))):
        if number % 2:
            found += run_segments(run, is_name)
        elif run and run != " ":
            found += [(token, (token,)) for token in TOKEN.findall(run)]
    return found


@lru_cache(maxsize=4096)
def run_segments(run: str, is_name: bool) -> list[Segment]:
    """Of folded characters alone. Kept, because a heading is read to file it and to index it."""
    words = cut(run)
    found = list(zip(words, map(read_word, words), strict=True))
    return _as_name(run, found) if is_name and len(run) < 5 and may_be_name(run) else found


def _as_name(run: str, words: list[Segment]) -> list[Segment]:
    syllables = iter(as_name(run, tuple([each for _, reading in words for each in reading])))
    return [(word, tuple(islice(syllables, len(word)))) for word, _ in words]


@lru_cache(maxsize=4096)
def read(text: str, is_name: bool = False) -> Reading:
    reading = Reading([], [], [])
    for word, syllables in segments(text, is_name):
        is_chinese = HAS_UNSPACED(word)
        reading.tokens.extend(word if is_chinese else [word])
        reading.syllables.extend(syllables)
        reading.words.extend([word] if is_chinese else [])
    return reading


@lru_cache(maxsize=8192)
def heading_key(heading: str) -> str:
    """The same for all forms of a heading that fold alike; empty if it has no letters."""
    folded = fold(heading)
    if not _PLAIN_TERMS(folded):
        terms = (" ".join(_CHUNK.findall(term)) for term in folded.split(TERM_JOINER))
        folded = _SPACE_BY_CHARACTER.sub("", TERM_JOINER.join(filter(None, terms)))
    return folded[:LONGEST_KEY].strip()


def filing(heading: str, is_name: bool = False) -> str:
    """A string that sorts headings by Pinyin, syllable by syllable: xi, xia, xian."""
    if TERM_JOINER not in heading:
        return _syllables(heading, is_name)
    terms = [_term_syllables(term, is_name) for term in heading.split(TERM_JOINER)]
    return TERM_BREAK.join(filter(None, terms))


def _syllables(text: str, is_name: bool) -> str:
    return " ".join([each for _, syllables in segments(text, is_name) for each in syllables])


# Strings of terms seldom repeat, but their terms do.
_term_syllables = lru_cache(maxsize=30_000)(_syllables)
