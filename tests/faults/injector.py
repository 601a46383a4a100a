"""Which faults a seed gives, and how each is caused and then mended."""

import os
import random
import shutil
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from threading import Event, Lock

from tests.faults.worker import REPEAT, drop_for
from tests.operations.services import until

WEIGHTS = {
    "kill_worker": 5,
    "kill_desk": 3,
    "kill_temporal": 3,
    "kill_database": 3,
    "repeat_activity": 3,
    "drop_signal": 3,
    "fill_disk": 1,
}
WIPE = "wipe_temporal"


@dataclass(frozen=True)
class Fault:
    kind: str
    replica: int
    after: float
    """Seconds since the fault before it began."""
    lasts: float
    point: float
    """How far into the handling of an action a kill comes, from 0 to 1."""


def schedule(count, seed):
    """Every kind comes once before any comes twice, and Temporal's data is wiped once, half way."""
    chance = random.Random(seed)
    kinds = [*chance.sample([*WEIGHTS], len(WEIGHTS)), *chance.choices([*WEIGHTS], [*WEIGHTS.values()], k=count)]
    kinds.insert(count // 2, WIPE)
    return [
        Fault(kind, chance.randrange(2), 1.5 * chance.random(), chance.random(), chance.random())
        for kind in kinds[:count]
    ]


class Injector:
    """Faults overlap unless they need the same thing. One is counted only once it has taken effect."""

    def __init__(self, cluster, desks):
        self.cluster, self.done, self.abandoned = cluster, Counter(), Event()
        self._desks, self._locks = desks, {}

    def inject(self, faults):
        with ThreadPoolExecutor(8) as pool:
            started = []
            for fault in faults:
                if self.abandoned.wait(fault.after):
                    break
                held = ExitStack()
                for name in self._needs(fault):
                    held.enter_context(self._locks.setdefault(name, Lock()))
                started.append(pool.submit(self._cause, fault, held))
            self.done.update(future.result() for future in started)

    def _needs(self, fault):
        """One desk is always left up. A member that can reach neither is late, and rightly."""
        return {
            "kill_worker": [f"worker {fault.replica}"],
            "fill_disk": ["kill_database"],
            WIPE: ["kill_temporal", "kill_database"],
        }.get(fault.kind, [fault.kind])

    def _cause(self, fault, held):
        with held:
            getattr(self, fault.kind)(fault)
        return fault.kind

    def _until(self, condition, what):
        until(lambda: condition() or self.abandoned.is_set(), what)

    def _kill(self, service, fault, within):
        """A server is mostly idle, so the kill is aimed `within` so many seconds of an action being sent."""
        self._desks.in_flight[self.cluster.desk_urls[fault.replica]].wait(2)
        time.sleep(fault.point * within)
        assert service.alive, f"{service.name} stopped by itself:\n{service.output()[-3000:]}"
        service.kill()
        time.sleep(fault.lasts)
        service.start(unless=self.abandoned.is_set)

    def kill_worker(self, fault):
        self._kill(self.cluster.workers[fault.replica], fault, within=0.3)

    def kill_desk(self, fault):
        self._kill(self.cluster.desks[fault.replica], fault, within=0.03)

    def kill_temporal(self, fault):
        self._kill(self.cluster.temporal, fault, within=0.3)

    def kill_database(self, fault):
        self._kill(self.cluster.database, fault, within=0.02)

    def wipe_temporal(self, _fault):
        self.cluster.wipe_temporal()
        self.cluster.closeout("recover")

    def repeat_activity(self, _fault):
        self._set_off([REPEAT])

    def drop_signal(self, _fault):
        """Both workers send each signal, so both must drop it."""
        self._set_off([drop_for(worker.name) for worker in self.cluster.workers])

    def _set_off(self, names):
        tokens = [self.cluster.folder / name for name in names]
        for token in tokens:
            token.touch()
        self._until(lambda: not any(token.exists() for token in tokens), f"the workers have met {names}")

    def fill_disk(self, fault):
        (self._fill_tmpfs if self.cluster.disk.is_mount() else self._limit_files)(fault)
        self.cluster.database.start()

    def _fill_tmpfs(self, fault):
        database, ballast = self.cluster.database, self.cluster.disk / "ballast"
        before = database.output().count("No space left")
        with ballast.open("ab", buffering=0) as file:

            def has_bitten():
                with suppress(OSError):
                    os.posix_fallocate(file.fileno(), ballast.stat().st_size, shutil.disk_usage(ballast).free)
                return database.output().count("No space left") > before

            self._until(has_bitten, "PostgreSQL has run out of space")
        time.sleep(fault.lasts)
        ballast.unlink()
        if "PANIC" in database.output():  # It may be about to give up its own recovery.
            database.kill()

    def _limit_files(self, _fault):
        """With no file allowed to grow or change, PostgreSQL cannot write its log, and stops."""
        database = self.cluster.database
        for process in database.processes():
            limit = ["prlimit", "--fsize=0", "--core=0", f"--pid={process.pid}"]
            subprocess.run(limit, user=self.cluster.owner, cwd="/", capture_output=True)
        self._until(lambda: not database.alive, "PostgreSQL has failed to write")
