"""Apply a table of rules to a record."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import Any, Literal

from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.model.record import Record
from qilue.indexer.profiles.copies.items import LIFTED_TAGS, lift_items
from qilue.indexer.profiles.rules import Rule, Source
from qilue.indexer.profiles.selector import FieldIndex
from qilue.indexer.profiles.values.by_format import settle_kind
from qilue.indexer.profiles.values.holdings import settle_holdings
from qilue.indexer.profiles.values.subjects import settle_subjects

_Reader = Callable[[str], tuple[Any, ...]]
# An attribute, whether it takes one value, a tag, whether that is a fallback, and how to read it.
_Step = tuple[str, bool, str, bool, _Reader]


def _reader(source: Source) -> _Reader:
    pick, convert, read = source.selector.pick, source.convert, source.read

    # Languages, publishers, names and classes repeat from record to record.
    @lru_cache(maxsize=1024)
    def values(data: str) -> tuple[Any, ...]:
        if not (subfields := pick(data)):
            return ()
        return tuple(filter(None, read(subfields) if read else [convert(v) for _, v in subfields]))

    return values


@dataclass(frozen=True)
class Conventions:
    """What the rest of Qilüe may ask of a dialect, in place of its name.

    `main_person` and `main_body` are the tags of a main entry. `cards` is the layout of a
    catalogue card; `by_title` is Chinese for a Chinese title and Western for any other.
    """

    family: Literal["unimarc", "marc21"]
    main_person: frozenset[str]
    main_body: frozenset[str]
    cards: Literal["chinese", "western", "by_title"]


class Profile:
    """One rule for each Record attribute. `prepare` resolves the dialect's links between fields."""

    def __init__(
        self, prepare: Callable[[FieldIndex], None], conventions: Conventions, /, **rules: Rule
    ) -> None:
        self.conventions = conventions
        self._prepare = prepare
        self.rules = rules
        self._steps = [
            (attribute, rule.is_single, tag, source.is_fallback, read)
            for attribute, rule in rules.items()
            for source, read in zip(rule.sources, map(_reader, rule.sources), strict=True)
            for tag in source.selector.tags
        ]
        self._steps_by_tag: dict[str, list[int]] = {}
        for number, (_, _, tag, _, _) in enumerate(self._steps):
            self._steps_by_tag.setdefault(tag, []).append(number)
        # A catalogue has few distinct sets of tags, so absent tags cost nothing.
        self._plan = lru_cache(maxsize=2048)(self._steps_for)

    @property
    def family(self) -> str:
        return self.conventions.family

    def extended(self, attribute: str, *selectors: str) -> "Profile":
        """A copy that also reads a library's own fields: extended("ics", "909a")."""
        return self.with_rule(attribute, self.rules[attribute].also(*selectors))

    def with_rule(self, attribute: str, rule: Rule) -> "Profile":
        return Profile(self._prepare, self.conventions, **{**self.rules, attribute: rule})

    def variant(
        self,
        prepare: Callable[[FieldIndex], None],
        conventions: Conventions | None = None,
        /,
        **rules: Rule,
    ) -> "Profile":
        """A related dialect: these rules replace ours."""
        return Profile(prepare, conventions or self.conventions, **{**self.rules, **rules})

    def map(self, marc: MarcRecord) -> Record:
        index: FieldIndex = {}
        for tag, data in marc.fields:
            if tag in index:
                index[tag].append(data)
            else:
                index[tag] = [data]
        index["LDR"] = [f"00000{marc.leader[5:12]}00000{marc.leader[17:]}"]  # without the lengths
        self._prepare(index)
        if self.conventions.family == "marc21" and not LIFTED_TAGS.isdisjoint(index):
            lift_items(index, marc)
        values = self._collect(index)
        if "subjects" in values:
            settle_subjects(values)
        if "holdings" in values:
            settle_holdings(values, self.conventions.cards)
        if "other_titles" in values:
            shown = (values.get("title"), values.get("subtitle"))
            values["other_titles"] = tuple(t for t in values["other_titles"] if t not in shown)
        if "summary" in values:
            values["summary"] = " ".join(values["summary"])
        settle_kind(values)
        return Record.of(values)

    def _steps_for(self, tags: tuple[str, ...]) -> list[_Step]:
        numbers = sorted(number for tag in tags for number in self._steps_by_tag.get(tag, ()))
        return [self._steps[number] for number in numbers]

    def _collect(self, index: FieldIndex) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for attribute, is_single, tag, is_fallback, read in self._plan(tuple(index)):
            if attribute in found and (is_single or is_fallback):
                continue
            fields = index[tag]
            values = read(fields[0]) if len(fields) == 1 else tuple(chain(*map(read, fields)))
            if not values:
                continue
            if is_single:
                found[attribute] = values[0]
                continue
            if attribute in found:
                values = found[attribute] + values
            # A dictionary keeps the order and drops repeats, but two like items are two copies.
            is_distinct = len(values) == 1 or attribute == "holdings"
            found[attribute] = values if is_distinct else tuple(dict.fromkeys(values))
        return found
