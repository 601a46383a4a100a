"""Proposing how to split a portfolio for auction (Sch 2 2.1; Procedures 2C 1.28.1)."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import count
from typing import Any

from closeout.errors import InputError, Problem
from closeout.model.actions.portfolios import Part, SplitPortfolio
from closeout.risk.buckets import in_order
from closeout.risk.contents import Contents, Line, net_risk, refusals_as_input
from closeout.risk.figures import written
from closeout.risk.ladder import MEASURE
from closeout.risk.partition import Vector, balanced, carriers
from closeout.rules.splitting import listed_contracts, split_portfolio

MOST_SLICES = 50
NEUTRAL_PERCENT = 10
"""The part of a portfolio's risk that its risk-neutral part may keep."""
_RISK_WEIGHT = 3.0
"""How much more an uneven share of the risk counts against a slice than an uneven share of the notional."""
_SIZE = -1
_LONGEST_STEM = 160


@dataclass(frozen=True)
class Piece:
    """One portfolio as it would be after the split."""

    name: str
    trades: tuple[str, ...]
    hedges: tuple[str, ...]
    notional: Fraction
    """Of its trades, without their signs, in the portfolio's currency."""
    risk: Fraction


@dataclass(frozen=True)
class SplitProposal:
    method: str
    action: SplitPortfolio
    pieces: tuple[Piece, ...]
    currency: str
    unit: str
    risk: Fraction
    """Of the whole portfolio, with its hedges."""
    notes: tuple[str, ...]

    def written(self) -> dict[str, Any]:
        return {
            "default": self.action.default,
            "portfolio": self.action.portfolio,
            "method": self.method,
            "currency": self.currency,
            "measure": MEASURE,
            "unit": self.unit,
            "risk": written(self.risk),
            "parts": [
                {
                    "name": piece.name,
                    "trades": len(piece.trades),
                    "hedges": len(piece.hedges),
                    "notional": written(piece.notional),
                    "risk": written(piece.risk),
                }
                for piece in self.pieces
            ],
            "notes": list(self.notes),
            "action": self.action.written(),
        }


def by_category(contents: Contents) -> SplitProposal:
    """A portfolio for each category. The portfolio's own category stays where it is."""
    portfolio, categories = contents.portfolio, contents.terms.categories
    groups: dict[str, list[Line]] = {}
    for line in contents.trades:
        groups.setdefault(contents.default.register.trades[line.name].category, []).append(line)
    listed = [name for name, category in categories.items() if category.on_exchange]
    if portfolio.side == "house" and listed and any(hedge.on_exchange for hedge in portfolio.hedges.values()):
        groups.setdefault(listed[0], [])
    if len(groups) < 2:
        cause = f"{portfolio.name} holds only one category of contract"
        raise InputError(Problem(cause, "Split it by risk or into slices"))
    groups = dict(sorted(groups.items(), key=lambda group: (group[0] != portfolio.category, group[0])))
    risks = {name: net_risk(lines) for name, lines in groups.items()}
    for line in contents.hedges:
        # A hedge joins the contracts of its own market whose risk it cuts most.
        alike = [name for name in groups if (name in listed) == portfolio.hedges[line.name].on_exchange] or [*groups]
        added = net_risk([line])
        hedged = {name: risks[name] | {r: risks[name].get(r, 0) + n for r, n in added.items()} for name in alike}
        home = min(
            (contents.measure(risk) - contents.measure(risks[name]), place, name)
            for place, (name, risk) in enumerate(hedged.items())
        )[2]
        groups[home].append(line)
        risks[home] = hedged[home]
    return _proposal(contents, "category", groups, stays=portfolio.category)


def by_risk(contents: Contents) -> SplitProposal:
    """A risky part of few trades, and a risk-neutral part of the rest. Risk that is not known counts as risky."""
    contents.check_sensitivities()
    name, everything = contents.portfolio.name, [*contents.trades, *contents.hedges]
    known = [line for line in everything if line.risk]
    whole = contents.measure(net_risk(known))
    vectors = _vectors(contents, known)
    taken = carriers(vectors, NEUTRAL_PERCENT / 100) if whole else set()
    trades = {index for index, line in enumerate(known) if line.name in contents.portfolio.contracts}
    if contents.portfolio.side != "house" and taken and not taken & trades and len(trades) == len(contents.trades):
        # A client portfolio's hedge must stay with a contract, so the trade with the least risk goes with it.
        taken.add(min(sorted(trades), key=lambda index: sum(map(abs, vectors[index].values()))))
    neutral = [line for index, line in enumerate(known) if index not in taken]
    risky = [*(known[index] for index in sorted(taken)), *(line for line in everything if not line.risk)]
    if not risky or not trades - taken:
        why = "too few of its trades offset each other" if risky else "no trade of it adds to its net risk"
        raise InputError(Problem(f"{name} has no risky and risk-neutral parts: {why}", "Split it into slices"))
    notes = []
    if contents.measure(net_risk(neutral)) * 100 > whole * NEUTRAL_PERCENT:
        notes.append(f"No risk-neutral part with {NEUTRAL_PERCENT} per cent of the risk or less was found.")
    return _proposal(contents, "risk", {"risky": risky, "neutral": neutral}, notes)


