"""What each possible award of a closed auction would cost each bearer."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from closeout.model.actions.portfolios import Award
from closeout.reports.layers import NAMES
from closeout.reports.preview import preview
from closeout.rules.attribution import MEMBERS_RESOURCES
from closeout.rules.play import Player
from desk.web.reader import Reader


def award_costs(reader: Reader, default: str, portfolio: str, winners: Sequence[str | None]) -> dict[str, Any]:
    """A column for each winner. None stands for the award that the rules make if no winner is named."""
    player, now = reader.projection()
    rows: dict[tuple[bool, str], list[Decimal]] = {}
    columns = []
    for place, winner in enumerate(winners):
        award = Award(default=default, portfolio=portfolio, winner=winner, reason="A preview")
        outcome = preview(Player.from_copy(player.state, player.records), award, now)
        uncovered = sum((Decimal(row["uncovered"]) for row in outcome.losses), Decimal(0))
        columns.append({"winner": winner, "refusal": outcome.refusal, "uncovered": uncovered})
        for change in outcome.changes:
            member = change["resource"] in MEMBERS_RESOURCES
            key = member, change["bearer"] if member else NAMES[change["resource"]]
            rows.setdefault(key, [Decimal(0)] * len(winners))[place] += Decimal(change["amount"])
    ordered = sorted(rows.items(), key=lambda row: (row[0][0], -max(row[1]) if row[0][0] else 0))
    return {"columns": columns, "rows": [(name, amounts) for (_, name), amounts in ordered]}
