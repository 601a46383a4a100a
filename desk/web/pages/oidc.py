"""Signing in through an OpenID Connect provider. It says who someone is; `closeout user` says what they may do."""

import httpx2
import structlog
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.starlette_client import OAuth
from fastapi import APIRouter, FastAPI, Request
from joserfc.errors import JoseError
from starlette.middleware.sessions import SessionMiddleware
from starlette.responses import Response

from desk.access.credentials import digest
from desk.access.users import Users
from desk.web.callers import Visitor, cookie_name
from desk.web.pages.entry import sign_in_page, welcome
from desk.web.service import Desk

log = structlog.get_logger()
_PATH = "/sign-in/oidc"
_SECONDS_TO_SIGN_IN = 600
_FAULTS = (AuthlibBaseError, JoseError, httpx2.HTTPError, LookupError, RuntimeError, ValueError)
_FAILED = "Single sign-on did not work. Try again, or tell the desk's administrator"


def add_oidc(app: FastAPI, desk: Desk) -> None:
    """State, nonce and PKCE verifier travel in a signed cookie, so any desk of the book can finish a sign-in."""
    settings = desk.settings
    if settings.oidc_client_secret is None:
        return
    secret = settings.oidc_client_secret.get_secret_value()
    provider = OAuth().register(
        "provider",
        client_id=settings.oidc_client_id,
        client_secret=secret,
        server_metadata_url=f"{str(settings.oidc_issuer).rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={"scope": "openid", "code_challenge_method": "S256", "timeout": 10},
    )
    app.add_middleware(
        SessionMiddleware,
        secret_key=digest(f"oidc:{secret}"),
        session_cookie=cookie_name(desk, "oidc"),
        max_age=_SECONDS_TO_SIGN_IN,
        path=_PATH,
        https_only=settings.https,
    )
    router = APIRouter(prefix=_PATH, include_in_schema=False)

    @router.get("")
    async def start(request: Request, _user: Visitor) -> Response:
        callback = f"{str(settings.desk_url or request.base_url).rstrip('/')}{_PATH}/callback"
        try:
            response: Response = await provider.authorize_redirect(request, callback)
        except _FAULTS as error:
            log.warning("the OpenID Connect provider did not answer", error=repr(error))
            return sign_in_page(request, _FAILED, 503)
        return response

    @router.get("/callback")
    async def finish(request: Request, _user: Visitor) -> Response:
        try:
            subject = str((await provider.authorize_access_token(request))["userinfo"]["sub"])
        except _FAULTS as error:
            log.warning("an OpenID Connect sign-in failed", error=type(error).__name__)
            return sign_in_page(request, _FAILED, 401)
        user = await desk.run("access", lambda: Users(desk.book.store).with_subject(subject))
        if user is None:
            return sign_in_page(request, f"This desk has no user for the subject {subject}. Ask for one", 403)
        return await welcome(desk, user)

    app.include_router(router)
