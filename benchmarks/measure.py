"""What every benchmark shares: its result, and running the command as a user would."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from statistics import median
from tempfile import TemporaryFile

import psutil

COMMAND = [sys.executable, "-m", "desk"]


@dataclass(frozen=True)
class Result:
    work: str
    measured: str
    ratio: str
    target: str
    met: bool


def timed(work: Callable[[], object], repeats: int = 1) -> float:
    """The median seconds that some work takes."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return median(times)


def closeout(*arguments: object, env: dict[str, str] | None = None) -> str:
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | (env or {}), check=True, capture_output=True, text=True).stdout


def time_and_memory(*arguments: object) -> tuple[float, float]:
    """A command's seconds, and the most megabytes resident at once in it and the server that it starts."""
    started, peak = time.perf_counter(), 0
    with TemporaryFile("w+") as errors:
        process = psutil.Popen([*COMMAND, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
            time.sleep(0.05)
        if process.returncode:
            errors.seek(0)
            raise RuntimeError(f"closeout {arguments} exited with {process.returncode}:\n{errors.read()}")
    return time.perf_counter() - started, peak / 1e6
