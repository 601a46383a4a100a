"""A determination: each fund's amount, then its services' parts, then their members' contributions."""

from collections.abc import Iterator

from closeout.errors import InputError, Problem
from closeout.rulebooks.sizing import method_of
from closeout.sizing.amounts import base_amount, service_amounts, stated_amounts, tolerance_amount, within_limits
from closeout.sizing.checks import faults, fund_faults
from closeout.sizing.contributions import contributions
from closeout.sizing.look_back import quarter_days
from closeout.sizing.results import Determination, FundResult
from closeout.sizing.tables import Inputs
from closeout.sizing.worksheet import Worksheet


def determine(inputs: Inputs, business: str | None = None) -> Determination:
    """Size one business's fund, or every fund that has members. Raises `InputError` with every fault found."""
    method = method_of(inputs.rulebook.id)
    served = {row.service for row in inputs.memberships}
    present = [name for name, fund in method.funds.items() if served & fund.services.keys()]
    sheets = [Worksheet(inputs, method, name) for name in present if business in (None, name)]
    problems = [*_nothing_to_size(present, business), *faults(inputs, method)]
    funds = []
    for sheet in sheets:
        if found := list(fund_faults(sheet)):
            problems += found
        else:
            funds.append(_size(sheet))
            problems += sheet.problems
    if problems:
        raise InputError(dict.fromkeys(problems))
    return Determination(rulebook=inputs.rulebook.id, title=inputs.rulebook.title, date=inputs.date, funds=tuple(funds))


def _nothing_to_size(present: list[str], business: str | None) -> Iterator[Problem]:
    if not present:
        yield Problem("no fund has any members", "Give a row for each member of each service", table="memberships")
    elif business is not None and business not in present:
        yield Problem(f"there are no members of a business called {business!r}", f"Use one of: {', '.join(present)}")


def _size(sheet: Worksheet) -> FundResult:
    terms, inputs = sheet.terms, sheet.inputs
    _note_timing(sheet)
    tolerances = {service: tolerance_amount(sheet, service) for service in terms.services}
    if terms.cover and terms.look_back:
        losses = sheet.within(terms.look_back, "stress_losses", inputs.stress_losses, None)
        base = within_limits(sheet, base_amount(sheet, terms.cover, losses), sum(tolerances.values()))
        parts = service_amounts(sheet, terms.cover, base, losses)
    else:
        parts = stated_amounts(sheet)
        base = sum(parts.values())
    steps = sheet.take_steps()
    services = [contributions(sheet, service, parts[service], tolerances[service]) for service in terms.services]
    business = inputs.rulebook.businesses[sheet.business]
    return FundResult(
        business=sheet.business,
        name=business.name,
        currency=business.currency,
        amount=base + sum(tolerances.values()),
        steps=steps,
        services=tuple(services),
        look_backs=tuple(sheet.periods.values()),
        notes=tuple(sheet.notes),
    )


def _note_timing(sheet: Worksheet) -> None:
    day, terms = sheet.inputs.date, sheet.terms
    if dates := sheet.method.quarter_days:
        if (nearest := quarter_days(dates, sheet.calendar, day)[1]) != day:
            sheet.note(f"{day} is taken as an exceptional Quarter Day, in place of {nearest}.", terms.recalculation)
    elif sheet.calendar.add(day, -1).month == day.month:
        sheet.note(f"{day} is not the month's first business day, so this is a recalculation.", terms.recalculation)
    if any(row.status == "defaulter" and row.service in terms.services for row in sheet.inputs.memberships):
        monthly = "no determination is made until the Default Period ends"
        quarterly = "payments may be postponed or reduced until all of its losses are certified"
        sheet.note(f"A member has defaulted: {quarterly if dates else monthly}.", terms.suspension)
