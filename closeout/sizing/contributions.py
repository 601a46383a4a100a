"""Each member's contribution to one service (S2 to S5 and their like, with Rules 25 and 26)."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from closeout.money import shown
from closeout.rulebooks.sizing.schema import OptInTolerance, SharedTolerance
from closeout.sizing.results import ServiceResult, Share, percent
from closeout.sizing.sharing import Round, bounded, close_gap, to_pennies
from closeout.sizing.tables import Membership
from closeout.sizing.weights import figures, weights
from closeout.sizing.worksheet import Worksheet


def contributions(sheet: Worksheet, service: str, amount: int, tolerance: int) -> ServiceResult:
    """Share out a service's part of the Base Amount, and its Tolerance Amount."""
    terms, name = sheet.terms.services[service], sheet.service_name(service)
    members = sheet.inputs.members_of(service)
    for row in members:
        if row.status in terms.left_out:
            status = row.status.replace("_", " ")
            sheet.note(f"{row.member} is left out of the {name} contributions ({status}).", terms.left_out[row.status])
        if row.continued_by:
            text = f"{row.continued_by} is weighed with the {name} business of {row.member}, which keeps none."
            sheet.note(text, sheet.leavers.continued)

    if sheet.terms.split:
        sheet.step(f"Fund Amount ({name})", amount + tolerance, sheet.terms.split.clause)
    if terms.tolerance:
        sheet.step("Non-Tolerance Amount", amount, terms.weight.clause)
    shares = _Pool(sheet, service, amount, tolerance).shares()
    shares += [_new_member(sheet, row) for row in members if row.status == "new"]
    shares = [_finished(sheet, service, share) for share in sorted(shares, key=lambda share: share.member)]

    if joining := [share for share in shares if share.status == "new"]:
        total = sum(share.amount - share.rounding for share in joining)
        detail = "on top of the fund: " + ", ".join(share.member for share in joining)
        sheet.step("New Members", total, terms.new_member.clause, detail)
    if sheet.round_up:
        detail = f"to multiples of {shown(terms.rounding.amount.minor)}"
        sheet.step("Rounding up", sum(share.rounding for share in shares), terms.rounding.clause, detail)
    sheet.step("Total contributions", sum(share.amount for share in shares), terms.clause)
    if sheet.inputs.contributions:
        sheet.step("Net due from members", sum(share.due or 0 for share in shares), terms.payment)
    return ServiceResult(
        service=service, name=name, amount=amount + tolerance, steps=sheet.take_steps(), contributions=tuple(shares)
    )


