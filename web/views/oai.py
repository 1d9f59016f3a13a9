"""OAI-PMH, for union catalogues and other harvesters."""

import time

from flask import Response, request, url_for
from werkzeug.exceptions import ServiceUnavailable

from qilue.web.blueprints import protocols
from qilue.web.current import reader, site
from qilue.web.params.ids import page_url
from qilue.web.protocols import xml
from qilue.web.protocols.oai.verbs import LaggingError, Repository, answer

_RETRY_SECONDS = 60


@protocols.route("/oai", methods=["GET", "POST"])
def oai() -> Response:
    given = request.form if request.method == "POST" else request.args
    now, settings = int(time.time()), site()  # before the reader is opened
    repository = Repository(
        reader().harvest(now),
        settings.name(settings.language) or "Qilüe",
        settings.admin_email,
        settings.language,
        url_for("protocols.oai", _external=True),
        page_url,
    )
    try:
        response = xml.reply(answer(repository, given))
    except LaggingError:
        raise ServiceUnavailable(retry_after=_RETRY_SECONDS) from None
    response.cache_control.no_store = True  # responseDate is where the next harvest starts
    return response
