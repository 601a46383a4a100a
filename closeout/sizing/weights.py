"""What each member's share goes by: its largest stress loss, or its average margin or tolerance utilisation."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import attrgetter

from closeout.rulebooks.sizing.schema import Measure, Weighting
from closeout.sizing.worksheet import Worksheet


@dataclass(frozen=True)
class _Source:
    table: str
    column: str
    occasion: tuple[str, ...]
    over_the_period: Callable[[Iterable[int]], int]


# Every member's average has the same divisor, so sums give the same ratios.
_SOURCES: dict[Measure, _Source] = {
    "stress_loss": _Source("stress_losses", "amount", ("day", "scenario"), max),
    "end_of_day": _Source("margins", "end_of_day", ("day",), sum),
    "peak_intraday": _Source("margins", "peak_intraday", ("day",), sum),
    "utilisation": _Source("tolerance_utilisation", "amount", ("day",), sum),
    "volume": _Source("volumes", "contracts", ("day",), sum),
}

Figures = list[dict[str, int]]
"""For each measure of a weighting, each member's figure."""


def figures(
    sheet: Worksheet, terms: Weighting, service: str, members: Sequence[str], continuing: Mapping[str, str]
) -> Figures:
    """Measure these members over the look-back. A leaver's business counts as its `continuing` member's."""
    measured = []
    for source in (_SOURCES[measure] for measure in terms.by):
        rows = sheet.within(terms.look_back, source.table, getattr(sheet.inputs, source.table), service, members)
        occasion = attrgetter(*source.occasion)
        amounts: dict[str, dict[object, int]] = defaultdict(lambda: defaultdict(int))
        for row in rows:
            figure = getattr(row, source.column) or 0
            amounts[continuing.get(row.member, row.member)][occasion(row)] += getattr(figure, "minor", figure)
        least = terms.at_least.minor if terms.at_least else 0
        measured.append({each: max(source.over_the_period([0, *amounts[each].values()]), least) for each in members})
    return measured


def weights(measured: Figures, members: Sequence[str]) -> dict[str, Fraction]:
    """Each member's mean share of the measures, among these members. A measure that is all zeros gives no share."""
    shares = dict.fromkeys(members, Fraction(0))
    for figure in measured:
        total = sum(figure[member] for member in members)
        for member in members if total else ():
            shares[member] += Fraction(figure[member], total * len(measured))
    return shares
