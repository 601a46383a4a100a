"""What a survivor's own default does to the defaults before it, and theirs to it (Rule 22)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.funds import ApplyDefaulterBalance
from closeout.model.default import Default
from closeout.model.facts import Claim, Result
from closeout.model.fields import Minor, Time
from closeout.model.state import State
from closeout.money import as_amount, shown
from closeout.rules.attribution import add_fact
from closeout.rules.base import AlertRaised, Cause, DefaultEvent, Events, default_for, rule, unsettle, when
from closeout.rules.calendar import add_months, calendar_of
from closeout.rules.waterfall.claims import owed_to


class RolesLapsed(DefaultEvent):
    """A member that has failed no longer counts as a bidder, a backup, a voter or a payer."""

    member: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        for auction in default.auctions:
            if auction.status in ("open", "closed"):
                bids = auction.bids.items()
                auction.bids = {bidder: bid for bidder, bid in bids if self.member not in (bidder, bid.member)}
        for holder in default.holders.values():
            if holder.porting == "open":
                holder.answers.pop(self.member, None)
                holder.choices = {client: backup for client, backup in holder.choices.items() if backup != self.member}
        for demand in default.demands:
            demand.unpaid.pop(self.member, None)


class UnpaidCallClaimed(DefaultEvent):
    """What an earlier default laid on the member, and it never paid, is a sum due in its own default."""

    business: str
    service: str | None = None
    earlier: str
    kind: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        result = Result(
            at=cause.at,
            default=self.default,
            number=len(state.results) + 1,
            business=self.business,
            portfolio=None,
            service=self.service or next(iter(state.rulebook.businesses[self.business].services)),
            source="unpaid_call",
            kind="market",
            pnl=-self.amount,
            given=as_amount(-self.amount),
            rate=None,
            stakes={},
            segregated=False,
            description=f"Called in the default of {self.earlier}, applied and never paid",
            claim=Claim(self.earlier, self.kind, self.business, self.service),
        )
        add_fact(state, result, self.business, "a call was never paid")

    def step(self, state: State) -> str | None:
        amount = shown(self.amount, state.currency(self.business))
        return f"Charged {amount} left unpaid in the default of {self.earlier}" if self.amount else None


class DefaulterBalanceApplied(DefaultEvent):
    first_defaulter: str
    until: Time

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.first_defaulters[self.first_defaulter] = self.until
        unsettle(state, self.default, None, f"the balance of {self.first_defaulter} now shares the loss", self.clause)


def consequences_of_failing(state: State, member: str, businesses: tuple[str, ...]) -> Events:
    rulebook = state.rulebook
    for earlier in state.defaults.values():
        yield RolesLapsed(default=earlier.member, clause=rulebook.cite("defaulter"), member=member)
        unpaid = {(each.kind, each.business, each.service) for each in earlier.demands if member in each.unpaid}
        for claim, amount in owed_to(earlier, member, (each.entry for each in state.attributions)).items():
            if (claim.kind, claim.business, claim.service) not in unpaid:
                continue
            if claim.business in businesses:  # Even for nothing, since a correction may yet make it something.
                yield UnpaidCallClaimed(
                    default=member,
                    clause=rulebook.cite("other_sum"),
                    business=claim.business,
                    service=claim.service,
                    earlier=earlier.member,
                    kind=claim.kind,
                    amount=max(amount, 0),
                )
            elif amount > 0:
                text = (
                    f"{member} never paid {shown(amount, state.currency(claim.business))} applied in the default of "
                    f"{earlier.member}, and has no {claim.business} account. Charge another account with record_sum"
                )
                yield AlertRaised(default=member, clause=rulebook.cite("other_sum"), member=member, text=text)


@rule.register
def apply_defaulter_balance(action: ApplyDefaulterBalance, state: State, now: datetime) -> Events:
    """The rule says that the balance "may" be applied, so it is never applied unless an operator elects."""
    default, clause = default_for(state, action), state.rulebook.cite("first_defaulter")
    first, months = state.defaults.get(action.first_defaulter), state.rulebook.first_defaulter_months
    if months is None:
        raise Refusal(clause, "This rulebook does not let one defaulter's contribution meet another's loss")
    order = [*state.defaults]
    if first is None or order.index(first.member) >= order.index(default.member):
        raise Refusal(clause, f"{action.first_defaulter} did not default before {default.member}")
    calendar = calendar_of(state, next(iter(first.businesses)))
    until = calendar.end_of(add_months(calendar.day_of(first.declared), months))
    if now >= until:
        raise Refusal(clause, f"The balance of {first.member} could be applied only before {when(until)}")
    if first.payment_day and first.complete and calendar.day_of(now) >= first.payment_day:
        raise Refusal(clause, f"The balance of {first.member} fell due for repayment on {first.payment_day}")
    yield DefaulterBalanceApplied(default=default.member, clause=clause, first_defaulter=first.member, until=until)
