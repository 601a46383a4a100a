"""What must hold after every step of any book. `WATERFALL_SEEDS=100:5000` runs other seeds."""

import os
import pickle
import random
from collections import Counter
from copy import deepcopy
from math import floor

import pytest

from closeout.inputs import parse_action
from closeout.model.facts import Result
from closeout.model.register import rate_between
from closeout.money import plain
from closeout.rules.base import contributions_at, valued
from closeout.rules.engine import decide
from closeout.rules.hedged_account import shares
from closeout.rules.waterfall import Waterfall
from tests.kit import House
from tests.waterfall.random_books import money, random_book

SEEDS = range(*map(int, os.environ.get("WATERFALL_SEEDS", "0:30").split(":")))


def played(tables, steps, after=lambda house: None):
    house = House(**deepcopy(tables))
    for at, action in steps:
        house.wait(at)
        house.attempt(**action)
        after(house)
    return house


def netted(entries):
    sums = Counter()
    for e in entries:
        sums[e.default, e.business, e.resource, e.service, e.bearer, e.account, e.debtor] += e.amount
    return {key: amount for key, amount in sums.items() if amount}


def recorded(state):
    return netted(attribution.entry for attribution in state.attributions)


def results(state):
    return [fact for fact in state.facts if isinstance(fact, Result)]


def check_conservation(state, borne):
    for default in state.defaults.values():
        for business in default.businesses:
            position, key = state.position(default.member, business), (default.member, business)
            assert sum(n for each, n in borne.items() if each[:2] == key) + position.uncovered == position.net
            assert position.net + position.held == -sum(r.pnl for r in results(state) if (r.default, r.business) == key)
            assert position.uncovered >= 0


def check_contributions(state, borne):
    """A member's money is never spent twice, whichever defaults and businesses draw on it."""
    spent, capital = Counter(), Counter()
    for (member, business, resource, service, bearer, _, _), amount in borne.items():
        default = state.defaults[member]
        assert amount > 0 or resource == "margin"
        if resource == "unfunded":
            assert amount <= floor(contributions_at(state, default, service)[bearer] * default.called[service] / 100)
        elif resource in ("funded", "defaulter_contribution"):
            own = state.currency(state.rulebook.business_of[service])
            spent[bearer, service] += amount * rate_between(default.register.fx_rates, state.currency(business), own)
        elif resource == "capped_amount":
            key = business, default.determinations.get(("", business), 0)
            capital[key] += amount
            assert capital[key] <= default.register.capped_amounts[business].minor
        elif resource == "insurance":
            assert amount <= default.businesses[business].insurance[bearer]
    for (member, service), amount in spent.items():
        row = state.register.contributions.get((member, service))
        funds = row.amount.minor if row else 0
        if member in state.defaults:  # Calls that it paid, or that its own default made good, less what they bore.
            demands = (d for each in state.defaults.values() for d in each.demands if d.service == service)
            funds += sum(demand.paid.get(member, 0) for demand in demands)
            claims = (r for r in results(state) if r.default == member and r.claim and r.claim.service == service)
            funds -= sum(result.pnl for result in claims)
        assert amount <= funds


def check_accounts(state, borne):
    """No account pays more than it has, and a client's margin meets that client's losses alone."""
    for default in state.defaults.values():
        kinds, spent = state.rulebook.kinds, Counter()
        for (member, business, resource, _, bearer, account, debtor), amount in borne.items():
            if member != default.member or (account or bearer) not in default.holders:
                continue
            holder = default.holders[account or bearer]
            if resource in ("agent_buffer", "agent_resource"):
                assert amount <= valued({}, getattr(default.register.accounts[holder.id], resource), "GBP")
                continue
            rate = rate_between(default.register.fx_rates, state.currency(business), state.currency(holder.business))
            spent[holder.id] += amount * rate
            if holder.segregated and debtor != holder.id:
                other = default.holders[debtor]
                assert other.clients == holder.clients
                assert kinds[other.kind].pools_with == kinds[holder.kind].pools_with is not None
            assert holder.porting not in ("open", "ported")
            assert resource != "fcm_buffer" or default.holders[debtor].kind == "fcm_client"
        for name, amount in spent.items():
            assert amount <= default.holders[name].collateral
        own = Counter()
        for result in results(state):
            if result.default == default.member and result.segregated:
                own.update(shares(default, result))
        for name, pnl in own.items():
            if not state.position(default.member, default.holders[name].business).held:
                met = sum(n for key, n in borne.items() if key[0] == default.member and key[6] == name)
                agent = sum(n for key, n in borne.items() if key[2] == "agent_resource" and key[4] == name)
                assert met + agent <= -pnl or default.businesses[default.holders[name].business].held


