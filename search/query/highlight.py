"""Mark what a query matched in a piece of text, in whatever form the text has it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from qilue.indexer.text import english, latin, wade_giles
from qilue.indexer.text.fold import HAN, HAS_UNSPACED, TOKEN, fold, fold_each, tokens
from qilue.indexer.text.headings import read
from qilue.indexer.text.merged import DISTINCT
from qilue.indexer.text.pinyin import readings
from qilue.indexer.text.spelling import splits
from qilue.search.query import compounds, matching
from qilue.search.query.syntax import Quoted, Starts, Words, is_text

Span = tuple[int, int]
_Sounds = tuple[str, ...]
# Folding drops none of these, so a text that keeps its length has each character in its place.
_KEEPS_ALL = re.compile(f"[ -~{HAN}，。、：；？！（）《》“”—·]*").fullmatch


@dataclass(frozen=True)
class _Marks:
    runs: tuple[tuple[str, ...], ...] = ()
    prefixes: tuple[str, ...] = ()
    spellings: tuple[str, ...] = ()
    stems: frozenset[str] = frozenset()
    signs: frozenset[str] = frozenset()  # these match only as they are written

    def split(self, text: str) -> list[tuple[str, bool]]:
        folded = fold(text)
        is_aligned = len(folded) == len(text) and _KEEPS_ALL(text)
        each = folded if is_aligned else fold_each(text)
        joined = folded if is_aligned else "".join(each)
        units = TOKEN.findall(joined)
        spans = [*self._spans(text, units), *self._umlaut_spans(text, units)]
        marked = (
            [(at, at + 1) for at, c in enumerate(text) if c in self.signs] if self.signs else []
        )
        if spans:
            origin = range(len(text)) if is_aligned else [n for n, c in enumerate(each) for _ in c]
            found = list(TOKEN.finditer(joined))
            for first, end in spans:
                start, stop = origin[found[first].start()], origin[found[end - 1].end() - 1] + 1
                while stop < len(text) and not each[stop]:  # keep an accent with its letter
                    stop += 1
                marked.append((start, stop))
        return _pieces(text, marked)

    def _umlaut_spans(self, text: str, units: list[str]) -> Iterable[Span]:
        spelled = latin.umlauts_spelled(text)
        others = tokens(spelled) if spelled else []
        return self._spans(text, others) if others and len(others) == len(units) else ()

    def _spans(self, text: str, units: list[str]) -> Iterator[Span]:
        for run in self.runs:
            start = -1
            for _ in range(units.count(run[0])):
                start = units.index(run[0], start + 1)
                if tuple(units[start : start + len(run)]) == run:
                    yield start, start + len(run)
        for start, unit in enumerate(units) if self.prefixes or self.stems else ():
            if unit.startswith(self.prefixes):
                yield start, start + 1
            if self.stems:
                for end in range(start + 1, min(start + 2, len(units)) + 1):  # e-mail, for emails
                    if english.stem("".join(units[start:end])) in self.stems:
                        yield start, end
                        break
        if self.spellings:
            sounds = _sounds(text, units)
            for spelled in self.spellings:
                yield from _spelled_spans(spelled, sounds)
                if HAS_UNSPACED(text):
                    yield from _initials_span(spelled, sounds)


def _pieces(text: str, marked: list[Span]) -> list[tuple[str, bool]]:
    """Marked spans that overlap or touch are one piece."""
    edges = [0]
    for start, stop in sorted(marked):
        if len(edges) > 1 and start <= edges[-1]:
            edges[-1] = max(edges[-1], stop)
        else:
            edges += (start, stop)
    spans = enumerate(pairwise([*edges, len(text)]))
    return [(text[start:stop], bool(at % 2)) for at, (start, stop) in spans if start < stop]


@lru_cache(maxsize=8192)
def _unit_sounds(unit: str, likely: str) -> _Sounds:
    found = {*readings(unit), likely}
    return tuple(found | {sound.replace("v", "u") for sound in found})


def _sounds(text: str, units: list[str]) -> list[_Sounds]:
    return list(map(_unit_sounds, units, read(text).syllables if HAS_UNSPACED(text) else units))


def _spelled_spans(spelled: str, sounds: list[_Sounds]) -> Iterator[Span]:
    for start in [at for at, each in enumerate(sounds) if spelled.startswith(each)]:
        rests = {spelled}
        for at in range(start, len(sounds)):
            # A long spelling from the start of a heading may stop within a syllable.
            cut_short = start == 0 < at and len(spelled) > 4 and not splits(spelled)
            if cut_short and any(s.startswith(rest) for s in sounds[at] for rest in rests):
                yield start, at + 1
            rests = {rest[len(s) :] for rest in rests for s in sounds[at] if rest.startswith(s)}
            if "" in rests:
                yield start, at + 1
            rests.discard("")
            if not rests:
                break


def _initials_span(spelled: str, sounds: list[_Sounds]) -> Iterator[Span]:
    for letters in matching.initials(spelled):
        fits = len(letters) == len(sounds) or 2 < len(letters) < len(sounds)
        along = zip(letters, sounds, strict=False)
        if fits and all(any(s[0] == letter for s in each) for letter, each in along):
            yield 0, len(letters)


def _marks(leaves: Iterable[Words | Quoted | Starts]) -> _Marks:
    runs: set[tuple[str, ...]] = set()
    prefixes: set[str] = set()
    spellings: set[str] = set()
    stems: set[str] = set()
    characters: set[str] = set()
    for leaf in leaves:
        if leaf.text.strip() in DISTINCT.values():
            characters.add(leaf.text.strip())
            continue
        parts = matching.pieces(leaf.text)
        if not parts:
            continue
        units = tokens(leaf.text)
        runs.add(tuple(units))
        if not is_text(leaf.field):
            continue
        spellings.update(matching.joined_spellings(parts))
        spellings.update(map("".join, wade_giles.readings(leaf.text)))
        if isinstance(leaf, Starts):
            prefixes.add(units[-1])
        if not isinstance(leaf, Quoted):
            runs.update(tuple(tokens(piece.text)) for piece in parts)
            spellings.update(*(matching.joined_spellings([piece]) for piece in parts))
            words = [word for piece in parts for word in compounds.unjoined(piece.text)]
            words += [compounds.closed(*pair) for pair in pairwise(fold(leaf.text).split())]
            runs.update((word,) for word in words if word)
            stems.update(map(english.stem, [*units, *words]))
    return _Marks(
        tuple(filter(None, runs)),
        tuple(prefixes),
        tuple(filter(None, spellings)),
        frozenset(filter(None, stems)),
        frozenset(characters | set("&＆" if ("and",) in runs else "")),
    )


@dataclass(frozen=True)
class Highlighter:
    """Most replies mark nothing, so what to mark is worked out when first needed."""

    leaves: tuple[Words | Quoted | Starts, ...] = ()

    @cached_property
    def _marks(self) -> _Marks:
        return _marks(self.leaves)

    @property
    def runs(self) -> tuple[tuple[str, ...], ...]:
        return self._marks.runs

    @property
    def prefixes(self) -> tuple[str, ...]:
        return self._marks.prefixes

    @property
    def spellings(self) -> tuple[str, ...]:
        return self._marks.spellings

    def split(self, text: str) -> list[tuple[str, bool]]:
        """The text in pieces, each with whether it matched."""
        return self._marks.split(text)


def highlighter(leaves: Iterable[Words | Quoted | Starts]) -> Highlighter:
    return Highlighter(tuple(leaves))
