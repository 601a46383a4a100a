"""What-ifs for the risk desk: `sweep`, `compare` and `new`. None touches the live book."""

import shlex
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from closeout.errors import InputError, Problem
from desk.live import Json
from desk.terminal import err, money, print_json, say, table, warn

_LONGEST_HEADING = 16
_LONG_SWEEP = 2_000
Scenario = Annotated[Path, typer.Argument(help="A scenario, in YAML or JSON.")]


def sweep(
    scenario: Annotated[Path, typer.Argument(help="A scenario. Its tables are used, and its script is not.")],
    stress_table: Annotated[
        Path, typer.Argument(help="CSV or XLSX: scenario, member, loss; optional business, currency, category.")
    ],
    bidding: Annotated[
        str, typer.Option(help="alike: all bid the same. ranked: the largest bids best. none: a Market Loss.")
    ] = "alike",
    absent: Annotated[
        int, typer.Option(help="The share of survivors that do not bid, smallest first.", metavar="PERCENT")
    ] = 0,
    unfunded: Annotated[bool, typer.Option(help="Whether Unfunded Contributions are called.")] = True,
    after_margin: Annotated[
        bool, typer.Option("--after-margin", help="The table's losses already have margin taken off.")
    ] = False,
    out: Annotated[Path | None, typer.Option(help="Write CSV files and a chart here.", metavar="FOLDER")] = None,
    top: Annotated[int, typer.Option(min=0, help="How many cases and survivors to print for each business.")] = 20,
    workers: Annotated[int | None, typer.Option(help="How many processes. Default: one for each core.")] = None,
    as_json: Json = False,
) -> None:
    """Default every member and every pair in each stress scenario, and show how deep the losses go."""
    from closeout.whatif import sweep as sweeping
    from closeout.whatif.behaviour import Behaviour
    from closeout.whatif.sweep_report import check_folder, report, write_report

    cases = sweeping.read_cases(scenario, stress_table, Behaviour(bidding, absent, unfunded, after_margin))
    if out:
        check_folder(out, stress_table)
    with _progress() as progress:
        result = sweeping.sweep(cases, workers, progress)
    data = report(result)
    written = write_report(result, data, out) if out else []
    if as_json:
        print_json(data)
        return
    say(f"{result.cases:,} cases under {result.rulebook.title}", "bold")
    for line in data["assumptions"]:
        say(f"  {line}")
    for business in cases.businesses:
        terms = result.rulebook.businesses[business]
        _show_business(data, business, f"{terms.name}, {terms.currency}", top)
    if breaks := data["cover_two_breaks"]:
        say(f"\nCover two is broken: {breaks:,} of {result.cases:,} cases pass the prefunded resources.", "bold red")
    else:
        say("\nCover two holds: the prefunded resources meet every case.", "bold green")
    say(f"Wrote {', '.join(map(str, written))}" if written else "For every case and a chart, add --out FOLDER.")


def _show_business(data: dict[str, Any], business: str, name: str, top: int) -> None:
    depths, cases, survivors = (
        [row for row in data[key] if row["business"] == business] for key in ("depths", "cases", "survivors")
    )
    table(
        f"How deep the cases go ({name})",
        ("Last resource used", "Single defaults", "Pairs"),
        ((_words(row["depth"]), f"{row['singles']:,}", f"{row['pairs']:,}") for row in depths),
        right=(1, 2),
    )
    breaks = [row for row in cases if row["breaks_cover_two"]]
    table(
        f"{'Cases that break cover two' if breaks else 'The deepest cases'} ({name}){_first(top, breaks or cases)}",
        ("Scenario", "Defaulters", "Last resource used", "Loss", "Survivors' funded", "Past prefunded"),
        (
            (
                *_case(row),
                _words(row["depth"]),
                *map(money, (row["loss"], row["borne"].get("funded", "0"), row["shortfall"])),
            )
            for row in (breaks or cases)[:top]
        ),
        right=(3, 4, 5),
    )
    table(
        f"Each survivor's worst loss ({name}){_first(top, survivors)}",
        ("Member", "Contribution", "Worst loss", "Scenario", "Defaulters"),
        ((r["member"], money(r["contribution"]), money(r["worst_loss"]), *_case(r)) for r in survivors[:top]),
        right=(1, 2),
    )


def _first(top: int, rows: list[Any]) -> str:
    return f": the first {top:,} of {len(rows):,}" if len(rows) > top else ""


def _case(row: dict[str, Any]) -> tuple[str | None, str]:
    return row["scenario"], " + ".join(row["defaulters"])


