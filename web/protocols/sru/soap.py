"""SRW: the same requests and responses in a SOAP envelope, as YAZ's clients send by default."""

import re
from typing import NamedTuple

from lxml import etree

from qilue.indexer.errors import QilueError
from qilue.web.protocols import xml
from qilue.web.protocols.sru.charsets import CHARSETS

SOAP_1_1 = "http://schemas.xmlsoap.org/soap/envelope/"
SOAP_1_2 = "http://www.w3.org/2003/05/soap-envelope"
MEDIA_TYPES = {SOAP_1_1: "text/xml", SOAP_1_2: "application/soap+xml"}
_DECLARED = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([^"']*)""")
# YAZ's own parameters have other names in a URL.
_RENAMED = {"pQuery": "x-pquery", "pScanClause": "x-pScanClause"}
_SORT_KEY = ("path", "schema", "ascending", "caseSensitive", "missingValue")


class Message(NamedTuple):
    """`namespace` is the envelope's, and `pairs` are the parameters as a URL would have them."""

    namespace: str
    pairs: list[tuple[str, str]]


class FaultError(QilueError):
    """No request can be read, so no SRU diagnostic can answer it."""

    def __init__(self, cause: str, namespace: str = SOAP_1_1, code: str = "") -> None:
        super().__init__(cause)
        self.namespace = namespace
        self.code = code or ("Client" if namespace == SOAP_1_1 else "Sender")


def _text(body: bytes, charset: str) -> str:
    if body.startswith((b"\xff\xfe", b"\xfe\xff")):
        return body.decode("utf-16", "replace")
    if not charset:
        declared = _DECLARED.match(body)
        charset = declared[1].decode("ascii", "replace").lower() if declared else "utf-8"
    if charset not in CHARSETS:
        raise FaultError(f"The character set must be one of {', '.join(CHARSETS)}.")
    try:
        return body.decode(CHARSETS[charset])
    except UnicodeError:
        raise FaultError(f"The message is not in {charset}.") from None


def _parse(text: str) -> xml.Element:
    # SOAP forbids it, and without one no entity can be declared. The parser is given this very
    # text in UTF-8, so no other encoding can hide one.
    if "<!DOCTYPE" in text:
        raise FaultError("A SOAP message cannot have a document type.")
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True
    )
    try:
        return etree.fromstring(text.encode(), parser)
    except etree.LxmlError:
        raise FaultError("The message is not well-formed XML.") from None


def _name(element: xml.Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _value(element: xml.Element) -> str:
    """SRW 1.1 may spell each sort key out as elements."""
    keys = [
        ",".join(key.findtext(f"{{*}}{part}", "").strip() for part in _SORT_KEY)
        for key in element.iterfind("{*}sortKey")
    ]
    spelt = " ".join(keys).replace(",true", ",1").replace(",false", ",0")
    return spelt or (element.text or "").strip()


def read(body: bytes, charset: str) -> Message:
    """`charset` is that of the content type, if it names one. Raises FaultError."""
    root = _parse(_text(body, charset))
    namespace = next((each for each in MEDIA_TYPES if root.tag == f"{{{each}}}Envelope"), None)
    if namespace is None:
        raise FaultError("The message is not a SOAP 1.1 or 1.2 envelope.")
    for header in root.iterfind(f"{{{namespace}}}Header/*"):
        if header.get(f"{{{namespace}}}mustUnderstand") in ("1", "true"):
            raise FaultError("No SOAP header is understood.", namespace, "MustUnderstand")
    request = root.find(f"{{{namespace}}}Body/*")
    if request is None:
        raise FaultError("The envelope's body holds no request.", namespace)
    pairs = [
        (_RENAMED.get(_name(each), _name(each)), _value(each))
        for each in request.iterfind("*")
        if _name(each) != "extraRequestData"
    ]
    if not dict(pairs).get("version"):
        pairs.append(("version", "2.0" if "docs.oasis-open.org" in str(request.tag) else "1.2"))
    return Message(namespace, [("operation", _name(request).removesuffix("Request")), *pairs])


def wrap(namespace: str, content: xml.Element) -> xml.Element:
    root = etree.Element(f"{{{namespace}}}Envelope", nsmap={"soap": namespace})
    xml.add(root, "Body").append(content)
    return root


def fault(error: FaultError) -> xml.Element:
    element = etree.Element(f"{{{error.namespace}}}Fault", nsmap={"soap": error.namespace})
    if error.namespace == SOAP_1_1:  # whose parts are in no namespace
        etree.SubElement(element, "faultcode").text = f"soap:{error.code}"
        etree.SubElement(element, "faultstring").text = str(error)
    else:
        xml.add(xml.add(element, "Code"), "Value", f"soap:{error.code}")
        reason = xml.add(xml.add(element, "Reason"), "Text", error)
        reason.set(xml.LANG, "en")
    return wrap(error.namespace, element)
