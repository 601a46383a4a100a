"""A route for each action and for its preview, made from the action's own model."""

from collections.abc import Awaitable, Callable
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Header, Request
from starlette.concurrency import run_in_threadpool
from starlette.responses import JSONResponse, Response

from closeout.errors import InputError, Problem
from closeout.inputs import parse_action
from closeout.inputs.documents import parse_document
from closeout.model.actions import ACTIONS, Action, Command
from closeout.model.tables import ROWS
from desk.access.roles import Role
from desk.web.acting import receipt_for, take
from desk.web.api.schemas import FAILURES, RECEIPTS, request_body
from desk.web.callers import Caller, bearing
from desk.web.pages.actions import previewed, receipt_of
from desk.web.uploads import load_from

router = APIRouter(prefix="/api", responses=FAILURES)
_Operator = Annotated[Caller, Depends(bearing(Role.OPERATOR))]
_Actor = Annotated[Caller, Depends(bearing(Role.OPERATOR, Role.MEMBER))]
_Key = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        pattern="^[!-~]{1,200}$",
        description="An id of your own. One action is recorded for each key, however often it is sent.",
    ),
]
_READ_AT_ONCE = 16_384
"""A body up to this size is read on the spot, so that a bid waits for no thread."""


async def _action_in(request: Request, model: type[Action]) -> Action:
    body = await request.body()
    return _parse(body, model) if len(body) <= _READ_AT_ONCE else await run_in_threadpool(_parse, body, model)


def _parse(body: bytes, model: type[Action]) -> Action:
    """By the reader of files, so that a number is taken exactly as it is written, and never as a float."""
    given = parse_document(body, "body").content if body.strip() else {}
    if not isinstance(given, dict):
        raise InputError(Problem("the body is not a JSON object", "Send the action's fields as one object"))
    if given.get("do", model.do) != model.do:
        raise InputError(Problem(f"this route takes {model.do}", "Leave it out", field="do"))
    return parse_action({**given, "do": model.do})


async def _recorded(caller: Caller, command: Command, key: str | None) -> Response:
    receipt = await take(caller, command, key)
    data = await caller.desk.run("receipts", lambda: receipt_for(caller.desk, caller.user, receipt))
    return JSONResponse(data, 409 if receipt.refusal else 202 if receipt.request else 200 if receipt.repeated else 201)


def _submitter(model: type[Action]) -> Callable[..., Awaitable[Response]]:
    async def by_operator(caller: _Operator, key: _Key = None) -> Response:
        return await _recorded(caller, await _action_in(caller.request, model), key)

    async def by_either(caller: _Actor, key: _Key = None) -> Response:
        return await _recorded(caller, await _action_in(caller.request, model), key)

    return by_either if model.BY_MEMBER else by_operator


def _previewer(model: type[Action]) -> Callable[..., Awaitable[dict[str, Any]]]:
    async def preview(caller: _Operator) -> dict[str, Any]:
        action = await _action_in(caller.request, model)
        return (await run_in_threadpool(previewed, caller.desk.reader, action, caller.user.name)).written()

    return preview


def _description(model: type[Action]) -> str:
    who = f"Operators, and a member whose firm is the `{model.BY_MEMBER}`." if model.BY_MEMBER else "Operators."
    return who + " Under dual control it waits for a second operator." * model.DUAL


for _do, _model in ACTIONS.items():
    router.post(
        f"/actions/{_do}",
        tags=["Actions"],
        operation_id=_do,
        summary=(_model.__doc__ or "").partition("\n")[0],
        description=_description(_model),
        status_code=201,
        responses=RECEIPTS,
        openapi_extra=request_body(_model),
    )(_submitter(_model))
    router.post(
        f"/previews/{_do}",
        tags=["Previews"],
        operation_id=f"preview_{_do}",
        summary=f"Who would bear what after {_do}. Nothing is recorded.",
        description="Operators.",
        openapi_extra=request_body(_model),
    )(_previewer(_model))

_FILES = {"type": "object", "properties": {name: {"type": "string", "format": "binary"} for name in ROWS}}


@router.post(
    "/tables",
    tags=["Actions"],
    status_code=201,
    responses=RECEIPTS,
    openapi_extra={"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FILES}}}},
)
async def load_tables(caller: _Operator, key: _Key = None) -> Response:
    """Operators. Load CSV or XLSX files, each as a part named after its table. All are loaded, or none."""
    async with caller.request.form(max_files=20) as form:
        load = await run_in_threadpool(load_from, form, caller.desk.reader)
    return await _recorded(caller, load, key)


@router.get("/receipts/{number}", tags=["Actions"])
def receipt(caller: _Actor, number: int) -> dict[str, Any]:
    """Operators, and members for their own firm's actions. A receipt again, by its record's number."""
    return receipt_for(caller.desk, caller.user, receipt_of(caller, number))
