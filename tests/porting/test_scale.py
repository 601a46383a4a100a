"""The work of porting grows in step with the number of clients. It is counted in lines run, which no clock disturbs."""

import sys

import pytest

from tests.kit import M
from tests.porting.book import book, client, holding, swap


def work_to_port(size, shape):
    names = [f"K{n}" for n in range(size)]
    if shape == "individual":
        accounts, where = [client(name, clients=name) for name in names], {name: name for name in names}
    else:
        accounts, where = [client("A", kind=shape, clients=" ".join(names))], dict.fromkeys(names, "A")
    house = book(
        *accounts,
        trades=[swap("T", "H"), *(swap(f"T{name}", where[name], client=name) for name in names)],
        holdings=[holding(f"C{name}", where[name], M, "cash", client=name) for name in names],
    )
    lines = 0

    def count(frame, event, argument):
        nonlocal lines
        lines += 1
        return count

    before = sys.gettrace()
    sys.settrace(count)
    try:
        house.declare()
        house.do("mark", portfolio="house/GBP/irs", pnl=-M)
        for number, name in enumerate(names):
            house.do("sell_collateral", holding=f"C{name}", proceeds=M - 1)
            house.do("consent_to_port", account=where[name], client=name, backup="ALDER")
            if shape != "omnibus_net_identified" and number % 3 == 0:
                house.do("accept_port", account=where[name], client=name, backup="ALDER")
            elif shape != "omnibus_net_identified" and number % 3 == 1:
                house.do("end_porting", account=where[name], client=name, reason="risk")
        house.wait(days=1)
    finally:
        sys.settrace(before)
    return lines


@pytest.mark.parametrize("shape", ["individual", "omnibus_gross", "omnibus_net_identified"])
def test_eight_times_the_clients_is_about_eight_times_the_work(shape):
    """Sch 1 9: every client must be dealt with inside its window."""
    assert work_to_port(240, shape) < 8.5 * work_to_port(30, shape)
