"""`closeout fund`: size the default funds and show the working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from closeout.money import shown

if TYPE_CHECKING:
    from rich.console import Console
    from rich.table import Table

    from closeout.sizing.results import FundResult, Period, ServiceResult, Step

_PARTS = {
    "notional": "Notional",
    "adjustment": "Shortfall/Excess",
    "tolerance": "Tolerance",
    "supplementary": "Supplementary",
    "rounding": "Rounding",
}
_MOST_GAPS = 10
_UNLIMITED = 10_000


def fund(
    file: Annotated[Path, typer.Argument(help="A YAML file of the rulebook, date, settings and tables.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON alone.")] = False,
    out: Annotated[Path | None, typer.Option(help="Write a contributions table to this CSV file.")] = None,
    business: Annotated[str | None, typer.Option(help="Size this business's fund only.")] = None,
    day: Annotated[str | None, typer.Option("--date", help="The determination date, in place of the file's.")] = None,
) -> None:
    """Work out each default fund and each member's contribution."""
    from rich.console import Console

    from closeout.sizing.output import write_contributions
    from closeout.sizing.reading import determine_file

    determination = determine_file(file, day, business)
    if out:
        write_contributions(determination, out)
    if as_json:
        typer.echo(determination.model_dump_json(indent=2))
        return
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(f"Determination of {determination.date} under {determination.title}", style="bold")
    for result in determination.funds:
        _show_fund(console, result)
    if out:
        console.print(f"\nWrote {out}", soft_wrap=True)


def _show_fund(console: Console, result: FundResult) -> None:
    console.print()
    console.rule(f"{result.name} fund: {shown(result.amount, result.currency)}", align="left")
    console.print(_working(result.steps, result.currency))
    for service in result.services:
        if service.contributions:
            console.print(f"{service.name} contributions", style="bold")
            console.print(_working(service.steps, result.currency))
            _print_whole(console, _members(service))
    for period in result.look_backs:
        for line in _coverage(period):
            console.print(line)
    for note in result.notes:
        console.print(f"Note ({note.clause}): {note.text}", style="yellow")


def _table() -> Table:
    from rich import box
    from rich.table import Table

    return Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)


def _working(steps: Sequence[Step], currency: str) -> Table:
    table = _table()
    table.add_column("Step", overflow="fold")
    table.add_column(currency, justify="right", no_wrap=True)
    table.add_column("Clause", no_wrap=True)
    table.add_column("Working", overflow="fold")
    for step in steps:
        table.add_row(step.name, shown(step.amount), step.clause, step.detail)
    return table


def _members(service: ServiceResult) -> Table:
    shares = service.contributions
    columns = {part: title for part, title in _PARTS.items() if any(getattr(share, part) for share in shares)}
    columns["amount"] = "Contribution"
    if shares[0].held is not None:
        columns |= {"held": "Held", "due": "Due"}
    table = _table()
    table.add_column("Member")
    table.add_column("Clause")
    for title in ("Weight %", *columns.values()):
        table.add_column(title, justify="right")
    for share in shares:
        member = share.member if share.status == "active" else f"{share.member} ({share.status})"
        amounts = (shown(getattr(share, part)) for part in columns)
        table.add_row(member, share.clause, share.weight_percent or "", *amounts)
    return table


def _print_whole(console: Console, table: Table) -> None:
    """Print a table at its full width, because a narrow terminal must never cut an amount short."""
    table.width = console.measure(table, options=console.options.update_width(_UNLIMITED)).maximum
    console.print(table, crop=False)


def _coverage(period: Period) -> Iterator[str]:
    span = f"{period.business_days} business days, {period.first} to {period.last}"
    complete = "" if period.days_without_data else ", all with data"
    yield f"Look-back ({period.clause}), {period.table} for {period.service or 'the fund'}: {span}{complete}."
    if period.days_without_data:
        yield f"  No data on {len(period.days_without_data)}: {_days(period.days_without_data)}"
    if period.days_ignored:
        yield f"  Ignored, as not business days: {_days(period.days_ignored)}"
    for member, days in list(period.member_gaps.items())[:_MOST_GAPS]:
        yield f"  No row for {member} on {len(days)}, taken as zero: {_days(days)}"
    if len(period.member_gaps) > _MOST_GAPS:
        yield f"  Members with gaps that only --json lists: {len(period.member_gaps) - _MOST_GAPS}"


def _days(days: Sequence[date]) -> str:
    """Days in order, with each unbroken run of weekdays as a range."""
    runs: list[list[date]] = []
    for day in days:
        if runs and (day - runs[-1][-1]).days <= (3 if day.weekday() == 0 else 1):
            runs[-1].append(day)
        else:
            runs.append([day])
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


PANEL = "Risk desk"
COMMANDS = (fund,)
