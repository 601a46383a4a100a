"""One case of a sweep: the facts that its defaults would leave, run through the waterfall."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from fractions import Fraction

from closeout.model import facts as f
from closeout.model.actions.notice import DeclareDefault
from closeout.model.register import Register
from closeout.model.state import State
from closeout.model.tables import Account
from closeout.money import as_amount
from closeout.rulebooks.schema import LossKind, Rulebook
from closeout.rules.base import Cause, contributions_at, valued
from closeout.rules.notice import DefaultDeclared
from closeout.rules.waterfall import Waterfall
from closeout.whatif.behaviour import Behaviour
from closeout.whatif.stresses import Stress, Stresses

Losses = Mapping[str, Sequence[Stress]]
"""Each defaulter's, in the order in which they are met."""

_AT = datetime(2000, 1, 1, tzinfo=UTC)
"""Everything in a case happens at one instant, and nothing in it depends on which."""
_GROUND = "a stress test"
_STAKE = f.Stake(Fraction(0), Fraction(0), _AT.date())


class Cases:
    """A clearing house and its stress losses, with all that is the same from case to case worked out once."""

    def __init__(self, rulebook: Rulebook, register: Register, stresses: Stresses, behaviour: Behaviour) -> None:
        self.rulebook, self.stresses, self.behaviour = rulebook, stresses, behaviour
        stressed = {(member, s.business) for rows in stresses.values() for member in rows for s in rows[member]}
        self.register = register = _house_side(rulebook, register, stressed if behaviour.after_margin else None)
        self.businesses = [name for name in rulebook.businesses if name in {business for _, business in stressed}]
        self.contributions: dict[str, dict[str, int]] = {service: {} for service in rulebook.business_of}
        for (member, service), row in register.contributions.items():
            currency = rulebook.businesses[rulebook.business_of[service]].currency
            self.contributions[service][member] = valued(register.fx_rates, row.amount, currency)
        self.funds = {
            name: sum(sum(self.contributions[service].values()) for service in terms.services)
            for name, terms in rulebook.businesses.items()
        }
        self._by_size = {
            service: [member for _, member in sorted((-amount, member) for member, amount in amounts.items())]
            for service, amounts in self.contributions.items()
        }
        self._stakes: dict[tuple[str, str], dict[str, f.Stake]] = {}
        for account in register.accounts.values():
            self._stakes.setdefault((account.member, account.business), {})[account.id] = _STAKE
        joined = {*self._stakes, *((member, rulebook.business_of[of]) for member, of in register.contributions)}
        self.members = sorted({member for member, business in joined if business in self.businesses})
        self._declarations = {
            member: self._declaration(member, tuple(name for name in rulebook.businesses if (member, name) in joined))
            for member in self.members
        }

    def _declaration(self, member: str, businesses: tuple[str, ...]) -> tuple[DefaultDeclared, Cause]:
        event = DefaultDeclared(
            clause=self.rulebook.cite("declare"), default=member, ground=_GROUND, businesses=businesses
        )
        return event, Cause(_AT, "sweep", DeclareDefault(member=member, ground=_GROUND))

    def waterfall(self, scenario: str, defaulters: Sequence[str]) -> Waterfall:
        """The rules' own waterfall for these members' defaults in one scenario."""
        losses = {member: self.stresses[scenario].get(member, ()) for member in defaulters}
        state = State(self.rulebook, {}, False, True, _AT, self.register)
        for member in defaulters:
            event, cause = self._declarations[member]
            event.apply(state, cause)
        results = [*self._results(losses)]
        # A call that nothing draws on changes no figure, so most cases are spared the work of making one.
        if not (self.behaviour.unfunded and self._passes_a_fund(losses)):
            waterfall = Waterfall(state, results)
            if not (self.behaviour.unfunded and _fell_short(waterfall)):
                return waterfall
        calls = self._capped_calls(state, results) if self.rulebook.netting else self._calls(state)
        return Waterfall(state, [*calls, *results])

    def _capped_calls(self, state: State, results: list[f.Fact]) -> list[f.Called]:
        """Within a Capped Liability Period, each default can call only what the earlier ones did not need."""
        calls: list[f.Called] = []
        for call in self._calls(state):
            borne: dict[str, int] = {}
            if any(earlier.service == call.service for earlier in calls):
                for entry in Waterfall(state, [*calls, *results]).entries:
                    if (entry.resource, entry.service) == ("unfunded", call.service):
                        borne[entry.bearer] = borne.get(entry.bearer, 0) + entry.amount
            funded = contributions_at(state, state.defaults[call.default], call.service)
            used = max((Fraction(100 * n, funded[member]) for member, n in borne.items() if n), default=0)
            calls.append(f.Called(_AT, call.default, call.service, call.percent - used))
        return calls

    def _passes_a_fund(self, losses: Losses) -> bool:
        totals = dict.fromkeys(self.funds, 0)
        for stresses in losses.values():
            for stress in stresses:
                totals[stress.business] += stress.loss
        return any(total > self.funds[business] for business, total in totals.items())

    def _calls(self, state: State) -> Iterator[f.Called]:
        for service, business in self.rulebook.business_of.items():
            if business in self.businesses and (terms := self.rulebook.service(service).unfunded):
                defaulters = [member for member, default in state.defaults.items() if business in default.businesses]
                for member in defaulters[: terms.most_defaults]:
                    yield f.Called(_AT, member, service, Fraction(terms.cap_percent))

    def _results(self, losses: Losses) -> Iterator[f.Fact]:
        """Each defaulter's gains, then its losses in the table's order."""
        number = 0
        for member, stresses in losses.items():
            held: dict[str, dict[str, int]] = {}
            for stress in sorted(stresses, key=lambda stress: stress.loss > 0):
                number += 1
                result = self._result(number, member, stress, losses)
                if result.held:
                    held.setdefault(stress.business, {})[result.portfolio or ""] = abs(stress.loss)
                yield result
            for business, risks in held.items():
                yield f.Released(_AT, member, business, risks)

    def _result(self, number: int, member: str, stress: Stress, defaulters: Losses) -> f.Result:
        """What `award`, `close_out` or `mark` would record."""
        terms = self.rulebook.businesses[stress.business]
        service, auction, pnl = terms.service_of(stress.category), terms.auction, -stress.loss
        source: f.Source = "mark"
        kind: LossKind = "market"
        bidding = None
        if pnl < 0 and terms.categories[stress.category].on_exchange:
            source, kind = "close_out", "exchange"
        elif pnl < 0 and auction and not auction.only_in_loss_distribution:
            survivors = [each for each in self._by_size[service] if each not in defaulters]
            if bids := self.behaviour.bids(survivors, pnl, auction.most_invited):
                source, kind = "award", "auction"
                bidding = f.Bidding(stress.currency, stress.category, False, pnl, bids)
        return f.Result(
            at=_AT,
            default=member,
            number=number,
            business=stress.business,
            portfolio=f"house/{stress.currency}/{stress.category}",
            service=service,
            source=source,
            kind=kind,
            pnl=pnl,
            given=as_amount(pnl),
            rate=None,
            stakes=self._stakes[member, stress.business],
            segregated=False,
            held=source != "mark" and auction is not None and auction.attributed == "after_all",
            bidding=bidding,
        )


def _fell_short(waterfall: Waterfall) -> bool:
    return any(run.position.uncovered for run in waterfall.runs.values()) or any(
        entry.resource == "own_account" for entry in waterfall.entries
    )


def _house_side(rulebook: Rulebook, register: Register, emptied: set[tuple[str, str]] | None) -> Register:
    """The tables without trades or clients. With `emptied`, the only accounts are empty ones in those places."""
    if emptied is None:
        accounts = {name: row for name, row in register.accounts.items() if rulebook.kinds[row.kind].role == "house"}
        holdings = {name: row for name, row in register.holdings.items() if row.account in accounts}
    else:
        kind = next(name for name, terms in rulebook.kinds.items() if terms.role == "house")
        rows = (Account(id=str(n), member=m, business=b, kind=kind) for n, (m, b) in enumerate(sorted(emptied)))
        accounts, holdings = {row.id: row for row in rows}, {}
    return replace(register, accounts=accounts, holdings=holdings, trades={}, sensitivities={}, client_balances={})
