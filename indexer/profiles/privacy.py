"""What only staff may see: private fields, and whole records that are suppressed."""

import re
from collections.abc import Iterable, Mapping

from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import SUBFIELD, Field, MarcRecord, delimited
from qilue.indexer.message import Message
from qilue.indexer.profiles.copies.hidden import hidden_fields
from qilue.indexer.profiles.selector import Selector, parse_selector

# Nonpublic notes on locations, links and copies, also Koha's and Sirsi's.
_ANYWHERE = ("852x", "856x", "952x", "999o $o=.STAFF|.CIRCNOTE")
_PRIVATE = {
    "marc21": (
        *(f"{tag} ind1=0" for tag in ("361", "541", "542", "561", "583", "590")),
        *(f"{tag}x" for tag in (526, 583, 863, 864, 865, 866, 867, 868, 876, 877, 878)),
        *_ANYWHERE,
    ),
    "unimarc": _ANYWHERE,
}
_SUPPRESSED = ("942n $n=1", "STA $a=SUPPRESSED")  # Koha, Aleph
# What a list or an import writes to suppress a record.
SUPPRESSION = Field("942", f"  {SUBFIELD}n1")
_LINK = re.compile(r"\x1f6\s*([0-9]{3})\s*-?\s*0*([0-9]*)")


def _by_tag(texts: Iterable[str], key: str) -> Mapping[str, list[tuple[Selector, bool]]]:
    """Each selector, and whether it names no more than a tag."""
    found: dict[str, list[tuple[Selector, bool]]] = {}
    for text in texts:
        place = text.partition(" ")[0]
        if re.search("[~>]|^LDR" if key == "suppressed" else "[~>/]|^LDR", place):
            raise InputError(
                Message(
                    "fields.{key} names fields or subfields, as 959 or 905p, not {text}.",
                    key=key,
                    text=text,
                )
            )
        selector = parse_selector(text)
        for tag in selector.tags:
            found.setdefault(tag, []).append((selector, len(text) == 3))
    return found


class Privacy:
    """The built-in rules of a family of dialects, and a library's own."""

    def __init__(
        self, family: str, private: Iterable[str] = (), suppressed: Iterable[str] = ()
    ) -> None:
        self._private = _by_tag((*_PRIVATE[family], *private), "private")
        self._suppressed = _by_tag((*_SUPPRESSED, *suppressed), "suppressed")
        self._watched = frozenset((*self._private, "880"))

    @property
    def suppressing_tags(self) -> Iterable[str]:
        return self._suppressed.keys()

    def suppresses(self, marc: MarcRecord) -> bool:
        return any(
            is_bare or any(value.strip() for _, value in selector.pick(data))
            for tag, data in marc.fields
            for selector, is_bare in self._suppressed.get(tag, ())
        )

    def public(self, marc: MarcRecord) -> MarcRecord:
        """The same object, if nothing in it is private."""
        if self._watched.isdisjoint([field[0] for field in marc.fields]):
            return marc
        hidden = hidden_fields(marc)
        shown = [None if field in hidden else self._shown(field) for field in marc.fields]
        # An 880 goes with its partner, whatever its own indicators say.
        unlinked = {
            (field.tag, link[2])
            for field, left in zip(marc.fields, shown, strict=True)
            if left is None and (link := _LINK.search(field.data)) and link[2]
        }
        fields = tuple(
            field
            for field in shown
            if field and not (field.tag == "880" and self._link(field) in unlinked)
        )
        return marc if fields == marc.fields else MarcRecord(marc.leader, fields)

    @staticmethod
    def _link(field: Field) -> tuple[str, str]:
        link = _LINK.search(field.data)
        return (link[1], link[2]) if link else (field.tag, "")

    def _shown(self, field: Field) -> Field | None:
        tags = (field.tag, self._link(field)[0]) if field.tag == "880" else (field.tag,)
        private: set[tuple[str, str]] = set()
        for selector, is_bare in (rule for tag in tags for rule in self._private.get(tag, ())):
            if is_bare:
                return None
            private.update(selector.pick(field.data))
        if not private:
            return field
        left = [each for each in field.subfields if each not in private and each[1]]
        if all(code in "68" for code, _ in left):
            return None
        return Field(field.tag, field.indicators + delimited(left))
