"""The rows of the advanced form, and the syntax tree that they stand for."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from werkzeug.datastructures import MultiDict

from qilue.indexer.message import Message
from qilue.indexer.model.fields import FIELDS
from qilue.search.query.syntax import (
    OPERATOR,
    AllOf,
    AnyOf,
    Node,
    Quoted,
    Starts,
    Without,
    Words,
    Years,
    all_of,
    any_of,
    half_width,
    is_text,
)
from qilue.search.query.unparse import phrase_text, plain_words
from qilue.search.request import RequestError, unknown
from qilue.web.params.typed_row import typed_tree

MAX_ROWS = 12
OPERATORS = ("AND", "OR", "NOT")
MODES = ("all", "any", "phrase", "prefix")
# Years and content types are limits, not words.
ROW_FIELDS = tuple(name for name in FIELDS if name not in ("year", "media"))


@dataclass(frozen=True, slots=True)
class Row:
    text: str = ""
    field: str = ""
    mode: str = "all"
    op: str = "AND"


def _chosen(name: str, value: str, choices: Sequence[str], default: str) -> str:
    if value and value not in choices:
        raise RequestError(unknown(name, value, choices))
    return value or default


def read_rows(args: MultiDict[str, str]) -> list[Row]:
    columns = (args.getlist(name) for name in ("text", "in", "mode", "op"))
    rows = [
        Row(
            text,
            _chosen("in", field, ROW_FIELDS, ""),
            _chosen("mode", mode, MODES, "all"),
            _chosen("op", op, OPERATORS, "AND"),
        )
        for text, field, mode, op in zip_longest(*columns, fillvalue="")
    ]
    if len(rows) > MAX_ROWS:
        raise RequestError(Message("The form may have at most {most} rows.", most=MAX_ROWS))
    return rows


def _plain(text: str, field: str | None, mode: str) -> Node | None:
    words, whole = plain_words(text), phrase_text(text)
    if not words:
        return None
    if not is_text(field):
        # A number keeps its own spaces, brackets and colons.
        if mode == "prefix":
            return Starts("".join(words), field)
        return any_of([Quoted(t, field) for t in (whole.split() if mode == "any" else [whole])])
    if mode == "phrase":
        return Quoted(whole, field)
    leaves: list[Node] = [Words(word, field) for word in words]
    if mode == "prefix":
        leaves[-1] = Starts(words[-1], field)
    return any_of(leaves) if mode == "any" else all_of(leaves)


def _in_field(node: Node, field: str | None, mode: str) -> Node | None:
    """A typed tree in the row's field. `mode` governs the words that have no sign of their own."""
    match node:
        case AllOf(parts) | AnyOf(parts):
            kept = [each for part in parts if (each := _in_field(part, field, mode))]
            join = any_of if isinstance(node, AnyOf) or mode == "any" else all_of
            return join(kept) if kept else None
        case Without(part):
            inner = _in_field(part, field, mode)
            return inner and Without(inner)
        case Years():
            return None
    own = {Quoted: "phrase", Starts: "prefix"}.get(type(node), mode)
    return _plain(node.text, field, own)


def _node(row: Row) -> Node | None:
    field = row.field or None
    typed = None if row.mode == "phrase" else typed_tree(row.text, field)
    if typed is None:
        return _plain(row.text, field, row.mode)
    # Typed operators say how the words join, whatever the row's selector does.
    is_overruled = row.mode == "any" and OPERATOR.search(half_width(row.text))
    return _in_field(typed, field, "all" if is_overruled else row.mode)


def tree_of(rows: Sequence[Row]) -> Node:
    """Each row joins all that stand above it. Empty rows are passed over."""
    tree: Node | None = None
    for row in rows:
        if (node := _node(row)) is None:
            continue
        if row.op == "NOT":
            node = Without(node)
        if tree is None:
            tree = node
        else:
            tree = any_of([tree, node]) if row.op == "OR" else all_of([tree, node])
    return tree or AllOf(())
