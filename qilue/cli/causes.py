"""A run's problems of one kind, counted by cause, so that a rare one is not lost among many."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from qilue.indexer.message import COLON, NOTHING, Message, joined
from qilue.indexer.progress import Problem

_EXAMPLES = 3
_MOST_CAUSES = 1000
# Causes are compared in English, so a word with a digit or another script in it is a value too.
_VALUE = re.compile(
    r"""(?<!\w)'(?:[^'\\]|\\.)*'(?!\w)|"[^"]*"|“[^”]*”|《[^》]*》"""
    r"""|(?<![^\s'"])[^\s'"]*[^\x00-/:-\x7f][^\s'"]*"""
)
_VALUES = re.compile(r"#(?:[\s,;:.()]|#)*")


@dataclass(slots=True)
class _Cause:
    count: int = 0
    examples: list[Problem] = field(default_factory=list)


class Causes:
    """Up to `few` problems are listed one by one. Memory does not grow with their number."""

    def __init__(self, kind: Literal["rejected", "warning"], few: int = 0) -> None:
        self.total = 0
        self._kind, self._few = kind, few
        self._first: list[Problem] = []
        self._causes: dict[str, _Cause] = {}

    def add(self, problem: Problem) -> None:
        self.total += 1
        if self.total <= self._few:
            self._first.append(problem)
        key = _VALUES.sub("#", _VALUE.sub("#", problem.cause[:1000]))
        if key in self._causes or len(self._causes) < _MOST_CAUSES:
            cause = self._causes.setdefault(key, _Cause())
            cause.count += 1
            if cause.count <= _EXAMPLES:
                cause.examples.append(problem)

    @property
    def is_abridged(self) -> bool:
        """Whether `lines` leaves some problems out."""
        shown = sum(len(cause.examples) for cause in self._causes.values())
        return self.total > max(shown, self._few)

    def lines(self) -> Iterator[Message]:
        """The commonest cause first, which leaves the rare ones in sight at the bottom."""
        if self.total <= self._few:
            yield from (problem.message for problem in self._first)
            return
        for cause in sorted(self._causes.values(), key=lambda each: -each.count):
            yield from self._described(cause)
        if others := self.total - sum(cause.count for cause in self._causes.values()):
            if self._kind == "rejected":
                yield Message("Rejections with other causes: {count:,}.", count=others)
            else:
                yield Message("Warnings with other causes: {count:,}.", count=others)

    def _described(self, cause: _Cause) -> Iterator[Message]:
        first = cause.examples[0]
        if cause.count == 1:
            yield first.message
            return
        is_uniform = all(each.cause == first.cause for each in cause.examples)
        heading = Message("{kind}, {count:,} times", kind=first.heading, count=cause.count)
        if is_uniform:
            yield joined(COLON, (heading, first.cause))
        else:
            yield Message("{heading} for one cause:", heading=heading)
        for each in cause.examples:
            if line := joined(COLON, (each.place, "" if is_uniform else each.cause)):
                yield joined(NOTHING, ("  ", line))
        if more := cause.count - len(cause.examples):
            yield Message("  and {count:,} more", count=more)
