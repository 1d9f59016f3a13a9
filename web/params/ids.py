"""The ids that a URL names, and the URL of an id's page."""

import re
from urllib.parse import quote

from flask import request, url_for

from qilue.indexer.message import Message
from qilue.search.request import RequestError
from qilue.web.current import once_a_request

MOST_SAVED = 200  # as in saved.js; a URL of so many ids passes any server's limit of 4 KB


def asked_ids() -> list[str]:
    text = " ".join(request.args.getlist("ids"))
    ids = list(dict.fromkeys(re.findall(r"[^\s,]+", text)))
    if len(ids) > MOST_SAVED:
        raise RequestError(
            Message(
                "ids may name at most {most} records, not {count}.", most=MOST_SAVED, count=len(ids)
            )
        )
    return ids


@once_a_request
def _before_id() -> str:
    return url_for("pages.record", id="-", _external=True).removesuffix("-")


def page_url(id: str) -> str:
    """In full, for use outside the site."""
    return _before_id() + quote(id, safe="!$&'()*+,/:;=@")  # what url_for leaves alone
