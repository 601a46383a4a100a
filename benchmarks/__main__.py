"""Run the benchmarks named as arguments, or all of them, and print a Markdown table."""

import gc
import os
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import deadline, drills, journal, live
from closeout.logs import configure_logs
from closeout.settings import Settings
from desk.cli import COLLECT_RARELY

ALL = (
    drills.large,
    journal.appends,
    journal.replay,
    live.last_second,
    live.long_journal,
    deadline.deadline,
    drills.waterfall,
)


def main(wanted: list[str]) -> None:
    names = [benchmark.__name__ for benchmark in ALL]
    if unknown := {*wanted} - {*names}:
        sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(names)}")
    for name in [name for name in os.environ if name.startswith("CLOSEOUT_")]:
        del os.environ[name]  # They must never reach a real book, server or mailbox.
    gc.set_threshold(*COLLECT_RARELY)
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.system()} {platform.machine()}\n")
    print("| Work | Measured | Ratio | Target | Met |\n| --- | --- | --- | --- | --- |")
    for benchmark in (each for each in ALL if each.__name__ in (wanted or names)):
        with TemporaryDirectory(prefix="closeout-bench-") as folder:
            os.environ["CLOSEOUT_HOME"] = folder
            configure_logs(Settings(), "error")
            for found in benchmark(Path(folder)):
                met = "yes" if found.met else "**no**"
                print(f"| {found.work} | {found.measured} | {found.ratio} | {found.target} | {met} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
