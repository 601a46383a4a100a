"""Who is calling. Every route takes one of these dependencies, which names the roles that it admits."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from hmac import compare_digest
from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from starlette.datastructures import FormData
from starlette.exceptions import HTTPException

from desk.access.credentials import digest
from desk.access.roles import Role, User
from desk.web.guard import SIZE_LIMIT
from desk.web.service import Desk, desk_of

_BEARER = HTTPBearer(auto_error=False, description="A token from `closeout user token NAME`.")
_MOST_FIELDS = 5_000


@dataclass(frozen=True)
class Caller:
    request: Request
    desk: Desk
    user: User


def cookie_name(desk: Desk, purpose: str = "session") -> str:
    """Browsers share cookies among a host's ports, so a drill's must not displace the live desk's."""
    return f"closeout_{'drill_' if desk.drill else ''}{purpose}"


def address_of(request: Request) -> str:
    return request.client.host if request.client else ""


def csrf_token(secret: str) -> str:
    return digest(f"csrf:{secret}")


async def checked_form(request: Request, secret: str) -> FormData:
    """A posted form, if it came from one of this desk's pages in the browser that holds `secret`."""
    form = await request.form(max_fields=_MOST_FIELDS, max_files=20)
    sent = str(form.get("csrf", "")).encode(errors="replace")
    foreign = request.headers.get("sec-fetch-site", "same-origin") not in ("same-origin", "none")
    if foreign or not secret or not compare_digest(sent, csrf_token(secret).encode()):
        raise HTTPException(403, "This form is stale or came from another site. Open the page again, and resend it")
    return form


async def visitor(request: Request) -> User | None:
    """Whoever holds the session cookie, if anyone. The request counts towards their rate."""
    desk = desk_of(request)
    secret = request.cookies.get(cookie_name(desk))
    user = await desk.run("access", lambda: desk.credentials.session_holder(secret)) if secret else None
    request.state.user = user
    desk.count_request(user, address_of(request))
    return user


Visitor = Annotated[User | None, Depends(visitor)]


def _admit(request: Request, user: User, roles: tuple[Role, ...]) -> Caller:
    desk = desk_of(request)
    if user.role not in roles:
        raise HTTPException(403, f"This is not open to the role {user.role.label}")
    if user.role is Role.OPERATOR:
        request.scope[SIZE_LIMIT][0] = desk.settings.upload_bytes
    return Caller(request, desk, user)


def signed_in(*roles: Role) -> Callable[..., Awaitable[Caller]]:
    """For pages. Whatever is posted must carry the session's CSRF token."""

    async def caller(request: Request, user: Visitor) -> Caller:
        if user is None:
            raise HTTPException(401, "Sign in first")
        admitted = _admit(request, user, roles)
        if request.method == "POST":
            await checked_form(request, request.cookies[cookie_name(admitted.desk)])
        return admitted

    return caller


def bearing(*roles: Role) -> Callable[..., Awaitable[Caller]]:
    """For the API. It never reads cookies, so no other site can call it in a user's name."""

    async def caller(
        request: Request, given: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]
    ) -> Caller:
        desk = desk_of(request)
        user = await desk.run("access", lambda: desk.credentials.token_holder(given.credentials)) if given else None
        desk.count_request(user, address_of(request))
        if user is None:
            text = "Send a current token as `Authorization: Bearer TOKEN`"
            raise HTTPException(401, text, {"WWW-Authenticate": "Bearer"})
        return _admit(request, user, roles)

    return caller


STAFF = (Role.OPERATOR, Role.AUDITOR)
"""The roles that may read the whole book, sealed bids apart."""

Anyone = Annotated[Caller, Depends(signed_in(*Role))]
Operator = Annotated[Caller, Depends(signed_in(Role.OPERATOR))]
Staff = Annotated[Caller, Depends(signed_in(*STAFF))]
Member = Annotated[Caller, Depends(signed_in(Role.MEMBER))]
Group = Annotated[Caller, Depends(signed_in(Role.GROUP))]
RiskDesk = Annotated[Caller, Depends(signed_in(*STAFF, Role.GROUP))]
Actor = Annotated[Caller, Depends(signed_in(Role.OPERATOR, Role.MEMBER))]
