"""Mail over TLS, to a local server with a certificate of its own."""

import ipaddress
import ssl
from datetime import UTC, datetime, timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from closeout.post.carriers import ChannelDown
from closeout.post.courier import Courier
from closeout.post.settings import read_post_settings
from desk.embedded import LOOPBACK
from tests.post.servers import open_book, waiting


@pytest.fixture
def context(home):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=mail.example")
    now, pem = datetime.now(UTC), serialization.Encoding.PEM
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(days=1), now + timedelta(days=1))
        .add_extension(x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address(LOOPBACK))]), critical=False)
        .sign(key, hashes.SHA256())
    )
    (home / "mail.crt").write_bytes(certificate.public_bytes(pem))
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    (home / "mail.key").write_bytes(private)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(home / "mail.crt", home / "mail.key")
    return context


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
