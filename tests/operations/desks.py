"""A client of a cluster's desks that sends each action, under one key, until a desk acknowledges it."""

from contextlib import closing
from itertools import cycle
from threading import Event

import httpx

from closeout.journal.store import Store
from desk.access.credentials import Credentials
from desk.access.users import Users
from tests.operations.services import until

OPERATOR = "operator"


class Desks:
    def __init__(self, cluster):
        self._urls, self.retries, self.crashes = cycle(cluster.desk_urls), 0, []
        self.in_flight = {url: Event() for url in cluster.desk_urls}
        self._http = httpx.Client(timeout=30, trust_env=False, limits=httpx.Limits(max_keepalive_connections=0))
        cluster.closeout("user", "add", OPERATOR, "--role", "operator")
        with closing(Store(cluster.database_url)) as store:
            token = Credentials(store).issue_token(Users(store).named(OPERATOR), 1)
        self._http.headers["Authorization"] = f"Bearer {token}"

    def submit(self, action, key):
        return until(lambda: self._attempt(action, key), f"a desk has acknowledged {action}")

    def _attempt(self, action, key):
        url = next(self._urls)
        self.in_flight[url].set()
        try:
            answer = self._http.post(f"{url}/api/actions/{action['do']}", json=action, headers={"Idempotency-Key": key})
        except httpx.TransportError:
            answer = None
        self.in_flight[url].clear()
        if answer is None or answer.is_server_error:
            self.retries += 1
            if answer is not None and answer.status_code != 503:
                self.crashes.append(f"{answer.status_code} {answer.text}")
            return None
        assert "outcome" in answer.json(), answer.text
        return answer.json()
