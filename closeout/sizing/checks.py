"""Faults that no single cell shows: unknown names, repeated rows, wrong currencies, settings that cannot hold."""

from collections.abc import Collection, Iterator

from closeout.errors import Problem
from closeout.model.tables import Row
from closeout.money import Amount, shown
from closeout.rulebooks.sizing.schema import Method, OptInTolerance, ServiceMethod, SharedTolerance
from closeout.sizing.tables import ROWS, Inputs, Margin, Membership
from closeout.sizing.worksheet import Worksheet, limit

Fault = tuple[str, str, str]
"""A field, what is wrong with it, and the remedy."""


def faults(inputs: Inputs, method: Method) -> Iterator[Problem]:
    """What is wrong in the settings and tables. A fault that repeats down a table is given once, with a count."""
    yield from _settings(inputs, method)
    checker = _Rows(inputs, method)
    for table in ROWS:
        found: dict[Fault, list[int]] = {}
        keys = set()
        for number, row in enumerate(getattr(inputs, table), 1):
            wrong = list(checker.faults(table, row))
            if (key := row.key) in keys:
                wrong.append(("", f"an earlier row has the same {', '.join(row.KEY)}", "Keep one of them"))
            keys.add(key)
            for fault in wrong:
                found.setdefault(fault, []).append(number)
        for (field, cause, remedy), numbers in found.items():
            more = f" (and in {len(numbers) - 1:,} more of the rows)" if len(numbers) > 1 else ""
            yield Problem(cause + more, remedy, table=table, row=numbers[0], field=field)


def fund_faults(sheet: Worksheet) -> Iterator[Problem]:
    """What stops one fund from being sized at all."""
    terms, settings, day = sheet.terms, sheet.inputs.settings, sheet.inputs.date
    if not sheet.calendar.is_business_day(day):
        cause = f"{day} is not a business day for {sheet.business} ({terms.clause})"
        yield Problem(cause, f"The next is {sheet.calendar.add(day, 1)}", field="date")
    for name, service in terms.services.items():
        if isinstance(service.tolerance, SharedTolerance) and name not in settings.tolerance_amounts:
            cause = f"{name} needs its Tolerance Amount ({terms.clause})"
            yield Problem(cause, "Give it, or 0 if there is none", table="settings", field="tolerance_amounts")
        for field, figure in (("amounts", service.amount), ("minimums", service.minimum)):
            if figure and limit(figure, getattr(settings, field).get(name)) is None:
                cause = f"the rulebook has no figure for {name} ({figure.clause})"
                yield Problem(cause, f"Give it, as in {field}: {{{name}: 1000000}}", table="settings", field=field)
    cap = limit(terms.cap, settings.caps.get(sheet.business))
    floor = sheet.floor() or 0
    tolerance = sum(amount.minor for name, amount in settings.tolerance_amounts.items() if name in terms.services)
    for field, what, amount in (("caps", "floor", floor), ("tolerance_amounts", "Tolerance Amount", tolerance)):
        if cap is not None and amount > cap:
            cause = f"the {what} of {sheet.business}, {shown(amount)}, is above its cap, {shown(cap)} ({terms.clause})"
            yield Problem(cause, "Correct the setting", table="settings", field=field)


def _settings(inputs: Inputs, method: Method) -> Iterator[Problem]:
    funds = method.funds.items()
    services = [(key, service, name) for name, fund in funds for key, service in fund.services.items()]
    allowed = {
        "amounts": {key: name for key, service, name in services if service.amount and service.amount.settable},
        "minimums": {key: name for key, service, name in services if service.minimum.settable},
        "tolerance_amounts": {key: name for key, service, name in services if service.tolerance},
        "floors": {name: name for name, fund in funds if fund.floor and fund.floor.settable},
        "caps": {name: name for name, fund in funds if fund.cap and fund.cap.settable},
    }
    for field, businesses in allowed.items():
        for name, amount in getattr(inputs.settings, field).items():
            if name not in businesses:
                wrong = [(field, f"the rules leave no such figure open for {name!r}", _one_of(businesses))]
            else:
                wrong = list(_currency(field, amount, inputs.rulebook.businesses[businesses[name]].currency))
            yield from (Problem(cause, remedy, table="settings", field=field) for _, cause, remedy in wrong)
    transitional = [key for key, service, _ in services if service.transition]
    for name in (name for name in inputs.settings.before_transition if name not in transitional):
        yield Problem(
            f"{name!r} has no Transition Date", _one_of(transitional), table="settings", field="before_transition"
        )
    if reduced := inputs.settings.fund_amount:
        wrong = [*_currency("fund_amount", reduced, inputs.rulebook.businesses[next(iter(method.funds))].currency)]
        if method.whole is None:
            wrong = [("", "this rulebook has no single fund", "Leave it out")]
        elif not 0 < reduced.minor <= (most := method.whole.amount.minor):
            wrong += [("", f"it must be above 0 and at most {shown(most)} ({method.whole.clause})", "Correct it")]
        yield from (Problem(cause, remedy, table="settings", field="fund_amount") for _, cause, remedy in wrong)


