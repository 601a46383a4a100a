"""The clearing house's own failure. The cases are model-labelled."""

from datetime import UTC, datetime
from decimal import Decimal

from temporalio.api.enums.v1 import EventType

from closeout.examples import example_path
from closeout.inputs import read_scenario
from closeout.journal.audit import audit
from closeout.journal.snapshots import pack, unpack
from closeout.journal.store import Store
from closeout.reports.expect import unmet
from closeout.reports.statement import statement
from closeout.reports.status import standings
from closeout.rulebooks import built_in
from closeout.settings import sqlite_url
from desk.drill import Drill
from desk.embedded import time_skipping
from desk.printed_statement import print_statement
from tests.hkex.build import declare, net_sums, own, solvent_members
from tests.journal.books import lines_of
from tests.kit import M, account, fund, trade
from workflows.dispatch import workflow_id

GRACE_ENDS = datetime(2027, 3, 4, 16, tzinfo=UTC)


def unpaid(**tables):
    house = solvent_members(**tables)
    house.do("notify_failure_to_pay", member="ALDER", account="A", amount=6 * M)
    return house


def outcome(house):
    return own(house)["missed_payments"][0]["outcome"]


def terminated(values, **tables):
    """Everyone's contracts end on Wednesday 3 March, and are valued that day."""
    house = solvent_members(**tables)
    house.do("record_own_insolvency", description="A winding-up order")
    house.do("terminate_contracts", member="BIRCH")
    house.wait(days=2)
    house.do("record_termination_values", values=[{"account": name, "amount": n * M} for name, n in values.items()])
    return house


def figures(house, name, *keys):
    row = next(a for each in own(house)["terminations"] for a in each["accounts"] if a["account"] == name)
    return tuple(Decimal(row[key]) / M for key in keys)


def paid(house):
    return {row["account"] or row["member"]: Decimal(row["paid"]) / M for row in own(house)["payout"]["dividends"]}


def test_only_a_member_that_is_not_in_default_gives_notice_on_its_own_account():
    """Rule 1317."""
    house = declare(solvent_members(), member="BIRCH")
    assert house.refused("notify_failure_to_pay", member="BIRCH", account="B", amount=1).clause == "Rule 1317"
    house.refused("notify_failure_to_pay", member="ALDER", account="B", amount=1)


def test_the_event_occurs_unless_all_is_paid_within_the_grace_period():
    """Rule 1318: three business days from Monday end with Thursday. Payment at that instant is late."""
    in_time, late = unpaid(), unpaid()
    (standing,) = standings(in_time.state)
    assert (standing.deadlines[0][0], standing.waits[0].do) == (GRACE_ENDS, "remedy_failure_to_pay")
    in_time.do("remedy_failure_to_pay", account="A")
    late.do("remedy_failure_to_pay", account="A", amount="5999999.99")
    for house in (in_time, late):
        house.wait(GRACE_ENDS)
    late.do("remedy_failure_to_pay", account="A")
    assert (outcome(in_time), outcome(late)) == ("paid", "event")
    assert [notice.recipients for notice in late.notices("failure_to_pay_event")] == [("member:ALDER",), ("regulator",)]


def test_a_technical_cause_is_no_event():
    """Rule 1318(1) and 1319."""
    house = unpaid()
    house.do("excuse_failure_to_pay", account="A", reason="The payment system was down")
    house.wait(days=9)
    assert (outcome(house), house.refused("terminate_contracts", member="ALDER").clause) == ("excused", "Rule 1319")


def test_novating_in_the_grace_period_forestalls_the_event():
    """Rule 1320(1) and 1318(2): notice on Monday 1 March takes effect on Wednesday."""
    house, late = unpaid(), unpaid()
    house.do("novate_contracts", member="ALDER")
    for each in (house, late):
        each.wait(GRACE_ENDS)
    assert (outcome(house), own(house)["terminations"][0]["day"]) == ("forestalled", "2027-03-03")
    assert late.refused("novate_contracts", member="ALDER").clause == "Rule 1320(1)"


def test_winding_down_forestalls_the_event_and_overtakes_a_novation():
    """Rule 1320(2)."""
    house = unpaid()
    house.do("notify_failure_to_pay", member="BIRCH", account="B", amount=M)
    house.do("novate_contracts", member="BIRCH")
    house.do("declare_clearing_termination")
    house.wait(days=9)
    assert (outcome(house), own(house)["terminations"]) == ("forestalled", [])
    assert house.notices("winding_down")[0].recipients == ("member:ALDER", "member:BIRCH")


