"""Mail over TLS, to a local server with a certificate of its own."""

import pytest
from aiosmtpd.smtp import AuthResult

from closeout.post.carriers import ChannelDown
from closeout.post.courier import Courier
from closeout.post.settings import read_post_settings
from tests.certificates import certificate, server_context
from tests.post.servers import open_book, waiting


@pytest.fixture
def context(home):
    return server_context(*certificate(home / "mail"))


def deliver(book, home):
    Courier(book, "email", read_post_settings(), home).deliver()


@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_starttls_checks_the_certificate_and_signs_in(home, mail, context, configure, monkeypatch):
    def authenticator(server, session, envelope, mechanism, given):
        return AuthResult(success=given.password == b"right", handled=False)

    mail.start(tls_context=context, require_starttls=True, auth_required=True, authenticator=authenticator)
    configure(smtp_security="starttls", smtp_user="desk", smtp_password="wrong")
    book = open_book(home)
    with pytest.raises(ChannelDown, match="certificate"):
        deliver(book, home)
    monkeypatch.setenv("SSL_CERT_FILE", str(home / "mail.crt"))
    with pytest.raises(ChannelDown, match="535"):
        deliver(book, home)
    configure(smtp_password="right")
    deliver(book, home)
    assert not waiting(book)


def test_tls_from_the_first_byte(home, mail, context, configure, monkeypatch):
    mail.start(ssl_context=context)
    configure(smtp_security="tls")
    monkeypatch.setenv("SSL_CERT_FILE", str(home / "mail.crt"))
    book = open_book(home)
    deliver(book, home)
    assert not waiting(book)
