"""Each route: what it is for, what it takes and what it gives."""

from dataclasses import dataclass

from qilue.indexer.model.fields import BROWSE_INDEXES
from qilue.search.facets.histogram import MAX_BARS, Bar
from qilue.search.facets.values import LISTED, MAX_VALUES, ORDERS
from qilue.search.results import FacetValue
from qilue.web.citations.exports import FILE_FORMATS
from qilue.web.citations.styles import Citation
from qilue.web.openapi.schemas import FACETS, HIT, PAGED, TIME, UNMET
from qilue.web.openapi.shapes import keys, noted, one_of, ref
from qilue.web.params.limits import MOST_EXPORTED
from qilue.web.render.card import Card
from qilue.web.render.class_sheet import SHEET_FORMATS
from qilue.web.render.json import Json
from qilue.web.render.template_globals import SCHEMES


@dataclass(frozen=True, slots=True)
class Route:
    """`reply` is a JSON schema, or the media types of a file. `query` names its parameters."""

    name: str
    path: str
    summary: str
    reply: Json | tuple[str, ...]
    query: str = ""


_MATCH = "q match field filter narrower within"
_REFINED = f"{_MATCH} year_from year_to"
_TREE = f"node empty {_MATCH} lang"
_IMAGE = ("image/png", "image/jpeg", "image/gif", "image/webp")
_FILE = tuple(each.media_type for each in FILE_FORMATS.values())
_SHEET_LIMITS = ", ".join(f"over {x.most:,} as {name}" for name, x in SHEET_FORMATS.items())
_HITS = [ref("Hit")]
_COMPLETION = keys({"text": str, "kinds": [one_of("title", "name", "subject")]})
_CHOICES = [keys({"name": str, "label": str})]

# By the segment before it, since one name serves several routes.
PATH_PARAMETERS = {
    "records/{id}": noted(str, "A hit's `id`."),
    "issues/{key}": noted(str, "A key from the serial's `issues`, such as `2024-1`."),
    "{key}/{name}": noted(str, "One of the issue's `images`."),
    "export/{kind}": one_of(*FILE_FORMATS),
    "export/{sheet}": one_of(*SHEET_FORMATS),
    "facets/{name}": one_of(*LISTED),
    "trees/{scheme}": one_of(*SCHEMES),
    "browse/{index}": one_of(*BROWSE_INDEXES),
}

# fmt: off
ROUTES = (
    Route("catalogue", "/catalogue", "The library's name, its size, and labels for a search form",
          keys({"name": str, "total": int, "fields": _CHOICES, "facets": _CHOICES,
                "sorts": _CHOICES, "schemes": _CHOICES, "indexes": _CHOICES}), "lang"),
    Route("search", "/search", "Search", ref("Search"),
          f"{_REFINED} sort page per_page group highlight availability lang"),
    Route("export_search", "/search/export/{kind}",
          f"A search's first {MOST_EXPORTED} records as a file; `match=best` is refused", _FILE,
          f"{_REFINED} sort"),
    Route("advanced", "/advanced", "The search that the advanced form's rows make",
          keys({"q": str, "filters": [str]}), "text in mode op filter year_from year_to"),
    Route("suggest", "/suggest", "Titles, names and subject terms that start with `q`",
          keys({"suggestions": [str],
                "completions": noted([_COMPLETION], "The same texts, with their kinds.")}), "q"),
    Route("facet", "/facets/{name}", "A facet's values in a search",
          keys(PAGED | {"total": noted(int, "Of values."), "order": one_of(*ORDERS),
                        "values": [FacetValue],
                        "truncated": noted(bool, f"Cut to the {MAX_VALUES:,} commonest.")},
               UNMET),
          f"{_MATCH} order page per_page lang"),
    Route("years", "/years", "A search's records by year",
          keys({"bars": noted([Bar], f"Up to {MAX_BARS} round spans. The first also takes in the "
                                     "earliest 2% of records.")}), _REFINED),
    Route("tree", "/trees/{scheme}", "A class and its children, or with `find` a list of classes",
          {"oneOf": [ref("Tree"), ref("Findings")]}, f"find summary {_TREE}"),
    Route("export_class", "/trees/{scheme}/export/{sheet}",
          f"All of a class's records, by default in shelf order. Refused: {_SHEET_LIMITS}, and "
          "`match=best`", tuple(each.media_type for each in SHEET_FORMATS.values()),
          f"node own {_REFINED} sort lang"),
    Route("overview", "/overview", "A class's children by decade", ref("Overview"),
          f"scheme {_TREE}"),
    Route("overview_csv", "/overview.csv", "The overview as a table; the last row is the node's",
          ("text/csv",), f"scheme {_TREE}"),
    Route("browse", "/browse/{index}", "Headings in filing order", ref("BrowsePage"),
          "from cursor limit"),
    Route("new", "/new", "Records from the one added last",
          keys(PAGED | {"hits": [keys(HIT | {"added": TIME})], "facets": FACETS}),
          "filter page per_page lang"),
    Route("saved", "/saved", "Records by id",
          keys({"hits": [keys(HIT, {"citation": Citation})], "missing": [str]}), "ids style"),
    Route("export_saved", "/saved/export/{kind}", "Records by id as a file", _FILE, "ids"),
    Route("record", "/records/{id}", "A record", ref("Record"), "lang"),
    Route("marc", "/records/{id}/marc", "A record as MARC-in-JSON", ref("Marc")),
    Route("card", "/records/{id}/card", "A record as catalogue cards",
          keys({"cards": [Card], "two_scripts": bool}), "script"),
    Route("editions", "/records/{id}/editions", "The newest six other editions",
          keys({"total": int, "filter": noted(str, "Finds them all."), "hits": _HITS})),
    Route("similar", "/records/{id}/similar", "Up to six similar titles", keys({"hits": _HITS})),
    Route("loan", "/records/{id}/loan", "The link into the library's own system",
          keys({"url": str | None})),
    Route("availability", "/records/{id}/availability", "Whether each copy is on the shelf",
          ref("Availability"), "stored lang"),
    Route("availabilities", "/availability", "The same for many records, in one call to the system",
          keys({"records": [ref("Availability")], "missing": [str]}), "ids stored lang"),
    Route("cover", "/records/{id}/cover", "The cover, if the library has one", _IMAGE),
    Route("citations", "/records/{id}/citations", "A citation in each style",
          keys({"citations": [Citation]})),
    Route("coins", "/records/{id}/coins", "An OpenURL context object", keys({"coins": str})),
    Route("schema", "/records/{id}/schema", "A record in schema.org's terms, as JSON-LD",
          keys({"@context": str, "@type": str, "url": str}) | {"additionalProperties": True}),
    Route("export_record", "/records/{id}/export/{kind}", "A record as a file", _FILE),
    Route("issue", "/records/{id}/issues/{key}", "An issue of a serial", ref("Issue")),
    Route("issue_image", "/records/{id}/issues/{key}/{name}", "An issue's cover or contents page",
          _IMAGE),
    Route("openapi", "/openapi.json", "This document", {"type": "object"}),
)
# fmt: on
