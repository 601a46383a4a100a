"""Where the marks of the report's charts go. The templates draw them; floats place a mark and never state a sum."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from math import ceil, floor, log10

from closeout.model.default import Default
from closeout.model.state import State
from closeout.money import MINOR_UNITS, shown
from closeout.papers.parts import moment
from closeout.reports.layers import LayerUse

Tick = tuple[float, str]
"""A place along an axis, from 0 to 1, and its label."""
PARTIES = {
    "defaulter": "Defaulter and its clients",
    "house": "Clearing house",
    "survivors": "Survivors",
    "uncovered": "Uncovered",
}
_PARTY_OF = dict.fromkeys(("capped_amount", "insurance", "own_account"), "house") | dict.fromkeys(
    ("funded", "unfunded", "voluntary", "haircut", "charge", "closure"), "survivors"
)
_HOURS = (1 / 60, 1 / 12, 1 / 4, 1, 3, 6, 12, 24)
_MOST_LANES = 30


@dataclass(frozen=True)
class Bar:
    label: str
    kind: str
    start: float
    end: float
    rest: float = 0
    """Where what is left of a layer runs to."""
    texts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Bars:
    bars: list[Bar]
    ticks: list[Tick]


@dataclass(frozen=True)
class Areas:
    outlines: list[tuple[str, list[tuple[float, float]]]]
    """For each party, the top of its band over time. The highest comes first."""
    times: list[Tick]
    amounts: list[Tick]


def party_of(resource: str) -> str:
    return _PARTY_OF.get(resource, "defaulter")


def waterfall(layers: list[LayerUse], uncovered: int) -> Bars:
    """Each layer starts where the one before it ran out."""
    rows = [(each.name, party_of(each.resource), each.used, each.left) for each in layers]
    rows += [("Uncovered", "uncovered", uncovered, 0)] if uncovered else []
    spans, reached = [], 0
    for _, _, used, left in rows:
        spans.append((reached, reached + max(used, 0), reached + max(used, 0) + max(left, 0)))
        reached += max(used, 0)
    top, ticks = _amount_axis(max((span[2] for span in spans), default=0))
    bars = [
        Bar(name, party, start / top, end / top, rest / top, (shown(used), shown(left)))
        for (name, party, used, left), (start, end, rest) in zip(rows, spans, strict=True)
    ]
    return Bars(bars, ticks)


def loss_over_time(state: State, default: Default, business: str) -> Areas | None:
    """What each party had borne after each attribution."""
    sums = dict.fromkeys(("defaulter", "house", "survivors"), 0)
    history = {default.declared: dict(sums)}
    for attribution in state.attributions:
        entry = attribution.entry
        if (entry.default, entry.business) == (default.member, business):
            sums[party_of(entry.resource)] += entry.amount
            history[attribution.at] = dict(sums)
    if not any(any(borne.values()) for borne in history.values()):
        return None
    end = max(*history, default.businesses[business].completed or state.now)
    axis = _TimeAxis(default.declared, end)
    top, amounts = _amount_axis(max(sum(max(n, 0) for n in borne.values()) for borne in history.values()))
    outlines, parties = [], [*sums]
    for count in range(len(parties), 0, -1):
        points = [(0.0, 0.0)]
        for at, borne in history.items():
            height = sum(max(borne[party], 0) for party in parties[:count]) / top
            points += [(axis.place(at), points[-1][1]), (axis.place(at), height)]
        outlines.append((parties[count - 1], [*points, (1, points[-1][1]), (1, 0)]))
    return Areas(outlines, axis.ticks(), amounts)


def timeline(state: State, default: Default) -> Bars:
    """A lane for each business's process, for porting, and for each auction."""
    lanes: list[tuple[str, str, datetime, datetime]] = [
        (f"{state.rulebook.businesses[name].name} process", "house", default.declared, process.completed or state.now)
        for name, process in default.businesses.items()
    ]
    if decided := [holder.decided or state.now for holder in default.holders.values() if holder.porting]:
        lanes.append(("Porting", "defaulter", default.declared, max(decided)))
    lanes += [(f"Auction of {a.portfolio}", "survivors", a.opened, a.closes) for a in default.auctions[:_MOST_LANES]]
    axis = _TimeAxis(default.declared, max((lane[3] for lane in lanes), default=state.now))
    bars = [
        Bar(label, kind, axis.place(start), axis.place(end), texts=(f"{moment(start)} to {moment(end)}",))
        for label, kind, start, end in lanes
    ]
    return Bars(bars, axis.ticks())


class _TimeAxis:
    def __init__(self, start: datetime, end: datetime) -> None:
        self._start, self._span = start, max(end - start, timedelta(minutes=2)) * 1.04

    def place(self, time: datetime) -> float:
        return (time - self._start) / self._span

    def ticks(self) -> list[Tick]:
        wanted = self._span / timedelta(hours=7)
        step = timedelta(hours=next((hours for hours in _HOURS if hours >= wanted), 24 * ceil(wanted / 24)))
        midnight = self._start.replace(hour=0, minute=0, second=0, microsecond=0)
        first = midnight + step * ceil((self._start - midnight) / step)
        times = [time for count in range(9) if self.place(time := first + step * count) <= 1]
        return [(self.place(t), f"{t:%H:%M}" if t.hour or t.minute else f"{t.day} {t:%b}") for t in times]


def _amount_axis(largest: int) -> tuple[float, list[Tick]]:
    """A round top for an axis, in minor units, and its ticks."""
    rough = max(largest, 5 * MINOR_UNITS) / 5
    step = next(size for each in (1, 2, 5, 10) if (size := each * 10 ** floor(log10(rough))) >= rough)
    count = max(ceil(largest / step), 1)
    units = ((10**9, "bn"), (10**6, "m"), (10**3, "k"), (1, ""))
    unit, suffix = next(each for each in units if step * count >= each[0] * MINOR_UNITS)
    labels = ["0", *(f"{n * step / unit / MINOR_UNITS:,g}{suffix}" for n in range(1, count + 1))]
    return step * count, [(n / count, label) for n, label in enumerate(labels)]
