"""A sweep as plain data, and as files."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any

from closeout.errors import InputError, Problem
from closeout.files import written_whole
from closeout.money import plain
from closeout.sheets import Cell, Sheet, csv_bytes
from closeout.whatif.chart import chart
from closeout.whatif.outcomes import NO_LOSS, Burden, Sweep

Data = dict[str, Any]
FILES = ("cases.csv", "survivors.csv", "assumptions.csv", "chart.svg")
_NOTHING = Burden(0, 0, "", ())


def report(sweep: Sweep) -> Data:
    """Amounts are strings with two decimals. In each business, the deepest case and the largest loss come first."""
    depths, order = sweep.depths(), [*sweep.rulebook.businesses]
    ranked = sorted(sweep.outcomes, key=lambda o: (order.index(o.business), -o.shortfall, -o.beyond_defaulters))
    cases: list[Data] = [
        {
            "scenario": outcome.scenario,
            "defaulters": [*outcome.defaulters],
            "business": outcome.business,
            "currency": sweep.currency(outcome.business),
            "loss": plain(outcome.loss),
            "depth": outcome.depth(depths),
            "shortfall": plain(outcome.shortfall),
            "breaks_cover_two": outcome.shortfall > 0,
            "borne": {resource: plain(outcome.borne.get(resource, 0)) for resource in depths},
        }
        for outcome in ranked
    ]
    counts = Counter((row["business"], row["depth"], len(row["defaulters"])) for row in cases)
    return {
        "rulebook": sweep.rulebook.id,
        "assumptions": sweep.assumptions,
        "cases_run": sweep.cases,
        "cover_two_breaks": len({(o.scenario, o.defaulters) for o in ranked if o.shortfall}),
        "depths": [
            {"business": name, "depth": depth, "singles": counts[name, depth, 1], "pairs": counts[name, depth, 2]}
            for name in order
            for depth in (NO_LOSS, *depths)
            if counts[name, depth, 1] or counts[name, depth, 2]
        ],
        "survivors": _survivors(sweep),
        "cases": cases,
    }


def _survivors(sweep: Sweep) -> list[Data]:
    order = [*sweep.rulebook.businesses]
    rows = ((*key, sweep.worst.get(key, _NOTHING)) for key in sweep.contributions)
    return [
        {
            "member": member,
            "business": business,
            "currency": sweep.currency(business),
            "contribution": plain(sweep.contributions[member, business]),
            "worst_loss": plain(worst.total),
            "funded": plain(worst.funded),
            "unfunded": plain(worst.total - worst.funded),
            "scenario": worst.scenario or None,
            "defaulters": [*worst.defaulters],
        }
        for member, business, worst in sorted(rows, key=lambda row: (order.index(row[1]), -row[2].total, row[0]))
    ]


def check_folder(folder: Path, stress_table: Path) -> None:
    """Refuse, before a long run, a folder that the results could not go into or would do harm in."""
    if folder.exists() and not folder.is_dir():
        raise InputError(Problem("it is not a folder", "Name a folder for the results", str(folder)))
    if stress_table.resolve() in (folder.resolve() / name for name in FILES):
        raise InputError(Problem("the results would replace it", "Name another folder for them", str(stress_table)))


def write_report(sweep: Sweep, data: Data, folder: Path) -> list[Path]:
    """Write `FILES` into a folder, in place of an earlier sweep's."""
    labels, figures = ("business", "currency", "depth"), ("loss", "shortfall")
    cases = Sheet(
        "cases",
        ("scenario", "first", "second", *labels, "breaks_cover_two", *figures, *sweep.depths()),
        [
            [
                *_case(row),
                *(row[name] for name in labels),
                "yes" if row["breaks_cover_two"] else "no",
                *_amounts(row, figures),
                *_amounts(row["borne"], row["borne"]),
            ]
            for row in data["cases"]
        ],
    )
    amounts = ("contribution", "worst_loss", "funded", "unfunded")
    survivors = Sheet(
        "survivors",
        ("member", "business", "currency", *amounts, "scenario", "first", "second"),
        [[r["member"], r["business"], r["currency"], *_amounts(r, amounts), *_case(r)] for r in data["survivors"]],
    )
    assumptions = Sheet("assumptions", ("assumption",), [[line] for line in (sweep.rulebook.title, *sweep.assumptions)])
    contents = (*map(csv_bytes, (cases, survivors, assumptions)), chart(sweep).encode())
    for name, content in zip(FILES, contents, strict=True):
        with written_whole(folder / name) as file:
            file.write(content)
    return [folder / name for name in FILES]


def _case(row: Data) -> list[Cell]:
    return [row["scenario"], *row["defaulters"], None, None][:3]


def _amounts(row: Data, names: Iterable[str]) -> list[Cell]:
    return [Decimal(row[name]) for name in names]
