"""Notices: documents worded by the rulebook and recorded with their recipients."""

from collections.abc import Iterable, Iterator, Mapping
from string import Template

from closeout.model.default import Default
from closeout.model.state import Notice, State
from closeout.rules.base import Cause, DefaultEvent

REGULATOR = "regulator"
PUBLIC = "public"
GROUP = "group"


class NoticeIssued(DefaultEvent):
    kind: str
    title: str
    text: str
    recipients: tuple[str, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        number = len(state.notices) + 1
        state.notices.append(
            Notice(number, cause.at, self.default, self.kind, self.clause, self.title, self.text, self.recipients)
        )


def notice(
    state: State, default: Default, kind: str, clause: str, to: Iterable[str], /, **particulars: object
) -> NoticeIssued:
    wording = state.rulebook.notices[kind]
    particulars |= {"defaulter": named(state, default.member), "clause": clause, "rulebook": state.rulebook.title}
    return NoticeIssued(
        default=default.member,
        clause=clause,
        kind=kind,
        title=("DRILL: " if state.drill else "") + Template(wording.title).safe_substitute(particulars),
        text=Template(wording.text).safe_substitute(particulars).strip(),
        recipients=tuple(to),
    )


def notice_each(
    state: State, default: Default, kind: str, clause: str, own: Mapping[str, Mapping[str, object]], /, **shared: object
) -> Iterator[NoticeIssued]:
    """A separate notice for each member, copied to its Agent Members, so that none learns another's figures."""
    agents: dict[str, set[str]] = {}
    for account in state.register.accounts.values():
        if account.agent:
            agents.setdefault(account.member, set()).add(account.agent)
    for member in sorted(own):
        to = members([member, *sorted(agents.get(member, ()))])
        yield notice(state, default, kind, clause, to, member=named(state, member), **shared, **own[member])


def notice_clients(
    state: State, default: Default, kind: str, clause: str, ids: Iterable[str], /, **particulars: object
) -> Iterator[NoticeIssued]:
    """A separate notice for each client, so that none learns who else is in its account."""
    for recipient in clients(ids):
        yield notice(state, default, kind, clause, [recipient], **particulars)


def defaulter_and_agents(default: Default) -> list[str]:
    agents = {default.register.accounts[account].agent for account in default.accounts}
    return members([default.member, *sorted(filter(None, agents))])


def members(ids: Iterable[str]) -> list[str]:
    return [f"member:{member}" for member in ids]


def clients(ids: Iterable[str]) -> list[str]:
    return [f"client:{client}" for client in ids]


def named(state: State, member: str) -> str:
    row = state.register.members.get(member)
    return f"{row.name} ({member})" if row and row.name else member


def listed(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines) or "- none"
