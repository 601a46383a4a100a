"""Commands that write to the live book, or copy it out."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from closeout.errors import InputError, Problem
from desk.live import Actor, Json, Key, Source, actor, live_book, preview_and_report, signer, submit_and_report
from desk.terminal import say, warn

if TYPE_CHECKING:
    from closeout.inputs import Scenario, Submission
    from closeout.model.state import State

ActionFile = Annotated[str, typer.Argument(help="One action in YAML or JSON, or - for standard input.", metavar="FILE")]
_LARGEST_ACTION = 64 * 2**20


def load(file: Annotated[Path, typer.Argument(help="A scenario, in YAML or JSON.")], by: Actor = None) -> None:
    """Load a scenario's tables, not its script, into the live book."""
    from closeout.inputs import read_scenario
    from closeout.model.actions import Load
    from closeout.model.tables import ROWS

    book = live_book()
    if book.is_open:
        with book.reading() as (state, _):
            scenario = read_scenario(file, state.register, script=False, rulebook=state.rulebook)
    else:
        scenario = read_scenario(file, script=False)
        book.open(scenario.rulebook, actor(book, by), dual_control=scenario.dual_control is not False)
    with book.reading() as (state, _):
        _check_same_terms(state, scenario, file)
        dual_control = state.dual_control
    receipt = book.submit(Load(tables=scenario.tables), actor(book, by))
    if receipt.refusal:
        say(f"Refused under {receipt.refusal.clause}: {receipt.refusal.reason}. Nothing was loaded.", "red")
        raise typer.Exit(1)
    counts = (
        ", ".join(f"{len(rows):,} {name}" for name in ROWS if (rows := getattr(scenario.tables, name))) or "no rows"
    )
    say(f"{'Already loaded' if receipt.repeated else 'Loaded'} {counts} (record {receipt.record.number}).")
    say(f"Dual control is {'on: a second operator approves the gravest actions' if dual_control else 'off'}.")


def _check_same_terms(state: "State", scenario: "Scenario", file: Path) -> None:
    remedy = "Leave the key out, or start another book with another CLOSEOUT_HOME"
    if scenario.rulebook.id != state.rulebook.id:
        raise InputError(Problem(f"this book runs under {state.rulebook.id}", remedy, str(file), field="rulebook"))
    if scenario.dual_control not in (None, state.dual_control):
        cause = f"this book was opened with it {'on' if state.dual_control else 'off'}"
        raise InputError(Problem(cause, remedy, str(file), field="dual_control"))


def submit(file: ActionFile, by: Actor = None, key: Key = None, as_json: Json = False) -> None:
    """Submit one action from a file to the live book."""
    submission = _read(file)
    submit_and_report(submission.action, by or submission.by, key or submission.key, as_json)


def preview(file: ActionFile, source: Source = None, as_json: Json = False) -> None:
    """Show who would bear what if an action were taken. Nothing is recorded.

    An action's own command works too, as in: closeout preview award --portfolio house/USD/irs
    """
    preview_and_report(_read(file).action, source, as_json)


def _read(file: str) -> "Submission":
    from closeout.inputs import read_action

    try:
        if file == "-":
            return read_action(sys.stdin.buffer.read(_LARGEST_ACTION), "standard input")
        with Path(file).open("rb") as opened:
            return read_action(opened.read(_LARGEST_ACTION), file)
    except OSError as error:
        raise InputError(
            Problem(f"it cannot be read: {error.strerror}", "Name a file, or - for standard input", file)
        ) from None


def export(file: Annotated[Path, typer.Argument(help="The file to write.", metavar="OUT.jsonl")]) -> None:
    """Write the live book's journal, one record a line, ending in a seal."""
    from closeout.journal import export as exporting

    book = live_book()
    records, seal = exporting.export(book, file, signer())
    say(f"Wrote {records:,} records to {file}. Seal: {seal}")
    with book.reading() as (state, _):
        if any(auction.status == "open" and auction.bids for d in state.defaults.values() for auction in d.auctions):
            warn("An auction is still open and the file holds its bids. Keep it from every bidder until the close.")


PANEL = "Run the live book"
COMMANDS = (load, submit, preview, export)
