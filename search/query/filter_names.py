"""Facets and their codes, by the names that the pages show and that people type."""

from functools import cache

from qilue.indexer.data_files import read_rows
from qilue.indexer.model import labels
from qilue.indexer.model.fields import FACETS, Label
from qilue.indexer.text.fold import fold

# Many records never say that a standard is current, and are known only not to have ended.
UNSTATED = "unstated"
UNSTATED_LABEL = Label("未注明", "Not stated")
_FACET_ALIASES = {
    "中图法": "clc",
    "分类号": "clc",
    "作者": "author",
    "语言": "language",
    "年": "year",
}


def _by_name(named: dict[str, Label]) -> dict[str, str]:
    """A code wins over another's label."""
    by_label = {fold(name): code for code, label in named.items() for name in label}
    return by_label | {code: code for code in named}


@cache
def _facets() -> dict[str, str]:
    labelled = _by_name({name: facet.label for name, facet in FACETS.items()})
    return _FACET_ALIASES | labelled


@cache
def _codes(facet: str) -> dict[str, str]:
    rows = read_rows(labels.__file__, "code_aliases")
    aliases = {
        fold(each): code for of, code, names in rows if of == facet for each in names.split()
    }
    unstated = {UNSTATED: UNSTATED_LABEL} if facet == "status" else {}
    return aliases | _by_name(labels.CODES[facet] | unstated)


def facet_named(name: str) -> str:
    """`format` for 文献类型. A name that is not known is kept."""
    return name if name in FACETS else _facets().get(fold(name.strip()), name)


def code_named(facet: str, value: str) -> str:
    """`book` for 图书, 圖書 or Book. A value that is not known is kept."""
    if facet not in labels.CODES or value in labels.CODES[facet]:
        return value
    return _codes(facet).get(fold(value), value)
