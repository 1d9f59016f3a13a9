"""Whether a text is something that the catalogue holds: a whole title, or a person's name."""

from collections.abc import Iterator, Sequence

from qilue.indexer.engines.plan import NOTHING, Plan, Term, any_of
from qilue.indexer.engines.schema import PROPER
from qilue.indexer.model.fields import FIELDS
from qilue.indexer.text import terms, title_keys
from qilue.indexer.text.fold import HAS_UNSPACED, tokens
from qilue.indexer.text.words import is_common_word
from qilue.search.query import matching
from qilue.search.query.statistics import Statistics

TITLE = FIELDS["title"]
# A word that this many titles have for each book that bears it as a name is meant as the word.
_TITLES_PER_BOOK = 12
_MOST_WORDS = 20
_LONGEST_NAME = 40


def whole_title(text: str) -> Term:
    return Term(PROPER, terms.WHOLE + terms.whole(tokens(text)))


def loose_title(text: str) -> Term:
    return Term(PROPER, title_keys.loose(terms.spelled_whole(tokens(text))))


def item(text: str) -> Plan:
    """The records whose title the text is, alone or with the author, in characters or Pinyin."""
    if not tokens(text):
        return NOTHING
    spellings = matching.joined_spellings(matching.pieces(text))
    marks = (terms.SPELLED, terms.RESPELLED)
    spelled = [Term(PROPER, mark + each) for each in spellings for mark in marks]
    with_author = matching.with_author([terms.spelled_whole(tokens(text)), *spellings])
    return any_of([whole_title(text), with_author, *spelled])


def by_person(text: str, mark: str = title_keys.PERSON) -> Term:
    return Term(PROPER, mark + terms.spelled_whole(tokens(text)))


def is_person(statistics: Statistics, text: str) -> bool:
    if not 1 < len(text) <= _LONGEST_NAME:
        return False
    return statistics.kept(("person", text), lambda: _is_person(statistics, text))


def _is_person(statistics: Statistics, text: str) -> bool:
    joined = terms.spelled_whole(tokens(text))
    if len(joined) < 2:
        return False
    (books,) = statistics.frequencies([by_person(text)])
    if not books:
        return False
    titled, spelled = statistics.frequencies(
        [whole_title(text), Term(PROPER, terms.SPELLED + joined)]
    )
    if books <= (2 * spelled if joined.isascii() else 0) or books < min(titled + 1, 3):
        return False
    if books < 3 and is_common_word(joined):  # a role such as 书法, catalogued as a name
        return False
    in_titles = statistics.spread([text], ["title"])[text]
    if not HAS_UNSPACED(text) and (readings := matching.syllables(matching.pieces(text))[0]):
        sounds = [Term("title", each) for each in terms.sounds(readings)]
        in_titles += min(statistics.frequencies(sounds)) * 3  # many words share one sound
    return books * _TITLES_PER_BOOK >= in_titles and bool(statistics.total(by_person(text)))


def within(statistics: Statistics, words: Sequence[str]) -> Iterator[tuple[int, int, bool, int]]:
    """Runs of some of the words: their first and end, whether a title, and a person's books."""
    count = min(len(words), _MOST_WORDS)
    if count < 2:
        return
    spans = [
        (first, end)
        for first in range(count)
        for end in range(first + 1, count + 1)
        if end - first < len(words) and (first < 3 or end > count - 2 or end - first < 7)
    ]
    texts = ("".join(words[first:end])[: terms.LONGEST] for first, end in spans)
    marks = (terms.WHOLE, title_keys.PERSON)
    found = statistics.frequencies([Term(PROPER, mark + text) for text in texts for mark in marks])
    for span, titles, books in zip(spans, found[::2], found[1::2], strict=True):
        if titles or books:
            yield *span, bool(titles), books
