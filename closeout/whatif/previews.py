"""A scenario stopped part of the way through, for trying an action that is not in its script."""

from datetime import datetime

from closeout.inputs import Scenario
from closeout.model.actions import Load
from closeout.playing import OPERATOR, opens_at
from closeout.reports.statement import STEP_KEY
from closeout.rules.engine import opening, start
from closeout.rules.play import Player


def player_at(scenario: Scenario, now: datetime | None) -> tuple[Player, datetime]:
    """The book once the steps up to and at a time are taken, or all of them. Later timers have not run."""
    opens = opens_at(scenario)
    now = now or (scenario.script[-1].at if scenario.script else opens)
    opens = min(opens, now) if scenario.script else now
    book = opening(scenario.rulebook, opens, dual_control=bool(scenario.dual_control), drill=True)
    player = Player(start(book, opens), records=1)
    player.play(Load(tables=scenario.tables), opens)
    for number, step in enumerate(scenario.script, 1):
        if step.at <= now:
            player.play(step.action, step.at, step.by or OPERATOR, f"{STEP_KEY}{number}")
    return player, now
