"""A drill's scorecard, and the control that skips its waits."""

from fastapi import APIRouter
from starlette.exceptions import HTTPException
from starlette.responses import Response

from desk.access.roles import Role
from desk.web.callers import STAFF, Anyone, Caller, Operator
from desk.web.drills.exercise import Exercise
from desk.web.rendering import page, see

router = APIRouter()


@router.get("/drill")
def scorecard(caller: Anyone) -> Response:
    """The card shows who has bid, so a member sees its own lines alone and the group sees none."""
    drill, user = _drill(caller), caller.user
    rows = caller.desk.index.rows()
    with caller.desk.reader.view() as view:
        duties = drill.scorecard(view.state, rows[: view.head], view.now)
        own = [d for d in duties if user.role in STAFF or (user.role is Role.MEMBER and d.firm == user.firm)]
        return page(caller.request, "drill.html", view, duties=own)


@router.post("/drill/skip")
def skip(caller: Operator) -> Response:
    _drill(caller).skip()
    return see("/overview")


def _drill(caller: Caller) -> Exercise:
    if caller.desk.drill is None:
        raise HTTPException(404, "This is the live book, not a drill")
    return caller.desk.drill
