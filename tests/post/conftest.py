import os

import pytest

from desk.embedded import LOOPBACK
from tests.post.servers import MailServer, Receiver


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No real server or proxy from the environment is ever used."""
    for name in [name for name in os.environ if name.startswith("CLOSEOUT_") or name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("CLOSEOUT_HOME", str(tmp_path))
    return tmp_path


@pytest.fixture
def configure(monkeypatch):
    def set_up(**settings):
        for name, value in settings.items():
            monkeypatch.setenv(f"CLOSEOUT_{name.upper()}", str(value))

    return set_up


@pytest.fixture
def mail(home, configure):
    """Set up, and not yet started."""
    server, addresses = MailServer(), home / "addresses.csv"
    rows = [f"{name},{name}@firms.example" for name in ("regulator", "group", "public")]
    addresses.write_text("\n".join(["recipient,email", *rows, ""]))
    configure(smtp_host=LOOPBACK, smtp_port=server.port, smtp_security="none", mail_from="desk@house.example")
    configure(address_book=addresses)
    yield server
    server.stop()


@pytest.fixture
def receiver():
    server = Receiver()
    yield server
    server.stop()
