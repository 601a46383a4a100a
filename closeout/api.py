"""The public API. Files go in, and plain data comes out, shaped as the commands' `--json` prints it."""

from collections.abc import Mapping
from datetime import datetime
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from closeout import playing
from closeout.errors import InputError, Problem
from closeout.inputs import parse_action, read_scenario
from closeout.journal.audit import audit_file
from closeout.model.fields import read_time
from closeout.reports import preview as previews
from closeout.reports.statement import statement
from closeout.whatif import compare as comparing
from closeout.whatif import sweep as sweeping
from closeout.whatif.behaviour import Behaviour
from closeout.whatif.drill_tables import Size
from closeout.whatif.new import RULEBOOK, write_fire_drill, write_starter
from closeout.whatif.previews import player_at
from closeout.whatif.sweep_report import check_folder, report, write_report

File = str | PathLike[str]
Data = dict[str, Any]


def play(scenario: File) -> Data:
    """The statement that a drill of the scenario would print."""
    return statement(playing.play(read_scenario(Path(scenario))))


def preview(scenario: File, action: Mapping[str, Any], *, at: str | datetime | None = None) -> Data:
    """Who would bear what if an action followed the script's steps up to `at`, or its last step."""
    read, parsed = read_scenario(Path(scenario)), parse_action(action)
    player, now = player_at(read, _time(at, "at"))
    return previews.preview(player, parsed, now).written()


def compare(scenario: File, first: File, second: File) -> Data:
    """Who bears more and who less under the second rulebook. Each is a built-in name or a file."""
    return comparing.compare(Path(scenario), fspath(first), fspath(second))


def sweep(
    scenario: File,
    stress_losses: File,
    *,
    bidding: str = "alike",
    absent: int = 0,
    unfunded: bool = True,
    after_margin: bool = False,
    out: File | None = None,
    workers: int | None = None,
) -> Data:
    """Default every member and every pair in each stress scenario. `out` is a folder for the CSV files and chart."""
    behaviour = Behaviour(bidding, absent, unfunded, after_margin)
    cases = sweeping.read_cases(Path(scenario), Path(stress_losses), behaviour)
    if out is not None:
        check_folder(Path(out), Path(stress_losses))
    result = sweeping.sweep(cases, workers)
    data = report(result)
    if out is not None:
        write_report(result, data, Path(out))
    return data


def audit(export: File, *, as_of: str | datetime | None = None) -> Data:
    """Verify an exported journal, redo its decisions and return its statement, or raise AuditFailure."""
    return statement(audit_file(Path(export), _time(as_of, "as_of")).state)


def new(
    file: File,
    *,
    fire_drill: bool = False,
    seed: int | None = None,
    members: int | None = None,
    trades: int | None = None,
    portfolios: int | None = None,
    accounts: int | None = None,
    porting_actions: int | None = None,
    rulebook: File | None = None,
    business: str | None = None,
    force: bool = False,
) -> list[Path]:
    """Write the starter scenario, or a fire drill if any of its options is given. The scenario's path comes first."""
    sizes = {"members": members, "trades": trades, "portfolios": portfolios, "accounts": accounts}
    given = {name: n for name, n in (sizes | {"porting_actions": porting_actions}).items() if n is not None}
    if not (fire_drill or given or rulebook or business or seed is not None):
        return write_starter(Path(file), force=force)
    return write_fire_drill(
        Path(file),
        Size(**given),
        seed=1 if seed is None else seed,
        rulebook=fspath(rulebook or RULEBOOK),
        business=business,
        force=force,
    )


def _time(given: str | datetime | None, name: str) -> datetime | None:
    try:
        return None if given is None else read_time(given)
    except ValueError as error:
        raise InputError(Problem(str(error), field=name)) from None
