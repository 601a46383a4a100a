"""Playing a drill."""

import asyncio
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from closeout.errors import InputError, Problem
from closeout.examples import example_scenarios
from desk.live import Json
from desk.terminal import err, say, warn

if TYPE_CHECKING:
    from closeout.inputs import Scenario
    from closeout.model.state import State

_LONG_SCRIPT = 200


def drill(
    file: Annotated[Path, typer.Argument(help="A scenario in YAML or JSON, or the name of a bundled example.")],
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
    if not file.is_file():
        file = example_scenarios().get(str(file), file)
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


PANEL = "Rehearse and audit"
COMMANDS = (drill,)
