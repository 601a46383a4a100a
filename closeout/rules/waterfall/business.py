"""One business of one default, as its losses and gains pass through the rulebook's orders."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import groupby

from closeout.model.default import Default, Holder
from closeout.model.facts import CLEARING_HOUSE, Entry, Position, Result
from closeout.model.state import State
from closeout.rulebooks.schema import Layer, Refund, Resource
from closeout.rules.waterfall.debtor import Debtor, Sum, as_one
from closeout.rules.waterfall.loans import Plan, house_pots, own_contributions
from closeout.rules.waterfall.one_fund import Reach
from closeout.rules.waterfall.pots import Balances, Pot, capital_pot, contribution_pot, holder_pot, unfunded_pot
from closeout.rules.waterfall.shares import Pool, Share, aip_amount, merged
from closeout.rules.waterfall.sold import Sold, auction_step
from closeout.rules.waterfall.survivors import Membership


@dataclass
class Shared:
    """What all defaults in a run have in common."""

    state: State
    balances: Balances
    at: datetime
    entries: list[Entry] = field(default_factory=list)
    defaulted: set[str] = field(default_factory=set)
    provided: dict[tuple[int, Resource], dict[Pot, int]] = field(default_factory=dict)
    """The last resorts of each episode."""


class BusinessRun:
    def __init__(self, shared: Shared, default: Default, business: str, plan: Plan) -> None:
        self.shared, self.default, self.business, self.plan = shared, default, business, plan
        self.rulebook = shared.state.rulebook
        self.terms = self.rulebook.businesses[business]
        self.process = default.businesses[business]
        self.members = Membership(shared.state, default, business)
        self.position = Position(default.member, business)
        sharing = self.rulebook.one_fund or self.rulebook.one_capped_amount
        self.reach = Reach(shared.state, default, business, shared.balances) if sharing else None
        self.balances = self.reach or shared.balances
        self.debtor = Debtor(default.member, business, None, self.balances, shared.entries)
        self.waiting: list[Sum] = []
        self.completed = False
        self._house = house_pots(default, business)
        self._holders: dict[str, Debtor] = {}
        self._shortfalls: dict[str, int] = {}
        self._insurance = [
            Pot(name, "insurance", scope=f"{default.member}/{business}") for name in self.process.insurance
        ]
        for pot in self._insurance:
            shared.balances.add(pot, self.process.insurance[pot.bearer])

    def passed_on(self, result: Result) -> int:
        """The loss, or the gain if negative, that a result leaves once segregated accounts have met their own."""
        self._count(result)
        if not result.segregated:
            return -result.pnl
        shares = self.plan.shares[result.number].items()
        return sum(self._through_holder(self.default.holders[name], result, pnl) for name, pnl in shares)

    def passed_on_together(self, losses: list[Result], sold: Sold) -> dict[str, int]:
        """The same for several portfolios' losses. An account's cover goes to them by risk."""
        passed = {result.portfolio or "": 0 if result.segregated else -result.pnl for result in losses}
        own: dict[str, list[Sum]] = {}
        for result in losses:
            self._count(result)
            for name, pnl in self.plan.shares[result.number].items() if result.segregated else ():
                own.setdefault(name, []).append(Sum(-pnl, result.kind, "", result.portfolio, result.number))
        for name, parts in own.items():
            with as_one(parts) if len(parts) > 1 else nullcontext(parts[0]) as whole:
                whole.risks = sold.risks
                self._cover(self.default.holders[name], whole)
            for part in parts:
                passed[part.portfolio or ""] += part.amount
        return passed

    def _count(self, result: Result) -> None:
        self.position.net -= result.pnl
        if result.bidding and not result.bidding.basis and result.pnl < 0:
            self.members.losing.add((result.bidding.currency, result.bidding.category))

    def _debtor_for(self, holder: Holder) -> Debtor:
        if holder.id not in self._holders:
            shared = self.shared
            self._holders[holder.id] = Debtor(
                self.default.member, self.business, holder.id, shared.balances, shared.entries
            )
        return self._holders[holder.id]

    def _through_holder(self, holder: Holder, result: Result, pnl: int) -> int:
        """A client's gain is its own, once it has made good what its earlier losses cost others."""
        moving = Sum(abs(pnl), result.kind, portfolio=result.portfolio, result=result.number)
        if pnl <= 0:
            self._cover(holder, moving)
            return moving.amount
        debtor, short = self._debtor_for(holder), self._shortfalls.get(holder.id, 0)
        passed = -min(pnl, short)
        moving.amount += passed
        debtor.restore(moving)
        debtor.credit(moving, self.rulebook.cite("excess_gain"), holder_pot(holder))
        self._shortfalls[holder.id] = short + passed
        return passed

    def _cover(self, holder: Holder, loss: Sum) -> None:
        debtor = self._debtor_for(holder)
        for rank, layer in enumerate(self.rulebook.client_cover):
            if loss.amount:
                debtor.draw(loss, layer, self._by_remaining(self._holder_pots(holder, layer)), 2 * rank)
                self._draw_bridges(debtor, loss, layer, 2 * rank + 1)
        self._shortfalls[holder.id] = self._shortfalls.get(holder.id, 0) + loss.amount

    def _draw_bridges(self, debtor: Debtor, loss: Sum, layer: Layer, rank: int) -> None:
        key = "".join(layer.among), debtor.holder or self.business, layer.draws
        if loss.amount and (pots := self.plan.bridges.get(key)):
            debtor.draw(loss, layer, self._by_remaining(pots), rank)

    def _holder_pots(self, holder: Holder, layer: Layer) -> list[Pot]:
        if "same_client" in layer.among or layer.draws == "fcm_buffer":
            return [loan.pot for loan in self.plan.to_holders.get(holder.id, ()) if loan.pot.resource == layer.draws]
        return [holder_pot(holder, layer.draws)]

    def lose(self, loss: Sum) -> None:
        """Send a loss down its order. What nothing covers waits, after completion for the last resorts alone."""
        self._draw_first(loss)
        self._draw_survivors(loss, self._survivor_layers(loss), {})
        if loss.amount:
            self.waiting.append(loss)

    def lose_together(self, losses: list[Sum], sold: Sold) -> None:
        """Share the Initial Resources by risk, then take each later step for every loss before the next step."""
        with as_one(losses) as whole:
            self._draw_first(whole)
        for step, group in groupby(self._survivor_layers(losses[0]), auction_step):
            if not any(loss.amount for loss in losses):
                return
            layers = [*group]
            if step is None:
                with as_one(losses) as whole:
                    self._draw_survivors(whole, layers, {})
                continue
            pools = {name: self._pool(layers[0], sold, name) for name in sold.biddings}
            for loss in losses:
                self._draw_survivors(loss, layers, pools[loss.portfolio or ""])
            if clause := layers[-1].spills:
                again = [layer.model_copy(update={"clause": clause}) for layer in layers]
                unused = {alike: merged([pools[name] for name in alike]) for alike in sold.alike.values()}
                for loss in losses:
                    self._draw_survivors(loss, again, unused[sold.alike[loss.portfolio or ""]])
        self.waiting += [loss for loss in losses if loss.amount]

    def _pool(self, layer: Layer, sold: Sold, portfolio: str) -> Pool:
        """A portfolio's AIP Amounts, fixed before any loss draws on a pool."""
        pool, pot_of = {}, contribution_pot if layer.draws == "funded" else unfunded_pot
        bidding, part, everyone = sold.biddings[portfolio], sold.part(portfolio), layer.model_copy(update={"among": ()})
        for member, service in self.members.bearers(everyone, bidding, self.shared.defaulted, self.shared.at):
            pot = pot_of(self.default, member, service)
            pool[pot] = aip_amount(self.shared.balances.left(pot), self.members.ratio(member, bidding) * part)
        return pool

    def _draw_first(self, loss: Sum) -> None:
        for rank, layer in enumerate(() if self.completed else self.rulebook.first_resources):
            if loss.amount:
                if loss.sold:
                    loss.risks = loss.sold.weights(layer.draws)
                self.debtor.draw(loss, layer, self._first_shares(layer, loss), 2 * rank)
                self._draw_bridges(self.debtor, loss, layer, 2 * rank + 1)

    def _survivor_layers(self, loss: Sum) -> tuple[Layer, ...]:
        return (*(() if self.completed else self._order(loss)), *self.terms.last_resorts)

    def _draw_survivors(self, loss: Sum, layers: Sequence[Layer], pool: Pool) -> None:
        for layer in layers:
            if loss.amount:
                for pot, amount in self.debtor.draw(loss, layer, self._survivor_shares(layer, loss, pool)).items():
                    if layer.pool:
                        weight, cap, left, ratio = pool[pot]
                        pool[pot] = Share(weight, cap - amount, left, ratio)

    def resume(self) -> None:
        """Send the waiting losses down their own orders again, oldest first."""
        waiting, self.waiting = self.waiting, []
        for sold, losses in groupby(waiting, lambda loss: loss.sold):
            if sold:
                self.lose_together([*losses], sold)
            else:
                for loss in losses:
                    self.lose(loss)

    def reopen_own_account(self) -> None:
        """The clearing house's own account comes after everything, so what it has borne waits for a new resource."""
        self.waiting += self.debtor.release("own_account", self.rulebook.cite("true_up"))

    def take_up_capital(self) -> None:
        """What a gain in another business gave back to the one Capped Amount relieves those who came after it."""
        before = ("margin", "defaulter_contribution", "agent_resource", "capped_amount")
        after = sum(amount for pot, amount in self.debtor.used().items() if pot.resource not in before)
        self._meet_afresh(min(after, sum(map(self.balances.left, self.reach.capital if self.reach else ()))))

    def take_up_fund(self) -> None:
        """What a gain elsewhere gave back to the one fund relieves the resources that come after it."""
        last = {"own_account", *(layer.draws for layer in self.terms.last_resorts)}
        if after := sum(amount for pot, amount in self.debtor.used().items() if pot.resource in last):
            self._meet_afresh(min(after, sum(share.cap for share in self.one_fund().values())))

    def _meet_afresh(self, amount: int) -> None:
        if amount:
            completed, self.completed = self.completed, False
            self.gain(Sum(amount, "market"))
            self.lose(Sum(amount, "market"))
            self.completed = completed

    def gain(self, gain: Sum) -> None:
        self._release_agents(gain)
        self._cancel_waiting(gain)
        last = (Refund(clause=layer.clause, resources=(layer.draws,)) for layer in reversed(self.terms.last_resorts))
        for step in (*last, *self.terms.gains):
            self.debtor.refund(gain, step)
        self.debtor.restore(gain)
        if gain.amount:
            self.debtor.credit(gain, self.rulebook.cite("excess_gain"), self._house[0])

    def _release_agents(self, gain: Sum) -> None:
        """An Agent Resource Contribution never bears more than its own account is still short of."""
        for name, short in self._shortfalls.items():
            if (holder := self.default.holders[name]).role == "sponsored":
                pot = holder_pot(holder, "agent_resource")
                if (excess := min(self.debtor.used().get(pot, 0) - short, gain.amount)) > 0:
                    self.debtor.restore(replace(gain, amount=excess), pot.__eq__)
                    gain.amount -= excess

    def apply_contribution(self) -> None:
        """Money that has come back to the defaulter's contribution relieves those who bore its losses after it."""
        left = sum(map(self.shared.balances.left, own_contributions(self.shared.state, self.default, self.business)))
        if left and not self.completed:
            own = ("margin", "defaulter_contribution")
            beyond = sum(amount for pot, amount in self.debtor.used().items() if pot.resource not in own)
            self._meet_afresh(min(left, beyond))

    def apply_distributed(self) -> None:
        """Haircuts and charges have no rebate, so any that a gain freed relieve the other survivors (CS4(c), (e))."""
        for layer in (layer for layer in self.terms.last_resorts if layer.draws in ("haircut", "charge")):
            shares = self._by_remaining([*self.shared.provided.get((self.process.episode, layer.draws), ())])
            spare = sum(share.cap for share in shares.values())
            relief = Sum(spare, "market")
            for step in (Refund(clause=layer.clause, resources=("voluntary",)), *self.terms.gains):
                self.debtor.refund(relief, step)
            self.debtor.draw(Sum(spare - relief.amount, "market"), layer, shares)

    def recover(self, amount: int) -> None:
        """Members are repaid before the clearing house, which keeps any excess."""
        gain = Sum(amount, "market", recovery=True)
        distributed = self.shared.state.episodes[self.process.episode].distribution is not None
        for step in (step for step in self.terms.recoveries if distributed or not step.when):
            self.debtor.refund(gain, step)
        self._cancel_waiting(gain)
        clause = self.rulebook.cite("recovery", self.business)
        self.debtor.refund(gain, Refund(clause=clause, resources=("own_account",)))
        self.debtor.restore(gain, lambda pot: pot.resource == "capped_amount", clause)
        self.position.net -= amount - gain.amount
        self.position.recovered += amount - gain.amount
        self.position.retained += gain.amount

    def _cancel_waiting(self, gain: Sum) -> None:
        for loss in self.waiting:
            cancelled = min(gain.amount, loss.amount)
            gain.amount -= cancelled
            loss.amount -= cancelled
        self.waiting = [loss for loss in self.waiting if loss.amount]

    def _order(self, loss: Sum) -> tuple[Layer, ...]:
        fits = {
            None: True,
            "basis": loss.bidding is not None and loss.bidding.basis,
            "defaulter_joint": self.members.is_joint(self.default.member),
        }
        return next((order.layers for order in self.terms.orders if loss.kind in order.losses and fits[order.when]), ())

    def first_pots(self, layer: Layer, loss: Sum) -> list[Pot]:
        """The pots of a layer that comes before survivors."""
        if "other_businesses" in layer.among:
            return [
                loan.pot for loan in self.plan.to_businesses.get(self.business, ()) if loan.pot.resource == layer.draws
            ]
        match layer.draws:
            case "margin":
                return [pot for pot in self._house if "own" not in layer.among or pot.bearer in loss.holders]
            case "defaulter_contribution":
                pots = own_contributions(self.shared.state, self.default, self.business)
                return [pot for pot in pots if "own" not in layer.among or pot.service == loss.service]
            case "agent_resource":
                holders = (self.default.holders[name] for name, short in self._shortfalls.items() if short)
                return [holder_pot(holder, layer.draws) for holder in holders if holder.role == "sponsored"]
            case "capped_amount" if self.reach and "all_businesses" in layer.among:
                return self.reach.capital
            case "capped_amount":
                return [capital_pot(self.default, self.business)]
            case "insurance":
                return self._insurance
        return []

    def _first_shares(self, layer: Layer, loss: Sum) -> dict[Pot, Share]:
        shares = self._by_remaining(self.first_pots(layer, loss))
        self._note_unreached(layer)
        if layer.draws == "agent_resource" and shares:  # It stands behind its own account's shortfall alone.
            used = self.debtor.used()
            for pot, share in shares.items():
                cap = max(min(share.cap, self._shortfalls[pot.bearer] - used.get(pot, 0)), 0)
                shares[pot] = share._replace(weight=cap, cap=cap)
        return shares

    def _by_remaining(self, pots: list[Pot]) -> dict[Pot, Share]:
        return {pot: Share(left, left, left) for pot in pots if (left := self.balances.left(pot))}

    def _note_unreached(self, layer: Layer) -> None:
        if self.reach and "all_businesses" in layer.among:
            self.plan.missing_rates |= self.reach.unreached[layer.draws]

    def one_fund(self, by: str = "remaining") -> dict[Pot, Share]:
        """The survivors' contributions to every service that this business can reach."""
        shares = {}
        for pot, contribution in self.reach.contributions.items() if self.reach else ():
            if pot.bearer not in self.shared.defaulted or self.members.lends_balance(pot.bearer, self.shared.at):
                left = self.balances.left(pot)
                shares[pot] = Share(contribution if by == "contribution" else left, left, left)
        return shares

    def _survivor_shares(self, layer: Layer, loss: Sum, pool: Pool) -> dict[Pot, Share]:
        if layer.draws == "own_account":
            return {Pot(CLEARING_HOUSE, layer.draws): Share(loss.amount, loss.amount)}
        if layer.draws not in ("funded", "unfunded"):
            return self._by_remaining([*self.shared.provided.get((self.process.episode, layer.draws), ())])
        if "all_businesses" in layer.among:
            self._note_unreached(layer)
            return self.one_fund(layer.by)
        pot_of = contribution_pot if layer.draws == "funded" else unfunded_pot
        shares = {}
        by, bidding, pooled = layer.by, loss.bidding, layer.pool
        for member, service in self.members.bearers(layer, bidding, self.shared.defaulted, self.shared.at):
            pot = pot_of(self.default, member, service)
            weight = cap = left = self.shared.balances.left(pot)
            ratio = None
            if pooled and bidding:
                # An AIP Amount is fixed when the loss reaches it, and is not refilled between tiers.
                if pot not in pool:
                    pool[pot] = aip_amount(left, self.members.ratio(member, bidding))
                _, most, left, ratio = pool[pot]
                weight = cap = min(most, cap)
            if by == "difference" and bidding:
                weight = bidding.winning - bidding.accepted[member]
            elif by == "contribution":
                weight = self.members.contributions[service][member]
            elif by != "remaining":
                weight = self.members.weight(by, member, bidding)
            if cap or layer.once:
                shares[pot] = Share(weight, cap, left, ratio)
        if by == "bid" and len({share.weight > 0 for share in shares.values() if share.weight}) < 2:
            return {pot: share._replace(weight=abs(share.weight)) for pot, share in shares.items()}
        return {} if by == "bid" else shares  # Bids of both signs have no proportions to their sum.
