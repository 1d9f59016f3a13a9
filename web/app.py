"""Puts the Flask application together."""

from flask import Flask

from qilue.search.availability.current import Current
from qilue.search.finder import Finder
from qilue.web import blueprints, current, views  # noqa: F401 (views adds the routes)
from qilue.web.hosting import assets, compression, errors, etags, headers
from qilue.web.hosting.json_provider import ReadableJson
from qilue.web.i18n import language, wording
from qilue.web.params import addresses
from qilue.web.render import record_rows, template_globals
from qilue.web.site import templates
from qilue.web.site.settings import Site
from qilue.web.templating import Environment


def build_app(finder: Finder, site: Site, live: Current | None = None) -> Flask:
    app = Flask("qilue.web")
    app.json = ReadableJson(app)
    app.jinja_environment = Environment
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    compression.install(app)
    current.install(app, finder, site, live)
    language.install(app, record_rows.LABELS)
    wording.install(app, record_rows.LABELS)
    addresses.install(app)
    template_globals.install(app)
    errors.install(app)
    assets.install(app)
    headers.install(app, site)
    etags.install(app, finder, site)
    app.register_blueprint(blueprints.pages)
    app.register_blueprint(blueprints.api)
    app.register_blueprint(blueprints.protocols)
    if site.templates:
        templates.install(app, site.templates)
    return app
