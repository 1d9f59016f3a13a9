"""The subject and the class that a query names, to be offered above its hits."""

from collections.abc import Iterator
from dataclasses import dataclass

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EngineQuery, Plan, Term
from qilue.indexer.engines.schema import NUMBER, facet_column
from qilue.indexer.message import Message
from qilue.indexer.store import headings
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.joiner import TERM_JOINER
from qilue.search import lookup
from qilue.search.cache import GenerationCache
from qilue.search.results import Notice
from qilue.search.trees.class_names import ClassNames, places
from qilue.search.trees.labels import crumb
from qilue.search.trees.walk import children_count, within

_SCHEMES = ("clc", "ccs", "ics")
_LONGEST = 60
_LITERATURE = "I"
_NAMES_AND_TITLES = ("600", "604", "605", "630")  # as subjects, in CNMARC and MARC 21


@dataclass(frozen=True, slots=True)
class Offer:
    """`plan` matches the records to which the notice's filters lead."""

    notice: Notice
    plan: Plan


_NAMES: GenerationCache[dict[str, ClassNames]] = GenerationCache()
_KEPT: GenerationCache[tuple[Offer, ...]] = GenerationCache(most=20_000)


def _subject_keys(words: str, key: str) -> Iterator[tuple[str, str]]:
    """As one term, as a string of terms, or as a place and its topic run together."""
    if TERM_JOINER not in key:
        yield "term", key
    terms = words.replace("--", " ").replace(TERM_JOINER, " ").split()
    if len(terms) > 1:
        yield "subject", heading_key(TERM_JOINER.join(terms))
    elif place := next((key[:n] for n in range(2, len(key) - 1) if key[:n] in places()), None):
        topic = key.removeprefix(place)
        yield "subject", f"{place}{TERM_JOINER}{topic}"
        yield "subject", f"{topic}{TERM_JOINER}{place}"


def _subject(snapshot: Snapshot, words: str, key: str) -> Offer | None:
    for kind, each in _subject_keys(words, key):
        if label := headings.label(snapshot.db, kind, each):
            message = Message("There are records on the subject {label}.", label=label)
            notice = Notice("subject", message, (label,), "", (f"{kind}:{label}",))
            return Offer(notice, Term(facet_column(kind), each))
    return None


def _is_literary_work(snapshot: Snapshot, key: str) -> bool:
    """Whether most books of this title are literature, as 雷雨 is a play and not the weather."""
    tops = children_count("clc", "")
    answer = snapshot.engine.ask(EngineQuery(Term(facet_column("title"), key), counts=(tops,)))
    return dict(answer.counts[tops]).get(_LITERATURE, 0) * 2 > answer.total


def _class(
    snapshot: Snapshot, names: dict[str, ClassNames], key: str, language: str
) -> Offer | None:
    for name, scheme in names.items():
        if found := scheme.named(key):
            is_literature = name == "clc" and found.node.startswith(_LITERATURE)
            if not is_literature and _is_literary_work(snapshot, key):
                return None
            steps = filter(None, (found.under, found.node))
            label = " › ".join(crumb(snapshot, name, each, language).label for each in steps)
            message = Message(
                "There are records in the {scheme} class {node} {label}.",
                scheme=name.upper(),
                node=found.node,
                label=label,
            )
            notice = Notice("class", message, (label, found.node), "", (f"{name}:{found.node}",))
            return Offer(notice, within(snapshot, name, found.node))
    return None


def _is_name_or_title(snapshot: Snapshot, key: str, subject: Offer | None) -> bool:
    """Being a title proves nothing, since textbooks are called 心理学. Its cataloguer knows."""
    if headings.count(snapshot.db, "author", key):
        return True
    if subject is None:
        return False
    first = snapshot.engine.ask(EngineQuery(subject.plan, sort=NUMBER, limit=1)).hits
    return "《" in subject.notice.terms[0] or any(
        heading_key(value) == key
        for held in lookup.numbered(snapshot, first)
        for field in held.marc.fields
        if field.tag in _NAMES_AND_TITLES
        for code, value in field.subfields
        if code in "at"
    )


def _offers(snapshot: Snapshot, words: str, language: str) -> tuple[Offer, ...]:
    names = _NAMES.get(snapshot, None, lambda: {x: ClassNames(snapshot, x) for x in _SCHEMES})
    key = heading_key(words)
    if not key or names["clc"].cites(key):
        return ()
    subject = _subject(snapshot, words, key)
    found = tuple(filter(None, (subject, _class(snapshot, names, key, language))))
    return () if found and _is_name_or_title(snapshot, key, subject) else found


def offers(snapshot: Snapshot, words: str, language: str = "zh") -> tuple[Offer, ...]:
    """At most one subject and one class, each holding records. `language` is for class labels."""
    if len(words) > _LONGEST or "《" in words:
        return ()
    return _KEPT.get(snapshot, (words, language), lambda: _offers(snapshot, words, language))
