"""The public page, and the ways in and out."""

from datetime import timedelta
from secrets import token_urlsafe

from fastapi import APIRouter, Request
from starlette.responses import Response

from desk.access.attempts import WINDOW_SECONDS, TooManyAttempts, sign_in
from desk.access.roles import User
from desk.web.callers import Anyone, Visitor, address_of, checked_form, cookie_name, csrf_token
from desk.web.paging import paged
from desk.web.reader import EmptyBook
from desk.web.rendering import MENUS, page, see
from desk.web.service import Desk, desk_of
from desk.web.views.notices import notice_data, notices_for, porting_windows

router = APIRouter()


@router.get("/")
async def home(user: Visitor) -> Response:
    return see(MENUS[user.role if user else None][0][0])


@router.get("/public")
def public(request: Request, _user: Visitor) -> Response:
    try:
        with desk_of(request).reader.view() as view:
            published = [notice_data(notice, None) for notice in notices_for(view, None)]
            return page(request, "public.html", view, notices=published, windows=porting_windows(view))
    except EmptyBook:
        return page(request, "public.html", notices=[], windows=[], live=True)


@router.get("/notices")
def notices(caller: Anyone, q: str = "", p: int = 1) -> Response:
    with caller.desk.reader.view() as view:
        found, text = notices_for(view, caller.user), q.casefold().strip()
        shown = paged([each for each in found if text in f"{each.title}\n{each.text}".casefold()] if text else found, p)
        rows = [notice_data(notice, caller.user) for notice in shown.rows]
        return page(caller.request, "notices.html", view, notices=rows, paging=shown)


@router.get("/sign-in")
def sign_in_form(request: Request, _user: Visitor, next: str = "") -> Response:
    return sign_in_page(request, wanted=next)


@router.post("/sign-in")
async def sign_in_with_password(request: Request, _user: Visitor) -> Response:
    desk = desk_of(request)
    form = await checked_form(request, request.cookies.get(cookie_name(desk, "visit"), ""))
    name, password, wanted = (str(form.get(field, "")) for field in ("name", "password", "next"))
    try:
        user = await desk.run("passwords", lambda: sign_in(desk.book.store, name, password, address_of(request)))
    except TooManyAttempts as error:
        response = sign_in_page(request, str(error), 429, wanted)
        response.headers["Retry-After"] = str(WINDOW_SECONDS)
        return response
    if user is None:
        return sign_in_page(request, "The name or the password is wrong", 401, wanted)
    return await welcome(desk, user, wanted)


@router.post("/sign-out")
def sign_out(caller: Anyone) -> Response:
    name = cookie_name(caller.desk)
    caller.desk.credentials.close_session(caller.request.cookies[name])
    response = see("/sign-in")
    response.delete_cookie(name)
    return response


def sign_in_page(request: Request, fault: str = "", status: int = 200, wanted: str = "") -> Response:
    desk = desk_of(request)
    name = cookie_name(desk, "visit")
    secret = request.cookies.get(name) or token_urlsafe(32)
    context = {"visit_csrf": csrf_token(secret), "oidc": desk.settings.oidc_issuer is not None}
    response = page(request, "sign_in.html", None, status, fault=fault, wanted=wanted, **context)
    if name not in request.cookies:
        response.set_cookie(name, secret, httponly=True, samesite="lax", secure=desk.settings.https)
    return response


async def welcome(desk: Desk, user: User, wanted: str = "") -> Response:
    """Open a session, and go on to the page that was wanted if it is on this desk."""
    lasting = timedelta(hours=desk.settings.session_hours)
    secret = await desk.run("passwords", lambda: desk.credentials.open_session(user, lasting))
    local = wanted.startswith("/") and not wanted.startswith(("//", "/\\")) and wanted.isprintable()
    response = see(wanted if local else "/")
    response.set_cookie(cookie_name(desk), secret, httponly=True, samesite="lax", secure=desk.settings.https)
    return response
