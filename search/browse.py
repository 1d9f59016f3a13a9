"""Headings in filing order, from any point and in both directions."""

import base64
import sqlite3
from bisect import bisect_left

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import Count, EngineQuery, Term
from qilue.indexer.engines.schema import facet_column
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.model.fields import BROWSE_INDEXES
from qilue.indexer.schemes.shelf_order import WHOLE_NUMBERS, shelf_key
from qilue.indexer.store import headings
from qilue.indexer.store.headings import Heading, Place
from qilue.indexer.text.fold import HAS_UNSPACED
from qilue.indexer.text.joiner import TERM_JOINER
from qilue.indexer.text.spelling import begun_filings
from qilue.indexer.text.title_filing import VALUE_START, title_filing, without_values
from qilue.search.query import thesaurus
from qilue.search.query.filters import typed_key
from qilue.search.query.syntax import MAX_LENGTH
from qilue.search.request import MAX_PER_PAGE, NotFoundError, RequestError
from qilue.search.results import BrowsePage, Entry, See

_HOMOPHONES = 20
_HEADINGS_COUNTED = 300
_MOST_SEE = 200


def _cursor(place: Place, *, backwards: bool) -> str:
    text = "\n".join(("<" if backwards else ">", *place))
    return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")


def _from_cursor(cursor: str) -> tuple[Place, bool]:
    try:
        direction, filing, key = base64.urlsafe_b64decode(f"{cursor}==").decode().split("\n")
    except ValueError:
        raise RequestError(Message("The cursor is not one that a browse page gave.")) from None
    return (filing, key), direction == "<"


def _shelf_start(db: sqlite3.Connection, text: str) -> Place:
    """E98 may be CLC or LC: go where the catalogue has it, or else where it has the letters."""
    filings = [shelf_key(text, scheme) for scheme in ("", "clc", "lc")]
    if text.isascii() and text.isalpha():
        return filings[0], ""
    for filing in filings:
        if headings.first_starting(db, "callnumber", filing):
            return filing, ""
    letters, is_lettered, _ = filings[2].partition(WHOLE_NUMBERS)
    first = headings.first_starting(db, "callnumber", letters) if is_lettered else None
    return filings[2 if first and first[0].startswith(letters + WHOLE_NUMBERS) else 0], ""


def _title_start(db: sqlite3.Connection, index: str, text: str, key: str) -> Place | None:
    """Where a title is typed with a number, or with words that do not file."""
    whole, *shorter = headings.title_starts(key)
    filed = title_filing(text, whole, 0)
    for skipped, syllables in enumerate((whole, *shorter)):
        if found := headings.first_starting(db, index, syllables, key):
            if VALUE_START not in filed:
                # A single word may be Pinyin, which the caller tries first.
                return found if skipped or shorter else None
            # 3 lies before 4, though only 30 starts with it.
            exact = title_filing(text, whole, skipped)
            is_begun = without_values(found[0]).removeprefix(syllables)[:1].isdigit()
            return (exact, "") if is_begun else found
    return None


def _start(snapshot: Snapshot, index: str, text: str) -> Place:
    db, key = snapshot.db, typed_key(snapshot, index, text)
    if index == "callnumber":
        return _shelf_start(db, text)
    filing, _ = headings.place(index, key)
    if index in headings.TITLES and key:
        filing = title_filing(text, headings.title_starts(key)[0])
        if found := _title_start(db, index, text, key):
            return found
        if VALUE_START in filing and (HAS_UNSPACED(key) or not begun_filings(text)):
            return filing, ""
    if HAS_UNSPACED(key):
        # Among homophones, go to the characters typed, even if they read otherwise in a heading.
        return (
            headings.first_starting(db, index, filing, key)
            or headings.first_starting(db, index, filing[:1], key)
            or (filing, "")
        )
    options = begun_filings(text)
    begun = (headings.first_starting(db, index, each) for each in (*options, filing))
    return next(filter(None, begun), (options[0] if options else filing, ""))


def _entry(db: sqlite3.Connection, index: str, heading: str, count: int) -> Entry:
    kind = "subject" if index == "term" else index
    return Entry(heading, count, f"{index}:{heading}", thesaurus.references(db, kind, heading))


def _term(db: sqlite3.Connection, text: str) -> Heading | None:
    """The subject term that is typed, in characters or in Pinyin."""
    key = headings.key_of("term", text)
    if HAS_UNSPACED(key):
        starts = [headings.place("term", key)]
    else:
        starts = [(each, "") for each in (*begun_filings(text), headings.place("term", key)[0])]
    for filing, exact in starts:
        near = headings.walk(db, "term", (filing, exact), _HOMOPHONES)
        same = [each for each in near if each.place[0] == filing and exact in ("", each.place[1])]
        if same:
            return max(same, key=lambda each: each.records)
    return None


def _containing(snapshot: Snapshot, term: Heading, limit: int) -> tuple[Entry, ...]:
    """The commonest headings in which the term stands later than first."""
    key, count = term.place[1], Count(facet_column("subject"), _HEADINGS_COUNTED)
    answer = snapshot.engine.ask(EngineQuery(Term(facet_column("term"), key), counts=(count,)))
    found = [(k, n) for k, n in answer.counts[count] if key in k.split(TERM_JOINER)[1:]][:limit]
    db = snapshot.db
    return tuple(_entry(db, "subject", headings.label(db, "subject", k) or k, n) for k, n in found)


def browse(
    snapshot: Snapshot, index: str, start: str, limit: int, cursor: str | None
) -> BrowsePage:
    if index not in BROWSE_INDEXES:
        known = joined(ITEMS, BROWSE_INDEXES)
        raise NotFoundError(
            Message(
                "There is no index {index!r}. The indexes are {known}.", index=index, known=known
            )
        )
    if not 1 <= limit <= MAX_PER_PAGE:
        raise RequestError(Message("limit must be from 1 to {most}.", most=MAX_PER_PAGE))
    if len(start) > MAX_LENGTH:
        raise RequestError(Message("from is longer than {most} characters.", most=MAX_LENGTH))
    db = snapshot.db
    at, backwards = _from_cursor(cursor) if cursor else (_start(snapshot, index, start), False)
    if backwards:
        page = headings.walk(db, index, at, limit, backwards=True)[::-1]
        after = headings.walk(db, index, at, 1)
    else:
        found = headings.walk(db, index, at, limit + 1)
        page, after = found[:limit], found[limit:]
    first = page[0].place if page else at
    before = headings.walk(db, index, first, 1, backwards=True)
    # A page has the references that file after the heading before it, up to its own last one.
    low = (before[0].place[0], before[0].place[1] + " ") if before else ("", "")
    high = (page[-1].place[0], page[-1].place[1] + " ") if page and after else None
    places = [each.place for each in page]
    term = _term(db, start) if index == "subject" and start and not cursor else None
    return BrowsePage(
        tuple(_entry(db, index, each.text, each.records) for each in page),
        _cursor(first, backwards=True) if before else None,
        _cursor(after[0].place, backwards=False) if after else None,
        tuple(
            See(heading, use, bisect_left(places, place))
            for place, heading, use in thesaurus.see_references(db, index, low, high, _MOST_SEE)
        ),
        _entry(db, "term", term.text, term.records) if term else None,
        _containing(snapshot, term, limit) if term else (),
    )
