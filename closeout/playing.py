"""Playing a scenario through the rules alone: no Temporal, no database, and the same statement as a drill."""

from datetime import UTC, datetime

from closeout.inputs import Scenario
from closeout.model.actions import Load
from closeout.model.state import State
from closeout.reports.statement import STEP_KEY
from closeout.rules.agenda import agenda
from closeout.rules.engine import opening, start
from closeout.rules.play import Player

OPERATOR = "operator"
"""Who takes a script's step that has no `by`."""


def opens_at(scenario: Scenario) -> datetime:
    """A drill's book opens at its first step."""
    return scenario.script[0].at if scenario.script else datetime(2000, 1, 1, tzinfo=UTC)


def play(scenario: Scenario) -> State:
    """The state once the script has ended and the remaining timers have run."""
    at = opens_at(scenario)
    book = opening(scenario.rulebook, at, dual_control=bool(scenario.dual_control), drill=True)
    player = Player(start(book, at), records=1)
    player.play(Load(tables=scenario.tables), at)
    for number, step in enumerate(scenario.script, 1):
        player.play(step.action, step.at, step.by or OPERATOR, f"{STEP_KEY}{number}")
    while tasks := agenda(player.state):
        player.advance(tasks[0].due)
    return player.state
