"""A title's values as a CNMARC record. Only the values count, so the record is repeatable."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from qilue.indexer.marc.record import Field, MarcRecord, delimited
from qilue.indexer.model.record import Name
from qilue.indexer.profiles.values import codes
from qilue.indexer.profiles.values.punctuation import has_han
from qilue.indexer.profiles.values.years import year
from qilue.indexer.sheets import names
from qilue.indexer.sheets.columns import COLUMNS
from qilue.indexer.sheets.values import Values
from qilue.indexer.sheets.words import FORMATS, format_named, language_code
from qilue.indexer.text.fold import fold

# Fields that a record has once, and the order of their subfields.
_SHARED = {
    "101": "a",
    "200": "acdhiefg",
    "205": "a",
    "210": "acd",
    "215": "acde",
    "328": "abcde",
    "QLE": "fp",
}
_INDICATORS = {
    "101": "0 ",
    "200": "1 ",
    "225": "2 ",
    "517": "1 ",
    "606": "0 ",
    "610": "0 ",
    "328": " 0",
}
_AFTER_OPEN_DATE = re.compile(r"(?<=\d-)—")
_BY_HAND = frozenset(
    ("control_number", "format", "author", "translator", "name_heading", "issuer", "year")
) | frozenset(("body", "advisor", "conference"))

# A MARC place such as 200a, its value, and a subfield that goes with it.
_Placed = tuple[str, str, str]


def field(tag: str, subfields: Iterable[tuple[str, str]], indicators: str = "  ") -> Field:
    data = delimited([each for each in subfields if each[1]])
    return Field(tag, _INDICATORS.get(tag, indicators) + data)


def describe(values: Values, format: str = "") -> MarcRecord:
    """The record without its holdings and prices, which belong to copies."""
    format = format or format_named(_one(values, "format"))
    fields = [Field("001", number) for number in values.get("control_number", ())]
    if published := year(_one(values, "year")):
        fields.append(field("100", [("a", f"{'':8}d{published}".ljust(36))]))
    if format == "thesis":
        fields.append(field("105", [("a", "y   m   000yy")]))
    fields += _names(values)
    shared: dict[str, list[tuple[str, str]]] = {}
    if _must_be_stated(format, values):
        shared["QLE"] = [("f", format)]
    for place, value, fixed in _placed(values, format):
        tag, code = place[:3], place[3]
        if tag in _SHARED:
            shared.setdefault(tag, []).append((code, value))
        elif place == "606a":
            # Within one subfield, an open date such as 1976- would lose its hyphen to the dash.
            heading, *rest = _AFTER_OPEN_DATE.split(value)
            fields.append(field(tag, [("a", heading), *[("x", terms) for terms in rest]]))
        else:
            fields.append(field(tag, [(code, value), (fixed[:1], fixed[1:])]))
    for tag, subfields in shared.items():
        order = _SHARED[tag]
        fields.append(field(tag, sorted(subfields, key=lambda pair: order.find(pair[0]) % 99)))
    fields += _local(values)
    # The country marks the dialect, which a list of Western books would not otherwise show.
    fields.append(field("801", [("a", "CN")], " 2"))
    leader = f"00000n{FORMATS[format or 'book'][0]}0 22000003  450 "
    return MarcRecord(leader, tuple(sorted(fields, key=lambda each: each.tag)))


def _one(values: Values, name: str) -> str:
    return "".join(values.get(name, ())[:1])


def _must_be_stated(format: str, values: Values) -> bool:
    """Whether CNMARC's own fields would say nothing of the format, or name another."""
    is_numbered = bool(values.get("standard_number"))
    return format == "material" or (bool(format) and is_numbered != (format == "standard"))


def _placed(values: Values, format: str) -> Iterator[_Placed]:
    for name, column in COLUMNS.items():
        if name in _BY_HAND or column.of_copy:
            continue
        for value in values.get(name, ()):
            if name == "language":
                code = language_code(value)
                yield ("101a", code, "") if code else ("300a", f"语种：{value}", "")
            elif name == "isbn" and not codes.isbn(value):
                yield "091a", value, ""
            elif column.place[:3] == "328" and format != "thesis":
                # A 328 would make it a thesis.
                yield "300a", f"{column.headers.split()[0]}：{value}", ""
            else:
                yield column.place, column.label + value.removeprefix(column.label), column.fixed
    kind = _one(values, "format")
    # Material is of many kinds, so the sheet's own word for it is worth keeping.
    if kind and format_named(kind) in ("", "material") and fold(kind) not in ("资料", "material"):
        yield "300a", f"文献类型：{kind}", ""
    if not _one(values, "date"):
        # Beside a column of dates, a plain year is only the coded year, as in an export.
        stated = _one(values, "year")
        is_coded = "date" in values and stated == str(year(stated))
        others = (_one(values, name) for name in ("issued", "defended", "conference_date"))
        if date := "" if is_coded else stated or next(filter(None, others), ""):
            yield "210d", date, ""
    if "responsibility" not in values:
        for place, name in (("200f", "author"), ("200g", "translator")):
            pieces = [piece for cell in values.get(name, ()) for piece in names.pieces(cell)]
            if pieces:
                text = ("，" if all(map(has_han, pieces)) else "; ").join(pieces)
                yield place, text + _translated(text, name), ""
    for name, found in values.items():
        if name not in COLUMNS and name[:3] in _SHARED:
            yield from ((name, value, "") for value in found)


def _translated(text: str, column: str) -> str:
    if column != "translator" or text.endswith(("译", "譯")):
        return ""
    return "译" if has_han(text[-1]) else " 译"


def _names(values: Values) -> Iterator[Field]:
    if headings := values.get("name_heading"):
        yield from (_name(names.from_heading(heading), "1") for heading in headings)
    else:
        yield from (_name(name, "1") for name in names.names_in(values.get("author", [])))
    for name in names.names_in(values.get("translator", [])):
        yield _name(names.as_translator(name), "2")
    for name in names.names_in(values.get("advisor", [])):
        yield _name(replace(name, role="指导"), "2")
    yield from (_name(Name(body, corporate=True), "1") for body in values.get("body", ()))
    for meeting in values.get("conference", ()):
        yield field("712", [("a", meeting), ("4", "会议")], "12")
    for cell in values.get("issuer", ()):
        for body in cell.split() if has_han(cell) else [cell]:
            if body != "无":
                yield _name(Name(body, "发布", corporate=True), "2")


def _name(name: Name, level: str) -> Field:
    subfields = [(code, getattr(name, part)) for code, part in names.PARTS.items()]
    if name.corporate:
        # A body has no qualifier of its own in the profile, which finds it before the name.
        text = f"({name.qualifier}){name.text}" if name.qualifier else name.text
        return field(f"71{level}", [("a", text), *subfields[2:]], "02")
    return field(f"70{level}", subfields, " 0")


def _local(values: Values) -> Iterator[Field]:
    """Columns mapped to MARC places. Those of one tag share a field until a subfield repeats."""
    tags: dict[str, list[dict[str, str]]] = {}
    for place in sorted(values.keys() - COLUMNS.keys()):
        if place[:3] not in _SHARED:
            groups = tags.setdefault(place[:3], [])
            for at, value in enumerate(values[place]):
                groups += [{}] if at == len(groups) else []
                groups[at][place[3]] = value
    return (field(tag, group.items()) for tag, groups in tags.items() for group in groups)
