"""What an engine is asked, and what it answers. Terms are finished: engines know no language.

A plan is never changed. Its classes are not frozen only because a search makes hundreds of
objects, and frozen ones take three times as long to make.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias


@dataclass(slots=True, unsafe_hash=True)
class Term:
    column: str
    text: str


@dataclass(slots=True, unsafe_hash=True)
class Phrase:
    """Two or more terms at consecutive positions of a `run` column."""

    column: str
    terms: tuple[str, ...]


@dataclass(slots=True, unsafe_hash=True)
class Prefix:
    column: str
    text: str


@dataclass(slots=True, unsafe_hash=True)
class Range:
    """Both ends are included."""

    column: str
    low: int
    high: int


@dataclass(frozen=True, eq=False)
class Among:
    """The records with these numbers, which may be very many.

    It equals only itself, so an engine can keep what it prepares from one for as long as it lives.
    """

    numbers: frozenset[int] = field(repr=False)


@dataclass(slots=True, unsafe_hash=True)
class And:
    parts: tuple["Plan", ...]


@dataclass(slots=True, unsafe_hash=True)
class Or:
    parts: tuple["Plan", ...]


@dataclass(slots=True, unsafe_hash=True)
class Not:
    part: "Plan"


Plan: TypeAlias = Term | Phrase | Prefix | Range | Among | And | Or | Not
EVERYTHING = And(())
NOTHING = Or(())
_MANY = 40


def _joined(kind: type[And] | type[Or], plans: Iterable[Plan]) -> Plan:
    flat: list[Plan] = []
    for plan in plans:
        if type(plan) is not And and type(plan) is not Or:
            flat.append(plan)
        elif type(plan) is kind:
            flat += plan.parts
        elif plan.parts:
            flat.append(plan)
        else:
            return plan  # nothing in an And, or everything in an Or
    return flat[0] if len(flat) == 1 else kind(tuple(flat))


def all_of(plans: Iterable[Plan]) -> Plan:
    return _joined(And, plans)


def any_of(plans: Iterable[Plan]) -> Plan:
    return _joined(Or, plans)


def term_sets(parts: tuple[Plan, ...]) -> tuple[dict[str, list[str]], Iterable[Plan]]:
    """Of many alternatives: each column's terms, which engines take as a set, and the rest."""
    if len(parts) < _MANY:
        return {}, parts
    sets: dict[str, list[str]] = {}
    for part in parts:
        if isinstance(part, Term):
            sets.setdefault(part.column, []).append(part.text)
    return sets, [part for part in parts if not isinstance(part, Term)]


@dataclass(slots=True, unsafe_hash=True)
class Boost:
    """A hit that also matches `plan` gains `score`. `reason` is only for explaining."""

    plan: Plan
    score: float
    reason: str = field(default="", compare=False)


class Count(NamedTuple):
    """Count the hits under the commonest values of a column; of a tree's, with a `prefix`."""

    column: str
    limit: int
    prefix: str = ""


@dataclass(frozen=True, slots=True)
class EngineQuery:
    """Hits are ordered by the `sort` column, or else by (1 + boosts) × log2(2 + standing).

    Engines use no term statistics of their own, so they all rank alike. `boosts` may be worked
    out only when they are read, and without `scores_lone_hit` an only hit may have no score.
    """

    match: Plan
    boosts: Iterable[Boost] = ()
    sort: str | None = None
    offset: int = 0
    limit: int = 0
    counts: tuple[Count, ...] = ()
    scores_lone_hit: bool = True


@dataclass(frozen=True, slots=True)
class EngineResult:
    """`hits` are record numbers. Each list of counts is commonest first.

    `scores` are those of the hits, where they are ordered by score.
    """

    total: int
    hits: list[int]
    counts: Mapping[Count, list[tuple[str, int]]] = field(default_factory=dict)
    scores: list[float] = field(default_factory=list, compare=False)


def commonest(counts: Iterable[tuple[str, int]], limit: int) -> list[tuple[str, int]]:
    ordered = sorted([(-records, value) for value, records in counts if records])
    return [(value, -records) for records, value in ordered[:limit]]
