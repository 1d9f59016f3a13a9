"""Which character set a record is in, judged by its bytes: the declared one is often wrong."""

import re
from collections import defaultdict
from itertools import islice
from typing import NamedTuple

from qilue.indexer.marc.charsets import marc8, mojibake
from qilue.indexer.marc.charsets.marc8 import REPLACEMENT
from qilue.indexer.marc.charsets.names import (
    BIG5,
    GB,
    ISO5426,
    MARC8,
    UTF8,
    alias,
    canonical,
    transcode,
)
from qilue.indexer.marc.charsets.plausibility import ASCII_COST, cost
from qilue.indexer.marc.record import Lesson
from qilue.indexer.message import Message

# The text, the name of its encoding, and warnings.
Decoded = tuple[str, str, tuple[Message, ...]]

# Each candidate's handicap, in the bits of plausibility.cost, as are the weights below.
_KNOWN = {UTF8: -3, GB: 0, BIG5: 1, MARC8: 4, ISO5426: 5}
_GUESSED = {"cp1252": 6, "cp1251": 8, "cp1250": 14, "koi8-r": 16, "cp932": 16, "cp949": 20}
_HANDICAPS = _KNOWN | _GUESSED
_DECLARATION = 6
_FILE_EVIDENCE = 10
_DOUBTFUL = 4.5  # a lead this small is reported
_CONVINCING = 15  # a lead this large is evidence about the file
_GIBBERISH = 17  # bits a character

_NO_LESSON: Lesson = ("", 0.0)
_DOUBLE_BYTE = frozenset((GB, BIG5, "cp932", "cp949"))
_ASCII = bytes(range(0x80))
_EXCERPT = 600
_PRIMING_PIECES = 40
_SEPARATOR = re.compile(rb"[\x1d\x1e\r\n]")
_HIGH_BYTES = re.compile(rb"[\x80-\xff]")
_THREE_BYTES = re.compile("[\u0800-\U0010ffff]")
_COMMON_GB_RUN = re.compile(rb"[\xb0-\xd7][\xa1-\xfe][\xb0-\xd7][\xa1-\xfe]")
_ADVICE = Message("if the text is wrong, name the character set with --encoding")


class _Reading(NamedTuple):
    cost: float
    encoding: str
    text: str


class Decoder:
    """Decodes the records or lines of one file, which may mix character sets."""

    def __init__(self, encoding: str | None = None) -> None:
        """`encoding` overrides detection. Raises InputError if it is unknown."""
        self._forced = canonical(encoding) if encoding else ""
        self._usual = ""
        # The encoding of the latest records, and the sum of its leads.
        self._streak = ("", 0.0)
        self._lesson = _NO_LESSON

    @property
    def stance(self) -> str:
        """With the same stance, the same bytes are read the same way and teach the same."""
        return f"{self._forced}/{self._usual}"

    def take_lesson(self) -> Lesson:
        """What was learnt since the last call, for `learn` to repeat without the bytes."""
        lesson, self._lesson = self._lesson, _NO_LESSON
        return lesson

    def prime(self, sample: bytes) -> None:
        """Look at the start of the file, so that short records follow its evidence."""
        if self._forced:
            return
        leads: defaultdict[str, float] = defaultdict(float)
        pieces = (piece for piece in _SEPARATOR.split(sample) if not piece.isascii())
        for piece in islice(pieces, _PRIMING_PIECES):
            best, lead, _ = self._weigh(piece, "")
            leads[best.encoding] += min(lead, _CONVINCING)
        if leads and max(leads.values()) >= _CONVINCING:
            self._usual = max(leads, key=leads.__getitem__)

    def decode(self, data: bytes, declared: str = "") -> Decoded:
        """`declared` names the character set that the record claims, and breaks ties."""
        return self.evident(data) or self._judge(data, alias(declared))

    def evident(self, data: bytes) -> Decoded | None:
        """The result, if it is plain without weighing, so that no declaration need be found."""
        if self._forced:
            return _checked(data, self._forced)
        if b"\x1b" in data:
            return None
        if data.isascii():
            return None if b"&#x" in data else (data.decode("ascii"), UTF8, ())
        try:
            text = data.decode(UTF8)
        except UnicodeDecodeError:
            return _plain_gb(data) if self._usual == GB else None
        if self._usual == UTF8 or (_THREE_BYTES.search(text) and not self._usual):
            # Two bytes a character may still be GBK: 小学 reads as Сѧ.
            is_plain = _THREE_BYTES.search(text) or b"\xc3" in data
            return _sound_utf8(data, text) if is_plain else None
        return None

    def _judge(self, data: bytes, declared: str) -> Decoded:
        if marc8.ESCAPE.search(data):
            return _with_escapes(data)
        if data.isascii():
            is_marc8 = MARC8 in (declared, declared or self._usual) or _is_cut_escape(data)
            return _checked(data, MARC8 if is_marc8 else UTF8)
        if _is_utf8(data) and mojibake.repair(data.decode(UTF8))[1]:
            return _checked(data, UTF8)
        excerpt = _excerpt(data)
        best, lead, rival = self._weigh(excerpt, declared, is_utf8=_is_utf8(data))
        text, encoding, warnings = _checked(data, best.encoding)
        if encoding in _GUESSED:
            doubt = Message(
                "the character set is unknown; {encoding} is the best guess; {advice}",
                encoding=encoding,
                advice=_ADVICE,
            )
            warnings += (doubt,)
        elif lead < _DOUBTFUL:
            doubt = Message(
                "read as {encoding}, but it could be {rival}; {advice}",
                encoding=encoding,
                rival=rival,
                advice=_ADVICE,
            )
            warnings += (doubt,)
        elif encoding in (GB, BIG5) and not warnings and _is_gibberish(best.text):
            doubt = Message(
                "read as {encoding}, but most characters are rare; {advice}",
                encoding=encoding,
                advice=_ADVICE,
            )
            warnings += (doubt,)
        self._lesson = (encoding, lead)
        self.learn(encoding, lead)
        return text, encoding, warnings

    def learn(self, encoding: str, lead: float) -> None:
        if not encoding:
            return
        total = lead + (self._streak[1] if self._streak[0] == encoding else 0)
        self._streak = (encoding, total)
        if total >= _CONVINCING:
            self._usual = encoding

    def _weigh(
        self, data: bytes, declared: str, *, is_utf8: bool = False
    ) -> tuple[_Reading, float, str]:
        """The likeliest reading, its lead over the next that differs, and that one's encoding."""
        readings = []
        # Single-byte text is next to never valid UTF-8 by chance.
        for encoding in (UTF8, GB, BIG5) if is_utf8 else _HANDICAPS:
            text = transcode(data, encoding)
            bits = cost(text) + _HANDICAPS[encoding]
            if encoding in _DOUBLE_BYTE:
                swallowed = len(data) - _high(data) - len(text.encode("ascii", "ignore"))
                bits -= ASCII_COST * swallowed
            if encoding == GB:
                bits -= _four_byte_credit(data)
            bits -= _DECLARATION * (encoding == declared)
            bits -= _FILE_EVIDENCE * (encoding == self._usual)
            readings.append(_Reading(bits, encoding, text))
        best, *others = sorted(readings)
        rival = next((other for other in others if other.text != best.text), None)
        return (best, rival.cost - best.cost, rival.encoding) if rival else (best, _DOUBTFUL, "")


