"""The lines of one record, as OPACs and cataloguing tools write them, to its fields."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from qilue.indexer.errors import InputError
from qilue.indexer.marc import mnemonics, shape
from qilue.indexer.marc.record import SUBFIELD, Field, MarcRecord, delimited
from qilue.indexer.message import Message

MARK = r"\$\$|[$＄@＠|｜ǂ‡■▼\x1f]"
LEADER_TAGS = {"LDR", "LEADER", "000", "HDR", "头标区", "头标"}
BARE_LEADER = re.compile(r"[\d?*^#_ -]{5}[A-Za-z]{3}[ -~]{2}[2 ^#-]{2}[\d?*^#_ -]{5}[ -~]{3,7}\s*")
MRK = re.compile(r"=(\w{3})(?: {1,2}|\t|$)(.*)", re.S | re.A)
ALEPH = re.compile(r"(\d{9}) ([\w-]{3})(..) [A-Z](?: |$)(.*)", re.S | re.A)

_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 32, 0xA0: 32}
_CODE = "[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]"
_TAG = r"(\d{3}|[A-Z][A-Z\d]{2}|-\d\d)"
_INDICATOR = r"[\da-z #^_\\|-]"
_LEADER = re.compile(rf"({'|'.join(sorted(LEADER_TAGS, reverse=True))})(?:[\s:]|(?=\d{{5}}[a-z]))")
_CONTROL = re.compile(r"(00[1-9]|(?:FMT|SYS)(?=\s))")
_MARKED = re.compile(rf"{_TAG}([ \t]*{_INDICATOR}{{0,2}}?[ \t]*)({MARK})(?=[0-9A-Za-z])")
_IMPLICIT = re.compile(rf"{_TAG}( [\d #^_\\-]{{2}} |[\d #^_\\-]{{0,2}}\t(?:[\d #]{{0,2}}\t)?)")
_UNMARKED = re.compile(r"(\d{3})([\d #]{2})(?=[a-z])")
_DAMAGED = re.compile(rf"[0-9A-Za-z]{{1,4}}\s.{{0,3}}(?:{MARK})[a-z]|\d{{3}} [\d#]#")


class Line(NamedTuple):
    """`mark` is the subfield mark that `text` starts with, if it does."""

    tag: str
    gap: str
    mark: str
    text: str


def field_line(line: str) -> Line | None:
    """The parts of a line that starts a field."""
    if BARE_LEADER.fullmatch(line) and not (line.startswith("00") and line[3] == " "):
        return Line("LDR", "", "", line)
    start = line[:24].translate(_NARROW)
    if match := _LEADER.match(start):
        return Line("LDR", "", "", line[match.end() :])
    if match := _CONTROL.match(start):
        return Line(match[1], "", "", line[3:])
    if match := _MARKED.match(start):
        return Line(match[1], match[2], line[match.start(3) : match.end(3)], line[match.end(2) :])
    if match := _IMPLICIT.match(start) or _UNMARKED.match(start):
        return Line(match[1], match[2], "", line[match.end() :])
    return None


def parse(lines: Sequence[str]) -> tuple[MarcRecord, tuple[Message, ...]]:
    """Raises InputError, quoting the line, if one is damaged."""
    if MRK.match(lines[0]):
        fields, warnings = _mrk(_unpadded(lines))
    elif ALEPH.match(lines[0]):
        fields, warnings = _aleph(_unpadded(lines)), []
    else:
        fields, warnings = _display(lines)
    leader = next((data for tag, data in fields if tag in LEADER_TAGS), "")
    fields = [field for field in fields if field.tag not in LEADER_TAGS]
    if 0 < len(leader.strip()) <= 4:
        leader = shape.default_leader(leader.strip(), shape.is_marc21(fields))
    elif leader.startswith("-----"):
        # Aleph's display writes every blank as a dash.
        fields = [Field(t, d.replace("-", " ") if "006" <= t <= "008" else d) for t, d in fields]
    marc, more = shape.record(leader.rstrip(), fields)
    return marc, (*dict.fromkeys(warnings), *more)


def _not_a_field(line: str) -> InputError:
    return InputError(Message("this line is not a field: {line!r}", line=line[:60]))


def _unpadded(lines: Sequence[str]) -> Sequence[str]:
    """Spaces at the end of a line are data, unless every line has them."""
    if all(line.endswith((" ", "\t")) for line in lines):
        return [line.rstrip(" \t") for line in lines]
    return lines


def _mrk(lines: Sequence[str]) -> tuple[list[Field], list[Message]]:
    written: list[list[str]] = []
    for line in lines:
        if match := MRK.match(line):
            written.append([match[1], match[2]])
        elif line.startswith("="):
            raise _not_a_field(line)
        else:
            written[-1].append(line)
    fields: list[Field] = []
    warnings: list[Message] = []
    for tag, *parts in written:
        data = _unwrap(parts, "$")
        if tag < "010" or tag == "LDR" or "$" not in data:
            data = data.replace("\\", " ")
        else:
            indicators, _, rest = data.partition("$")
            if len(indicators.strip()) > 2:
                raise InputError(
                    Message(
                        "field {tag} has text before its first subfield: {text!r}",
                        tag=tag,
                        text=data[:60],
                    )
                )
            data = indicators[:2].ljust(2) + SUBFIELD + rest.replace("$", SUBFIELD)
        data, more = mnemonics.expand(data)
        fields.append(Field(tag, data))
        warnings += more
    return fields, warnings


def _aleph(lines: Sequence[str]) -> list[Field]:
    fields: list[Field] = []
    for line in lines:
        if not (match := ALEPH.match(line)):
            raise _not_a_field(line)
        _, tag, indicators, text = match.groups()
        if text.startswith("$$"):
            fields.append(Field(tag, indicators + re.sub(r"\$\$(?!\$)", SUBFIELD, text)))
        else:
            fields.append(Field(tag, text.replace("^", " ") if tag < "010" else text))
    return fields


def _display(lines: Sequence[str]) -> tuple[list[Field], list[Message]]:
    margin = len(lines[0]) - len(lines[0].lstrip())
    written: list[tuple[Line, list[str]]] = []
    warnings = []
    for line in lines:
        indent = len(line) - len(line.lstrip())
        start = field_line(line) if not indent else field_line(line[indent:])
        if start and (indent <= margin + 1 or start.mark):
            written.append((start, [start.text]))
        elif not written or (indent <= margin and _DAMAGED.match(line, indent)):
            raise _not_a_field(line)
        else:
            written[-1][1].append(line)
            if indent <= margin:
                warnings.append(
                    Message(
                        "a line without a tag was joined to field {tag}", tag=written[-1][0].tag
                    )
                )
    marks = Counter(start.mark for start, _ in written if start.mark)
    usual = marks.most_common(1)[0][0] if marks else _inner_mark(lines)
    whole = [start._replace(text=_unwrap(parts, usual)) for start, parts in written]
    marked = [line for line in whole if line.mark]
    padded = 2 * sum(line.text[len(line.mark) + 1 :][:1] == " " for line in marked) > len(marked)
    # yaz-marcdump adds exactly one space on each side of a mark, so all others are data.
    exact = padded and usual == "$" and all(len(line.gap) == 4 for line in marked)
    packed = any(line.gap[:1].strip() for line in marked)
    return [_field(line, usual, padded, exact, packed) for line in whole], warnings


def _inner_mark(lines: Sequence[str]) -> str:
    """The mark in a record where every first $a is implicit."""
    marks = Counter(re.findall(f"({MARK})[a-z]", "\n".join(lines)))
    del marks["@"]
    return marks.most_common(1)[0][0] if marks else "|"


def _unwrap(parts: list[str], mark: str) -> str:
    """Chinese wraps anywhere; other text wraps at a space."""
    joined = [parts[0]]
    for part in map(str.lstrip, parts[1:]):
        last = joined[-1][-1:] or " "
        if last != " " and (last + part[:1]).isascii() and not part.startswith(mark):
            joined.append(" ")
        joined.append(part)
    return "".join(joined)


def _field(line: Line, usual: str, padded: bool, exact: bool, packed: bool) -> Field:
    tag, gap, mark, text = line
    if tag == "LDR":
        return Field(tag, text if len(text) == 24 else text.lstrip())
    if not gap and not mark:
        value = text.removeprefix(" ") if exact else text.strip()
        return Field(tag, value.ljust(40) if tag == "008" and len(text.lstrip()) >= 40 else value)
    indicators = _indicators(gap, packed)
    if not mark:
        if len(gap) == 2 and "\t" not in gap and usual not in text:
            return Field(tag, indicators + text)
        mark = usual
        text = f"{mark}a{' ' * padded}{text.lstrip()}"
    subfields = _subfields(text, mark, padded, exact)
    return Field(tag, indicators + delimited(subfields))


def _indicators(gap: str, packed: bool) -> str:
    """`packed` says that this record's indicators follow the tag without a space."""
    if "\t" in gap:
        return next((cell for cell in gap.split("\t") if cell.strip()), "").ljust(2)[:2]
    if gap[:1].strip() or len(gap) <= 2 or (packed and len(gap) == 3 and gap[2] == " "):
        return gap[:2].ljust(2)
    return (gap[1:3] if not gap[3:].strip() else gap.strip()).ljust(2)[:2]


