"""Read ISO 2709, trusting its terminators over its lengths."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from operator import itemgetter
from typing import BinaryIO

from qilue.indexer.errors import InputError
from qilue.indexer.marc.charsets.declaration import declared
from qilue.indexer.marc.charsets.detect import Decoded, Decoder
from qilue.indexer.marc.directory import LOST, Entry, adjoin, read_directory
from qilue.indexer.marc.framing import RECORD_END, frames
from qilue.indexer.marc.limits import MAX_RECORD_BYTES
from qilue.indexer.marc.record import (
    FIELD_END,
    Fingerprint,
    Item,
    Known,
    MarcRecord,
    Memory,
    Parsed,
    ReadOptions,
    Rejected,
    new_field,
)
from qilue.indexer.message import Message, of_error

FORM = "iso2709"

_DEFAULTS = ReadOptions()
_LEADER_LENGTH = 24
_PRIMING_BYTES = 100_000
_Slicer = Callable[[str], tuple[str, ...]]


def read(stream: BinaryIO, options: ReadOptions = _DEFAULTS) -> Iterator[Item]:
    """Every record in the stream, in order. A bad one does not affect its neighbours."""
    decoder = Decoder(options.encoding)
    for number, (offset, raw) in _primed(stream, decoder):
        yield _item(raw, number, offset, decoder)


def read_new(stream: BinaryIO, options: ReadOptions, memory: Memory) -> Iterator[Item | Known]:
    """As `read`, but what `memory` knows is not decoded. It is asked as each record is taken."""
    decoder = Decoder(options.encoding)
    for number, (offset, raw) in _primed(stream, decoder):
        digest = memory.digest(raw, decoder.stance)
        if known := memory.recall(digest):
            decoder.learn(*known.lesson)
            yield known
            continue
        item, lesson = _item(raw, number, offset, decoder), decoder.take_lesson()
        # A warning must be given again, and the store would cut a leader at a field's end.
        if isinstance(item, Parsed) and not item.warnings and FIELD_END not in item.marc.leader:
            found = Fingerprint(digest, lesson)
            item = Parsed(item.marc, raw, FORM, item.encoding, item.position, (), found)
        yield item


def _primed(stream: BinaryIO, decoder: Decoder) -> Iterator[tuple[int, tuple[int, bytes]]]:
    rest = frames(stream)
    first = _opening(rest)
    decoder.prime(b"".join(raw for _, raw in first)[:_PRIMING_BYTES])
    return enumerate(chain(first, rest), 1)


def _item(raw: bytes, number: int, offset: int, decoder: Decoder) -> Item:
    position = Message("record {number} at byte {offset}", number=number, offset=offset)
    try:
        return _parse(raw, position, decoder)
    except InputError as error:
        return Rejected(raw, position, of_error(error))


def _opening(records: Iterator[tuple[int, bytes]]) -> list[tuple[int, bytes]]:
    """The first records, held back because the stream may not be seekable."""
    held, size = [], 0
    while size < _PRIMING_BYTES and (record := next(records, None)):
        held.append(record)
        size += len(record[1])
    return held


def _decode(body: bytes, leader: str, tags: Iterable[str], decoder: Decoder) -> Decoded:
    if found := decoder.evident(body):
        return found
    return decoder.decode(body, declared(leader, not {"245", "008"}.isdisjoint(tags), body))


def _parse(raw: bytes, position: Message, decoder: Decoder) -> Parsed:
    if len(raw) > MAX_RECORD_BYTES:
        raise InputError(
            Message("no record ends within the limit of {limit:,} bytes", limit=MAX_RECORD_BYTES)
        )
    base = raw.find(b"\x1e", _LEADER_LENGTH)
    if base < 0:
        raise InputError(
            Message("the record is cut off in its leader or directory")
            if raw[:5].isdigit() and raw[12:17].isdigit()
            else Message("not an ISO 2709 record: there is no leader and directory")
        )
    head = raw[:base].decode("latin-1")
    count, surplus = divmod(base - _LEADER_LENGTH, 12)
    if count > 1 and not surplus and raw.endswith(b"\x1e\x1d") and head[:5] == f"{len(raw):05}":
        body = raw[base + 1 : -1]
        cut_tags, cut_numbers = _slicers(count)
        if "".join(cut_numbers(head)) == _numbers(body):
            tags = cut_tags(head)
            text, encoding, warnings = _decode(body, head, tags, decoder)
            if len(values := text.split(FIELD_END)) == count + 1:
                fields = tuple(map(new_field, zip(tags, values, strict=False)))
                marc = MarcRecord(head[:_LEADER_LENGTH], fields)
                return Parsed(marc, raw, FORM, encoding, position, warnings)
    return _parse_irregular(raw, head, position, decoder)


def _numbers(body: bytes) -> str:
    """The lengths and offsets of a sound directory for these fields, run together."""
    parts, start = [], 0
    for field in body.split(b"\x1e")[:-1]:
        size = len(field) + 1
        parts.append(_entry_numbers(size, start))
        start += size
    return "".join(parts)


@lru_cache(maxsize=30_000)
def _entry_numbers(size: int, start: int) -> str:
    return f"{size:04}{start:05}"


@lru_cache(maxsize=256)
def _slicers(count: int) -> tuple[_Slicer, _Slicer]:
    """Functions that cut all the tags, and all the numbers, out of a directory in one call."""
    entries = range(_LEADER_LENGTH, _LEADER_LENGTH + 12 * count, 12)
    return (
        itemgetter(*[slice(at, at + 3) for at in entries]),
        itemgetter(*[slice(at + 3, at + 12) for at in entries]),
    )


def _parse_irregular(raw: bytes, head: str, position: Message, decoder: Decoder) -> Parsed:
    body = raw[len(head) + 1 :].removesuffix(RECORD_END)
    if raw.endswith(RECORD_END) and not body.endswith(b"\x1e"):
        body += b"\x1e"
    parts = body.split(b"\x1e")[:-1]
    entries, repairs = read_directory(head[_LEADER_LENGTH:], [len(part) + 1 for part in parts])
    is_realigned = bool(repairs)
    if not raw.endswith(RECORD_END):
        if len(parts) < len(entries):
            raise InputError(
                Message(
                    "the record is cut off after {found} of its {listed} fields",
                    found=len(parts),
                    listed=len(entries),
                )
            )
        repairs.append(Message("the record terminator is missing"))
    if len(parts) == len(entries):
        order = _storage_order(entries, parts)
        parts = [part for _, part in sorted(zip(order, parts, strict=True))]
        if not _lengths_agree(entries, parts):
            repairs.append(
                Message("the directory's lengths are wrong; fields were read by terminators")
            )
        elif not (is_realigned or adjoin(entries)):
            repairs.append(
                Message("the directory's offsets are wrong; fields were read by terminators")
            )
    else:
        mismatch = Message(
            "the directory lists {listed} fields but the record has {found}",
            listed=len(entries),
            found=len(parts),
        )
        repairs.append(Message("{mismatch}; fields were read by the directory", mismatch=mismatch))
        parts = [_addressed(body, entry, mismatch) for entry in entries]
    tags = [entry.tag for entry in entries]
    text, encoding, warnings = _decode(b"\x1e".join(parts) + b"\x1e", head, tags, decoder)
    values = text.split(FIELD_END)[:-1]
    if len(values) != len(entries):
        raise InputError(
            Message(
                "read as {encoding}, the record loses its fields; check --encoding",
                encoding=encoding,
            )
        )
    fields = [field for field in zip(tags, values, strict=True) if field[0] != LOST]
    leader = head[:_LEADER_LENGTH].replace(FIELD_END, " ")
    marc = MarcRecord(leader, tuple(map(new_field, fields)))
    return Parsed(marc, raw, FORM, encoding, position, (*repairs, *warnings))


def _lengths_agree(entries: list[Entry], parts: list[bytes]) -> bool:
    """Whether the directory counts bytes, characters or UTF-16, any of them consistently."""
    stated = [entry.length for entry in entries]
    counted = [len(part) + 1 for part in parts]
    # Where the last field has no terminator, its length may not count one.
    if stated in (counted, [*counted[:-1], counted[-1] - 1]):
        return True
    texts = [part.decode("utf-8", "replace") + FIELD_END for part in parts]
    wide = [len(text.encode("utf-16-le")) for text in texts]
    return stated in (list(map(len, texts)), wide, [size // 2 for size in wide])


def _storage_order(entries: list[Entry], parts: list[bytes]) -> Sequence[int]:
    """Which entry each stored field belongs to. Offsets out of order may be real or damage."""

    def agreement(order: Sequence[int]) -> int:
        ordered = [entries[index] for index in order]
        adjoining = sum(a.end == b.start for a, b in pairwise(ordered))
        return adjoining + sum(e.length == len(p) + 1 for e, p in zip(ordered, parts, strict=True))

    as_listed = list(range(len(entries)))
    return max(as_listed, sorted(as_listed, key=lambda i: entries[i].start), key=agreement)


def _addressed(body: bytes, entry: Entry, cause: Message) -> bytes:
    """The field that an entry points at, if it lies exactly between two terminators."""
    data = body[entry.start : entry.end]
    follows_a_field = entry.start == 0 or body[entry.start - 1 : entry.start] == b"\x1e"
    if not (follows_a_field and len(data) == entry.length and data.endswith(b"\x1e")):
        raise InputError(cause)
    return data[:-1].replace(b"\x1e", b" ")