class _Rows:
    def __init__(self, inputs: Inputs, method: Method) -> None:
        funds, self.before_transition = method.funds, inputs.settings.before_transition
        self.services = {name: terms for fund in funds.values() for name, terms in fund.services.items()}
        self.currencies = {
            scope: inputs.rulebook.businesses[name].currency
            for name in funds
            for scope in (name, *funds[name].services)
        }
        self.statuses = {row.key: row.status for row in inputs.memberships}
        self.belongs = {*self.statuses} | {
            (member, inputs.rulebook.business_of.get(service)) for member, service in self.statuses
        }
        self.scopes: dict[str, Collection[str]] = {
            "memberships": self.services,
            "stress_losses": [*self.services, *(name for name, fund in funds.items() if fund.split)],
            "margins": self.services,
            "volumes": [name for name, terms in self.services.items() if "volume" in terms.weight.by],
            "tolerance_utilisation": [name for name, terms in self.services.items() if terms.tolerance],
            "dfam": [name for name, fund in funds.items() if fund.cover and fund.cover.dfam],
            "contributions": self.services,
            "holidays": funds,
        }

    def faults(self, table: str, row: Row) -> Iterator[Fault]:
        cells = vars(row)
        column = "service" if "service" in cells else "business"
        scope = cells[column]
        if scope not in self.scopes[table]:
            yield column, f"{scope!r} is not a {column} that this table takes", _one_of(self.scopes[table])
            return
        if "member" in cells and (cells["member"], scope) not in self.belongs:
            remedy = "Add it to memberships, with the status former if it has left"
            yield "member", f"{cells['member']!r} is not a member of {scope}", remedy
        for field, value in cells.items():
            if isinstance(value, Amount) and value.currency:
                yield from _currency(field, value, self.currencies[scope])
        if isinstance(row, Margin) and row.peak_intraday is None and "peak_intraday" in self.services[scope].weight.by:
            yield "peak_intraday", "it is missing", "Give a value"
        if isinstance(row, Membership):
            yield from self._membership(row, self.services[scope])

    def _membership(self, row: Membership, terms: ServiceMethod) -> Iterator[Fault]:
        statuses = ("active", "new", "resigning", "retiring", *terms.left_out)
        if row.status not in statuses:
            yield "status", f"{row.service} has no status {row.status!r}", _one_of(statuses)
        if row.opted_in and not isinstance(terms.tolerance, OptInTolerance):
            yield "opted_in", f"{row.service} has no tolerance to opt in to", "Leave it out"
        if (
            row.supplementary
            and row.supplementary.minor
            and row.status != "new"
            and row.service not in self.before_transition
        ):
            cause = f"only a New Member pays a supplementary sum ({terms.new_member.clause})"
            yield "supplementary", cause, "Leave it out, or set the status to new"
        if row.continued_by and not row.leaving:
            yield "continued_by", "only a resigning or retiring member has a Continuing Member", "Leave it out"
        elif row.continued_by and self.statuses.get((row.continued_by, row.service)) != "active":
            yield "continued_by", f"{row.continued_by!r} is not an active member of {row.service}", "Name one that is"


def _currency(field: str, amount: Amount, currency: str) -> Iterator[Fault]:
    if amount.currency not in (None, currency):
        yield field, f"the amount is in {amount.currency}, but the fund is in {currency}", f"Give it in {currency}"


def _one_of(names: Collection[str]) -> str:
    return f"Use one of: {', '.join(names)}" if names else "Leave it out"