def _words(resource: str) -> str:
    return resource.replace("_", " ")


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar at a terminal. Elsewhere, a long sweep gets a line for each tenth."""
    from rich.progress import Progress

    # The bar has no thread of its own, because worker processes may be forked while it shows.
    with Progress(console=err, transient=True, auto_refresh=False, disable=not err.is_terminal) as bar:
        task = bar.add_task("Running the cases")

        def advance(done: int, total: int) -> None:
            before = int(bar.tasks[0].completed)
            bar.update(task, completed=done, total=total, refresh=done * 200 // total > before * 200 // total)
            if not err.is_terminal and total >= _LONG_SWEEP and done * 10 // total > before * 10 // total:
                warn(f"Ran {done:,} of {total:,} cases")

        yield advance


def compare(
    scenario: Scenario,
    rulebook: Annotated[
        list[str], typer.Option(help="A built-in name or a file. Give two, or one to set against the scenario's own.")
    ],
    as_json: Json = False,
) -> None:
    """Play a scenario under two rulebooks, and show who bears more and who less."""
    from closeout.whatif import compare as comparing

    if len(rulebook) > 2:
        raise InputError(Problem(f"it is given {len(rulebook)} times", "Compare two at a time", field="--rulebook"))
    data = comparing.compare(scenario, rulebook[0] if len(rulebook) == 2 else None, rulebook[-1])
    if as_json:
        print_json(data)
        return
    first, second = data["rulebooks"]
    # A long path as a heading would squeeze the bearers' names out.
    headings = (first, second) if max(len(first), len(second)) <= _LONGEST_HEADING else ("From", "To")
    changed = [row for row in data["bearers"] if row["first"] != row["second"]]
    say(f"From {first} to {second}: {len(changed):,} of {len(data['bearers']):,} bearers' totals change.", "bold")
    for title, key, rows in (
        (f"Who bears more under {second}", "bearer", [row for row in changed if row["change"][0] != "-"]),
        (f"Who bears less under {second}", "bearer", [row for row in changed if row["change"][0] == "-"][::-1]),
        ("By resource", "resource", data["resources"]),
    ):
        table(
            title,
            (key.capitalize(), "Currency", *headings, "Change"),
            ((r[key], r["currency"], money(r["first"]), money(r["second"]), money(r["change"])) for r in rows),
            right=(2, 3, 4),
        )
    table(
        "Refused steps",
        ("Step", "Action", "Under", "Clause", "Reason"),
        ((row["step"], row["do"], row["rulebook"], row["clause"], row["reason"]) for row in data["refused"]),
        right=(0,),
    )
    if not data["refused"]:
        say("\nNeither rulebook refused a step.")


def _drill_option(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="Fire drill (any of these implies --fire-drill)")


def new(
    file: Annotated[Path, typer.Argument(help="The scenario to write, ending in .yaml.")],
    fire_drill: Annotated[bool, typer.Option("--fire-drill", help="Invent a drill, with CSV tables.")] = False,
    seed: Annotated[int | None, _drill_option("The same seed gives the same files. Default: 1.")] = None,
    members: Annotated[int | None, _drill_option("Members, with the defaulter. Default: 20.")] = None,
    trades: Annotated[int | None, _drill_option("The defaulter's house trades. Default: 1000.")] = None,
    portfolios: Annotated[int | None, _drill_option("Its house portfolios. Default: 3.")] = None,
    accounts: Annotated[int | None, _drill_option("Its client accounts, with a trade each. Default: 20.")] = None,
    porting_actions: Annotated[int | None, _drill_option("Consents and acceptances. Default: one an account.")] = None,
    rulebook: Annotated[str | None, _drill_option("A built-in name or a file. Default: lch-2025.")] = None,
    business: Annotated[str | None, _drill_option("Default: the rulebook's first.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write a commented starter scenario, or a seeded fire drill of any size."""
    from closeout import api

    written = api.new(
        file,
        fire_drill=fire_drill,
        seed=seed,
        members=members,
        trades=trades,
        portfolios=portfolios,
        accounts=accounts,
        porting_actions=porting_actions,
        rulebook=rulebook,
        business=business,
        force=force,
    )
    for path in written:
        say(f"Wrote {path}")
    say(f"\nPlay it:  closeout drill {shlex.quote(str(file))}")
    if len(written) > 1:
        say(f"Sweep it: closeout sweep {shlex.join(map(str, (file, written[-1])))}")


PANEL = "Risk desk"
COMMANDS = (sweep, compare, new)
