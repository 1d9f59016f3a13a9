"""What is wanted, inside the wording of a request such as 有没有王小波写的书."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from qilue.indexer.data_files import read_rows
from qilue.indexer.engines.plan import Plan, Term
from qilue.indexer.text import terms
from qilue.indexer.text.fold import fold, tokens
from qilue.indexer.text.words import cut, is_word
from qilue.search.query import details, known, matching
from qilue.search.query.details import Detail
from qilue.search.query.statistics import Statistics

_ROWS = read_rows(__file__, "request_words")


def _pattern(kind: str) -> str:
    return "|".join(f"(?:{pattern})" for each, pattern in _ROWS if each == kind)


def _at_start(kind: str) -> list[re.Pattern[str]]:
    return [re.compile(rf"(?:{p})(?!(?<=[a-z])[a-z])") for each, p in _ROWS if each == kind]


def _at_end(kind: str) -> re.Pattern[str]:
    return re.compile(rf"(?!(?<=[a-z])[a-z])(?:{_pattern(kind)})$")


_BEFORE, _ABOUT, _QUESTION = _at_start("before"), _at_start("about"), _at_start("question")
_AFTER, _GENRE, _STANDARD = _at_end("after"), _at_end("genre"), _at_end("standard")
_LEADING_STANDARD = re.compile(rf"(?:{_pattern('standard')})(?= )|最?新?国标")
_BY = re.compile(rf" ?(?:{_pattern('by')}) ?| by | 作者[是为]? ?")
is_filler = re.compile(_pattern("filler")).fullmatch
_EDGE = " ,.;:!?。、…~-—_|()[]【】《》〈〉「」'"
_MOST_CORES = 40


class Core(NamedTuple):
    """`is_tentative`: it holds only if the text turns out to be a whole title or a name."""

    text: str
    details: tuple[Detail, ...] = ()
    wants_standards: bool = False
    is_about: bool = False  # a person in it is the subject, not the author
    is_tentative: bool = False


def _ends_a_word(text: str, at: int) -> bool:
    words, length = cut(text), 0
    return any((length := length + len(word)) == at for word in words)


def _smaller(core: Core, statistics: Statistics) -> Iterator[Core]:
    text = core.text

    def left(rest: str, *, sure: bool = True) -> Core:
        return core._replace(text=rest, is_tentative=core.is_tentative or not sure)

    for pattern in (*_BEFORE, *_ABOUT):
        if found := pattern.match(text):
            inner = left(
                text[found.end() :], sure=_ends_a_word(text, found.end()) or found.end() > 1
            )
            yield inner._replace(is_about=core.is_about or pattern in _ABOUT or "about" in found[0])
    for pattern in _QUESTION:
        if (found := pattern.match(text)) and _ends_a_word(text, found.end()):
            # 如何阅读 is how a title begins.
            in_titles = statistics.spread([text], ["title"])[text] and statistics.total(
                _phrase(text)
            )
            if not in_titles:
                yield left(text[found.end() :])
    # The longest wrapping first, and then shorter ones, which may leave a title whole.
    at = 1
    while found := _AFTER.search(text, at):
        at = found.start() + 1
        if found.start() == 1 and found[0][0] in "的书":  # 我的书
            continue
        yield left(text[: found.start()], sure=len(found[0]) > 1 or _may_part(text, statistics))
    if found := _GENRE.search(text, 1):
        yield left(text[: found.start()], sure=False)
    if found := _STANDARD.search(text, 2):
        yield left(text[: found.start()])._replace(wants_standards=True)
    if found := _LEADING_STANDARD.match(text):
        yield left(text[found.end() :])._replace(wants_standards=True)
    for rest, detail in details.removable(text):
        yield left(rest)._replace(details=(detail, *core.details))
    for found in _BY.finditer(text, 1):
        before, after = text[: found.start()], text[found.end() :]
        name = after if found[0] == " by " or "作者" in found[0] else before
        if before and after and known.is_person(statistics, name):
            yield left(f"{before} {after}")


def _phrase(text: str) -> Plan:
    return matching.literal(tokens(text), [known.TITLE])


def _may_part(text: str, statistics: Statistics) -> bool:
    """Whether the last character is no part of a word that titles use: 英语书, but not 说明书."""
    word = cut(text)[-1]
    if len(word) == 1:
        return True
    return (
        len(word) > 2
        and is_word(word[:-1])
        and statistics.frequencies([Term("title", terms.WORD + word)])[0] < 5
    )


def unwrap(text: str, statistics: Statistics) -> tuple[Core, bool]:
    """The longest core that is a held title or name, and True; or else the barest, and False."""
    start = Core(" ".join(fold(text).split()).strip(_EDGE) or text)
    cores, waiting = {start.text: start}, [start]
    while waiting and len(cores) < _MOST_CORES:
        for core in _smaller(waiting.pop(), statistics):
            core = core._replace(text=" ".join(core.text.split()).strip(_EDGE))
            seen = cores.get(core.text)
            if tokens(core.text) and (not seen or seen.is_tentative > core.is_tentative):
                cores[core.text] = core
                waiting.append(core)
        waiting.sort(key=lambda each: -len(each.text))
    ordered = sorted(cores.values(), key=lambda each: -len(each.text))
    totals = statistics.totals([known.item(each.text) for each in ordered])
    barest = next(core for core in reversed(ordered) if not core.is_tentative)
    for core, total in zip(ordered, totals, strict=True):
        if not ((total and not core.wants_standards) or known.is_person(statistics, core.text)):
            continue
        if core is not start and any(
            known.is_person(statistics, p.sub("", core.text, 1))
            for p in _ABOUT
            if p.match(core.text)
        ):
            continue  # 关于鲁迅的书 asks for more than the book called 关于鲁迅
        # 鲁迅全集 is how titles begin, so it is no mere name with a genre after it.
        if not core.is_tentative or (
            _is_specific(core.text, statistics) and not statistics.total(_phrase(barest.text))
        ):
            return core, True
    return barest, False


def _is_specific(text: str, statistics: Statistics) -> bool:
    """活着 小说 wants one novel, but 日本 小说 does not want the book called 日本."""
    if known.is_person(statistics, text):
        return True
    (titled,) = statistics.frequencies([known.whole_title(text)])
    return statistics.spread([text], ["title"])[text] <= 40 * max(titled, 1)
