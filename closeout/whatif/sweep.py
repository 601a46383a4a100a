"""Defaulting every member and every pair in every scenario, on all cores."""

import os
import signal
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from closeout.errors import InputError, Problem
from closeout.inputs import read_scenario
from closeout.model.register import Register
from closeout.whatif.behaviour import Behaviour
from closeout.whatif.cases import Cases
from closeout.whatif.outcomes import DEFAULTERS_OWN, Burdens, Outcome, Sweep, added, borne_in, note_burdens
from closeout.whatif.stresses import read_stresses

Progress = Callable[[int, int], None]
"""Told how many cases are done, and how many there are."""

_Batch = tuple[str, int]
"""A scenario and a member's place: that member alone, and paired with each that comes after it."""
_WORTH_PROCESSES = 1_000


def read_cases(scenario_file: Path, table: Path, behaviour: Behaviour) -> Cases:
    """Only the scenario's rulebook and tables count, not its script."""
    scenario = read_scenario(scenario_file, script=False)
    register = Register().merged(scenario.tables)
    stresses = read_stresses(table, scenario.rulebook, register, after_margin=behaviour.after_margin)
    return Cases(scenario.rulebook, register, stresses, behaviour)


def sweep(cases: Cases, workers: int | None = None, progress: Progress | None = None) -> Sweep:
    """The result is the same whatever the number of workers. Of equal worst cases, the first is kept."""
    if workers is not None and workers < 1:
        raise InputError(Problem(f"{workers} is too few", "Give 1 or more, or leave it out", field="workers"))
    size = len(cases.members)
    batches = [(scenario, place) for scenario in cases.stresses for place in range(size)]
    total, done = len(cases.stresses) * size * (size + 1) // 2, 0
    workers = min(workers or (_cores() if total >= _WORTH_PROCESSES else 1), len(batches))
    outcomes: list[Outcome] = []
    worst: Burdens = {}
    for (_, place), (found, burdens) in zip(batches, _run(cases, batches, workers), strict=True):
        outcomes += found
        worst |= {key: each for key, each in burdens.items() if key not in worst or each.total > worst[key].total}
        done += size - place
        if progress:
            progress(done, total)
    return Sweep(cases.rulebook, _assumptions(cases), total, outcomes, worst, _contributions(cases))


def _assumptions(cases: Cases) -> list[str]:
    lines = cases.behaviour.assumptions()
    gaps = [(member, name) for name, rows in cases.stresses.items() for member in cases.members if member not in rows]
    if gaps:
        member, name = gaps[0]
        lines.append(f"A member with no row in a scenario loses nothing ({len(gaps):,}, such as {member} in {name}).")
    return lines


def _contributions(cases: Cases) -> dict[tuple[str, str], int]:
    totals: Counter[tuple[str, str]] = Counter()
    for business in cases.businesses:
        for service in cases.rulebook.businesses[business].services:
            totals.update({(member, business): amount for member, amount in cases.contributions[service].items()})
    return dict(totals)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Runner:
    def __init__(self, cases: Cases) -> None:
        self._cases = cases
        self._alone: dict[tuple[str, str], dict[str, dict[str, int]] | None] = {}

    def __call__(self, batch: _Batch) -> tuple[list[Outcome], Burdens]:
        scenario, place = batch
        first, *others = self._cases.members[place:]
        outcomes: list[Outcome] = []
        worst: Burdens = {}
        for defaulters in ((first,), *((first, second) for second in others)):
            apart = [found for member in defaulters if (found := self._contained(scenario, member))]
            if len(apart) == len(defaulters):
                borne = added(part for found in apart for part in found.items())
            else:
                waterfall = self._cases.waterfall(scenario, defaulters)
                note_burdens(worst, waterfall, scenario, defaulters)
                borne = borne_in(waterfall)
            outcomes += (Outcome(scenario, defaulters, of, borne[of]) for of in self._cases.businesses if of in borne)
        return outcomes, worst

    def _contained(self, scenario: str, member: str) -> dict[str, dict[str, int]] | None:
        """What a member's default alone uses, if its own resources suffice. Two such cannot affect each other."""
        if (scenario, member) not in self._alone:
            borne = borne_in(self._cases.waterfall(scenario, (member,)))
            contained = all(amounts.keys() <= DEFAULTERS_OWN for amounts in borne.values())
            self._alone[scenario, member] = borne if contained else None
        return self._alone[scenario, member]


_runner: _Runner
"""In a worker process, its own."""


def _start_worker(cases: Cases) -> None:
    global _runner
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then stops its workers.
    _runner = _Runner(cases)


def _work(batch: _Batch) -> tuple[list[Outcome], Burdens]:
    return _runner(batch)


def _run(cases: Cases, batches: list[_Batch], workers: int) -> Iterator[tuple[list[Outcome], Burdens]]:
    if workers == 1:
        yield from map(_Runner(cases), batches)
        return
    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(cases,))
    try:
        yield from pool.map(_work, batches)
    finally:
        pool.shutdown(cancel_futures=True)
