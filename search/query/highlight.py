"""Mark what a query matched in a piece of text, in whatever form the text has it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from qilue.indexer.model.fields import FIELDS
from qilue.indexer.text import english, latin, wade_giles
from qilue.indexer.text.fold import HAS_UNSPACED, TOKEN, fold, fold_each, tokens
from qilue.indexer.text.headings import read
from qilue.indexer.text.merged import DISTINCT
from qilue.indexer.text.pinyin import readings
from qilue.indexer.text.spelling import splits
from qilue.search.query import compounds, matching
from qilue.search.query.syntax import Quoted, Starts, Words

Span = tuple[int, int]


@dataclass(frozen=True)
class _Marks:
    runs: tuple[tuple[str, ...], ...] = ()
    prefixes: tuple[str, ...] = ()
    spellings: tuple[str, ...] = ()
    stems: frozenset[str] = frozenset()
    characters: frozenset[str] = frozenset()  # these match only as they are written

    def split(self, text: str) -> list[tuple[str, bool]]:
        folded = fold_each(text)
        origin = [at for at, each in enumerate(folded) for _ in each]
        found = list(TOKEN.finditer("".join(folded)))
        marked = [False] * len(text)
        if self.characters or ("and",) in self.runs:
            signs = self.characters | set("&＆" if ("and",) in self.runs else "")
            marked = [character in signs for character in text]
        units = [unit[0] for unit in found]
        for first, end in (*self._spans(text, units), *self._umlaut_spans(text, units)):
            start, stop = origin[found[first].start()], origin[found[end - 1].end() - 1] + 1
            while stop < len(text) and not folded[stop]:  # keep an accent with its letter
                stop += 1
            marked[start:stop] = [True] * (stop - start)
        groups = groupby(zip(text, marked, strict=True), lambda pair: pair[1])
        return [("".join(character for character, _ in group), hit) for hit, group in groups]

    def _umlaut_spans(self, text: str, units: list[str]) -> Iterator[Span]:
        spelled = tokens(latin.umlauts_spelled(text))
        if len(spelled) == len(units):
            yield from self._spans(text, spelled)

    def _spans(self, text: str, units: list[str]) -> Iterator[Span]:
        for start, unit in enumerate(units):
            for run in self.runs:
                if unit == run[0] and tuple(units[start : start + len(run)]) == run:
                    yield start, start + len(run)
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


def _sounds(text: str, units: list[str]) -> list[set[str]]:
    likely = read(text).syllables if HAS_UNSPACED(text) else units
    found = [{*readings(unit), sound} for unit, sound in zip(units, likely, strict=False)]
    return [each | {sound.replace("v", "u") for sound in each} for each in found]


def _spelled_spans(spelled: str, sounds: list[set[str]]) -> Iterator[Span]:
    for start in range(len(sounds)):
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


def _initials_span(spelled: str, sounds: list[set[str]]) -> Iterator[Span]:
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
        if leaf.field and not FIELDS[leaf.field].is_text:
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
        frozenset(characters),
    )


@dataclass(frozen=True)
class Highlighter:
    """Most replies mark nothing, so what to mark is worked out when first needed."""

    leaves: tuple[Words | Quoted | Starts, ...] = ()

    @cached_property
    def _marks(self) -> _Marks:
        return _marks(self.leaves)

    def split(self, text: str) -> list[tuple[str, bool]]:
        """The text in pieces, each with whether it matched."""
        return self._marks.split(text)


def highlighter(leaves: Iterable[Words | Quoted | Starts]) -> Highlighter:
    return Highlighter(tuple(leaves))
