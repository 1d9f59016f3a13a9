"""One MARC record as XML, both ways."""

import re
from html.entities import html5
from urllib.parse import quote, unquote
from xml.parsers import expat

from lxml import etree

from qilue.indexer.errors import InputError
from qilue.indexer.marc import limits, shape
from qilue.indexer.marc.charsets.declaration import declaring, unicode_leader
from qilue.indexer.marc.record import Field, MarcRecord
from qilue.indexer.message import Message

MARC21_NAMESPACE = "http://www.loc.gov/MARC21/slim"
MARCXCHANGE_NAMESPACE = "info:lc/xmlns/marcxchange-v1"

# Holds a field that XML or its schema cannot; other programs ignore processing instructions.
_EXACT = "qilue-field"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ILLEGAL_IN_DATA = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1e\ud800-\udfff\ufffe\uffff]")
_AMPERSAND = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:#(\d{1,8});|#[xX]([0-9A-Fa-f]{1,8});|(\w{1,32};))?", re.S
)
_PREDEFINED = {"amp;", "lt;", "gt;", "quot;", "apos;"}
_VALUES = {"leader", "controlfield", "fixfield", "subfield"}


def to_element(marc: MarcRecord, marc21: bool) -> etree._Element:
    """MARCXML for MARC 21, and MarcXchange for the UNIMARC family."""
    namespace = MARC21_NAMESPACE if marc21 else MARCXCHANGE_NAMESPACE
    root = etree.Element(f"{{{namespace}}}record", nsmap={None: namespace})
    if not marc21:
        root.set("format", "UNIMARC")
        root.set("type", "Bibliographic")

    def add(parent: etree._Element, name: str, text: str | None, **keys: str) -> etree._Element:
        child = etree.SubElement(parent, f"{{{namespace}}}{name}", keys)
        child.text = text
        return child

    leader = NOT_IN_XML.sub(" ", marc.leader).ljust(24)
    add(root, "leader", unicode_leader(leader) if marc21 else leader)
    has_245 = shape.is_marc21(marc.fields)
    for field in declaring(marc).fields:
        shown = _shown(field)
        if shown.is_control:
            element = add(root, "controlfield", shown.data, tag=shown.tag)
        else:
            ind1, ind2 = tuple(shown.indicators)
            element = add(root, "datafield", None, tag=shown.tag, ind1=ind1, ind2=ind2)
            for code, value in shown.subfields:
                add(element, "subfield", value, code=code)
        if shown != field or not shape.is_plain(field, has_245):
            exact = quote(field.tag + field.data, errors="replace")
            element.addnext(etree.ProcessingInstruction(_EXACT, exact))
    return root


def parse(text: str) -> tuple[MarcRecord, tuple[Message, ...]]:
    """The record in one element, and warnings. Raises InputError."""
    warnings: tuple[Message, ...] = ()
    try:
        builder = _build(text)
    except (expat.ExpatError, UnicodeError):
        try:
            builder = _build(_AMPERSAND.sub(_reference, NOT_IN_XML.sub("", text)))
        except expat.ExpatError as error:
            raise InputError(
                Message(
                    "the XML is malformed: {detail}, on its line {line}",
                    detail=expat.ErrorString(error.code),
                    line=error.lineno,
                )
            ) from None
        warnings = (Message("the XML has a stray & or control character, and was repaired"),)
    marc, more = shape.record(builder.leader, builder.fields)
    return marc, warnings + more


def too_deep() -> InputError:
    return InputError(
        Message("the XML is nested more than {limit} deep", limit=limits.MAX_NESTING).advising(
            "Export the records again, as MARCXML or ISO 2709."
        )
    )


def _shown(field: Field) -> Field:
    data = _ILLEGAL_IN_DATA.sub("\ufffd", field.data)
    return shape.regular(Field(NOT_IN_XML.sub("?", field.tag), data))


def _reference(match: re.Match[str]) -> str:
    decimal, hexadecimal, name = match.groups()
    if match[0].startswith("<") or name in _PREDEFINED:
        return match[0]
    if decimal or hexadecimal:
        code = int(decimal) if decimal else int(hexadecimal, 16)
        return "" if code > 0x10FFFF or NOT_IN_XML.match(chr(code)) else f"&#{code};"
    if name in html5:
        return "".join(f"&#{ord(character)};" for character in html5[name])
    return "&amp;" + (name or "")


class _Builder:
    """Collects fields from expat's events, by local name."""

    def __init__(self) -> None:
        self.leader = ""
        self.fields: list[Field | shape.Exact] = []
        self.text: list[str] = []
        self._open: list[tuple[str, dict[str, str]]] = []
        self._subfields: list[tuple[str, str]] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2].lower()
        self._open.append((name, attributes))
        if len(self._open) > limits.MAX_NESTING:
            raise too_deep()
        if name in _VALUES or name in {"datafield", "varfield"}:
            self.text.clear()

    def end(self, _: str) -> None:
        name, keys = self._open.pop()
        if name == "subfield":
            self._subfields.append((keys.get("code") or keys.get("label", ""), "".join(self.text)))
            return
        tag = keys.get("tag") or keys.get("id", "")
        if name == "leader" or (name in _VALUES and tag in {"LDR", "000"}):
            self.leader = "".join(self.text)
            if "\n" in self.leader:
                self.leader = self.leader.strip()
        elif name in _VALUES:
            self.fields.append(Field(tag, "".join(self.text)))
        elif name in {"datafield", "varfield"}:
            ind1, ind2 = (keys.get(f"ind{n}") or keys.get(f"i{n}", "") for n in "12")
            if not self._subfields and (bare := "".join(self.text).strip()):
                self._subfields = [("a", bare)]
            self.fields.append(shape.data_field(tag, ind1, ind2, self._subfields))
            self._subfields = []

    def instruction(self, target: str, data: str) -> None:
        if target == _EXACT and self.fields:
            text = unquote(data)
            exact = Field(text[:3], text[3:])
            # If the visible field has been edited since, the edit wins.
            if len(exact.tag) == 3 and _shown(exact) == self.fields[-1]:
                self.fields[-1] = shape.Exact(exact)


def _build(text: str) -> _Builder:
    # The text starts with an element, so it can declare no entities. Namespaces are not
    # resolved, since their declarations may be in the envelope.
    builder = _Builder()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.text.append
    parser.ProcessingInstructionHandler = builder.instruction
    parser.Parse(text, True)
    return builder
