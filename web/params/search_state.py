"""The search that a URL holds, and every link that follows from it."""

import re
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, Self

from werkzeug.datastructures import MultiDict

from qilue.indexer.message import Message
from qilue.indexer.model.fields import FACETS, FIELDS
from qilue.search.query.filters import ANY, check_count, facet_of
from qilue.search.query.syntax import OPERATOR, Years, all_of, parse, years
from qilue.search.query.unparse import write, year_span
from qilue.search.request import MATCHES, RequestError, SearchRequest, unknown
from qilue.search.results import Culprit, Notice
from qilue.web.params.addresses import path_of, query_string

DEFAULTS = SearchRequest()
PAGE_MATCH = "best"  # patrons read pages; programs get the request's own default
# Nobody wants two of these at once, so pages offer the other values beside a lone filter too.
# A lone name or subject is left to show what occurs with it.
_EITHER_OR = ("format", "status", "level", "publisher", "language", "library", "location", "source")

_SYNTAX = re.compile(rf'[()（）"“”＂:：=＝]|{OPERATOR.pattern}')
_MORE_THAN_A_NUMBER = re.compile(rf'["“”＂*＊]|{OPERATOR.pattern}')


def whole_number(args: MultiDict[str, str], name: str, default: int) -> int:
    text = args.get(name, "").strip()
    if not text:
        return default
    if not re.fullmatch(r"-?[0-9]{1,9}", text):
        raise RequestError(
            Message(
                "{parameter} must be a whole number of at most nine digits, not {text!r}",
                parameter=name,
                text=text,
            )
        )
    return int(text)


def flag(args: MultiDict[str, str], name: str) -> bool:
    text = args.get(name, "").lower()
    if text not in ("", "0", "1", "false", "true"):
        raise RequestError(
            Message("{parameter} must be 0 or 1, not {text!r}", parameter=name, text=text)
        )
    return text in ("1", "true")


def asked_match(args: MultiDict[str, str], default: str = PAGE_MATCH) -> str:
    match = args.get("match") or default
    if match not in MATCHES:
        raise RequestError(unknown("match", match, MATCHES))
    return match


def _year(args: MultiDict[str, str], name: str) -> int | None:
    text = args.get(name, "").strip()
    if text and not re.fullmatch(r"\d{1,4}", text):
        raise RequestError(
            Message(
                "{parameter} must be a year such as 1990, not {text!r}", parameter=name, text=text
            )
        )
    return int(text) if text else None


def _both(first: str, second: str) -> str:
    return write(all_of([parse(first).tree, parse(second).tree]))


