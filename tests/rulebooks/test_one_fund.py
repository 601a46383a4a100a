"""The Default Fund Rules, in cases worked from their text. They are model-labelled. Amounts are in millions."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.kit import House, M, account, fund, trade

SWAPS, REPO, FOREX = "house/GBP/irs", "house/GBP/repo", "house/USDBRL/ndf"
OWN = {"margin S": 10, "defaulter_contribution DELTA": 5, "capped_amount clearing_house": 20}
BOTH = {"accounts": [account("S", 10), account("R", 0, business="repo")]}
BOTH["trades"] = [trade("T", "S"), trade("U", "R", category="repo")]


def house(**tables):
    """Survivors hold 100: ALDER 30 + 20, BIRCH 30 and CEDAR 20. DELTA has 10 of margin and a Contribution of 5."""
    contributions = fund("swapclear", ALDER=30, DELTA=5) + fund("repoclear", ALDER=20, BIRCH=30)
    contributions += fund("equities", CEDAR=20)
    usual = {"contributions": contributions, "accounts": [account("S", 10)], "trades": [trade("T", "S")]}
    return House(rulebook="lchc-fund-rules", **usual | tables).declare(ground="failure to pay")


def funded(total):
    return {f"funded {m}": Decimal(total) * n / 10 for m, n in (("ALDER", 5), ("BIRCH", 3), ("CEDAR", 2))}


def mark(book, millions, portfolio=SWAPS, **more):
    book.do("mark", portfolio=portfolio, pnl=Decimal(str(millions)) * M, **more)
    return book


def test_the_steps_in_order():
    """Rule 16: 150 = 10 margin + 5 Contribution + 20 Capped Amount + 100 fund + 15 own account."""
    book = mark(house(), -150)
    assert book.totals() == OWN | funded(100) | {"own_account clearing_house": 15}
    clauses = [*dict.fromkeys(row["clause"] for row in book.default()["attributions"])]
    assert clauses == ["Rule 16(1)", "Rule 16(2)", "Rule 16(3)", "Rule 16(4)", "Rule 16(8)"]
    assert book.loss() == (150, 0)


def test_insurance_that_is_available_comes_off_the_excess_loss():
    """Rule 16(5): 75 - 35 = 40, less 30 of cover, leaves 10."""
    book = mark(house(), -75)
    book.do("claim_insurance", business="rates", insurer="LARCH", amount=30 * M)
    assert book.totals() == OWN | funded(10) | {"insurance LARCH": 30}


def test_money_from_members_comes_before_the_own_account():
    """Rule 16(7): of the 15 beyond the fund, ALDER provides 6."""
    book = mark(house(), -150)
    book.do("invite_voluntary", business="rates")
    book.do("pay_voluntary", business="rates", member="ALDER", amount=6 * M)
    book.do("accept_voluntary", business="rates", member="ALDER")
    assert book.totals() == OWN | funded(100) | {"voluntary ALDER": 6, "own_account clearing_house": 9}


def test_a_member_is_rounded_once_on_its_whole_contribution():
    """Rule 28: 2p between two equal members is 1p each, though ALDER's halves would each win a tie by member id."""
    book = house(contributions=fund("swapclear", ALDER=1, BIRCH=2, DELTA=5) + fund("repoclear", ALDER=1))
    totals = mark(book, "-35.00000002").totals()
    assert (totals["funded ALDER"], totals["funded BIRCH"]) == (Decimal("0.00000001"), Decimal("0.00000001"))


def test_bidding_changes_no_share():
    """Rule 28: 45 - 35 = 10 is shared 5 : 3 : 2, and the winner has no advantage."""
    book = house()
    book.auction(SWAPS, {"ALDER": -45})
    assert book.totals() == OWN | funded(10)


@pytest.mark.parametrize(("given", "capital"), [({}, 20), ({"rates": 25 * M, "repo": 30 * M}, 30)])
def test_one_capped_amount_serves_all_businesses(given, capital):
    """Rule 16(3): 45 + 40 - 15 = 70 is left for the one Capped Amount and the fund."""
    book = mark(mark(house(capped_amounts=given, **BOTH), -45), -40, REPO)
    assert book.totals() == OWN | {"capped_amount clearing_house": capital} | funded(70 - capital)


