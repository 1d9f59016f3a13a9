"""The terms that a heading is indexed under. A leading mark keeps each kind of term apart."""

import re
from collections.abc import Container, Iterable, Sequence
from functools import lru_cache
from itertools import chain, compress, count, pairwise, product, starmap
from operator import add
from typing import NamedTuple

from qilue.indexer.text import english, latin, wade_giles
from qilue.indexer.text.fold import HAS_UNSPACED, TOKEN, fold, pairs, tokens
from qilue.indexer.text.headings import RUNS, run_segments
from qilue.indexer.text.merged import merged_in
from qilue.indexer.text.pinyin import readings
from qilue.indexer.text.spelling import SYLLABLES, spell, splits
from qilue.indexer.text.words import inner_words

WHOLE = "="  # the whole heading
AS_WRITTEN = "!"  # the same, unfolded; or one character that folding merges with another
START = "<"  # how the title starts: one or two characters, or a syllable
WORD = "+"  # a jieba word, or a word that it is made of
STEM = "$"  # the stem of an English word
TAIL = "%"  # the end of a Latin word or number inside a Chinese heading
SOUND = "'"  # a syllable, or two adjacent ones, in any common reading
UNLIKELY = "~"  # marks a SOUND that only an unlikely reading gives
SPELLED = "@"  # the whole heading in joined Pinyin
RESPELLED = "&"  # the same with one unlikely reading
INITIALS = "^"
GAP = "|"  # between headings, so that no phrase runs from one into the next

LONGEST = 120
_MOST_RESPELLINGS = 4
_LATIN_WORD = re.compile("[a-z]{3,}")
_HAS_LATIN = re.compile("[a-z]").search
# A part that is only a numeral has no neighbour by which a query could tell it from a word.
_LONE_NUMERALS = {
    numeral: str(value)
    for numerals in (
        "一二三四五六七八九十",
        ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"),
    )
    for value, numeral in enumerate(numerals, 1)
}
_LONG_WORD = 40


class Terms(NamedTuple):
    """`flat` in any order and `run` in the text's order, both space-separated.

    A heading also has `wholes`, the terms that stand for all of it, and itself as `joined`
    characters, as `spelled` Pinyin and as `filed` syllables.
    """

    flat: str
    run: str
    wholes: str = ""
    joined: str = ""
    spelled: str = ""
    filed: str = ""


class _Stretch(NamedTuple):
    """What a character, a word or a run of words adds to any heading that has it.

    `first` and `last` are how its ends may be read: the likely syllables, a slash, and the unlikely
    ones. `others` has its spelling and initials with one unlikely reading.
    """

    terms: str
    filed: str
    spelled: str
    initials: str
    first: str
    last: str
    others: tuple[tuple[str, str], ...]


def sounds(syllables: Sequence[str]) -> list[str]:
    """The SOUND terms that a heading must all have to contain these syllables."""
    adjacent = pairwise(syllables)
    return [f"{SOUND}{a}'{b}" for a, b in adjacent] or [SOUND + each for each in syllables]


def whole(units: Sequence[str]) -> str:
    return "".join(units)[:LONGEST]


def spelled_whole(units: Sequence[str]) -> str:
    """Whoever types joined Pinyin leaves out the signs of C++ and C#."""
    return "".join(units).replace("+", "").replace("#", "")[:LONGEST]


def _stems(words: Iterable[str]) -> list[str]:
    return [STEM + stem for stem in map(english.stem, words) if stem]


def _all_sounds(syllables: list[str]) -> list[str]:
    return [SOUND + syllable for syllable in syllables] + sounds(syllables)


def _with_u(syllables: list[str]) -> list[str]:
    return [s.replace("v", "u") if s in ("lv", "nv", "lve", "nve") else s for s in syllables]


def _marked(likely: list[str], every: list[str]) -> str:
    return " ".join([*every, *[UNLIKELY + term for term in every if term not in likely]])


@lru_cache(maxsize=40_000)
def _between(last: str, first: str) -> str:
    (before, rare_before), (after, rare_after) = last.split("/"), first.split("/")
    if not (rare_before or rare_after or " " in before + after):
        return f"{SOUND}{before}'{after}"
    likely = [f"{SOUND}{a}'{b}" for a in before.split() for b in after.split()]
    ends = product(f"{before} {rare_before}".split(), f"{after} {rare_after}".split())
    return _marked(likely, [f"{SOUND}{a}'{b}" for a, b in ends])


