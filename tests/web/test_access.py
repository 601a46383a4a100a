"""Signing in, forms from other sites, limits, and the commands that manage users."""

import io
import re
import sqlite3

import pytest
from oidc_provider_mock import run_server_in_thread

from closeout.errors import InputError
from desk.access import verified_actor
from desk.access.attempts import PER_NAME_AND_ADDRESS
from desk.access.roles import Role
from desk.access.users import Users
from desk.cli import main
from tests.web.site import CASES, MONDAY_NOON

PASSWORD = "a long enough password"


@pytest.fixture
def bare(open_site):
    site = open_site(None)
    Users(site.store).add("operator-1", Role.OPERATOR, password=PASSWORD)
    return site


def sign_in(site, name="operator-1", password=PASSWORD, **more):
    csrf = re.search(r'name="csrf" value="(\w+)"', site.client.get("/sign-in").text.partition("<main")[2])[1]
    return site.client.post("/sign-in", data={"csrf": csrf, "name": name, "password": password, **more})


def test_signing_in_and_out(bare):
    assert sign_in(bare, password="wrong").status_code == sign_in(bare, "nobody\x00").status_code == 401
    welcome = sign_in(bare, " Operator-1", next="/journal?do=bid")
    assert welcome.headers["location"] == "/journal?do=bid" and "HttpOnly" in welcome.headers["set-cookie"]
    cookie, page = bare.client.cookies["closeout_session"], bare.client.get("/overview").text
    bare.client.post("/sign-out", data={"csrf": re.search(r'name="csrf" value="(\w+)"', page)[1]})
    assert bare.client.get("/overview", headers={"Cookie": f"closeout_session={cookie}"}).status_code == 303


def test_a_sign_in_never_leads_off_the_desk(bare):
    for wanted in ("//elsewhere.example", "/\\elsewhere.example", "/\t/elsewhere.example", "https://elsewhere.example"):
        assert sign_in(bare, next=wanted).headers["location"] == "/"


def test_guessing_is_stopped_on_every_desk_of_the_book(bare, open_site):
    assert {sign_in(bare, password="wrong").status_code for _ in range(PER_NAME_AND_ADDRESS)} == {401}
    refused = sign_in(open_site(None))
    assert refused.status_code == 429 and refused.headers["retry-after"]


def test_two_desks_share_users_and_sessions_on_postgresql(open_site, postgres_url):
    one, other = open_site(until=MONDAY_NOON, url=postgres_url), open_site(None, MONDAY_NOON, url=postgres_url)
    Users(one.store).add("operator-1", Role.OPERATOR, password=PASSWORD)
    assert sign_in(one, "no\x00body", "\x00").status_code == 401 and sign_in(one).status_code == 303
    other.client.cookies = one.client.cookies
    record = one["operator-2"].act("mark", "k", portfolio="house/USD/irs", pnl=-1).json()["record"]
    assert "operator-2" in other.client.get(f"/journal/{record}").text
    assert other.client.get("/audit/export").text.count("\n") > record
    Users(one.store).revoke("operator-1")
    assert other.client.get("/overview").status_code == 303


def test_a_form_needs_its_token_and_the_api_ignores_cookies(bare):
    operator = bare["operator"]
    assert operator.form("/sign-out", csrf="stale").status_code == 403
    assert operator.form("/sign-out", csrf="\N{SNOWMAN}").status_code == 403
    assert bare.client.post("/sign-in", data={"name": "operator-1", "password": PASSWORD}).status_code == 403
    assert operator.request("GET", "/api/me", {"Authorization": ""}).status_code == 401
    headers = operator.get("/overview").headers
    assert "default-src 'none'" in headers["content-security-policy"] and headers["cache-control"] == "no-store"


def test_revoking_holds_at_once_and_no_secret_is_stored(bare, tmp_path):
    operator = bare["operator"]
    stored = "\n".join(sqlite3.connect(tmp_path / "journal.db").iterdump())
    assert not [secret for secret in (PASSWORD, operator.token[-20:], operator.session) if secret in stored]
    Users(bare.store).revoke("operator")
    assert (operator.get("/api/me").status_code, operator.get("/overview").status_code) == (401, 303)
    with pytest.raises(InputError, match="has that name"):
        Users(bare.store).add("OPERATOR", Role.AUDITOR)


def test_an_expired_token_is_refused(bare):
    token = bare.desk.credentials.issue_token(bare["operator"].user, days=0)
    assert bare.client.get("/api/me", headers={"Authorization": f"Bearer {token}"}).status_code == 401


