"""How well a record matches. Each way of matching is worth points, and the points add up.

The points for a word are shared out by how rare each of the query's words is.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qilue.indexer.engines.plan import NOTHING, Boost, Not, Plan, Prefix, Term, all_of, any_of
from qilue.indexer.engines.schema import PROPER
from qilue.indexer.message import Message
from qilue.indexer.model.fields import FIELDS, TEXT_FIELDS
from qilue.indexer.text import terms, title_keys, wade_giles
from qilue.indexer.text.fold import tokens
from qilue.indexer.text.spelling import SYLLABLES, splits
from qilue.search.query import known, matching
from qilue.search.query.matching import Fields, Piece
from qilue.search.query.statistics import Statistics

NUMBER = 100_000
LOOSE_NUMBER = 30_000
# Among the editions of a standard. Above all that a note which cites the number can add.
EDITION = 10_000
BY_PERSON = 6_000  # above a book that has the name as its title
FIRST_NAMED = 1_500
# Above all that Pinyin can add up to, so that Little women comes before 我们.
LITERAL = 3_000
LITERAL_LETTERS = 500  # the same, where the letters could only be initials
WHOLE_TITLE = 2_000
AUTHOR_AND_TITLE = 1_500
LOOSE_TITLE = 1_000
WHOLE_OTHER_TITLE = 500
AS_WRITTEN = 600  # of two titles that fold alike, the one in the script that was typed
AS_TYPED = 1_000  # 乾 folds to 干, and is another word
TITLE_START = 150
TITLE_PHRASE = 300
TITLE_WORDS = 300  # on their own boundaries: 国学, but not in 中国学生
CLASS_NUMBER = 300
TITLE_BESIDE_OTHER_WORDS = 400
PERSON_BESIDE_OTHER_WORDS = 250
SPELLED_TITLE = 1_000
RESPELLED_TITLE = 700
WADE_GILES = 600
TITLE_INITIALS = 300
SPELLED_START = 100
# With `match=best`.
SOUNDS_ALIKE = 400
TITLE_CHARACTERS = 400
TITLE_WITHIN = 250
PERSON_WITHIN = 150
TITLE_PAIRS = 150
DETAIL = 60
EVERY_WORD = 40
EVERY_WORD_IN_HEADINGS = 700
NAMED_CLASS = 60
# These are multiplied by the field's weight.
WHOLE_HEADING = 20
PHRASE = 8
WORD = 6
CHARACTERS = 12
LIKELY_READING = 3
INITIALS = 3

_TITLE = FIELDS["title"]
_TITLE_OF_A_NAME = 0.2
_STEM_SHARE = 0.7
_LEAST_SHARE = 0.3
# Beside other words, jieba cuts a query and a title alike less often.
_WORDS_SHARE = (1, 0.25)
_IN_FIELD = {
    "title": Message("in title"),
    "author": Message("in author"),
    "subject": Message("in subject"),
    "series": Message("in series"),
    "publisher": Message("in publisher"),
    "notes": Message("in notes"),
}
_PINYIN = Message("Pinyin")


def _wholes(fields: Fields, texts: Sequence[str]) -> Plan:
    columns = matching.whole_columns(fields) if texts else ()
    return any_of([Term(column, text) for column in columns for text in texts])


def _lessened(found: Iterator[Boost]) -> Iterator[Boost]:
    """A writer's own name in a title does not make that one of the better-known works."""
    return (replace(each, score=each.score * _TITLE_OF_A_NAME) for each in found)


