"""Gzip for replies that are text.

Not Flask-Compress, whose changed ETags would cost a search for each 304 (see etags.py).
"""

import gzip
import re

from flask import Flask, Response, request

_TEXT = re.compile(
    r"text/.+|.+[/+](json|xml)|application/(javascript|marc|x-bibtex|x-research-info-systems)"
)
_LEAST_BYTES = 500  # less fits in one packet anyway
_LEVEL = 3  # half the time of level 5, for a tenth more bytes


def install(app: Flask) -> None:
    """Call it first: Flask runs the last hook first, and this one needs the finished reply."""
    app.after_request(_compress)


def _compress(response: Response) -> Response:
    if "Content-Encoding" in response.headers or not _TEXT.fullmatch(response.mimetype or ""):
        return response
    response.vary.add("Accept-Encoding")
    if response.status_code == 206 or not request.accept_encodings["gzip"]:
        return response
    # A strong tag promises the same bytes. It is weakened whatever the size, which a 304 lacks.
    if tag := response.get_etag()[0]:
        response.set_etag(tag, weak=True)
    # A stream has no length, and is not gathered into memory.
    if response.status_code != 304 and (response.content_length or 0) >= _LEAST_BYTES:
        response.direct_passthrough = False
        response.set_data(gzip.compress(response.get_data(), _LEVEL, mtime=0))
        response.content_encoding = "gzip"
        response.headers.remove("Accept-Ranges")  # ranges count the bytes of the plain file
    return response
