"""Where a journal's lines are kept: SQLite or PostgreSQL, behind one small interface."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from closeout.errors import InputError, Problem, StorageError
from closeout.journal.records import Record

_MIGRATIONS = Path(__file__).parent / "migrations"
SCHEMA = max(path.name[:4] for path in (_MIGRATIONS / "versions").glob("[0-9]*.py"))
_WRITE_LOCK = 0x436C6F73656F7574
_WAIT_SECONDS = 120
_RECORDS = sa.table("records", sa.column("seq"), sa.column("key"), sa.column("line"))
_SNAPSHOTS = sa.table("snapshots", sa.column("code"), sa.column("seq"), sa.column("state", sa.LargeBinary))
_WORKERS = sa.table("workers", sa.column("name"), sa.column("seen"))
_PAGE = 2_000
_PAGE_AFTER = (
    sa.select(_RECORDS.c.line).where(_RECORDS.c.seq > sa.bindparam("number")).order_by(_RECORDS.c.seq).limit(_PAGE)
)
_WITH_KEYS = sa.select(_RECORDS.c.key, _RECORDS.c.line).where(_RECORDS.c.key.in_(sa.bindparam("keys", expanding=True)))
_START_OF = sa.select(sa.func.substr(_RECORDS.c.line, 1, 74)).where(_RECORDS.c.seq == sa.bindparam("number"))
_APPEND = sa.insert(_RECORDS)


class Session:
    """A connection to the journal. One that comes from `Store.writing` holds the only write lock."""

    def __init__(self, connection: sa.Connection) -> None:
        self.connection = connection

    def lines_after(self, number: int) -> Iterator[str]:
        """Read in pages, so that a long journal is never in memory whole."""
        while page := self.connection.scalars(_PAGE_AFTER, {"number": number}).all():
            yield from page
            if len(page) < _PAGE:
                return
            number += _PAGE

    def line(self, number: int) -> str | None:
        line: str | None = self.connection.scalar(sa.select(_RECORDS.c.line).where(_RECORDS.c.seq == number))
        return line

    def holds(self, number: int, digest: str) -> bool:
        """Whether the record of this number is there, with this hash."""
        start: str | None = self.connection.scalar(_START_OF, {"number": number})
        return start == f'{{"hash":"{digest}"'

    def lines_with_keys(self, keys: Collection[str]) -> dict[str, str]:
        rows = self.connection.execute(_WITH_KEYS, {"keys": [*keys]}) if keys else ()
        return {key: line for key, line in rows}  # noqa: C416 - a result is no mapping.

    def snapshot(self, code: str) -> bytes | None:
        state: bytes | None = self.connection.scalar(sa.select(_SNAPSHOTS.c.state).where(_SNAPSHOTS.c.code == code))
        return state

    def keep_snapshot(self, code: str, number: int, state: bytes) -> None:
        self.connection.execute(sa.delete(_SNAPSHOTS))
        self.connection.execute(sa.insert(_SNAPSHOTS).values(code=code, seq=number, state=state))

    def append(self, records: Iterable[Record]) -> None:
        if rows := [{"seq": record.number, "key": record.cause.key, "line": record.line} for record in records]:
            self.connection.execute(_APPEND, rows)

    def now(self) -> datetime:
        """The one clock that decides deadlines: the database server's, or this host's for SQLite."""
        if self.connection.dialect.name == "sqlite":
            return datetime.now(UTC)
        time: datetime = self.connection.scalar(sa.select(sa.func.clock_timestamp()))
        return time.astimezone(UTC)


class Store:
    def __init__(self, url: str, *, durable: bool = True) -> None:
        """Open a database, bringing its schema up to date. Only a drill's journal need not be `durable`."""
        self._engine = _engine(url, durable)
        self.location = self._engine.url.render_as_string(hide_password=True)
        with self.reading() as session:
            current = _schema(session.connection) == SCHEMA
        if not current:
            with self.writing() as session:
                _migrate(session.connection)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._explained(), self._engine.connect() as connection:
            yield Session(connection)

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """A transaction that excludes every other writer, and is on disk when the block ends."""
        with self._explained(), self._engine.begin() as connection:
            if connection.dialect.name == "sqlite":
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_WRITE_LOCK)))
            yield Session(connection)

    def beat(self, worker: str, *, alive: bool = True) -> None:
        """Record that a worker is running, or that it has stopped."""
        with self.writing() as session:
            session.connection.execute(sa.delete(_WORKERS).where(_WORKERS.c.name == worker))
            if alive:
                session.connection.execute(sa.insert(_WORKERS).values(name=worker, seen=session.now().isoformat()))

    def workers(self, within: timedelta = timedelta(seconds=6)) -> list[str]:
        """The workers that have been heard from lately."""
        with self.reading() as session:
            since = session.now() - within
            rows = session.connection.execute(sa.select(_WORKERS))
            return sorted(name for name, seen in rows if datetime.fromisoformat(seen) >= since)

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sa.exc.DBAPIError as error:
            cause = str(error.orig).strip().partition("\n")[0]
            raise StorageError(f"The journal at {self.location} cannot be used: {cause}") from error


def parse_url(url: str) -> sa.URL:
    try:
        parsed = sa.make_url(url)
    except (sa.exc.ArgumentError, ValueError):
        parsed = None
    if parsed is None or parsed.get_backend_name() not in ("sqlite", "postgres", "postgresql"):
        remedy = "Write it as postgresql://user:password@host/database or sqlite:///path"
        raise InputError(Problem("it is not a PostgreSQL or SQLite URL", remedy, field="CLOSEOUT_DATABASE_URL"))
    return parsed if parsed.get_backend_name() == "sqlite" else parsed.set(drivername="postgresql+psycopg")


def _engine(url: str, durable: bool) -> sa.Engine:
    parsed = parse_url(url)
    if parsed.get_backend_name() != "sqlite":
        return sa.create_engine(parsed, pool_pre_ping=True, connect_args={"connect_timeout": 10})
    engine = sa.create_engine(parsed, connect_args={"timeout": _WAIT_SECONDS})

    @sa.event.listens_for(engine, "connect")
    def configure(connection: Any, _record: object) -> None:
        connection.isolation_level = None  # The store begins its own transactions.
        connection.execute("PRAGMA journal_mode=WAL")
        connection.execute(f"PRAGMA synchronous={'FULL' if durable else 'OFF'}")

    return engine


def _schema(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    version: str | None = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    if version and version > SCHEMA:
        raise StorageError(f"The journal's schema is {version}, and this release knows {SCHEMA}. Upgrade Closeout")
    return version


def _migrate(connection: sa.Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
