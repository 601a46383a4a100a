"""An amount explained to the member that bore it, from its own figures alone.

The full explanation gives each result and each step's totals. In an auction those are other members' prices, and
among two members a total is the other's figure.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from closeout.model.facts import Entry, Working
from closeout.model.state import Attribution, State
from closeout.money import shown
from closeout.reports.explain import WEIGHTS, own_part
from closeout.rules.attribution import result_numbered
from closeout.rules.base import percent_text

_FEWEST_SHARERS = 3


class OwnReasons:
    def __init__(self, state: State) -> None:
        self._state = state
        sharers = {(_step(each), each.entry.bearer) for each in state.attributions}
        self._sharers = Counter(step for step, _ in sharers)

    def __call__(self, attribution: Attribution) -> list[str]:
        entry = attribution.entry
        pooled = entry.loss != "auction" and self._sharers[_step(attribution)] >= _FEWEST_SHARERS
        share = _share(entry, entry.working, pooled) if entry.working else ()
        return [*_origin(self._state, entry), *share, *own_part(entry)]


def _step(attribution: Attribution) -> object:
    entry = attribution.entry
    return attribution.record, entry.result, entry.clause, entry.resource


def _origin(state: State, entry: Entry) -> Iterator[str]:
    if entry.kind == "adjustment":
        yield "An adjusting entry: what the waterfall now gives, less what was on record."
    elif entry.kind == "recovery":
        yield f"Money was recovered from {entry.default}."
    else:
        what = f"{entry.loss.capitalize()} Losses" if entry.amount > 0 else "A gain"
        place = f" on {entry.portfolio}" if entry.portfolio and entry.loss == "auction" else ""
        yield f"{what}{place} in the default of {entry.default} reached this step, {entry.clause}."
    bidding = result_numbered(state, entry.result).bidding if entry.result else None
    if bidding and entry.working and entry.working.ratio is not None:
        own = bidding.accepted.get(entry.bearer)
        if own is None:
            yield "You had no Accepted bid, so you were a Non-Bidder."
        elif own < bidding.winning:
            yield "Your bid was below the winning one, so you were a Short Bidder."
        else:
            yield "Yours was the winning bid, an Equal Bid or an Out Bid."


def _share(entry: Entry, working: Working, pooled: bool) -> Iterator[str]:
    if working.ratio is not None:
        ratio = Fraction(working.ratio)
        amount = f"{shown(working.left)} that you had left, which is {shown(ratio * working.left // 1)}"
        yield f"Your AIP Amount was your AIP Ratio of {percent_text(ratio * 100)} per cent of the {amount}."
    if not working.weights or abs(entry.amount) == working.cap:
        yield f"This step took all {shown(working.cap)} that it could." if entry.amount > 0 else "It is repaid in full."
    elif pooled:
        figures = f"{shown(working.shared)} x {shown(working.weight)} / {shown(working.weights)}"
        yield f"It was shared by {WEIGHTS[working.by]}: {figures}, to the penny."
    else:
        yield f"It was shared by {WEIGHTS[working.by]}, and your limit was {shown(working.cap)}."
        yield "The step's totals are not shown, because they would reveal other members' bids or figures."
