"""The journal, its verification, the state at any instant, and the export."""

from datetime import datetime

import orjson
from fastapi import APIRouter
from starlette.responses import Response

from closeout.errors import InputError, Problem
from closeout.model.actions import COMMANDS
from closeout.model.fields import read_time
from closeout.reports.statement import statement
from desk.web.callers import Staff
from desk.web.forms import in_utc
from desk.web.paging import paged
from desk.web.rendering import page
from desk.web.views import journal

router = APIRouter()
_LONGEST_SHOWN = 200_000


@router.get("/journal")
def records(
    caller: Staff,
    do: str = "",
    actor: str = "",
    outcome: str = "",
    q: str = "",
    since: str = "",
    until: str = "",
    p: int = 1,
) -> Response:
    shown = journal.visible(caller.desk)
    found = journal.matching(shown.rows, do, actor, outcome, q, instant(since, "since"), instant(until, "until"))
    context = {"paging": paged(found[::-1], p), "sealed": shown.sealed, "actors": sorted({r.actor for r in shown.rows})}
    with caller.desk.reader.view() as view:
        return page(caller.request, "journal.html", view, commands=sorted(COMMANDS), **context)


@router.get("/journal/{number}")
def record(caller: Staff, number: int) -> Response:
    shown = journal.visible(caller.desk)
    content = journal.record(caller.desk, shown, number)
    text = orjson.dumps(content, option=orjson.OPT_INDENT_2).decode()
    context = {"row": shown.rows[number - 1], "last": len(shown.rows), "withheld": number > shown.whole}
    return page(caller.request, "record.html", text=text[:_LONGEST_SHOWN], cut=len(text) > _LONGEST_SHOWN, **context)


@router.get("/audit")
def audit(caller: Staff) -> Response:
    result = journal.verification(caller.desk)
    shown = journal.visible(caller.desk)
    with caller.desk.reader.view() as view:
        context = {"result": result, "whole": shown.whole, "withheld": bool(shown.sealed), "checked": view.now}
        return page(caller.request, "audit.html", view, live=False, **context)


@router.get("/audit/state")
def state_at(caller: Staff, at: str = "") -> Response:
    moment = instant(at, "at")
    if moment is None:
        raise InputError(Problem("it is missing", "Give a time, as in 2027-03-01T08:00:00Z", field="at"))
    return page(caller.request, "state.html", at=moment, statement=statement(journal.state_at(caller.desk, moment)))


@router.get("/audit/export")
def export(caller: Staff) -> Response:
    return journal.export(caller.desk)


def instant(given: str, field: str) -> datetime | None:
    try:
        return read_time(in_utc(given)) if given.strip() else None
    except (ValueError, OverflowError) as error:
        raise InputError(Problem(str(error), field=field)) from None
