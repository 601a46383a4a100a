"""What a default's figures take for granted. Nothing is assumed without being said here."""

from collections.abc import Iterator

from closeout.model.default import Default
from closeout.model.state import State
from closeout.rules.agenda import awaits_period
from closeout.rules.attribution import results_of
from closeout.rules.capacities import conversions
from closeout.rules.client_entitlements import hypothetical_margins, shared_by_margin
from closeout.rules.hedged_account import weights
from closeout.rules.holders import owners_of
from closeout.rules.membership import lacks_consultation
from closeout.rules.waterfall import Waterfall


def assumptions(state: State, default: Default, waterfall: Waterfall) -> list[dict[str, str]]:
    found = (
        *_crossings(state, default, waterfall),
        *_values(state, default),
        *_sharing(state, default),
        *_inherited(state, default),
        *(_by_capacity(state, default) if state.rulebook.netting else ()),
        *((setting.clause, setting.text) for setting in state.rulebook.settings),
    )
    return [{"clause": clause, "text": text} for clause, text in dict.fromkeys(found)]


def _crossings(state: State, default: Default, waterfall: Waterfall) -> Iterator[tuple[str, str]]:
    plan, cite = waterfall.plans[default.member], state.rulebook.cite
    for loan in (loan for loans in plan.to_businesses.values() for loan in loans):
        if (process := default.businesses.get(loan.lender)) and not process.completed:
            text = f"{loan.borrower} has drawn on the surplus of {loan.lender}, assuming no further loss there"
            yield cite("true_up"), f"{text}. Any that comes will be trued up by adjusting entries."
    for currency, base in sorted(plan.missing_rates):
        text = f"A surplus in {currency} cannot meet a loss in {base} until a rate is recorded with set_rate"
        yield cite("conversion"), f"{text}. Until then the loss goes on down the waterfall."
    for business in default.businesses:
        terms = state.rulebook.businesses[business]
        if business not in default.register.capped_amounts and terms.capped_amount is None:
            yield cite("capital"), f"No Capped Amount was given for {business}, so none is applied."


def _values(state: State, default: Default) -> Iterator[tuple[str, str]]:
    unsold = [
        holding.id
        for holding in default.register.holdings.values()
        if holding.id not in default.sales
        and any(
            holder.porting in (None, "not_ported") for holder in owners_of(default, holding.account, holding.client)
        )
        and (
            holding.kind == "security"
            or holding.value.currency not in (None, state.currency(default.register.accounts[holding.account].business))
        )
    ]
    if unsold:
        yield (
            state.rulebook.cite("sale"),
            f"Collateral not yet sold or converted is taken at its loaded value: {_some(unsold)}.",
        )


def _sharing(state: State, default: Default) -> Iterator[tuple[str, str]]:
    register, cite = default.register, state.rulebook.cite
    balanced = {account for account, _ in register.client_balances}
    unnamed_holdings = {holding.account for holding in register.holdings.values() if holding.client is None}
    equal: list[str] = []
    untagged: list[str] = []
    by_collateral: list[str] = []
    holdings: list[str] = []
    for account, names in default.accounts.items():
        holders = [default.holders[name] for name in names]
        named = state.rulebook.kinds[holders[0].kind].ports != "never"
        several = len(holders) > 1 or (named and len(holders[0].clients) > 1 and holders[0].porting == "not_ported")
        if several and account not in balanced:
            equal.append(account)
        if several and any(register.trades[trade].client is None for trade in holders[0].trades):
            (untagged if len(holders) > 1 else by_collateral).append(account)
        if several and account in balanced and account in unnamed_holdings:
            holdings.append(account)
    for accounts, text in (
        (equal, "With no client_balances, clients have equal parts of the collateral in"),
        (untagged, "Trades that name no client are shared equally by the clients of"),
        (by_collateral, "Trades that name no client are shared as the collateral is, by the clients of"),
        (holdings, "Holdings that name no client are shared by client_balances in"),
    ):
        if accounts and state.rulebook.netting is None:
            yield cite("entitlement"), f"{text}: {_some(accounts)}."
    for result in results_of(state, default.member):
        if result.segregated and len(result.stakes) > 1 and weights(default, result)[0] == "notional":
            text = f"Not every client in {result.portfolio} has a required_margin"
            yield cite("hedged_account"), f"{text}, so its hedging costs and marks are shared by notional."
        pooled = any(
            layer.pool for order in state.rulebook.businesses[result.business].orders for layer in order.layers
        )
        if result.bidding and pooled and not any(row.service == result.service for row in register.exposures.values()):
            yield cite("waterfall"), f"No exposures were loaded for {result.service}, so its incentive pools are empty."


def _by_capacity(state: State, default: Default) -> Iterator[tuple[str, str]]:
    cite, known = state.rulebook.cite, default.particulars
    if lacks_consultation(state, default):
        text = "No consultation of the Risk Management Committee is on record, and the ground may call for one"
        yield cite("ground"), f"{text}. Record it with record_consultation."
    if default.complete and not known.early_termination:
        yield cite("early_termination"), "No Early Termination Date was designated: each contract ended as it was sold."
    if known.membership_assumed:
        yield cite("membership"), "No Membership Termination Date was designated, so it is the last day allowed."
    if known.superseded:
        yield known.superseded, "Termination amounts take the place of this default's net sums, so none is certified."
    elif default.complete and awaits_period(state, default):
        yield cite("certificate"), "Net sums and entitlements are certified once the Capped Liability Period ends."
    if len(apart := sorted({currency for currency, _ in conversions(state, default).values()})) > 1:
        yield cite("conversion"), f"Sums in {' and '.join(apart)} are netted apart until set_rate records a rate."
    shared = (holder for holder in default.holders.values() if shared_by_margin(default, holder))
    if unknown := [holder.id for holder in shared if hypothetical_margins(state, default, holder) is None]:
        text = "For want of each client's hypothetical Initial Margin, entitlements go by client_balances, or equally"
        yield cite("shared_entitlement"), f"{text}, in: {_some(unknown)}. Use record_hypothetical_margin."


def _inherited(state: State, default: Default) -> Iterator[tuple[str, str]]:
    holders = (holder for earlier in state.defaults.values() for holder in earlier.holders.values())
    if ported := [holder.id for holder in holders if holder.backup == default.member]:
        text = f"Accounts that ported to {default.member} are taken to be as they were when they went"
        yield state.rulebook.cite("correction"), f"{text}: {_some(ported)}. Record any change with correct_row."


def _some(names: list[str]) -> str:
    return ", ".join(names[:10]) + (f" and {len(names) - 10} more" if len(names) > 10 else "")
