"""A pasted reference: GB/T 7714, a footnote, APA, MLA or a bookshop's line.

Styles are too many and too loosely followed to parse one by one. The text is cut at its
punctuation, and the catalogue says which run of the pieces is a title.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from qilue.indexer.engines.plan import Plan, all_of, any_of
from qilue.indexer.model.fields import FIELDS
from qilue.indexer.text.fold import UNSPACED, tokens
from qilue.indexer.text.numbers import DATED_STANDARD
from qilue.search.query import details, known, matching
from qilue.search.query.details import Detail
from qilue.search.query.statistics import Statistics
from qilue.search.query.syntax import Node, Quoted, half_width

_TYPE_MARK = re.compile(r"\[[A-Z]{1,2}(?:/[A-Z]{2})?\]")
_SHOP_LABEL = re.compile(r"(?:定价|页数|装帧|译者|副标题|原作名|出版时间|出版日期|开本) ?[:：]")
_DATED = re.compile(r"\(\d{4}\)\. |\w, \d{4}\.\s*$|》.*\d{4} ?年")
_APA_YEAR = re.compile(r"\((?:\d{4}[a-z]?(?:[-–]\w*)?|n\.d\.)\)\.?")
_BRACKETED = re.compile(r"《(.+?)》(?![^《》]{0,8}》)")
_ISBN = re.compile(r"(?<![\d-])(?:97[89](?:-?\d){10}|7(?:-?\d){8}-?[\dXx])(?![\d-])")
_NOISE = re.compile(
    r"^\W*\d{1,3}[\]).、] ?|^[①-⑳]|https?://\S+|(?:[¥￥$]|CNY|RMB) ?[\d.]+|[\d.]+ ?元(?!\w)"
    r"|第? ?\d+(?:[-–—~]\d+)? ?页|\bpp?\. ?[\d–-]+"
    r"|\[(?:出版[地者]不详|S\.l\.|s\.n\.)\]|^参?见|^转?引自"
    r"|\[\d{4}-\d\d-\d\d\]|(?<=,)\s?c(?=\d{4}\b)"  # the day of citing, and the c of c1988
)
# GB/T 7714-2025 puts a standard's number before its title, with only a space between.
_LEADING_NUMBER = re.compile(r"^\W*[A-Z]{2}[A-Z\d/]* ?[A-Z]?-?\d[\d.:—–-]*(?:\(\w+\))? (?=.*\[S\b)")
_BREAK = re.compile(
    rf"(?:[.,;:/|()\[\]《》〈〉【】“”\"。、!?]|—+| - |(?<=[{UNSPACED}]) | (?=[{UNSPACED}]))[\W_]*"
)
_STOP = re.compile(r"[./|。《“\"\]】]")
_ROLE = re.compile(
    r"(?<=\w\w)等?(?:编著|主编|编译|译注|[著编译撰等])$|^(?:edited|translated) by |^and |^& ", re.I
)
_LABEL = re.compile(
    r"[著编译等]|编著|主编|[作译编]者|书名|出版[社年]|定价|页数|装帧"
    r"|[平精]装|isbn|et al|eds?|trans",
    re.I,
)
_MOST_PIECES, _LONGEST_TITLE, _TRIED = 30, 9, 8


class Cited(NamedTuple):
    """`match` is None if no title of the catalogue is in it. `others` may be names."""

    title: str
    match: Plan | None
    author: str = ""
    details: tuple[Detail, ...] = ()
    others: tuple[str, ...] = ()


class _Piece(NamedTuple):
    text: str
    start: int
    end: int
    follows_stop: bool
    detail: Detail | None


def _pieces(text: str) -> list[_Piece]:
    found, at, follows_stop = [], 0, True
    for gap in (*_BREAK.finditer(text), None):
        end = gap.start() if gap else len(text)
        if tokens(text[at:end]):
            piece = text[at:end].strip()
            found.append(_Piece(piece, at, end, follows_stop, _detail(piece)))
        if gap:
            at, follows_stop = gap.end(), bool(_STOP.search(gap[0]))
        if len(found) == _MOST_PIECES:
            break
    return found


def _detail(text: str) -> Detail | None:
    if found := details.YEAR.fullmatch(text):
        return details.year(found)
    if found := details.EDITION.fullmatch(text):
        return details.edition(found)
    return details.publisher(text) if details.PUBLISHER.fullmatch(text) else None


def is_unmistakable(text: str) -> bool:
    """Even if it has what could be a field's name and a colon."""
    return bool(_TYPE_MARK.search(text) or _SHOP_LABEL.search(text) or _DATED.search(text))


def listed(text: str) -> list[str]:
    """The titles in 《活着》和《边城》. A chapter that is cited in its book has a year."""
    titles = [title for title in _BRACKETED.findall(text) if tokens(title)]
    return [] if is_unmistakable(text) else titles[:_TRIED]


