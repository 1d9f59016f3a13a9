"""The command that counts a collection."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from qilue.cli import options
from qilue.cli.finder import choose
from qilue.cli.labels import code_name, label
from qilue.cli.terminal import print_csv, print_json, print_table

if TYPE_CHECKING:
    from qilue.indexer.upkeep.statistics import Statistic

_GROUPINGS = ("format", "class", "library", "year")
_CHINESE = {
    "format": "文献类型",
    "class": "中图分类",
    "library": "馆藏地",
    "year": "出版年",
    "total": "合计",
}


def _row(each: "Statistic") -> tuple[str, ...]:
    from qilue.indexer.model.labels import FORMATS

    value = f"{each.value} {each.label}".strip()
    if each.by == "format":
        value = code_name(value, FORMATS)
    if not value and each.by != "total":
        value = label("（无）", "(none)")
    return label(_CHINESE[each.by], each.by), value, f"{each.titles:,}", f"{each.copies:,}"


@click.command()
@click.argument("query", nargs=-1)
@options.catalog
@options.filters
@click.option(
    "--by",
    type=click.Choice(_GROUPINGS),
    multiple=True,
    help="Group the counts by this. May be repeated.  [default: all four]",
)
@options.language
@options.settings
@options.as_json
@options.as_csv
def stats(
    query: tuple[str, ...],
    folder: Path,
    filters: tuple[str, ...],
    by: tuple[str, ...],
    language: str,
    settings_file: Path | None,
    as_json: bool,
    as_csv: bool,
) -> None:
    """Count the titles and copies in the collection.

    It counts all records, or those that QUERY and the filters find.

    Example: qilue stats --by class --filter format:book
    """
    from qilue.indexer.upkeep.statistics import Statistic, count
    from qilue.search.choice import Choice

    options.check_one_form(as_json, as_csv)
    with choose(folder, settings_file, Choice(" ".join(query), filters)) as chosen:
        records = map(chosen.mapper.record, chosen.rows)
        counts = count(records, by or _GROUPINGS, chosen.mapper.schemes["clc"], language)
    if as_json:
        print_json([each._asdict() for each in counts])
    elif as_csv:
        print_csv([Statistic._fields, *counts])
    else:
        headers = (
            label("统计项", "By"),
            label("类别", "Value"),
            label("种数", "Titles"),
            label("册数", "Copies"),
        )
        print_table(headers, map(_row, counts))
