"""Fold width, case, diacritics and character forms, one character at a time.

Folding never looks at neighbours, so any run of a heading folds as it does inside the heading.
Only a letter that was stored in pieces (か and its voicing mark, Hangul jamo) is put together.
"""

import re
import unicodedata
from functools import cache
from itertools import pairwise

from opencc import OpenCC

from qilue.indexer.data_files import read_rows

HAN = "\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U0003347f"
# Scripts written without spaces between words: each character is a token.
UNSPACED = HAN + "\u3005\u3041-\u3096\u30a1-\u30fa\u30fc\uac00-\ud7a3"
# The scripts of India, Tibet and South-East Asia write vowels as marks, so there marks are letters.
# The nukta (combining class 7) is a diacritic, which writers often leave out.
MARKS = "".join(
    character
    for character in map(chr, (*range(0x0900, 0x10A0), *range(0x1780, 0x1800)))
    if unicodedata.category(character) in ("Mn", "Mc") and unicodedata.combining(character) != 7
)
_LETTER = rf"[^\W\d_{UNSPACED}]"
TOKEN = re.compile(
    rf"[{UNSPACED}]|\d+|{_LETTER}+(?:[{MARKS}]+{_LETTER}*)*(?:(?<=[cfgj])(?:\+\+|#))?"
)
HAS_UNSPACED = re.compile(f"[{UNSPACED}]").search
ALL_UNSPACED = re.compile(f"[{UNSPACED}]+").fullmatch
_IS_HAN = re.compile(f"[{HAN}]").fullmatch
_VOICING = "\u3099\u309a"
_PIECES = f"[{_VOICING}\u1161-\u1175\u11a8-\u11c2]"
_HAS_PIECES = re.compile(_PIECES).search
_IN_PIECES = re.compile(f".?{_PIECES}+")
_KATAKANA_TO_HIRAGANA = 0x60

_REPLACEMENTS = {
    character: " " if folded == "space" else folded
    for table in ("fold_variants", "fold_unihan", "fold_radicals", "fold_signs", "fold_letters")
    for character, folded, *_ in read_rows(__file__, table)
}


@cache
def _converter(name: str) -> OpenCC:
    return OpenCC(name)


def traditional(text: str) -> str:
    return str(_converter("s2tw").convert(text))


def is_everyday(text: str) -> bool:
    """Whether GB 2312, the set of everyday simplified characters, has all of the text."""
    return text.encode("gb2312", "ignore").decode("gb2312") == text


def _simplify(character: str) -> str:
    to_simplified = _converter("t2s").convert
    simplified: str = to_simplified(character)
    # The regional tables also swap everyday characters (欠→缺), so only rare ones go through them.
    if not is_everyday(simplified):
        for table in ("t2tw", "t2hk", "t2jp", "jp2t", "hk2t", "tw2t"):
            candidate: str = to_simplified(_converter(table).convert(character))
            if is_everyday(candidate):
                return candidate
    return simplified


def _fold_character(character: str) -> str:
    if character in _REPLACEMENTS:
        return _REPLACEMENTS[character]
    if _IS_HAN(character):
        simplified = _simplify(character)
        return character if simplified == character else fold(simplified)
    if "ァ" <= character <= "ヶ":
        return chr(ord(character) - _KATAKANA_TO_HIRAGANA)
    if HAS_UNSPACED(character) or character in _VOICING:
        return character
    if character in MARKS:  # a two-part vowel may be stored whole or as its parts
        return unicodedata.normalize("NFKD", character)
    if character in "゛゜":  # typed for the combining marks
        return _VOICING["゛゜".index(character)]
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category in ("Mn", "Me", "Cf"):
        return ""
    if category in ("Cc", "Cs") or character.isspace():
        return " "
    plain = unicodedata.normalize("NFKD", character).casefold()
    return character if plain == character else plain.translate(_TABLE)


class _Table(dict[int, str]):
    """A translation table that fills itself: a catalogue uses a few thousand characters."""

    def __missing__(self, code: int) -> str:
        folded = self[code] = _fold_character(chr(code))
        return folded


_TABLE = _Table()


def _composed(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFC", found[0]).rstrip(_VOICING)


def fold(text: str) -> str:
    if text.isascii() and text.isprintable():
        return text.lower()
    folded = text.translate(_TABLE)
    return _IN_PIECES.sub(_composed, folded) if _HAS_PIECES(folded) else folded


def fold_each(text: str) -> list[str]:
    """What each character adds to the folded text. A letter in pieces stands at its first."""
    found: list[str] = []
    last = 0
    for at, character in enumerate(text):
        folded = character.translate(_TABLE)
        if at and _HAS_PIECES(folded):
            found[last], folded = fold(found[last] + folded), ""
        last = at if folded else last
        found.append(folded)
    return found


def tokens(text: str) -> list[str]:
    """Folded characters of unspaced scripts, words of the others, and runs of digits."""
    return TOKEN.findall(fold(text))


def pairs(units: list[str]) -> list[str]:
    """Adjacent tokens, joined. A phrase is a run of these, and each is far rarer than a token."""
    return [
        first + second if first > "\u3000" or second > "\u3000" else f"{first}_{second}"
        for first, second in pairwise(units)
    ]
