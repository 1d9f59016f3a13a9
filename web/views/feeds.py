"""OpenSearch: its description, suggestions for a browser's box, and any search as Atom."""

import json
from dataclasses import replace
from urllib.parse import urlencode

from flask import Response, request, url_for
from flask_babel import gettext

from qilue.indexer.model.record import Record
from qilue.search.lookup import Held
from qilue.search.query.syntax import check_length
from qilue.web.blueprints import protocols
from qilue.web.current import reader, site
from qilue.web.i18n.language import LANGUAGES, page_language
from qilue.web.params.paging import last_page
from qilue.web.params.search import asked_state, run_search
from qilue.web.params.search_state import PAGE_MATCH, SearchState
from qilue.web.protocols import xml
from qilue.web.protocols.times import utc
from qilue.web.protocols.xml import Element, add

ATOM = "http://www.w3.org/2005/Atom"
OPENSEARCH = "http://a9.com/-/spec/opensearch/1.1/"
_FEED = "application/atom+xml"
_DESCRIPTION = "application/opensearchdescription+xml"
_SUGGESTIONS = "application/x-suggestions+json"
_SHORT_NAME_LENGTH = 16


def _name() -> str:
    return site().name(page_language()) or gettext("Qilüe library catalogue")


@protocols.app_template_global()
def short_name() -> str:
    return (site().name(page_language()) or "Qilüe")[:_SHORT_NAME_LENGTH].strip()


def _url(endpoint: str, state: SearchState, *, external: bool = True) -> str:
    state = replace(state, for_programs=endpoint != "pages.search")
    if state.match == "all" and not state.q:
        state = replace(state, match=PAGE_MATCH)  # without words the modes are one
    fields = state.form_fields() + ([("page", str(state.page))] if state.page > 1 else [])
    return url_for(endpoint, _external=external) + (f"?{urlencode(fields)}" if fields else "")


@protocols.app_template_global()
def feed_url(state: SearchState) -> str:
    """A subscriber wants what is new, whatever the order of the page."""
    newest = replace(state, sort="added", page=1, group=False)
    return _url("protocols.feed", newest, external=False)


def _reply(element: Element, media_type: str) -> Response:
    response = xml.reply(element, media_type)
    response.vary.update(("Accept-Language", "Cookie"))
    return response


@protocols.get("/opensearch.xml")
def opensearch() -> Response:
    description = xml.root(OPENSEARCH, "OpenSearchDescription")
    add(description, "ShortName", short_name())
    add(
        description, "Description", gettext("Search the catalogue in Chinese characters or Pinyin.")
    )
    if site().admin_email:
        add(description, "Contact", site().admin_email)
    paged = "?q={searchTerms}&page={startPage?}&per_page={count?}"
    for media_type, rel, endpoint, query in (
        ("text/html", None, "pages.search", "?q={searchTerms}"),
        (_FEED, None, "protocols.feed", paged),
        (_SUGGESTIONS, "suggestions", "protocols.suggestions", "?q={searchTerms}"),
        (_DESCRIPTION, "self", "protocols.opensearch", ""),
    ):
        template = url_for(endpoint, _external=True) + query
        add(description, "Url", type=media_type, rel=rel, template=template)
    icon = url_for("static", filename="icon.svg", _external=True)
    add(description, "Image", url_for("logo", _external=True) if site().logo else icon)
    add(description, "Query", role="example", searchTerms="中国")
    add(description, "InputEncoding", "UTF-8")
    add(description, "OutputEncoding", "UTF-8")
    return _reply(description, _DESCRIPTION)


@protocols.get("/opensearch/suggest")
def suggestions() -> Response:
    q = request.args.get("q", "")
    check_length(q)
    found = reader().suggest(q.strip()) if q.strip() else ()
    body = json.dumps([q, found], ensure_ascii=False)
    return Response(body, content_type=f"{_SUGGESTIONS}; charset=utf-8")


def _entry(feed: Element, held: Held, record: Record) -> None:
    url = url_for("pages.record", id=held.id, _external=True)
    entry = add(feed, "entry")
    add(entry, "id", url)
    add(entry, "title", record.full_title or held.id)
    add(entry, "link", rel="alternate", type="text/html", href=url)
    add(entry, "published", utc(int(held.added.timestamp())))
    add(entry, "updated", utc(int(held.updated.timestamp())))
    for name in record.names:
        add(add(entry, "author"), "name", name.text)
    for subject in record.subjects:
        add(entry, "category", term=subject.heading)
    imprint = ", ".join(filter(None, (*record.publishers, record.date)))
    if summary := " — ".join(filter(None, (imprint, record.summary))):
        add(entry, "summary", summary)


def _links(feed: Element, state: SearchState, total: int) -> None:
    last = last_page(total, state.per_page)
    pages = {"self": state.page, "first": 1, "last": last}
    if state.page > 1:
        pages["previous"] = min(state.page - 1, last)
    if state.page < last:
        pages["next"] = state.page + 1
    for rel, page in pages.items():
        add(feed, "link", rel=rel, type=_FEED, href=_url("protocols.feed", state.on_page(page)))
    add(feed, "link", rel="alternate", type="text/html", href=_url("pages.search", state))
    description = url_for("protocols.opensearch", _external=True)
    add(feed, "link", rel="search", type=_DESCRIPTION, href=description)


@protocols.get("/search.atom")
def feed() -> Response:
    state, language = replace(asked_state(), group=False), page_language()
    results = run_search(state, language, 0)
    asked = " · ".join(
        filter(None, (state.q, state.refinement, *(each.label for each in results.filters)))
    )
    atom = xml.root(ATOM, "feed", opensearch=OPENSEARCH)
    atom.set(xml.LANG, LANGUAGES[language].tag)
    add(atom, "id", _url("protocols.feed", state.on_page(1)))
    add(atom, "title", f"{asked or gettext('All records')} – {_name()}")
    add(atom, "updated", utc(reader().last_change()))
    add(add(atom, "author"), "name", _name())
    _links(atom, state, results.total)
    add(atom, f"{{{OPENSEARCH}}}totalResults", results.total)
    add(atom, f"{{{OPENSEARCH}}}startIndex", (state.page - 1) * state.per_page + 1)
    add(atom, f"{{{OPENSEARCH}}}itemsPerPage", state.per_page)
    page = str(state.page)
    add(atom, f"{{{OPENSEARCH}}}Query", role="request", searchTerms=state.query, startPage=page)
    for held, hit in zip(reader().held(hit.id for hit in results.hits), results.hits, strict=True):
        _entry(atom, held, hit.record)
    return _reply(atom, _FEED)
