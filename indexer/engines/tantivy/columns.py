"""The columns as Tantivy fields.

Counting a text field looks up each segment's commonest values in a compressed dictionary, which
for names and subjects costs more than the counting. Those are counted by a hash instead, and
indexed behind its first digits so that the few winners can be read back.
"""

from functools import lru_cache
from hashlib import blake2b
from itertools import starmap
from typing import Any, cast

import tantivy

from qilue.indexer.engines.schema import COLUMNS, NUMBER, facet_column
from qilue.indexer.text.title_keys import digest

HASHED = {
    facet_column(facet): f"{facet}_hash" for facet in ("author", "subject", "term", "publisher")
}
_HASH_LENGTH = 13  # in hexadecimal: 52 bits, which a float holds exactly
HASH_DIGITS = 5  # of those, the ones that a term starts with
# Long values, nearly all different, which are only ever asked for whole.
DIGESTED = (facet_column("title"), facet_column("work"))
_NUMERIC = {"integer": "i64", "weight": "f64", "hash": "u64"}


@lru_cache(maxsize=20_000)
def hashed(value: str) -> tuple[int, str]:
    """A value's hash, and the term under which it is indexed."""
    digits = blake2b(value.encode(), digest_size=7).hexdigest()[:_HASH_LENGTH]
    return int(digits, 16), digits[:HASH_DIGITS] + value


def term_start(code: int) -> str:
    """How the term of the value with this hash starts. A few others may start so too."""
    return f"{code:0{_HASH_LENGTH}x}"[:HASH_DIGITS]


def indexed(column: str, text: str) -> str:
    """The term under which a column has a value."""
    if column in DIGESTED:
        return digest(text)
    return hashed(text)[1] if column in HASHED else text


def _field(name: str, kind: str) -> dict[str, object]:
    """As in an index's meta.json. Tantivy's builder would index every text, with its length."""
    if kind in _NUMERIC:
        options = {"indexed": name == NUMBER, "fieldnorms": False, "fast": True, "stored": False}
        return {"name": name, "type": _NUMERIC[kind], "options": options}
    indexing = {
        "record": "position" if kind == "run" else "basic",
        "fieldnorms": False,
        "tokenizer": "whitespace" if kind in ("terms", "run") else "raw",
    }
    text_options = {
        "indexing": None if kind == "order" else indexing,
        "fast": kind in ("facet", "order") and name not in HASHED,
        "stored": False,
    }
    return {"name": name, "type": "text", "options": text_options}


def _schema() -> tantivy.Schema:
    kinds = {**COLUMNS, **dict.fromkeys(HASHED.values(), "hash")}
    unpickle: Any = tantivy.SchemaBuilder().build().__reduce__()[0]
    return cast(tantivy.Schema, unpickle({"inner": list(starmap(_field, kinds.items()))}))


SCHEMA = _schema()
