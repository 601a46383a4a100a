import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml
from fastapi import FastAPI
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from closeout.inputs import parse_action
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.settings import read_settings
from desk.health import router
from tests.kit import MONDAY, M
from tests.operations.books import PORTFOLIO, Clock, act, defaulted

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
RULES = yaml.safe_load((ROOT / "deploy/alerts.yaml").read_text())["groups"][0]["rules"]


def client(book):
    app = FastAPI()
    app.include_router(router(book))
    return TestClient(app)


def figures(book):
    families = text_string_to_metric_families(client(book).get("/metrics").text)
    return {
        " ".join([sample.name.removeprefix("closeout_"), *sample.labels.values()]): sample.value
        for family in families
        for sample in family.samples
    }


def test_an_empty_book_is_ready():
    book = Book(Store(read_settings().journal_url()))
    assert client(book).get("/readyz").json() == {"status": "ready", "book": "empty"}
    assert {name for name, value in figures(book).items() if value} == {"journal_up"}


def test_a_desk_with_no_database_is_alive_but_not_ready(postgres_server, postgres_url):
    book, name = defaulted(postgres_url), re.search(r"book_\w+", postgres_url)[0]
    postgres_server.psql(f"DROP DATABASE {name} WITH (FORCE);")
    assert client(book).get("/healthz").status_code == 200
    answer = client(book).get("/readyz")
    assert answer.status_code == 503
    assert name not in answer.text
    assert figures(book) == {"journal_up": 0}


def test_a_deadline_is_near_then_overdue_then_missed():
    clock = Clock(MONDAY)
    book = defaulted(clock=clock)
    clock.wait(minutes=50)
    near = figures(book)
    assert near["next_deadline_seconds chase_group"] == 600
    assert near["next_deadline_seconds expire_windows"] == 24 * 3600 - 3000
    assert (near["open_defaults"], near["overdue_steps"], near["journal_records"]) == (1, 0, book.head[0])
    assert near["undelivered_notices"] > 0

    clock.wait(minutes=12)
    overdue = figures(book)
    assert (overdue["overdue_steps"], overdue["overdue_seconds"]) == (1, 120)
    assert "next_deadline_seconds chase_group" not in overdue

    book.advance()
    assert (figures(book)["overdue_steps"], figures(book)["missed_deadlines"]) == (0, 1)
    act(book, "convene_group")
    assert figures(book)["missed_deadlines"] == 0


def test_an_uncovered_loss_and_a_missed_payment_show_until_they_are_put_right():
    clock = Clock(MONDAY)
    book = defaulted(clock=clock)
    act(book, "mark", portfolio=PORTFOLIO, pnl=-260 * M)
    book.advance()
    assert figures(book)["uncovered_loss"] == 1
    act(book, "call_unfunded", service="swapclear", percent=100)
    act(book, "pay_unfunded", service="swapclear", member="ALDER")
    book.advance()
    assert (figures(book)["uncovered_loss"], figures(book)["missed_payments"]) == (0, 0)
    clock.wait(days=5)
    assert figures(book)["missed_payments"] == 1
    assert not re.search("ALDER|BIRCH|DELTA|K1|GBP", client(book).get("/metrics").text)
    book.submit(parse_action({"do": "pay_unfunded", "service": "swapclear", "member": "BIRCH"}), "operator")
    assert figures(book)["missed_payments"] == 0


def test_the_length_is_the_database_s_even_if_the_desk_remembers_more():
    book = defaulted()
    with book.store.writing() as session:
        session.connection.exec_driver_sql("DROP TRIGGER records_no_delete")
        session.connection.exec_driver_sql("DELETE FROM records WHERE seq > 3")
    assert figures(book)["journal_records"] == 3


def test_workers_are_counted():
    book = defaulted()
    book.store.beat("one:1")
    book.store.beat("two:1")
    book.store.beat("two:1", alive=False)
    assert figures(book)["workers_alive"] == 1


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule["alert"])
def test_an_alert_names_real_metrics_and_has_a_runbook_entry(rule):
    named = set(re.findall(r"closeout_(\w+)", rule["expr"]))
    assert named
    assert named <= {name.split()[0] for name in figures(defaulted())}
    assert rule["annotations"]["runbook"] == f"docs/runbook.md#{rule['alert'].lower()}"
    assert f"### {rule['alert']}\n" in (ROOT / "docs/runbook.md").read_text()


@pytest.mark.skipif(not shutil.which("promtool"), reason="promtool, from Prometheus, is not on PATH")
def test_prometheus_accepts_the_metrics_and_fires_each_alert():
    cases = HERE / "alert-cases.yaml"
    assert {rule["alert"] for rule in RULES} == set(re.findall(r"Closeout[A-Z]\w+", cases.read_text()))
    subprocess.run(["promtool", "test", "rules", cases], check=True)
    scraped = client(defaulted()).get("/metrics").content
    subprocess.run(["promtool", "check", "metrics"], input=scraped, check=True)
