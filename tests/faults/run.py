"""Plays a default through a local cluster while its parts are killed: python -m tests.faults.run --faults 200"""

import argparse
import json
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from math import ceil
from pathlib import Path

from closeout.errors import StorageError
from closeout.inputs import read_scenario
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.post.messages import copies, undelivered
from closeout.rules.agenda import next_due
from closeout.rules.play import WORKFLOW
from tests.faults.checks import failures
from tests.faults.injector import Injector, schedule
from tests.faults.script import CURRENCIES, Script, write_scenario
from tests.operations.cluster import running
from tests.operations.desks import Desks
from tests.operations.services import until

_FAULTS_A_ROUND = 15
_QUIET = timedelta(seconds=2)


def run(count, seed, window=20, logs=None, *, tmpfs=True):
    """Returns a report. Its `failures` are empty if every check held."""
    began, faults = time.monotonic(), schedule(count, seed)
    rounds = min(ceil(count / _FAULTS_A_ROUND), len(CURRENCIES))
    with running(lambda folder: ["tests.faults.worker", folder], small_disk=tmpfs, keep_logs=logs) as cluster:
        scenario = write_scenario(cluster.folder, rounds)
        cluster.closeout("load", scenario, "--by", "loader")
        desks = Desks(cluster)
        script, injector = Script(desks, seed), Injector(cluster, desks)
        with closing(Store(cluster.database_url)) as store:
            book = Book(store)
            script.declare()
            for number, currency in enumerate(CURRENCIES[:rounds]):
                share = faults[number * count // rounds : (number + 1) * count // rounds]
                _round(script, book, injector, share, currency, window, wait_for_workers=number % 2 == 0)
                print(f"round {number + 1} of {rounds}: {injector.done.total()} faults", file=sys.stderr, flush=True)
            script.complete()
            until(lambda: _workers_are_done(book), "the workers have closed the default")
            owed = until(lambda: _delivered(book), "every notice is on record as delivered")
        found = [f"{service.name} stopped by itself" for service in cluster.services if not service.alive]
        found += [f"A desk answered {crash}" for crash in sorted({*desks.crashes})]
        found += [f"Notice {name} never arrived" for name in owed - cluster.inbox.received.keys()]
        cluster.closeout("doctor")
        export = cluster.folder / "export.jsonl"
        cluster.closeout("export", export)
        audited = json.loads(cluster.closeout("audit", export, "--json", "--key", cluster.signer.public))
        live = json.loads(cluster.closeout("statement", "--json"))
        records = [json.loads(line) for line in export.read_bytes().splitlines()[:-1]]
        found += failures(read_scenario(scenario), script.sent, records, audited, live)
        return {
            "seed": seed,
            "faults": dict(sorted(injector.done.items())),
            "disk": "tmpfs" if cluster.disk.is_mount() else "file-size limit",
            "rounds": rounds,
            "actions": len(script.sent),
            "sent_again": desks.retries,
            "already_on_record": sum(each.receipt["repeated"] for each in script.sent),
            "refused_as_late": sum(each.late for each in script.sent),
            "held_up_past_a_deadline": sum(each.held_up for each in script.sent),
            "records": len(records),
            "notices": len(owed),
            "notices_sent_again": sum(cluster.inbox.received[name] > 1 for name in owed),
            "longest_step_delay_seconds": _longest_delay(records),
            "status": live["defaults"][0]["status"],
            "seconds": round(time.monotonic() - began),
            "failures": found,
        }


def _round(script, book, injector, faults, currency, window, *, wait_for_workers):
    """Either the workers are left to act on the deadline alone, or the late actions race them to it."""
    with ThreadPoolExecutor(1) as pool:
        injecting = pool.submit(injector.inject, faults)
        try:
            closes = script.open_round(currency, window)
            while datetime.now(UTC) < closes - _QUIET:
                script.mark()
            until(lambda: datetime.now(UTC) >= closes, "the deadline")
            if wait_for_workers:
                until(lambda: _workers_are_done(book), "the workers have acted on the deadline")
            script.close_round(currency, closes)
            while not injecting.done():
                script.mark()
        except BaseException:
            injector.abandoned.set()
            raise
        finally:
            injecting.result()


def _workers_are_done(book):
    with suppress(StorageError), book.reading() as (state, now):
        return next_due(state, now) is None
    return False


def _delivered(book):
    """The id of each recipient's copy of each notice, once none is waiting."""
    with suppress(StorageError), book.reading() as (state, _):
        return None if undelivered(state) else {message.id_in(book.identity) for message in copies(state.notices)}
    return None


def _longest_delay(records):
    steps = (record for record in records if record["actor"] == WORKFLOW)
    delays = (datetime.fromisoformat(step["written"]) - datetime.fromisoformat(step["at"]) for step in steps)
    return round(max(delays).total_seconds(), 1)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.faults.run", description=__doc__.partition(":")[0])
    parser.add_argument("--faults", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--window", type=int, default=20, help="seconds from a round's start to its deadline")
    parser.add_argument("--logs", type=Path, help="a folder in which to keep the servers' logs")
    parser.add_argument("--no-tmpfs", action="store_true", help="fill the disk with a file-size limit, not a mount")
    given = parser.parse_args()
    if min(given.faults, given.window) < 1:
        parser.error("--faults and --window must be 1 or more")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    report = run(given.faults, given.seed, given.window, given.logs, tmpfs=not given.no_tmpfs)
    print(json.dumps(report, indent=2))
    return 1 if report["failures"] else 0


if __name__ == "__main__":
    sys.exit(main())
