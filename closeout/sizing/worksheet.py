"""One fund's inputs, and the working that is written down as it is sized."""

from collections.abc import Sequence
from datetime import date, timedelta
from fractions import Fraction
from math import ceil
from typing import TypeVar

from closeout.errors import Problem
from closeout.money import Amount, nearest
from closeout.rulebooks.sizing.schema import Limit, LookBack, Method
from closeout.sizing.look_back import business_days, calendar_of, member_gaps, quarter_days
from closeout.sizing.results import Note, Period, Step
from closeout.sizing.tables import Inputs, Margin, StressLoss, Utilisation, Volume

Daily = TypeVar("Daily", bound=StressLoss | Margin | Utilisation | Volume)


def limit(terms: Limit | None, given: Amount | None) -> int | None:
    """The clearing house's own figure where it may set one, or else the rulebook's."""
    if terms is None:
        return None
    amount = given if terms.settable and given is not None else terms.amount
    return None if amount is None else amount.minor


class Worksheet:
    def __init__(self, inputs: Inputs, method: Method, business: str) -> None:
        self.inputs = inputs
        self.business = business
        self.terms = method.funds[business]
        self.method, self.leavers = method, method.leavers
        self.round_up = inputs.settings.round_up or method.always_round
        reduced, whole = inputs.settings.fund_amount, method.whole
        self.scale = Fraction(reduced.minor, whole.amount.minor) if reduced and whole else Fraction(1)
        """The part of the one fund that defaults have left."""
        self.calendar = calendar_of(inputs, business)
        self.notes: list[Note] = []
        self.periods: dict[tuple[str, str | None], Period] = {}
        self.problems: list[Problem] = []
        self._steps: list[Step] = []

    def step(self, name: str, amount: int | Fraction, clause: str, detail: str = "") -> None:
        self._steps.append(Step(name=name, amount=nearest(Fraction(amount)), clause=clause, detail=detail))

    def take_steps(self) -> tuple[Step, ...]:
        """The steps written since this was last called."""
        steps, self._steps = tuple(self._steps), []
        return steps

    def note(self, text: str, clause: str) -> None:
        if (note := Note(text=text, clause=clause)) not in self.notes:
            self.notes.append(note)

    def service_name(self, service: str) -> str:
        return self.inputs.rulebook.service(service).name

    def minimum(self, service: str) -> int:
        least = limit(self.terms.services[service].minimum, self.inputs.settings.minimums.get(service))
        return ceil((least or 0) * self.scale)

    def floor(self) -> int | None:
        if self.terms.floor and self.terms.floor.minimums:
            return self.terms.floor.minimums * max(map(self.minimum, self.terms.services))
        return limit(self.terms.floor, self.inputs.settings.floors.get(self.business))

    def days(self, terms: LookBack) -> list[date]:
        day = self.inputs.date
        if not terms.since_quarter_day:
            return business_days(terms, self.calendar, day)
        before, _ = quarter_days(self.method.quarter_days, self.calendar, day)
        days = (before + timedelta(offset + 1) for offset in range((day - before).days))
        return [each for each in days if self.calendar.is_business_day(each)]

    def within(
        self, terms: LookBack, table: str, rows: Sequence[Daily], service: str | None, members: Sequence[str] = ()
    ) -> list[Daily]:
        """The rows of a service, or of the whole fund, that fall in a look-back. What it lacks is recorded."""
        days = self.days(terms)
        if not days:
            self.problems.append(Problem("the holidays leave a look-back with no business day", table="holidays"))
            return []
        scope = {service} if service else {self.business, *self.terms.services}
        last, counted = max(self.inputs.date - timedelta(1), days[-1]), set(days)
        spanned = [row for row in rows if row.service in scope and days[0] <= row.day <= last]
        found = [row for row in spanned if row.day in counted]
        self.periods[table, service] = Period(
            table=table,
            service=service,
            clause=terms.clause,
            first=days[0],
            last=days[-1],
            business_days=len(days),
            days_without_data=tuple(sorted(counted - {row.day for row in found})),
            days_ignored=tuple(sorted({row.day for row in spanned} - counted)),
            member_gaps=member_gaps(((row.day, row.member) for row in found), members),
        )
        if not found and not any(problem.table == table for problem in self.problems):
            cause = f"{service or self.business} has no rows for the business days from {days[0]} to {days[-1]}"
            remedy = "Check the determination date, or give rows of zero if there was nothing"
            self.problems.append(Problem(f"{cause} ({terms.clause})", remedy, table=table))
        return found