def looks_cited(text: str) -> bool:
    text = half_width(text)
    if is_unmistakable(text) or _APA_YEAR.search(text) or _BRACKETED.search(text):
        return True
    stops = len(re.findall(r"[.,。|]\W| / |[,。/|](?=[^\x00-\x7f])|\.$", text))
    return stops > 2 or (stops > 1 and any(each.detail for each in _pieces(text)))


def _marked(text: str, pieces: list[_Piece]) -> range:
    """The pieces that the style itself marks as the title, if it does."""
    span = (0, 0)
    if found := _BRACKETED.search(text):
        span = found.span(1)
    elif found := _TYPE_MARK.search(text):
        starts = [each.start for each in pieces if each.follows_stop and each.end <= found.start()]
        span = (starts[-1] if starts else 0, found.start())
    elif (found := _APA_YEAR.search(text)) and (
        after := [p for p in pieces if p.start >= found.end()]
    ):
        ends = [each.start for each in after[1:] if each.follows_stop]
        span = (after[0].start, ends[0] if ends else len(text))
    inside = [at for at, each in enumerate(pieces) if span[0] <= each.start < span[1]]
    return range(inside[0], inside[-1] + 1) if inside else range(0)


def _names(pieces: list[_Piece], title: range) -> list[str]:
    plain = (each.text for at, each in enumerate(pieces) if at not in title and not each.detail)
    names = (_ROLE.sub("", text) for text in plain if not _LABEL.fullmatch(text))
    return [name for name in names if len(name) > 1 and not name.isdigit()]


def _cited(text: str, pieces: list[_Piece], title: range, match: Plan | None) -> Cited:
    outside = (each.detail for at, each in enumerate(pieces) if at not in title)
    names = _names(pieces, title)
    words = text[pieces[title[0]].start : pieces[title[-1]].end]
    return Cited(words, match, "".join(names[:1]), tuple(filter(None, outside)), tuple(names[1:6]))


def _spans(pieces: list[_Piece]) -> Iterator[range]:
    for first in range(len(pieces)):
        for last in range(first, min(first + _LONGEST_TITLE, len(pieces))):
            yield range(first, last + 1)


def read(q: str, statistics: Statistics, plan: Callable[[Node], Plan]) -> Cited | None:
    text = " ".join(half_width(q).split())
    for field, pattern in (("isbn", _ISBN), ("standard", DATED_STANDARD)):
        for number in pattern.findall(text)[:1]:
            if statistics.total(numbered := plan(Quoted(number, field))):
                return Cited(number, numbered)
    if not statistics.total(known.whole_title(text)):
        text = _LEADING_NUMBER.sub("", _NOISE.sub(" ", _ISBN.sub(" ", text)))
    pieces = [each for each in _pieces(text) if not _TYPE_MARK.match(text, max(each.start - 1, 0))]
    marked = _marked(text, pieces)
    titles = {
        span: known.whole_title(" ".join(pieces[at].text for at in span)) for span in _spans(pieces)
    }
    counts = statistics.frequencies(list(titles.values()))
    held = [span for span, count in zip(titles, counts, strict=True) if count]
    lengths = {span: sum(len(pieces[at].text) for at in span) for span in held}
    whole_length = sum(len(each.text) for each in pieces)
    held.sort(key=lambda span: -lengths[span])
    best: tuple[float, range] | None = None
    for span in held[:_TRIED]:
        names = _names(pieces, span)[:4]
        others = [
            each.text for at, each in enumerate(pieces) if at not in span and len(each.text) > 2
        ]
        checks = [
            any_of(matching.literal(tokens(each), [FIELDS[field]]) for each in texts)
            for field, texts in (("author", names), ("publisher", others))
        ]
        exists, by_author, by_publisher = map(
            bool, statistics.totals([titles[span], *(all_of([titles[span], c]) for c in checks)])
        )
        is_marked = bool(marked) and span[0] <= marked[0] <= span[-1]
        is_most = 2 * lengths[span] > whole_length
        is_vouched = by_author or (by_publisher and not marked and pieces[span[0]].follows_stop)
        if exists and (is_marked or is_vouched or is_most):
            score = lengths[span] + 40 * by_author + 30 * is_marked + 10 * by_publisher
            best = max(best, (score, span), key=lambda each: each[0]) if best else (score, span)
    if best:
        return _cited(text, pieces, best[1], titles[best[1]])
    if marked:
        return _cited(text, pieces, marked, None)
    found = tuple(each.detail for each in pieces if each.detail)
    words = " ".join(_names(pieces, range(0)))
    return Cited(words, None, "", found) if words else None
