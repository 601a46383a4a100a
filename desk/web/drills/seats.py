"""The seats that people can take in a drill, and which of a script's steps then become theirs."""

from collections.abc import Iterable
from dataclasses import dataclass

from closeout.errors import InputError, Problem
from closeout.inputs import Scenario
from closeout.model.actions import Action
from closeout.model.check_names import choose_from
from desk.access.roles import Role

_DECISIONS = {
    "convene_group",
    "extend_window",
    "reduce_window",
    "end_porting",
    "open_auction",
    "open_ballot",
    "invite_voluntary",
    "accept_voluntary",
    "complete",
    "approve",
    "dismiss",
}
"""With the actions that need two operators, what the operators' seat decides. The script keeps the outside world."""


@dataclass(frozen=True)
class Seats:
    operator: bool
    firms: tuple[str, ...]

    def take(self, action: Action) -> bool:
        if action.BY_MEMBER:
            return getattr(action, action.BY_MEMBER) in self.firms
        return self.operator and (action.DUAL or action.do in _DECISIONS)


def seats_named(names: Iterable[str], scenario: Scenario) -> Seats:
    given = [*dict.fromkeys(name.strip() for listed in names for name in listed.split(","))]
    known = [Role.OPERATOR.value, *(member.id for member in scenario.tables.members)]
    if strays := [name for name in given if name not in known]:
        raise InputError(Problem(f"there is no seat {s!r}", choose_from(s, known), field="--seat") for s in strays)
    return Seats(Role.OPERATOR in given, tuple(name for name in given if name != Role.OPERATOR))
