"""The shapes of the replies."""

from typing import get_type_hints

from qilue.indexer.model.availability import State
from qilue.indexer.model.labels import STATUSES
from qilue.indexer.model.record import Holding, Link, Name, Record, Replacement, Standard
from qilue.search.facets.histogram import Bar
from qilue.search.facets.values import LISTED
from qilue.search.query.thesaurus import Reference
from qilue.search.results import (
    AppliedFilter,
    Authority,
    BrowsePage,
    ClassPath,
    Crumb,
    Culprit,
    Entry,
    FacetValue,
    IssueEntry,
    Notice,
    Related,
    See,
    Step,
)
from qilue.search.trees.nodes import (
    Branch,
    ClassSummary,
    Counterpart,
    Findings,
    Found,
    Overview,
    Span,
    Tree,
)
from qilue.search.works import MAX_GROUPED
from qilue.web.citations.styles import Citation
from qilue.web.openapi.shapes import keys, noted, one_of, ref, shape, typed
from qilue.web.render import record_rows
from qilue.web.render.card import Card, Tracing
from qilue.web.render.json import Json

_LEVELS = ("national", "industry", "local", "group", "enterprise", "international", "foreign")
_ABSENT = "Empty if the catalogue lacks the record."
_DERIVED = "No table names the class, so its label comes from its records."
UNMET = {"notices": noted([Notice], "The filters that no record of the catalogue meets.")}
_LEADS_TO = "The scheme whose tree carries on from this class."
_PATH = "From the top down to the node itself."

# Replies give these dataclasses field for field.
_NOTES: dict[type, dict[str, str]] = {
    **{kind: {} for kind in (Authority, Bar, Findings, Found, Holding, IssueEntry)},
    **{kind: {} for kind in (Link, Reference, Step, Tracing)},
    AppliedFilter: {"alternative": "It was written `any:facet:value`."},
    Branch: {
        "derived": _DERIVED,
        "leads_to": _LEADS_TO,
        "has_children": "Above 1,000 matching records, this speaks for the whole catalogue.",
    },
    BrowsePage: {
        "previous": "A cursor, or null at the start.",
        "next": "A cursor, or null at the end.",
        "term": "The subject term that `from` names.",
        "containing": "Headings that have `term` in them but file elsewhere.",
    },
    Card: {
        "heading": "Empty where the title is the main entry.",
        "call_numbers": "Each in lines, as on a spine label.",
    },
    Citation: {"html": "Escaped; its only element is `i`."},
    ClassPath: {"parts": "The form, region and period marks of the number."},
    Crumb: {"derived": _DERIVED},
    Culprit: {
        "kind": "`word` or `filter`: what empties the results.",
        "total": "This, `q` and `filters` are those of the search without it.",
    },
    Entry: {"filter": "Finds the heading's records."},
    FacetValue: {"value": "Goes into a filter, as `facet:value`.", "derived": _DERIVED},
    Name: {"qualifier": "A dynasty or nationality."},
    Notice: {
        "code": "`syntax`: the query was searched as words. `preferred`: the first of `terms` led "
        "to the second. `truncated`: narrower terms were left out. "
        "`absent`: no record meets the filter in `terms`. With `match=best` also these. "
        "`understood`: `terms` were searched. `left_out`: `terms` were ignored. `partial`: a hit "
        "may lack `terms`. `short_name`: the first of `terms` was read as the others. `about`: "
        "there are books about this person. `subject`, `class`: the query names this label, and "
        "for a class the notation that follows it.",
        "q": "With `filters` and `match=all`, the search that is offered; null if there is none.",
    },
    Related: {
        "kind": "`earlier`, `later`, `supplement`, `parent` or `host`.",
        "id": _ABSENT,
        "issue": "The key of the issue concerned, such as `2024-1`.",
    },
    Replacement: {"id": _ABSENT},
    See: {"before": "The position in `entries` before which the unused form files."},
    Span: {"first": "Null for undated records."},
    Counterpart: {"count": "Of the node's records, those in this class."},
}

TIME = {"type": "string", "format": "date-time"}
PAGED = {"total": int, "page": int, "per_page": int}
FACETS = {
    "type": "object",
    "description": "A class facet lists the classes just below the filtered one, or the top ones.",
    "propertyNames": one_of(*LISTED),
    "additionalProperties": shape([FacetValue]),
}
HIT = {
    "id": noted(str, "Stable across imports, and safe in a URL."),
    **typed(
        Record,
        "control_number year format publishers standard_numbers",
        title="The title proper.",
    ),
    "full_title": noted(str, "With the part and subtitle."),
    "authors": [str],
    "status": {"anyOf": [one_of(*STATUSES), {"type": "null"}], "description": "Of a standard."},
    "call_numbers": [str],
}


