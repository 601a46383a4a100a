"""Batches sent to real local servers, with no Temporal."""

import base64
import hmac
import json
import time
from datetime import timedelta

import pytest
from standardwebhooks import Webhook

from closeout.errors import InputError, StorageError
from closeout.inputs import parse_action
from closeout.journal.audit import audit
from closeout.journal.export import export_lines
from closeout.model.actions.post import RecordDeliveries, Sent
from closeout.post.carriers import ChannelDown
from closeout.post.courier import NO_ADDRESS, Courier
from closeout.post.settings import read_post_settings
from closeout.post.status import delivery_rows
from closeout.reports.statement import statement
from desk.cli import main
from tests.kit import MONDAY, account
from tests.post.servers import PORTFOLIO, SECRET, act, open_book, read, waiting


@pytest.fixture
def courier(home):
    return lambda book, channel: Courier(book, channel, read_post_settings(), home / "outbox")


def problems(book):
    return {row.recipient: row.problem for row in read(book, lambda state: [*delivery_rows(state)]) if not row.sent}


def test_each_recipient_gets_its_own_message_once_and_the_regulator_is_first(home, mail, courier):
    mail.start()
    book = open_book(home)
    act(book, "open_auction", portfolio=PORTFOLIO, closes=read(book, lambda s: s.now) + timedelta(hours=2))
    owed, before = waiting(book), read(book, statement)
    for _ in range(2):
        courier(book, "email").deliver()
    assert len(mail.received) == len({each["Message-ID"] for _, each in mail.received}) == len(owed)
    assert mail.received[0][0] == ["regulator@firms.example"]
    assert all(to == [each["To"]] and not each["Cc"] for to, each in mail.received)
    assert not [each for to, each in mail.received if to == ["alder@firms.example"] and "BIRCH" in str(each).upper()]
    audited = audit(line.encode() for line in export_lines(book)).state
    assert not waiting(book)
    assert audited.post == read(book, lambda state: state.post)
    assert statement(audited) == before


@pytest.mark.parametrize(
    "name", ["<b>Łódź</b>\r\nBcc: spy@evil.example\n\n.\nQUIT", "=?utf-8?q?=0D=0ABcc:_spy@evil.example?=", "銀" * 900]
)
def test_a_name_cannot_add_a_header(home, mail, courier, name):
    mail.start()
    courier(open_book(home, name=name), "email").deliver()
    first = mail.received[0][1]
    assert not any(each["Bcc"] or "\n" in each["Subject"] or "spy" in str(to) for to, each in mail.received)
    assert first.get_content_type() == "text/plain"
    assert name.splitlines()[0] in first.get_content()


def test_a_bad_mailbox_holds_up_nobody_else_and_its_problem_is_recorded_once(home, mail, courier):
    mail.unknown = {"regulator@firms.example"}
    mail.start()
    book = open_book(home)
    post = courier(book, "email")
    time.sleep(post.deliver())
    head = book.head
    assert post.deliver() > 1
    assert book.head == head
    assert problems(book) == {"regulator": "the mail server refused regulator@firms.example with code 550"}
    mail.unknown = set()
    courier(book, "email").deliver()
    assert not waiting(book)
    assert not read(book, lambda state: state.post.problems)


def test_a_refused_message_does_not_block_the_recipients_later_ones(home, mail, courier):
    mail.banned = b"Auction of"
    mail.start()
    book = open_book(home)
    act(book, "open_auction", portfolio=PORTFOLIO, closes=read(book, lambda s: s.now) + timedelta(hours=2))
    act(book, "call_unfunded", service="swapclear", percent=50)
    post = courier(book, "email")
    time.sleep(post.deliver() + 0.2)
    post.deliver()
    assert {message.kind for message in waiting(book)} == {"auction_whole"}


def test_a_recipient_with_no_address_waits_until_it_has_one(home, mail, courier, capsys):
    mail.start()
    (home / "addresses.csv").write_text("recipient,email\ngroup,group@firms.example\npublic,public@firms.example\n")
    book = open_book(home)
    for channel in ("email", "outbox"):
        courier(book, channel).deliver()
    assert problems(book) == {"regulator": NO_ADDRESS}
    assert not (home / "outbox").exists()
    with pytest.raises(SystemExit):
        main(["deliveries", "--json", "--to", "regulator"])
    assert {(row["sent"], row["problem"]) for row in json.loads(capsys.readouterr().out)} == {(None, NO_ADDRESS)}
    (home / "addresses.csv").write_text("recipient,email\nregulator,regulator@firms.example\n")
    courier(book, "email").deliver()
    assert not waiting(book)


def test_mail_is_not_sent_in_the_clear_when_starttls_is_wanted(home, mail, courier, configure):
    configure(smtp_security="starttls")
    mail.start()
    with pytest.raises(ChannelDown, match="STARTTLS"):
        courier(open_book(home), "email").deliver()
    assert not mail.received


