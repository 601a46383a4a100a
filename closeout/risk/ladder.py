"""A portfolio's risk by currency and bucket, before and after its hedges."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from closeout.errors import InputError
from closeout.risk.buckets import in_order
from closeout.risk.contents import Contents, Risk, net_risk
from closeout.risk.figures import cut, written
from closeout.rules.base import percent_text

MEASURE = "the sum of the absolute sensitivities of all buckets"


@dataclass(frozen=True)
class LadderRow:
    currency: str
    bucket: str
    before: Fraction
    hedges: Fraction

    @property
    def after(self) -> Fraction:
        return self.before + self.hedges

    def written(self) -> dict[str, Any]:
        figures = {"before": self.before, "hedges": self.hedges, "after": self.after}
        return {"currency": self.currency, "bucket": self.bucket} | {name: written(n) for name, n in figures.items()}


@dataclass(frozen=True)
class Ladder:
    default: str
    portfolio: str
    unsold: Fraction
    rows: tuple[LadderRow, ...]
    unit: str
    risk_before: Fraction | None
    risk_after: Fraction | None
    """Both are None if the rows cannot be added up, and `no_total` then says why."""
    no_total: str | None
    trades_without_sensitivities: tuple[str, ...]
    hedges_not_in_ladder: tuple[str, ...]

    @property
    def cut(self) -> Fraction | None:
        return cut(self.risk_before, self.risk_after)

    def written(self) -> dict[str, Any]:
        return {
            "default": self.default,
            "portfolio": self.portfolio,
            "unsold": percent_text(self.unsold),
            "rows": [row.written() for row in self.rows],
            "measure": MEASURE,
            "unit": self.unit,
            "risk_before": written(self.risk_before),
            "risk_after": written(self.risk_after),
            "cut": written(self.cut),
            "no_total": self.no_total,
            "trades_without_sensitivities": list(self.trades_without_sensitivities),
            "hedges_not_in_ladder": list(self.hedges_not_in_ladder),
        }


def rows_of(before: Risk, hedges: Risk) -> tuple[LadderRow, ...]:
    rungs, zero = sorted(before.keys() | hedges.keys(), key=in_order), Fraction(0)
    return tuple(LadderRow(*rung, before.get(rung, zero), hedges.get(rung, zero)) for rung in rungs)


def ladder_of(contents: Contents) -> Ladder:
    before = net_risk(contents.trades)
    rows = rows_of(before, net_risk(contents.hedges))
    risk_before = risk_after = no_total = None
    try:
        after = {(row.currency, row.bucket): row.after for row in rows}
        risk_before, risk_after = contents.measure(before), contents.measure(after)
    except InputError as error:
        no_total = str(error)
    return Ladder(
        default=contents.default.member,
        portfolio=contents.portfolio.name,
        unsold=contents.portfolio.unsold,
        rows=rows,
        unit=contents.unit,
        risk_before=risk_before,
        risk_after=risk_after,
        no_total=no_total,
        trades_without_sensitivities=tuple(line.name for line in contents.trades if not line.risk),
        hedges_not_in_ladder=tuple(line.name for line in contents.hedges if not line.risk),
    )