def test_size_and_rate_are_limited_for_each_user_apart(open_site):
    site = open_site(None, request_bytes=2048, upload_bytes=8192, user_requests=5)
    for who, size, status in (("ELM", 4000, 413), ("operator", 4000, 422), ("operator", 9000, 413)):
        for content in (b" " * size, iter([b" " * size])):
            assert site[who].request("POST", "/api/actions/bid", content=content).status_code == status
    assert site.client.post("/sign-in", data={"name": "x" * 4000}).status_code == 413
    assert [site["FIR"].get("/api/me").status_code for _ in range(6)] == [200] * 5 + [429]
    assert site["OAK"].get("/api/me").status_code == 200


@pytest.fixture
def provider(monkeypatch):
    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
    monkeypatch.setenv("NO_PROXY", "localhost,127.0.0.1")
    with run_server_in_thread() as server:
        yield f"http://localhost:{server.server_port}"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_openid_connect_against_a_local_provider(open_site, provider):
    import httpx

    site = open_site(None, oidc_issuer=provider, oidc_client_id="desk", oidc_client_secret="a secret")
    Users(site.store).add("auditor-1", Role.AUDITOR, subject="known")

    def callback(subject):
        return httpx.post(site.client.get("/sign-in/oidc").headers["location"], data={"sub": subject}).headers[
            "location"
        ]

    assert "single sign-on" in site.client.get("/sign-in").text
    assert site.client.get(callback("unknown")).status_code == 403
    assert site.client.get(re.sub("state=[^&]+", "state=other", callback("known"))).status_code == 401
    assert sign_in(site, "auditor-1", "").status_code == 401
    assert site.client.get(callback("known")).status_code == 303
    assert "auditor-1" in site.client.get("/overview").text


@pytest.fixture
def closeout(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("CLOSEOUT_HOME", str(tmp_path))
    for name in ("DATABASE_URL", "TOKEN", "ACTOR"):
        monkeypatch.delenv(f"CLOSEOUT_{name}", raising=False)

    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as exit:
            main([*map(str, arguments)])
        printed = capsys.readouterr()
        assert (exit.value.code or 0) == status, printed.err
        return printed.err if status == 2 else printed.out

    return run


def test_the_user_commands(closeout, open_site, monkeypatch):
    site = open_site(until=MONDAY_NOON)
    password = closeout("user", "add", "operator-1", "--role", "operator").split()[-1]
    assert sign_in(site, password=password).status_code == 303
    assert "ALDER" in closeout("user", "add", "m", "--role", "member", "--firm", "ALDR", status=2)
    assert "needs a firm" in closeout("user", "add", "m", "--role", "member", status=2)
    assert "cannot be a user's name" in closeout("user", "add", "closeout", "--role", "auditor", status=2)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"short\n" + PASSWORD.encode())))
    assert "12 to" in closeout("user", "password", "operator-1", "--password-stdin", status=2)
    closeout("user", "password", "operator-1", "--password-stdin")
    assert site.client.get("/overview").status_code == 303 and sign_in(site).status_code == 303
    token = closeout("user", "token", "operator-1").strip()
    bearer, number = {"Authorization": f"Bearer {token}"}, token.split("_")[1]
    assert site.client.get("/api/me", headers=bearer).json()["name"] == "operator-1"
    assert number in closeout("user", "tokens")
    closeout("user", "revoke-token", number)
    assert site.client.get("/api/me", headers=bearer).status_code == 401
    closeout("user", "revoke", "operator-1")
    assert "operator-1" in closeout("user", "list") and closeout("user", "token", "operator-1", status=2)


def test_on_the_command_line_a_name_is_not_enough_once_there_are_operators(closeout, open_site, monkeypatch):
    site = open_site(CASES / "rates-auction.yaml", MONDAY_NOON.replace(hour=0), dual_control=True)
    assert verified_actor(site.book, "anyone") == "anyone"
    first, second, auditor = site["operator-1"], site["operator-2"], site["auditor"]
    declare = "declare-default", "--member", "DELTA", "--ground", "5(f)"
    assert "a name is not enough" in closeout(*declare, "--by", "operator-1", status=2)
    monkeypatch.setenv("CLOSEOUT_TOKEN", first.token)
    closeout(*declare)
    assert "not of operator-2" in closeout("approve", "--by", "operator-2", status=2)
    closeout("approve", status=1)
    monkeypatch.setenv("CLOSEOUT_TOKEN", auditor.token)
    assert "not an operator" in closeout("approve", status=2)
    monkeypatch.setenv("CLOSEOUT_TOKEN", second.token)
    closeout("approve")


def test_at_a_terminal_the_password_proves_a_name(closeout, open_site, monkeypatch):
    site = open_site(CASES / "rates-auction.yaml", MONDAY_NOON.replace(hour=0), dual_control=True)
    Users(site.store).add("operator-1", Role.OPERATOR, password=PASSWORD)
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("getpass.getpass", lambda _: PASSWORD)
    assert verified_actor(site.book, "operator-1") == "operator-1"
    with pytest.raises(InputError, match="wrong"):
        verified_actor(site.book, "operator-2")