def check(house):
    state = house.state
    borne = recorded(state)
    waterfall = Waterfall(state)
    assert borne == netted(waterfall.entries)
    assert min(waterfall.balances._left.values(), default=0) >= 0
    for run in waterfall.runs.values():
        bridges = {pot for pots in run.plan.bridges.values() for pot in pots}
        assert not any(debtor.used().get(pot) for debtor in (run.debtor, *run._holders.values()) for pot in bridges)
    check_conservation(state, borne)
    check_contributions(state, borne)
    check_accounts(state, borne)


@pytest.mark.parametrize("seed", SEEDS)
def test_conservation_caps_and_segregation(seed):
    """Rule 15: every penny is borne once, within each cap, and never by another client's margin."""
    played(*random_book(seed), after=check).statement()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_corrected_book_equals_one_that_was_right(seed):
    """Sch 1 13: adjusting entries leave everyone where the right figures would have put them."""
    tables, steps = random_book(seed, corrections=False)
    rng, wrong, wrong_steps, fixes = random.Random(seed), deepcopy(tables), [], []
    for table, column in (("accounts", "collateral"), ("exposures", "amount"), ("trades", "notional")):
        for index in rng.sample(range(len(tables[table])), min(len(tables[table]), 2)):
            wrong[table][index][column] = money(rng, 99, 1)
            fixes.append({"do": "correct_row", "table": table, "row": tables[table][index]})
    for index, row in enumerate(tables["contributions"]):
        if row["member"] in ("ALDER", "BIRCH") and rng.random() < 0.5:
            wrong["contributions"][index]["amount"] = money(rng, 99, 1)
            fixes.append({"do": "correct_row", "table": "contributions", "row": row})
    for at, action in steps:
        wrong_steps.append(
            (at, action | {"pnl": money(rng, 200, -200)} if "USD" not in action.get("pnl", "USD") else action)
        )
    right, house = played(tables, steps), played(wrong, wrong_steps)
    for result in results(right.state):
        if result.source in ("mark", "close_out") and not result.given.currency:
            fixes.append({"do": "correct_result", "result": result.number, "pnl": plain(result.pnl)})
    for fix in rng.sample(fixes, len(fixes)):
        house.attempt(**fix, reason="a slip")
    assert recorded(house.state) == recorded(right.state)
    assert [each["losses"] for each in house.statement()["defaults"]] == [
        each["losses"] for each in right.statement()["defaults"]
    ]
    assert called(house.state) == called(right.state)


def called(state):
    sums = Counter()
    for default in state.defaults.values():
        for demand in default.demands:
            sums.update({(default.member, demand.service, member): n for member, n in demand.amounts.items()})
    return sums


@pytest.mark.parametrize("seed", SEEDS[::5])
def test_deciding_changes_nothing(seed):
    """Rule 15: a decision reads the state and leaves it alone, even for actions taken out of their order."""
    tables, steps = random_book(seed)
    house, rng = House(**deepcopy(tables)), random.Random(seed)
    for at, action in steps:
        house.wait(at)
        stray = rng.choice([other for _, other in steps if other["do"] != "correct_row"])
        for each in (stray, action):
            before = snapshot(house.state)
            events = decide(house.state, parse_action(each), house.now)
            assert snapshot(house.state) == before
            assert decide(house.state, parse_action(each), house.now) == events
        house.attempt(**action)


def snapshot(state):
    return pickle.loads(pickle.dumps({name: part for name, part in vars(state).items() if name != "rulebook"}))
