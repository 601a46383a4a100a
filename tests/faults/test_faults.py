import json
import resource
import subprocess
import sys
from dataclasses import replace

import pytest

from closeout.inputs import parse_action, read_scenario
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.model.actions import Load
from closeout.reports.receipts import receipt_data
from closeout.reports.statement import statement
from closeout.settings import read_settings
from tests.faults.checks import failures
from tests.faults.injector import WEIGHTS, WIPE, schedule
from tests.faults.run import run
from tests.faults.script import Script, write_scenario
from tests.operations.books import Clock, defaulted, lines
from tests.operations.cluster import ROOT
from tests.operations.desks import OPERATOR

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the faults are caused with Linux's own tools")


def test_a_default_comes_through_every_kind_of_fault():
    report = run(8, seed=1, window=12)
    assert report["failures"] == []
    assert report["faults"].keys() == {*WEIGHTS, WIPE}


def test_a_seed_fixes_the_faults():
    assert schedule(200, 7) == schedule(200, 7) != schedule(200, 8)
    assert [fault.kind for fault in schedule(200, 7)].count(WIPE) == 1


def test_a_full_disk_acknowledges_nothing_on_an_embedded_book(closeout):
    """The book is kept open here, so that the command gets as far as its commit."""
    url, book = read_settings().journal_url(), defaulted()
    closeout("key", "show")
    before, action = lines(url), ["convene-group", "--key", "once"]
    done = subprocess.run(
        [sys.executable, "-B", "-m", "desk", *action],
        cwd=ROOT,
        text=True,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
    )
    assert (done.returncode, done.stdout, lines(url)) == (2, "", before)
    assert "cannot be used" in done.stderr
    closeout(*action)
    assert book.advance()[0] == len(before) + 1


class Direct:
    """Stands in for the desks, with no servers and no faults."""

    def __init__(self, book, clock):
        self.book, self.clock = book, clock

    def submit(self, action, key):
        self.clock.wait(milliseconds=1)
        return receipt_data(self.book, self.book.submit(parse_action(action), OPERATOR, f"{OPERATOR}:{key}"))


def test_the_checks_notice_each_thing_that_they_look_for(tmp_path):
    url, clock, scenario = read_settings().journal_url(), Clock(), read_scenario(write_scenario(tmp_path, 1))
    book = Book(Store(url), clock)
    book.open(scenario.rulebook, "loader", dual_control=False)
    book.submit(Load(tables=scenario.tables), "loader")
    script = Script(Direct(book, clock), seed=1)
    script.declare()
    clock.now = script.open_round("USD", 600)
    script.close_round("USD", clock.now)
    script.complete()
    book.advance()
    with book.reading() as (state, _):
        live = json.loads(json.dumps(statement(state)))
    records = [json.loads(line) for line in lines(url)]

    def found(sent=script.sent, records=records, audited=live, live=live):
        return "\n".join(failures(scenario, sent, records, audited, live))

    def without(name):
        return [record for record in records if name not in record["input"].values()]

    close = next(record for record in records if record["input"].get("name") == "close_auction")
    let_in = [replace(each, receipt=each.receipt | {"outcome": "recorded"}) for each in script.sent]
    altered = live | {"refused": []}
    assert found() == ""
    assert "acknowledged and is not on record" in found(records=without("award"))
    assert "on record 2 times" in found(records=[*records, close])
    assert "close_auction is not on record" in found(records=without("close_auction"))
    assert "was recorded" in found(sent=let_in)
    assert "audited statement differs" in found(audited=altered)
    assert "with no faults" in found(audited=altered, live=altered)
    assert "played undisturbed" in found(audited=altered, live=altered)