class _Pool:
    """The members that share a service's amount by weight."""

    def __init__(self, sheet: Worksheet, service: str, amount: int, tolerance: int) -> None:
        self.sheet, self.service, self.amount, self.tolerance = sheet, service, amount, tolerance
        self.terms, self.name = sheet.terms.services[service], sheet.service_name(service)
        self.rows = [row for row in sheet.inputs.members_of(service) if row.status == "active" or row.leaving]
        members = [row.member for row in self.rows]
        continuing = {row.member: row.continued_by for row in self.rows if row.continued_by}
        self.figures, self.utilisation = [], []
        if members:
            self.figures = figures(sheet, self.terms.weight, service, members, continuing)
        if members and tolerance and isinstance(self.terms.tolerance, SharedTolerance):
            self.utilisation = figures(sheet, self.terms.tolerance.weight, service, members, continuing)

    def shares(self) -> list[Share]:
        """Those that stay share it as if the leavers had gone; a leaver pays as if nobody were leaving."""
        sheet = self.sheet
        leavers = [row.member for row in self.rows if row.leaving and not row.continued_by]
        staying = [row for row in self.rows if row.member not in leavers]
        if not staying:
            text = f"{self.name} has no continuing member to share its {shown(self.amount + self.tolerance)}."
            sheet.note(text, self.terms.clause)
        shares = self._share(staying, "") if staying else []
        if leavers:
            own = [share for share in self._share(self.rows, "With leavers: ") if share.member in leavers]
            detail = f"on top of the fund, which the others share ({sheet.leavers.disregarded}): {', '.join(leavers)}"
            sheet.step("Leavers", sum(share.amount for share in own), sheet.leavers.own_share, detail)
            shares += [share.model_copy(update={"clause": sheet.leavers.own_share}) for share in own]
        return shares

    def _share(self, rows: Sequence[Membership], prefix: str) -> list[Share]:
        sheet, terms, least = self.sheet, self.terms, self.sheet.minimum(self.service)
        if early := self._before_transition(rows, prefix):
            return early
        weight = weights(self.figures, [row.member for row in rows])
        notional = {member: bounded(share * self.amount, least) for member, share in weight.items()}
        total = sum(notional.values(), Fraction(0))
        raised = sum(share * self.amount < least for share in weight.values())
        detail = f"by weight ({terms.weight.clause}); {raised} of {len(rows)} raised to the minimum of {shown(least)}"
        sheet.step(f"{prefix}Notional contributions", total, terms.minimum.clause, detail)

        final = notional
        clause = terms.shortfall if total < self.amount else terms.excess
        if clause:
            final, rounds = close_gap(notional, self.amount, least, once=terms.once)
            self._show(rounds, prefix, clause)
        if (left := sum(final.values(), Fraction(0)) - self.amount) > 0:
            stopped = "no discount takes a member below the minimum" if terms.once else "every member is at the minimum"
            why = stopped if clause else "the rules take none back"
            sheet.step(f"{prefix}Excess kept", left, clause or terms.minimum.clause, why)

        before, after, tolerance = self._pennies(notional), self._pennies(final), self._tolerance(rows, prefix)
        return [
            Share(
                member=row.member,
                status=row.status,
                clause=terms.clause,
                weight_percent=percent(weight[row.member]),
                notional=before[row.member],
                adjustment=after[row.member] - before[row.member],
                tolerance=tolerance.get(row.member, 0),
            )
            for row in rows
        ]

    def _pennies(self, amounts: dict[str, Fraction]) -> dict[str, int]:
        """Where the rules round up, any fraction of a penny counts towards that."""
        return {m: ceil(n) for m, n in amounts.items()} if self.sheet.method.always_round else to_pennies(amounts)

    def _before_transition(self, rows: Sequence[Membership], prefix: str) -> list[Share]:
        """Each member's percentage of its average margin, unless these now add up to the service's amount."""
        sheet, terms = self.sheet, self.terms.transition
        if terms is None or self.service not in sheet.inputs.settings.before_transition:
            return []
        part = Fraction(terms.percent) / 100 * sheet.scale / max(len(sheet.days(self.terms.weight.look_back)), 1)
        due = {row.member: bounded(self.figures[0][row.member] * part, sheet.minimum(self.service)) for row in rows}
        total = sum(due.values(), Fraction(0))
        sheet.step(f"{prefix}{terms.percent}% of average margin", total, terms.clause, "each at least the minimum")
        if total >= self.amount:
            sheet.note(f"That reaches the {self.name} amount, so this is its Transition Date.", terms.clause)
            return []
        return [
            Share(
                member=row.member,
                status=row.status,
                clause=terms.clause,
                notional=ceil(due[row.member]),
                supplementary=row.supplementary.minor if row.supplementary else 0,
            )
            for row in rows
        ]

    def _tolerance(self, rows: Sequence[Membership], prefix: str) -> dict[str, int]:
        terms = self.terms.tolerance
        if terms is None:
            return {}
        if isinstance(terms, OptInTolerance):
            paid = {row.member: terms.each.minor for row in rows if row.opted_in}
            detail = f"{len(paid)} opted in, at {shown(terms.each.minor)} each"
        else:
            paid = self._shared_tolerance(terms, [row.member for row in rows], prefix) if self.tolerance else {}
            detail = "the Tolerance Amount"
        self.sheet.step(f"{prefix}Tolerance Contributions", sum(paid.values()), terms.clause, detail)
        return paid

    def _shared_tolerance(self, terms: SharedTolerance, members: Sequence[str], prefix: str) -> dict[str, int]:
        """By weight within the bounds, then rescaled to the Tolerance Amount, which prevails over them (S2(d))."""
        least, most = terms.least.minor, terms.most.minor
        weight = weights(self.utilisation, members)
        amounts = {member: bounded(share * self.tolerance, least, most) for member, share in weight.items()}
        bounds = f"between {shown(least)} and {shown(most)}"
        total = sum(amounts.values(), Fraction(0))
        self.sheet.step(f"{prefix}Tolerance by weight", total, terms.clause, f"each {bounds}")
        if least * len(members) <= self.tolerance <= most * len(members):
            amounts, rounds = close_gap(amounts, self.tolerance, least, most)
            self._show(rounds, f"{prefix}Tolerance ", terms.clause)
        else:
            amounts = dict.fromkeys(members, Fraction(self.tolerance, len(members)))
            text = f"{len(members)} Tolerance Contributions {bounds} cannot add up to {shown(self.tolerance)}"
            self.sheet.note(f"{text}, so it is shared equally.", terms.clause)
        return to_pennies(amounts)

    def _show(self, rounds: Sequence[Round], prefix: str, clause: str) -> None:
        for number, each in enumerate(rounds, 1):
            name, bound = ("Shortfall", "maximum") if each.gap > 0 else ("Excess", "minimum")
            detail = f"pro rata among {each.members}"
            if each.stopped:
                detail += f"; {', '.join(each.stopped)} stopped at the {bound}"
            self.sheet.step(f"{prefix}{name}, round {number}", abs(each.gap), clause, detail)


def _new_member(sheet: Worksheet, row: Membership) -> Share:
    terms = sheet.terms.services[row.service]
    return Share(
        member=row.member,
        status=row.status,
        clause=terms.new_member.clause,
        notional=terms.new_member.amount.minor if terms.new_member.amount else sheet.minimum(row.service),
        tolerance=terms.tolerance.each.minor if row.opted_in and isinstance(terms.tolerance, OptInTolerance) else 0,
        supplementary=row.supplementary.minor if row.supplementary else 0,
    )


def _finished(sheet: Worksheet, service: str, share: Share) -> Share:
    """Round a contribution up if the clearing house chooses to, and set it beside what is held."""
    inputs = sheet.inputs
    rounding = -share.amount % sheet.terms.services[service].rounding.amount.minor if sheet.round_up else 0
    held = sum(row.amount.minor for row in inputs.contributions if row.key == (share.member, service))
    return share.model_copy(update={"rounding": rounding, "held": held if inputs.contributions else None})