def _checked(data: bytes, encoding: str) -> Decoded:
    text = transcode(data, encoding)
    if REPLACEMENT in text and not (encoding == UTF8 and _is_utf8(data)):
        damage = Message(
            "some bytes are not valid {encoding} and are shown as \ufffd; {advice}",
            encoding=encoding,
            advice=_ADVICE,
        )
        return text, encoding, (damage,)
    if encoding == MARC8 and marc8.RESIDUE.search(data):
        return text, encoding, (Message("some bytes are not valid marc8 and were left out"),)
    return _sound_utf8(data, text) if encoding == UTF8 else (text, encoding, mojibake.lost(text))


def _with_escapes(data: bytes) -> Decoded:
    """MARC-8, but for any fields that were converted to UTF-8 or pasted in from it."""
    parts = re.split(rb"([\x1e\n])", data)
    is_utf8 = [not part.isascii() and _is_mostly_utf8(part) for part in parts]
    if not any(is_utf8):
        return _checked(data, MARC8)
    text = "".join(
        transcode(part, UTF8 if flag else MARC8) for part, flag in zip(parts, is_utf8, strict=True)
    )
    return text, UTF8, (Message("the record mixes UTF-8 and MARC-8; some text may be garbled"),)


def _is_mostly_utf8(data: bytes) -> bool:
    return 5 * _high(data.decode(UTF8, "ignore").encode()) >= 4 * _high(data)


def _sound_utf8(data: bytes, text: str) -> Decoded:
    # Every letter of Latin-1 starts with this byte, and no Chinese character has it.
    text, warnings = mojibake.repair(text) if b"\xc3" in data else (text, ())
    return text, UTF8, warnings + mojibake.lost(text)


def _plain_gb(data: bytes) -> Decoded | None:
    """In a GBK file, common characters with next to nothing from outside GB 2312."""
    if not _COMMON_GB_RUN.search(data):
        return None
    try:
        # Python's table differs from GBK's twice.
        text = data.decode("gb2312").replace("\u30fb", "·").replace("\u2015", "—")
    except UnicodeDecodeError:
        text = transcode(data, GB)
        outside = len(text) - len(text.encode("gb2312", "ignore").decode("gb2312"))
        if REPLACEMENT in text or 20 * outside > _high(data):
            return None
    return text, GB, mojibake.lost(text)


def _four_byte_credit(data: bytes) -> int:
    """Other character sets seldom alternate high bytes and digits as GB18030 does."""
    return 8 * len(re.findall(rb"[\x81-\x84\x95-\x9a][0-9][\x81-\xfe][0-9]", data))


def _excerpt(data: bytes) -> bytes:
    """Enough of the text beyond ASCII to judge by, cut between characters where possible."""
    pieces = [part for part in re.split(rb"[\x1d-\x1f](?:[0-9a-z])?", data) if not part.isascii()]
    text = b"\n".join(pieces) + b"\n"
    first = _HIGH_BYTES.search(text)
    text = text[max(first.start() - 1, 0) if first else 0 :]
    end = re.compile(rb"[\x00-/]").search(text, _EXCERPT, 8 * _EXCERPT)
    return text[: end.end() if end else 8 * _EXCERPT]


def _is_gibberish(text: str) -> bool:
    count = len(text) - len(text.encode("ascii", "ignore"))
    return count >= 4 and cost(text) > _GIBBERISH * count


def _is_cut_escape(data: bytes) -> bool:
    return b"\x1b$" in data or b"\x1b(" in data


def _high(data: bytes) -> int:
    return len(data.translate(None, _ASCII))


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode(UTF8)
    except UnicodeDecodeError:
        return False
    return True
