"""Pair each 880 of a MARC 21 record with its romanised partner, however faulty the link."""

import re
from collections.abc import Callable
from typing import NamedTuple

from qilue.indexer.marc.record import SUBFIELD, Field, delimited
from qilue.indexer.profiles.selector import ROMANISED, FieldIndex
from qilue.indexer.profiles.values.punctuation import has_han, tidy

_LINK = re.compile(r"\x1f6\s*([0-9]{3})\s*-?\s*([0-9]{0,3})")
_OTHER_SCRIPT = re.compile("[\u0370-\u1cff\u3040-\ud7ff\uf900-\ufdff\U00020000-\U000323af]")
_KANA = re.compile("[\u3041-\u30fa\uff66-\uff9d]")
_HIRAGANA = re.compile("[\u3041-\u3096]")
_FIRST_TEXT = re.compile("\x1f[a-z]([^\x1f]*)")
# A record has one of each, so an 880 for one of them needs no number.
_SINGLE_TAGS = frozenset(("100", "110", "111", "130", "240", "245", "250", "260", "264"))
_NAME_TAGS = frozenset(("100", "110", "111", "700", "710", "711"))
_NOTE = "500"


class _End(NamedTuple):
    """One end of a link. `tag` is the field it stands for; number 0 means no partner."""

    tag: str
    number: int
    data: str
    at: int = 0


_Match = Callable[[_End, _End], bool]
# From a sound link to the weakest evidence, so that a faulty link cannot take another's partner.
_MATCHES: tuple[_Match, ...] = (
    lambda a, b: a.tag == b.tag and a.number == b.number != 0,
    lambda a, b: a.tag == "880" and a.number == b.number != 0,
    lambda a, b: a.tag == b.tag and (bool(a.number and b.number) or a.tag in _SINGLE_TAGS),
    lambda a, b: a.number == b.number != 0 and a.tag[0] == b.tag[0],
)


def pair_880s(index: FieldIndex) -> None:
    """Put the original script under the field's own tag, and its partner under ~tag."""
    if "880" not in index:
        return
    waiting = [_end(data) for data in index.pop("880")]
    free = [
        _End(tag, _end(data).number, data, at)
        for tag, fields in index.items()
        for at, data in enumerate(fields)
        if tag in _SINGLE_TAGS or SUBFIELD + "6" in data
    ]
    forms: dict[_End, list[str]] = {}
    for matches in _MATCHES:
        unmatched = []
        for original in waiting:
            partner = next((end for end in free if matches(original, end)), None)
            if partner:
                free.remove(partner)
                forms[partner] = [original.data]
            elif partner := _shared(original, forms):
                forms[partner].append(original.data)
            else:
                unmatched.append(original)
        waiting = unmatched
    for partner, alternates in forms.items():
        _exchange(index, alternates, partner)
    for original in waiting:
        # Text that names no field is still worth finding.
        is_lost = original.tag == "880" or original.tag < "010"
        index.setdefault(_NOTE if is_lost else original.tag, []).append(original.data)


def _end(data: str) -> _End:
    link = _LINK.search(data)
    return _End(link[1], int(link[2] or 0), data) if link else _End("880", 0, data)


def _shared(original: _End, forms: dict[_End, list[str]]) -> _End | None:
    """A Japanese field has two 880s of one number, its reading in kana and in Latin letters.

    Two in the same script are rather two fields, one of them wrongly numbered.
    """
    for partner, alternates in forms.items():
        if _MATCHES[0](original, partner):
            scripts = [_script(data) for data in (partner.data, *alternates)]
            return None if _script(original.data) in scripts else partner
    return None


def _script(data: str) -> int:
    """Higher for a script that is likelier to be the original than a reading of it."""
    text = match[1] if (match := _FIRST_TEXT.search(data)) else ""
    if has_han(text):
        return 4
    if _KANA.search(text):
        return 3 if _HIRAGANA.search(text) else 2
    return 1 if _OTHER_SCRIPT.search(data) else 0


def _exchange(index: FieldIndex, alternates: list[str], partner: _End) -> None:
    # The main field may be the original: kanji with a kana 880, or Chinese with a Pinyin one.
    original, *readings = sorted([*alternates, partner.data], key=_script, reverse=True)
    readings.reverse()  # Latin first
    if partner.tag in _NAME_TAGS:
        original += _name_additions(original, readings[0])
    index[partner.tag][partner.at] = original
    index.setdefault(ROMANISED + partner.tag, []).extend(readings)


def _name_additions(original: str, latin: str) -> str:
    """The romanised name as a subfield, with any dates and role that only the partner has."""
    subfields = Field("", latin).subfields
    name = tidy(" ".join(value.strip() for code, value in subfields if code in "ab"))
    missing = [(c, value) for c, value in subfields if c in "de4" and SUBFIELD + c not in original]
    return delimited([*missing, (ROMANISED, name)])
