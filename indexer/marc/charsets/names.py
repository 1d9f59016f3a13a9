"""The character sets that can be read, by name."""

import codecs
import re

from qilue.indexer.errors import InputError
from qilue.indexer.marc.charsets import iso5426, marc8
from qilue.indexer.message import Message

UTF8, GB, BIG5, MARC8, ISO5426 = "utf-8", "gb18030", "big5", "marc8", "iso5426"

# Files labelled with a subset routinely use characters of the superset.
_ALIASES = {
    **dict.fromkeys(("utf8", "utf8sig", "unicode"), UTF8),
    **dict.fromkeys(("gb", "gbk", "gb2312", "gb18030", "cp936", "euccn"), GB),
    **dict.fromkeys(("big5", "cp950", "big5hkscs", "hkscs"), BIG5),
    **dict.fromkeys(("marc8", "ansel", "eacc"), MARC8),
    "iso5426": ISO5426,
}


def alias(name: str) -> str:
    """Our name for a character set, or the given one in lower case."""
    return _ALIASES.get(re.sub(r"[-_ ]", "", name.lower()), name.lower())


def canonical(name: str) -> str:
    """Raises InputError unless the name is one of ours or a Python text codec's."""
    if alias(name) in _ALIASES.values():
        return alias(name)
    try:
        b"a\xff".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(
            Message(
                "Unknown encoding {name!r}; try utf-8, gbk, big5, marc8, iso5426 or cp1251",
                name=name,
            )
        ) from None
    return alias(codecs.lookup(name).name)


def transcode(data: bytes, encoding: str) -> str:
    """The text, with U+FFFD for bytes that are invalid in the encoding."""
    if encoding == MARC8:
        return marc8.decode(data)
    if encoding == ISO5426:
        return iso5426.decode(data)
    if encoding == BIG5:
        return data.decode("cp950", "qilue-hkscs")
    if encoding == GB:
        return data.decode(GB, "qilue-gbk")
    return data.decode(encoding, "replace")


def _hong_kong(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    try:
        return error.object[error.start : error.start + 2].decode("big5hkscs"), error.start + 2
    except UnicodeDecodeError:
        return marc8.REPLACEMENT, error.start + 1


def _one_byte(error: UnicodeError) -> tuple[str, int]:
    """Python's "replace" would swallow a terminator after half a character. 0x80 is Windows's €."""
    assert isinstance(error, UnicodeDecodeError)
    return "€" if error.object[error.start] == 0x80 else marc8.REPLACEMENT, error.start + 1


codecs.register_error("qilue-hkscs", _hong_kong)
codecs.register_error("qilue-gbk", _one_byte)
