"""Which records a piece of text matches: by characters, by words and by Pinyin."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from qilue.indexer.engines.plan import (
    NOTHING,
    And,
    Not,
    Or,
    Phrase,
    Plan,
    Prefix,
    Term,
    all_of,
    any_of,
)
from qilue.indexer.engines.schema import PROPER, run_column
from qilue.indexer.model.fields import TEXT_FIELDS, SearchField
from qilue.indexer.text import english, terms, title_keys, wade_giles
from qilue.indexer.text.fold import HAS_UNSPACED, MARKS, TOKEN, UNSPACED, fold, pairs, tokens
from qilue.indexer.text.headings import read
from qilue.indexer.text.merged import DISTINCT, merged_in
from qilue.indexer.text.spelling import SYLLABLES, spell, splits
from qilue.indexer.text.words import cut, is_word
from qilue.search.query import compounds

Fields = Sequence[SearchField]
_TITLES = (PROPER, "title")
_RUN_COLUMNS = {field.name: run_column(field.name) for field in TEXT_FIELDS}
_RUN = re.compile(
    rf"[{UNSPACED}]+|(?:(?![{UNSPACED}])[^\W_]|[+#{MARKS}]|(?<=[a-z1-5])['\-](?=[a-z]))+"
)
_FIGURES = re.compile(r"(?!(?<=[a-z]{2})[1-5](?!\d))\d+")  # but not a tone
_TWO_LETTERS = re.compile(r"[a-z]{2}").search
_HAS_KANA = re.compile("[ぁ-ゖー]").search
# Folding makes the two kana one, but where they meet a word ends.
_KANA_CHANGE = re.compile("(?<=[ァ-ヶーｦ-ﾟ])(?=[ぁ-ゖ])|(?<=[ぁ-ゖ])(?=[ァ-ヶｦ-ﾝ])")


class Piece(NamedTuple):
    """A jieba word, or a stretch of other letters with its spelling as Pinyin."""

    text: str
    spelled: str = ""

    @property
    def is_chinese(self) -> bool:
        return not self.spelled


def _words(run: str) -> list[str]:
    """jieba knows no Japanese, and would leave each kana to match anywhere."""
    if not _HAS_KANA(run):
        return cut(run, guess=True)
    groups = ((kana, "".join(each)) for kana, each in groupby(run, lambda c: bool(_HAS_KANA(c))))
    return [word for kana, text in groups for word in ([text] if kana else cut(text, guess=True))]


def pieces(text: str) -> list[Piece]:
    return list(_pieces(text))


@lru_cache(maxsize=256)
def _pieces(text: str) -> tuple[Piece, ...]:
    """Cached, as matching, ranking and highlighting each cut the same text."""
    found: list[Piece] = []
    text = _KANA_CHANGE.sub(" ", text)
    literal, spelled = _RUN.findall(fold(text)), _RUN.findall(spell(text))
    for run, spelling in zip(
        literal, spelled if len(spelled) == len(literal) else literal, strict=True
    ):
        if HAS_UNSPACED(run):
            found += map(Piece, _words(run))
        elif TOKEN.search(run):
            found.append(Piece(run, spelling))
    return tuple(found)


def headings(fields: Fields) -> list[SearchField]:
    return [field for field in fields if field.analysis != "prose"]


def whole_columns(fields: Fields) -> list[str]:
    """Where the terms for whole headings are. The title proper has its own column."""
    names = [field.name for field in headings(fields)]
    return [PROPER, *names] if "title" in names else names


def with_author(texts: Iterable[str]) -> Plan:
    """Any of these joined texts is a name and the title, in either order."""
    return any_of(Term(PROPER, title_keys.with_author(text)) for text in texts)


@lru_cache(maxsize=256)
def _run(units: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(pairs(list(units)))


def literal(units: Sequence[str], fields: Fields) -> Plan:
    """The tokens, next to each other in one heading."""
    options: list[Plan]
    if len(units) < 2:
        options = [Term(field.name, unit) for unit in units for field in fields]
    elif len(run := _run(tuple(units))) == 1:
        options = [Term(_RUN_COLUMNS[field.name], run[0]) for field in fields]
    else:
        options = [Phrase(_RUN_COLUMNS[field.name], run) for field in fields]
    return options[0] if len(options) == 1 else Or(tuple(options))


def stemmed(word: str, fields: Fields) -> Plan:
    """Any form of a folded English word, itself included. Names and Pinyin have no forms."""
    if not (stem := english.stem(word)):
        return NOTHING
    return any_of([Term(f.name, terms.STEM + stem) for f in fields if f.analysis != "name"])


def as_typed(text: str, fields: Fields) -> Plan:
    """Of the characters that folding merges, the very ones that the unfolded text has: 髮, not 發.

    NOTHING for most texts, which have none.
    """

    def written(character: str) -> Plan:
        return any_of(Term(field.name, terms.AS_WRITTEN + character) for field in fields)

    found = [written(character) for character in dict.fromkeys(merged_in(text))]
    for plain, other in DISTINCT.items():
        if plain in text and other not in text:
            found += (literal(plain, fields), Not(written(other)))
    return all_of(found) if found else NOTHING


def sounding(readings: Iterable[Sequence[str]], fields: Fields) -> Plan:
    """Any of these runs of syllables."""
    runs = [terms.sounds(tuple(syllables)) for syllables in readings if syllables]
    names = [field.name for field in headings(fields)] if runs else []
    return any_of(
        [
            And(tuple([Term(name, term) for term in run])) if len(run) > 1 else Term(name, run[0])
            for name in names
            for run in runs
        ]
    )


def syllables(parts: Sequence[Piece]) -> list[tuple[str, ...]]:
    """The likeliest readings of the whole text. What is not Pinyin stands for itself."""
    found: list[tuple[str, ...]] = [()]
    for piece in parts:
        if piece.is_chinese:
            options: Sequence[tuple[str, ...]] = [tuple(read(piece.text).syllables)]
        else:
            options = splits(piece.spelled) or [_word_by_word(piece.spelled)]
        found = [head + option for head in found for option in options][:4]
    return found


def _word_by_word(spelled: str) -> tuple[str, ...]:
    return tuple(chain(*((splits(word) or [(word,)])[0] for word in TOKEN.findall(spelled))))


def initials(word: str) -> set[str]:
    """People type zh, ch and sh whole, or only their first letter."""
    return {word, re.sub(r"(?<=[zcs])h", "", word)} if len(word) > 1 and word.isascii() else set()


def may_begin_initials(letters: str) -> bool:
    """No syllable starts with i, u or v, and a syllable itself is more likely meant as one."""
    return len(letters) > 2 and letters not in SYLLABLES and not set(letters) & set("iuv")


def _chinese_word(word: str, fields: Fields) -> Plan:
    options = [literal(word, fields)]
    if 2 < len(word) < 8 and not is_word(word) and not _HAS_KANA(word):
        # jieba's guess may have joined the end of a name to the start of a title.
        halves = [(word[:at], word[at:]) for at in range(1, len(word))]
        options += [all_of(literal(half, fields) for half in pair) for pair in halves]
    return any_of(options)


def _latin_word(word: str, spelled: str, fields: Fields) -> Plan:
    options = [literal([word], fields), stemmed(word, fields), compounds.opened(word, fields)]
    for field in headings(fields):
        options.append(Term(field.name, terms.SOUND + word))
        # So long a run of syllables is Pinyin, not a piece of a Western word.
        if len(word) < 12 or not splits(spelled):
            options.append(Prefix(field.name, terms.TAIL + word))
    for letters in initials(word) if word.isalpha() else ():
        kind = Prefix if may_begin_initials(letters) else Term
        options += [kind(column, terms.INITIALS + letters) for column in whole_columns(fields)]
    return any_of([*options, sounding(splits(spelled), fields)])


def piece_plan(piece: Piece, fields: Fields) -> Plan:
    if piece.is_chinese:
        return _chinese_word(piece.text, fields)
    words, spellings = TOKEN.findall(piece.text), TOKEN.findall(piece.spelled)
    readings = splits(piece.spelled)
    others = [_word(each, fields) for each in compounds.unjoined(piece.text)]
    if readings and len(words) > 1:  # xi'an or hong2lou2: the marks bind the syllables
        bound = [literal(words, fields), sounding(readings, fields), _apart(words, fields)]
        return any_of([*bound, *others])
    spellings = spellings if len(spellings) == len(words) else words
    each = zip(words, spellings, strict=True)
    return any_of([all_of(_latin_word(word, spelled, fields) for word, spelled in each), *others])


def _word(word: str, fields: Fields) -> Plan:
    return any_of([literal([word], fields), stemmed(word, fields)])


def _apart(words: list[str], fields: Fields) -> Plan:
    """Letters with a digit may be no Pinyin at all, but part of a word such as Java2EE."""
    if not any(word.isdigit() for word in words):
        return NOTHING
    return all_of(_latin_word(word, word, fields) for word in words)


def joined_spellings(parts: Sequence[Piece]) -> list[str]:
    """The whole text as joined Pinyin: with its digits as digits, then with them as tones."""
    if all(piece.is_chinese for piece in parts):
        return []
    typed = [
        read(piece.text).syllables if piece.is_chinese else TOKEN.findall(piece.spelled)
        for piece in parts
    ]
    both = (list(chain(*typed)), syllables(parts)[0])
    return list(dict.fromkeys(map(terms.spelled_whole, both)))


def _initials_of(piece: Piece) -> str:
    return "".join(s[0] for s in read(piece.text).syllables) if piece.is_chinese else piece.text


def _older_spelling(text: str, fields: Fields) -> Plan:
    """Wade-Giles. Its reading skips figures, so that I247.5 alone would find every yi."""
    figures = _FIGURES.findall(fold(text))
    if figures and not _TWO_LETTERS(fold(text)):
        return NOTHING
    readings = wade_giles.readings(text)
    return all_of([sounding(readings, fields), *(literal([each], fields) for each in figures)])


def _as_a_whole(text: str, parts: Sequence[Piece], fields: Fields) -> Plan:
    """Matches that cutting into words would miss: a whole heading, or an author with a title."""
    options: list[Plan] = []
    spellings = joined_spellings(parts)
    is_anywhere = len(fields) == len(TEXT_FIELDS)
    if parts and not spellings:  # only characters
        return with_author([terms.spelled_whole(tokens(text))]) if is_anywhere else NOTHING
    for column in whole_columns(fields):
        for spelled in spellings:
            # Whole syllables are matched as such, unless a title's last one is still being typed.
            begun = spelled not in SYLLABLES if column in _TITLES else not splits(spelled)
            kind = Prefix if len(spelled) > 4 and begun else Term
            options += [kind(column, m + spelled) for m in (terms.SPELLED, terms.RESPELLED)]
            if not spelled.isalpha():
                options.append(Term(column, terms.INITIALS + spelled))
    characters = [literal(piece.text, fields) for piece in parts if piece.is_chinese]
    if characters:  # 刘cx
        letters = terms.INITIALS + "".join(map(_initials_of, parts))
        options += [Term(column, letters) for column in whole_columns(fields)]
    signed = [literal([unit], fields) for unit in tokens(text) if unit[-1] in "+#"]
    options = [all_of([any_of(options), *characters, *signed])]
    if not characters:
        options.append(_older_spelling(text, fields))
    if is_anywhere:
        wholes = [terms.spelled_whole(tokens(text)), *([] if characters else spellings)]
        options.append(with_author(wholes))
    return any_of(options)


def _or_closed_up(text: str, each: Sequence[Plan], fields: Fields) -> Sequence[Plan]:
    """Data base also finds database: the one word stands in for each of the two."""
    words = fold(text).split() if len(each) > 1 else []
    if len(words) != len(each):
        return each
    options = [[plan] for plan in each]
    for at, pair in enumerate(pairwise(words)):
        if closed := compounds.closed(*pair):
            plan = _word(closed, compounds.fields_of(fields))
            options[at].append(plan)
            options[at + 1].append(plan)
    return [any_of(plans) for plans in options]


def words_plan(text: str, each: Sequence[Plan], fields: Fields) -> Plan:
    """`each` holds what the separate words of the text match."""
    if not each:
        return NOTHING
    if text.strip() in DISTINCT.values():
        return as_typed(text, fields)
    apart = all_of(_or_closed_up(text, each, fields))
    return any_of([apart, _as_a_whole(text, pieces(text), fields)])


def phrase_plan(text: str, fields: Fields) -> Plan:
    if text.strip() in DISTINCT.values():
        return as_typed(text, fields)
    parts = pieces(text)
    options = [literal(tokens(text), fields)]
    if not all(piece.is_chinese for piece in parts):
        readings = syllables(parts)
        characters = [literal(piece.text, fields) for piece in parts if piece.is_chinese]
        options.append(all_of([sounding([*readings, tokens(text)], fields), *characters]))
        if not characters:
            options.append(_older_spelling(text, fields))
    return any_of(options)


def prefix_plan(text: str, fields: Fields) -> Plan:
    """Only a last word in letters or digits is open-ended: characters always match as a run."""
    parts = pieces(text)
    if not parts or parts[-1].is_chinese:
        return all_of(piece_plan(piece, fields) for piece in parts) if parts else NOTHING
    *before, last = TOKEN.findall(parts[-1].text)
    spelled = TOKEN.findall(parts[-1].spelled)[-1]
    options: list[Plan] = [Prefix(field.name, last) for field in fields]
    options += [Prefix(column, terms.SPELLED + spelled) for column in whole_columns(fields)]
    if len(last) > 2:
        options += [Prefix(field.name, terms.SOUND + spelled) for field in headings(fields)]
    closed = [piece_plan(piece, fields) for piece in parts[:-1]]
    return all_of([*closed, *(literal([word], fields) for word in before), any_of(options)])
