"""The notices that each role may read. Only staff learn who else a notice went to."""

from typing import Any

from closeout.model.fields import stamp
from closeout.model.state import Notice
from closeout.rules.notices import GROUP, PUBLIC
from desk.access.roles import Role, User
from desk.web.reader import View


def notices_for(view: View, user: User | None) -> list[Notice]:
    """Newest first. With no user, those that are published."""
    if user and user.role in (Role.OPERATOR, Role.AUDITOR):
        return view.state.notices[::-1]
    own = None if user is None else GROUP if user.role is Role.GROUP else f"member:{user.firm}"
    inboxes = view.lasting("inboxes", lambda: _inboxes(view.state.notices))
    found = {notice.number: notice for name in (PUBLIC, own) for notice in inboxes.get(name or "", ())}
    return [found[number] for number in sorted(found, reverse=True)]


def _inboxes(notices: list[Notice]) -> dict[str, list[Notice]]:
    inboxes: dict[str, list[Notice]] = {}
    for notice in notices:
        for recipient in notice.recipients:
            inboxes.setdefault(recipient, []).append(notice)
    return inboxes


def notice_data(notice: Notice, user: User | None) -> dict[str, Any]:
    """Gaps in the numbers would count the bidders, since each has a notice of its own, so those stay with staff too."""
    data: dict[str, Any] = {name: getattr(notice, name) for name in ("default", "kind", "clause", "title", "text")}
    data |= {"at": stamp(notice.at), "published": PUBLIC in notice.recipients}
    if user and user.role in (Role.OPERATOR, Role.AUDITOR):
        data |= {"number": notice.number, "recipients": [*notice.recipients]}
    return data


def porting_windows(view: View) -> list[dict[str, Any]]:
    """Each window as published, with nothing about the accounts in it."""
    state = view.state
    return [
        {
            "default": default.member,
            "business": state.rulebook.businesses[business].name,
            "kind": state.rulebook.kinds[kind].name,
            "closes": window.closes and stamp(window.closes),
        }
        for default in state.defaults.values()
        for (business, kind), window in default.windows.items()
    ]
