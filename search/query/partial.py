"""Going on with less than every word: the rare words are kept, and the common ones dropped."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from qilue.indexer.engines.plan import NOTHING, Boost, Plan, Term, all_of, any_of
from qilue.indexer.engines.schema import PROPER, run_column
from qilue.indexer.message import Message
from qilue.indexer.model.fields import FIELDS
from qilue.indexer.text import terms
from qilue.indexer.text.fold import HAS_UNSPACED, pairs, tokens
from qilue.indexer.text.headings import read
from qilue.indexer.text.spelling import SYLLABLES
from qilue.indexer.text.words import is_word
from qilue.search.query import known, matching, ranking
from qilue.search.query.statistics import Statistics
from qilue.search.query.wrapping import is_filler

FEW = 10
_FIELDS = [FIELDS[name] for name in ("title", "author", "subject")]
_RAREST = 5
_ENOUGH = 0.36  # of the weight of the words
_ENOUGH_CHARACTERS = 0.45
_MEANINGFUL = 0.4  # of the letters must be in words that mean something, or the text is nonsense
_LONGEST = 40
_LONG_TITLE = 6
_MOST_ALONE = 12


class Partial(NamedTuple):
    """`optional` has the words that a hit may lack."""

    match: Plan
    boosts: tuple[Boost, ...]
    optional: tuple[str, ...]


def _enough(weights: Mapping[str, float], share: float) -> list[tuple[str, ...]]:
    """The smallest sets of the rarest words that have this share of their weight."""
    rarest = sorted(weights, key=lambda word: -weights[word])[:_RAREST]
    needed = share * sum(weights[word] for word in rarest)
    found: list[tuple[str, ...]] = []
    for size in range(1, len(rarest) + 1):
        for group in combinations(rarest, size):
            is_new = not any(set(smaller) <= set(group) for smaller in found)
            if is_new and sum(weights[word] for word in group) >= needed:
                found.append(group)
    return found


def _sounding(text: str) -> Plan:
    """A whole title with a wrong character of the right sound."""
    if not HAS_UNSPACED(text):
        return NOTHING
    spelled = terms.spelled_whole(read(text).syllables)
    return any_of(Term(PROPER, mark + spelled) for mark in (terms.SPELLED, terms.RESPELLED))


def _boosts(text: str, characters: Mapping[str, float], share: float) -> Iterator[Boost]:
    """`share` is how much of the query the characters are."""
    whole = sum(characters.values()) / share if characters else 1
    for character, weight in characters.items():
        yield Boost(
            Term("title", character),
            ranking.TITLE_CHARACTERS * weight / whole,
            Message("{characters} in the title", characters=character),
        )
    run = _pairs(text)
    for pair in dict.fromkeys(run):
        yield Boost(
            pair,
            ranking.TITLE_PAIRS / len(run),
            Message("{characters} in the title", characters=pair.text),
        )
    if len(run) > 2:
        start = terms.START + "".join(tokens(text))[:2]
        yield Boost(Term(PROPER, start), ranking.TITLE_PAIRS / 4, Message("the title starts alike"))


def _is_meant(words: Sequence[str], held: Sequence[str], text: str, statistics: Statistics) -> bool:
    """Enough of it is in words that the dictionary or the catalogue has, or in titles' pairs."""
    real = [w for w in words if len(w) > 1 and not w.isdigit() and (w in held or is_word(w))]
    if sum(map(len, real)) > _MEANINGFUL * sum(map(len, words)):
        return True
    run = _pairs(text)
    return len(run) > 2 and 2 * sum(map(bool, statistics.frequencies(run))) > len(run)


def _stands_out(title: Sequence[str], typed: Sequence[str]) -> bool:
    """Several words in a row are seldom a title by chance. One word must be much of the text."""
    length = len("".join(title))
    if not HAS_UNSPACED("".join(title)):
        return len(title) > 2 or 2 * length > len("".join(typed))
    return length > 3 if len(title) > 1 else length > 2 and length >= _ENOUGH * len("".join(typed))


