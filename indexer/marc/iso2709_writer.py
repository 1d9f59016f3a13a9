"""A MARC record as ISO 2709 bytes."""

import codecs
import re

from qilue.indexer.errors import InputError
from qilue.indexer.marc.charsets.declaration import declaring
from qilue.indexer.marc.record import FIELD_END, Field, MarcRecord
from qilue.indexer.message import Message

_MAX_FIELD, _MAX_RECORD = 9_999, 99_999
_TAG = re.compile("[!-~][ -~]{2}")  # a damaged tag such as "0 2" is written as it was read
_UNPRINTABLE = re.compile("[^ -~]")
_ADVICE = Message("export it as MARCXML instead")


def to_iso2709(marc: MarcRecord, encoding: str = "utf-8") -> bytes:
    """Raises InputError if the record does not fit the format or the encoding."""
    if not marc.fields:
        raise InputError(Message("The record has no fields"))
    directory = body = b""
    for field in declaring(marc, encoding).fields:
        data = _encode(field, encoding)
        directory += f"{field.tag}{len(data):04}{len(body):05}".encode("ascii")
        body += data
    base = 24 + len(directory) + 1
    length = base + len(body) + 1
    if length > _MAX_RECORD:
        raise InputError(
            Message(
                "The record takes {size:,} bytes; ISO 2709 allows {limit:,}: {advice}",
                size=length,
                limit=_MAX_RECORD,
                advice=_ADVICE,
            )
        )
    old = _UNPRINTABLE.sub(" ", marc.leader).ljust(24)
    # CNMARC leaves leader/09 undefined, but other tools take a blank there for MARC-8.
    coding = "a" if codecs.lookup(encoding).name == "utf-8" else " "
    entry_map = "4500" if marc.first("245") and not marc.first("200") else "450 "
    leader = f"{length:05}{old[5:9]}{coding}22{base:05}{old[17:20]}{entry_map}"
    return b"%b%b\x1e%b\x1d" % (leader.encode("ascii"), directory, body)


def _encode(field: Field, encoding: str) -> bytes:
    if not _TAG.fullmatch(field.tag):
        raise InputError(Message("The tag {tag!r} is not three ASCII characters", tag=field.tag))
    if FIELD_END in field.data or "\x1d" in field.data:
        raise InputError(Message("Field {tag} contains a MARC terminator", tag=field.tag))
    try:
        data = (field.data + FIELD_END).encode(encoding)
    except UnicodeEncodeError as error:
        raise InputError(
            Message(
                "Field {tag} has {character!r}, which {encoding} lacks",
                tag=field.tag,
                character=error.object[error.start],
                encoding=encoding,
            )
        ) from None
    except LookupError:
        raise InputError(Message("Unknown encoding {encoding!r}", encoding=encoding)) from None
    if len(data) > _MAX_FIELD:
        raise InputError(
            Message(
                "Field {tag} takes {size:,} bytes; ISO 2709 allows {limit:,}: {advice}",
                tag=field.tag,
                size=len(data),
                limit=_MAX_FIELD,
                advice=_ADVICE,
            )
        )
    return data
