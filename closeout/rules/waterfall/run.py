"""A run of the waterfall over all of a book's facts."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from closeout.model import facts as f
from closeout.model.state import State
from closeout.money import as_amount
from closeout.rulebooks.schema import Resource
from closeout.rules.waterfall.business import BusinessRun, Shared
from closeout.rules.waterfall.claims import owed_to
from closeout.rules.waterfall.debtor import Sum
from closeout.rules.waterfall.loans import Plan, plan_loans
from closeout.rules.waterfall.pots import Balances, Pot, contribution_pot, determined_pot, unfunded_pot
from closeout.rules.waterfall.sold import Sold, TrueUp, true_ups


class Waterfall:
    """The outcome of a book's facts. Building one changes nothing in the state."""

    def __init__(self, state: State, extra: Sequence[f.Fact] = ()) -> None:
        self.state = state
        self.balances = Balances(state)
        self.plans: dict[str, Plan] = {}
        self.runs: dict[tuple[str, str], BusinessRun] = {}
        self._facts = [*state.facts, *extra]
        self._shared = Shared(state, self.balances, state.now)
        self._held: dict[tuple[str, str], list[f.Result]] = {}
        self._true_ups = true_ups(state, self._facts)
        self._called: dict[tuple[str, str], Fraction] = {}
        self._deposits: list[tuple[Pot, Pot]] = []
        self.entries = self._shared.entries
        self.revised: dict[int, int] = {}
        """The right figure for each unpaid call that a correction has overtaken, by the result's number."""
        self.trued_up: dict[tuple[str, str], set[int]] = {}
        """By default and business, the places of the entries for awards that are attributed together."""
        self.first_new = 0
        """Where the entries of facts that are not yet attributed begin."""
        for index, fact in enumerate(self._facts):
            self._shared.at = fact.at
            self._take(fact)
            if index < state.attributed:
                self.first_new = len(self.entries)
        for key, run in self.runs.items():
            run.position.uncovered = sum(loss.amount for loss in run.waiting)
            run.position.held = -sum(result.pnl for result in self._held.get(key, ()))

    def _take(self, fact: f.Fact) -> None:
        match fact:
            case f.Declared():
                self._declare(fact.default)
            case f.Result(held=True):
                self._held.setdefault((fact.default, fact.business), []).append(fact)
            case f.Result() if true_up := self._true_ups.get(fact.number):
                if fact is true_up.awards[-1]:
                    self._true_up(true_up)
            case f.Result():
                self._attribute(fact)
            case f.Released() if not fact.awards:
                self._release(fact)
            case f.Called():
                self._call(fact)
            case f.Provided():
                self._provide(fact)
            case f.ToppedUp():
                for key, amount in fact.amounts.items():
                    self.balances.add(determined_pot(*key), amount)
                self._resume()
            case f.Completed():
                self._complete(self.runs[fact.default, fact.business])
            case f.Recovered():
                self.runs[fact.default, fact.business].recover(fact.amount)

    def _complete(self, done: BusinessRun) -> None:
        done.completed = True
        runs = [run for run in self.runs.values() if run.process.episode == done.process.episode]
        if all(run.completed for run in runs):
            for run in runs:
                run.apply_distributed()

    def _declare(self, member: str) -> None:
        default = self.state.defaults[member]
        self._shared.defaulted.add(member)
        self.balances.open_for(default)
        self._settle_with_earlier_defaults(member)
        plan = self.plans[member] = plan_loans(self.state, default, self._results_to_attribute(member), self.balances)
        for business in default.businesses:
            self.runs[member, business] = BusinessRun(self._shared, default, business, plan)

    def _settle_with_earlier_defaults(self, member: str) -> None:
        """A call that was applied and never paid is a debt. One paid and not applied is part of its Contribution."""
        default = self.state.defaults[member]
        owed: dict[f.Claim, int] = {}
        for earlier in self.plans:
            owed |= owed_to(self.state.defaults[earlier], member, self.entries)
        for claim, amount in owed.items():
            if claim.kind == "unfunded" and claim.service:
                own = contribution_pot(default, member, claim.service)
                called = unfunded_pot(self.state.defaults[claim.earlier], member, claim.service)
                self.balances.reset(called, 0)
                self.balances.add(own, max(-amount, 0))
                if amount <= 0 or claim.business in default.businesses:
                    self._deposits.append((called, own))
        for index, fact in enumerate(self._facts) if owed else ():
            if isinstance(fact, f.Result) and fact.default == member and fact.claim:
                pnl = -max(owed[fact.claim], 0)
                if pnl != fact.pnl:
                    self.revised[fact.number] = pnl
                    self._facts[index] = replace(fact, pnl=pnl, given=as_amount(pnl))

    def _after_gain(self, member: str) -> None:
        """What a gain gives back to a member that has failed since serves that member's own default."""
        for run in self.runs.values() if len(self.plans) > 1 else ():
            for called, own in self._deposits:
                self.balances.add(own, self.balances.left(called))
                self.balances.reset(called, 0)
            run.resume()
            run.apply_contribution()
        self._resume()
        sharing = [run for (of, _), run in self.runs.items() if run.reach and (of == member or not run.completed)]
        for run in sharing:
            run.take_up_capital()
        for run in sharing:
            run.take_up_fund()

    def _results_to_attribute(self, member: str) -> Iterable[f.Result]:
        held: dict[str, list[f.Result]] = {}
        for fact in (fact for fact in self._facts if fact.default == member):
            if isinstance(fact, f.Released):
                yield from held.pop(fact.business, ())
            elif isinstance(fact, f.Result) and fact.held:
                held.setdefault(fact.business, []).append(fact)
            elif isinstance(fact, f.Result):
                yield fact

    def _attribute(self, result: f.Result) -> None:
        run = self.runs[result.default, result.business]
        passed = run.passed_on(result)
        if passed > 0:
            run.lose(_moving(result, passed))
        elif passed < 0:
            run.gain(_moving(result, passed))
            self._after_gain(result.default)

    def _true_up(self, true_up: TrueUp) -> None:
        """Take the auctions' gains first, then meet their losses side by side."""
        key, first = (true_up.awards[0].default, true_up.awards[0].business), len(self.entries)
        run = self.runs[key]
        for award in (award for award in true_up.awards if award.pnl > 0):
            self._attribute(award)
        sold = Sold(true_up.among, true_up.risks, run.members)
        lost = {award.portfolio or "": award for award in true_up.awards if award.pnl <= 0}
        if losses := [
            replace(_moving(lost[name], passed), bidding=sold.biddings[name], sold=sold)
            for name, passed in run.passed_on_together([*lost.values()], sold).items()
            if passed
        ]:
            run.lose_together(losses, sold)
        self.trued_up.setdefault(key, set()).update(range(first, len(self.entries)))

    def _release(self, fact: f.Released) -> None:
        """Net each portfolio's held results, take the gains first, then meet the losses as one."""
        run = self.runs[fact.default, fact.business]
        results = self._held.pop((fact.default, fact.business), [])
        nets: dict[str, int] = {}
        for result in sorted(results, key=lambda result: result.pnl <= 0):
            nets[result.portfolio or ""] = nets.get(result.portfolio or "", 0) + run.passed_on(result)
        for portfolio, net in nets.items():
            if net < 0:
                run.gain(Sum(-net, "auction", portfolio=portfolio))
        if losses := {portfolio: net for portfolio, net in nets.items() if net > 0}:
            holders = tuple(holder for result in results if not result.segregated for holder in result.stakes)
            run.lose(
                Sum(sum(losses.values()), "auction", results[0].service, None, None, holders, None, losses, fact.risks)
            )
        self._after_gain(fact.default)

    def _call(self, fact: f.Called) -> None:
        run = self.runs[fact.default, self.state.rulebook.business_of[fact.service]]
        before = self._called.get((fact.default, fact.service), Fraction(0))
        self._called[fact.default, fact.service] = fact.percent
        for member, contribution in run.members.contributions[fact.service].items():
            if member not in self._shared.defaulted:
                amount = call_on(contribution, fact.percent) - call_on(contribution, before)
                self.balances.add(unfunded_pot(run.default, member, fact.service), amount)
        run.reopen_own_account()
        self._resume()

    def _provide(self, fact: f.Provided) -> None:
        """Replace a last resort, and meet afresh all that it had borne."""
        episode = self.runs[fact.default, fact.business].process.episode
        runs = [run for run in self.runs.values() if run.process.episode == episode]
        clause = next(layer.clause for layer in runs[0].terms.last_resorts if layer.draws == fact.resource)
        for run in runs:
            run.waiting[:0] = run.debtor.release(fact.resource, clause)
            run.reopen_own_account()
        before = self._shared.provided.get((episode, fact.resource), {})
        after = {
            Pot(member, fact.resource, "", account, f"@{episode}"): n for (member, account), n in fact.amounts.items()
        }
        for pot in before.keys() | after.keys():
            self.balances.add(pot, after.get(pot, 0) - before.get(pot, 0))
        self._shared.provided[episode, fact.resource] = after
        self._resume()

    def _resume(self) -> None:
        for run in self.runs.values():
            run.resume()

    def contribution_left(self, default: str, member: str, service: str) -> int:
        return self.balances.left(contribution_pot(self.state.defaults[default], member, service))

    def first_resources_left(self, default: str, business: str) -> dict[Pot, int]:
        """What a business can still draw on before it reaches survivors."""
        run, anything = self.runs[default, business], Sum(0, "market")
        pots = (pot for layer in self.state.rulebook.first_resources for pot in run.first_pots(layer, anything))
        return {pot: run.balances.left(pot) for pot in pots}

    def provided_left(self, episode: int, resource: Resource) -> dict[Pot, int]:
        return {pot: self.balances.left(pot) for pot in self._shared.provided.get((episode, resource), ())}


def _moving(result: f.Result, passed: int) -> Sum:
    holders = () if result.segregated else tuple(result.stakes)
    return Sum(abs(passed), result.kind, result.service, result.portfolio, result.number, holders, result.bidding)


def call_on(contribution: int, percent: Fraction) -> int:
    """Calls are rounded down on their running total, so that 100 per cent is the contribution to the penny."""
    return contribution * percent.numerator // (100 * percent.denominator)