def _joined(parts: Sequence[_Stretch]) -> _Stretch:
    if len(parts) == 1:
        return parts[0]
    own, filed, spelled, initials, firsts, lasts, variants = zip(*parts, strict=True)
    others = []
    for at in compress(count(), variants):
        for spelling, letters in variants[at]:
            others.append(
                (
                    "".join((*spelled[:at], spelling, *spelled[at + 1 :])),
                    "".join((*initials[:at], letters, *initials[at + 1 :])),
                )
            )
        if len(others) >= _MOST_RESPELLINGS:
            break
    return _Stretch(
        " ".join((*own, *map(_between, lasts, firsts[1:]))),
        " ".join(filed),
        "".join(spelled),
        "".join(initials),
        firsts[0],
        lasts[-1],
        tuple(others[:_MOST_RESPELLINGS]),
    )


@lru_cache(maxsize=20_000)
def _character(character: str, syllable: str) -> _Stretch:
    likely = list(dict.fromkeys([syllable, *_with_u([syllable])]))
    unlikely = [other for other in readings(character) if other not in likely]
    heard = _marked([SOUND + s for s in likely], [SOUND + s for s in likely + unlikely])
    ends, others = f"{' '.join(likely)}/{' '.join(unlikely)}", tuple((s, s[0]) for s in unlikely)
    return _Stretch(f"{character} {heard}", syllable, syllable, syllable[0], ends, ends, others)


@lru_cache(maxsize=40_000)
def _word(word: str, syllables: tuple[str, ...]) -> _Stretch:
    own, *rest = _joined(list(map(_character, word, syllables)))
    inner = inner_words(word) if len(word) > 2 else ()
    return _Stretch._make((f" {WORD}".join((own, word, *inner)), *rest))


@lru_cache(maxsize=12_000)
def _run(run: str, is_name: bool) -> _Stretch:
    return _joined(list(starmap(_word, run_segments(run, is_name))))


@lru_cache(maxsize=20_000)
def _other_token(word: str) -> _Stretch:
    """A Latin word or a number inside a Chinese heading."""
    tails = [TAIL + word[start:_LONG_WORD] for start in range(len(word[:_LONG_WORD]))]
    flat, spelled = " ".join([word, SOUND + word, *tails, *_stems([word])]), spelled_whole([word])
    return _Stretch(flat, word, spelled, spelled, f"{word}/", f"{word}/", ())


def _wholes(joined: str, heading: _Stretch) -> str:
    initials = heading.initials
    found = f"{WHOLE}{joined[:LONGEST]} {SPELLED}{heading.spelled[:LONGEST]} "
    found += INITIALS + initials[:LONGEST]
    if "v" in heading.filed:
        found += f" {SPELLED}{spelled_whole(_with_u(heading.filed.split()))}"
    for spelling, letters in heading.others:
        found += f" {RESPELLED}{spelling[:LONGEST]}"
        if letters != initials:
            found += f" {INITIALS}{letters[:LONGEST]}"
    return found


def _chinese_terms(folded: str, is_name: bool, known: Container[str] = ()) -> Terms:
    """The runs that are `known` have their own terms elsewhere in the column."""
    parts: list[_Stretch] = []
    units: list[str] = []
    is_mixed = False
    for number, text in enumerate(RUNS.split(folded)):
        if number % 2:
            part = _run(text, is_name)
            parts.append(part._replace(terms="") if text in known else part)
            units += text
        elif text and (others := TOKEN.findall(text)):
            parts += map(_other_token, others)
            units += others
            is_mixed = True
    heading, joined = _joined(parts), "".join(units)
    run = " ".join(pairs(units) if is_mixed else map(add, units, units[1:]))
    bare = spelled_whole([joined]) if is_mixed else joined
    return Terms(heading.terms, run, _wholes(joined, heading), bare, heading.spelled, heading.filed)


def _latin_wholes(units: list[str], is_name: bool) -> list[str]:
    forms = [units] if is_name else [units, *latin.shorter_titles(units)]
    return [WHOLE + whole(form) for form in forms if form]


