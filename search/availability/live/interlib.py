"""图创 Interlib: the JSON of copies that its record page loads."""

import json
from datetime import date, datetime, timedelta, timezone
from typing import Any

from qilue.indexer.message import Message
from qilue.search.availability.live.copies import MAX_COPIES, copy_from_words, plain
from qilue.search.availability.live.opac import Opac
from qilue.search.availability.live.system import Copies, ReplyError

_CHINA = timezone(timedelta(hours=8))


def _at(value: object, *keys: object) -> object:
    """Any table may be missing or null. Codes are numbers in a copy, and text as keys."""
    for key in keys:
        value = value.get(plain(key)) if isinstance(value, dict) else None
    return value


def _day(value: object) -> date | str | None:
    if isinstance(value, str) and not (value.isdecimal() and len(value) > 8):
        return value
    if not isinstance(value, int | float | str):
        return None
    try:
        day = datetime.fromtimestamp(float(value) / 1000, _CHINA).date()
    except (OverflowError, OSError, ValueError):
        return None
    return day if day.year > 1970 else None  # zero stands for no date


def _named(reply: dict[str, Any], copy: dict[str, Any]) -> dict[str, object]:
    library = _at(reply, "libcodeMap", copy.get("curlib"))
    room = _at(reply, "localMap", copy.get("curlocal"))
    return {
        "barcode": copy.get("barcode"),
        # One code means different things at different sites, so only its name is believed.
        "status": _at(reply, "holdStateMap", copy.get("state"), "stateName"),
        "due": _day(_at(reply, "loanWorkMap", copy.get("barcode"), "returnDate")),
        "location": f"{plain(library)} {plain(room)}",
        "call_number": copy.get("callno"),
    }


class Interlib(Opac):
    def path(self, key: str) -> str:
        return f"api/holding/{key}?limitLibcodes=&isCluster="

    def copies(self, text: str) -> Copies:
        try:
            reply = json.loads(text)
        except (ValueError, RecursionError):
            raise ReplyError(Message("the reply is not JSON; the page may need a login")) from None
        copies = _at(reply, "holdingList")
        if not isinstance(copies, list) or not all(isinstance(each, dict) for each in copies):
            raise ReplyError(Message("the reply has no holdingList"))
        if len(copies) > MAX_COPIES:
            raise ReplyError(Message("the reply lists too many copies"))
        order = self.settings.date_order
        return tuple(copy_from_words(_named(reply, copy), order) for copy in copies)
