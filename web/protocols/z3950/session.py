"""One client's conversation: a request's bytes in, a reply's bytes out, and no socket."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import of_error
from qilue.search.finder import Finder
from qilue.search.reader import Reader
from qilue.search.request import RequestError
from qilue.web.protocols.z3950 import charsets, codec, present, scan
from qilue.web.protocols.z3950.agreement import Agreement, agree
from qilue.web.protocols.z3950.codec import Fields
from qilue.web.protocols.z3950.diagnostics import ClosingError, Code, DiagnosticError, Reason
from qilue.web.protocols.z3950.queries import read_query
from qilue.web.protocols.z3950.records import read_form
from qilue.web.protocols.z3950.result_sets import ResultSet, ResultSets

LOG = logging.getLogger("qilue")
_NO_SET = 3


def farewell(error: ClosingError) -> bytes:
    close = {"reason": int(error.reason), "text": str(error).encode()}
    return codec.encode("Reply", ("close", close))


class Session:
    def __init__(self, finder: Finder) -> None:
        self._finder = finder
        self._sets = ResultSets()
        self._agreement: Agreement | None = None
        self.is_over = False

    @property
    def has_begun(self) -> bool:
        return self._agreement is not None

    def answer(self, message: bytes) -> bytes:
        """Raises ClosingError for a message that no reply of its own kind can refuse."""
        kind, request = codec.decode("Request", message)
        if kind == "close":
            self.is_over, reply = True, dict[str, object](reason=int(Reason.FINISHED))
        elif kind == "init":
            self._sets = ResultSets()
            self._agreement, reply = agree(request)
            self.is_over = not self.has_begun
        elif self._agreement is None:
            raise ClosingError("The first request must be Init.")
        else:
            service = {"search": self._search, "present": self._present, "scan": self._scan}[kind]
            reply = service(request, self._agreement)
        if "reference" in request:
            reply["reference"] = request["reference"]
        return codec.encode("Reply", (kind, reply))

    @contextmanager
    def _reader(self) -> Iterator[Reader]:
        try:
            with self._finder.open() as reader:
                yield reader
        except RequestError as error:
            raise DiagnosticError(Code.UNSUPPORTED_SEARCH, error) from None
        except CatalogueError as error:
            # The cause names folders and hosts, so it is for staff alone.
            LOG.error(of_error(error))
            cause = "the catalogue cannot be read now"
            raise DiagnosticError(Code.TEMPORARY_SYSTEM_ERROR, cause) from None

    def _search(self, request: Fields, agreement: Agreement) -> Fields:
        name = request["setName"]
        try:
            self._sets.check_name(name, replace=bool(request["replace"]))
            database = charsets.database(request["databases"], agreement.charsets)
            query = read_query(
                request["query"], database.terms, lambda each: self._sets.get(each).query.tree
            )
            with self._reader() as reader:
                hits = ResultSet(reader, query, database)
                self._sets.put(name, hits)
                first = _first_records(reader, hits, request, agreement)
        except DiagnosticError as error:
            if request["replace"]:  # or the last search's records would pass for this one's
                self._sets.discard(name)
            records = "diagnostic", agreement.diagnostic(error)
            nothing = {"hits": 0, "returned": 0, "next": 0, "success": 0}
            return {**nothing, "setStatus": _NO_SET, "records": records}
        return {"hits": hits.total, "success": 1, **first}

    def _present(self, request: Fields, agreement: Agreement) -> Fields:
        try:
            hits = self._sets.get(request["setName"])
            if "ranges" in request:
                raise DiagnosticError(Code.ADDITIONAL_RANGES)
            if "composition" in request:
                raise DiagnosticError(Code.COMPOSITION)
            form = read_form(request.get("syntax"), request.get("elements"), hits.database.records)
            start, count = request["start"], request["count"]
            with self._reader() as reader:
                return present.present(reader, hits, start, count, form, agreement)
        except DiagnosticError as error:
            return present.failure(agreement, error)

    def _scan(self, request: Fields, agreement: Agreement) -> Fields:
        try:
            with self._reader() as reader:
                return scan.scan(reader, request, agreement)
        except DiagnosticError as error:
            return scan.failure(agreement, error)


def _first_records(reader: Reader, hits: ResultSet, search: Fields, agreement: Agreement) -> Fields:
    """All of a small set, some of a medium one and none of a large one, by the client's bounds."""
    if hits.total <= search["smallBound"]:
        count, elements = hits.total, search.get("smallElements")
    else:
        count = search["mediumCount"] if hits.total < search["largeBound"] else 0
        elements = search.get("mediumElements")
    if count <= 0 or not hits.total:
        return {"returned": 0, "next": 1 if hits.total else 0}
    try:
        form = read_form(search.get("syntax"), elements, hits.database.records)
        return present.present(reader, hits, 1, count, form, agreement)
    except DiagnosticError as error:
        return present.failure(agreement, error)
