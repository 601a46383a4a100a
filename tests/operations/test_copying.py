import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from closeout.errors import InputError, StorageError
from closeout.journal import store as storage
from closeout.journal.book import Book
from closeout.journal.store import SCHEMA, Store
from closeout.settings import read_settings, sqlite_url
from desk.operations import copying
from desk.operations.database import connected, schema_of
from tests.operations.books import PORTFOLIO, act, defaulted, lines

USER = "INSERT INTO users (name, role, password, created) VALUES ('operator-é', 'operator', 'hashed', 1)"
TOKEN = "INSERT INTO tokens (digest, id, name, created, expires) VALUES ('d', 'i', 'operator-é', 1, 2)"


def sql(url, *statements):
    with closing(Store(url)) as store, store.writing() as session:
        results = [session.connection.execute(sa.text(statement)) for statement in statements]
        return [result.all() for result in results if result.returns_rows]


def access(url):
    return sql(url, "SELECT * FROM users", "SELECT * FROM tokens")


def filled(url):
    book = defaulted(url)
    act(book, "record_step", clause="Rule 6", description="Rang Zürich \u2028 about “£5”")
    sql(url, USER, TOKEN)
    book.store.close()
    return url


@pytest.fixture
def home_url():
    return read_settings().journal_url()


@pytest.fixture
def saved(tmp_path):
    copying.backup(filled(sqlite_url(tmp_path / "original.db")), tmp_path / "saved.db")
    return tmp_path / "saved.db"


def test_a_book_moves_to_postgresql_and_the_file_takes_no_more(closeout, home_url, postgres_url):
    filled(home_url)
    moved = {"CLOSEOUT_DATABASE_URL": postgres_url}
    before = closeout("statement", "--json").stdout
    closeout("move", env=moved)
    assert (lines(postgres_url), access(postgres_url)) == (lines(home_url), access(home_url))
    assert closeout("statement", "--json", env=moved).stdout == before
    act(Book(Store(postgres_url)), "mark", portfolio=PORTFOLIO, pnl=-1)
    with pytest.raises(StorageError, match="has moved"):
        act(Book(Store(home_url)), "mark", portfolio=PORTFOLIO, pnl=-1)
    assert "moved already" in closeout("move", env=moved, status=2).stderr


def test_a_refused_move_leaves_the_file_in_service(tmp_path, postgres_url):
    path = tmp_path / "book.db"
    with pytest.raises(InputError, match="no book"):
        copying.move(path, postgres_url)
    assert not path.exists()
    book = defaulted(sqlite_url(path))
    with pytest.raises(InputError, match="does not name PostgreSQL"):
        copying.move(path, sqlite_url(tmp_path / "other.db"))
    book.store.beat("host:1")
    with pytest.raises(InputError, match="worker is serving"):
        copying.move(path, postgres_url)
    book.store.beat("host:1", alive=False)
    with pytest.raises(InputError, match="not empty"):
        copying.move(path, filled(postgres_url))
    act(book, "convene_group")


def test_a_backup_of_postgresql_restores_to_sqlite(closeout, tmp_path, home_url, postgres_url):
    path = tmp_path / "backups" / "book.db"
    closeout("backup", path, env={"CLOSEOUT_DATABASE_URL": filled(postgres_url)})
    assert ([*path.parent.iterdir()], path.stat().st_mode & 0o777) == ([path], 0o600)
    written = path.read_bytes()
    assert "intact" in closeout("restore", "--check", path).stdout
    assert lines(home_url) == []
    closeout("restore", path)
    assert (lines(home_url), access(home_url)) == (lines(postgres_url), access(postgres_url))
    assert path.read_bytes() == written


def test_a_backup_is_of_one_instant_and_keeps_no_writer_waiting(tmp_path, postgres_url, monkeypatch):
    book, verify = defaulted(postgres_url), copying.verify_chain
    before, marks = lines(postgres_url), iter(range(1, 100))

    def interrupted(connection):
        found = verify(connection)
        act(book, "mark", portfolio=PORTFOLIO, pnl=-next(marks))
        return found

    monkeypatch.setattr(copying, "verify_chain", interrupted)
    assert copying.backup(postgres_url, tmp_path / "book.db").records == len(before) < len(lines(postgres_url))


def test_nothing_is_overwritten(saved, postgres_url):
    sql(postgres_url, USER)
    with pytest.raises(InputError, match="rows in users"):
        copying.restore(saved, postgres_url)
    assert lines(postgres_url) == []
    with pytest.raises(InputError, match="exists already"):
        copying.backup(postgres_url, saved)


@pytest.mark.parametrize(
    "damage",
    [
        "DROP TRIGGER records_no_delete; DELETE FROM records WHERE seq = (SELECT max(seq) FROM records)",
        "DROP TRIGGER records_no_update; UPDATE records SET line = replace(line, 'ALDER', 'ELDER')",
        "UPDATE users SET role = 'auditor'",
        "DROP TABLE tokens",
        "DROP TABLE backup_manifest",
        lambda content: content[: len(content) // 2],
        lambda content: b"",
        lambda content: b"members: []\n",
    ],
)
def test_a_damaged_backup_is_refused(saved, home_url, damage):
    if callable(damage):
        saved.write_bytes(damage(saved.read_bytes()))
    else:
        with closing(sqlite3.connect(saved)) as connection:
            connection.executescript(damage)
    with pytest.raises(InputError, match="not a backup, or it is damaged"):
        copying.restore(saved, home_url)
    assert lines(home_url) == []


def test_a_damaged_book_is_not_backed_up(tmp_path, home_url):
    sql(filled(home_url), "DROP TRIGGER records_no_delete", "DELETE FROM records WHERE seq = 3")
    with pytest.raises(StorageError, match="Record 3"):
        copying.backup(home_url, tmp_path / "out" / "book.db")
    assert not [*(tmp_path / "out").iterdir()]


def test_a_restore_that_fails_part_way_writes_nothing(saved, postgres_url):
    sql(postgres_url, "ALTER TABLE tokens ADD CONSTRAINT no_room CHECK (false)")
    with pytest.raises(StorageError):
        copying.restore(saved, postgres_url)
    assert (lines(postgres_url), access(postgres_url)) == ([], [[], []])
    sql(postgres_url, "ALTER TABLE tokens DROP CONSTRAINT no_room")
    assert copying.restore(saved, postgres_url).records == len(lines(postgres_url))


def test_the_first_schema_migrates_with_its_records(closeout, home_url, postgres_url):
    with connected(filled(home_url)) as source, connected(postgres_url) as target:
        config = Config(attributes={"connection": target})
        config.set_main_option("script_location", str(Path(storage.__file__).parent / "migrations"))
        command.upgrade(config, "0001")
        target.execute(
            sa.text("INSERT INTO records VALUES (:seq, :key, :line)"),
            [dict(row) for row in source.execute(sa.text("SELECT * FROM records")).mappings()],
        )
        target.commit()
    env = {"CLOSEOUT_DATABASE_URL": postgres_url}
    assert "closeout migrate" in closeout("doctor", env=env, status=1).stdout
    with connected(postgres_url) as connection:
        assert schema_of(connection) == "0001"
    assert f"from 0001 to version {SCHEMA}" in closeout("migrate", env=env).stdout
    assert "already" in closeout("migrate", env=env).stdout
    assert lines(postgres_url) == lines(home_url)
