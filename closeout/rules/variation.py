"""Variation Settlement for a defaulting FCM's clients, credited to each sub-account with no netting (Rule 10)."""

from datetime import datetime
from itertools import count

from closeout.errors import Refusal
from closeout.model.actions.portfolios import CreditVariation
from closeout.model.default import Default
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.model.tables import Holding, Tables
from closeout.money import as_amount
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, rule
from closeout.rules.holders import holders_named


class VariationCredited(DefaultEvent):
    """Each credit is a cash holding of its client's, so it ports with the sub-account or is its Margin Cover."""

    credits: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        rows: list[Holding] = []
        taken = state.register.holdings
        unused = (free for number in count(len(taken) + 1) if (free := f"variation/{number}") not in taken)
        for name, amount in self.credits.items():
            holder = default.holders[name]
            holder.collateral += amount
            client = holder.clients[0] if len(holder.clients) == 1 else None
            rows.append(
                Holding(
                    id=next(unused),
                    account=holder.account,
                    kind="cash",
                    value=as_amount(amount),
                    client=client,
                )
            )
        tables = Tables(holdings=tuple(rows))
        state.register, default.register = state.register.merged(tables), default.register.merged(tables)

    def step(self, state: State) -> str:
        return f"Credited Variation Settlement to {len(self.credits)} client sub-account(s)"


@rule.register
def credit_variation(action: CreditVariation, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("variation")
    credits: dict[str, int] = {}
    for row in action.credits:
        holder, *others = holders_named(state, default, row.account, row.client)
        if "variation" not in state.rulebook.kinds[holder.kind].clauses:
            raise Refusal(clause, f"{row.account} is no FCM Client Sub-Account. Use mark or record_sum")
        if others:
            raise Refusal(clause, f"{row.account} has a sub-account for each client. Say whose with `client`")
        if holder.porting != "open":
            instead = "settle_day" if holder.porting == "ported" else "mark or record_sum"
            raise Refusal(clause, f"Whether {holder.id} ports has been decided. Use {instead}")
        credits[holder.id] = credits.get(holder.id, 0) + in_base(state, holder.business, row.amount)
    yield VariationCredited(default=default.member, clause=clause, credits=credits)
