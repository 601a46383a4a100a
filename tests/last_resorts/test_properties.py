"""What must hold whatever the days bring, over seeded runs in odd pence."""

from decimal import Decimal
from random import Random

import pytest

from tests.kit import account
from tests.last_resorts.build import SERVICES, SURVIVORS, Crisis, millions, money, rows


def amount(random, low, high):
    return Decimal(random.randint(low * 10**8, high * 10**8)) / 10**8


def check_balanced(house):
    net, uncovered = house.loss(house.business)
    assert sum(house.totals().values()) + uncovered == net


@pytest.mark.parametrize("seed", range(20))
def test_no_more_is_paid_out_than_there_is(seed):
    """CS4(b), F9(b): cash paid to date never passes the 340 in hand, and no account gives up more than it gained."""
    random, business = Random(seed), ("rates", "forex")[seed % 2]
    house = Crisis(business, accounts=[account("AF", 0, "fcm_affiliate", member="ALDER", business=business)])
    house.call().start()
    for _ in range(5):
        house.ballot(dict.fromkeys(SURVIVORS, True))
    gains, paid = dict.fromkeys(("A", "AF", "B", "C"), 0), 0
    for _ in range(8):
        due = {name: amount(random, -70, 120) for name in gains}
        gains = {name: gains[name] + due[name] for name in gains}
        paid += sum(house.day(**due).values())
        assert paid <= 340
        check_balanced(house)
        if sum(gains.values()) > 340:
            assert (paid, house.loss(business)[1]) == (340, 0)
            most = {"ALDER": gains["A"] + gains["AF"], "BIRCH": gains["B"], "CEDAR": gains["C"]}
            assert house.listed("haircuts") == house.borne("haircut")
            assert all(0 < taken <= most[member] for member, taken in house.borne("haircut").items())


@pytest.mark.parametrize("seed", range(24))
def test_no_recovery_exceeds_what_was_borne(seed):
    """Rule 28: through closure and recoveries the books balance, and nobody has back more than it bore."""
    random, business = Random(seed), [*SERVICES][seed % 4]
    house = Crisis(business).call().start()
    for _ in range(3):
        house.day(**{name: amount(random, -30, 130) for name in "ABC"})
        check_balanced(house)
    if business != "equities":
        house.volunteer(BIRCH=amount(random, 1, 30))
    if seed % 3:
        values = {name: amount(random, -40, 200) for name in "ABC"}
        house.lose(sum(values.values())).act("close_service", values=rows(**values))
        house.act("complete")
    else:
        house.finish()
    for _ in range(4):
        before, net, recovered = house.totals(), house.loss(business)[0], amount(random, 1, 300)
        house.wait(days=200)
        house.do("record_recovery", amount=money(recovered))
        check_balanced(house)
        assert 0 <= net - house.loss(business)[0] <= recovered
        assert all(0 <= left <= before[key] for key, left in house.totals().items() if not key.startswith("margin"))


@pytest.mark.parametrize("seed", range(12))
def test_closure_pays_out_what_is_there(seed):
    """CS6, F11: the days' cash and the final accounts together come to the resources and the cash margin."""
    random, business = Random(seed), ("rates", "forex")[seed % 2]
    house = Crisis(business).call().start()
    house.day(**{name: amount(random, 0, 170) for name in "ABC"})
    given, values = amount(random, 1, 30), {name: amount(random, 120, 200) for name in "ABC"}
    house.lose(sum(values.values())).volunteer(BIRCH=given).act("close_service", values=rows(**values))
    paid = sum(millions(row["paid"]) for row in house.settled()) + sum(house.claims("net").values())
    assert paid == 340 + given + 900
    assert house.borne("closure") == house.claims("reduction")
