"""The three ways of sending a message. Each is opened for one batch."""

import smtplib
import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from email import policy
from email.message import EmailMessage
from pathlib import Path

import orjson

from closeout.errors import InputError
from closeout.files import written_whole
from closeout.model.fields import stamp
from closeout.papers.names import file_name
from closeout.papers.parts import DRILL
from closeout.post.messages import Message
from closeout.post.routes import Routes
from closeout.post.settings import PostSettings
from closeout.rules.base import when

Send = Callable[[Message], str]
"""Sends a message, and returns the address to record."""
_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_SEVEN_BIT = policy.SMTP.clone(cte_type="7bit", max_line_length=78)


class Bounced(Exception):
    """One recipient cannot be reached. The text goes in the journal, so it holds no secret and does not vary."""


class Unreachable(Bounced):
    """A webhook does not answer, which holds for every recipient that shares it."""


class Rejected(Bounced):
    """It is this message that is refused, so the recipient's others need not wait behind it."""


class ChannelDown(Exception):
    """Nobody can be reached this way."""


@dataclass(frozen=True)
class Sender:
    book: str
    drill: bool
    settings: PostSettings
    routes: Routes
    outbox: Path


def letter(sender: Sender, message: Message, to: str | None) -> bytes:
    origin = sender.settings.mail_from or "closeout@localhost"
    mail = EmailMessage(_SEVEN_BIT)
    mail["From"], mail["To"] = origin, to or "undisclosed-recipients:;"
    mail["Subject"], mail["Date"] = _header(message.title), message.at
    mail["Message-ID"] = f"<{message.id_in(sender.book)}@{origin.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    source = f"{message.name.replace('-', ' ').capitalize()}, {message.clause}" if message.clause else "Reminder"
    footer = f"-- \n{source}, {when(message.at)}\nFor {message.recipient}"
    mail.set_content("\n\n".join([*([DRILL] if sender.drill else []), message.text, footer]))
    return mail.as_bytes()


def _header(text: str) -> str:
    """One line, in which nothing can be taken for an encoded word and decoded into a line break."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split()).replace("=?", "= ?")[:500]


@contextmanager
def mail(sender: Sender) -> Iterator[Send]:
    with _mail_errors():
        server = _connect(sender.settings)

    def send(message: Message) -> str:
        to = sender.routes.email(message.recipient)
        with _mail_errors():
            try:
                server.sendmail(sender.settings.mail_from or "", [to], letter(sender, message, to))
            except smtplib.SMTPRecipientsRefused as error:
                raise Bounced(f"the mail server refused {to} with code {error.recipients[to][0]}") from None
            except smtplib.SMTPDataError as error:
                failure = Rejected if error.smtp_code >= 500 else Bounced
                raise failure(f"the mail server refused a message with code {error.smtp_code}") from None
        return to

    try:
        yield send
        with suppress(OSError):
            server.quit()
    finally:
        server.close()


def _connect(settings: PostSettings) -> smtplib.SMTP:
    host, port = settings.smtp_host or "", settings.smtp_port or _PORTS[settings.smtp_security]
    timeout = settings.delivery_timeout_seconds
    server = (
        smtplib.SMTP_SSL(host, port, timeout=timeout, context=ssl.create_default_context())
        if settings.smtp_security == "tls"
        else smtplib.SMTP(host, port, timeout=timeout)
    )
    try:
        if settings.smtp_security == "starttls":
            server.starttls(context=ssl.create_default_context())
        if settings.smtp_user and settings.smtp_password:
            server.login(settings.smtp_user, settings.smtp_password.get_secret_value())
    except OSError:
        server.close()
        raise
    return server


@contextmanager
def _mail_errors() -> Iterator[None]:
    try:
        yield
    except smtplib.SMTPResponseException as error:
        raise ChannelDown(f"the mail server answered with code {error.smtp_code}") from None
    except OSError as error:
        raise ChannelDown(f"the mail server cannot be used: {error.strerror or error}") from None


@contextmanager
def webhooks(sender: Sender) -> Iterator[Send]:
    """Signed as the Standard Webhooks specification lays down. A redirect is not followed."""
    import httpx
    from standardwebhooks import Webhook

    def send(message: Message) -> str:
        hook, name, now = sender.routes.hook(message.recipient), message.id_in(sender.book), datetime.now(UTC)
        assert hook is not None
        data = message._asdict() | {"id": name, "at": stamp(message.at)}
        kind = "reminder" if message.kind == "reminder" else "notice"
        body = orjson.dumps({"type": kind, "timestamp": data["at"], "data": data})
        headers = {
            "content-type": "application/json",
            "webhook-id": name,
            "webhook-timestamp": str(int(now.timestamp())),
            "webhook-signature": Webhook(hook.secret).sign(name, now, body.decode()),
        }
        try:
            with client.stream("POST", hook.url, content=body, headers=headers) as answer:
                if not answer.is_success:
                    failure = Rejected if answer.status_code in (400, 413, 422) else Bounced
                    raise failure(f"{hook.host} answered with status {answer.status_code}")
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            raise Unreachable(f"{hook.host} cannot be reached: {type(error).__name__}") from None
        return hook.host

    with httpx.Client(timeout=sender.settings.delivery_timeout_seconds) as client:
        yield send


@contextmanager
def outbox(sender: Sender) -> Iterator[Send]:
    """A folder for each recipient. Writing a message again replaces its file."""

    def send(message: Message) -> str:
        kind, _, name = message.recipient.partition(":")
        place = Path(sender.book, f"{kind}-{file_name(name)}" if name else kind, f"{message.name}.eml")
        try:
            sender.outbox.mkdir(mode=0o700, parents=True, exist_ok=True)
            with written_whole(sender.outbox / place) as file:
                file.write(letter(sender, message, None))
        except OSError as error:
            raise ChannelDown(f"the outbox cannot be made: {error.strerror}") from None
        except InputError as error:
            raise ChannelDown(f"the outbox: {error.problems[0].cause}") from None
        return place.as_posix()

    yield send
