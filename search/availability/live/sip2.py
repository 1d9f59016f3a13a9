"""SIP2 item information. The account can often lend too, so only 93, 99 and 17 are written."""

import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message, of_error
from qilue.indexer.model.availability import CopyState, State
from qilue.search.availability.live.copies import MAX_TEXT, plain
from qilue.search.availability.live.due_dates import due_date
from qilue.search.availability.live.settings import LiveSettings
from qilue.search.availability.live.system import Answerer, Copies, Question, SourceError
from qilue.search.availability.live.wire import Wire, connect
from qilue.search.availability.source import Ask

MAX_REPLY = 16_384
# 01, "other", is also the answer to an error or an unknown barcode.
_STATES = {
    "03": State.ON_SHELF,
    **dict.fromkeys(("04", "05", "07"), State.ON_LOAN),
    **dict.fromkeys(("02", "06", "08", "09", "10", "11", "12", "13"), State.UNAVAILABLE),
}
# Never verified: TCP has done that, and dp2 sums characters where the standard sums bytes.
_TRAILER = re.compile(r"(?:AY\d)?AZ[0-9A-Fa-f]{4}$")
_ITEM = re.compile(r"18(\d\d).{22}(.*)", re.S)
_NOT_SIP2 = Message("the reply is not SIP2")


def fits(text: str, charset: str) -> bool:
    """Whether text can be a field's value."""
    try:
        text.encode(charset)
    except UnicodeError:
        return False
    return text.isprintable() and "|" not in text


def _password(settings: LiveSettings) -> str:
    if not settings.password_env:
        return settings.password
    # The name is not repeated, in case the password itself was typed there.
    password = os.environ.get(settings.password_env, "")
    if not password:
        raise InputError(
            Message(
                "The environment variable that [loans] password_env names is not set."
            ).advising(
                "Set that variable to the SIP2 password, and start again. The setting takes the "
                "variable's name, not the password."
            )
        )
    if not fits(password, settings.charset):
        raise InputError(
            Message(
                "The password that [loans] password_env names cannot be sent in SIP2."
            ).advising(
                "Use a password without | or control characters, which {charset} can write.",
                charset=settings.charset,
            )
        )
    return password


class _Session:
    def __init__(self, wire: Wire, settings: LiveSettings) -> None:
        self._wire = wire
        self._settings = settings
        self._sent = 0
        self._unread = b""

    def begin(self, password: str) -> None:
        user, place = self._settings.user, self._settings.location
        if user:
            reply = self._exchange(f"9300CN{user}|CO{password}|" + (f"CP{place}|" if place else ""))
            if not reply.startswith("941"):
                refused = reply.startswith("940")
                raise SourceError(Message("the login was refused") if refused else _NOT_SIP2)
        reply = self._exchange("9900802.00")
        if not reply.startswith("98Y"):
            offline = reply.startswith("98N")
            raise SourceError(Message("it says that it is offline") if offline else _NOT_SIP2)

    def item(self, question: Question) -> Copies:
        (barcode,) = question.barcodes
        now = time.strftime("%Y%m%d    %H%M%S")
        reply = self._exchange(f"17{now}AO{self._settings.institution}|AB{barcode}|AC|")
        if not (found := _ITEM.fullmatch(reply)):
            raise SourceError(Message("the reply is not SIP2 item information"))
        fields = {field[:2]: plain(field[2:]) for field in reversed(found[2].split("|"))}
        if not fields.get("AB"):
            return (CopyState(barcode),)
        if fields["AB"].casefold() != plain(barcode).casefold():
            raise SourceError(Message("the reply is about another barcode"))
        state = _STATES.get(found[1], State.UNKNOWN)
        due = due_date(fields.get("AH", ""), self._settings.date_order)
        # The screen messages are left out, as they may name the borrower.
        copy = CopyState(
            barcode=barcode,
            state=state,
            due=due if state is State.ON_LOAN else None,
            location=fields.get("AP") or fields.get("AQ", ""),
            call_number=fields.get("KC") or fields.get("CS", ""),
        )
        return (copy,)

    def _exchange(self, message: str) -> str:
        data = message.encode(self._settings.charset)
        if self._settings.checksums:
            data += b"AY%dAZ" % (self._sent % 10)
            data += b"%04X" % (-sum(data) & 0xFFFF)
        self._sent += 1
        self._wire.send(data + b"\r", MAX_REPLY)
        while b"\r" not in self._unread:
            self._unread += self._more()
        line, _, self._unread = self._unread.partition(b"\r")
        # Decoded before it is split: in GBK and Big5, a character's second byte may be |.
        return _TRAILER.sub("", line.decode(self._settings.charset, "replace").strip("\n\0\ufeff"))

    def _more(self) -> bytes:
        try:
            data = self._wire.read(4096)
        except SourceError as error:
            # Not a ReplyError, since the rest would be taken for the next reply.
            raise SourceError(of_error(error)) from None
        if not data:
            raise SourceError(Message("it closed the connection"))
        return data


class Sip2:
    def __init__(self, settings: LiveSettings) -> None:
        self._settings = settings
        self._password = _password(settings)

    def questions(self, ask: Ask) -> list[Question]:
        return [Question(barcodes=(each,)) for each in dict.fromkeys(ask.barcodes) if each.strip()]

    def can_ask(self, question: Question) -> bool:
        (barcode,), charset = question.barcodes, self._settings.charset
        if len(barcode) > MAX_TEXT or not fits(barcode, charset):
            return False
        return b"|" not in barcode.encode(charset)  # the server may split before it decodes

    @contextmanager
    def session(self, deadline: float) -> Iterator[Answerer]:
        with connect(self._settings.host, self._settings.port, deadline) as wire:
            session = _Session(wire, self._settings)
            session.begin(self._password)
            yield session.item
