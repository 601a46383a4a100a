"""An operator's form for every action, the upload of tables, and receipts."""

from collections.abc import Sequence
from typing import Any

import orjson
from fastapi import APIRouter
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict
from starlette.exceptions import HTTPException
from starlette.responses import Response

from closeout.errors import InputError, Problem
from closeout.inputs.shapes import required
from closeout.journal.book import Receipt
from closeout.journal.records import read_record
from closeout.model.actions import ACTIONS, Action, Load
from closeout.model.actions.control import Approve
from closeout.model.actions.portfolios import Bid
from closeout.model.tables import ROWS
from closeout.reports.preview import Preview, preview
from desk.access.roles import Role
from desk.web.acting import is_own, receipt_for, take
from desk.web.callers import Actor, Caller, Operator
from desk.web.failures import MOST_PROBLEMS
from desk.web.forms import action_from, fields_of, form_key
from desk.web.reader import Reader
from desk.web.rendering import download, page, see
from desk.web.uploads import load_from
from desk.web.views import bids, journal

router = APIRouter()
_SUBJECTS = {
    "notice": "Notice and close",
    "porting": "Porting",
    "portfolios": "Hedging and auctions",
    "funds": "Contributions and recoveries",
    "recovery": "Past the end of the fund",
    "control": "Approvals and corrections",
}


@router.get("/actions")
def actions(caller: Operator) -> Response:
    groups: dict[str, list[type[Action]]] = {}
    for model in ACTIONS.values():
        groups.setdefault(_SUBJECTS.get(model.__module__.rpartition(".")[2], "Other"), []).append(model)
    with caller.desk.reader.view() as view:
        return page(caller.request, "actions.html", view, groups=groups, dual=view.state.dual_control, live=False)


@router.get("/actions/{do}")
def action_form(caller: Operator, do: str) -> Response:
    return _form_page(caller, model_named(do), caller.request.query_params)


@router.post("/actions/{do}")
async def submit_form(caller: Operator, do: str) -> Response:
    model, form = model_named(do), await caller.request.form()
    try:
        action = await run_in_threadpool(action_from, model, form)
        if "preview" in form:
            outcome = await run_in_threadpool(previewed, caller.desk.reader, action, caller.user.name)
            return await run_in_threadpool(_form_page, caller, model, form, outcome=outcome)
        return to_receipt(await take(caller, action, form_key(model, form)))
    except InputError as error:
        return await run_in_threadpool(_form_page, caller, model, form, error.problems)


def model_named(do: str) -> type[Action]:
    if do not in ACTIONS:
        raise HTTPException(404, "There is no such action")
    return ACTIONS[do]


def previewed(reader: Reader, action: Action, actor: str) -> Preview:
    player, now = reader.projection()
    return preview(player, action, now, actor)


def _form_page(
    caller: Caller,
    model: type[Action],
    values: ImmutableMultiDict[str, Any],
    problems: Sequence[Problem] = (),
    outcome: Preview | None = None,
) -> Response:
    with caller.desk.reader.view() as view:
        return page(
            caller.request,
            "action.html",
            view,
            422 if problems else 200,
            model=model,
            fields=fields_of(model, view.state),
            values=values,
            problems=problems[:MOST_PROBLEMS],
            outcome=outcome,
            dual=view.state.dual_control and model.DUAL,
            requests=[*view.state.requests.values()] if model is Approve else [],
            live=False,
        )


def to_receipt(receipt: Receipt) -> Response:
    return see(f"/receipts/{receipt.record.number}", repeated="yes" if receipt.repeated else None)


@router.get("/receipts/{number}")
def receipt_page(caller: Actor, number: int) -> Response:
    desk, user = caller.desk, caller.user
    receipt = receipt_of(caller, number)
    command, data = receipt.record.cause.command, receipt_for(desk, user, receipt)
    if isinstance(command, Load):
        fields = {name: f"{len(rows):,} rows" for name in ROWS if (rows := getattr(command.tables, name))}
    else:
        fields = command.written()
    with desk.reader.view() as view:
        found = bids.auction_of(view, command) if isinstance(command, Bid) else None
        currency = view.state.currency(found[1].business) if found else ""
        return page(
            caller.request,
            "receipt.html",
            view,
            receipt=data,
            by=receipt.record.cause.actor,
            fields=fields,
            words=bids.in_words(command, currency) if isinstance(command, Bid) else "",
            waiting=data["request"] in view.state.requests,
            live=not isinstance(command, Load),
        )


def receipt_of(caller: Caller, number: int) -> Receipt:
    """A member may have the receipts of its firm's own actions, and an operator those of its own or of any unsealed."""
    user, rows = caller.user, caller.desk.index.rows()
    row = rows[number - 1] if 1 < number <= len(rows) else None
    if row and user.role is Role.MEMBER and user.firm not in (row.about.get("member"), row.about.get("backup")):
        row = None
    if row and (line := caller.desk.index.line(number)):
        record = read_record(line)
        if user.role is Role.MEMBER:
            allowed = is_own(user, record.cause.command)
        else:
            allowed = row.actor == user.name or number <= journal.visible(caller.desk).whole
        if allowed:
            return Receipt(record)
    raise HTTPException(404, "You have no such receipt")


@router.get("/receipts/{number}/download")
def receipt_file(caller: Actor, number: int) -> Response:
    data = receipt_for(caller.desk, caller.user, receipt_of(caller, number))
    return download(orjson.dumps(data, option=orjson.OPT_INDENT_2), f"receipt-{number}.json")


@router.get("/upload")
def upload_form(caller: Operator) -> Response:
    return _upload_page(caller)


@router.post("/upload")
async def upload(caller: Operator) -> Response:
    try:
        load = await run_in_threadpool(load_from, await caller.request.form(), caller.desk.reader)
        return to_receipt(await take(caller, load))
    except InputError as error:
        return await run_in_threadpool(_upload_page, caller, error.problems)


def _upload_page(caller: Caller, problems: Sequence[Problem] = ()) -> Response:
    with caller.desk.reader.view() as view:
        tables = [(name, required(model), len(view.state.register.rows(name))) for name, model in ROWS.items()]
        context = {"tables": tables, "problems": problems[:MOST_PROBLEMS], "count": len(problems), "live": False}
        limit = caller.desk.settings.upload_bytes // 2**20
        return page(caller.request, "upload.html", view, 422 if problems else 200, limit=limit, **context)