def test_a_gain_in_one_business_relieves_the_last_bearer_in_another():
    """Rule 26 nets the defaulter's sums: 35 + 110 - 15 = 130 = 35 + 95, so the own account's 10 goes first."""
    book = mark(mark(house(**BOTH), -35), -110, REPO)
    assert book.totals()["own_account clearing_house"] == 10
    assert mark(book, 15).totals() == OWN | funded(95)


def test_a_client_shortfall_takes_the_house_margin_and_the_contribution():
    """Rule 27: the client's 4, then 10 + 5 + 20, leaves 10 of 49."""
    accounts = [account("S", 10), account("C", 4, "individual", clients=["FERN"])]
    book = house(accounts=accounts, trades=[trade("T", "S"), trade("V", "C")])
    book.do("end_porting", account="C", reason="no backup")
    assert mark(book, -49, "client/GBP/irs").totals() == {"margin C": 4} | OWN | funded(10)


def test_nothing_can_be_called_or_haircut():
    """Rule 28: the indemnity stops at the Contribution. Rule 32(b): an increase binds only those that agree."""
    book = mark(house(), -150)
    assert book.refused("call_unfunded", service="swapclear", percent=100).clause == "Rule 28"
    assert book.refused("start_loss_distribution", business="rates").clause == "Rule 16"
    assert book.refused("call_supplementary", business="rates", floor=M).clause == "Rule 32(b)"


def test_the_certificate_and_the_notices():
    """Rule 26: 75 - 10 is the Default Loss of Rule 23(b), and 60 is payable after 5. Rule 30: all are told."""
    book = mark(house(), -75)
    certificate = book.default()["businesses"][0]["certificate"]
    figures = [certificate[name] for name in ("default_loss", "contribution_applied", "still_payable")]
    assert figures == ["65000000.00", "5000000.00", "60000000.00"]
    assert "Rule 26 Certificate" in book.notices("rule_19")[0].title
    told = {(notice.recipients, notice.clause) for notice in book.notices("amounts_borne")}
    assert told == {((f"member:{member}",), "Rule 30") for member in ("ALDER", "BIRCH", "CEDAR")}


def test_the_worst_case_is_the_whole_contribution_once():
    """Rule 28: with two businesses open, each member's rows add up to its Contribution."""
    worst = {}
    for row in mark(house(**BOTH), -75).statement()["members"]:
        worst[row["member"]] = worst.get(row["member"], 0) + Decimal(row["worst_case"]) / M
    assert worst == {"ALDER": 50, "BIRCH": 30, "CEDAR": 20}


def second_default(first_loss):
    accounts = [account("S", 10), account("B", 0, member="BIRCH", business="repo")]
    book = house(accounts=accounts, trades=[trade("T", "S"), trade("U", "B", category="repo")])
    return mark(book, -first_loss).declare("BIRCH", ground="failure to pay")


def test_a_second_default_finds_the_fund_reduced_and_a_new_capped_amount():
    """Rule 28: 50 went first, leaving 25, 15 and 10. Of BIRCH's 80: its 15, 20, then 25 + 10, then 10 more."""
    totals = mark(second_default(85), -80, REPO, default="BIRCH").totals("BIRCH")
    own = {"defaulter_contribution BIRCH": 15, "capped_amount clearing_house": 20, "own_account clearing_house": 10}
    assert totals == own | {"funded ALDER": 25, "funded CEDAR": 10}


def test_the_first_defaulters_balance_and_the_undischarged_indemnities():
    """Rule 29: DELTA has 1 of its 5 left. 80 - 30 - 20 = 30 is shared 50 : 20 : 5 as 20, 8 and 2.

    Rule 16(6): the 1 that DELTA lacks goes 50 : 20, as 714,285.71 and 285,714.29.
    """
    book = mark(second_default(14), -80, REPO, default="BIRCH")
    book.do("apply_defaulter_balance", default="BIRCH", first_defaulter="DELTA")
    shares = [book.totals("BIRCH")[f"funded {member}"] for member in ("ALDER", "CEDAR", "DELTA")]
    assert shares == [Decimal("20.71428571"), Decimal("8.28571429"), 1]
    book.wait(days=93)
    assert book.refused("apply_defaulter_balance", default="BIRCH", first_defaulter="DELTA").clause == "Rule 29"


