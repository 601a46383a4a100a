"""A default in rounds. Each round has an auction and two Porting Windows that close at one real deadline."""

import json
import random
import time
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from closeout.rulebooks import built_in
from tests.kit import M, account, exposure, fund, trade

CURRENCIES = ["USD", "EUR", "JPY", "CHF", "CAD", "AUD", "SEK", "NOK", "DKK", "NZD", "PLN", "CZK", "HUF", "HKD"]
MARKED = "house/GBP/irs"
SURVIVORS = {"ALDER": 400, "BIRCH": 600, "CEDAR": 800, "ELM": 1000}


@dataclass(frozen=True)
class Sent:
    action: dict
    key: str
    receipt: dict
    deadline: datetime | None
    late: bool
    """Whether it was meant to come after its deadline, and so to be refused."""

    @property
    def at(self):
        return datetime.fromisoformat(self.receipt["at"])

    @property
    def held_up(self):
        """It was meant to be in time, and the faults kept it from the journal until its deadline had passed."""
        return not self.late and self.deadline is not None and self.at >= self.deadline


def write_scenario(folder, rounds):
    """The February 2025 rulebook, except that a Porting Window may be cut to seconds."""
    rulebook = built_in("lch-2025").model_dump(mode="json", by_alias=True, exclude_unset=True)
    rulebook["porting"]["shortest_hours"] = 0
    (folder / "rulebook.json").write_text(json.dumps(rulebook))
    currencies = ["GBP", *CURRENCIES[:rounds]]
    clients = [f"{timing}-{currency}" for currency in currencies[1:] for timing in ("PROMPT", "TARDY")]
    scenario = {
        "rulebook": "rulebook.json",
        "dual_control": False,
        "capped_amounts": {"rates": M},
        "members": [{"id": member} for member in (*SURVIVORS, "DELTA")],
        "contributions": fund("swapclear", DELTA=3, **SURVIVORS),
        "exposures": [exposure(member, currency, "irs", 100) for member in SURVIVORS for currency in currencies],
        "accounts": [
            account("DELTA-H", 10),
            *(account(name, 2, "individual", clients=[f"K-{name}"]) for name in clients),
        ],
        "trades": [trade(f"T-{currency}", "DELTA-H", currency) for currency in currencies],
    }
    (folder / "scenario.json").write_text(json.dumps(scenario, default=str))
    return folder / "scenario.json"


class Script:
    def __init__(self, desks, seed):
        self._desks, self._chance, self.sent = desks, random.Random(seed), []

    def _do(self, do, deadline=None, late=False, **fields):
        action, key = {"do": do, **fields}, f"action-{len(self.sent) + 1}"
        self.sent.append(Sent(action, key, self._desks.submit(action, key), deadline, late))

    def declare(self):
        self._do("declare_default", member="DELTA", ground="5(f)")
        self._do("convene_group")

    def open_round(self, currency, seconds):
        closes = datetime.now(UTC).replace(microsecond=0) + timedelta(seconds=seconds)
        self._do("open_auction", closes, portfolio=f"house/{currency}/irs", closes=closes.isoformat())
        for name in (f"PROMPT-{currency}", f"TARDY-{currency}"):
            self._do("reduce_window", closes, account=name, closes=closes.isoformat(), required_margin=M)
            self._do("consent_to_port", closes, account=name, client=f"K-{name}", backup="ALDER")
        self._do("accept_port", closes, account=f"PROMPT-{currency}", backup="ALDER")
        for member in ("BIRCH", "CEDAR", "ELM"):
            price = -self._chance.randrange(15 * M, 30 * M)
            self._do("bid", closes, portfolio=f"house/{currency}/irs", member=member, price=price)
        return closes

    def close_round(self, currency, closes):
        """The late bid is the best one, so it would change the winner and every share of the loss."""
        self._do("bid", closes, True, portfolio=f"house/{currency}/irs", member="ALDER", price=-M)
        self._do("accept_port", closes, True, account=f"TARDY-{currency}", backup="ALDER")
        self._do("award", portfolio=f"house/{currency}/irs")

    def mark(self):
        """A small loss or gain, which gives the workflow a step to take. Then a pause, in which it may."""
        self._do("mark", portfolio=MARKED, pnl=self._chance.randrange(-20_000, 10_000))
        time.sleep(self._chance.uniform(0.1, 1.2))

    def complete(self):
        self._do("close_out", portfolio=MARKED, pnl=-M)
        self._do("complete", business="rates")
