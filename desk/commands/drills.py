"""Commands that need no live book: playing a drill, and auditing an export."""

import asyncio
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from closeout.errors import AuditFailure, InputError, Problem
from desk.live import Json
from desk.terminal import err, moment, print_json, say, warn

if TYPE_CHECKING:
    from closeout.inputs import Scenario
    from closeout.model.state import State

_LONG_SCRIPT = 200


def drill(
    file: Annotated[Path, typer.Argument(help="A scenario, in YAML or JSON.")],
    as_json: Json = False,
    export: Annotated[Path | None, typer.Option(help="Write the drill's journal here.", metavar="OUT.jsonl")] = None,
) -> None:
    """Play a scenario through the real workflow, skipping the waits, and print the statement."""
    from closeout.inputs import read_scenario
    from closeout.logs import configure_logs
    from closeout.reports.expect import unmet
    from closeout.settings import read_settings
    from desk.printed_statement import print_statement

    configure_logs(read_settings(), "warning")
    scenario = read_scenario(file)
    if export and export.exists() and export.samefile(file):
        raise InputError(Problem("it is the scenario itself", "Export to another file", str(export)))
    try:
        state = asyncio.run(_play(scenario, export))
    except asyncio.CancelledError:
        raise typer.Exit(128 + signal.SIGTERM) from None
    data = print_statement(state, as_json=as_json)
    if scenario.expect is None:
        return
    if differences := unmet(scenario.expect, data):
        warn(
            "\n".join(["The statement is not as the scenario expects:", *(f"  {each}" for each in differences)]), "red"
        )
        raise typer.Exit(1)
    if not as_json:
        say("\nThe statement is as the scenario expects.", "green")


async def _play(scenario: "Scenario", path: Path | None) -> "State":
    from closeout.journal.export import export
    from desk.drill import drilled

    if task := asyncio.current_task():  # Being told to stop must stop the embedded server too.
        with suppress(NotImplementedError):
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, task.cancel)
    with _progress(len(scenario.script)) as advance:
        async with drilled(scenario, advance) as book:
            if path:
                export(book, path)
            with book.reading() as (state, _):
                return state


@contextmanager
def _progress(steps: int) -> Iterator[Callable[[], None]]:
    """A bar at a terminal. Elsewhere, a long script gets a line for each tenth."""
    from rich.progress import Progress

    with Progress(console=err, transient=True, disable=not err.is_terminal) as bar:
        task = bar.add_task("Playing the script", total=steps)

        def advance() -> None:
            bar.advance(task)
            done = int(bar.tasks[0].completed)
            if not err.is_terminal and steps >= _LONG_SCRIPT and done % (steps // 10) == 0:
                warn(f"Played {done:,} of {steps:,} steps")

        yield advance


def audit(
    file: Annotated[Path, typer.Argument(help="An exported journal.", metavar="OUT.jsonl")],
    as_json: Json = False,
    as_of: Annotated[
        str | None, typer.Option(help="Print the statement as it stood at this time.", metavar="TIME")
    ] = None,
    quiet: Annotated[bool, typer.Option("--quiet", help="Print the verdict without the statement.")] = False,
) -> None:
    """Verify an exported journal, redo every decision in it, and print the statement."""
    from closeout.journal.audit import audit_file
    from closeout.model.fields import read_time
    from desk.printed_statement import print_statement

    try:
        instant = None if as_of is None else read_time(as_of)
    except ValueError as error:
        raise InputError(Problem(str(error), field="--as-of")) from None
    try:
        result = audit_file(file, instant)
    except AuditFailure as failure:
        if as_json:
            print_json({"audit": "failed", "line": failure.line, "check": failure.check, "cause": failure.cause})
        warn(f"AUDIT FAILED: {file}, {failure}", "red")
        raise typer.Exit(1) from None
    if not quiet:
        print_statement(result.state, as_json=as_json)
    verdict = (
        f"Audit passed: {result.records:,} records chained and sealed, and every decision redone. Seal: {result.seal}"
    )
    if instant:
        verdict += f"\nThe statement is as of {moment(instant)}. The journal ends at {moment(result.last)}."
    if as_json:
        warn(verdict)
    else:
        say(verdict if quiet else f"\n{verdict}", "green")


PANEL = "Rehearse and audit"
COMMANDS = (drill, audit)
