"""Looking at a journal's database as it is. Opening a `Store` would migrate it first."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import orjson
import sqlalchemy as sa

from closeout.errors import StorageError
from closeout.journal.records import GENESIS, hash_matches
from closeout.journal.store import parse_url

RECORDS = sa.table("records", sa.column("seq"), sa.column("key"), sa.column("line"))


def sqlite_file(url: str) -> Path | None:
    parsed = parse_url(url)
    return Path(parsed.database or "") if parsed.get_backend_name() == "sqlite" else None


def location(url: str) -> str:
    """Where a database is, with no password: a URL's query can hold one too."""
    return str(sqlite_file(url) or parse_url(url).set(drivername="postgresql", query={}))


def exists(url: str) -> bool:
    """False for a SQLite file that connecting would create."""
    file = sqlite_file(url)
    return file is None or file.exists()


@contextmanager
def connected(url: str) -> Iterator[sa.Connection]:
    """A connection that sees one instant of the database, and keeps no writer waiting."""
    if sqlite_file(url):
        engine = sa.create_engine(parse_url(url), poolclass=sa.NullPool)
    else:
        engine = sa.create_engine(
            parse_url(url),
            poolclass=sa.NullPool,
            isolation_level="REPEATABLE READ",
            connect_args={"connect_timeout": 10},
        )
    try:
        with engine.connect() as connection:
            if connection.dialect.name == "sqlite":
                connection.exec_driver_sql("BEGIN")
            yield connection
    except sa.exc.DBAPIError as error:
        cause = str(error.orig).strip().partition("\n")[0]
        raise StorageError(f"The journal at {location(url)} cannot be used: {cause}") from error


def schema_of(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    version: str | None = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    return version


def verify_chain(connection: sa.Connection) -> tuple[int, str]:
    """Check every record's hash and link, trusting no snapshot. Returns the last one's number and hash."""
    number, previous = 0, GENESIS
    with connection.execute(sa.select(RECORDS).order_by(RECORDS.c.seq).execution_options(yield_per=500)) as rows:
        for seq, key, line in rows:
            number += 1
            try:
                content = orjson.loads(line)
                linked = (seq, content["seq"], content["key"], content["prev"]) == (number, number, key, previous)
                intact = linked and hash_matches(line, content)
            except (ValueError, LookupError, TypeError):
                intact = False
            if not intact:
                raise StorageError(f"Record {number} of the journal is damaged or missing")
            previous = content["hash"]
    return number, previous
