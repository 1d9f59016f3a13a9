"""A typed word as a pattern over captions.

Pinyin becomes the characters that read so. No caption is romanised, so there is no index to wait
for, and a character matches under each of its readings (会计, 音乐).
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import islice
from operator import add

from qilue.indexer.text.pinyin import read_word, readings
from qilue.indexer.text.pypinyin_tables import phrases

_LONGEST_SYLLABLE = 6
_CUTS = 8
_RUNS = re.compile(r"[a-z]+|.")


def _sounded(captions: Iterable[str]) -> Iterator[tuple[str, str]]:
    text = "\n".join(captions)
    yield from ((each, syllable) for each in set(text) for syllable in readings(each))
    # A reading may be rare in the language and yet usual in a caption's word, as in 会计.
    for word in set(filter(phrases().__contains__, map(add, text, text[1:]))):
        yield from zip(word, read_word(word), strict=False)


def by_sound(captions: Iterable[str]) -> dict[str, str]:
    """The characters of each syllable, and under a capital letter those of each initial."""
    found: defaultdict[str, set[str]] = defaultdict(set)
    for character, syllable in _sounded(captions):
        if syllable != character and syllable.isascii():
            for key in (syllable, syllable.replace("v", "u"), syllable[0].upper()):
                found[key].add(character)
    return {key: f"[{''.join(sorted(each))}]" for key, each in found.items()}


def _cuts(run: str, sounds: Mapping[str, str]) -> tuple[str, ...]:
    """A pattern for each way to cut letters into syllables: xian is also xi an."""

    def ways(start: int) -> Iterator[str]:
        for end in range(min(len(run), start + _LONGEST_SYLLABLE), start, -1):
            if sound := sounds.get(run[start:end]):
                yield from (sound + rest for rest in after(end))

    @cache
    def after(start: int) -> tuple[str, ...]:
        return tuple(islice(ways(start), _CUTS)) if start < len(run) else ("",)

    return after(0)


def pattern(word: str, sounds: Mapping[str, str]) -> str:
    """Matches a folded word as written, in full Pinyin or, where it is none, by initials."""
    pieces = []
    for run in _RUNS.findall(word):
        if not (run.isascii() and run.isalpha()):
            pieces.append("" if run in "'’" else re.escape(run))
            continue
        options = [*_cuts(run, sounds)]
        if not options and len(run) > 1 and all(letter.upper() in sounds for letter in run):
            options.append("".join(sounds[letter.upper()] for letter in run))
        pieces.append(f"(?:{'|'.join([*options, f'(?<![a-z]){run}'])})")
    return "".join(pieces)
