"""Large drills and one waterfall, beside a small drill."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import median

from benchmarks.measure import Result, closeout, time_and_memory, timed
from closeout.whatif.behaviour import Behaviour
from closeout.whatif.sweep import read_cases

SMALL = Path(__file__).parent.parent / "tests" / "cases" / "rates-auction.yaml"


@cache
def small_drill() -> float:
    return median(time_and_memory("drill", SMALL, "--json")[0] for _ in range(5))


def _generated(path: Path, scale: int) -> Path:
    sizes = {
        "members": 100,
        "portfolios": 5,
        "trades": 66_390 * scale,
        "accounts": 2_000 * scale,
        "porting-actions": 1_000 * scale,
    }
    closeout("new", path, "--fire-drill", "--force", *(f"--{name}={size}" for name, size in sizes.items()))
    return path


def large(folder: Path) -> Iterator[Result]:
    small, path = small_drill(), _generated(folder / "lehman.yaml", 1)
    seconds, memory = sorted(time_and_memory("drill", path, "--json") for _ in range(3))[1]
    measured = f"{seconds:.1f} s, {memory:,.0f} MB; small drill {small:.1f} s"
    yield Result(
        "A drill of Lehman's size",
        measured,
        f"{seconds / small:.2f}",
        "4 or less, under 500 MB",
        seconds <= 4 * small and memory < 500,
    )
    longer, more = time_and_memory("drill", _generated(folder / "tenfold.yaml", 10), "--json")
    ratio, met = (
        f"{longer / seconds:.2f} in time, {more / memory:.2f} in memory",
        max(longer / seconds, more / memory) <= 12,
    )
    yield Result(
        "Ten times the trades, accounts and actions", f"{longer:.1f} s, {more:,.0f} MB", ratio, "12 or less", met
    )


def waterfall(folder: Path) -> Iterator[Result]:
    closeout("new", folder / "sweep.yaml", "--fire-drill", "--members=100")
    cases = read_cases(folder / "sweep.yaml", folder / "sweep-stress-losses.csv", Behaviour())
    seconds, small = timed(lambda: cases.waterfall("sell-off", ["ALDER"]), 500), small_drill()
    measured = f"{seconds * 1000:.2f} ms; small drill {small:.1f} s"
    yield Result(
        "One waterfall among 100 members",
        measured,
        f"1/{small / seconds:,.0f}",
        "1/1,000 or less",
        seconds <= small / 1000,
    )