def into_slices(contents: Contents, slices: int) -> SplitProposal:
    """Slices that are alike in notional and in each bucket's risk, as far as whole trades and hedges allow."""
    if not 2 <= slices <= MOST_SLICES:
        raise InputError(Problem(f"{slices} slices cannot be made", f"Ask for 2 to {MOST_SLICES}", field="slices"))
    if slices > len(contents.trades):
        cause = f"{contents.portfolio.name} has {len(contents.trades)} trade(s), and each slice needs one"
        raise InputError(Problem(cause, "Ask for fewer slices", field="slices"))
    lines = [*contents.trades, *contents.hedges]
    vectors = _vectors(contents, lines)
    gross = sum(abs(amount) for vector in vectors for amount in vector.values()) or 1.0
    vectors = [{place: amount * _RISK_WEIGHT / gross for place, amount in vector.items()} for vector in vectors]
    rates = {currency: float(rate) for currency, rate in _notional_rates(contents).items()}
    sizes = [abs(float(line.notional)) * float(line.share) * rates[line.currency] for line in contents.trades]
    total = sum(sizes)
    for vector, size in zip(vectors, sizes, strict=False):
        vector[_SIZE] = size / total if total else 1 / len(sizes)
    groups: list[list[Line]] = [[] for _ in range(slices)]
    for line, home in zip(lines, balanced(vectors, slices, len(sizes)), strict=True):
        groups[home].append(line)
    notes = []
    if contents.hedges:
        notes.append("A hedge goes whole into one slice. Slices come out more even if they are cut before hedging.")
    return _proposal(contents, "slices", {f"slice-{n}": group for n, group in enumerate(groups, 1)}, notes)


def _vectors(contents: Contents, lines: Sequence[Line]) -> list[Vector]:
    rungs = sorted({rung for line in lines for rung in line.risk}, key=in_order)
    places = {rung: place for place, rung in enumerate(rungs)}
    weights = {rung: float(contents.weight(rung)) for rung in rungs}
    vectors = []
    for line in lines:
        multiple = float(line.multiple)
        vectors.append({places[rung]: float(n) * weights[rung] * multiple for rung, n in sorted(line.risk.items())})
    return vectors


def _notional_rates(contents: Contents) -> dict[str, Fraction]:
    currencies = sorted({line.currency for line in contents.trades})
    return {currency: contents.rate(currency, contents.portfolio.currency) for currency in currencies}


def _proposal(
    contents: Contents, method: str, groups: Mapping[str, list[Line]], notes: Iterable[str] = (), stays: str = ""
) -> SplitProposal:
    """The rule itself vets the action, so a proposal is never one that the book would refuse."""
    portfolio, default = contents.portfolio, contents.default
    pieces = tuple(
        _piece(contents, portfolio.name if key == stays else _free_name(portfolio.name, key, default.portfolios), lines)
        for key, lines in groups.items()
    )
    basis = portfolio.basis and method != "category"
    parts = (Part(name=p.name, trades=(*p.trades, *p.hedges), basis=basis) for p in pieces if p.name != portfolio.name)
    action = SplitPortfolio(default=default.member, portfolio=portfolio.name, into=tuple(parts))
    with refusals_as_input():
        list(split_portfolio(action, contents.state, contents.state.now))
    notes, lines = [*notes], [*contents.trades, *contents.hedges]
    if unknown := sum(not line.risk for line in lines):
        where = " They are in the risky part." if method == "risk" else ""
        notes.append(f"The risk of {unknown:,} trade(s) or hedge(s) is not known, and is not counted.{where}")
    mixed = 0 < len(listed_contracts(contents.state, default, portfolio)) < len(lines)
    if mixed and method != "category" and not basis:
        notes.append("A part that mixes listed and other contracts cannot be auctioned. Split by category first.")
    risk = contents.measure(net_risk(lines))
    return SplitProposal(method, action, pieces, portfolio.currency, contents.unit, risk, tuple(notes))


def _piece(contents: Contents, name: str, lines: list[Line]) -> Piece:
    contracts, rates = contents.portfolio.contracts, _notional_rates(contents)
    trades = [line for line in lines if line.name in contracts]
    sums: dict[tuple[str, tuple[int, int]], Decimal] = {}
    for line in trades:
        key = line.currency, line.share.as_integer_ratio()
        sums[key] = sums.get(key, 0) + abs(line.notional)
    notional = sum((Fraction(n) * rates[of] * Fraction(*share) for (of, share), n in sums.items()), Fraction(0))
    hedges = tuple(line.name for line in lines if line.name not in contracts)
    return Piece(name, tuple(line.name for line in trades), hedges, notional, contents.measure(net_risk(lines)))


def _free_name(portfolio: str, suffix: str, taken: Collection[str]) -> str:
    first = f"{portfolio[:_LONGEST_STEM]}/{suffix}"
    names = (first if number == 1 else f"{first}/{number}" for number in count(1))
    return next(name for name in names if name not in taken)
