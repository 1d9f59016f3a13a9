"""pypinyin's two tables, read from its data files. Importing it would take 55 MB."""

import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib.metadata import distribution
from mmap import ACCESS_READ, mmap
from pathlib import Path

_CHARACTER = re.compile(rb'"(\d+)": "([^",]+)')
_PHRASE = re.compile(rb'"([^"]+)": (\[[^:]+\])')
_FIRST_READING = re.compile(r'\[\s*"([^"]+)"')


def _entries(name: str, entry: re.Pattern[bytes]) -> Iterator[tuple[str, str]]:
    path = Path(str(distribution("pypinyin").locate_file(f"pypinyin/{name}.json")))
    with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as content:
        for key, value in map(re.Match.groups, entry.finditer(content)):
            yield key.decode(), value.decode()


@cache
def characters() -> dict[int, str]:
    """By its code, each character's usual reading, with its tone."""
    return {int(code): sys.intern(usual) for code, usual in _entries("pinyin_dict", _CHARACTER)}


@cache
def phrases() -> dict[str, tuple[str, ...]]:
    """A syllable for each character, with its tone."""
    return {
        phrase: tuple(map(sys.intern, _FIRST_READING.findall(readings)))
        for phrase, readings in _entries("phrases_dict", _PHRASE)
    }
