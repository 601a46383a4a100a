"""The deployed topology, as local processes."""

import asyncio
import json
import os
import subprocess
import sysconfig
from contextlib import closing
from datetime import UTC, datetime, timedelta

import httpx
import pytest

from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.rules.agenda import next_due
from closeout.settings import Settings
from tests.faults.script import Script, write_scenario
from tests.operations.cluster import NAMESPACE, ROOT, running
from tests.operations.desks import Desks
from tests.operations.services import until
from worker import connect
from workflows.dispatch import workflow_id


@pytest.fixture(scope="module")
def cluster():
    with running() as cluster:
        yield cluster


def checks(cluster, status=0):
    return {
        each["check"]: each["status"]
        for each in json.loads(cluster.closeout("doctor", "--json", status=status))["checks"]
    }


def is_settled(book):
    with book.reading() as (state, now):
        return next_due(state, now) is None


def timers(cluster, book):
    """When each timer that the default's workflow has started will fire."""

    async def read():
        client = await connect(Settings(temporal_namespace=NAMESPACE), cluster.temporal_address)
        history = await client.get_workflow_handle(workflow_id(book, "DELTA")).fetch_history()
        return [
            event.event_time.ToDatetime(UTC) + event.timer_started_event_attributes.start_to_fire_timeout.ToTimedelta()
            for event in history.events
            if event.HasField("timer_started_event_attributes")
        ]

    return asyncio.run(read())


def test_a_default_goes_through_two_desks_and_two_workers_and_outlives_temporal(cluster):
    cluster.closeout("load", write_scenario(cluster.folder, 1))
    script = Script(Desks(cluster), seed=1)
    with closing(Store(cluster.database_url)) as store:
        book = Book(store)
        script.declare()
        until(lambda: is_settled(book), "the notice is served")

        # With the workers stopped, nothing but `recover` can put the workflow back.
        for worker in cluster.workers:
            worker.stop()
        cluster.wipe_temporal()
        failed = {check for check, status in checks(cluster, status=1).items() if status == "failed"}
        assert failed == {"workers", "polling", "workflows"}
        (recovered,) = json.loads(cluster.closeout("recover", "--json"))["defaults"]
        assert recovered["restarted"]
        assert datetime.fromisoformat(recovered["next_deadline"]) == script.sent[0].at + timedelta(hours=24)
        assert "was running" in cluster.closeout("recover")
        for worker in cluster.workers:
            worker.launch()
        for worker in cluster.workers:
            worker.start()
        fires = until(lambda: timers(cluster, book), "the workflow has its timer again")[-1]
        assert fires.timestamp() == pytest.approx(
            datetime.fromisoformat(recovered["next_deadline"]).timestamp(), abs=600
        )
        assert "restarted" in cluster.closeout("recover", "--afresh")
        assert set(checks(cluster).values()) <= {"ok", "skipped"}

        closes = script.open_round("USD", 15)
        until(lambda: datetime.now(UTC) >= closes and is_settled(book), "a worker has acted on the deadline")
        script.close_round("USD", closes)
        script.complete()
        until(lambda: is_settled(book), "the default is closed")

    for url in cluster.desk_urls:
        assert httpx.get(f"{url}/readyz", trust_env=False, timeout=60).status_code == 200
        assert "closeout_overdue_steps 0.0" in httpx.get(f"{url}/metrics", trust_env=False, timeout=60).text
    cluster.closeout("export", cluster.folder / "export.jsonl")
    audit = cluster.closeout("audit", cluster.folder / "export.jsonl", "--json", "--key", cluster.signer.public)
    (default,) = json.loads(audit)["defaults"]
    if not any(each.held_up for each in script.sent):
        assert default["status"] == "complete"
        assert {row["id"]: row["porting"] for row in default["accounts"]} == {
            "PROMPT-USD": "ported",
            "TARDY-USD": "not_ported",
        }
    assert not [*cluster.host.iterdir()], "nothing may be kept on a host's own disk"


def test_a_missing_namespace_is_named_and_the_compose_script_creates_one(cluster, closeout):
    env = cluster.env | {"CLOSEOUT_TEMPORAL_NAMESPACE": "missing"}
    assert "no namespace missing" in closeout("doctor", env=env, status=1).stdout
    assert "namespace create" in closeout("recover", env=env, status=2).stderr

    text = (
        (ROOT / "deploy/compose/temporal-namespace.sh").read_text().replace("--namespace closeout", "--namespace new")
    )
    tools = {"TEMPORAL_ADDRESS": cluster.temporal_address, "PATH": f"{sysconfig.get_path('scripts')}:{os.defpath}"}
    for _ in range(2):
        subprocess.run(["sh", "-c", text], env=cluster.env | tools, check=True)


def test_without_temporal_the_doctor_fails_and_the_desks_stay_ready(cluster):
    cluster.temporal.kill()
    assert checks(cluster, status=1)["temporal"] == "failed"
    assert httpx.get(f"{cluster.desk_urls[0]}/readyz", trust_env=False, timeout=60).status_code == 200
