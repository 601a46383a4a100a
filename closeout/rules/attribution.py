"""Recording results, and the entries that bring the record into line with the waterfall."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from closeout.model.actions import Step
from closeout.model.default import Default
from closeout.model.facts import Entry, Fact, Position, Released, Result
from closeout.model.fields import Minor
from closeout.model.state import Attribution, State, Unsettled
from closeout.money import as_amount, shown
from closeout.rules.base import Cause, DefaultEvent, Events, step, unsettle
from closeout.rules.notices import listed, notice_each
from closeout.rules.waterfall import Waterfall

MEMBERS_RESOURCES = ("funded", "unfunded", "voluntary", "haircut", "charge", "closure")


class LossesAttributed(DefaultEvent):
    entries: tuple[Entry, ...] = ()
    positions: tuple[Position, ...] = ()
    reason: str | None = None
    """Why the adjusting entries among them were needed."""

    def change(self, state: State, default: Default, cause: Cause) -> None:
        state.attributed, state.unsettled = len(state.facts), None
        for entry in self.entries:
            reason = self.reason if entry.kind == "adjustment" else None
            state.attributions.append(Attribution(cause.at, cause.record, entry, reason))
        state.positions |= {(position.default, position.business): position for position in self.positions}
        moved = {(entry.default, entry.business) for entry in self.entries}
        for member, business in moved | {(position.default, position.business) for position in self.positions}:
            state.defaults[member].to_certify = state.defaults[member].businesses[business].to_certify = True


class UnpaidCallRevised(DefaultEvent):
    """A correction has changed how much of a call had been applied when the member failed."""

    result: int
    pnl: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        old = result_numbered(state, self.result)
        history = (*old.corrections, (old.pnl, "the earlier default's attribution changed"))
        new = replace(old, pnl=self.pnl, given=as_amount(self.pnl), corrections=history)
        state.facts[state.results[self.result - 1]] = new


def add_fact(state: State, fact: Fact, business: str | None, reason: str, clause: str | None = None) -> None:
    """Add a fact that may move money, for the workflow to attribute."""
    if isinstance(fact, Result):
        state.results.append(len(state.facts))
    state.facts.append(fact)
    unsettle(state, fact.default, business, reason, clause)


def result_numbered(state: State, number: int) -> Result:
    result = state.facts[state.results[number - 1]]
    assert isinstance(result, Result)
    return result


def results_of(state: State, default: str) -> list[Result]:
    return [fact for fact in state.facts if isinstance(fact, Result) and fact.default == default]


@step
def attribute_losses(state: State, default: Default, _step: Step, now: datetime) -> Events:
    """Run the waterfall afresh, and record whatever differs from the attributions so far."""
    why = state.unsettled
    assert why is not None
    waterfall = Waterfall(state)
    for number, pnl in waterfall.revised.items():
        yield UnpaidCallRevised(
            default=result_numbered(state, number).default, clause=why.clause, result=number, pnl=pnl
        )
    entries = _new_entries(state, waterfall, why)
    entries.sort(key=lambda entry: entry.kind != "adjustment")
    yield LossesAttributed(
        default=default.member,
        clause=state.rulebook.cite("waterfall"),
        entries=tuple(entries),
        positions=tuple(run.position for key, run in waterfall.runs.items() if run.position != state.position(*key)),
        reason=why.reason if any(entry.kind == "adjustment" for entry in entries) else None,
    )
    yield from _tell_members(state, entries)


def _new_entries(state: State, waterfall: Waterfall, why: Unsettled) -> list[Entry]:
    """Where a true-up changes anything, its awards are reversed and entered again whole, with their arithmetic."""
    right, recorded = waterfall.entries, [attribution.entry for attribution in state.attributions]
    released = ((fact.default, fact.business) for fact in state.facts[state.attributed :] if isinstance(fact, Released))
    afresh = {place for key in released for place in waterfall.trued_up.get(key, ())}
    if not (afresh and _differences(right, recorded, why)):
        return _netted([*right[waterfall.first_new :], *_differences(right[: waterfall.first_new], recorded, why)])
    afresh.update(range(waterfall.first_new, len(right)))
    kept = (entry for place, entry in enumerate(right) if place not in afresh)
    return [*(right[place] for place in sorted(afresh)), *_differences(kept, recorded, why)]


def _key(entry: Entry) -> tuple[str | None, ...]:
    return (
        entry.default,
        entry.business,
        entry.loss,
        entry.resource,
        entry.service,
        entry.bearer,
        entry.account,
        entry.debtor,
    )


def _differences(right: Iterable[Entry], recorded: Iterable[Entry], why: Unsettled) -> list[Entry]:
    """The adjusting entries that turn what is on record into what should be."""
    gaps: dict[object, int] = {}
    examples: dict[object, Entry] = {}
    for sign, entries in ((1, right), (-1, recorded)):
        for entry in entries:
            key = _key(entry)
            gaps[key] = gaps.get(key, 0) + sign * entry.amount
            examples.setdefault(key, entry)
    return [
        replace(
            examples[key], amount=gap, clause=why.clause, kind="adjustment", portfolio=None, result=None, working=None
        )
        for key, gap in gaps.items()
        if gap
    ]


def _netted(entries: list[Entry]) -> list[Entry]:
    """Set off entries that take from a bearer and give back to it in the same step."""
    seen: dict[object, list[Entry]] = {}
    for entry in entries:
        earlier = seen.setdefault(_key(entry), [])
        for other in earlier:
            if other.amount * entry.amount < 0:
                offset = min(other.amount, entry.amount, key=abs)
                offset = offset if offset * entry.amount > 0 else -offset
                entry.amount -= offset
                other.amount += offset
                entry.working = other.working = None
        earlier.append(entry)
    return [entry for entry in entries if entry.amount]


def _tell_members(state: State, entries: list[Entry]) -> Events:
    """Tell each member what has fallen on it or come back to it."""
    lines: dict[str, dict[str, list[str]]] = {}
    for entry in entries:
        if entry.resource in MEMBERS_RESOURCES:
            amount = shown(abs(entry.amount), state.currency(entry.business))
            verb = "borne by" if entry.amount > 0 else "given back to"
            what = f"{entry.service} {entry.resource} contribution" if entry.service else f"{entry.resource} amount"
            line = f"{amount} {verb} your {what} ({entry.clause})"
            lines.setdefault(entry.default, {}).setdefault(entry.bearer, []).append(line)
    for default, by_member in lines.items():
        own = {member: {"amounts": listed(found)} for member, found in by_member.items()}
        yield from notice_each(
            state, state.defaults[default], "amounts_borne", state.rulebook.cite("member_notice"), own
        )
