"""The checks of `closeout doctor`. None of them writes to the journal or migrates it."""

import asyncio
import shutil
import socket
from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Literal

import sqlalchemy as sa

from closeout.errors import InputError, StorageError
from closeout.journal.book import Book
from closeout.journal.signing import Signer, key_path
from closeout.journal.store import SCHEMA, Session, Store
from closeout.post.settings import read_post_settings
from closeout.rules.agenda import next_due
from closeout.settings import Settings
from desk.operations.database import connected, exists, location, schema_of, sqlite_file, verify_chain

_SKEW_SECONDS = 2
_STUCK = timedelta(seconds=60)
_SILENT = timedelta(seconds=30)
_MIB = 2**20
_LOW_DISK, _NO_DISK = 1024 * _MIB, 64 * _MIB


@dataclass(frozen=True)
class Finding:
    check: str
    status: Literal["ok", "warning", "failed", "skipped"]
    detail: str


def examine(settings: Settings) -> list[Finding]:
    url, findings, book = settings.journal_url(), list[Finding](), None
    try:
        for finding in _database(url):
            findings.append(finding)
        if {("schema", "ok"), ("chain", "ok")} <= {(finding.check, finding.status) for finding in findings}:
            book = Book(Store(url))
            findings += _work(book)
    except StorageError as error:
        findings = [Finding("database", "failed", str(error)), *findings[1:]]
        book = None
    findings += asyncio.run(_gathered(_temporal(settings, book)))
    return [*findings, _signing_key(settings), _notices(settings), _disk(url)]


def examine_worker(settings: Settings) -> list[Finding]:
    """Whether a worker on this host has written its heartbeat lately. One query, and no journal is read."""
    url, host = settings.journal_url(), socket.gethostname()
    alive = False
    try:
        if exists(url):
            with connected(url) as connection:
                since = Session(connection).now() - _SILENT
                rows = connection.execute(sa.text("SELECT name, seen FROM workers")).all()
            alive = any(name.startswith(f"{host}:") and datetime.fromisoformat(seen) >= since for name, seen in rows)
    except StorageError as error:
        return [Finding("worker", "failed", str(error))]
    if alive:
        return [Finding("worker", "ok", f"a worker on {host} is alive")]
    return [Finding("worker", "failed", f"no worker on {host} has been heard from for {_SILENT.seconds} seconds")]


def _database(url: str) -> Iterator[Finding]:
    if not exists(url):
        yield Finding("database", "warning", f"there is no book at {location(url)} yet. Start one: closeout load FILE")
        return
    with connected(url) as connection:
        yield _durability(connection, url)
        yield _clock(connection)
        schema = schema_of(connection)
        if schema == SCHEMA:
            yield Finding("schema", "ok", f"version {schema}")
        else:
            remedy = "Upgrade Closeout" if schema and schema > SCHEMA else "Run: closeout migrate"
            yield Finding("schema", "failed", f"it is {schema or 'missing'}, and this release uses {SCHEMA}. {remedy}")
        if schema:
            yield _append_only(connection)
            yield _chain(connection)


def _durability(connection: sa.Connection, url: str) -> Finding:
    if connection.dialect.name == "postgresql":
        for name in ("fsync", "synchronous_commit"):
            if connection.scalar(sa.select(sa.func.current_setting(name))) == "off":
                return Finding("database", "failed", f"{name} is off, so a crash can lose an acknowledged action")
        if connection.scalar(sa.select(sa.func.current_setting("transaction_read_only"))) == "on":
            return Finding("database", "failed", f"{location(url)} is read-only. Name the primary")
    return Finding("database", "ok", location(url))


def _clock(connection: sa.Connection) -> Finding:
    """Deadlines follow the database's clock alone, so skew misleads people and changes no outcome."""
    if connection.dialect.name == "sqlite":
        return Finding("clock", "ok", "deadlines follow this host's clock")
    before, theirs, after = datetime.now(UTC), Session(connection).now(), datetime.now(UTC)
    skew = max(before - theirs, theirs - after, timedelta()).total_seconds()
    if skew > _SKEW_SECONDS:
        detail = f"this host is {skew:.1f} s from the database's clock, which decides deadlines. Check NTP on both"
        return Finding("clock", "warning", detail)
    return Finding("clock", "ok", f"this host is within {_SKEW_SECONDS} s of the database's clock")