def _latin_terms(text: str, units: list[str], is_name: bool) -> Terms:
    wholes, joined = " ".join(_latin_wholes(units, is_name)), spelled_whole(units)
    is_romanised = all(map(splits, units)) or wade_giles.readings(text)
    flat = [*units, *(romanised_terms(text) if is_romanised else ())]
    # The Song of Song ci is not one of the songs.
    if not is_name and not (len(units) > 1 and SYLLABLES.issuperset(units)):
        flat += _stems(units)
    return Terms(" ".join(flat), " ".join(pairs(units)), wholes, joined, joined, " ".join(units))


def _with_other_spellings(terms: Terms, text: str, folded: str, is_name: bool) -> Terms:
    closed = latin.closed_up(folded)
    flat = [*closed, *_stems(closed)]
    runs: list[str] = []
    wholes: list[str] = []
    for spelled in filter(None, (latin.ampersands_spelled(text), latin.umlauts_spelled(text))):
        units = tokens(spelled)
        flat += [*units, *_stems(units)]
        runs += (GAP, *pairs(units))
        wholes += _latin_wholes(units, is_name)
    if not flat:
        return terms
    return terms._replace(
        flat=" ".join([terms.flat, *flat]),
        run=" ".join([terms.run, *runs]),
        wholes=" ".join([terms.wholes, *wholes]),
    )


def _terms(text: str, is_name: bool, known: Container[str] = ()) -> Terms:
    folded = fold(text)
    if HAS_UNSPACED(folded):
        terms = _chinese_terms(folded, is_name, known)
    else:
        terms = _latin_terms(text, TOKEN.findall(folded), is_name)
    if _HAS_LATIN(folded):
        terms = _with_other_spellings(terms, text, folded, is_name)
    more = [AS_WRITTEN + each for each in merged_in(text)] if folded != text else []
    if terms.joined in _LONE_NUMERALS:
        more.append(_LONE_NUMERALS[terms.joined])
    return terms._replace(flat=" ".join([terms.flat, *more])) if more else terms


@lru_cache(maxsize=8_000)
def heading_terms(text: str) -> Terms:
    return _terms(text, False)


@lru_cache(maxsize=10_000)
def name_terms(text: str) -> Terms:
    return _terms(text, True)


@lru_cache(maxsize=2048)
def statement_terms(text: str, names: tuple[str, ...]) -> Terms:
    """What a statement of responsibility, such as 鲁迅著, adds to the terms of the names in it."""
    known = [run for name in names for run in RUNS.findall(name) if len(run) > 1 and run in text]
    if not known:
        return name_terms(text)
    for run in known:
        text = text.replace(run, f" {run} ")
    return Terms(*_terms(text, True, list(map(fold, known)))[:2])


@lru_cache(maxsize=1024)
def prose_terms(text: str) -> Terms:
    folded = fold(text)
    units = TOKEN.findall(folded)
    flat = [*units, *[AS_WRITTEN + each for each in merged_in(text)]] if folded != text else units
    if _HAS_LATIN(folded):
        others = latin.closed_up(folded) + tokens(latin.umlauts_spelled(text))
        others += ["and"] if "&" in folded else []
        flat = [*flat, *others, *_stems({*_LATIN_WORD.findall(folded), *others})]
    return Terms(" ".join(dict.fromkeys(flat)), " ".join(pairs(units)))


def romanised_terms(text: str) -> list[str]:
    """A cataloguer's romanisation. It matches as Pinyin does, below any literal match."""
    if HAS_UNSPACED(fold(text)):  # kana
        terms = heading_terms(text)
        return f"{terms.wholes} {terms.flat}".split()
    spelled = spell(text)
    words = TOKEN.findall(spelled)
    syllables = list(chain.from_iterable((splits(word) or ((word,),))[0] for word in words))
    plain = tokens(text)
    found = {SOUND + word for word in latin.closed_up(fold(text).replace("-", " "))}
    for form in (syllables, _with_u(syllables), plain, *map(list, wade_giles.readings(text)[:4])):
        found.update(_all_sounds(form), [SPELLED + spelled_whole(form)])
    return (
        [*found, INITIALS + spelled_whole([syllable[0] for syllable in syllables])] if words else []
    )
