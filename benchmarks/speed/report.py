"""The kept results as Markdown: each target with its figure, then each kind of query."""

import math
from collections.abc import Callable, Iterable, Sequence
from statistics import fmean
from typing import NamedTuple

from benchmarks.speed.api import AIDS
from benchmarks.speed.queries import KINDS
from benchmarks.speed.steps import CROWD
from benchmarks.speed.work import Result

Verdict = tuple[str, bool]


class Row(NamedTuple):
    """`judge` takes the results of `steps`, and gives the figure and whether it is on target."""

    measure: str
    target: str
    steps: tuple[str, ...]
    judge: Callable[..., Verdict]


def percentile(values: Sequence[float], percent: int) -> float:
    """By nearest rank, so always a time that was measured."""
    return sorted(values)[math.ceil(len(values) * percent / 100) - 1]


def _timings(result: Result, kind: str | None) -> list[Result]:
    return [timing for timing in result["timings"] if kind in (None, timing["kind"])]


def _ms(result: Result, percent: int, kind: str | None = None) -> float:
    return percentile([timing["ms"] for timing in _timings(result, kind)], percent)


def _megabytes(result: Result) -> str:
    memory = result["memory"]
    return f"{memory['pss'] / 1e6:,.0f} MB ({memory['anonymous'] / 1e6:,.0f} anonymous)"


def _times(most: float) -> Callable[[Result, Result], Verdict]:
    def judge(one: Result, other: Result) -> Verdict:
        ratio = one["seconds"] / other["seconds"]
        figure = f"{ratio:.2f} times: {one['seconds']:.1f} s against {other['seconds']:.1f} s"
        return figure, ratio <= most

    return judge


def _peak(index: Result) -> Verdict:
    return _megabytes(index), index["memory"]["pss"] < 1.5e9


def _added(add: Result, index: Result) -> Verdict:
    share = add["seconds"] / index["seconds"]
    return f"{share:.2%}: {add['seconds']:.1f} s", share < 0.02


def _against_solr(percent: int) -> Callable[[Result, Result], Verdict]:
    def judge(ours: Result, solr: Result) -> Verdict:
        ratios = {kind: _ms(ours, percent, kind) / _ms(solr, percent, kind) for kind in KINDS}
        slower = [f"{kind} {ratio:.2f}" for kind, ratio in ratios.items() if ratio > 1]
        figure = f"{min(ratios.values()):.2f} to {max(ratios.values()):.2f} times"
        return f"{figure}; slower on {', '.join(slower) or 'none'}", not slower

    return judge


def _page(page: Result, best: Result) -> Verdict:
    drawn, plain = _ms(page, 50), _ms(best, 50)
    return f"{drawn / plain:.2f} times: {drawn:.1f} ms against {plain:.1f} ms", drawn <= 2 * plain


def _crowd(crowd: Result) -> Verdict:
    many, one = (len(crowd[n]["ms"]) / crowd[n]["seconds"] for n in (str(CROWD), "1"))
    return f"{many / one:.2f} times: {many:.0f} against {one:.0f}", many >= 1.5 * one


def _on_disk(ours: Result, solr: Result) -> Verdict:
    own, other, store = ours["index_bytes"], solr["index_bytes"], ours["store_bytes"]
    figure = f"{own / other:.2f} times: {own / 1e6:,.0f} MB against {other / 1e6:,.0f} MB"
    return f"{figure}; the store has {store / 1e6:,.0f} MB", own <= 1.2 * other


def _aids(aids: Result, search: Result) -> Verdict:
    each, limit = [_ms(aids, 95, kind) for kind in AIDS], _ms(search, 95)
    return f"{', '.join(f'{ms:.1f}' for ms in each)} ms against {limit:.1f} ms", max(each) <= limit


def _server_memory(ours: Result, solr: Result) -> Verdict:
    share = ours["memory"]["pss"] / solr["memory"]["pss"]
    return f"{share:.0%}: {_megabytes(ours)} against {_megabytes(solr)}", share <= 0.8


def _load(load: Result) -> Verdict:
    if not (answered := load["ms"]):
        return f"{load['errors']:,} errors and no answer", False
    added = sum(each["added"] for each in load["imports"])
    figure = (
        f"{load['errors']:,} errors, {len(answered) / load['seconds']:.0f} searches a second, "
        f"p95 {percentile(answered, 95):,.0f} ms ({load['clients']} clients, "
        f"{load['seconds']:.0f} s; imports: {len(load['imports'])}, of {added:,} records in all)"
    )
    return figure, not load["errors"]


