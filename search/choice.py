"""All the records that a command acts on: those that a search for the same words finds."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.engines.plan import EngineQuery, all_of, any_of
from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.indexer.store import records
from qilue.indexer.store.records import Stored
from qilue.indexer.store.selections import PUBLIC
from qilue.search.query.interpret import Interpreter
from qilue.search.request import SearchRequest


@dataclass(frozen=True, slots=True)
class Choice:
    """A search, and further conditions that must all hold."""

    q: str = ""
    filters: tuple[str, ...] = ()
    alternatives: tuple[tuple[str, ...], ...] = ()  # groups of filters: one of each must hold
    added: tuple[date, date] | None = None  # both included, by the local clock
    moved: bool = False  # only records that staff gave another format

    @property
    def is_everything(self) -> bool:
        return not (self.q.strip() or self.filters or self.alternatives or self.added or self.moved)

    def admits(self, stored: Stored) -> bool:
        """The conditions that only the store knows."""
        if self.added and not self.added[0] <= date.fromtimestamp(stored.added) <= self.added[1]:
            return False
        return bool(stored.moved) or not self.moved


class Chosen(NamedTuple):
    """`rows` are in the order they were added."""

    total: int
    rows: Iterator[Stored]
    mapper: Mapper
    has_hidden: bool = False  # suppressed records and holdings records are among them


def everything(db: sqlite3.Connection, mapper: Mapper, *, hidden: bool = False) -> Chosen:
    if hidden:
        return Chosen(records.count(db), records.select(db), mapper, has_hidden=True)
    return Chosen(records.count_public(db), records.select(db, PUBLIC), mapper)


def choose(interpreter: Interpreter, choice: Choice) -> Chosen:
    snapshot = interpreter.snapshot
    if choice.is_everything:
        return everything(snapshot.db, snapshot.mapper)
    asked = interpreter.interpret(SearchRequest(choice.q, choice.filters))
    # A patron's bad syntax is searched as words. Here that could choose the wrong records.
    if asked.typed.problem:
        raise InputError(
            Message("The query is not valid: {problem}.", problem=asked.typed.problem).advising(
                "Correct the query. To see what it finds without changing anything, use: qilue "
                "search"
            )
        )
    further = (
        any_of(interpreter.interpret(SearchRequest("", (each,))).match for each in group)
        for group in choice.alternatives
    )
    plan = all_of([asked.match, *further])
    if choice.added or choice.moved:
        total = sum(map(choice.admits, snapshot.matching(plan)))
    else:
        total = snapshot.engine.ask(EngineQuery(plan)).total
    return Chosen(total, filter(choice.admits, snapshot.matching(plan)), snapshot.mapper)
