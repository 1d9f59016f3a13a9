"""SRU, by GET, POST and SOAP."""

from urllib.parse import parse_qsl

from flask import Response, abort, current_app, request, url_for

from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import of_error
from qilue.web.blueprints import protocols
from qilue.web.current import reader, site
from qilue.web.params.ids import page_url
from qilue.web.protocols import xml
from qilue.web.protocols.sru import charsets, envelope, soap
from qilue.web.protocols.sru.diagnostics import Code, DiagnosticError
from qilue.web.protocols.sru.explain import explain
from qilue.web.protocols.sru.retrieve import search_retrieve
from qilue.web.protocols.sru.scan import scan

_MAX_BODY = 32_768
_XML_TYPES = (*soap.MEDIA_TYPES.values(), "application/xml")


def _in_url(named: str) -> list[tuple[str, str]]:
    charset = charsets.of_url(request.query_string, named)
    if charset == "utf-8":
        return list(request.args.items(multi=True))
    return parse_qsl(request.query_string.decode(charset, "replace"), encoding=charset)


def _parameters() -> tuple[str | None, list[tuple[str, str]]]:
    """The namespace of the SOAP envelope, if there is one, and the parameters."""
    named = request.mimetype_params.get("charset", "").lower()
    pairs = _in_url(named)
    if request.method != "POST":
        return None, pairs
    request.max_content_length = _MAX_BODY
    body = request.get_data()
    if body and request.mimetype in _XML_TYPES:
        message = soap.read(body, named)
        return message.namespace, message.pairs + pairs
    if body and request.mimetype != "application/x-www-form-urlencoded":
        abort(415)
    # Not request.form, which ignores the character set that a client may name.
    charset = charsets.CHARSETS.get(named or "utf-8") or abort(415)
    return None, pairs + parse_qsl(body.decode(charset, "replace"), encoding=charset)


def _explain(asked: envelope.Request) -> xml.Element:
    return explain(asked, site(), url_for("protocols.sru", _external=True))


def _answer(asked: envelope.Request) -> xml.Element:
    envelope.check(asked)
    if asked.operation == "explain":
        return _explain(asked)
    if asked.operation == "scan":
        return scan(asked, reader())
    return search_retrieve(asked, reader(), page_url)


def _failure(asked: envelope.Request, error: DiagnosticError) -> xml.Element:
    # The schemas require the explain record, and the count, even beside a diagnostic.
    root = _explain(asked) if asked.operation == "explain" else envelope.response(asked)
    if asked.operation == "searchRetrieve":
        xml.add(root, "numberOfRecords", 0)
    envelope.add_diagnostic(asked, root, error)
    return root


@protocols.route("/sru", methods=["GET", "POST"])
def sru() -> tuple[Response, int]:
    try:
        soap_namespace, pairs = _parameters()
    except soap.FaultError as error:
        # SOAP 1.1 says 500, which would page an operator for a client's mistake.
        return xml.reply(soap.fault(error), soap.MEDIA_TYPES[error.namespace]), 400
    asked, status = envelope.read(pairs), 200
    try:
        root = _answer(asked)
    except DiagnosticError as error:
        root = _failure(asked, error)
    except CatalogueError as error:
        # The cause names folders on the server: it is for the log, not for the public.
        current_app.logger.error(of_error(error))
        root, status = _failure(asked, DiagnosticError(Code.SYSTEM_TEMPORARILY_UNAVAILABLE)), 503
    if soap_namespace:
        return xml.reply(soap.wrap(soap_namespace, root), soap.MEDIA_TYPES[soap_namespace]), status
    return xml.reply(root, asked.media_type), status