def _title(text: str, units: list[str]) -> Iterator[Boost]:
    whole = terms.whole(units)
    written = Term(PROPER, title_keys.as_written(text))
    yield Boost(written, AS_WRITTEN, Message("the title is written as typed"))
    yield Boost(Term(PROPER, terms.WHOLE + whole), WHOLE_TITLE, Message("the whole title"))
    yield Boost(
        known.loose_title(text), LOOSE_TITLE, Message("the title, but for particles and order")
    )
    yield Boost(
        _wholes([_TITLE], [terms.WHOLE + whole]),
        WHOLE_OTHER_TITLE,
        Message("a whole title or subtitle"),
    )
    # Thousands of titles share so short a start, too many to expand as a prefix.
    start = Term(PROPER, terms.START + whole) if len(whole) < 3 else None
    yield Boost(
        start or Prefix(PROPER, terms.WHOLE + whole), TITLE_START, Message("the title starts so")
    )
    if len(units) > 1:
        yield Boost(
            matching.literal(units, [_TITLE]), TITLE_PHRASE, Message("a phrase in the title")
        )


def _among_words(words: list[str], shares: list[float], statistics: Statistics) -> Iterator[Boost]:
    """A whole title or a name that is only some of the query's words."""
    for first, end, is_title, books in known.within(statistics, words):
        share, text = sum(shares[first:end]), "".join(words[first:end])
        if is_title and share > _LEAST_SHARE:
            points = TITLE_BESIDE_OTHER_WORDS * share**2
            yield Boost(
                known.whole_title(text), points, Message("the title is {title}", title=text)
            )
        if books > (len(text) < 3):
            yield Boost(
                known.by_person(text),
                PERSON_BESIDE_OTHER_WORDS * share,
                Message("by {person}", person=text),
            )


def _literal(
    units: list[str], parts: Sequence[Piece], shares: list[float], fields: Fields
) -> Iterator[Boost]:
    whole = terms.WHOLE + terms.whole(units)
    words = [(piece, tokens(piece.text), share) for piece, share in zip(parts, shares, strict=True)]
    for field in fields:
        name, is_heading, one = field.name, field.analysis != "prose", [field]
        in_field = _IN_FIELD[name]
        if is_heading:
            reason = Message("a whole heading {in_field}", in_field=in_field)
            yield Boost(_wholes(one, [whole]), WHOLE_HEADING * field.weight, reason)
        if len(parts) > 1 and field is not _TITLE:
            reason = Message("a phrase {in_field}", in_field=in_field)
            yield Boost(matching.literal(units, one), PHRASE * field.weight, reason)
        as_run = CHARACTERS * field.weight
        as_word = (
            WORD * field.weight + TITLE_WORDS * (field is _TITLE) * _WORDS_SHARE[len(parts) > 1]
        )
        for piece, own, share in words:
            found = matching.literal(own, one)
            reason = Message("{word} {in_field}", word=piece.text, in_field=in_field)
            if piece.is_chinese:
                yield Boost(found, as_run * share, reason)
                if is_heading:
                    reason = Message("the word {word_in_field}", word_in_field=reason)
                    yield Boost(Term(name, terms.WORD + piece.text), as_word * share, reason)
                continue
            points = (as_run + as_word) * share
            stems = all_of(matching.stemmed(unit, one) for unit in own)
            yield Boost(found, points if stems == NOTHING else points * (1 - _STEM_SHARE), reason)
            reason = Message("a form of {word_in_field}", word_in_field=reason)
            yield Boost(stems, points * _STEM_SHARE, reason)


