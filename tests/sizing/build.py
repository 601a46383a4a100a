"""Short ways to write a determination's inputs. Amounts are in millions.

The cases are model-labelled: each expected figure is worked from the rule text in the comment beside it.
"""

from datetime import date
from decimal import Decimal

from closeout.rulebooks import built_in
from closeout.sizing.determine import determine
from closeout.sizing.tables import ROWS, Inputs, Settings

DATE = "2027-03-01"  # a Monday
EVE = "2027-02-26"


def m(millions):
    """Millions, as an amount to put in a table."""
    return str(Decimal(str(millions)) * 1_000_000)


def minor(millions):
    return int(Decimal(m(millions)) * 100)


def members(service, ids, **columns):
    return [{"member": member, "service": service, **columns} for member in ids]


def losses(service, day=EVE, scenario="up", **amounts):
    common = {"day": day, "scenario": scenario, "service": service}
    return [{**common, "member": member, "amount": m(amount)} for member, amount in amounts.items()]


def margins(service, day=EVE, **amounts):
    """Each member's margin: one figure, or a pair for the end of the day and its peak."""
    pairs = {member: pair if isinstance(pair, tuple) else (pair, pair) for member, pair in amounts.items()}
    return [
        {"day": day, "service": service, "member": member, "end_of_day": m(end), "peak_intraday": m(peak)}
        for member, (end, peak) in pairs.items()
    ]


def used(day=EVE, **amounts):
    return [{"day": day, "service": "swapclear", "member": key, "amount": m(value)} for key, value in amounts.items()]


def dfam(business, **amounts):
    return [{"member": member, "business": business, "amount": m(amount)} for member, amount in amounts.items()]


def inputs(day=DATE, settings=None, **tables):
    rows = {table: tuple(map(ROWS[table].model_validate, given)) for table, given in tables.items()}
    return Inputs(built_in("lch-2025"), date.fromisoformat(day), Settings.model_validate(settings or {}), **rows)


def size(**given):
    (fund,) = determine(inputs(**given)).funds
    return fund


def rates(tolerance=0, **given):
    return size(settings={"tolerance_amounts": {"swapclear": m(tolerance)}}, **given)


def paid(fund, service=0, part="amount"):
    return {share.member: getattr(share, part) for share in fund.services[service].contributions}


def millions(**amounts):
    return {member: minor(amount) for member, amount in amounts.items()}


def steps(result):
    return {step.name: step.amount for step in result.steps}
