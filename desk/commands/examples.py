"""Finding the bundled examples."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from closeout.errors import InputError, Problem
from closeout.examples import example_path, example_scenarios
from desk.terminal import say


def examples(
    copy_to: Annotated[Path | None, typer.Option(help="Copy them all into this new folder.", metavar="FOLDER")] = None,
) -> None:
    """List the bundled examples. Play one with: closeout drill NAME"""
    if copy_to is None:
        for name, path in example_scenarios().items():
            say(f"{name:24}{path}")
        return
    try:
        shutil.copytree(example_path(), copy_to)
    except OSError as error:
        raise InputError(Problem(f"it cannot be made: {error.strerror}", "Name a new folder", str(copy_to))) from None
    say(f"Copied the examples to {copy_to}")


PANEL = "Rehearse and audit"
COMMANDS = (examples,)
