"""What a CNMARC, UNIMARC or MARC 21 authority record says."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import Field, MarcRecord
from qilue.indexer.message import Message
from qilue.indexer.profiles import cnmarc, marc21
from qilue.indexer.profiles.rules import Read
from qilue.indexer.profiles.values.punctuation import has_han, prose
from qilue.indexer.profiles.values.subjects import named, topic
from qilue.indexer.store.authorities import Authority, CrossReference, Relation
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.joiner import TERM_JOINER

# A date, the heading's status and a language: a book's 100 has a year in the language's place.
_PROCESSING_DATA = re.compile(r"\x1fa\d{8}[acx](?!uuu|xxx)[a-z]{3}")
_HIERARCHY: dict[str, Relation] = {"g": "broader", "h": "narrower"}


class _Heading(NamedTuple):
    kind: str
    text: str


@dataclass(frozen=True)
class _Format:
    """`names` and `topics` go by a tag's last two digits, which all blocks share."""

    block: str
    control: str
    names: Mapping[str, Read]
    topics: tuple[str, ...]
    topic_codes: str
    subdivisions: str


_UNIMARC = _Format(
    "2", "5", {"00": cnmarc.PERSON, "10": cnmarc.BODY, "20": cnmarc.PERSON},
    ("15", "30", "50", "80"), "a", "jxyz",
)  # fmt: skip
_MARC21 = _Format(
    "1", "w", {"00": marc21.PERSON, "10": marc21.BODY, "11": marc21.MEETING},
    ("30", "48", "50", "51", "55"), "ab", "vxyz",
)  # fmt: skip


def is_authority(marc: MarcRecord) -> bool:
    """By the leader, or by the fields where a text form has left the leader out."""
    if marc.leader[6:7] in ("x", "y", "z"):
        return marc.first("245") is None
    found = False
    for tag, data in marc.fields:
        if tag == "245":
            return False
        if tag == "100":
            found = found or bool(_PROCESSING_DATA.search(data))
        elif tag in ("150", "151"):
            found = found or marc.first("200") is None
    return found


def is_deleted(marc: MarcRecord) -> bool:
    """MARC 21's s and x are deletions too: the heading was split or replaced."""
    return marc.leader[5:6] in ("d", "s", "x")


def _control(marc: MarcRecord, tag: str) -> str:
    field = marc.first(tag)
    return prose(field.data) if field else ""


def _values(marc: MarcRecord, tag: str, code: str) -> list[str]:
    fields = [field for field in marc.fields if field.tag == tag]
    return [prose(value) for field in fields for c, value in field.subfields if c == code]


def control_number(marc: MarcRecord) -> str:
    """The 001, after its agency where 003 names one. Empty if there is none."""
    number, agency = _control(marc, "001"), _control(marc, "003")
    return f"({agency}){number}" if number and agency and "/" not in agency else number


def _heading(field: Field, form: _Format) -> _Heading | None:
    """Read as the same heading in a bibliographic record is, so that the two agree."""
    ending, subfields = field.tag[1:], field.subfields
    divisions = [pair for pair in subfields if pair[0] in form.subdivisions]
    kind, terms = "subject", []
    # A name with a title is a work, and its variants are not variants of the name.
    if ending in form.names and all(code != "t" for code, _ in subfields):
        terms = [name.text for name in form.names[ending](subfields)]
        kind = "subject" if divisions else "author"
    elif ending == "30":
        title = [pair for pair in subfields if pair[0] in ("ahi" if form is _UNIMARC else "anp")]
        terms = [term for written in named(title) for term in written.terms]
    elif ending in form.topics:
        main = [pair for pair in subfields if pair[0] in form.topic_codes]
        terms = [term for written in topic(main) for term in written.terms]
    if not terms:
        return None
    text = TERM_JOINER.join([*terms, *(term for each in topic(divisions) for term in each.terms)])
    return _Heading(kind, text) if heading_key(text) else None


def _fields(marc: MarcRecord) -> Iterator[Field]:
    """An 880 stands as the field that it gives in another script."""
    for field in marc.fields:
        linked = dict(field.subfields).get("6", "") if field.tag == "880" else field.tag
        yield Field(linked.strip()[:3], field.data)


def _link(main: _Heading, field: Field, form: _Format) -> CrossReference | None:
    block = field.tag[:1]
    if block not in (form.block, "4", "5", "7") or not (other := _heading(field, form)):
        return None
    if block != "5":
        return CrossReference(main.kind, main.text, "used_for", other.text)
    code = dict(field.subfields).get(form.control, "")[:1]
    kind = main.kind if main.kind == other.kind else "subject"
    return CrossReference(kind, main.text, _HIERARCHY.get(code, "related"), other.text)


def _see_instead(marc: MarcRecord, form: _Format) -> list[str] | None:
    """Where a reference record sends the reader. None for a record of a preferred heading."""
    if form is _UNIMARC:
        return None if marc.leader[6:7] not in ("y", "z") else _values(marc, "310", "b")
    fixed = marc.first("008")
    if not fixed or fixed.data[9:10] not in ("b", "c", "g"):
        return None
    return _values(marc, "260", "a") + _values(marc, "664", "b")


def read_authority(marc: MarcRecord) -> Authority:
    """Raises InputError with the cause if the record gives no heading that can be used."""
    # MARC 21 authority records have no 2XX but 260.
    is_unimarc = any(tag[:1] == "2" and tag != "260" for tag, _ in marc.fields)
    form = _UNIMARC if is_unimarc else _MARC21
    fields = [
        field
        for field in _fields(marc)
        if not (field.tag == "100" and _PROCESSING_DATA.search(field.data))
    ]
    forms = [h for field in fields if field.tag[:1] == form.block and (h := _heading(field, form))]
    if not forms:
        raise InputError(
            Message(
                "the authority record has no name, place, title or topic as its heading (2XX "
                "in CNMARC, 1XX in MARC 21; a name with a title is not read)"
            )
        )
    # The catalogue shows a heading in its original script, so that form is the preferred one.
    main = next((each for each in forms if has_han(each.text)), forms[0])
    number = control_number(marc)
    id = number or f"{main.kind}:{heading_key(main.text)}"
    if (targets := _see_instead(marc, form)) is not None:
        terms = [TERM_JOINER.join(t.terms) for text in targets for t in topic([("a", text)])]
        uses = [
            CrossReference(main.kind, main.text, "use", term) for term in terms if heading_key(term)
        ]
        if not uses:
            raise InputError(Message("the reference or explanatory record names no heading to use"))
        return Authority(id, *main, (), tuple(uses))
    numbers = [number, *_values(marc, "035", "a")]
    numbers += _values(marc, "010", "a") if form is _MARC21 else []
    links = filter(None, (_link(main, field, form) for field in fields))
    return Authority(id, *main, tuple(filter(None, numbers)), tuple(dict.fromkeys(links)))
