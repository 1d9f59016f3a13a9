"""What a search, a record's page and a browse answer."""

from dataclasses import dataclass
from datetime import datetime

from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.message import Message
from qilue.indexer.model.record import Record
from qilue.search.query.highlight import Highlighter
from qilue.search.query.thesaurus import Reference


@dataclass(frozen=True, slots=True)
class Step:
    notation: str
    label: str


@dataclass(frozen=True, slots=True)
class Crumb:
    """A `derived` label comes from the class's records, since no table names the class."""

    notation: str
    label: str
    derived: bool


@dataclass(frozen=True, slots=True)
class ClassPath:
    """One class number of a record: its classes from the top down, and its auxiliary parts."""

    scheme: str
    number: str
    path: tuple[Crumb, ...]
    parts: tuple[Step, ...] = ()

    @property
    def further_parts(self) -> tuple[Step, ...]:
        """Those that the path does not already spell out, as it does the -652.1 of T-652.1."""
        return tuple(
            part
            for part in self.parts
            if not any(
                c.notation.endswith(part.notation) and c.label == part.label for c in self.path
            )
        )


@dataclass(frozen=True, slots=True)
class Hit:
    id: str
    record: Record


@dataclass(frozen=True, slots=True)
class FacetValue:
    """`value` goes into a filter, as `facet:value`."""

    value: str
    label: str
    count: int
    derived: bool = False  # a class that no table names, labelled from its records


@dataclass(frozen=True, slots=True)
class AppliedFilter:
    facet: str
    value: str
    label: str
    alternative: bool = False  # it was written any:facet:value


@dataclass(frozen=True, slots=True)
class Notice:
    """Something to tell the searcher. Pages word it by `code`, and commands say `message`.

    One that offers another search has its `q` and `filters`, to be run with `match=all`.
    """

    code: str
    message: Message
    terms: tuple[str, ...] = ()
    q: str | None = None
    filters: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Reason:
    name: Message
    points: float


@dataclass(frozen=True, slots=True)
class Ranked:
    """A hit's score is its points times its `standing` and its work's `importance`.

    `is_deferred`: it was moved down because earlier hits are editions of the same work.
    """

    id: str
    score: float
    reasons: tuple[Reason, ...]
    standing: float
    importance: float
    is_deferred: bool = False


@dataclass(frozen=True, slots=True)
class Explanation:
    """`reading` has the steps from the typed text to the search."""

    reading: tuple[Message, ...]
    hits: tuple[Ranked, ...]


@dataclass(frozen=True, slots=True)
class Culprit:
    """A `word` or `filter` that empties the results, and the search without it."""

    kind: str
    text: str
    q: str
    filters: tuple[str, ...]
    total: int


@dataclass(frozen=True, slots=True)
class Results:
    total: int
    hits: tuple[Hit, ...]
    # For a class scheme: the classes just below the filtered one, or the top ones.
    facets: dict[str, tuple[FacetValue, ...]]
    filters: tuple[AppliedFilter, ...]  # in the request's order
    notices: tuple[Notice, ...]
    suggestions: tuple[str, ...]
    highlighter: Highlighter
    widenable: bool = False  # a subject that was searched has narrower terms
    culprits: tuple[Culprit, ...] = ()
    explanation: Explanation | None = None


@dataclass(frozen=True, slots=True)
class Completion:
    """A heading that starts with what was typed. Its `kinds` are among title, name and subject."""

    text: str
    kinds: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Neighbour:
    id: str
    record: Record
    call_number: str


@dataclass(frozen=True, slots=True)
class Authority:
    """The heading that a record's authority number stands for."""

    id: str
    index: str
    heading: str


@dataclass(frozen=True, slots=True)
class Related:
    """A record that is this one's `kind`. `id` is empty if the catalogue does not hold it."""

    kind: str  # earlier, later, supplement, parent or host
    title: str
    id: str = ""
    issue: str = ""  # the key of the issue concerned, in whichever of the two is the serial
    citation: str = ""
    pages: str = ""


@dataclass(frozen=True, slots=True)
class IssueEntry:
    key: str
    articles: int


@dataclass(frozen=True, slots=True)
class Issue:
    """`previous` and `next` are the keys of its neighbours, empty at the ends."""

    serial: Hit
    key: str
    images: tuple[str, ...]
    articles: tuple[Hit, ...]
    supplements: tuple[Related, ...]
    previous: str
    next: str


@dataclass(frozen=True, slots=True)
class Editions:
    """`filter` leads to all of them; `total` leaves out the record itself."""

    hits: tuple[Hit, ...] = ()
    total: int = 0
    filter: str = ""


@dataclass(frozen=True, slots=True)
class Detail:
    """`editions` and `similar` are None unless they were asked for."""

    id: str
    record: Record
    marc: MarcRecord
    dialect: str
    source: str
    added: datetime
    updated: datetime
    classes: tuple[ClassPath, ...]
    shelf: tuple[Neighbour, ...]
    authorities: tuple[Authority, ...]
    related: tuple[Related, ...] = ()
    issues: tuple[IssueEntry, ...] = ()
    editions: Editions | None = None
    similar: tuple[Hit, ...] | None = None
    current_editions: tuple[Hit, ...] = ()  # held in place of a standard that has ended


@dataclass(frozen=True, slots=True)
class Entry:
    """`filter` leads to the heading's records."""

    heading: str
    count: int
    filter: str
    references: tuple[Reference, ...] = ()


@dataclass(frozen=True, slots=True)
class See:
    """A form that is not used, which files before the page's entry number `before`."""

    heading: str
    use: str
    before: int


@dataclass(frozen=True, slots=True)
class BrowsePage:
    """`previous` and `next` are cursors for the neighbouring pages, None at the ends.

    Where a subject browse starts at a `term`, `containing` has the headings that file elsewhere
    but have that term in them.
    """

    entries: tuple[Entry, ...]
    previous: str | None
    next: str | None
    see: tuple[See, ...] = ()
    term: Entry | None = None
    containing: tuple[Entry, ...] = ()
