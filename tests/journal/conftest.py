import pytest

from closeout.journal.store import Store
from closeout.settings import sqlite_url


@pytest.fixture(params=["sqlite", "postgres"])
def url(request, tmp_path):
    return sqlite_url(tmp_path / "journal.db") if request.param == "sqlite" else request.getfixturevalue("postgres_url")


@pytest.fixture
def connect(url):
    """Open the same database again, as another process would."""
    stores = []

    def again():
        stores.append(Store(url))
        return stores[-1]

    yield again
    for store in stores:
        store.close()


@pytest.fixture
def store(connect):
    return connect()


@pytest.fixture
def scratch(tmp_path):
    store = Store(sqlite_url(tmp_path / "scratch.db"), durable=False)
    yield store
    store.close()