# fmt: off
ROWS = (
    Row("A full `qilue index` of {large}, against pymarc merely reading the same file",
        "at most 3 times as long", ("index-large", "pymarc"), _times(3)),
    Row("The same, against loading Solr", "no slower", ("index-large", "index-solr"), _times(1)),
    Row("The same export again with `--replace`, against pymarc",
        "at most half as long", ("again", "pymarc"), _times(0.5)),
    Row("Index on disk, against Solr's",
        "at most 1.2 times", ("index-large", "index-solr"), _on_disk),
    Row("Peak memory (PSS) of indexing {large} records, all processes",
        "under 1.5 GB", ("index-large",), _peak),
    Row("Index time from {small} to {large} records",
        "at most 11 times", ("index-large", "index-small"), _times(11)),
    Row("Adding 100 records to {large}, against the full build",
        "under 2%", ("add", "index-large"), _added),
    *(Row(f"Search with facets over HTTP at {{large}}, p{percent} of each kind, against Solr",
          "no slower", ("search-large", "search-solr"), _against_solr(percent))
      for percent in (50, 95)),
    Row("The results page against its JSON, p50", "at most twice", ("page", "best"), _page),
    Row(f"Pages a second with {CROWD} clients, against one",
        "1.5 times or more", ("crowd",), _crowd),
    Row("Suggest, tree and browse at {large}, p95",
        "no slower than search", ("aids", "search-large"), _aids),
    Row("Server memory (PSS) with one worker at {large}, against Solr's",
        "at most 80%", ("search-large", "search-solr"), _server_memory),
    Row("Concurrent clients, during an import", "no errors", ("load",), _load),
)
# fmt: on
_SIDES = {
    "search-large": "Qilüe, `match=all`",
    "search-solr": "Solr",
    "best": "`match=best`",
    "page": "The page",
}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _judged(row: Row, results: dict[str, Result], sizes: dict[str, str]) -> list[str]:
    figure, outcome = "", "not measured"
    if all(step in results for step in row.steps):
        figure, met = row.judge(*(results[step] for step in row.steps))
        outcome = "met" if met else "**missed**"
    return [row.measure.format_map(sizes), figure, row.target, outcome]


def _cell(result: Result, kind: str | None) -> str:
    hits = fmean(timing["hits"] for timing in _timings(result, kind))
    return f"{_ms(result, 50, kind):.1f} / {_ms(result, 95, kind):.1f} ({hits:,.0f})"


def _by_kind(results: dict[str, Result]) -> list[str]:
    tables = []
    if sides := [step for step in _SIDES if step in results]:
        header = ["Query", *(_SIDES[step] for step in sides)]
        rows = (
            [kind or "all", *(_cell(results[step], kind) for step in sides)]
            for kind in (*KINDS, None)
        )
        tables.append(_table(header, rows))
    if "aids" in results:
        aids = ([kind, _cell(results["aids"], kind)] for kind in AIDS)
        tables.append(_table(["Request", "Qilüe"], aids))
    return ["Milliseconds as p50 / p95, with the mean number of hits:", *tables] if tables else []


def _agreement(results: dict[str, Result]) -> list[str]:
    """A side that finds less has less to do, so a reader must see where totals part."""
    if "search-large" not in results or "search-solr" not in results:
        return []
    theirs = {timing["asked"]: timing["hits"] for timing in results["search-solr"]["timings"]}
    timings = results["search-large"]["timings"]
    if theirs.keys() != {timing["asked"] for timing in timings}:
        return ["**The queries differed: repeat search-large and search-solr together.**"]
    same = sum(theirs[timing["asked"]] == timing["hits"] for timing in timings)
    return [f"Solr gave Qilüe's total for {same} of {len(timings)} queries."]


def _setting(results: dict[str, Result]) -> list[str]:
    machines = sorted({result["machine"] for result in results.values()})
    times = sorted(result["at"] for result in results.values())
    lines = [f"Measured from {times[0]} to {times[-1]} on {' and on '.join(machines)}."]
    if solr := results.get("search-solr"):
        lines.append(f"Solr {solr['solr']} on Java {solr['java']}, with a heap of {solr['heap']}.")
    return [" ".join(lines)]


def report(results: dict[str, Result]) -> str:
    sizes = {size: f"{results['inputs'][size]['records']:,}" for size in ("small", "large")}
    rows = (_judged(row, results, sizes) for row in ROWS)
    targets = _table(["Measure", "Figure", "Target", "Result"], rows)
    notes = [*_by_kind(results), *_agreement(results), *_setting(results)]
    return "\n\n".join([targets, *notes])
