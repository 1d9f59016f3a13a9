"""Which format a row describes. The rules are set out in docs/reference/formats.md."""

from qilue.indexer.sheets.header import Layout
from qilue.indexer.sheets.values import Values
from qilue.indexer.sheets.words import format_named

_OF_THESES = frozenset(("degree", "grantor", "advisor"))
_OF_PUBLICATIONS = ("isbn", "issn", "standard_number")


def format_of(values: Values, layout: Layout, default: str) -> str:
    """Empty where nothing says, which leaves it to the record's fields."""
    cell = values.get("format")
    if stated := (format_named(cell[0]) if cell else "") or default:
        return stated
    if values.get("degree") or values.get("grantor"):
        return "thesis"
    if any(values.get(name) for name in _OF_PUBLICATIONS):
        return ""
    if "conference" in values or layout.headers[layout.title or 0] in ("资料名称", "資料名稱"):
        return "material"
    return "" if _OF_THESES.isdisjoint(values) else "thesis"