def test_a_recovery_repays_members_before_the_clearing_house():
    """Rule 36: 42 less 2 for the insurer repays 40 of 100. Then 80 repays 60, the own account's 15 and 5 of capital."""
    book = house()
    book.do("close_out", portfolio=SWAPS, pnl=-150 * M)
    book.do("complete", business="rates")
    book.do("record_recovery", amount=42 * M, expenses=2 * M)
    assert book.totals() == OWN | funded(60) | {"own_account clearing_house": 15}
    book.do("record_recovery", amount=80 * M)
    assert book.totals() == OWN | {"capped_amount clearing_house": 15}


def test_a_retiring_member_still_answers():
    """Rule 35: CEDAR leaves after the default and before the loss, and bears its 2 of 10."""
    book = house()
    book.do("resign", member="CEDAR", effective=book.later(hours=1))
    book.wait(days=1)
    assert mark(book, -45).totals() == OWN | funded(10)


def test_dollars_reach_the_sterling_fund_only_at_a_recorded_rate():
    """Rule 17: with no rate, 60 = 5 + ALDER's 10 + 45. At 0.80 the Capped Amount is 25, and 30 is shared 10 : 50."""
    book = house(
        contributions=fund("forexclear", ALDER=10, DELTA=5) + fund("swapclear", BIRCH=40),
        accounts=[account("F", 0, business="forex")],
        trades=[trade("T", "F", "USDBRL", "ndf")],
    )
    own = {"defaulter_contribution DELTA": 5}
    assert mark(book, -60, FOREX).totals() == own | {"funded ALDER": 10, "own_account clearing_house": 45}
    assert any("GBP cannot meet a loss in USD" in row["text"] for row in book.default()["assumptions"])
    book.do("set_rate", currency="USD", base="GBP", rate="0.80")
    assert book.totals() == own | {"capped_amount clearing_house": 25, "funded ALDER": 5, "funded BIRCH": 25}


@settings(max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.sampled_from([SWAPS, REPO]), st.integers(-90, 60)), max_size=6))
def test_any_path_ends_where_the_net_loss_alone_would(marks):
    """Rule 16 is applied to the defaulter's net sum, however it came about."""
    book = house(**BOTH)
    for portfolio, millions in marks:
        mark(book, millions, portfolio)
    net, totals = -sum(millions for _, millions in marks), book.totals()
    steps = {"defaulter_contribution": (10, 5), "capped_amount": (15, 20), "funded": (35, 100), "own": (135, 999)}
    for resource, (before, size) in steps.items():
        assert sum(n for key, n in totals.items() if key.startswith(resource)) == min(max(net - before, 0), size)
    assert totals.get("funded CEDAR", 0) * 5 == min(max(net - 35, 0), 100)


def test_interest_runs_on_what_has_not_been_applied():
    """Rule 24: ALDER has 30 - 3 = 27 left in swaps. One day at 3.65 per cent is a ten-thousandth, 2,700."""
    book = mark(house(), -45)
    book.wait(days=1)
    events = book.do("accrue_interest", service="swapclear", first="2027-03-01", last="2027-03-01", rate="3.65")
    assert (events[0].clause, events[0].amounts["ALDER"]) == ("Rule 24", 270_000)


def test_an_estimated_loss_is_held_against_contributions():
    """Rule 31(c): a further 10 would take 3 from ALDER's swaps contribution, which is 30 of the fund's 100."""
    held = mark(house(), -45).do("hold_contributions", business="rates", reason="open claims", estimate=10 * M)[0]
    estimated = {(row.member, row.service): row.estimated for row in held.amounts}
    assert (held.clause, estimated["ALDER", "swapclear"]) == ("Rule 31", 3 * M * 100)


def test_every_service_is_held_while_a_default_is_open():
    """Rule 31: CEDAR's equities contribution stands behind a rates default, so it is held and cannot be set anew."""
    book = mark(house(), -45)
    held = book.do("hold_contributions", business="rates", reason="open claims", estimate=10 * M)[0]
    assert sum(row.estimated for row in held.amounts) == 10 * M * 100
    assert book.load(contributions=fund("equities", CEDAR=1))[0].clause == "Rule 18"
