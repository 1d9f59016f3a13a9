"""TOML as librarians type it: the usual slips, named in words that say how to mend them."""

import re
import tomllib
from typing import Any

from qilue.indexer.errors import InputError
from qilue.indexer.marc.limits import MAX_NESTING
from qilue.indexer.message import SENTENCES, Message, joined

_STRING = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_STRING_OR_COMMENT = re.compile(f"{_STRING}|#.*")
_LONG_KEY = re.compile(
    rf"(?:^|[\[{{,])(?:[ \t]*+(?:[\w-]++|{_STRING})[ \t]*+\.){{{MAX_NESTING}}}", re.M
)
_LINE = re.compile(r"at line (\d+)")
_CURLY = re.compile("[“”‘’„‟＂＇「」『』]")
_WIDE = {"＝": "=", "，": ",", "［": "[", "］": "]", "【": "[", "】": "]", "｛": "{", "｝": "}",
         "＃": "#", "．": ".", "\u3000": " ", "\xa0": " "}  # fmt: skip
_ESCAPED_VALUE = re.compile(
    r"""^[ \t]*([\w-]+)[ \t]*=[ \t\[]*"(?:[^"\\\n]|\\\\)*+\\[bfnrtuex]""", re.M
)
_TOO_DEEP = Message("its arrays or tables are nested more than {most} deep.", most=MAX_NESTING)
_BACKSLASH = Message(
    "has a backslash (\\), which starts an escape between double quotation marks. Write a Windows "
    "path in single ones, as 'C:\\library\\logo.png', or with forward slashes."
)


def parse_toml(text: str) -> dict[str, Any]:
    """Raises InputError."""
    # The parser's time and memory grow with the square of a dotted key's length.
    if _LONG_KEY.search(text):
        raise InputError(_TOO_DEEP)
    try:
        tables = tomllib.loads(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError as error:  # a number of thousands of digits is no TOMLDecodeError
        raise InputError(_explained(text, str(error))) from None
    _check_depth(tables)
    return tables


def with_backslash_hint(text: str, complaint: Message) -> Message:
    """For a setting refused after parsing: "D:\\templates" is good TOML, with a tab in it."""
    for match in _ESCAPED_VALUE.finditer(text):
        if re.search(rf"\b{match[1]}\b", complaint):
            number = text.count("\n", 0, match.start()) + 1
            hint = Message("Line {number} {slip}", number=number, slip=_BACKSLASH)
            return joined(SENTENCES, (complaint, hint))
    return complaint


def _check_depth(tables: dict[str, Any]) -> None:
    level: list[Any] = [tables]
    for _ in range(MAX_NESTING + 1):
        nested = [each for each in level if isinstance(each, dict | list)]
        level = [v for each in nested for v in (each.values() if isinstance(each, dict) else each)]
    if nested:
        raise InputError(_TOO_DEEP)


def _explained(text: str, complaint: str) -> Message:
    lines = text.split("\n")
    found = _LINE.search(complaint)
    # With no line named, the parser ran to the end, looking for a closing mark.
    for number in [int(found[1])] if found else range(1, len(lines) + 1):
        if slip := _slip(lines[number - 1], complaint):
            return Message("line {number} {slip}", number=number, slip=slip)
    cause = Message("{toml_error}", toml_error=complaint)  # a translation says what it is
    if not found:
        return cause.advising("Check that each quotation mark and bracket is closed.")
    if re.search(r"Cannot (declare|overwrite)", complaint):
        return cause.advising(
            "Line {number} repeats a table or a key. Write each one once.", number=found[1]
        )
    return cause.advising(
        'Correct line {number}. A setting is written key = "text", and a comment begins with #.',
        number=found[1],
    )


def _slip(line: str, complaint: str) -> Message | None:
    outside = _STRING_OR_COMMENT.sub("", line)
    if marks := dict.fromkeys(_CURLY.findall(outside)):
        return Message(
            "has curly quotation marks ({marks}). "
            'Type straight ones (") with the input method set to English.',
            marks=" ".join(marks),
        )
    if "\\" in outside or ("\\" in line and re.search(r"(?i)escape|hex value", complaint)):
        return _BACKSLASH
    if wide := next((mark for mark in outside if mark in _WIDE), ""):
        return Message(
            'has {mark}. Type "{plain}" with the input method set to English.',
            mark=Message("a wide or non-breaking space")
            if wide.isspace()
            else Message("the full-width mark {mark}", mark=wide),
            plain=_WIDE[wide],
        )
    return None
