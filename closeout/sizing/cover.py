"""Combined Loss Values: the largest members' stress losses on one day, in one scenario."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date
from heapq import nsmallest

from closeout.money import shown
from closeout.sizing.tables import StressLoss

Losses = dict[tuple[date, str], dict[str, int]]
"""Each member's loss, by day and scenario."""


@dataclass(frozen=True)
class CombinedLoss:
    amount: int = 0
    source: str = "no losses"


def member_losses(rows: Iterable[StressLoss], whole: str | None = None) -> Losses:
    """Add up each member's services. A row for the `whole` business stands in place of that sum."""
    losses: Losses = defaultdict(lambda: defaultdict(int))
    joint = []
    for row in rows:
        if row.service == whole:
            joint.append(row)
        else:
            losses[row.day, row.scenario][row.member] += row.amount.minor
    for row in joint:
        losses[row.day, row.scenario][row.member] = row.amount.minor
    return losses


def largest_combined_loss(losses: Losses, members: int, without: Collection[str] = ()) -> CombinedLoss:
    """The worst day and scenario for this many members together; the earliest of equals."""
    worst = CombinedLoss()
    for (day, scenario), by_member in sorted(losses.items()):
        largest = nsmallest(members, ((-loss, member) for member, loss in by_member.items() if member not in without))
        total = -sum(loss for loss, _ in largest)
        if total > worst.amount:
            parts = " + ".join(f"{member} {shown(-loss)}" for loss, member in largest)
            worst = CombinedLoss(total, f"{day}, {scenario}: {parts}")
    return worst
