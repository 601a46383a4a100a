"""A desk in this process, over a book whose clock the test moves, with a user for every role."""

import html
from datetime import UTC, datetime, timedelta
from pathlib import Path

from starlette.testclient import TestClient

from closeout.examples import example_path
from closeout.inputs import parse_action, read_scenario
from closeout.journal.book import Book
from closeout.journal.signing import Signer
from closeout.journal.store import Store
from closeout.model.actions import Load
from closeout.settings import sqlite_url
from desk.access.roles import Role
from desk.access.users import Users
from desk.web.app import create_app
from desk.web.callers import csrf_token
from desk.web.service import Desk
from desk.web.settings import DeskSettings

EXAMPLE = example_path("rates-default/scenario.yaml")
CASES = Path(__file__).parent.parent / "cases"
MONDAY_NOON = datetime(2027, 3, 1, 12, 20, tzinfo=UTC)
THURSDAY = datetime(2027, 3, 4, 11, 50, tzinfo=UTC)
"""In the example, two auctions have been awarded, and house/EUR/irs has eleven bids and ten minutes to go."""
ROLES = {"operator": Role.OPERATOR, "group": Role.GROUP, "auditor": Role.AUDITOR}


class Person:
    """Holds both a session and a token."""

    def __init__(self, site, user):
        self.client, self.user = site.client, user
        self.session = site.desk.credentials.open_session(user, timedelta(hours=1))
        self.token = site.desk.credentials.issue_token(user)

    def request(self, method, path, headers=None, **options):
        own = {"Authorization": f"Bearer {self.token}", "Cookie": f"closeout_session={self.session}"}
        return self.client.request(method, path, headers=own | (headers or {}), **options)

    def get(self, path, **query):
        return self.request("GET", path, params=query or None)

    def text(self, path, **query):
        response = self.get(path, **query)
        assert response.status_code == 200, response.text
        return html.unescape(response.text)

    def form(self, path, files=None, **fields):
        return self.request("POST", path, data={"csrf": csrf_token(self.session)} | fields, files=files)

    def act(self, do, key=None, **fields):
        return self.request("POST", f"/api/actions/{do}", {"Idempotency-Key": key} if key else {}, json=fields)


class Site:
    def __init__(self, folder, scenario=EXAMPLE, until=THURSDAY, *, dual_control=False, url=None, **settings):
        """The scenario's script is played up to `until`. With no scenario the book is empty."""
        self.store = Store(url or sqlite_url(folder / "journal.db"), durable=False)
        self.book = Book(self.store, lambda: self.now)
        self.now, self._people = until, {}
        if scenario:
            self._play(read_scenario(scenario), until, dual_control)
        self.desk = Desk(self.book, DeskSettings(**settings), Signer.new())
        self.client = TestClient(create_app(self.desk), follow_redirects=False).__enter__()

    def _play(self, scenario, until, dual_control):
        self.now = min([until, *(step.at for step in scenario.script)])
        self.book.open(scenario.rulebook, "setup", dual_control=dual_control)
        self.book.submit(Load(tables=scenario.tables), "setup")
        for number, step in enumerate(scenario.script):
            if step.at < until:
                self.now = step.at
                self.book.submit(step.action, "setup", str(number))
        self.now = until
        self.book.advance()

    def do(self, do, **fields):
        receipt = self.book.submit(parse_action({"do": do, **fields}), "setup")
        assert receipt.refusal is None, receipt.refusal
        self.book.advance()

    def wait(self, **duration):
        self.now += timedelta(**duration)
        self.book.advance()

    def __getitem__(self, name):
        """A role's name, with an optional suffix, or a firm's id."""
        if name not in self._people:
            role = ROLES.get(name.partition("-")[0], Role.MEMBER)
            firm = name if role is Role.MEMBER else ""
            user = Users(self.store).add(f"member-{len(self._people)}" if firm else name, role, firm)
            self._people[name] = Person(self, user)
        return self._people[name]

    def close(self):
        self.client.__exit__(None, None, None)
        self.desk.close()
        self.store.close()