def _pairs(text: str) -> list[Term]:
    return [Term(run_column("title"), pair) for pair in pairs(tokens(text)[:_LONGEST])]


class _Within(NamedTuple):
    """The held titles and names among a query's words. `names` has the words of the names."""

    titles: list[Plan]
    names: set[str]
    boosts: list[Boost]
    is_numbered_title: bool = False  # a title and a number, and nothing else


def _within(typed: Sequence[str], statistics: Statistics) -> _Within:
    found = _Within([], set(), [])
    for first, end, is_title, books in known.within(statistics, typed):
        run = "".join(typed[first:end])
        if is_title and len(run) > 1 and "".join(typed).replace(run, "").isdigit():
            found = found._replace(is_numbered_title=True)
        if books and known.is_person(statistics, run):
            found.names.update(typed[first:end])
            reason = Message("{name} is in the query", name=run)
            found.boosts.append(Boost(known.by_person(run), ranking.PERSON_WITHIN, reason))
        elif is_title and _stands_out(typed[first:end], typed):
            title = known.whole_title(run)
            points = ranking.TITLE_WITHIN * min(len(run), _LONG_TITLE) / _LONG_TITLE
            found.titles.append(title)
            found.boosts.append(
                Boost(title, points, Message("the title {title} is in the query", title=run))
            )
    return found


def partial(text: str, statistics: Statistics) -> Partial | None:
    """None for nonsense."""
    parts = matching.pieces(text)[:_LONGEST]
    typed = [unit for p in parts for unit in ([p.text] if p.is_chinese else tokens(p.text))]
    words = [word for word in dict.fromkeys(typed) if not is_filler(word)]
    if all(word in SYLLABLES for word in words):  # Pinyin, of which one syllable says nothing
        return None
    held = [word for word, count in statistics.spread(words).items() if count]
    is_meant = _is_meant(words, held, text, statistics)
    sounding = _sounding(text) if len(tokens(text)) > 2 or is_meant else NOTHING
    within = _within(typed if is_meant else (), statistics)
    options, optional = [known.loose_title(text), sounding, *within.titles], words
    about = [word for word in words if HAS_UNSPACED(word) and word not in within.names]
    characters = statistics.weights(character for word in about for character in word)
    if is_meant:
        # One character is weak evidence, however rare it is.
        weights = {w: n / (1 + (len(w) == 1)) for w, n in statistics.weights(held).items()}
        groups = [group for group in _enough(weights, _ENOUGH) if len("".join(group)) > 1]
        options += [all_of(map(_word, group)) for group in groups]
        optional = [word for word in words if not all(word in group for group in groups)] or words
        found = statistics.total(any_of(options))
        if not found:  # in a long sentence, the rarest words may be its small talk
            options += [_word(word) for word in held[:_MOST_ALONE] if len(word) > 1]
        if found < FEW and not within.is_numbered_title:
            longer = [word for word in about if len(word) > 1]
            options += _by_characters(longer or about, characters, statistics)
    if not statistics.total(match := any_of(options)):
        return None
    headed = all_of(map(_word, words))
    boosts = (
        *_boosts(text, characters, len("".join(about)) / len("".join(words))),
        *within.boosts,
        Boost(sounding, ranking.SOUNDS_ALIKE, Message("the title sounds alike")),
        Boost(headed, ranking.EVERY_WORD_IN_HEADINGS, Message("its headings have every word")),
    )
    return Partial(match, boosts, tuple(optional))


def _word(word: str) -> Plan:
    return any_of([matching.literal(tokens(word), _FIELDS), matching.stemmed(word, _FIELDS)])


def _by_characters(
    words: Sequence[str], weights: Mapping[str, float], statistics: Statistics
) -> list[Plan]:
    """Chinese words that share a character often share a meaning: 山脉 and 群山."""
    held = statistics.spread({character for word in words for character in word}, ["title"])
    usable = {character: weights[character] for character, count in held.items() if count}
    if 2 * len(usable) < len(held):
        return []
    groups = _enough(dict(sorted(usable.items())), _ENOUGH_CHARACTERS)
    return [all_of(Term("title", character) for character in group) for group in groups]
