"""Whether the catalogue can be read, and what it offers."""

from flask import Response, current_app, jsonify

from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import of_error
from qilue.indexer.model.fields import BROWSE_INDEXES, FACETS, FIELDS, SORTS
from qilue.search.facets.values import LISTED
from qilue.web.blueprints import api, protocols
from qilue.web.current import reader, site
from qilue.web.hosting.errors import public
from qilue.web.i18n.language import api_language
from qilue.web.render.json import Json
from qilue.web.render.template_globals import SCHEMES


@protocols.get("/health")
def health() -> tuple[Response, int, dict[str, str]]:
    uncached = {"Cache-Control": "no-store"}
    try:
        total, engine = reader().count(), reader().engine_name()
    except CatalogueError as error:
        current_app.logger.error(of_error(error))
        return jsonify(status="unavailable", error=public(error)), 503, uncached
    return jsonify(status="ok", records=total, engine=engine), 200, uncached


@api.get("/catalogue", endpoint="catalogue")
def catalogue_json() -> Json:
    language = api_language()
    choices = {
        "fields": {name: field.label for name, field in FIELDS.items()},
        "facets": {name: FACETS[name].label for name in LISTED},
        "sorts": {name: sort.label for name, sort in SORTS.items()},
        "schemes": SCHEMES,
        "indexes": BROWSE_INDEXES,
    }
    return {"name": site().name(language), "total": reader().count()} | {
        kind: [{"name": name, "label": label.of(language)} for name, label in labels.items()]
        for kind, labels in choices.items()
    }
