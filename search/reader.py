"""Every question that a catalogue answers. The modules below this one do the work."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Plan
from qilue.indexer.model.record import Record
from qilue.indexer.profiles.local_fields import privacy_settings
from qilue.indexer.profiles.romanised import romanised_record
from qilue.indexer.schemes import Scheme
from qilue.indexer.store import database, records
from qilue.indexer.writer.transaction import revision
from qilue.search import hit_list, lookup
from qilue.search.adjacent import Adjacent, adjacent
from qilue.search.availability import stored
from qilue.search.availability.states import Availability
from qilue.search.browse import browse
from qilue.search.choice import Choice, Chosen, choose
from qilue.search.detail import issues, similar
from qilue.search.detail.record import detail
from qilue.search.facets import counts
from qilue.search.facets.absent import absent
from qilue.search.facets.histogram import Bar, bars
from qilue.search.facets.values import Listing, facet_listing
from qilue.search.guard import guarded
from qilue.search.harvest import Harvest
from qilue.search.hit_list import Retrieved
from qilue.search.lookup import Held
from qilue.search.query import on_shelf
from qilue.search.query.conditions import Condition
from qilue.search.query.filters import parse_filters, typed_key
from qilue.search.query.interpret import Interpreter
from qilue.search.query.vocabulary import Vocabulary
from qilue.search.request import SearchRequest
from qilue.search.results import (
    AppliedFilter,
    BrowsePage,
    Completion,
    Detail,
    Editions,
    Hit,
    Issue,
    Notice,
    Results,
)
from qilue.search.suggest.completion import complete
from qilue.search.trees import walk
from qilue.search.trees.census import ALL_YEARS, years_of
from qilue.search.trees.find import find
from qilue.search.trees.nodes import ClassSummary, Findings, Outline, Overview, Tree
from qilue.search.trees.overview import overview
from qilue.search.trees.summary import summary
from qilue.search.works import Grouped, grouped

_ALL_RECORDS = SearchRequest()


class Reader:
    """One snapshot, read with the library's vocabulary. For one thread at a time."""

    def __init__(self, folder: Path, snapshot: Snapshot, vocabulary: Vocabulary) -> None:
        self.folder = folder
        self._snapshot = snapshot
        self._interpreter = Interpreter(snapshot, vocabulary)

    def _match(self, request: SearchRequest) -> Plan:
        return self._interpreter.interpret(request).match

    # Searches

    @guarded
    def count(self, request: SearchRequest = _ALL_RECORDS) -> int:
        return self._interpreter.total(request)

    @guarded
    def search(self, request: SearchRequest) -> Results:
        return hit_list.search(self._interpreter, request)

    @guarded
    def retrieve(
        self, condition: Condition, sort: str = "relevance", offset: int = 0, limit: int = 0
    ) -> Retrieved:
        """A search for a protocol, which has parsed a query language of its own."""
        return hit_list.retrieve(self._interpreter, condition, sort, offset, limit)

    @guarded
    def choose(self, choice: Choice) -> Chosen:
        """All that a command is to act on. Take the rows before the reader is closed."""
        return choose(self._interpreter, choice)

    @guarded
    def grouped(self, request: SearchRequest, total: int) -> Grouped:
        return grouped(self._interpreter, request, total)

    @guarded
    def adjacent(
        self, request: SearchRequest, id: str, position: int, *, group: bool = False
    ) -> Adjacent | None:
        return adjacent(self._interpreter, request, id, position, group=group)

    @guarded
    def facet(self, name: str, request: SearchRequest, order: str = "count") -> Listing:
        return facet_listing(self._interpreter, name, request, order)

    @guarded
    def histogram(self, request: SearchRequest) -> tuple[Bar, ...]:
        return bars(years_of(self._interpreter.counted(request, ALL_YEARS)))

    @guarded
    def applied(self, filters: tuple[str, ...], language: str = "zh") -> tuple[AppliedFilter, ...]:
        """The filters in words. One that a search would refuse is refused."""
        parsed = self._interpreter.interpret(SearchRequest("", filters)).filters
        return tuple(counts.applied(self._snapshot, each, language) for each in parsed)

    @guarded
    def absent(self, filters: Sequence[str]) -> list[Notice]:
        """A notice for each filter that no record meets. A search's results have them already."""
        return absent(self._snapshot, parse_filters(filters))

    @guarded
    def completions(self, q: str, limit: int = 8) -> tuple[Completion, ...]:
        """Titles, names and subject terms that start with what has been typed."""
        return complete(self._snapshot, q, limit)

    def suggest(self, q: str, limit: int = 8) -> tuple[str, ...]:
        return tuple(each.text for each in self.completions(q, limit))

    # Records

    @guarded
    def held(self, ids: Iterable[str]) -> list[Held]:
        return lookup.held(self._snapshot, ids)

    @guarded
    def one(self, id: str) -> Held:
        return lookup.one(self._snapshot, id)

    @guarded
    def availability(self, asked: Iterable[str | Hit | Held]) -> dict[str, Availability]:
        """By id, for those that the catalogue holds. It calls no live source, so it never waits."""
        return stored.availability(self._snapshot.loans, lookup.as_held(self._snapshot, asked))

    @guarded
    def record(self, id: str, language: str = "zh", *, alike: bool = False) -> Detail:
        """`alike` adds other editions and similar titles, which cost two more searches."""
        return detail(self._snapshot, self.folder, id, language, alike=alike)

    @guarded
    def editions(self, id: str) -> Editions:
        return similar.editions(self._snapshot, id, self.one(id).record)

    @guarded
    def similar(self, id: str) -> tuple[Hit, ...]:
        return similar.similar(self._snapshot, id, self.one(id).record)

    def romanised(self, detail: Detail) -> Record:
        profile = self._snapshot.mapper.profiles[detail.dialect]
        return romanised_record(profile, detail.marc, detail.record)

    @guarded
    def issue(self, id: str, key: str) -> Issue:
        return issues.issue(self._snapshot, self.folder, id, key)

    @guarded
    def issue_image(self, id: str, key: str, name: str) -> tuple[Path, str]:
        return issues.image(self._snapshot, self.folder, id, key, name)

    def issue_files(self, id: str, key: str = "") -> tuple[list[str], list[str]]:
        return issues.files(self.folder, id, key)

    # Classes and headings

    @guarded
    def filled_schemes(self) -> tuple[str, ...]:
        return counts.filled_schemes(self._snapshot)

    def scheme(self, name: str) -> Scheme:
        return walk.scheme_named(self._snapshot, name)

    def tree(
        self,
        scheme: str,
        node: str | None = None,
        request: SearchRequest = _ALL_RECORDS,
        *,
        empty: bool = False,
    ) -> Tree:
        return self.outline(scheme, node, request, 1, empty=empty)[0]

    @guarded
    def outline(
        self, scheme: str, node: str | None, request: SearchRequest, depth: int, *, empty: bool
    ) -> tuple[Tree, tuple[Outline, ...]]:
        """A node's tree, and `depth` levels of branches below it."""
        match, language = self._match(request), request.language
        grow = partial(
            walk.tree, self._snapshot, scheme, match=match, language=language, empty=empty
        )
        top = grow(node)
        return top, walk.outline(top, grow, depth)

    @guarded
    def overview(
        self,
        scheme: str,
        node: str | None = None,
        request: SearchRequest = _ALL_RECORDS,
        *,
        empty: bool = False,
        most: int | None = None,
    ) -> Overview:
        match = self._match(request)
        top = walk.tree(self._snapshot, scheme, node, match, request.language, empty=empty)
        return overview(self._snapshot, top, match, most)

    @guarded
    def classes(self, scheme: str, text: str, request: SearchRequest = _ALL_RECORDS) -> Findings:
        match, understand = self._match(request), self._interpreter.understand
        return find(
            self._snapshot, scheme, text, match, request.language, lambda x: understand(x).match
        )

    @guarded
    def opened(
        self, scheme: str, node: str | None, request: SearchRequest, *, empty: bool = False
    ) -> tuple[Tree, ...]:
        """The tree of the root, and of each class from there down to the node."""
        match = self._match(request)
        return walk.opened(self._snapshot, scheme, node, match, request.language, empty=empty)

    @guarded
    def class_summary(
        self, tree: Tree, request: SearchRequest, *, own: bool = False
    ) -> ClassSummary:
        return summary(self._snapshot, tree, self._match(request), request.language, own=own)

    @guarded
    def listed(self, request: SearchRequest, limit: int) -> Iterator[Hit]:
        """A search's first hits, past the depth of paging. Take them before the reader closes."""
        return hit_list.listed(self._interpreter, request, limit)

    @guarded
    def browse(
        self, index: str, start: str = "", limit: int = 20, cursor: str | None = None
    ) -> BrowsePage:
        return browse(self._snapshot, index, start, limit, cursor)

    @guarded
    def heading_key(self, index: str, text: str) -> str:
        """Equal for two ways of typing one heading."""
        return typed_key(self._snapshot, index, text)

    # The catalogue as a whole

    @guarded
    def harvest(self, now: int) -> Harvest:
        """Read `now` before opening the reader, so that whatever it lacks is dated no earlier."""
        return Harvest(self.folder, self._snapshot, now)

    @guarded
    def parts(self, size: int) -> list[int]:
        """Which runs of `size` record numbers hold a record, from 1."""
        return list(records.parts(self._snapshot.db, size))

    @guarded
    def in_part(self, part: int, size: int) -> list[tuple[str, int]]:
        """The id of each record, and when it was updated."""
        return records.in_part(self._snapshot.db, part, size)

    @guarded
    def stored_count(self) -> int:
        """Unlike `count`, this does not need the engine to answer."""
        return records.count_public(self._snapshot.db)

    @guarded
    def has_states(self) -> bool:
        """Whether anything is stored for the filter by availability to go by."""
        return on_shelf.has_states(self._snapshot)

    @guarded
    def last_change(self) -> int:
        return records.last_change(self._snapshot.db)

    @guarded
    def revision(self) -> str:
        loans = self._snapshot.loans.about
        return revision(self._snapshot.db) + (f"/{loans.stamp}" if loans else "")

    def hides(self, fields: str) -> bool:
        """Whether it was indexed with the privacy of this [fields] table, given as JSON."""
        return privacy_settings(fields) == privacy_settings(self._snapshot.mapper.recipe.fields)

    @guarded
    def engine_name(self) -> str:
        return database.get_meta(self._snapshot.db, "engine")
