"""Downloads of the papers, each for the roles that are entitled to it."""

from collections.abc import Callable

from fastapi import APIRouter
from starlette.exceptions import HTTPException
from starlette.responses import Response

from closeout.model.state import State
from closeout.papers import Verdict, member_statement, notices_pdf, regulator_report, workbook
from desk.web.callers import Member, Staff
from desk.web.rendering import download
from desk.web.service import Desk
from desk.web.views import journal

router = APIRouter()


@router.get("/papers/{name}")
def paper(caller: Staff, name: str, member: str = "") -> Response:
    desk = caller.desk
    verdict = _verdict(desk) if name == "report.html" else None
    makers: dict[str, Callable[[State], bytes]] = {
        "report.html": lambda state: regulator_report(state, verdict),
        "attributions.xlsx": workbook,
        "notices.pdf": notices_pdf,
        "statement.pdf": lambda state: member_statement(state, member),
    }
    if name not in makers:
        raise HTTPException(404, f"The papers are: {', '.join(makers)}")
    return download(desk.reader.from_copy(("paper", name, member), makers[name]), name)


def _verdict(desk: Desk) -> Verdict | None:
    found = journal.verification(desk)
    return Verdict(found["records"], found["seal"]) if found.get("seal") else None


@router.get("/member/papers/{name}")
def own_paper(caller: Member, name: str) -> Response:
    firm = caller.user.firm
    makers: dict[str, Callable[[State], bytes]] = {
        "statement.pdf": lambda state: member_statement(state, firm),
        "notices.pdf": lambda state: notices_pdf(state, f"member:{firm}"),
    }
    if name not in makers:
        raise HTTPException(404, f"Your papers are: {', '.join(makers)}")
    return download(caller.desk.reader.from_copy(("own paper", name, firm), makers[name]), name)
