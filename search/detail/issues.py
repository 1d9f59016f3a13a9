"""A serial's issues: those that have a folder, an article or a disc."""

import re
from pathlib import Path

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import all_of
from qilue.indexer.message import Message
from qilue.indexer.model.issue_keys import cited_key, order
from qilue.indexer.model.record import Record
from qilue.indexer.model.relations import means
from qilue.indexer.store import issue_images
from qilue.search import lookup
from qilue.search.cache import GenerationCache
from qilue.search.detail.related import ARTICLES, naming, related
from qilue.search.request import NotFoundError
from qilue.search.results import Hit, Issue, IssueEntry, Related

_PLAIN_ID = re.compile(r"[\w-]{1,80}", re.ASCII)  # only such an id may become a path
_FIRST_PAGE = re.compile("[0-9]{1,6}")
# Grouping maps every article of a serial, so it is done once for each generation of the index.
_KEPT: GenerationCache[dict[str, list[int]]] = GenerationCache()


def _articles(snapshot: Snapshot, id: str, serial: Record) -> dict[str, list[int]]:
    def group() -> dict[str, list[int]]:
        by_issue: dict[str, list[int]] = {}
        for stored in snapshot.matching(all_of([naming(id, serial), ARTICLES])):
            article = snapshot.mapper.record(stored)
            if article.host and means(article.host, article, id, serial):
                key = cited_key(article.host.issue, article.year)
                by_issue.setdefault(key, []).append(stored.num)
        return by_issue

    return _KEPT.get(snapshot, id, group)


def _keys(
    snapshot: Snapshot, folder: Path, id: str, serial: Record, links: tuple[Related, ...]
) -> list[str]:
    keys = {*issue_images.issue_keys(folder, id), *_articles(snapshot, id, serial)}
    keys.update(each.issue for each in links if each.kind == "supplement")
    return sorted(keys - {""}, key=lambda key: (order(key), key))


def entries(
    snapshot: Snapshot, folder: Path, id: str, serial: Record, links: tuple[Related, ...]
) -> tuple[IssueEntry, ...]:
    """Oldest first."""
    if serial.format != "serial":
        return ()
    articles = _articles(snapshot, id, serial)
    keys = _keys(snapshot, folder, id, serial, links)
    return tuple(IssueEntry(key, len(articles.get(key, ()))) for key in keys)


def serial(snapshot: Snapshot, id: str) -> Record:
    for found in lookup.held(snapshot, [id]):
        if found.record.format == "serial":
            return found.record
    raise NotFoundError(Message("There is no serial {id!r}.", id=id))


def _first_page(hit: Hit) -> float:
    found = _FIRST_PAGE.search(hit.record.host.pages if hit.record.host else "")
    return int(found[0]) if found else float("inf")


def issue(snapshot: Snapshot, folder: Path, id: str, key: str) -> Issue:
    record = serial(snapshot, id)
    links = related(snapshot, id, record)
    keys = _keys(snapshot, folder, id, record, links)
    if key not in keys:
        raise NotFoundError(Message("The serial {id!r} has no issue {key!r}.", id=id, key=key))
    hits = lookup.hits(snapshot, _articles(snapshot, id, record).get(key, []))
    padded, at = ["", *keys, ""], keys.index(key)
    return Issue(
        Hit(id, record),
        key,
        tuple(path.name for path in issue_images.images(folder, id, key)),
        tuple(sorted(hits, key=_first_page)),
        tuple(each for each in links if each.kind == "supplement" and each.issue == key),
        padded[at],
        padded[at + 2],
    )


def image(snapshot: Snapshot, folder: Path, id: str, key: str, name: str) -> tuple[Path, str]:
    """The file and its media type. The path comes from a listing, never from `name`."""
    serial(snapshot, id)
    for path in issue_images.images(folder, id, key):
        if path.name == name:
            return path, issue_images.media_type(path)
    raise NotFoundError(Message("The issue has no image {name!r}.", name=name))


def files(folder: Path, id: str, key: str) -> tuple[list[str], list[str]]:
    """What no snapshot covers: a serial's issue folders, and the images of the issue `key`."""
    if not _PLAIN_ID.fullmatch(id):
        return [], []
    shown = issue_images.images(folder, id, key) if key else []
    return sorted(issue_images.issue_keys(folder, id)), [path.name for path in shown]
