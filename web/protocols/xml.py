"""Building XML from text that may hold anything."""

from flask import Response
from lxml import etree

from qilue.indexer.marc.marcxml import NOT_IN_XML

Element = etree._Element

XSI = "http://www.w3.org/2001/XMLSchema-instance"
LANG = "{http://www.w3.org/XML/1998/namespace}lang"
SCHEMA_LOCATION = f"{{{XSI}}}schemaLocation"

# XML 1.0 cannot hold these, not even as character references.


def clean(text: str) -> str:
    return NOT_IN_XML.sub("", text)


def add(parent: Element, tag: str, text: object = None, **attributes: str | None) -> Element:
    """A new last child. A tag without a {namespace} takes its parent's; None is left out."""
    if not tag.startswith("{") and (namespace := etree.QName(parent).namespace):
        tag = f"{{{namespace}}}{tag}"
    given = {name: clean(value) for name, value in attributes.items() if value is not None}
    child = etree.SubElement(parent, tag, given)
    if text is not None:
        child.text = clean(str(text))
    return child


def root(namespace: str, tag: str, **prefixes: str) -> Element:
    """An element in a default namespace, which declares the other prefixes too."""
    namespaces: dict[str | None, str] = {None: namespace}
    namespaces.update(prefixes.items())
    return etree.Element(f"{{{namespace}}}{tag}", nsmap=namespaces)


def serialise(element: Element) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(element, encoding="UTF-8")


def reply(element: Element, media_type: str = "text/xml") -> Response:
    return Response(serialise(element), content_type=f"{media_type}; charset=utf-8")
