"""Writing a new scenario: the starter, or a seeded fire drill with its tables."""

import os
from pathlib import Path
from random import Random

from closeout.errors import InputError, Problem
from closeout.files import written_whole
from closeout.inputs import read_rulebook
from closeout.rulebooks import built_in_names
from closeout.sheets import csv_bytes
from closeout.whatif.drill_script import scalar, script
from closeout.whatif.drill_tables import House, Size

RULEBOOK = "lch-2025"


def write_starter(file: Path, *, force: bool = False) -> list[Path]:
    _check_name(file)
    return _write({file: Path(__file__).with_name("starter.yaml").read_bytes()}, force)


def write_fire_drill(
    file: Path, size: Size, *, seed: int = 1, rulebook: str = RULEBOOK, business: str | None = None, force: bool = False
) -> list[Path]:
    """The scenario, its tables and a table of stress losses. The same arguments always give the same bytes."""
    _check_name(file)
    house = House(read_rulebook(rulebook, Path()), business, size, Random(seed))
    tables = {file.with_name(f"{file.stem}-{sheet.name}.csv"): sheet for sheet in house.sheets()}
    if rulebook not in built_in_names():
        rulebook = Path(os.path.relpath(rulebook, file.parent)).as_posix()
    lines = [
        f"# A fire drill from seed {seed}. Every name and figure is invented.",
        f"# {size.members:,} members, {size.trades:,} house trades in {size.portfolios:,} portfolio(s), "
        f"{size.accounts:,} client account(s) and {sum(each.actions for each in house.accounts):,} porting action(s).",
        f"title: The default of {house.names[house.defaulter]}",
        f"rulebook: {scalar(rulebook)}",
        f"capped_amounts: {{{scalar(house.business)}: {house.capital}}}",
        *(f"{sheet.name}: {scalar(path.name)}" for path, sheet in tables.items()),
        "",
        "script:",
        *script(house),
        "",
        "expect:",
        "  refused: []",
        f"  defaults: [{{member: {house.defaulter}, status: complete}}]",
        "",
    ]
    stresses = house.stress_losses()
    tables[file.with_name(f"{file.stem}-{stresses.name}.csv")] = stresses
    return _write({file: "\n".join(lines).encode()} | {path: csv_bytes(sheet) for path, sheet in tables.items()}, force)


def _check_name(file: Path) -> None:
    if file.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Problem("a new scenario is written in YAML", "End its name with .yaml", str(file)))


def _write(contents: dict[Path, bytes], force: bool) -> list[Path]:
    """The scenario is written last, so that it never names a table that is not there."""
    if not force and (taken := [path for path in contents if os.path.lexists(path)]):
        remedy = "Choose another name, or use --force to replace it"
        raise InputError(Problem("it already exists", remedy, str(path)) for path in taken)
    for path in reversed(contents):
        with written_whole(path) as file:
            file.write(contents[path])
    return [*contents]
