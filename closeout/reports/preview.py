"""Who would bear what if an action were taken. Nothing is recorded."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from closeout.model.actions import Action
from closeout.money import plain
from closeout.reports.statement import totals
from closeout.rules.engine import Refused
from closeout.rules.play import Player


@dataclass(frozen=True)
class Preview:
    refusal: Refused | None
    changes: list[dict[str, Any]]
    """What each bearer would bear more, or less if negative, shaped like the statement's totals."""
    losses: list[dict[str, Any]]
    """The net and uncovered loss of each business that it would change."""
    steps: list[str]

    def written(self) -> dict[str, Any]:
        refused = self.refusal and {"clause": self.refusal.clause, "reason": self.refusal.reason}
        return {"refused": refused, "changes": self.changes, "losses": self.losses, "steps": self.steps}


def preview(player: Player, action: Action, now: datetime, actor: str = "preview") -> Preview:
    """Play an action on a private copy of a book, as if any approval that it needs were given."""
    state = player.state
    state.dual_control = False
    player.advance(now)
    attributed, positions = len(state.attributions), dict(state.positions)
    reported = {member: len(default.steps) for member, default in state.defaults.items()}
    events = player.play(action, now, actor)
    return Preview(
        refusal=events[0] if isinstance(events[0], Refused) else None,
        changes=totals(state, (attribution.entry for attribution in state.attributions[attributed:])),
        losses=[
            {
                "default": default,
                "business": business,
                "currency": state.currency(business),
                "net": plain(position.net),
                "uncovered": plain(position.uncovered),
            }
            for (default, business), position in state.positions.items()
            if position != positions.get((default, business))
        ],
        steps=[
            text
            for member, default in state.defaults.items()
            for _, _, text in default.steps[reported.get(member, 0) :]
        ],
    )
