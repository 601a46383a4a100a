"""What holds for every request: security headers on the way out, and a limit of size on the way in."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from desk.web.settings import DeskSettings

SIZE_LIMIT = "closeout.size_limit"
"""The key in a request's scope of its largest body. It is raised once the sender is known to be an operator."""
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class Guard:
    def __init__(self, app: ASGIApp, settings: DeskSettings, drill: bool) -> None:
        self._app, self._settings = app, settings
        self._headers = dict(_HEADERS)
        if settings.https:
            self._headers["Strict-Transport-Security"] = "max-age=31536000"
        if drill:
            self._headers["Closeout-Drill"] = "true"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        scope[SIZE_LIMIT] = limit = [self._settings.request_bytes]
        caching = "no-cache" if scope["path"].startswith("/static/") else "no-store"
        declared, seen = Headers(scope=scope).get("content-length", ""), 0

        async def limited() -> Message:
            nonlocal seen
            if declared.isdecimal() and int(declared) > limit[0]:
                raise _too_large(limit[0])
            message = await receive()
            seen += len(message.get("body", b""))
            if seen > limit[0]:
                raise _too_large(limit[0])
            return message

        async def secured(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self._headers | {"Cache-Control": caching})
            await send(message)

        await self._app(scope, limited, secured)


def _too_large(limit: int) -> HTTPException:
    return HTTPException(413, f"The request is larger than the limit of {limit:,} bytes. Send it in parts")