def test_after_the_event_the_unpaid_member_alone_may_terminate():
    """Rule 1321(1): Thursday 25 March, past Easter, gives Wednesday 31. Then 25 / (44 + 6 + 40 + 10) is 25 per cent."""
    house = unpaid()
    house.wait(datetime(2027, 3, 25, 2, tzinfo=UTC))
    house.refused("terminate_contracts", member="BIRCH")
    house.do("terminate_contracts", member="ALDER")
    assert [(row["member"], row["day"]) for row in own(house)["terminations"]] == [("ALDER", "2027-03-31")]
    house.refused("record_termination_values", values=[{"account": "B", "amount": 1}])
    house.do("record_termination_values", values=[{"account": "A", "amount": 44 * M}])
    house.refused("pay_applicable_percentage", resources=25 * M)
    house.wait(days=6)
    house.do("pay_applicable_percentage", resources=25 * M)
    assert paid(house) == {"A": Decimal("12.5"), "ALDER": 10}


def test_on_insolvency_one_members_notice_ends_everyones_contracts():
    """Rule 1322, 1323 and 1324(10)."""
    house = terminated({"A": 0})
    assert {(row["day"], row["clause"]) for row in own(house)["terminations"]} == {("2027-03-03", "Rule 1323")}
    assert house.notices("all_terminate")[0].recipients == ("member:ALDER", "member:BIRCH")
    assert house.notices("own_insolvency")[0].recipients == ("regulator",)
    assert [wait.what for wait in standings(house.state)[0].waits] == ["value B, BC"]
    assert statement(unpack(pack(house.state))) == house.statement()


def test_each_account_stands_alone_and_cash_margin_meets_its_debt():
    """Rule 1324(3) to (6): B owes 26 - 20 = 6, although BC is owed 9 and gets back its 4. A gets back 10 - 7."""
    house = terminated({"A": -7, "B": -26, "BC": 9})
    found = [figures(house, name, "payable", "receivable", "cash_returned") for name in ("A", "B", "BC")]
    assert found == [(0, 0, 3), (6, 0, 0), (0, 9, 4)]
    house.refused("record_termination_values", values=[{"account": "B", "amount": 0}])
    house.refused("pay_termination_sum", account="B", amount=7 * M)


def test_securities_are_sold_only_for_an_overdue_balance():
    """Rule 1324(4)(b) and (6): of 6 overdue after Monday 8 March, a bond sold for 8 leaves 2. A's is not touched."""
    bonds = [{"id": f"BOND-{name}", "account": name, "kind": "security", "value": 9 * M} for name in "AB"]
    house = terminated({"A": 0, "B": -26, "BC": 0}, holdings=bonds)
    house.wait(datetime(2027, 3, 8, 15, 59, tzinfo=UTC))
    house.refused("enforce_collateral", account="B", proceeds=8 * M)
    house.wait(minutes=1)
    house.do("enforce_collateral", account="B", proceeds=8 * M)
    found = [figures(house, name, "payable", "cash_returned", "securities_returned") for name in "AB"]
    assert found == [(0, 10, 9), (0, 2, 0)]


def test_participating_margin_and_then_contributions_meet_unpaid_interim_sums():
    """Rule 1324(7): B owes 15 and BC 5. The 4 goes 3 and 1, the 10 goes 7.5 and 2.5, and 4.5 and 1.5 remain."""
    margin = account("P", 4, "participating_margin", member="BIRCH")
    house = terminated({"A": 0, "B": -35, "BC": -9}, accounts=[margin])
    house.wait(datetime(2027, 3, 12, 15, 59, tzinfo=UTC))  # Notified as Tuesday 9 March began.
    assert figures(house, "B", "payable") == (15,)
    house.wait(minutes=1)
    found = [figures(house, name, "participating_applied", "contribution_applied", "payable") for name in ("B", "BC")]
    assert found == [(3, 7.5, 4.5), (1, 2.5, 1.5)]