def _subfields(text: str, mark: str, padded: bool, exact: bool) -> list[tuple[str, str]]:
    escaped = re.escape(mark)
    if exact:
        parts = re.split(rf"(?:^| ){escaped}(\S)(?: |$)", text)
        if not parts[0]:
            return list(zip(parts[1::2], parts[2::2], strict=True))
    subfields: list[tuple[str, list[str]]] = []
    for part in re.split(f"({escaped}{_CODE})" if mark != "$" else rf"(\$\$|\${_CODE})", text)[1:]:
        is_mark = len(part) == len(mark) + 1 and re.fullmatch(escaped + _CODE, part)
        if is_mark and not (subfields and _is_literal(part, *subfields[-1])):
            subfields.append((part[-1].translate(_NARROW), []))
        elif subfields:
            subfields[-1][1].append("$" if part == "$$" and mark == "$" else part)
    values = [(code, "".join(parts)) for code, parts in subfields]
    if padded or mark in "＄|":
        return [(code, _trimmed(value, padded)) for code, value in values]
    return [*values[:-1], *[(code, value.rstrip()) for code, value in values[-1:]]]


def _trimmed(value: str, padded: bool) -> str:
    return value.strip() if padded or not value.isascii() else value.rstrip()


def _is_literal(part: str, code: str, before: list[str]) -> bool:
    """A dollar sign in a price, or the script code in `$6100-01/$1`."""
    if part[0] != "$" or not part[1].isdigit() or not before:
        return False
    if code == "6":
        return before[-1].endswith("/")
    return code in "cd" and before[-1].strip() in {"NT", "US", "HK"}
