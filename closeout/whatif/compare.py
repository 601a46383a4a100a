"""One scenario under two rulebooks: who bears more, and who less."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from closeout.errors import InputError
from closeout.inputs import Scenario, read_rulebook, read_scenario
from closeout.model.checks import check_action, check_tables
from closeout.model.register import Register
from closeout.model.state import State
from closeout.money import plain
from closeout.playing import play
from closeout.reports.statement import STEP_KEY

Data = dict[str, Any]
_Amounts = Counter[tuple[Any, ...]]


def compare(file: Path, first: str | None, second: str) -> Data:
    """Each rulebook is a built-in name or a file's path. With no `first`, the scenario's own is used."""
    other = read_rulebook(second, Path())
    base = None if first is None else read_rulebook(first, Path())
    scenario = read_scenario(file, rulebook=base)
    names = [first or scenario.rulebook.id, second]
    (one, refused), (two, refused_too) = (
        _play(replace(scenario, rulebook=rulebook), name, file)
        for name, rulebook in zip(names, (base or scenario.rulebook, other), strict=True)
    )
    return {
        "rulebooks": names,
        "bearers": _differences(("bearer", "currency"), _borne(one), _borne(two)),
        "totals": _differences(("bearer", "currency", "resource", "service"), _borne(one), _borne(two)),
        "resources": _differences(("resource", "currency"), _by_resource(one), _by_resource(two)),
        "refused": sorted([*refused, *refused_too], key=lambda row: row["step"]),
    }


def _play(scenario: Scenario, name: str, file: Path) -> tuple[State, list[Data]]:
    """A step that names what the rulebook does not have counts as refused. Tables that do cannot be played at all."""
    rulebook = scenario.rulebook
    if problems := check_tables(rulebook, Register(), scenario.tables):
        raise InputError(replace(each, file=str(file), cause=f"under {name}, {each.cause}") for each in problems)
    register = Register().merged(scenario.tables)
    refused, kept = [], {}
    for number, step in enumerate(scenario.script, 1):
        if problems := check_action(rulebook, register, step.action):
            refused.append((number, step.action.do, rulebook.title, problems[0].cause))
        else:
            kept[number] = step
    state = play(replace(scenario, script=tuple(kept.values())))
    numbers = {f"{STEP_KEY}{place}": number for place, number in enumerate(kept, 1)}
    refused += [(numbers.get(each.key or "", 0), each.do, each.clause, each.reason) for each in state.refused]
    return state, [{"rulebook": name, "step": n, "do": do, "clause": c, "reason": why} for n, do, c, why in refused]


def _borne(state: State) -> _Amounts:
    amounts: _Amounts = Counter()
    for entry in (attribution.entry for attribution in state.attributions):
        amounts[entry.bearer, state.currency(entry.business), entry.resource, entry.service] += entry.amount
    return amounts


def _by_resource(state: State) -> _Amounts:
    """With what is uncovered or still held for attribution, so that each side adds up to its loss."""
    amounts: _Amounts = Counter()
    for (_, currency, resource, _), amount in _borne(state).items():
        amounts[resource, currency] += amount
    for position in state.positions.values():
        amounts["uncovered", state.currency(position.business)] += position.uncovered
        amounts["held", state.currency(position.business)] += position.held
    return amounts


def _differences(columns: tuple[str, ...], first: _Amounts, second: _Amounts) -> list[Data]:
    """Both sides summed over the leading parts of their keys, the greatest increase first."""
    sums: dict[tuple[Any, ...], list[int]] = {}
    for side, amounts in enumerate((first, second)):
        for key, amount in amounts.items():
            sums.setdefault(key[: len(columns)], [0, 0])[side] += amount
    return [
        dict(zip(columns, key, strict=True)) | {"first": plain(one), "second": plain(two), "change": plain(two - one)}
        for key, (one, two) in sorted(sums.items(), key=lambda item: item[1][0] - item[1][1])
        if one or two
    ]
