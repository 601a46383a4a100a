"""Every way in which a request can fail, as a clear page or as JSON."""

from collections.abc import Iterable, Mapping
from http import HTTPStatus

import structlog
from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.responses import JSONResponse, Response

from closeout.errors import InputError, Problem, StorageError
from desk.web.reader import EmptyBook
from desk.web.rendering import REFRESH, page, see

log = structlog.get_logger()
MOST_PROBLEMS = 200


def handle_failures(app: FastAPI) -> None:
    for kind in (HTTPException, InputError, RequestValidationError, EmptyBook, StorageError, ClientDisconnect):
        app.add_exception_handler(kind, _respond)
    app.add_exception_handler(Exception, _respond)


async def _respond(request: Request, error: Exception) -> Response:
    match error:
        case HTTPException(status_code=401) if not _is_api(request) and REFRESH not in request.headers:
            wanted = f"{request.url.path}?{request.url.query}".rstrip("?")
            return see("/sign-in", next=wanted if request.method == "GET" else None)
        case HTTPException():
            return _failure(request, error.status_code, error.detail, headers=error.headers)
        case InputError():
            return _failure(request, 422, "The input cannot be used, and nothing was recorded", error.problems)
        case RequestValidationError():
            problems = (Problem(each["msg"], field=str(each["loc"][-1])) for each in error.errors())
            return _failure(request, 422, "The request cannot be used", problems)
        case EmptyBook() if _is_api(request):
            return _failure(request, 409, "The book is empty. Load its tables first, with: closeout load FILE")
        case EmptyBook():
            return page(request, "empty.html", live=request.method == "GET")
        case ClientDisconnect():
            return Response(status_code=400)
        case StorageError():
            log.error("the journal cannot be used", error=str(error))
            text = "The journal cannot be reached. Send the same request again in a moment"
            return _failure(request, 503, text, headers={"Retry-After": "2"})
    return _failure(request, 500, "The desk failed, and has logged why. Check the journal before you try again")


def _is_api(request: Request) -> bool:
    return request.url.path.startswith("/api/")


def _failure(
    request: Request, status: int, text: str, problems: Iterable[Problem] = (), headers: Mapping[str, str] | None = None
) -> Response:
    found = [*problems]
    if _is_api(request):
        listed = [
            {"table": p.table or None, "row": p.row, "field": p.field or None, "message": _encodable(str(p))}
            for p in found[:MOST_PROBLEMS]
        ]
        return JSONResponse({"error": _encodable(text), "problems": listed}, status, headers)
    title = HTTPStatus(status).phrase.capitalize()
    response = page(request, "failure.html", None, status, title=title, text=text, problems=found[:MOST_PROBLEMS])
    response.headers.update(headers or {})
    return response


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()
