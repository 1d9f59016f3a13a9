"""The kept results as text."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from benchmarks.speed.report import percentile
from benchmarks.speed.work import Result


def _megabytes(sizes: Iterable[float]) -> str:
    return " + ".join(f"{size / 1e6:,.0f}" for size in sizes) + " MB"


def _memory(readings: Sequence[Result]) -> str:
    pss, anonymous = (_megabytes(each[kind] for each in readings) for kind in ("pss", "anonymous"))
    return f"{pss} PSS, of which {anonymous} is not mapped files"


def _spread(times: Iterable[float]) -> str:
    ordered = sorted(times)
    p50, p95 = percentile(ordered, 50), percentile(ordered, 95)
    return f"p50 {p50:,.0f} ms, p95 {p95:,.0f} ms, longest {ordered[-1]:,.0f} ms"


def _load(result: Result) -> Iterator[str]:
    times = result["processor_seconds"]
    yield f"{result['added']:,} records in {result['seconds']:,.0f} s"
    yield (
        f"Processor time: importer {times['main']:,.0f} s, its workers {times['workers']:,.0f} s, "
        f"Solr {result['solr_processor_seconds']:,.0f} s"
    )
    yield f"Importer at its peak: {_memory([result['memory']])}"
    yield f"Nodes afterwards, with heaps of {result['heap']}: {_memory(result['node_memory'])}"
    yield f"Index on the nodes: {_megabytes(result['node_index_bytes'])}"
    yield f"Store: {_megabytes([result['store_bytes']])}"


def _search(result: Result) -> Iterator[str]:
    timings = result["timings"]
    for kind in dict.fromkeys(timing["kind"] for timing in timings):
        yield f"{kind}: {_spread(each['ms'] for each in timings if each['kind'] == kind)}"
    yield f"All {len(timings)}: {_spread(each['ms'] for each in timings)}"
    each_ms = 1000 * result["solr_processor_seconds"] / len(timings)
    yield f"Solr's processor time for a search: {each_ms:,.0f} ms"
    yield f"Server: {_memory([result['memory']])}"
    yield f"Nodes: {_memory(result['node_memory'])}"
    yield f"Their heaps after a collection: {_megabytes(result['node_live_heap'])}"


def _copies(result: Result) -> Iterator[str]:
    small = result["import"]
    yield f"An import of {small['read']} revised records: {small['seconds']:,.1f} s"
    for name, title in (("full", "The full copy"), ("changes", "The changes of that import")):
        sent = result[name]
        yield (
            f"{title}: {sent['bytes']:,} bytes, published in {sent['publish']['seconds']:,.1f} s "
            f"and fetched in {sent['fetch']['seconds']:,.1f} s"
        )


def _kill_in_searches(result: Result) -> Iterator[str]:
    for name, phase in result["phases"].items():
        yield (
            f"{name}: {len(phase['ms']):,} searches by {result['clients']} clients, "
            f"{len(phase['errors'])} errors, {len(phase['wrong_totals'])} wrong totals, "
            f"{_spread(phase['ms'])}"
        )
    yield f"The node was back in {result['recovery_seconds']:,.0f} s"


def _kill_in_import(result: Result) -> Iterator[str]:
    for name, title in (("first", "The import"), ("again", "The repeated import")):
        each = result[name]
        outcome = f"updated {each['updated']:,} records" if each["done"] else "failed"
        yield f"{title} {outcome} in {each['seconds']:,.0f} s, and searches found {each['found']}"
        yield from (f"  {line}" for line in each["said"].splitlines())
    yield f"The node was back in {result['recovery_seconds']:,.0f} s"
    yield f"Documents in each shard's replicas: {list(result['documents'].values())}"
    yield "The counts are right" if result["right"] else f"WRONG: expected {result['expected']}"


_PARTS: dict[str, Callable[[Result], Iterator[str]]] = {
    "load": _load,
    "search": _search,
    "copies": _copies,
    "kill-in-searches": _kill_in_searches,
    "kill-in-import": _kill_in_import,
}


def report(results: dict[str, Result]) -> str:
    kept = [name for name in _PARTS if name in results]
    lines = [*dict.fromkeys(results[name]["machine"] for name in kept)]
    for name in kept:
        lines += ["", name, *(f"  {line}" for line in _PARTS[name](results[name]))]
    return "\n".join(lines)
