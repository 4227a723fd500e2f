"""Puts the site together."""

from flask import Flask

from judge.catalog.listing import Catalog, builtin_versions
from judge.settings import Settings
from judge.store.probe import WriteProbe
from judge.store.problems import publish_builtin
from judge.store.schema import open_database
from judge.system.broker import Broker
from judge.web import (
    access,
    failures,
    kattis,
    monitoring,
    presentation,
    protection,
    throttle,
    trials,
)
from judge.web.admin import area
from judge.web.api import contests as contests_api
from judge.web.api import routes
from judge.web.context import EXTENSION, Site
from judge.web.pages import contests, course, entrance, overview, problems, profile, submissions
from judge.web.paging import IdConverter
from judge.web.sizes import LARGEST_REQUEST_BYTES


def create_app(settings: Settings) -> Flask:
    """Call it in the process that will serve: its connections must not cross a fork."""
    database = open_database(settings)
    versions = builtin_versions()
    with database.write() as session:
        publish_builtin(session, versions)

    app = Flask(__name__)
    app.extensions[EXTENSION] = Site(
        settings, database, Catalog(settings, database), Broker(settings), WriteProbe(database)
    )
    app.config.update(
        MAX_CONTENT_LENGTH=LARGEST_REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=LARGEST_REQUEST_BYTES
    )
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.url_map.converters["id"] = IdConverter

    protection.init_app(app, settings)
    access.init_app(app)
    throttle.init_app(app, settings)
    presentation.init_app(app)
    failures.init_app(app)

    pages = (problems, course, contests, submissions, overview, entrance, profile)
    for feature in (*pages, area, routes, contests_api, kattis, monitoring):
        app.register_blueprint(feature.blueprint)
    app.register_blueprint(trials.pages)
    app.register_blueprint(trials.api)
    return app
