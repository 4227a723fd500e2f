"""The parts of the judge that a request may use."""

from dataclasses import dataclass
from datetime import datetime

from flask import current_app, g, request

from judge.catalog.listing import Catalog
from judge.report import LanguageOffer
from judge.settings import Settings
from judge.store.columns import utc_now
from judge.store.database import Database
from judge.store.probe import WriteProbe
from judge.store.workers import offered_languages
from judge.system.broker import Broker

EXTENSION = "treejudge"
KATTIS_PREFIX = "/kattis"
RECEIVED_AT = "treejudge.received_at"
"""The key under which the HTTP server puts that time into the WSGI environment."""


@dataclass(frozen=True)
class Site:
    settings: Settings
    database: Database
    catalog: Catalog
    broker: Broker
    write_probe: WriteProbe


def site() -> Site:
    current: Site = current_app.extensions[EXTENSION]
    return current


def now() -> datetime:
    """When all of the request had arrived, so that no wait inside the judge makes anyone late."""
    moment: datetime = request.environ.setdefault(RECEIVED_AT, utc_now())
    return moment


def offers() -> tuple[LanguageOffer, ...]:
    """The languages on offer, read once a request."""
    if "offers" not in g:
        with site().database.read() as session:
            g.offers = offered_languages(session)
    current: tuple[LanguageOffer, ...] = g.offers
    return current


def offer_of(language: str) -> LanguageOffer | None:
    return next((offer for offer in offers() if offer.id == language), None)


def from_program() -> bool:
    """Whether the address is one for programs: a token in place of a cookie, and JSON errors."""
    return request.path.startswith(("/api/", KATTIS_PREFIX + "/")) or request.path in (
        "/healthz",
        "/metrics",
    )