def test_the_percentage_rises_with_recoveries_until_it_is_final():
    """Rule 1324(8) and (9): B's final sum is 60 - 20 - 10. (30 + 20) / (60 + 40), then (50 + 27 - 2) / 100."""
    house = terminated({"A": 60, "B": -60, "BC": 0})
    house.wait(days=14)
    house.refused("pay_applicable_percentage", resources=30 * M, costs=1)
    house.do("pay_applicable_percentage", resources=30 * M)
    assert paid(house) == {"A": 30, "ALDER": 20}
    house.do("pay_termination_sum", account="B", amount=27 * M)
    house.do("pay_applicable_percentage", resources=30 * M, costs=2 * M, final=True)
    assert paid(house) == {"A": 45, "ALDER": 30}
    assert house.refused("pay_applicable_percentage", resources=99 * M).clause == "Rule 1324(9)"


def test_unused_balances_are_paid_no_more_than_the_guarantee_resources():
    """Rule 1324(8)(d): (5 + 20) / (50 + 40 + 10) gives 12.5, 10 and 2.5, but the last two share only the 5."""
    house = terminated({"A": 50, "B": -20, "BC": 0})
    house.do("pay_applicable_percentage", resources=5 * M)
    assert paid(house) == {"A": Decimal("12.5"), "ALDER": 4, "BIRCH": 1}
    house.do("pay_applicable_percentage", resources=500 * M)
    assert (own(house)["payout"]["percent"], paid(house)) == ("100", {"A": 50, "ALDER": 40, "BIRCH": 10})


def test_a_balance_paid_on_time_counts_only_if_the_setting_says_so():
    """Rule 1324(8)(b): the formula names final sums alone. (50 + 20) / 100, or with the balance, (70 + 30) / 100."""
    content = built_in("hkex-otc").model_dump(mode="json", exclude_defaults=True)
    content["netting"]["own_failure"]["earlier_payments_count"] = True
    found = []
    for rulebook in ("hkex-otc", built_in("hkex-otc").model_validate(content)):
        house = terminated({"A": 50, "B": -50, "BC": 0}, rulebook=rulebook)
        house.do("pay_termination_sum", account="B")
        house.do("pay_applicable_percentage", resources=50 * M)
        found.append((own(house)["payout"]["percent"], len(house.state.alerts)))
    assert found == [("70", 1), ("100", 0)]


def test_a_contribution_that_a_default_has_used_is_no_claim():
    """Rule 1324(2): DELTA's loss of 25 takes 20 of ALDER's 40 and 5 of BIRCH's 10."""
    contributions = fund("swapclear", ALDER=40, BIRCH=10, DELTA=0)
    house = declare(solvent_members(contributions=contributions, accounts=[account("H", 0)], trades=[trade("T", "H")]))
    house.do("close_out", portfolio="house/GBP/irs", pnl=-25 * M)
    house.do("record_own_insolvency", description="A winding-up order")
    house.do("terminate_contracts", member="ALDER")
    house.do("record_termination_values", values=[{"account": name, "amount": 0} for name in ("A", "B", "BC")])
    house.wait(days=2)
    house.do("pay_applicable_percentage", resources=99 * M)
    assert paid(house) == {"ALDER": 20, "BIRCH": 5}


def test_a_terminated_member_that_defaults_is_not_given_its_collateral_twice():
    """Rule 1324(4)(b)."""
    house = declare(terminated({"A": 0, "B": -26, "BC": 0}), member="BIRCH")
    house.wait(hours=24)
    house.do("complete", business="rates")
    house.wait(days=40)
    assert (net_sums(house, "BIRCH"), house.default("BIRCH")["entitlements"]) == ({}, [])


async def test_the_periods_run_on_the_workflows_timers_with_no_member_in_default(tmp_path, capsys):
    """Rule 1318 to 1324. The arithmetic is at the head of the scenario."""
    scenario = read_scenario(example_path("hkex-otc/own-failure.yaml"))
    drill = Drill(scenario, Store(sqlite_url(tmp_path / "journal.db"), durable=False))
    async with time_skipping() as temporal:
        await drill.play(temporal)
        history = await temporal.client.get_workflow_handle(workflow_id(drill.book, "clearing_house")).fetch_history()
    names = [event.activity_task_scheduled_event_attributes.activity_type.name for event in history.events]
    assert "call_final_sums" in names
    assert any(event.event_type == EventType.EVENT_TYPE_TIMER_FIRED for event in history.events)
    audited = audit(lines_of(drill.book)).state
    found = print_statement(audited, as_json=False)
    assert unmet(scenario.expect, found) == []
    assert found == statement(drill.book.projection()[0].state)
    assert "Applicable Percentage: 55," in capsys.readouterr().out
