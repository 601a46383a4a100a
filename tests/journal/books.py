"""Journals to test with: a scenario written to a store, and ways to tamper with its export."""

import json
from pathlib import Path

from closeout.inputs import parse_action, read_scenario
from closeout.journal.book import Book
from closeout.journal.export import export_lines
from closeout.journal.records import GENESIS, chained
from closeout.model.actions import Load
from closeout.playing import opens_at
from closeout.rules.agenda import agenda

CASES = Path(__file__).parent.parent / "cases"


class Clock:
    def __init__(self, now):
        self.now = now

    def __call__(self):
        return self.now


def opened(store, case="rates-auction", clock=None):
    """A book with a case's tables loaded."""
    scenario = read_scenario(case if isinstance(case, Path) else CASES / f"{case}.yaml")
    book = Book(store, clock)
    book.open(scenario.rulebook, "operator", dual_control=False, drill=clock is not None)
    book.submit(Load(tables=scenario.tables), "operator")
    return book


def played(store, case="rates-auction"):
    """A book with a case's whole script in it, and no worker."""
    scenario = read_scenario(case if isinstance(case, Path) else CASES / f"{case}.yaml")
    clock = Clock(opens_at(scenario))
    book = opened(store, case, clock)
    for number, step in enumerate(scenario.script, 1):
        clock.now = step.at
        book.submit(step.action, step.by or "operator", f"step-{number}")
    while True:
        with book.reading() as (state, _):
            tasks = agenda(state)
        if not tasks:
            return book
        clock.now = tasks[0].due
        book.advance()


def act(do, **fields):
    return parse_action({"do": do, **{name: str(value) for name, value in fields.items()}})


def lines_of(book, signer=None):
    return [line.encode() for line in export_lines(book, signer)]


def parsed(lines):
    return [json.loads(line) for line in lines]


def rebuilt(records):
    """Renumber and rehash records, and seal them, as a forger who knows the format would."""
    previous, lines = GENESIS, []
    for number, record in enumerate(records, 1):
        body = {key: value for key, value in record.items() if key != "hash"} | {"prev": previous}
        if "seal" in body:
            body["seal"] = body["seal"] | {"records": number - 1}
        else:
            body["seq"] = number
        previous, line = chained(body)
        lines.append(line.encode())
    return lines
