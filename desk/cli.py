"""The `closeout` command."""

import gc
import io
import os
import sys
from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from closeout import __version__
from closeout.errors import AuditFailure, InputError, StorageError
from closeout.model.actions import ACTIONS, Action
from desk import commands
from desk.commands.actions import command_for
from desk.terminal import warn

_MOST_PROBLEMS = 200
COLLECT_RARELY = (50_000, 20, 20)
"""A book is millions of objects with no cycles, and by default the collector would scan them over and over."""
_PANELS = ["Rehearse and audit", "Run the live book", "Read a book", "Risk desk", "Rulebooks", "Administer"]
_ACTION_PANELS = {
    "notice": "Actions: notice and close",
    "porting": "Actions: porting",
    "portfolios": "Actions: hedging and auctions",
    "funds": "Actions: contributions and recoveries",
    "recovery": "Actions: past the end of the fund",
    "control": "Actions: approvals and corrections",
}


def action_panel(model: type[Action]) -> str:
    return _ACTION_PANELS.get(model.__module__.rpartition(".")[2], "Actions")


def _version(asked: bool) -> None:
    if asked:
        print(f"closeout {__version__}")
        raise typer.Exit


def _root(
    _asked: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Default management for clearing houses.

    Exit status: 0 done; 1 an action refused, an expectation not met or an audit failed; 2 unusable input.
    """


def build_app(wanted: str | None = None) -> typer.Typer:
    """The commands. Building one is slow enough to notice, so when `wanted` names one, only that is built."""
    app = typer.Typer(
        name="closeout",
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback()(_root)
    found = _commands()
    for name in [wanted] if wanted and wanted in (*found, *ACTIONS) else (*found, *ACTIONS):
        if model := ACTIONS.get(name):
            app.command(name.replace("_", "-"), rich_help_panel=action_panel(model))(command_for(model))
            continue
        panel, command = found[name]
        if isinstance(command, typer.Typer):
            app.add_typer(command, rich_help_panel=panel)
        else:
            app.command(name.replace("_", "-"), rich_help_panel=panel)(command)
    return app


def _commands() -> dict[str, tuple[str, Callable[..., None]]]:
    """Each module of `desk.commands` lists its functions, or named groups of them, in `COMMANDS` under its `PANEL`."""
    modules = [import_module(f"{commands.__name__}.{module.name}") for module in iter_modules(commands.__path__)]
    return {
        str(command.info.name) if isinstance(command, typer.Typer) else command.__name__: (module.PANEL, command)
        for module in sorted((m for m in modules if hasattr(m, "COMMANDS")), key=lambda m: _PANELS.index(m.PANEL))
        for command in module.COMMANDS
    }


def _normalised(arguments: list[str]) -> list[str]:
    """An action may be spelt as in a script, and `preview ACTION ...` means `ACTION ... --preview`."""
    if arguments[:1] == ["preview"] and arguments[1:2] and arguments[1].replace("-", "_") in ACTIONS:
        arguments = [*arguments[1:], "--preview"]
    return [arguments[0].replace("_", "-"), *arguments[1:]] if arguments else arguments


def main(arguments: list[str] | None = None) -> None:
    gc.set_threshold(*COLLECT_RARELY)
    if isinstance(sys.stdout, io.TextIOWrapper):  # A name that the terminal's code page lacks is shown escaped.
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = _normalised(sys.argv[1:] if arguments is None else arguments)
    try:
        build_app(arguments[0].replace("-", "_") if arguments else None)(arguments, prog_name="closeout")
    except InputError as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            warn(str(problem))
        if len(error.problems) > 1:
            shown = "" if len(error.problems) <= _MOST_PROBLEMS else f", of which the first {_MOST_PROBLEMS} are shown"
            warn(f"{len(error.problems):,} problems{shown}. Nothing was written.")
        sys.exit(2)
    except StorageError as error:
        warn(str(error))
        sys.exit(2)
    except AuditFailure as failure:
        warn(f"AUDIT FAILED: {failure}")
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(0)
