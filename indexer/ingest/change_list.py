"""What an import adds, replaces and removes, record by record."""

import re
from collections.abc import Iterator

from qilue.indexer.catalogue.mapper import Mapper
from qilue.indexer.message import Message
from qilue.indexer.profiles import holdings_records
from qilue.indexer.progress import Change
from qilue.indexer.store.changes import Changes
from qilue.indexer.store.records import Stored

_NUMBER = re.compile(r"\x1e001([^\x1e]*)")
_TITLE = re.compile(r"\x1e(?:200|245)[^\x1e]*")
_TITLE_PARTS = {
    "200": re.compile(r"\x1f[aehi]([^\x1f]*)"),
    "245": re.compile(r"\x1f[abnp]([^\x1f]*)"),
}


def _number(stored: Stored) -> str:
    found = _NUMBER.search(stored.packed)
    return found[1].strip() if found else ""


def _title(mapper: Mapper, stored: Stored) -> str:
    """Read from the packed text where that will do: a first import lists every record."""
    field = _TITLE.search(stored.packed)
    if field and "\x1e880" not in stored.packed:
        return " ".join(_TITLE_PARTS[field[0][1:4]].findall(field[0])).rstrip(" /.")
    if holdings_records.is_holdings(stored.marc):
        return Message("(holdings of {number})", number=holdings_records.book_of(stored.marc))
    return mapper.map(stored.marc, stored.dialect).full_title


def _barcodes(mapper: Mapper, stored: Stored | None) -> set[str]:
    holdings = mapper.map(stored.marc, stored.dialect).holdings if stored else ()
    return {code for holding in holdings for code in holding.barcodes}


def change_list(changes: Changes, mapper: Mapper) -> Iterator[Change]:
    for old, new in changes.pairs():
        if old is None and new:
            yield Change("added", new.id, _number(new), _title(mapper, new))
        elif old:
            had, has = _barcodes(mapper, old), _barcodes(mapper, new)
            title, former = _title(mapper, new or old), _title(mapper, old)
            tags = {field.tag for field in {*old.marc.fields} ^ {*new.marc.fields}} if new else ()
            yield Change(
                "replaced" if new else "removed",
                old.id,
                _number(new or old),
                title,
                former if former != title else "",
                " ".join(sorted(tags)),
                " ".join(sorted(has - had)),
                " ".join(sorted(had - has)),
            )
