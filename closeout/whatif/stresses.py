"""A table of stress losses, read and placed in the businesses and portfolios of a clearing house."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from closeout.errors import InputError, Problem
from closeout.inputs.files import bulk_allocation
from closeout.inputs.tables import file_table
from closeout.model.check_names import choose_from
from closeout.model.fields import Id, Market, Model
from closeout.model.register import Register, rate_between
from closeout.model.tables import Exposure
from closeout.money import Amount
from closeout.rulebooks.schema import Rulebook
from closeout.rules.base import valued

TABLE = "stress_losses"


class StressRow(Model):
    scenario: Id
    member: Id
    loss: Amount
    business: Id | None = None
    currency: Market | None = None
    category: Id | None = None


@dataclass(frozen=True, slots=True)
class Stress:
    """What one of a member's house portfolios loses, in minor units of its business's currency. A gain is negative."""

    business: str
    currency: str
    category: str
    loss: int


Stresses = dict[str, dict[str, list[Stress]]]
"""By scenario and member, in the table's order."""


def read_stresses(path: Path, rulebook: Rulebook, register: Register, *, after_margin: bool = False) -> Stresses:
    """Read a CSV or XLSX file, reporting all of its problems at once."""
    try:
        with bulk_allocation():
            return _read(path, _Placer(rulebook, register, after_margin))
    except InputError as error:
        raise InputError(
            replace(found, file=found.file or str(path), table=TABLE) for found in error.problems
        ) from None


def _read(path: Path, placer: "_Placer") -> Stresses:
    table = file_table(path, StressRow, TABLE)
    problems = table.problems
    stresses: Stresses = {}
    seen: dict[tuple[str, ...], int] = {}
    for number, row in zip(table.numbers, table.rows, strict=True):
        try:
            stress = placer.place(row)
        except InputError as error:
            problems += [replace(problem, row=number) for problem in error.problems]
            continue
        key = row.scenario, row.member, stress.business, stress.currency, stress.category
        if (first := seen.setdefault(key, number)) != number:
            cause = f"row {first} already gives the {stress.currency} {stress.category} loss of {row.member}"
            problems.append(Problem(f"{cause} in {row.scenario}", "Add the two together, or delete one", row=number))
        stresses.setdefault(row.scenario, {}).setdefault(row.member, []).append(stress)
    if problems:
        raise InputError(sorted(problems, key=lambda problem: problem.row or 0))
    if not stresses:
        raise InputError(Problem("it has no rows", "Give a loss for at least one scenario and member"))
    return stresses


class _Placer:
    """Fills in what a row leaves out from the member's accounts and exposures."""

    def __init__(self, rulebook: Rulebook, register: Register, after_margin: bool) -> None:
        self._rulebook, self._register, self._after_margin = rulebook, register, after_margin
        accounts = (row for row in register.accounts.values() if rulebook.kinds[row.kind].role == "house")
        self._margined = {(row.member, row.business) for row in accounts}
        self._joined = self._margined | {(member, rulebook.business_of[of]) for member, of in register.contributions}
        self._exposures: dict[tuple[str, str], list[Exposure]] = {}
        for row in sorted(register.exposures.values(), key=lambda row: (-row.amount, row.currency, row.category)):
            self._exposures.setdefault((row.member, rulebook.business_of[row.service]), []).append(row)

    def place(self, row: StressRow) -> Stress:
        if row.member not in self._register.members:
            raise _fault(
                "member", f"there is no member {row.member!r}", choose_from(row.member, self._register.members)
            )
        business = self._business(row)
        terms, rates = self._rulebook.businesses[business], self._register.fx_rates
        if not self._after_margin and (row.member, business) not in self._margined:
            remedy = "Add one to the scenario's accounts, or use --after-margin if margin is already taken off"
            raise _fault("member", f"{row.member} has no house account in {business}, so its margin is unknown", remedy)
        if row.category and row.category not in terms.categories:
            remedy = choose_from(row.category, terms.categories)
            raise _fault("category", f"{business} has no category {row.category!r}", remedy)
        if row.currency and (len(row.currency) > 3) != terms.currency_pairs:
            kind, example = ("currency pairs", "USDBRL") if terms.currency_pairs else ("single currencies", "USD")
            raise _fault("currency", f"{business} deals in {kind}, not {row.currency}", f"Write it as in {example}")
        if rate_between(rates, row.loss.currency, terms.currency) is None:
            remedy = f"Add a row to the scenario's fx_rates with currency {row.loss.currency} and base {terms.currency}"
            raise _fault("loss", f"there is no rate to convert {row.loss} into {terms.currency}", remedy)
        return Stress(business, *next(self._portfolios(row, business)), valued(rates, row.loss, terms.currency))

    def _business(self, row: StressRow) -> str:
        known = self._rulebook.businesses
        if row.business and row.business not in known:
            raise _fault("business", f"there is no business {row.business!r}", choose_from(row.business, known))
        joined = [name for name in known if (row.member, name) in self._joined and row.business in (None, name)]
        if not joined:
            cause = f"{row.member} has no contribution and no house account in {row.business or 'any business'}"
            raise _fault("member", cause, "Correct the row, or add them to the scenario")
        joined = [name for name in joined if row.category in known[name].categories] or joined
        if len(joined) > 1:
            raise _fault("business", f"{row.member} is in {' and '.join(joined)}", "Say which in a `business` column")
        return joined[0]

    def _portfolios(self, row: StressRow, business: str) -> Iterator[tuple[str, str]]:
        """The currencies and categories that fit a row, the member's largest exposure first."""
        for held in self._exposures.get((row.member, business), ()):
            if row.currency in (None, held.currency) and row.category in (None, held.category):
                yield held.currency, held.category
        terms = self._rulebook.businesses[business]
        own = (of for name, of in terms.services.items() if (row.member, name) in self._register.contributions)
        categories = next((service.categories for service in own), terms.categories)
        yield row.currency or terms.currency, row.category or next(iter(categories))


def _fault(field: str, cause: str, remedy: str) -> InputError:
    return InputError(Problem(cause, remedy, field=field))
