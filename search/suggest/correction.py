"""What a mistyped text may have meant, taken from the catalogue's own headings.

The engine finds records that share characters or syllables with the text. Their headings are then
compared with it, a homophone or a slip of accent counting for less than a wrong character.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import pairwise, product
from string import ascii_lowercase

from rapidfuzz.distance import OSA

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Boost, EngineQuery, Plan, Term, all_of, any_of
from qilue.indexer.engines.schema import PROPER
from qilue.indexer.model.fields import FIELDS
from qilue.indexer.model.record import Record
from qilue.indexer.store import mapped
from qilue.indexer.text import terms
from qilue.indexer.text.fold import HAS_UNSPACED, tokens
from qilue.indexer.text.headings import read
from qilue.indexer.text.pinyin import readings
from qilue.indexer.text.spelling import SYLLABLES
from qilue.search.query import matching
from qilue.search.query.matching import Fields, Piece

_HOMOPHONE, _SLIP, _WRONG = 0.3, 0.45, 1.0
_PART_OF_HEADING = 0.25
_ROUNDING = 1e-9
_RECORDS = 16
_LONGEST = 40
_SLIPS = (
    (r"^([zcs])h", r"\1"), (r"^([zcs])(?!h)", r"\1h"), ("^n", "l"), ("^l", "n"), ("^f", "h"),
    ("^h", "f"), ("ng$", "n"), ("n$", "ng"), ("(?<=[ln])u", "v"),
)  # fmt: skip
_SOURCES = [FIELDS[name] for name in ("title", "author", "subject")]

# A character or None (only its sound was typed), and how it may be read.
_Unit = tuple[str | None, Sequence[str]]


@cache
def _slips(syllable: str) -> frozenset[str]:
    """The syllables that southern accents do not tell from this one."""
    found = {syllable}
    for _ in range(2):
        found |= {re.sub(*slip, each) for each in found for slip in _SLIPS} & SYLLABLES
    return frozenset(found)


def _near(sounds: Sequence[str]) -> set[str]:
    return set(sounds).union(*(_slips(sound) for sound in sounds if sound in SYLLABLES))


class _Costs(dict[tuple[str, str], float]):
    """What it costs to take one typed unit for each character and syllable that it meets."""

    def __init__(self, typed: _Unit) -> None:
        self._character, self._sounds = typed
        self._near = _near(self._sounds)

    def __missing__(self, met: tuple[str, str]) -> float:
        cost = self[met] = self._cost(*met)
        return cost

    def _cost(self, character: str, syllable: str) -> float:
        if self._character == character:
            return 0
        if syllable in self._sounds:
            return 0 if self._character is None else _HOMOPHONE
        if syllable in self._near:
            return _SLIP
        return _HOMOPHONE if self._character and self._sounds[0] in readings(character) else _WRONG


def _distance(costs: list[list[float]]) -> float:
    """Of the whole text from the whole heading. `costs` has a line for each typed unit."""
    row = [float(at) for at in range(len(costs[0]) + 1)]
    above = row
    for number, line in enumerate(costs):
        before, above, row = above, row, [number + 1.0]
        for at, cost in enumerate(line):
            best = min(above[at] + cost, above[at + 1] + _WRONG, row[at] + _WRONG)
            is_swapped = number and at and not (line[at - 1] or costs[number - 1][at])
            row.append(min(best, before[at - 1] + _WRONG) if is_swapped else best)
    return row[-1]


def _closest(
    typed: list[_Costs], heading: str, is_name: bool, allowed: float
) -> tuple[float, str] | None:
    """The heading or, if that is closer, a part of it that only sounds like the text."""
    units, syllables, _ = read(heading, is_name)
    met = list(zip(units, syllables, strict=True))
    costs, least = [], 0.0
    for each in typed:
        costs.append(list(map(each.__getitem__, met)))
        least += min(costs[-1], default=_WRONG)
        if least > allowed + _ROUNDING:
            return None
    is_as_long = abs(len(units) - len(typed)) * _WRONG <= allowed
    options = [(_distance(costs), heading)] if is_as_long else []
    for start in range(len(units) - len(typed) + 1):
        if costs[0][start] < _WRONG:
            part, along = units[start:][: len(typed)], [c[start + at] for at, c in enumerate(costs)]
            if max(along) < _WRONG and all(map(HAS_UNSPACED, part)):
                options.append((sum(along) + _PART_OF_HEADING, "".join(part)))
    return min((each for each in options if each[0] <= allowed), default=None)


def _headings(record: Record, fields: Fields) -> Iterator[tuple[str, bool]]:
    names = [field.name for field in fields]
    if "title" in names:
        yield from ((title, False) for title in (record.title, *record.other_titles))
    if "author" in names:
        yield from ((name.text, True) for name in record.names)
    if "subject" in names:
        yield from ((term, False) for subject in record.subjects for term in subject.terms)
    for field in fields:
        if field not in _SOURCES:
            yield from ((value, False) for value in field.values(record))


def _best_records(snapshot: Snapshot, match: Plan, boosts: Iterable[Boost]) -> list[Record]:
    hits = snapshot.engine.ask(EngineQuery(match, tuple(boosts), limit=_RECORDS)).hits
    return [record for _, record in mapped.by_numbers(snapshot.db, hits)]


def _sharing(snapshot: Snapshot, typed: list[_Unit], fields: Fields) -> list[Record]:
    sounds = [sorted(_near(each)) for _, each in typed]
    shared = [matching.sounding(product(a, b), fields) for a, b in pairwise(sounds)]
    characters = [matching.literal([unit], fields) for unit, _ in typed if unit]
    # In a short text one wrong character in the middle leaves no pair intact.
    but_one = [all_of(characters[:1] + characters[2:])] if 2 < len(characters) < 5 else []
    whole = terms.SPELLED + terms.spelled_whole([each[0] for _, each in typed])
    boosts = [Boost(plan, 4) for plan in shared] + [Boost(plan, 3) for plan in characters]
    boosts.append(Boost(any_of(Term(c, whole) for c in matching.whole_columns(fields)), 20))
    return _best_records(snapshot, any_of(shared + but_one), boosts)


def _by_sound(
    snapshot: Snapshot, typed: list[_Unit], fields: Fields
) -> Iterator[tuple[float, str]]:
    # Two characters have too many neighbours that merely share one of them.
    allowed = 2 * _SLIP if len(typed) == 2 else _WRONG + _SLIP
    closest = cache(partial(_closest, list(map(_Costs, typed)), allowed=allowed))
    for record in _sharing(snapshot, typed, fields):
        for heading, is_name in _headings(record, fields):
            if heading and len(heading) <= 2 * _LONGEST and (found := closest(heading, is_name)):
                yield found


def _edits(word: str) -> set[str]:
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    found = {a + b[1:] for a, b in cuts} | {a + b[1::-1] + b[2:] for a, b in cuts}
    for letter in ascii_lowercase:
        found.update(a + letter + b[skip:] for a, b in cuts for skip in (0, 1))
    return found - {word}


def _by_letters(snapshot: Snapshot, word: str, fields: Fields) -> Iterator[tuple[float, str]]:
    """A word, or a title in joined Pinyin, with one letter wrong, missing, extra or swapped."""
    edits = sorted(_edits(word))
    options: list[Plan] = [Term(field.name, edit) for field in fields for edit in edits]
    if FIELDS["title"] in fields:
        options += [Term(PROPER, terms.SPELLED + edit) for edit in edits]
    for record in _best_records(snapshot, any_of(options), ()):
        words = {w for field in fields for value in field.values(record) for w in tokens(value)}
        yield from ((_WRONG, each) for each in sorted(words) if OSA.distance(each, word) == 1)
        if OSA.distance(terms.spelled_whole(read(record.title).syllables), word) == 1:
            yield _WRONG, record.title


def _typed(parts: Sequence[Piece], *, as_pinyin: bool) -> list[_Unit]:
    typed: list[_Unit] = []
    for piece in parts:
        if piece.is_chinese:
            likely = zip(piece.text, read(piece.text).syllables, strict=True)
            typed += [(unit, (sound, *readings(unit))) for unit, sound in likely]
        else:
            sounds = matching.syllables([piece])[0] if as_pinyin else tokens(piece.text)
            typed += [(None, (sound,)) for sound in sounds]
    return typed


def corrections(snapshot: Snapshot, text: str, field: str | None) -> list[str]:
    """The closest first, and of equally close ones the commonest."""
    fields = _SOURCES if field is None else matching.headings([FIELDS[field]])
    units, parts = tokens(text), matching.pieces(text)
    if not fields or not units or len(text) > _LONGEST:
        return []
    found: list[tuple[float, str]] = []
    ways = [_typed(parts, as_pinyin=True)]
    # Beside characters, SEO or API is more likely a word than the syllables se o or a pi.
    if HAS_UNSPACED(text) and (as_words := _typed(parts, as_pinyin=False)) not in ways:
        ways.append(as_words)
    for typed in ways:
        if len(typed) > 1:
            found += _by_sound(snapshot, typed, fields)
    if len(units) == 1 and units[0].isascii() and units[0].isalpha() and len(units[0]) > 3:
        found += _by_letters(snapshot, units[0], fields)
    uses = Counter(each for _, each in found)
    ranked = sorted(found, key=lambda each: (round(each[0], 2), -uses[each[1]]))
    distinct = {tuple(tokens(each)): each for _, each in reversed(ranked)}
    keys = dict.fromkeys(tuple(tokens(each)) for _, each in ranked)
    return [distinct[key] for key in keys if list(key) != units]
