"""Servers as child processes on loopback, which a test can kill outright and start again."""

import os
import signal
import subprocess
import time
from contextlib import suppress

import psutil

from desk.embedded import free_port

LOOPBACK = "127.0.0.1"
PATIENCE = 180
"""Seconds. Far longer than anything takes, so that a busy machine fails nothing."""


def until(condition, what):
    give_up = time.monotonic() + PATIENCE
    while not (found := condition()):
        if time.monotonic() > give_up:
            raise TimeoutError(f"Gave up waiting until {what}")
        time.sleep(0.1)
    return found


def reserve_ports(count):
    ports = []
    for _ in range(count):
        ports.append(free_port(taken=ports))
    return ports


class Service:
    def __init__(self, name, command, logs, says, stop=signal.SIGTERM, **options):
        """It is up once its output holds `says`. `options` are those of Popen."""
        self.name, self.log = name, logs / f"{name}.log"
        self._command, self._says, self._stop, self._options = [*map(str, command)], says, stop, options
        self._process, self._offset = None, 0

    @property
    def alive(self):
        return self._process is not None and self._process.poll() is None

    def processes(self):
        with suppress(psutil.NoSuchProcess):
            if self.alive:
                return [parent := psutil.Process(self._process.pid), *parent.children(recursive=True)]
        return []

    def output(self):
        """Since it was last started."""
        with self.log.open("rb") as file:
            file.seek(self._offset)
            return file.read().decode(errors="replace")

    def launch(self):
        with self.log.open("ab") as file:
            self._offset = file.tell()
            self._process = subprocess.Popen(
                self._command, stdin=subprocess.DEVNULL, stdout=file, stderr=file, **self._options
            )

    def start(self, attempts=30, unless=lambda: False):
        """Wait until it is up. One that exits first, as a worker does with no database, is started again."""
        for _ in range(attempts):
            if not self.alive:
                self.launch()
            until(lambda: self._says in self.output() or not self.alive, f"{self.name} is up")
            if self.alive or unless():
                return
            time.sleep(1)
        raise RuntimeError(f"{self.name} did not start:\n{self.output()[-3000:]}")

    def kill(self):
        """SIGKILL, for it and its children. It is frozen first, so that it makes no more of them."""
        if not self.alive:
            return
        self._process.send_signal(signal.SIGSTOP)
        family = self.processes()
        for process in reversed(family):
            with suppress(psutil.NoSuchProcess):
                process.kill()
        self._process.wait()
        until(lambda: not any(map(_runs, family)), f"{self.name} has died")

    def stop(self):
        if self.alive:
            os.kill(self._process.pid, self._stop)
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(20)
        self.kill()


def _runs(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
