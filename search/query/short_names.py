"""The long forms of a short name, such as 高等数学 for 高数, from the catalogue's titles."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate

from qilue.indexer.catalogue.folder import Snapshot
from qilue.indexer.engines.plan import EngineQuery, Not, Term, all_of
from qilue.indexer.engines.schema import NUMBER
from qilue.indexer.store import records
from qilue.indexer.text import terms
from qilue.indexer.text.fold import HAN, fold
from qilue.indexer.text.words import cut, is_word
from qilue.search.cache import GenerationCache
from qilue.search.query import known, matching
from qilue.search.query.statistics import Statistics

_SHORT = re.compile(f"[{HAN}]{{2,4}}").fullmatch
# Read from the stored text, since mapping the records would cost far more than the search.
_TITLE = re.compile(r"\x1e(?:200|245|880)..[^\x1e]*?\x1fa([^\x1e\x1f]*)")
_HAN_RUN = re.compile(f"[{HAN}]+")
_READ = 150
_LONGEST_WORD = 7
# A word that so many of each 1,000 titles use is meant as itself, and is not worth the search.
_COMMON = 1.5
_FOUND: GenerationCache[tuple[str, ...]] = GenerationCache(5000)


def _words(title: str) -> list[str]:
    """jieba keeps 高等数学 whole, and a short name takes from each of its halves."""
    found = []
    for word in cut(title):
        halves = (at for at in range(2, len(word) - 1) if is_word(word[:at]) and is_word(word[at:]))
        at = next(halves, 0)
        found += [word[:at], *_words(word[at:])] if at else [word]
    return found


def _long_form(short: str, title: str) -> str | None:
    """Words in a row that each give a character: their first, or the very last of them all."""
    words = _words(title)
    starts = [0, *accumulate(map(len, words))]
    for first, word in enumerate(words):
        if not word.removeprefix("第").startswith(short[0]) or len(word) < 2:
            continue
        rest, skipped = short[1:], 0
        for at in range(first + 1, len(words)):
            each = words[at]
            is_last = len(rest) == 1 and len(each) > 1 and each.endswith(rest)
            if each.startswith(rest[0]) or is_last:
                rest = rest[1:]
            elif (skipped := skipped + 1) > 2 or len(each) < 2 or not _SHORT(each):
                break
            if not rest:
                return title[starts[first] : starts[at + 1]] if len(each) > 1 else None
    return None


def _runs(short: str, packed: Iterable[str]) -> Iterator[str]:
    """From each record's titles, the first run of characters that has the short name's in order."""
    # The runs are found first, since a pattern that names all of Han takes 4 ms to compile.
    gap = f".{{0,{_LONGEST_WORD}}}"
    in_order = f"第?{gap.join(short)}{gap}"
    for each in packed:
        text = "\n".join(_HAN_RUN.findall(fold(" ".join(_TITLE.findall(each)))))
        if short[-1] in text.partition(short[0])[2] and (run := re.search(in_order, text)):
            yield run[0]


def _search(snapshot: Snapshot, statistics: Statistics, short: str) -> tuple[str, ...]:
    (as_word,) = statistics.frequencies([Term("title", terms.WORD + short)])
    if as_word > max(20, _COMMON * statistics.total(all_of([])) / 1000):
        return ()
    apart = all_of(
        [*(Term("title", c) for c in short), Not(matching.literal(short, [known.TITLE]))]
    )
    found = snapshot.engine.ask(EngineQuery(apart, sort=NUMBER, limit=_READ))
    runs = _runs(short, records.packed(snapshot.db, found.hits))
    forms = Counter(filter(None, (_long_form(short, run) for run in runs)))
    likely = [form for form, _ in forms.most_common(4)]
    totals = statistics.totals([matching.literal(form, [known.TITLE]) for form in likely])
    # A chance run of words is rare beside the short word's own use, and beside the true form.
    least = max(as_word / 5, max(totals, default=0) / 3, 1 if found.total < 10 else 2)
    held = sorted(zip(totals, likely, strict=True), reverse=True)
    return tuple(form for total, form in held[:2] if total >= least)


def long_forms(snapshot: Snapshot, statistics: Statistics, text: str) -> tuple[str, ...]:
    short = fold(text)
    if not _SHORT(short) or (
        len(short) > 2 and len(cut(short)) == 2 and all(len(w) > 1 for w in cut(short))
    ):
        return ()
    return _FOUND.get(snapshot, short, lambda: _search(snapshot, statistics, short))
