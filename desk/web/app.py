"""The desk as an ASGI application."""

from functools import cache
from pathlib import Path

from fastapi import FastAPI
from starlette.responses import JSONResponse
from starlette.staticfiles import StaticFiles

from closeout import __version__
from desk import health
from desk.web.api import actions as action_routes
from desk.web.api import reads
from desk.web.api.schemas import specification
from desk.web.callers import Visitor
from desk.web.failures import handle_failures
from desk.web.guard import Guard
from desk.web.pages import actions, audit, drill, entry, member, papers, risk, staff
from desk.web.pages.oidc import add_oidc
from desk.web.service import Desk

PAGES = (
    entry.router,
    staff.router,
    risk.router,
    audit.router,
    actions.router,
    member.router,
    papers.router,
    drill.router,
)
API = (action_routes.router, reads.router)


def create_app(desk: Desk) -> FastAPI:
    description = "Take a default's actions and read its book. Amounts are exact decimals, best sent as strings."
    app = FastAPI(title="Closeout", version=__version__, description=description, openapi_url=None)
    app.state.desk = desk
    for router in API:
        app.include_router(router)
    for router in (*PAGES, health.router(desk.book)):
        app.include_router(router, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    document = cache(lambda: specification(app))

    @app.get("/openapi.json", include_in_schema=False)
    def openapi(_user: Visitor) -> JSONResponse:
        return JSONResponse(document())

    add_oidc(app, desk)
    handle_failures(app)
    app.add_middleware(Guard, settings=desk.settings, drill=desk.drill is not None)
    return app


def prepare_routes(app: FastAPI) -> None:
    """FastAPI builds its routes on first use, which would hold the first bids back for half a second."""
    for route in app.routes:
        route.matches({"type": "http", "method": "GET", "path": "/no such page", "root_path": "", "headers": []})
