import json
import socket
from datetime import UTC, datetime, timedelta

import pytest
import sqlalchemy as sa

from closeout.journal.signing import Signer
from closeout.journal.store import Session
from closeout.settings import read_settings
from desk.operations import doctor
from tests.operations.books import Clock, defaulted


def found(*statuses):
    return {each.check for each in doctor.examine(read_settings()) if each.status in statuses}


def run(book, *statements):
    with book.store.writing() as session:
        for statement in statements:
            session.connection.execute(sa.text(statement))


@pytest.fixture(params=["sqlite", "postgresql"])
def book(request, monkeypatch):
    if request.param == "postgresql":
        monkeypatch.setenv("CLOSEOUT_DATABASE_URL", request.getfixturevalue("postgres_url"))
    book = defaulted()
    book.store.beat("elsewhere:1")
    return book


def test_a_new_home_passes_and_is_left_empty(closeout):
    report = json.loads(closeout("doctor", "--json").stdout)
    assert (report["ok"], report["checks"][0]["status"]) == (True, "warning")
    assert not [*read_settings().home.iterdir()]


def test_a_sound_book_passes_until_its_worker_stops(book):
    assert found("failed") == set()
    assert found("ok") >= {"database", "clock", "schema", "append_only", "chain", "steps", "workers"}
    book.store.beat("elsewhere:1", alive=False)
    assert found("failed") == {"workers"}


def test_a_lifted_guard_and_an_edited_record_fail(book):
    is_sqlite = book.store.location.startswith("sqlite")
    run(book, "DROP TRIGGER records_no_update" if is_sqlite else "ALTER TABLE records DISABLE TRIGGER USER")
    assert found("failed") == {"append_only"}
    run(book, "UPDATE records SET line = replace(line, 'ALDER', 'ELDER') WHERE seq = 2")
    assert found("failed") == {"append_only", "chain"}


def test_a_later_schema_fails(book):
    run(book, "UPDATE alembic_version SET version_num = '9999'")
    assert found("failed") == {"schema"}


def test_the_probe_asks_only_after_this_host(book, closeout):
    closeout("doctor", "--worker", status=1)
    book.store.beat(f"{socket.gethostname()}:1")
    assert [each.status for each in doctor.examine_worker(read_settings())] == ["ok"]
    run(book, "UPDATE workers SET seen = '2020-01-01T00:00:00+00:00'")
    assert [each.status for each in doctor.examine_worker(read_settings())] == ["failed"]


def test_a_step_that_nobody_takes_fails():
    defaulted(clock=Clock(datetime.now(UTC) - timedelta(hours=2))).store.beat("elsewhere:1")
    assert found("failed") == {"steps"}


def test_a_skewed_clock_warns_and_unsafe_commits_fail(postgres_url, monkeypatch):
    monkeypatch.setenv("CLOSEOUT_DATABASE_URL", postgres_url)
    defaulted()
    monkeypatch.setattr(Session, "now", lambda _: datetime.now(UTC) + timedelta(minutes=5))
    monkeypatch.setenv("PGOPTIONS", "-c synchronous_commit=off")
    assert "clock" in found("warning")
    assert "database" in found("failed")


def test_an_unreachable_database_fails_without_showing_its_password(closeout, tmp_path):
    env = {"CLOSEOUT_DATABASE_URL": f"postgresql://closeout:first-secret@/book?host={tmp_path}&password=second-secret"}
    done = closeout("doctor", "--json", env=env, status=1)
    assert json.loads(done.stdout)["checks"][0]["status"] == "failed"
    assert "secret" not in done.stdout + done.stderr
    closeout("doctor", env={"CLOSEOUT_DATABASE_URL": "book"}, status=2)


def test_the_signing_key_must_be_readable_and_private(tmp_path, monkeypatch):
    path = tmp_path / "key.json"
    monkeypatch.setenv("CLOSEOUT_SIGNING_KEY", str(path))
    assert "signing_key" in found("failed")
    Signer.new().write(path, replace=False)
    assert "signing_key" in found("ok")
    path.chmod(0o644)
    assert "signing_key" in found("warning")


def test_a_shared_book_needs_a_way_to_send_notices(postgres_url, monkeypatch):
    monkeypatch.setenv("CLOSEOUT_DATABASE_URL", postgres_url)
    assert "notices" in found("warning")
    monkeypatch.setenv("CLOSEOUT_SMTP_HOST", "127.0.0.1")
    assert "notices" in found("failed")
    monkeypatch.setenv("CLOSEOUT_MAIL_FROM", "defaults@clearing.example")
    assert "notices" in found("ok")


def test_a_full_disk_fails(monkeypatch):
    usage = doctor.shutil.disk_usage(".")._replace(free=2**20)
    monkeypatch.setattr(doctor.shutil, "disk_usage", lambda _: usage)
    assert found("failed") == {"disk"}


def test_recover_needs_a_cluster(closeout):
    assert "closeout up" in closeout("recover", status=2).stderr
