"""`closeout rulebook`: list, show, check and compare rulebooks."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from desk.commands.coverage import coverage
from desk.terminal import print_json, say, table

rulebook = typer.Typer(name="rulebook", help="List, show, check and compare rulebooks.", no_args_is_help=True)
_Name = Annotated[str, typer.Argument(help="A built-in rulebook, or the path of a rulebook file.")]
_AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]


@rulebook.command("list")
def list_rulebooks(as_json: _AsJson = False) -> None:
    """List the built-in rulebooks."""
    from closeout.rulebooks import built_in, built_in_names

    found = [built_in(name) for name in built_in_names()]
    if as_json:
        print_json([{"id": each.id, "title": each.title, "businesses": [*each.businesses]} for each in found])
    else:
        table("", ["Rulebook", "Title", "Businesses"], ((r.id, r.title, ", ".join(r.businesses)) for r in found))


@rulebook.command()
def show(name: _Name, as_json: _AsJson = False) -> None:
    """Print a rulebook in full, with all that it extends. The output is itself a rulebook file."""
    import yaml

    from closeout.inputs import read_rulebook
    from closeout.rulebooks.formats import as_written

    content = as_written(read_rulebook(name, Path()))
    if as_json:
        print_json(content)
    else:
        sys.stdout.write(
            yaml.safe_dump(content, sort_keys=False, default_flow_style=None, width=120, allow_unicode=True)
        )


@rulebook.command()
def check(name: _Name) -> None:
    """Check a rulebook file, and name the line of each mistake."""
    from closeout.inputs import read_rulebook

    found = read_rulebook(name, Path())
    say(f"{found.id} has no mistakes. Its businesses: {', '.join(found.businesses)}.")
    table("Settings", ["Clause", "Setting"], ((setting.clause, setting.text) for setting in found.settings))


@rulebook.command()
def diff(
    first: _Name,
    second: _Name,
    wording: Annotated[bool, typer.Option("--wording", help="Compare clauses, notices and settings too.")] = False,
    as_json: _AsJson = False,
) -> None:
    """Show where two rulebooks differ."""
    from closeout.inputs import read_rulebook
    from closeout.rulebooks.formats import differences

    found = differences(read_rulebook(first, Path()), read_rulebook(second, Path()), clauses=wording)
    if as_json:
        print_json([each._asdict() for each in found])
        return
    say(f"- {first}\n+ {second}" if found else "The rulebooks do not differ.")
    for place, one, other in found:
        say(f"\n{place}", "bold")
        for sign, value, style in (("-", one, "red"), ("+", other, "green")):
            if value is not None:
                say(f"{sign} {value if isinstance(value, str) else json.dumps(value)}", style)


@rulebook.command()
def schema() -> None:
    """Print the JSON Schema of a rulebook file."""
    from closeout.rulebooks.formats import json_schema

    print_json(json_schema())


rulebook.command()(coverage)

PANEL = "Rulebooks"
COMMANDS = [rulebook]
