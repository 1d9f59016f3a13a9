"""Other ways of writing what was asked: numerals, spellings, articles and synonyms."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from qilue.indexer.data_files import read_rows
from qilue.indexer.text import english, latin
from qilue.indexer.text.fold import HAN, HAS_UNSPACED, fold, tokens
from qilue.search.query import figures
from qilue.search.query.syntax import AllOf, AnyOf, Node, Quoted, Words, is_text, rewritten
from qilue.search.query.vocabulary import Vocabulary

# Taiwan writes 著 for 着. Both are everyday characters, so they swap only beside a neighbour.
_ZHE = re.compile(f"[{HAN}][着著]|[着著][{HAN}]")
_PAIRS = [(first, second) for first, second in read_rows(__file__, "regional_words")]
_OTHER_WORD = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_WORD = re.compile("|".join(_OTHER_WORD))
_REPEATED = re.compile(f"([{HAN}])々")
_DOUBLED = re.compile(rf"([{HAN}])\1")
_HAS_KANA = re.compile("[ぁ-ゖ]").search
# Not the A of "A to Z" or "A Q".
_ARTICLE = re.compile(r"\s*(?:the|an|a(?! +(?:is|and|to|[a-z])\b)) +(?=\w)")
_MOST = 6


class _Other(NamedTuple):
    """Another text, and the numerals in it that were not typed."""

    text: str
    numerals: tuple[figures.Place, ...] = ()


def _chinese_spellings(text: str, folded: str) -> Iterator[str]:
    for typed, meant in ("着著", "著着") if "着" in text or "著" in text else ():
        if typed in text and _ZHE.search(text):
            yield text.replace(typed, meant)
    if _WORD.search(folded):
        yield _WORD.sub(lambda found: _OTHER_WORD[found[0]], folded)
    if "々" in folded:
        yield _REPEATED.sub(r"\1\1", folded)
    elif _HAS_KANA(folded):
        yield _DOUBLED.sub(r"\1々", folded)


def _latin_spellings(text: str, folded: str, is_phrase: bool) -> Iterator[str]:
    yield latin.umlauts_spelled(text)
    if is_phrase:  # the index has "and" for each &, but no phrase with an "and" left out
        yield latin.ampersands_spelled(folded)
        return
    article = None if HAS_UNSPACED(folded) else _ARTICLE.match(folded)
    if article and not all(map(english.is_pinyin, tokens(folded))):  # an quan
        yield folded[article.end() :]


@lru_cache(maxsize=256)
def _spellings(text: str, is_phrase: bool) -> tuple[_Other, ...]:
    """Cached, as matching and ranking both ask."""
    folded = fold(text)
    texts = (*_chinese_spellings(text, folded), *_latin_spellings(text, folded, is_phrase))
    found = [_Other(each) for each in texts if each and each != folded]
    # Numerals too are looked for without the article: The 39 steps, Thirty-nine steps.
    shortest = texts[-1] if not is_phrase and texts[-1] and folded.endswith(texts[-1]) else text
    for each in dict.fromkeys((text, shortest)):
        found += (_Other(*other) for other in islice(figures.renumbered(each), _MOST))
    return tuple(found[:_MOST])


def _others(leaf: Words | Quoted, vocabulary: Vocabulary) -> list[_Other]:
    if not is_text(leaf.field):
        return []
    synonyms = islice(vocabulary.reworded(leaf.text), _MOST)
    return [*_spellings(leaf.text, isinstance(leaf, Quoted)), *map(_Other, synonyms)]


def other_leaves(leaf: Words | Quoted, vocabulary: Vocabulary) -> list[Words | Quoted]:
    return [replace(leaf, text=other.text) for other in _others(leaf, vocabulary)]


def _with_whole_words(leaf: Words | Quoted, vocabulary: Vocabulary) -> Node:
    pieces = vocabulary.cut(leaf.text) if is_text(leaf.field) and isinstance(leaf, Words) else []
    if len(pieces) < 2:
        return leaf
    kinds = (Words, Quoted)
    return AllOf(tuple(kinds[at % 2](p, leaf.field) for at, p in enumerate(pieces) if tokens(p)))


def _in_place(place: figures.Place, field: str | None) -> Node:
    """A numeral counts beside a word that was typed beside it, or else in a title.

    Loose in the record, 二 would match any text, and 1984 every book of that year.
    """
    before, after = tokens(place.before)[-1:], tokens(place.after)[:1]
    if figures.is_counted(place.after):
        return Quoted(f"{place.numeral} {after[0]}", field)
    runs = [f"{each} {place.numeral}" for each in before]
    runs += [f"{place.numeral} {each}" for each in after]
    options = [Quoted(run, field) for run in runs]
    # As a phrase, I and XI would also match the syllables yi and xi.
    if place.numeral.isdigit() or (len(place.numeral) > 1 and place.numeral != "XI") or not runs:
        options.append(Quoted(place.numeral, field or "title"))
    return AnyOf(tuple(options))


def _variant(leaf: Words | Quoted, other: _Other, vocabulary: Vocabulary) -> Node:
    """Cut off as a word, a swapped 著 would match every statement of responsibility."""
    typed, changed = fold(leaf.text), fold(other.text)
    runs = [*_ZHE.findall(changed), *_WORD.findall(changed)]
    swapped: list[Node] = [Quoted(run, leaf.field) for run in runs if run not in typed]
    if isinstance(leaf, Words) or len(tokens(other.text)) < 2:
        swapped += [_in_place(place, leaf.field) for place in other.numerals]
    node = _with_whole_words(replace(leaf, text=other.text), vocabulary)
    return AllOf((node, *swapped)) if swapped else node


def varied(tree: Node, vocabulary: Vocabulary) -> Node:
    """The tree with each leaf's variants beside it, and the library's words kept whole."""

    def rewrite(leaf: Words | Quoted) -> Node:
        forms = [_with_whole_words(leaf, vocabulary)]
        forms += [_variant(leaf, other, vocabulary) for other in _others(leaf, vocabulary)]
        return AnyOf(tuple(forms)) if len(forms) > 1 else forms[0]

    return rewritten(tree, rewrite)