def _row_shape(row: record_rows.Row) -> Json:
    # A property has no hint in its class, but its function has one.
    function = row.as_json or getattr(getattr(row.owner, row.attribute, None), "fget", None)
    hints = get_type_hints(function or row.owner)
    kind = hints["return" if function else row.attribute]
    return noted(kind, row.note) if row.note else shape(kind)


_RECORD = {
    **HIT,
    **{key: _row_shape(row) for key, row in record_rows.BY_KEY.items()},
    "shelf": [keys(HIT | {"call_number": str})],
    "current_editions": noted([ref("Hit")], "What is held in place of a standard that has ended."),
    "added": TIME,
    "updated": TIME,
}


def _or_null(kind: Json, description: str) -> Json:
    return {"anyOf": [kind, {"type": "null"}], "description": description}


_STATE = one_of(*(state.value for state in State))
_DAY = {"type": "string", "format": "date"}
_COPY = {
    "barcode": noted(str, "Empty for a copy that has none."),
    "state": _STATE,
    "due": _or_null(_DAY, "Of a copy on loan."),
    "words": noted(str, "The source's own status, if it was kept."),
    "location": str,
    "call_number": str,
}
_STATES = {
    "on_shelf": int,
    "total": noted(int, "Of copies, in any state."),
    "due": _or_null(_DAY, "The earliest."),
    "summary": _or_null(
        keys({"state": _STATE, "label": str, "detail": str}),
        "Text to show, such as 在馆 2/3, and the best copy's state. Null if nothing is known.",
    ),
    "source": _or_null(one_of("export", "sheet", "live"), "The freshest that was used."),
    "as_of": _or_null(TIME, "The states are no older than this."),
    "failed": noted(bool, "The live system did not answer, so every copy is `unknown`."),
}
_PIECES = [keys({"text": str, "matched": bool})]
_SEARCH_HIT = keys(
    HIT,
    {
        "work": noted(str, "Grouped: `filter=work:<work>` finds its editions."),
        "editions": noted(int, "Grouped: how many records the work has."),
        "highlight": keys({"full_title": _PIECES, "authors": [_PIECES]}),
        "availability": keys(_STATES),
    },
)
_SEARCH = keys(
    {
        **PAGED,
        "sort": str,
        "hits": [_SEARCH_HIT],
        "facets": FACETS,
        "filters": [AppliedFilter],
        "notices": [Notice],
        "widenable": noted(bool, "A subject that was searched has narrower terms."),
        "suggestions": noted([str], "Whole corrected queries."),
        "culprits": [Culprit],
    },
    {
        "live": noted(bool, "With `availability`: a live system may know newer states."),
        "more": noted(bool, "Grouped: there is a next page. `total` still counts records."),
        "truncated": noted(bool, f"Grouped: only the first {MAX_GROUPED:,} records are grouped."),
    },
)


def _named(kind: object) -> Json:
    return {"type": "object", "maxProperties": 1, "additionalProperties": shape(kind)}


_DATA_FIELD = keys(
    {"ind1": str, "ind2": str, "subfields": [_named(str)]},
    {"qilue-field": noted(str, "The exact data of an irregular field.")},
)

SCHEMAS = {kind.__name__: keys(typed(kind, **notes)) for kind, notes in _NOTES.items()} | {
    "Availability": keys({"id": str, "copies": [keys(_COPY)], **_STATES}),
    "Error": keys({"error": noted(str, "The cause, in English.")}),
    "Hit": keys(HIT),
    "Record": keys(_RECORD),
    "Search": _SEARCH,
    "Standard": keys(
        typed(Standard)
        | {
            "level": one_of("", *_LEVELS),
            "force": one_of("", "mandatory", "recommended", "guidance"),
            "status": one_of("", *STATUSES),
        }
    ),
    "Issue": keys(
        {
            "serial": ref("Hit"),
            "key": str,
            "images": noted([str], "File names, the cover first."),
            "articles": [keys(HIT | {"pages": str})],
            "supplements": [Related],
            "previous": str | None,
            "next": str | None,
        }
    ),
    "Tree": keys(
        typed(
            Tree,
            path=_PATH,
            leads_to=_LEADS_TO,
            own_count="Records in no narrower class. Their filter is `scheme:=notation`.",
        ),
        typed(ClassSummary, counterparts="The ICS classes of a CCS class, or the reverse.") | UNMET,
    ),
    "Overview": keys(
        typed(Overview, path=_PATH, totals="One for each of `spans`, as are a row's `counts`.")
        | {"rows": [keys(typed(Branch) | {"counts": [int]})]},
        UNMET,
    ),
    "Marc": keys({"leader": str, "fields": [_named({"anyOf": [shape(str), _DATA_FIELD]})]}),
}