@dataclass(frozen=True, slots=True)
class SearchState:
    """`field` is the search box's selector. A change of search goes back to the first page."""

    q: str = ""
    field: str = ""
    filters: tuple[str, ...] = ()
    sort: str = DEFAULTS.sort
    page: int = DEFAULTS.page
    per_page: int = DEFAULTS.per_page
    narrower: bool = False
    group: bool = False
    match: str = PAGE_MATCH
    refinement: str = ""  # the `within` of a best search, which must not change how `q` is read
    for_programs: bool = False  # its links lead to the API or a feed, where `all` is the default

    @classmethod
    def from_args(cls, args: MultiDict[str, str], default_match: str = PAGE_MATCH) -> Self:
        field = args.get("field", "")
        if field and field not in FIELDS:
            raise RequestError(unknown("field", field, FIELDS))
        check_count(args.getlist("filter"))
        state = cls(
            q=args.get("q", "").strip(),
            field=field,
            filters=tuple(dict.fromkeys(filter(None, args.getlist("filter")))),
            sort=args.get("sort") or DEFAULTS.sort,
            page=whole_number(args, "page", DEFAULTS.page),
            per_page=whole_number(args, "per_page", DEFAULTS.per_page),
            narrower=flag(args, "narrower"),
            group=flag(args, "group"),
            match=asked_match(args, default_match),
        )
        return reduce(cls.within, args.getlist("within"), state)

    @property
    def query(self) -> str:
        """The box and its selector as one text in the query syntax."""
        if not (self.field and self.q):
            return self.q
        if self.field_problem:
            # Were the reader to search it as words, the selector's `title:` would be one of them.
            words = _SYNTAX.sub(" ", self.q).strip()
            return f"{self.field}:({words})" if words else self.q
        if FIELDS[self.field].analysis == "number" and not _MORE_THAN_A_NUMBER.search(self.q):
            return f'{self.field}:"{self.q}"'  # its spaces are its own: 978 7 02, I242.4 C12
        return f"{self.field}:({self.q})"

    @property
    def field_problem(self) -> Message | None:
        """Why the box's text is not valid syntax inside the selected field."""
        return parse(f"{self.field}:({self.q})").problem if self.field and self.q else None

    def request(self, language: str, facet_limit: int = DEFAULTS.facet_limit) -> SearchRequest:
        return SearchRequest(
            q=self.query,
            filters=self.filters,
            sort=self.sort,
            page=self.page,
            per_page=self.per_page,
            facet_limit=facet_limit,
            language=language,
            narrower=self.narrower,
            match=self.match,
            within=self.refinement,
        )

    def with_query(self, q: str) -> Self:
        return replace(self, q=q, page=1)

    def within(self, text: str) -> Self:
        """With a second query that must also hold."""
        if not text.strip():
            return self
        if self.match == "best" and self.q:
            both = _both(self.refinement, text) if self.refinement else text.strip()
            return replace(self, refinement=both)
        return replace(self, field="", q=_both(self.query, text))

    def unrefined(self) -> Self:
        return replace(self, refinement="", page=1)

    def with_years(self, args: MultiDict[str, str]) -> Self:
        """With a range form's years in place of any others. Empty boxes lift the limit."""
        if "year_from" not in args and "year_to" not in args:
            return self
        low, high = _year(args, "year_from"), _year(args, "year_to")
        if low is None and high is None:
            return self.without_facet("year")
        if low is not None and high is not None and low > high:
            low, high = high, low
        return self.in_years(low, high)

    def in_years(self, low: int | None, high: int | None) -> Self:
        return self.without_facet("year").with_filter(f"year:{year_span(Years(low, high))}")

    @property
    def years(self) -> Years:
        return years(self.node("year") or "") or Years(None, None)

    def without(self, culprit: Culprit) -> Self:
        # A culprit's query already has the selector's field in it.
        same = self if culprit.q == self.query else self.in_all_fields().with_query(culprit.q)
        return replace(same, filters=culprit.filters, page=1)

    def in_all_fields(self) -> Self:
        return replace(self, field="", page=1)

    def with_filter(self, text: str) -> Self:
        return replace(self, filters=tuple(dict.fromkeys((*self.filters, text))), page=1)

    def narrowed(self, facet: str, value: str) -> Self:
        """With a value of the results' facets. A class takes the place of the one above it."""
        above = sum(text.startswith(f"{facet}:") for text in self.filters)
        drills = FACETS[facet].kind == "tree" and above <= 1
        return (self.without_facet(facet) if drills else self).with_filter(f"{facet}:{value}")

    def with_alternative(self, facet: str, value: str) -> Self:
        """With one more value that the facet may have."""
        return self.with_filter(f"{ANY}{facet}:{value}")

    def opened(self) -> Self:
        """The same records, with lone filters as alternatives, so that other values are counted."""
        facets = list(map(facet_of, self.filters))
        filters = (
            ANY + text.removeprefix(ANY) if name in _EITHER_OR and facets.count(name) == 1 else text
            for name, text in zip(facets, self.filters, strict=True)
        )
        return replace(self, filters=tuple(filters))

    def ticked(self, facet: str, value: str) -> Self:
        """With a value whose box is ticked. A plain filter serves where `opened` would open it."""
        own = [text for text in self.filters if facet_of(text) == facet]
        if facet in _EITHER_OR and not own:
            return self.with_filter(f"{facet}:{value}")
        if facet in _EITHER_OR and len(own) == 1:
            filters = (ANY + x.removeprefix(ANY) if x in own else x for x in self.filters)
            return replace(self, filters=tuple(filters)).with_alternative(facet, value)
        return self.with_alternative(facet, value)

    def without_filter(self, position: int) -> Self:
        kept = self.filters[:position] + self.filters[position + 1 :]
        return replace(self, filters=kept, page=1)

    def without_facet(self, facet: str) -> Self:
        kept = tuple(text for text in self.filters if facet_of(text) != facet)
        return self.on_page(1) if kept == self.filters else replace(self, filters=kept, page=1)

    def without_filters(self) -> Self:
        return replace(self, filters=(), page=1)

    def widened(self, narrower: bool) -> Self:
        return replace(self, narrower=narrower, page=1)

    def matching(self, match: str) -> Self:
        return replace(self, match=match, page=1)

    def following(self, notice: Notice) -> Self:
        """The search that a notice offers, within this one's filters."""
        filters = tuple(dict.fromkeys((*self.filters, *notice.filters)))
        offered = replace(self.in_all_fields(), q=notice.q or "", filters=filters)
        return offered.matching("all") if offered.q else offered

    def sorted_by(self, sort: str) -> Self:
        return replace(self, sort=sort, page=1)

    def grouping(self, group: bool) -> Self:
        return replace(self, group=group, page=1)

    def sized(self, per_page: int) -> Self:
        return replace(self, per_page=per_page, page=1)

    def on_page(self, page: int) -> Self:
        return self if page == self.page else replace(self, page=page)

    def node(self, scheme: str) -> str | None:
        """The class that the search is limited to, if there is exactly one."""
        prefix = f"{scheme}:"
        nodes = [text.removeprefix(prefix) for text in self.filters if text.startswith(prefix)]
        return nodes[0] if len(nodes) == 1 else None

    def search_url(self) -> str:
        return path_of("pages.search") + query_string(self._fields())

    def tree_url(self, scheme: str, node: str | None = None) -> str:
        chosen = [] if node is None else [("node", node)]
        return path_of("pages.tree", scheme=scheme) + query_string(chosen + self.form_fields())

    def facet_url(self, name: str, order: str = "count", page: int = 1) -> str:
        chosen = [] if order == "count" else [("order", order)]
        fields = chosen + self.on_page(page)._fields()
        return path_of("pages.facet", name=name) + query_string(fields)

    def form_fields(self) -> list[tuple[str, str]]:
        """The hidden fields of a form that refines this search."""
        return self.on_page(1)._fields()

    def _fields(self) -> list[tuple[str, str]]:
        fields = []
        for name, value in self._parameters().items():
            if name == "filter":
                fields += [(name, each) for each in value]
            elif value is not None:
                fields.append((name, str(value)))
        return fields

    @property
    def _names_match(self) -> bool:
        return self.match != PAGE_MATCH or (self.for_programs and bool(self.q))

    def _parameters(self) -> dict[str, Any]:
        """A default is None, and so stays out of URLs."""
        return {
            "q": self.q or None,
            "field": self.field if self.q and self.field else None,
            "match": self.match if self._names_match else None,
            "within": self.refinement or None,
            "filter": list(self.filters),
            "sort": None if self.sort == DEFAULTS.sort else self.sort,
            "page": None if self.page == DEFAULTS.page else self.page,
            "per_page": None if self.per_page == DEFAULTS.per_page else self.per_page,
            "narrower": 1 if self.narrower else None,
            "group": 1 if self.group else None,
        }
