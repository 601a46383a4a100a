"""The `closeout` command as a process of its own."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace

COMMAND = [sys.executable, "-m", "desk"]


def environment(home, **more):
    kept = {name: value for name, value in os.environ.items() if not name.startswith("CLOSEOUT_")}
    return kept | {"CLOSEOUT_HOME": str(home), **more}


@contextmanager
def running(home, *arguments, stop=signal.SIGTERM):
    """Lends out the desk's URL and what was printed before it. Afterwards `output` and `log` hold the rest."""
    home.mkdir(exist_ok=True)
    with (home / "stderr.txt").open("w+") as log:
        process = subprocess.Popen(
            [*COMMAND, *map(str, arguments)], stdout=subprocess.PIPE, stderr=log, text=True, env=environment(home)
        )
        server = SimpleNamespace(output="")
        try:
            for line in process.stdout:
                server.output += line
                if line.startswith("ready"):
                    server.url = line.split()[1]
                    break
            else:
                raise AssertionError((home / "stderr.txt").read_text())
            yield server
            process.send_signal(stop)
            server.output += process.communicate(timeout=60)[0]
            server.log = (home / "stderr.txt").read_text()
            assert process.returncode == 0, server.log
            assert "Traceback" not in server.log
        finally:
            process.kill()
            process.wait()
