"""Drawing on pots for a loss and paying them back, with the arithmetic kept for each entry."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from closeout.model.facts import CLEARING_HOUSE, Bidding, Entry, Working
from closeout.rulebooks.schema import Layer, LossKind, Refund
from closeout.rules.allocate import allocate
from closeout.rules.waterfall.one_fund import Reach
from closeout.rules.waterfall.pots import Balances, Pot
from closeout.rules.waterfall.shares import Share, divide
from closeout.rules.waterfall.sold import Sold


@dataclass
class Sum:
    """A loss on its way down the waterfall, or a gain on its way back up."""

    amount: int
    kind: LossKind
    service: str = ""
    portfolio: str | None = None
    result: int | None = None
    holders: tuple[str, ...] = ()
    bidding: Bidding | None = None
    parts: dict[str, int] = field(default_factory=dict)
    """Where several portfolios' losses are met together, what is outstanding of each."""
    risks: dict[str, int] = field(default_factory=dict)
    recovery: bool = False
    sold: Sold | None = None
    """The portfolios with whose losses this one is attributed, step by step."""


@dataclass
class _Draw:
    rank: int
    clause: str
    kind: LossKind
    amounts: dict[Pot, int]


class Debtor:
    """A business of the defaulter, or one of its segregated accounts: whatever runs up losses of its own."""

    def __init__(
        self, default: str, business: str, holder: str | None, balances: Balances | Reach, out: list[Entry]
    ) -> None:
        self.default, self.business, self.holder = default, business, holder
        self._balances, self._out = balances, out
        self._first: list[_Draw] = []
        self._borne: dict[tuple[Pot, LossKind], int] = {}

    def draw(self, loss: Sum, layer: Layer, shares: Mapping[Pot, Share], rank: int | None = None) -> dict[Pot, int]:
        """Meet what one layer can of a loss. A `rank` marks one of the resources that come before survivors'."""
        outstanding = loss.amount
        taken = divide(outstanding, layer, shares)
        short_of_cap = [pot for pot, share in shares.items() if share.weight > 0 and taken.get(pot, 0) < share.cap]
        shared = sum(taken.get(pot, 0) for pot in short_of_cap)
        total_weight = sum(shares[pot].weight for pot in short_of_cap)
        if layer.once:
            shared, total_weight = outstanding, sum(share.weight for share in shares.values())
        for pot, amount in taken.items():
            share = shares[pot]
            working = Working(outstanding, layer.by, share.weight, share.cap, left=share.left)
            working.ratio = None if share.ratio is None else str(share.ratio)
            if amount < share.cap:
                working.shared, working.weights = shared, total_weight
            self._balances.add(pot, -amount)
            loss.amount -= amount
            self._enter(loss, layer.clause, pot, loss.kind, amount, working, by_risk=rank is not None)
            if rank is None:
                self._borne[pot, loss.kind] = self._borne.get((pot, loss.kind), 0) + amount
        if taken and rank is not None:
            self._first.append(_Draw(rank, layer.clause, loss.kind, dict(taken)))
        return taken

    def refund(self, gain: Sum, step: Refund) -> None:
        """Repay survivors pro rata to what each has borne under one step, and never more."""
        borne: dict[str, dict[tuple[Pot, LossKind], int]] = {}
        for (pot, kind), amount in self._borne.items():
            if (
                amount
                and pot.resource in step.resources
                and kind in step.losses
                and step.service in (None, pot.service)
            ):
                borne.setdefault(pot.bearer, {})[pot, kind] = amount
        totals = {member: sum(amounts.values()) for member, amounts in borne.items()}
        if "capped_amount" in step.resources:
            capital = sum(amount for pot, amount in self.used().items() if _is_capital(pot))
            totals[CLEARING_HOUSE] = totals.get(CLEARING_HOUSE, 0) + capital
        whole, outstanding = sum(totals.values()), gain.amount
        repaid = min(outstanding, whole)
        for member, share in allocate(repaid, totals).items():
            own = borne.get(member, {})
            if (to_capital := share - sum(own.values())) > 0:
                self.restore(replace(gain, amount=to_capital), _is_capital, step.clause)
                gain.amount -= to_capital
            for (pot, kind), amount in allocate(share, own, own).items():
                weight = borne[member][pot, kind]
                self._borne[pot, kind] -= amount
                self._repay(
                    gain, step.clause, pot, kind, amount, Working(outstanding, "borne", weight, weight, repaid, whole)
                )

    def restore(self, gain: Sum, only: Callable[[Pot], bool] | None = None, clause: str | None = None) -> None:
        """Give back the resources that come before survivors', the last used first."""
        for draw in sorted(self._first, key=lambda draw: draw.rank)[::-1]:
            if not gain.amount:
                return
            used = {pot: n for pot, n in draw.amounts.items() if only is None or only(pot)}
            whole, outstanding = sum(used.values()), gain.amount
            repaid = min(outstanding, whole)
            for pot, amount in allocate(repaid, used).items():
                draw.amounts[pot] -= amount
                working = Working(outstanding, "borne", used[pot], used[pot], repaid, whole)
                self._repay(gain, clause or draw.clause, pot, draw.kind, amount, working)

    def credit(self, gain: Sum, clause: str, pot: Pot) -> None:
        """Add what is left of a gain to the account's Margin Cover."""
        if gain.amount:
            self._repay(gain, clause, pot, gain.kind, gain.amount, None)

    def release(self, resource: str, clause: str) -> list[Sum]:
        """Take back all that a last resort has borne, as losses to be met afresh."""
        freed: dict[LossKind, Sum] = {}
        for (pot, kind), amount in self._borne.items():
            if pot.resource == resource and amount:
                self._borne[pot, kind] = 0
                freed.setdefault(kind, Sum(0, kind)).amount += amount
                self._repay(Sum(amount, kind), clause, pot, kind, amount, None)
        return [*freed.values()]

    def used(self) -> dict[Pot, int]:
        """What each pot has borne for this debtor, net of refunds."""
        totals: dict[Pot, int] = {}
        first = (item for draw in self._first for item in draw.amounts.items())
        for pot, amount in (*first, *((pot, amount) for (pot, _), amount in self._borne.items())):
            totals[pot] = totals.get(pot, 0) + amount
        return totals

    def _repay(self, gain: Sum, clause: str, pot: Pot, kind: LossKind, amount: int, working: Working | None) -> None:
        if not gain.recovery:  # A recovery is paid out to whoever bore the loss. It refills no fund.
            self._balances.add(pot, amount)
        gain.amount -= amount
        self._enter(gain, clause, pot, kind, -amount, working)

    def _enter(
        self,
        of: Sum,
        clause: str,
        pot: Pot,
        kind: LossKind,
        amount: int,
        working: Working | None,
        by_risk: bool = False,
    ) -> None:
        entry = Entry(self.default, self.business, kind, clause, pot.resource, pot.bearer, amount, working=working)
        entry.service, entry.account, entry.debtor = pot.service or None, pot.account or None, self.holder
        entry.portfolio, entry.result = of.portfolio, of.result
        if of.recovery:
            entry.kind = "recovery"
        if not of.parts:
            self._out.append(entry)
            return
        for portfolio, part in _spread(amount, of, by_risk).items():
            of.parts[portfolio] -= part
            self._out.append(replace(entry, portfolio=portfolio, amount=part))


def _is_capital(pot: Pot) -> bool:
    return pot.resource == "capped_amount"


def _spread(amount: int, loss: Sum, by_risk: bool) -> dict[Any, int]:
    """Initial Resources go to portfolios by risk, and what one does not need goes to the others (Sch 4 2.5(b))."""
    spread = allocate(amount, {name: loss.risks.get(name, 0) for name in loss.parts}, loss.parts) if by_risk else {}
    unmet = {name: part - spread.get(name, 0) for name, part in loss.parts.items()}
    for name, part in allocate(amount - sum(spread.values()), unmet, unmet).items():
        spread[name] = spread.get(name, 0) + part
    return spread


@contextmanager
def as_one(losses: list[Sum]) -> Iterator[Sum]:
    """Several portfolios' losses as one sum. Afterwards each is left with its own part of what was not met."""
    parts, first = {loss.portfolio or "": loss.amount for loss in losses}, losses[0]
    holders = tuple(holder for loss in losses for holder in loss.holders)
    yield Sum(sum(parts.values()), first.kind, first.service, holders=holders, parts=parts, sold=first.sold)
    for loss in losses:
        loss.amount = parts[loss.portfolio or ""]
