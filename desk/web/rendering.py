"""Turning a template into a page, and answering a page's polls for a newer version of itself."""

import csv
import secrets
from datetime import datetime
from decimal import Decimal
from hashlib import sha256
from io import StringIO
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from closeout.model.fields import stamp
from closeout.money import shown
from closeout.reports.layers import NAMES
from closeout.rules.base import percent_text
from desk.access.roles import Role
from desk.web.callers import cookie_name, csrf_token
from desk.web.reader import View
from desk.web.service import desk_of

REFRESH = "Closeout-Refresh"
"""The header of a page's own poll."""
_MOST_LISTED = 50
_BOOK = [("/porting", "Porting"), ("/risk", "Risk"), ("/auctions", "Auctions"), ("/waterfall", "Waterfall")]
_RECORD = [("/calls", "Calls"), ("/notices", "Notices"), ("/journal", "Journal"), ("/audit", "Audit")]
MENUS = {
    Role.OPERATOR: [("/overview", "Overview"), *_BOOK, *_RECORD, ("/actions", "Actions"), ("/upload", "Upload")],
    Role.AUDITOR: [("/overview", "Overview"), *_BOOK, *_RECORD],
    Role.GROUP: [("/group", "Overview"), ("/risk", "Risk"), ("/notices", "Notices")],
    Role.MEMBER: [
        ("/member/overview", "Overview"),
        ("/member/auctions", "Auctions"),
        ("/member/ports", "Ports"),
        ("/member/calls", "Calls and ballots"),
        ("/member/losses", "Losses"),
        ("/notices", "Notices"),
    ],
    None: [("/public", "Notices and Porting Windows")],
}
"""Each role's pages. The first is its home."""


def page(request: Request, template: str, view: View | None = None, status: int = 200, /, **context: Any) -> Response:
    """A poll is answered with 304 unless this user's page would differ, so it shows nothing of others' activity."""
    desk, user = desk_of(request), getattr(request.state, "user", None)
    polled = REFRESH in request.headers
    shared = {
        "user": user,
        "operator": user is not None and user.role is Role.OPERATOR,
        "menu": [*MENUS[user.role if user else None], *([("/drill", "Scorecard")] if desk.drill and user else [])],
        "path": request.url.path,
        "query": dict(request.query_params),
        "drill": desk.drill and {"speed": desk.drill.clock.speed, "ended": desk.drill.ended},
        "csrf": csrf_token(request.cookies.get(cookie_name(desk), "")),
        "nonce": "" if polled else secrets.token_hex(16),
        "now": None if polled or view is None else stamp(view.now),
        "live": view is not None and request.method == "GET",
    }
    html = _TEMPLATES.get_template(template).render(shared | context).encode(errors="replace")
    if not polled:
        return HTMLResponse(html, status)
    headers = {"ETag": f'"{sha256(html).hexdigest()[:32]}"'} | ({"Closeout-Time": stamp(view.now)} if view else {})
    if request.headers.get("if-none-match") == headers["ETag"]:
        return Response(status_code=304, headers=headers)
    return HTMLResponse(html, status, headers)


def link(path: str, /, **query: object) -> str:
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


def see(path: str, /, **query: object) -> Response:
    return RedirectResponse(link(path, **query), 303)


def download(content: bytes, name: str) -> Response:
    """`name` must be the desk's own choice, never a user's."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, media_type="application/octet-stream", headers=headers)


def _money(amount: int | str | Decimal | None, currency: str = "") -> str:
    """Minor units, or a decimal as the statement writes it."""
    if amount is None:
        return ""
    text = shown(amount, currency) if isinstance(amount, int) else f"{Decimal(amount):,.2f} {currency}".rstrip()
    return text.replace("-", "\N{MINUS SIGN}")


def _brief(minor: int) -> str:
    """For a headline figure. The exact one is always a link away."""
    for unit, suffix in ((10**11, "bn"), (10**8, "m")):
        if abs(minor) >= unit:
            return f"{Decimal(minor) / unit:,.{2 if suffix == 'bn' else 1}f}{suffix}".replace("-", "\N{MINUS SIGN}")
    return _money(minor).removesuffix(".00")


def _time(given: datetime | str | None, countdown: bool = False) -> Markup:
    if given is None:
        return Markup()
    time = datetime.fromisoformat(given) if isinstance(given, str) else given
    text = f"{time:%a} {time.day} {time:%b %H:%M:%S}".removesuffix(":00")
    tag = Markup('<time datetime="{0}" title="{0}">{1}</time>').format(stamp(time), text)
    return tag + Markup(' <span class="countdown" data-until="{}"></span>').format(stamp(time)) if countdown else tag


def _words(name: str) -> str:
    text = name.replace("_", " ")
    return text[:1].upper() + text[1:]


def _spelt(value: object) -> str:
    """A field of an action as the journal writes it, for people to read."""
    if isinstance(value, dict):
        return ", ".join(f"{name}: {_spelt(each)}" for name, each in value.items())
    if isinstance(value, list):
        more = [f"and {len(value) - _MOST_LISTED:,} more"] * (len(value) > _MOST_LISTED)
        return ("\n" if value and isinstance(value[0], dict) else ", ").join(
            [*map(_spelt, value[:_MOST_LISTED]), *more]
        )
    return {True: "yes", False: "no"}[value] if isinstance(value, bool) else str(value)


def _csv(rows: list[dict[str, Any]], *columns: str) -> str:
    text = StringIO()
    csv.writer(text).writerows([columns, *([row[column] for column in columns] for row in rows)])
    return text.getvalue()


def _dom_id(*parts: object) -> str:
    """An element's id that stays the same from one poll to the next, whatever characters its parts hold."""
    return "e" + sha256(repr(parts).encode()).hexdigest()[:12]


_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters |= {
    "money": _money,
    "brief": _brief,
    "time": _time,
    "words": _words,
    "spelt": _spelt,
    "csv": _csv,
    "pair": lambda name: (name, name),
    "percent": percent_text,
    "sentence": lambda text: text[:1].upper() + text[1:],
    "count": "{:,}".format,
    "resource": lambda name: NAMES.get(name, name),
}
_TEMPLATES.globals |= {"link": link, "dom_id": _dom_id}
