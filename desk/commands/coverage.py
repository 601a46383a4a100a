"""`closeout rulebook coverage`: what the product does about each numbered rule."""

from collections import Counter
from typing import Annotated, get_args

import typer

from closeout.rulebooks.coverage import Entry, Status, coverage_of, covered_names
from desk.terminal import print_json, say, table


def coverage(
    rulebook: Annotated[str | None, typer.Argument(help="A built-in rulebook. Left out: each of them.")] = None,
    status: Annotated[Status | None, typer.Option(help="List only the rules with this status.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON alone.")] = False,
) -> None:
    """List each numbered rule as computed, recorded as a person's decision, outside the product, or missing."""
    lists = {name: coverage_of(name) for name in ([rulebook] if rulebook else covered_names())}
    chosen = {name: [entry for entry in entries if status in (None, entry.status)] for name, entries in lists.items()}
    if as_json:
        print_json({name: [entry.model_dump() for entry in entries] for name, entries in chosen.items()})
        return
    for name, entries in chosen.items():
        rows = ((entry.clause, entry.subject, entry.status, _evidence(entry)) for entry in entries)
        table(name, ("Clause", "Subject", "Status", "Code and test, or why not"), rows)
    say()
    for name, whole in lists.items():
        counts = Counter(entry.status for entry in whole)
        say(f"{name}: {len(whole)} entries: " + ", ".join(f"{counts[each]} {each}" for each in get_args(Status)))


def _evidence(entry: Entry) -> str:
    return "\n".join(filter(None, (entry.code, entry.test, entry.why)))
