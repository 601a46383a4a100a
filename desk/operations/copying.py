"""Copying a book between databases. A backup is such a copy, in a SQLite file with a manifest."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

import sqlalchemy as sa

from closeout.errors import InputError, Problem, StorageError
from closeout.files import written_whole
from closeout.journal.store import Store
from closeout.settings import sqlite_url
from desk.operations.database import connected, exists, location, schema_of, sqlite_file, verify_chain

_MANIFEST = sa.Table(
    "backup_manifest",
    sa.MetaData(),
    sa.Column("name", sa.Text),
    sa.Column("rows", sa.Integer),
    sa.Column("sum", sa.Text),
)
_NOT_COPIED = {"alembic_version", "workers", "snapshots", "sessions", "sign_in_attempts", _MANIFEST.name}
_MOVED = "CREATE TRIGGER records_moved BEFORE INSERT ON records BEGIN SELECT RAISE(ABORT, '{}'); END"
_BATCH = 500

Contents = dict[str, tuple[int, str]]
"""Each table's number of rows, and a digest of them."""


@dataclass(frozen=True)
class Copied:
    records: int
    head: str
    rows: dict[str, int]


def backup(url: str, path: Path) -> Copied:
    """Copy the book as it stands at one instant, while it goes on serving."""
    if path.exists():
        raise InputError(Problem("it exists already", "Name a new file: a backup never replaces one", str(path)))
    _require_book(url)
    Store(url).close()
    with written_whole(path, replace=False) as file, TemporaryDirectory(prefix=".backup-", dir=path.parent) as folder:
        draft = Path(folder) / "book.db"
        with connected(url) as source, _writing(sqlite_url(draft)) as target:
            copied = _copy(source, target, _tables(target))
            _MANIFEST.create(target)
            target.execute(_MANIFEST.insert().values([(name, *each) for name, each in _contents(target).items()]))
        Path(file.name).chmod(0o600)
        with draft.open("rb") as finished:
            shutil.copyfileobj(finished, file)
        file.flush()
        if check_backup(Path(file.name)) != copied:
            raise StorageError(f"The backup differs from the book, so {path} was not written")
    return copied


def check_backup(path: Path) -> Copied:
    with _opened_backup(path) as (_, found):
        return found


def restore(path: Path, url: str) -> Copied:
    """Fill an empty book from a backup of this release or an earlier one."""
    with _opened_backup(path) as (draft, _), _writing(draft) as source, _writing(url) as target:
        return _copy(source, target, _empty_tables(target, source, url))


def move(path: Path, url: str) -> Copied:
    """Copy a SQLite book into an empty PostgreSQL database, then close the file to new records."""
    if sqlite_file(url):
        remedy = "Set it to the PostgreSQL database that the book is to move to"
        raise InputError(Problem("it does not name PostgreSQL", remedy, field="CLOSEOUT_DATABASE_URL"))
    _require_book(sqlite_url(path))
    with closing(Store(sqlite_url(path))) as store:
        if store.workers():
            raise InputError(Problem("a worker is serving this book", "Stop `closeout up` first", str(path)))
        with store.writing() as session:
            source = session.connection
            if source.scalar(sa.text("SELECT count(*) FROM sqlite_master WHERE name = 'records_moved'")):
                remedy = "Back up the database that it moved to, and restore that"
                raise InputError(Problem("this book has been moved already", remedy, str(path)))
            source.exec_driver_sql(_MOVED.format("the book has moved to PostgreSQL. Set CLOSEOUT_DATABASE_URL"))
            with _writing(url) as target:
                return _copy(source, target, _empty_tables(target, source, url))


def _require_book(url: str) -> None:
    if exists(url):
        with connected(url) as connection:
            if schema_of(connection) and connection.scalar(sa.text("SELECT max(seq) FROM records")):
                return
    raise InputError(Problem(f"there is no book at {location(url)}", "Check CLOSEOUT_HOME and CLOSEOUT_DATABASE_URL"))


@contextmanager
def _writing(url: str) -> Iterator[sa.Connection]:
    """One transaction on a database at this release's schema."""
    with closing(Store(url)) as store, store.writing() as session:
        yield session.connection


@contextmanager
def _opened_backup(path: Path) -> Iterator[tuple[str, Copied]]:
    """The URL of a verified scratch copy, which can be migrated while the backup stays as it is."""
    with TemporaryDirectory(prefix="closeout-restore-") as folder:
        draft = Path(folder) / "book.db"
        try:
            shutil.copyfile(path, draft)
        except OSError as error:
            raise InputError(Problem(f"it cannot be read: {error.strerror}", "Name a backup", str(path))) from None
        try:
            with connected(sqlite_url(draft)) as connection:
                listed = {name: (rows, digest) for name, rows, digest in connection.execute(_MANIFEST.select())}
                found = _summary(connection, listed)
                whole = listed == _contents(connection)
        except (StorageError, sa.exc.SQLAlchemyError, ValueError):
            whole = False
        if not whole:
            remedy = "Name an unaltered file that `closeout backup` wrote"
            raise InputError(Problem("it is not a backup, or it is damaged", remedy, str(path)))
        yield sqlite_url(draft), found


def _tables(connection: sa.Connection) -> list[sa.Table]:
    """Parents before the tables that refer to them. Caches, heartbeats and sign-ins are left out."""
    metadata = sa.MetaData()
    metadata.reflect(connection)
    return [table for table in metadata.sorted_tables if table.name not in _NOT_COPIED]


def _empty_tables(target: sa.Connection, source: sa.Connection, url: str) -> list[sa.Table]:
    names = {table.name for table in _tables(source)}
    tables = [table for table in _tables(target) if table.name in names]
    if used := [table.name for table in tables if target.execute(table.select().limit(1)).first()]:
        cause = f"the book at {location(url)} is not empty: it has rows in {', '.join(used)}"
        raise InputError(Problem(cause, "Name a new database or a new CLOSEOUT_HOME. Nothing was written"))
    return tables


def _copy(source: sa.Connection, target: sa.Connection, tables: list[sa.Table]) -> Copied:
    """Both sides are verified inside the target's transaction, so a bad copy is never committed."""
    verify_chain(source)
    for table in tables:
        with source.execute(table.select().execution_options(yield_per=_BATCH)) as rows:
            for batch in rows.mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in batch])
        if target.dialect.name == "postgresql" and (serial := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(table.name, serial.name)
            target.execute(sa.select(sa.func.setval(sequence, sa.func.max(serial))))
    contents = {table.name: _digest(target, table) for table in tables}
    if differing := [table.name for table in tables if _digest(source, table) != contents[table.name]]:
        raise StorageError(f"The copy of {', '.join(differing)} differs from the original. Nothing was written")
    return _summary(target, contents)


def _summary(connection: sa.Connection, contents: Contents) -> Copied:
    return Copied(*verify_chain(connection), {name: rows for name, (rows, _) in contents.items()})


def _contents(connection: sa.Connection) -> Contents:
    return {table.name: _digest(connection, table) for table in _tables(connection)}


def _digest(connection: sa.Connection, table: sa.Table) -> tuple[int, str]:
    """The same for the same rows in any order, since two databases need not sort alike."""
    with connection.execute(table.select().execution_options(yield_per=_BATCH)) as rows:
        digests = sorted(sha256(ascii(tuple(row)).encode()).digest() for row in rows)
    return len(digests), sha256(b"".join(digests)).hexdigest()
