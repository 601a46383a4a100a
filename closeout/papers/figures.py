"""The figures that several papers share, worked out once for a state."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from closeout.model.facts import CLEARING_HOUSE, Entry
from closeout.model.state import Attribution, State
from closeout.papers.parts import moment
from closeout.reports.explain_own import OwnReasons
from closeout.reports.layers import NAMES
from closeout.reports.statement import statement
from closeout.rules.demands import NAMES as DEMANDS
from closeout.rules.waterfall import Waterfall


@dataclass(frozen=True)
class Payment:
    default: str
    member: str
    amount: int
    """Due to the member, or from it if negative."""
    currency: str
    what: str
    clause: str
    due: str

    @property
    def parties(self) -> tuple[str, str]:
        """Who pays, and who is paid."""
        return (CLEARING_HOUSE, self.member) if self.amount > 0 else (self.member, CLEARING_HOUSE)


def resource_name(entry: Entry) -> str:
    return NAMES["client_margin" if entry.debtor and entry.resource == "margin" else entry.resource]


class Figures:
    def __init__(self, state: State) -> None:
        self.state = state

    @cached_property
    def statement(self) -> dict[str, Any]:
        return statement(self.state)

    @cached_property
    def waterfall(self) -> Waterfall:
        return Waterfall(self.state)

    @cached_property
    def own_reasons(self) -> OwnReasons:
        return OwnReasons(self.state)

    @cached_property
    def borne(self) -> dict[str, list[Attribution]]:
        """Each member's attributions, with those that fell on its accounts."""
        found, accounts = defaultdict(list), self.state.register.accounts
        for attribution in self.state.attributions:
            entry = attribution.entry
            if entry.resource in ("margin", "fcm_buffer"):
                found[accounts[entry.bearer].member if entry.bearer in accounts else entry.default].append(attribution)
            elif entry.resource not in ("capped_amount", "insurance", "own_account"):
                found[entry.bearer].append(attribution)
        return dict(found)

    @cached_property
    def payments(self) -> list[Payment]:
        """Calls not yet paid, certified net sums, and final accounts on closure."""
        return [payment for payment in (*self._in_defaults(), *self._on_closure()) if payment.amount]

    def _in_defaults(self) -> Iterator[Payment]:
        state = self.state
        for name, default in state.defaults.items():
            for demand in default.demands:
                what, due = f"{DEMANDS[demand.kind]}, {demand.service or demand.business}", moment(demand.due)
                for member, amount in demand.unpaid.items():
                    yield Payment(name, member, -amount, state.currency(demand.business), what, demand.clause, due)
            for each in (each for each in default.net_sums if not each.carried):
                what = f"Net sum on {each.name}" + ("" if each.clause else ", before contributions are set off")
                due = str(default.payment_day) if default.payment_day and each.amount > 0 else ""
                clause = each.clause or state.rulebook.cite("certificate")
                yield Payment(name, name, each.amount, each.currency, what, clause, due)

    def _on_closure(self) -> Iterator[Payment]:
        for episode in self.state.episodes:
            defaults, business = ", ".join(episode.defaults), episode.business
            currency, clause = self.state.currency(business), self.state.rulebook.cite("closure", business)
            for claim in episode.closure.claims if episode.closure else ():
                yield Payment(defaults, claim.member, claim.net, currency, f"Final account, {business}", clause, "")