def _pinyin(parts: Sequence[Piece], fields: Fields) -> Iterator[Boost]:
    spellings = matching.joined_spellings(parts)
    letters = sorted({each for spelled in spellings for each in matching.initials(spelled)})

    def marked(column: str, mark: str, texts: list[str], kind: type[Term | Prefix] = Term) -> Plan:
        return any_of([kind(column, mark + text) for text in texts])

    if _TITLE in fields:
        yield Boost(marked(PROPER, terms.SPELLED, spellings), SPELLED_TITLE)
        yield Boost(marked(PROPER, terms.SPELLED, spellings[:1]), SPELLED_START)
        yield Boost(marked(PROPER, terms.RESPELLED, spellings), RESPELLED_TITLE)
        yield Boost(matching.with_author(spellings), RESPELLED_TITLE)
        yield Boost(marked(PROPER, terms.INITIALS, letters), TITLE_INITIALS)
        one_syllable = spellings[-1] in SYLLABLES or len(spellings[-1]) < 3
        mark, kind = (terms.START, Term) if one_syllable else (terms.SPELLED, Prefix)
        yield Boost(marked(PROPER, mark, spellings, kind), SPELLED_START)
        begun = [each for each in letters if matching.may_begin_initials(each)]
        yield Boost(marked(PROPER, terms.INITIALS, begun, Prefix), SPELLED_START / 10)
    readings = matching.syllables(parts)
    spelled = [terms.SPELLED + each for each in spellings]
    initials = [terms.INITIALS + each for each in letters]
    for field in matching.headings(fields):
        yield Boost(_wholes([field], spelled), WHOLE_HEADING * field.weight)
        yield Boost(_wholes([field], initials), INITIALS * field.weight)
        yield Boost(matching.sounding(readings, [field]), PHRASE * field.weight)
        unlikely = [Term(field.name, terms.UNLIKELY + term) for term in terms.sounds(readings[0])]
        likely = all_of([matching.sounding(readings[:1], [field]), Not(any_of(unlikely))])
        yield Boost(likely, LIKELY_READING * field.weight)


def _latin(text: str, parts: Sequence[Piece], fields: Fields) -> Iterator[Boost]:
    latin = [piece for piece in parts if not piece.is_chinese]
    older = [terms.SPELLED + "".join(each) for each in wade_giles.readings(text)]
    words = [piece for piece in latin if not piece.text.isdigit()]
    is_pinyin = bool(words) and (bool(older) or all(splits(piece.spelled) for piece in words))
    if is_pinyin or len(parts) == 1:
        units = [unit for piece in latin for unit in tokens(piece.text)]
        spelled = all_of(matching.literal([unit], fields) for unit in units)
        yield Boost(
            spelled, LITERAL if is_pinyin else LITERAL_LETTERS, Message("the letters as typed")
        )
    yield from (Boost(each.plan, each.score, _PINYIN) for each in _pinyin(parts, fields))
    yield Boost(_wholes(fields, older), WADE_GILES, Message("Wade-Giles"))


def boosts(text: str, fields: Fields, statistics: Statistics) -> Iterator[Boost]:
    units, parts = tokens(text), matching.pieces(text)
    if not parts:
        return
    shares = [1.0]
    if len(parts) > 1:
        weights = statistics.weights(piece.text for piece in parts)
        shares = [weights[piece.text] for piece in parts]
        shares = [share / sum(shares) for share in shares]
    is_person = FIELDS["author"] in fields and known.is_person(statistics, text)
    if _TITLE in fields:
        titled = _title(text, units)
        yield from _lessened(titled) if is_person else titled
    if len(fields) == len(TEXT_FIELDS):
        yield Boost(
            matching.with_author([terms.spelled_whole(units)]),
            AUTHOR_AND_TITLE,
            Message("the author and the title"),
        )
        words = ["".join(tokens(piece.text)) for piece in parts]
        yield from _among_words(words, shares, statistics)
    if is_person:
        yield Boost(known.by_person(text), BY_PERSON, Message("by this person"))
        yield Boost(
            known.by_person(text, title_keys.FIRST_PERSON), FIRST_NAMED, Message("named first")
        )
    literal = _literal(units, parts, shares, fields)
    yield from _lessened(literal) if is_person else literal
    yield Boost(
        matching.as_typed(text, fields), AS_TYPED, Message("the very characters that were typed")
    )
    if not all(piece.is_chinese for piece in parts):
        yield from _latin(text, parts, fields)


def prefix_boosts(text: str, fields: Fields, statistics: Statistics) -> Iterator[Boost]:
    yield from boosts(text, fields, statistics)
    for last in tokens(text)[-1:]:
        yield Boost(
            any_of(Prefix(field.name, last) for field in fields),
            LITERAL,
            Message("the letters as typed"),
        )
        for field in fields:
            reason = Message("{word} {in_field}", word=last + "*", in_field=_IN_FIELD[field.name])
            yield Boost(Prefix(field.name, last), WORD * field.weight, reason)
