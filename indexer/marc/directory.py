"""The directory of an ISO 2709 record, also when an entry has lost or gained a byte."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.message import SEMICOLON, Message, joined

LOST = ""  # the tag of an entry that no longer tells it

_WIDTH = 12
_MAX_DRIFT = 3  # bytes by which damaged entries may have shifted the later ones
_MAX_REALIGNED = 5_000  # entries; more than fit a record of lawful size
_TITLE_TAGS = frozenset(("200", "245"))
# Of several tags that a damaged one may have been, one that most records have is the likeliest.
_USUAL_TAG = re.compile(
    "00[1358]|0[124]0|011|10[0125]|2[01][05]|225|245|2[56]0|300|330|490|50[04]|520|60[06]|65[01]|"
    "690|70[012]|71[01]|801|85[26]|880|905"
)
_ENTRY = re.compile(r"([!-~]{3})([\d ]{4})([\d ]{5})", re.A)
_OVERSIZE_ENTRY = re.compile(r"([!-~]{3})(\d{5})(\d{5})", re.A)


class Entry(NamedTuple):
    tag: str
    length: int
    start: int

    @property
    def end(self) -> int:
        return self.start + self.length


def read_directory(text: str, sizes: Sequence[int]) -> tuple[list[Entry], list[Message]]:
    """The entries and any repairs. `sizes` are those of the fields, by their terminators."""
    try:
        entries = _as_written(text, has_oversize=max(sizes, default=0) > 9_999)
    except InputError:
        if realigned := _realigned(text, sizes):
            return realigned
        raise
    # A short entry and a long one leave the size right, and every entry between them wrong.
    return (None if adjoin(entries) else _realigned(text, sizes)) or (entries, [])


def adjoin(entries: Sequence[Entry]) -> bool:
    """Whether each field starts where another ends."""
    ordered = sorted(entries, key=lambda entry: entry.start)
    return all(a.end == b.start for a, b in pairwise(ordered))


def _as_written(text: str, has_oversize: bool) -> list[Entry]:
    if not text:
        raise InputError(Message("the record has no fields"))
    entries: list[Entry] = []
    at = 0
    while at < len(text):
        oversize = _oversize_entry(text, at, entries) if has_oversize else None
        match = oversize or _ENTRY.match(text, at)
        if not match:
            raise InputError(
                Message(
                    "directory entry {number} is damaged: {entry!a}",
                    number=len(entries) + 1,
                    entry=text[at:][:12],
                )
            )
        entries.append(_entry(match))
        at = match.end()
    return entries


def _entry(match: re.Match[str]) -> Entry:
    return Entry(match[1], int(match[2].replace(" ", "0")), int(match[3].replace(" ", "0")))


def _oversize_entry(text: str, at: int, earlier: list[Entry]) -> re.Match[str] | None:
    """Some systems write a fifth digit of length for a field of over 9,999 bytes."""
    match = _OVERSIZE_ENTRY.match(text, at) if (len(text) - at) % _WIDTH else None
    start = earlier[-1].end if earlier else 0
    return match if match and int(match[2]) > 9_999 and int(match[3]) == start else None


def _realigned(text: str, sizes: Sequence[int]) -> tuple[list[Entry], list[Message]] | None:
    if abs(len(text) - _WIDTH * len(sizes)) > _MAX_DRIFT or len(sizes) > _MAX_REALIGNED:
        return None
    places = list(zip(sizes, accumulate(sizes, initial=0), strict=False))
    pieces = _cut(text, places)
    sound = {at: _entry(m) for at, piece in enumerate(pieces) if (m := _ENTRY.fullmatch(piece))}
    damaged = [at for at, piece in enumerate(pieces) if len(piece) != _WIDTH]
    if not damaged or len(sound) + len(damaged) < len(pieces):
        return None
    stated = {entry[1:] for entry in sound.values()}
    unclaimed = [place for place in places if place not in stated]
    entries, repairs = dict(sound), []
    for number, at in enumerate(damaged):
        before, after = entries.get(at - 1), sound.get(at + 1)
        if len(unclaimed) == len(damaged):
            length, start = unclaimed[number]
        else:  # the directory counts in another character set, so only the neighbours can tell
            start = before.end if before else 0
            length = after.start - start if after else sizes[at]
        tag = _tag(pieces[at], f"{length:04}{start:05}", at, sound)
        entries[at] = Entry(tag, length, start)
        repairs.append(_repair(at + 1, pieces[at], tag))
    return [entries[at] for at in range(len(pieces))], repairs


def _repair(number: int, piece: str, tag: str) -> Message:
    if tag:
        outcome = Message("its field was read by terminators, as {tag}", tag=tag)
    else:
        outcome = Message("its field has lost its tag and is left out")
    if len(piece) < _WIDTH:
        fault = Message("directory entry {number} is a byte short", number=number)
    else:
        fault = Message("directory entry {number} is a byte long", number=number)
    return joined(SEMICOLON, (fault, outcome))


def _cut(text: str, places: list[tuple[int, int]]) -> list[str]:
    """One piece of 11 to 13 bytes for each field, so that as many as possible make sense."""
    real = set(places)

    def merit(cuts: tuple[int, ...], place: tuple[int, int]) -> int:
        at = cuts[-1]
        if not (match := _ENTRY.match(text, at)):
            return 0
        entry = _entry(match)
        previous = _ENTRY.fullmatch(text, cuts[-2], at) if at else None
        is_adrift = previous is not None and entry.start != _entry(previous).end
        # Counted in another character set, the numbers are still near the real ones.
        is_near = all(n / 3 <= m <= 2 * n for m, n in zip(entry[1:], place, strict=True))
        return 3 * (entry[1:] in real) + 2 * is_near - is_adrift

    # For each place that the entries so far can reach, the best merit and the cuts that give it.
    paths: dict[int, tuple[float, tuple[int, ...]]] = {0: (0, (0,))}
    for count, place in enumerate(places, 1):
        longer: dict[int, tuple[float, tuple[int, ...]]] = {}
        # Damage between two entries goes to the later one, whose tag is then put in doubt.
        cost = count / (len(places) + 1) / 10 - 1
        for at, (total, cuts) in paths.items():
            for width, gain in (
                (_WIDTH, merit(cuts, place)),
                (_WIDTH - 1, cost),
                (_WIDTH + 1, cost),
            ):
                if abs((end := at + width) - _WIDTH * count) <= _MAX_DRIFT:
                    path = total + gain, (*cuts, end)
                    longer[end] = max(longer.get(end, path), path)
        paths = longer
    total, cuts = paths.get(len(text), (0, ()))
    is_convincing = total > 0 or len(places) == 1
    return [text[a:b] for a, b in pairwise(cuts)] if is_convincing else []


def _tag(piece: str, numbers: str, at: int, sound: dict[int, Entry]) -> str:
    """If the numbers are whole the damage may be in the tag, which the order of tags then tells."""
    written, head = piece[:3], piece[: -len(numbers)]
    if not piece.endswith(numbers):
        return written if written.isascii() and written.isalnum() else LOST
    if len(head) > 3:
        tags = {head[:cut] + head[cut + 1 :] for cut in range(4)}
    else:
        tags = {head[:cut] + digit + head[cut:] for cut in range(3) for digit in "0123456789"}
    tags = {tag for tag in tags if tag.isascii() and tag.isalnum()}
    if _TITLE_TAGS.isdisjoint(entry.tag for entry in sound.values()) and tags & _TITLE_TAGS:
        return min(tags & _TITLE_TAGS)
    low = sound[at - 1].tag if at - 1 in sound else "001"
    high = sound[at + 1].tag if at + 1 in sound else "999"
    fitting = {tag for tag in tags if low <= tag <= high} or tags
    fitting = set(filter(_USUAL_TAG.fullmatch, fitting)) or fitting
    return written if written in fitting else fitting.pop() if len(fitting) == 1 else LOST
