"""A request's parameters and the frame of its response, in each version."""

import re
from dataclasses import dataclass

from lxml import etree

from qilue.web.protocols import xml
from qilue.web.protocols.sru.diagnostics import Code, DiagnosticError

VERSIONS = ("1.1", "1.2", "2.0")
MEDIA_TYPES = ("application/sru+xml", "application/xml", "text/xml")
_SRW = "http://www.loc.gov/zing/srw/"
_OASIS = "http://docs.oasis-open.org/ns/search-ws/"
_PARAMETERS = {
    "explain": "recordPacking",
    "searchRetrieve": "query startRecord maximumRecords recordSchema recordPacking sortKeys "
    "resultSetTTL",
    "scan": "scanClause responsePosition maximumTerms",
}
_ADDED_IN_2 = {
    "explain": "httpAccept recordXMLEscaping",
    "searchRetrieve": "httpAccept recordXMLEscaping queryType",
    "scan": "httpAccept queryType",
}
_REFUSED = {
    "stylesheet": Code.STYLESHEETS_NOT_SUPPORTED,
    "recordXPath": Code.XPATH_RETRIEVAL_UNSUPPORTED,
}


@dataclass(frozen=True, slots=True)
class Request:
    """`version` and `operation` are those of the response, even if the request's are wrong."""

    version: str
    operation: str
    pairs: list[tuple[str, str]]

    @property
    def is_2(self) -> bool:
        return self.version == "2.0"

    @property
    def escaping_name(self) -> str:
        """2.0 renamed recordPacking, and gave the old name another meaning."""
        return "recordXMLEscaping" if self.is_2 else "recordPacking"

    @property
    def media_type(self) -> str:
        asked = self.get("httpAccept").replace(" ", "+")  # an unescaped + arrives as a space
        return asked if asked in MEDIA_TYPES else MEDIA_TYPES[0 if self.is_2 else -1]

    def get(self, name: str, default: str = "") -> str:
        return next((value for key, value in self.pairs if key == name), default)

    def required(self, name: str) -> str:
        if value := self.get(name):
            return value
        raise DiagnosticError(Code.MANDATORY_PARAMETER_NOT_SUPPLIED, name)

    def number(self, name: str, default: int, least: int | None = None) -> int:
        text = self.get(name, str(default))
        if not re.fullmatch("-?[0-9]{1,18}", text) or (least is not None and int(text) < least):
            raise DiagnosticError(Code.UNSUPPORTED_PARAMETER_VALUE, name)
        return int(text)


def read(pairs: list[tuple[str, str]]) -> Request:
    """An empty parameter, as a form sends it, counts as absent."""
    pairs = [(name, value) for name, value in pairs if value]
    given = dict(reversed(pairs))
    version = given.get("version", "2.0")
    if version not in VERSIONS:
        version = "1.2" if version.startswith("1") else "2.0"
    # 2.0 has no operation parameter: the others imply it.
    searches = "query" in given or "queryType" in given
    implied = "searchRetrieve" if searches else "scan" if "scanClause" in given else "explain"
    operation = given.get("operation", implied)
    return Request(version, operation if operation in _PARAMETERS else "explain", pairs)


def check(request: Request) -> None:
    operation = request.operation
    if request.get("version", request.version) != request.version:
        raise DiagnosticError(Code.UNSUPPORTED_VERSION, VERSIONS[-1])
    if request.get("operation", operation) != operation:
        raise DiagnosticError(Code.UNSUPPORTED_OPERATION, request.get("operation"))
    if not request.is_2 and operation != "explain":
        request.required("operation")
    added = _ADDED_IN_2[operation] if request.is_2 else ""
    known, seen = f"version operation {_PARAMETERS[operation]} {added}".split(), set()
    for name in (name for name, _ in request.pairs if not name.startswith("x-")):
        if name not in known:
            raise DiagnosticError(_REFUSED.get(name, Code.UNSUPPORTED_PARAMETER), name)
        # U+FFFD stands for bytes that were not in the request's character set.
        if name in seen or "\ufffd" in request.get(name):
            raise DiagnosticError(Code.UNSUPPORTED_PARAMETER_VALUE, name)
        seen.add(name)
    if (escaping := request.get(request.escaping_name, "xml")) not in ("xml", "string"):
        raise DiagnosticError(Code.UNSUPPORTED_RECORD_PACKING, escaping)
    if request.is_2 and request.get("recordPacking", "packed") not in ("packed", "unpacked"):
        raise DiagnosticError(Code.UNSUPPORTED_PARAMETER_VALUE, "recordPacking")
    if request.get("httpAccept", request.media_type).replace(" ", "+") != request.media_type:
        raise DiagnosticError(Code.UNSUPPORTED_PARAMETER_VALUE, "httpAccept")
    request.number("resultSetTTL", 0, 0)


def response(request: Request) -> xml.Element:
    oasis = _OASIS + ("scan" if request.operation == "scan" else "sruResponse")
    namespace = oasis if request.is_2 else _SRW
    # With a prefix, so that the default namespace is left to the records.
    root = etree.Element(f"{{{namespace}}}{request.operation}Response", nsmap={"sru": namespace})
    if not (request.is_2 and request.operation == "scan"):  # the one schema without it
        xml.add(root, "version", request.version)
    return root


def add_record(
    request: Request, parent: xml.Element, schema: str, data: xml.Element
) -> xml.Element:
    record, escaped = xml.add(parent, "record"), request.get(request.escaping_name) == "string"
    xml.add(record, "recordSchema", schema)
    xml.add(record, request.escaping_name, "string" if escaped else "xml")
    if escaped:
        xml.add(record, "recordData", etree.tostring(data, encoding="unicode"))
    else:
        xml.add(record, "recordData").append(data)
    return record


def add_diagnostic(request: Request, root: xml.Element, error: DiagnosticError) -> None:
    namespace = f"{_OASIS}diagnostic" if request.is_2 else f"{_SRW}diagnostic/"
    diagnostic = xml.root(namespace, "diagnostic")
    xml.add(diagnostic, "uri", f"info:srw/diagnostic/1/{error.code.value}")
    if error.details:
        xml.add(diagnostic, "details", error.details)
    xml.add(diagnostic, "message", error)
    xml.add(root, "diagnostics").append(diagnostic)