def test_a_webhook_is_signed_and_a_retry_keeps_its_id(home, receiver, courier, configure):
    configure(webhook_url=receiver.url, webhook_secret=SECRET)
    receiver.statuses = [503]
    book = open_book(home)
    post = courier(book, "webhook")
    wait = post.deliver()
    assert problems(book) == {"regulator": "127.0.0.1 answered with status 503"}
    time.sleep(wait)
    post.deliver()
    assert not waiting(book)
    (headers, body), ids = receiver.received[0], [each["webhook-id"] for each, _ in receiver.received]
    assert ids.count(ids[0]) == 2
    assert Webhook(SECRET).verify(body, headers)["data"]["recipient"] == "regulator"
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
    digest = base64.b64encode(hmac.digest(base64.b64decode(SECRET), signed, "sha256")).decode()
    assert headers["webhook-signature"] == f"v1,{digest}"
    assert not any(SECRET in line or "hidden" in line for line in export_lines(book))


def test_both_channels_are_owed_but_one_added_later_gets_no_old_notices(home, mail, receiver, courier, configure):
    mail.start()
    book = open_book(home)
    courier(book, "email").deliver()
    configure(webhook_url=receiver.url, webhook_secret=SECRET)
    act(book, "open_auction", portfolio=PORTFOLIO, closes=read(book, lambda s: s.now) + timedelta(hours=2))
    courier(book, "email").deliver()
    assert not waiting(book)
    assert set(problems(book)) == {"member:ALDER", "member:BIRCH"}
    courier(book, "webhook").deliver()
    assert [json.loads(body)["data"]["kind"] for _, body in receiver.received] == ["auction_whole"] * 2


def test_a_drill_goes_to_the_outbox_whatever_is_set_up(home, mail, receiver, courier, configure):
    mail.start()
    configure(webhook_url=receiver.url, webhook_secret=SECRET)
    book = open_book(home, drill=True)
    for channel in ("email", "webhook", "outbox"):
        courier(book, channel).deliver()
    assert not (mail.received or receiver.received or waiting(book))
    assert b"Subject: DRILL: " in (home / "outbox" / book.identity / "regulator/notice-1.eml").read_bytes()


def test_reminders_go_once_to_those_who_have_not_acted_and_never_late(home, mail, courier):
    mail.start()
    now = [MONDAY]
    client = account("DELTA-C1", 5, "individual", clients=["Nod Water"])
    book = open_book(home, clock=lambda: now[0], accounts=[client])
    act(book, "open_auction", portfolio=PORTFOLIO, closes=MONDAY + timedelta(hours=2))
    act(book, "bid", portfolio=PORTFOLIO, member="ALDER", price=-1)
    (home / "addresses.csv").write_text("recipient,email\nclient:Nod Water,nod@firms.example\n")

    def reminded(**after):
        now[0] = MONDAY + timedelta(**after)
        book.advance()
        wait = courier(book, "email").deliver()
        return wait, [to[0].partition("@")[0] for to, each in mail.received if each["Subject"].startswith("Reminder")]

    assert reminded(minutes=0) == (pytest.approx(90 * 60, abs=5), [])
    assert reminded(minutes=90)[1] == reminded(minutes=100)[1] == ["birch"]
    assert reminded(hours=23, minutes=40)[1] == ["birch", "nod"]
    act(book, "consent_to_port", account="DELTA-C1", client="Nod Water", backup="ALDER")
    assert reminded(hours=24) == (None, ["birch", "nod"])


def test_what_was_sent_while_the_journal_was_down_is_recorded_and_not_sent_again(home, mail, courier, monkeypatch):
    mail.start()
    book = open_book(home)
    post, owed = courier(book, "email"), len(waiting(book))

    def down(*_):
        raise StorageError("down")

    with monkeypatch.context() as patch, pytest.raises(StorageError):
        patch.setattr(book, "submit", down)
        post.deliver()
    post.deliver()
    assert (len(mail.received), waiting(book)) == (owed, [])


def test_a_delivery_counts_once_and_is_no_action(home):
    book, sent = open_book(home), Sent(message="notice-1", recipient="regulator", address="a@firms.example")
    for _ in range(2):
        assert book.submit(RecordDeliveries(channel="email", sent=(sent, sent)), "closeout-post").refusal is None
    assert [len(each) for each in read(book, lambda state: state.post.deliveries.values())] == [1]
    with pytest.raises(InputError):
        parse_action({"do": "record_deliveries", "channel": "email"})


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"smtp_host": "localhost"}, "MAIL_FROM"),
        ({"smtp_port": "many"}, "SMTP_PORT"),
        ({"smtp_user": "desk"}, "SMTP_USER"),
        ({"smtp_user": "desk", "smtp_password": "x", "smtp_security": "none"}, "SMTP_SECURITY"),
        ({"webhook_url": "https://hooks.example/x", "webhook_secret": "short"}, "base64"),
        ({"webhook_url": "http://hooks.example/x", "webhook_secret": SECRET}, "https://"),
        ({"address_book": "missing.csv"}, "cannot be read"),
    ],
)
def test_unusable_settings_are_refused(configure, settings, field):
    configure(**settings)
    with pytest.raises(InputError, match=field):
        read_post_settings().check()


def test_the_address_book_lists_its_faults_by_row(home, mail):
    rows = ["recipient,email", "ALDER,a@x.example", 'group,"a@x.example,b@x.example"', "public,", "public,"]
    (home / "addresses.csv").write_text("\n".join(rows))
    with pytest.raises(InputError) as refused:
        read_post_settings().check()
    assert [problem.row for problem in refused.value.problems] == [2, 3, 5]
