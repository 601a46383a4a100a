"""How large a fund is, and how much of it belongs to each of its services."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from closeout.money import nearest, shown
from closeout.rulebooks.sizing.schema import Cover, OptInTolerance, Split
from closeout.sizing.cover import largest_combined_loss, member_losses
from closeout.sizing.results import percent
from closeout.sizing.tables import StressLoss
from closeout.sizing.worksheet import Worksheet, limit


def stated_amounts(sheet: Worksheet) -> dict[str, int]:
    """Each service's amount, where the rules or the clearing house state it."""
    amounts, whole = {}, sheet.method.whole
    if whole and sheet.scale != 1:
        detail = f"of {shown(whole.amount.minor)}; each service's amount and minimum is scaled with it"
        sheet.step("Whole fund, as reduced", whole.amount.minor * sheet.scale, whole.clause, detail)
    for name, service in sheet.terms.services.items():
        assert service.amount is not None
        amounts[name] = nearest((limit(service.amount, sheet.inputs.settings.amounts.get(name)) or 0) * sheet.scale)
        detail = "as given in the settings" if service.amount.settable else ""
        sheet.step(f"{sheet.service_name(name)} amount", amounts[name], service.amount.clause, detail)
    return amounts


def tolerance_amount(sheet: Worksheet, service: str) -> int:
    """What the clearing house has set or, failing that, what the members that opted in pay for it."""
    terms = sheet.terms.services[service].tolerance
    given = sheet.inputs.settings.tolerance_amounts.get(service)
    if not isinstance(terms, OptInTolerance):
        return given.minor if given else 0
    members = sheet.inputs.members_of(service)
    paid = terms.each.minor * sum(
        row.opted_in and (row.status == "active" or row.continued_by is not None) for row in members
    )
    if given is not None and given.minor != paid:
        text = f"The Tolerance Amount is {shown(given.minor)}, but the opted-in members that share the fund pay"
        sheet.note(f"{text} {shown(paid)} towards it.", terms.clause)
    return given.minor if given else paid


def base_amount(sheet: Worksheet, cover: Cover, rows: Sequence[StressLoss]) -> int:
    """The greater of the First Amount less DFAM and the Second Amount with its buffer (CS1(a) and its like)."""
    buffer, plus = 1 + Fraction(cover.buffer_percent) / 100, f"plus {cover.buffer_percent}%"
    losses = member_losses(rows, sheet.business if sheet.terms.split else None)
    dfam = {row.member: row.amount.minor for row in sheet.inputs.dfam if row.business == sheet.business}
    dfam = {member: amount for member, amount in sorted(dfam.items()) if amount}

    largest = largest_combined_loss(losses, cover.members)
    second = largest_combined_loss(losses, cover.members, without=dfam) if dfam else largest
    first_less_dfam = largest.amount * buffer - sum(dfam.values())
    base = nearest(max(first_less_dfam, second.amount * buffer))

    sheet.step("Largest Combined Loss Value", largest.amount, cover.clause, largest.source)
    if not cover.dfam:
        sheet.step("Base Amount", base, cover.clause, f"that value {plus}")
        return base
    sheet.step("First Amount", largest.amount * buffer, cover.clause, f"that value {plus}")
    if dfam:
        sheet.step("Aggregate Monthly DFAM", sum(dfam.values()), cover.clause, ", ".join(dfam))
        sheet.step("First Amount less DFAM", first_less_dfam, cover.clause)
        sheet.step("Second Amount", second.amount, cover.clause, f"without DFAM Members; {second.source}")
        sheet.step(f"Second Amount {plus}", second.amount * buffer, cover.clause)
    sheet.step("Base Amount", base, cover.clause, "the greater of the two" if dfam else "no member provides DFAM")
    return base


def within_limits(sheet: Worksheet, base: int, tolerance: int) -> int:
    """The Base Amount, moved so that it and the Tolerance Amount together keep to the floor and cap."""
    terms, settings = sheet.terms, sheet.inputs.settings
    floor = sheet.floor()
    cap = limit(terms.cap, settings.caps.get(sheet.business))
    if any(service.tolerance for service in terms.services.values()):
        sheet.step("Tolerance Amount", tolerance, terms.clause)
    if terms.floor and floor is None:
        sheet.note("No floor was given in the settings, so none was applied.", terms.floor.clause)
    if terms.floor and floor is not None and base + tolerance < floor:
        base = floor - tolerance
        sheet.step("Base Amount, raised", base, terms.floor.clause, f"to reach the floor of {shown(floor)}")
    if terms.cap and cap is None:
        sheet.note("No cap was given in the settings, so none was applied.", terms.cap.clause)
    if terms.cap and cap is not None and base + tolerance > cap:
        base = cap - tolerance
        sheet.step("Base Amount, lowered", base, terms.cap.clause, f"to keep to the cap of {shown(cap)}")
    limits = ", ".join(f"{name} {shown(at)}" for name, at in (("floor", floor), ("cap", cap)) if at is not None)
    sheet.step("Fund Amount", base + tolerance, terms.clause, limits)
    return base


def service_amounts(sheet: Worksheet, cover: Cover, base: int, rows: Sequence[StressLoss]) -> dict[str, int]:
    """Each service's part of the Base Amount (CS2)."""
    split = sheet.terms.split
    if split is None:
        return dict.fromkeys(sheet.terms.services, base)
    largest = {}
    for service in sheet.terms.services:
        losses = member_losses(row for row in rows if row.service == service)
        found = largest_combined_loss(losses, cover.members)
        largest[service] = found.amount
        name = f"Largest {sheet.service_name(service)} Combined Loss Value"
        sheet.step(name, found.amount, split.clause, found.source)
    part = _split_off(sheet, split, base, largest)
    if part > base:
        text = f"The {sheet.service_name(split.service)} floor is more than the whole Base Amount"
        sheet.note(f"{text}, so the other service's part of it is taken as zero.", split.clause)
    return {service: part if service == split.service else max(base - part, 0) for service in sheet.terms.services}


def _split_off(sheet: Worksheet, split: Split, base: int, largest: Mapping[str, int]) -> int:
    name = sheet.service_name(split.service)
    ratio = Fraction(largest[split.service], sum(largest.values()) or 1)
    counted = sum(row.status in ("active", "defaulter") for row in sheet.inputs.members_of(split.service))
    floor = max(split.floor.minor, split.floor_per_member.minor * counted)
    sheet.step(f"{name} part of the Base Amount", base * ratio, split.clause, f"Split Ratio {percent(ratio)}%")
    detail = f"the greater of {shown(split.floor.minor)} and {counted} x {shown(split.floor_per_member.minor)}"
    sheet.step(f"{name} Floor", floor, split.clause, detail)
    return max(nearest(base * ratio), floor)
