"""What a member owed to earlier defaults, or had on deposit with them, when it failed."""

from collections.abc import Iterable

from closeout.model.default import Default
from closeout.model.facts import Claim, Entry


def owed_to(earlier: Default, member: str, entries: Iterable[Entry]) -> dict[Claim, int]:
    """What the entries laid on the member under each kind of demand, less what it paid. Negative is a deposit."""
    owed: dict[Claim, int] = {}
    for demand in earlier.demands:
        if demand.kind != "supplementary":
            claim = Claim(earlier.member, demand.kind, demand.business, demand.service)
            owed[claim] = owed.get(claim, 0) - demand.paid.get(member, 0)
    for entry in entries if owed else ():
        if entry.default == earlier.member and entry.bearer == member:
            claim = Claim(earlier.member, entry.resource, entry.business, entry.service)
            if claim in owed:
                owed[claim] += entry.amount
    return owed
