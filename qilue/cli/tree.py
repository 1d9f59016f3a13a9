"""The command that shows a class tree."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from qilue.cli import options
from qilue.cli.finder import open_reader, tell_absent
from qilue.cli.labels import label
from qilue.cli.language import say
from qilue.cli.terminal import misuse, plain, print_csv, print_json, print_table, tell
from qilue.indexer.message import NOTHING, Message, verbatim

if TYPE_CHECKING:
    from qilue.search.results import Crumb
    from qilue.search.trees.nodes import Branch, Found, Outline, Overview, Span

_SHOWN_SPANS = 5  # what 80 columns hold
_OWN = Message("(at this class itself)")


def _name(node: "Branch | Crumb | Found") -> str:
    name = f"{node.notation} {node.label}".strip()
    return say(Message("{class_name} (derived)", class_name=name)) if node.derived else name


def _lines(outlines: "tuple[Outline, ...]", own_count: int, indent: str = "") -> Iterator[str]:
    if outlines and own_count:
        yield f"{indent}├─ {say(_OWN)}  {own_count:,}"
    for each in outlines:
        last, branch = each is outlines[-1], each.branch
        onward = f"  → qilue tree {branch.leads_to}" if branch.leads_to else ""
        yield f"{indent}{'└─' if last else '├─'} {_name(branch)}  {branch.count:,}{onward}"
        yield from _lines(each.below, each.own_count, indent + ("   " if last else "│  "))


def _nested(outlines: "tuple[Outline, ...]") -> list[dict[str, Any]]:
    return [
        asdict(each.branch)
        | ({"children": _nested(each.below), "own_count": each.own_count} if each.below else {})
        for each in outlines
    ]


def _rows(outlines: "tuple[Outline, ...]", parent: str) -> Iterator[tuple[object, ...]]:
    for each in outlines:
        branch = each.branch
        yield branch.notation, parent, branch.label, int(branch.derived), branch.count
        yield from _rows(each.below, branch.notation)


_COLUMNS = ("notation", "parent", "label", "derived", "count")


def _print_found(found: "tuple[Found, ...]", as_csv: bool) -> None:
    if as_csv:
        rows = [
            (f.notation, f.above[-1].notation if f.above else "", f.label, int(f.derived), f.count)
            for f in found
        ]
        print_csv([_COLUMNS, *rows])
    elif found:
        print_table(
            (label("类目", "Class"), label("记录数", "Records"), label("上位类", "Under")),
            ((_name(f), f"{f.count:,}", " › ".join(map(_name, f.above[-2:]))) for f in found),
        )


def _heading(span: "Span") -> Message:
    """Chinese takes two lines, which keeps the columns as narrow as in English."""
    if span.first is None or span.last is None:
        return label("年代\n不详", "n.d.")
    if span.last - span.first < 10:
        return label(f"{span.first}\n年代", f"{span.first}s")
    return verbatim(f"≤{span.last}")


def _print_overview(overview: "Overview") -> None:
    longest = max((row.count for row in overview.rows), default=0) or 1
    rows = [
        (_name(row.branch), *row.counts, row.count, "█" * round(8 * row.count / longest))
        for row in overview.rows
    ]
    headers = (
        label("类目", "Class"),
        *map(_heading, overview.spans),
        label("合计", "Total"),
        NOTHING,
    )
    print_table(headers, [*rows, (label("全部", "All"), *overview.totals, overview.count, "")])


@click.command()
@click.argument("scheme", default="clc")
@click.argument("node", required=False)
@options.catalog
@click.option(
    "--depth",
    type=click.IntRange(1, 30),
    default=1,
    show_default=True,
    help="Show this many levels of classes.",
)
@click.option("--query", "-q", default="", help="Count only the records that this query finds.")
@options.match
@options.filters
@click.option("--empty", is_flag=True, help="Also show the classes that hold no records.")
@click.option(
    "--find",
    metavar="TEXT",
    help="Find classes by their notation, their name or the words of their records.",
)
@click.option("--overview", is_flag=True, help="Show a table of the records by class and decade.")
@options.language
@options.settings
@options.as_json
@options.as_csv
def tree(
    scheme: str,
    node: str | None,
    folder: Path,
    depth: int,
    query: str,
    match: str,
    filters: tuple[str, ...],
    empty: bool,
    find: str | None,
    overview: bool,
    language: str,
    settings_file: Path | None,
    as_json: bool,
    as_csv: bool,
) -> None:
    """Show a scheme's classes, with their numbers of records.

    SCHEME is clc (the default), ccs, ics or media. With NODE, a class number, it shows the classes
    below that one.

    Example: qilue tree clc I2 --depth 2
    """
    from qilue.search.notices import of_syntax
    from qilue.search.query.filter_names import facet_named
    from qilue.search.query.syntax import parse
    from qilue.search.request import SearchRequest
    from qilue.search.trees.overview import overview_reply, overview_table

    options.check_one_form(as_json, as_csv)
    if find is not None and (overview or node or depth > 1):
        raise misuse(Message("--find looks through a whole scheme: no NODE, --depth, --overview."))
    if overview and depth > 1:
        raise misuse(Message("--overview shows one level: leave out --depth."))
    if match == "all" and (problem := parse(query).problem):
        tell(of_syntax(problem).message)
    scheme = facet_named(scheme.lower())
    request = SearchRequest(query, filters, language=language, match=match)
    with open_reader(folder, settings_file) as reader:
        tell_absent(reader, filters)
        if find is not None:
            findings = reader.classes(scheme, find, request)
            if as_json:
                print_json(asdict(findings))
            else:
                _print_found(findings.classes, as_csv)
                tell(
                    Message(
                        "{total:,} classes found, {shown} shown.",
                        total=findings.total,
                        shown=len(findings.classes),
                    )
                )
            return
        if overview:
            most = None if as_json or as_csv else _SHOWN_SPANS
            chart = reader.overview(scheme, node, request, empty=empty, most=most)
            if as_json:
                print_json(overview_reply(chart))
            elif as_csv:
                print_csv(overview_table(chart))
            else:
                _print_overview(chart)
            return
        top, below = reader.outline(scheme, node, request, depth, empty=empty)
    if as_json:
        print_json(asdict(top) | {"children": _nested(below)})
    elif as_csv:
        print_csv([_COLUMNS, *_rows(below, top.path[-1].notation if top.path else "")])
    else:
        heading = f"{' › '.join(map(_name, top.path)) or scheme.upper()}  {top.count:,}"
        onward = [f"→ qilue tree {top.leads_to}"] if top.leads_to else []
        click.echo(plain("\n".join([heading, *_lines(below, top.own_count), *onward])))
