"""The six verbs of OAI-PMH 2.0."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from werkzeug.datastructures import MultiDict

from qilue.indexer.profiles import MARC21_DIALECTS, is_marc21
from qilue.search.harvest import Harvest, Item, Scope
from qilue.web.protocols.oai import formats, request
from qilue.web.protocols.oai.formats import FORMATS
from qilue.web.protocols.oai.request import SET_SPEC, TOKEN, OaiError
from qilue.web.protocols.times import utc
from qilue.web.protocols.xml import SCHEMA_LOCATION, XSI, Element, add, root

NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
PAGE_SIZE = 200

Arguments = Mapping[str, str]


class LaggingError(Exception):
    """The list began on a server with changes that this one lacks, and would silently skip."""


@dataclass(frozen=True)
class Repository:
    harvest: Harvest
    name: str
    admin_email: str
    language: str
    url: str
    record_url: Callable[[str], str]

    @property
    def id_prefix(self) -> str:
        return f"oai:{urlsplit(self.url).hostname}:"


def _identify(repository: Repository, _: Arguments, out: Element) -> None:
    add(out, "repositoryName", repository.name)
    add(out, "baseURL", repository.url)
    add(out, "protocolVersion", "2.0")
    # The schema demands an address; this one plainly reaches no one.
    add(out, "adminEmail", repository.admin_email or "nobody@example.invalid")
    add(out, "earliestDatestamp", utc(repository.harvest.earliest))
    add(out, "deletedRecord", "persistent")
    add(out, "granularity", "YYYY-MM-DDThh:mm:ssZ")


def _item(repository: Repository, identifier: str) -> Item:
    id = identifier.removeprefix(repository.id_prefix)
    found = repository.harvest.item(id) if id != identifier else None
    if found is None:
        raise OaiError("idDoesNotExist", f"There is no record {identifier}.")
    return found


def _offered(repository: Repository) -> list[str]:
    first = repository.harvest.page(Scope(dialects=MARC21_DIALECTS), 0, 1)
    return formats.prefixes(has_marc21=bool(first))


def _list_formats(repository: Repository, arguments: Arguments, out: Element) -> None:
    if "identifier" in arguments:
        item = _item(repository, arguments["identifier"])
        if not item.present:
            raise OaiError("noMetadataFormats", "The record has been deleted.")
        prefixes = formats.prefixes(is_marc21(item.dialect))
    else:
        prefixes = _offered(repository)
    for prefix in prefixes:
        format = add(out, "metadataFormat")
        add(format, "metadataPrefix", prefix)
        add(format, "schema", FORMATS[prefix].schema)
        add(format, "metadataNamespace", FORMATS[prefix].namespace)


def _sets(repository: Repository) -> dict[str, str]:
    labels = repository.harvest.sets(repository.language)
    if not labels:
        raise OaiError("noSetHierarchy", "No record has a class number, so there are no sets.")
    return labels


def _list_sets(repository: Repository, arguments: Arguments, out: Element) -> None:
    if TOKEN in arguments:
        raise OaiError("badResumptionToken", "The sets come in one reply, without a token.")
    for spec, label in _sets(repository).items():
        if SET_SPEC.fullmatch(spec):
            element = add(out, "set")
            add(element, "setSpec", spec)
            add(element, "setName", label)


def _header(repository: Repository, item: Item, parent: Element) -> None:
    header = add(parent, "header", status=None if item.present else "deleted")
    add(header, "identifier", repository.id_prefix + item.id)
    add(header, "datestamp", utc(item.datestamp))
    for spec in filter(SET_SPEC.fullmatch, item.sets):
        add(header, "setSpec", spec)


def _record(repository: Repository, item: Item, prefix: str, parent: Element) -> None:
    record = add(parent, "record")
    _header(repository, item, record)
    if item.present:
        content = formats.metadata(prefix, item.present, repository.record_url(item.id))
        add(record, "metadata").append(content)


def _check_format(prefix: str, offered: list[str]) -> None:
    if prefix not in offered:
        raise OaiError("cannotDisseminateFormat", f"Ask for one of {', '.join(offered)}.")


def _get_record(repository: Repository, arguments: Arguments, out: Element) -> None:
    item, prefix = _item(repository, arguments["identifier"]), arguments["metadataPrefix"]
    _check_format(prefix, formats.prefixes(is_marc21(item.dialect)))
    _record(repository, item, prefix, out)


def _list(repository: Repository, arguments: Arguments, out: Element) -> None:
    asked = request.listing(arguments)
    if TOKEN not in arguments:
        _check_format(asked.prefix, _offered(repository))
        asked = replace(asked, last_write=repository.harvest.last_write())
    elif asked.prefix not in FORMATS:
        raise OaiError("badResumptionToken", "This repository gave no such token.")
    elif asked.last_write > repository.harvest.last_write():
        raise LaggingError
    # One more than a page tells whether there is a next.
    found = repository.harvest.page(asked.scope, asked.after, PAGE_SIZE + 1)
    if not found:
        if asked.set:
            _sets(repository)
        raise OaiError("noRecordsMatch", "No record matches.")
    for item in found[:PAGE_SIZE]:
        if arguments["verb"] == "ListRecords":
            _record(repository, item, asked.prefix, out)
        else:
            _header(repository, item, out)
    if len(found) > PAGE_SIZE:
        rest = replace(asked, cursor=asked.cursor + PAGE_SIZE, after=found[PAGE_SIZE - 1].place)
        add(out, TOKEN, rest.token, cursor=str(asked.cursor))
    elif TOKEN in arguments:
        add(out, TOKEN, cursor=str(asked.cursor))


_VERBS: dict[str, Callable[[Repository, Arguments, Element], None]] = {
    "Identify": _identify,
    "ListMetadataFormats": _list_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": _list,
    "ListRecords": _list,
}


def answer(repository: Repository, given: MultiDict[str, str]) -> Element:
    reply = root(NAMESPACE, "OAI-PMH", xsi=XSI)
    reply.set(SCHEMA_LOCATION, f"{NAMESPACE} {NAMESPACE}OAI-PMH.xsd")
    add(reply, "responseDate", utc(repository.harvest.now))
    arguments: Arguments = {}
    try:
        arguments = request.checked(given)
        _VERBS[arguments["verb"]](repository, arguments, add(reply, arguments["verb"]))
    except OaiError as error:
        del reply[1:]
        add(reply, "error", error, code=error.code)
        if error.code == "badArgument":
            arguments = {}  # the protocol forbids repeating an illegal request
    reply.insert(1, add(reply, "request", repository.url, **arguments))
    return reply
