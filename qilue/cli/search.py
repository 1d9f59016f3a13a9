"""The command that searches a catalogue."""

from pathlib import Path

import click

from qilue.cli import options
from qilue.cli.explanation import explanation_lines
from qilue.cli.finder import open_reader
from qilue.cli.terminal import print_json, print_records, show, tell
from qilue.indexer.message import NOTHING, Message
from qilue.indexer.model.fields import SORTS


@click.command()
@click.argument("query", nargs=-1)
@options.catalog
@options.match
@options.filters
@click.option(
    "--sort",
    type=click.Choice(list(SORTS)),
    default="relevance",
    show_default=True,
    help="Put the hits in this order.",
)
@click.option("--page", default=1, show_default=True, help="Show this page of the hits.")
@click.option(
    "--per-page", default=20, show_default=True, help="Show this many hits on a page, up to 100."
)
@click.option("--narrower", is_flag=True, help="Let a subject also find its narrower terms.")
@click.option(
    "--explain",
    is_flag=True,
    help="Show how the query was read, and why each hit ranks where it does.",
)
@options.language
@options.settings
@options.as_json
def search(
    query: tuple[str, ...],
    folder: Path,
    match: str,
    filters: tuple[str, ...],
    sort: str,
    page: int,
    per_page: int,
    narrower: bool,
    explain: bool,
    language: str,
    settings_file: Path | None,
    as_json: bool,
) -> None:
    """Search the catalogue.

    QUERY may hold words, Pinyin, numbers such as an ISBN, fields such as title: and author:, and
    AND, OR and NOT. Without one, every record matches.

    Example: qilue search author:鲁迅 year:1990..1999
    """
    from qilue.search.request import SearchRequest
    from qilue.web.render.json import search_reply

    request = SearchRequest(
        " ".join(query),
        filters,
        sort,
        page,
        per_page,
        language=language,
        narrower=narrower,
        match=match,
        explain=explain,
    )
    with open_reader(folder, settings_file) as reader:
        results = reader.search(request)
    if as_json:
        print_json(search_reply(results, request))
        return
    for notice in results.notices:
        tell(notice.message)
    start = (page - 1) * per_page + 1
    print_records(((hit.id, hit.record) for hit in results.hits), start)
    show(Message("{total:,} found, {shown} shown.", total=results.total, shown=len(results.hits)))
    if results.explanation:
        for line in (NOTHING, *explanation_lines(results.explanation, results.hits, start)):
            show(line)
