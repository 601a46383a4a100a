"""The cheapest whole lots that bring risk under a limit, found by HiGHS and checked in exact arithmetic."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from time import monotonic
from typing import Any

Lots = tuple[int, ...]

MOST_NODES = 50_000
"""A search stops here on every machine alike. The time limit is the backstop."""
_SCALE = 10_000
"""Today's risk as the solver sees it, which keeps its tolerances near one part in a billion."""
_MARGINS = (0.0, 1e-5, 1e-3, 1e-1)
"""How far inside a limit the solver is asked to stay, each tried if the last answer failed the exact check."""
_LARGEST_COST = 10**9


@dataclass(frozen=True)
class Choice:
    """One instrument."""

    effect: Mapping[int, Fraction]
    """What one lot bought adds to each rung, by the rung's place."""
    cost: Fraction
    most_sold: int
    most_bought: int


@dataclass(frozen=True)
class Programme:
    risk: Sequence[Fraction]
    choices: Sequence[Choice]

    def left(self, lots: Sequence[int]) -> Fraction:
        """The sum of the absolute risks once the lots are traded."""
        risk = list(self.risk)
        for choice, number in zip(self.choices, lots, strict=True):
            for place, amount in choice.effect.items() if number else ():
                risk[place] += number * amount
        return sum(map(abs, risk), Fraction(0))

    def cost(self, lots: Lots) -> Fraction:
        return sum((choice.cost * abs(n) for choice, n in zip(self.choices, lots, strict=True)), Fraction(0))


@dataclass(frozen=True)
class Answer:
    lots: Lots
    proven: bool
    """None is cheaper and, if it misses the limit, none leaves less risk."""
    timed_out: bool = False


def solve(programme: Programme, limit: Fraction, seconds: float) -> Answer:
    """The cheapest lots that leave no more risk than the limit or, failing that, the cheapest that leave the least."""
    nothing = (0,) * len(programme.choices)
    if not programme.choices or programme.left(nothing) <= limit:
        return Answer(nothing, proven=True)
    search = _Search(programme, seconds)
    lots, proven = search.cheapest(limit)
    if lots is None:
        safest, least_proven = search.run(None)
        safest = min(nothing, safest or nothing, key=programme.left)
        limit = max(limit, programme.left(safest))
        lots, proven = search.cheapest(limit)
        proven = proven and least_proven and lots is not None
        lots = min(safest if lots is None else lots, safest, key=programme.cost)
    return Answer(_trimmed(programme, lots, limit), proven, search.timed_out and not proven)


def _trimmed(programme: Programme, lots: Lots, limit: Fraction) -> Lots:
    """Drop lots that the limit does not need, such as free ones. Risk is convex in each, so bisection finds them."""
    kept = list(lots)
    for place, number in enumerate(lots):
        sign, low, high = (1 if number > 0 else -1), 0, abs(number)
        while low < high:
            middle = (low + high) // 2
            kept[place] = sign * middle
            low, high = (low, middle) if programme.left(kept) <= limit else (middle + 1, high)
        kept[place] = sign * high
    return tuple(kept)


def _whole_costs(choices: Sequence[Choice]) -> list[float]:
    """Costs in their largest common unit, in which the solver can prove an optimum soonest."""
    unit = Fraction(gcd(*(c.cost.numerator for c in choices)) or 1, lcm(*(c.cost.denominator for c in choices)))
    unit = max(unit, max(choice.cost for choice in choices) / _LARGEST_COST)
    return [float(choice.cost / unit) for choice in choices]


class _Search:
    def __init__(self, programme: Programme, seconds: float) -> None:
        self.programme = programme
        self.deadline = monotonic() + seconds
        self.scale = _SCALE / sum(map(abs, programme.risk), Fraction(0))
        self.timed_out = False

    def cheapest(self, limit: Fraction) -> tuple[Lots | None, bool]:
        """The solver works in floats, and may pass a limit by a hair. Such an answer is never returned."""
        floor = None
        for margin in _MARGINS:
            lots, proven = self.run(float(limit * self.scale) - margin)
            if lots is None:
                break
            if proven and not margin:
                floor = self.programme.cost(lots)
            if self.programme.left(lots) <= limit:
                return lots, self.programme.cost(lots) == floor
        return None, False

    def run(self, limit: float | None) -> tuple[Lots | None, bool]:
        """Minimise cost within a limit on risk or, with none, minimise risk. Also says whether that is proven."""
        import highspy

        highs = self._model(highspy, limit)
        options = {
            "threads": 1,
            "random_seed": 0,
            "mip_rel_gap": 0.0,
            "mip_max_nodes": MOST_NODES,
            "time_limit": max(self.deadline - monotonic(), 0.0) / 2,  # Half, so that a later search has time too.
        }
        for name, value in options.items():
            highs.setOptionValue(name, value)
        highs.run()
        status, solution = highs.getModelStatus(), highs.getSolution()
        self.timed_out |= status == highspy.HighsModelStatus.kTimeLimit
        if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return None, False
        choices, values = self.programme.choices, solution.col_value
        lots = tuple(round(values[2 * place]) - round(values[2 * place + 1]) for place in range(len(choices)))
        if any(not -choice.most_sold <= n <= choice.most_bought for choice, n in zip(choices, lots, strict=True)):
            return None, False
        return lots, status == highspy.HighsModelStatus.kOptimal

    def _model(self, highspy: Any, limit: float | None) -> Any:
        """Columns are each instrument's lots bought and sold, then each rung's long and short remainder."""
        highs, programme = highspy.Highs(), self.programme
        highs.setOptionValue("output_flag", False)
        for amount in programme.risk:
            highs.addRow(float(-amount * self.scale), float(-amount * self.scale), 0, [], [])
        total = len(programme.risk)
        highs.addRow(-highspy.kHighsInf, highspy.kHighsInf if limit is None else limit, 0, [], [])
        for choice, cost in zip(programme.choices, _whole_costs(programme.choices), strict=True):
            places = sorted(place for place, amount in choice.effect.items() if amount)
            for sign, most in ((1, choice.most_bought), (-1, choice.most_sold)):
                effect = [float(sign * choice.effect[place] * self.scale) for place in places]
                highs.addCol(0.0 if limit is None else cost, 0.0, float(most), len(places), places, effect)
                highs.changeColIntegrality(highs.getNumCol() - 1, highspy.HighsVarType.kInteger)
        for place in range(total):
            for sign in (-1, 1):
                highs.addCol(float(limit is None), 0.0, highspy.kHighsInf, 2, [place, total], [float(sign), 1.0])
        return highs