def _append_only(connection: sa.Connection) -> Finding:
    if connection.dialect.name == "sqlite":
        wanted = {"records_no_update", "records_no_delete"}
        query = "SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = 'records'"
    else:
        wanted = {"records_no_change"}
        query = "SELECT tgname FROM pg_trigger WHERE tgrelid = 'records'::regclass AND tgenabled IN ('O', 'A')"
    if missing := sorted(wanted - set(connection.scalars(sa.text(query)))):
        detail = f"{' and '.join(missing)}: dropped or disabled. Audit an export against a signed checkpoint"
        return Finding("append_only", "failed", detail)
    return Finding("append_only", "ok", "the database refuses to change or delete a record")


def _chain(connection: sa.Connection) -> Finding:
    try:
        records, head = verify_chain(connection)
    except StorageError as error:
        return Finding("chain", "failed", f"{error}. Restore it from a backup")
    return Finding("chain", "ok", f"{records:,} records, ending in {head}" if records else "the book is empty")


def _work(book: Book) -> Iterator[Finding]:
    has_defaults = False
    if book.is_open:
        with book.reading() as (state, now):
            has_defaults, stuck = bool(state.defaults), next_due(state, now - _STUCK)
        if stuck:
            detail = f"{stuck.name} has been due since {stuck.due:%Y-%m-%d %H:%M:%S}Z and no worker has recorded it"
            yield Finding("steps", "failed", detail)
        else:
            yield Finding("steps", "ok", "none is overdue")
    if workers := book.store.workers(_SILENT):
        yield Finding("workers", "ok", ", ".join(workers))
    else:
        detail = "none is alive. Start one with `closeout up` or `python -m worker`"
        yield Finding("workers", "failed" if has_defaults else "warning", detail)


async def _gathered(findings: AsyncIterator[Finding]) -> list[Finding]:
    return [finding async for finding in findings]


async def _temporal(settings: Settings, book: Book | None) -> AsyncIterator[Finding]:
    if settings.temporal_address is None:
        yield Finding("temporal", "skipped", "it is embedded in `closeout up`, whose worker is checked above")
        return
    from desk.operations import temporal
    from worker import connect
    from workflows.dispatch import workflow_id

    check = "temporal"
    try:
        with temporal.explained():
            client = await connect(settings, settings.temporal_address)
            yield Finding(check, "ok", settings.temporal_address)
            check = "namespace"
            await temporal.require_namespace(client)
            yield Finding(check, "ok", client.namespace)
            check = "polling"
            pollers = await temporal.pollers(client)
            yield Finding(check, "ok" if pollers else "failed", ", ".join(pollers) or "no worker is asking for work")
            check = "workflows"
            if book is None:
                yield Finding(check, "skipped", "the journal was not read")
                return
            defaults = temporal.open_defaults(book)
            if lost := [each for each in defaults if not await temporal.is_running(client, workflow_id(book, each))]:
                yield Finding(check, "failed", f"none is running for {', '.join(lost)}. Run: closeout recover")
            else:
                yield Finding(check, "ok", f"{len(defaults)} running, one for each open default")
    except (InputError, StorageError) as error:
        yield Finding(check, "failed", str(error))


def _signing_key(settings: Settings) -> Finding:
    path = key_path(settings)
    if path is None:
        return Finding("signing_key", "warning", "receipts and seals are unsigned. Set CLOSEOUT_SIGNING_KEY")
    if not settings.signing_key and not path.exists():
        return Finding("signing_key", "ok", f"{path} will be made when it is first needed")
    try:
        public = Signer.read(path).public
    except InputError as error:
        return Finding("signing_key", "failed", str(error))
    if path.stat().st_mode & 0o004:
        return Finding("signing_key", "warning", f"every user of this host can read {path}. Run chmod o-r on it")
    return Finding("signing_key", "ok", f"public key {public}")


def _notices(settings: Settings) -> Finding:
    try:
        post = read_post_settings()
        post.check()
    except InputError as error:
        return Finding("notices", "failed", str(error))
    if post.smtp_host or post.webhook_url or post.addresses().hooks:
        return Finding("notices", "ok", "they are sent by mail or webhook")
    if settings.database_url:
        detail = "they go only to a worker's own disk. Set CLOSEOUT_SMTP_HOST or CLOSEOUT_WEBHOOK_URL"
        return Finding("notices", "warning", detail)
    return Finding("notices", "ok", "they are written to the outbox folder")


def _disk(url: str) -> Finding:
    file = sqlite_file(url)
    if file is None:
        return Finding("disk", "skipped", "the journal is not on this host. Watch the database server's disk")
    if not file.parent.is_dir():
        return Finding("disk", "failed", f"there is no folder {file.parent}")
    free = shutil.disk_usage(file.parent).free
    detail = f"{free // _MIB:,} MiB free at {file.parent}"
    return Finding("disk", "failed" if free < _NO_DISK else "warning" if free < _LOW_DISK else "ok", detail)
