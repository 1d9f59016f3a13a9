"""Columns of few values, in which each record has exactly one term: all its values, joined.

Tantivy counts such a column about eight times as fast as one in which a record may have none or
several. A column that filters ask for may be here only if no record has two values in it.
"""

from collections.abc import Iterable
from typing import Any

from qilue.indexer.engines.schema import facet_column, top_column
from qilue.indexer.model.fields import FACETS

JOINED = (
    *(top_column(name) for name, facet in FACETS.items() if facet.kind == "tree"),
    *map(facet_column, ("status", "level", "year")),
)
_BETWEEN = "\x1f"


def join(fields: dict[str, Any]) -> None:
    for column in JOINED:
        fields[column] = _BETWEEN.join(fields.get(column, ())) or _BETWEEN


def parted(counted: Iterable[tuple[str, int]]) -> Iterable[tuple[str, int]]:
    """From the counts of a joined column's terms, those of its values."""
    found: dict[str, int] = {}
    for term, records in counted:
        for value in term.split(_BETWEEN):
            found[value] = found.get(value, 0) + records
    found.pop("", None)
    return found.items()
