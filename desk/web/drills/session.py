"""Running a drill at the desk, from its sign-ins to its scorecard."""

import asyncio
import re
import socket
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import mkdtemp

from temporalio.client import Client

from closeout.inputs import Scenario
from closeout.journal.export import export
from closeout.journal.store import Store
from closeout.rules.agenda import Task, next_due
from closeout.settings import Settings, sqlite_url
from desk.access.roles import Role, User
from desk.access.users import Users, new_password
from desk.embedded import persistent
from desk.terminal import moment, say, table
from desk.web.drills.exercise import Exercise
from desk.web.drills.seats import Seats
from desk.web.server import served
from desk.web.service import Desk
from desk.web.settings import DeskSettings
from worker import connect, every, serving
from workflows.dispatch import Dispatcher

_TICK_SECONDS = 0.05


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    seats: Seats
    speed: float
    start: datetime | None


async def run_drill(
    plan: Plan, settings: Settings, desk_settings: DeskSettings, listener: socket.socket, stop: asyncio.Event
) -> None:
    """It has a folder, a book and a Temporal server of its own, whatever the live book's settings are."""
    (drills := settings.folder() / "drills").mkdir(exist_ok=True)
    folder = Path(mkdtemp(prefix=f"{datetime.now(UTC):%Y%m%d-%H%M%S}-", dir=drills))
    store = Store(sqlite_url(folder / "journal.db"), durable=False)
    drill = await asyncio.to_thread(Exercise, plan.scenario, store, plan.seats, plan.speed, plan.start)
    sign_ins = await asyncio.to_thread(lambda: [*seat_users(store, plan.seats)])
    desk = Desk(
        drill.book, desk_settings.model_copy(update=dict.fromkeys(("oidc_issuer", "oidc_client_secret"))), drill=drill
    )
    async with persistent(folder) as temporal:
        client = await connect(settings.embedded(), temporal.address)
        async with serving(client, drill.book), served(desk, listener) as url:
            rows = [(user.role.label, user.firm, user.name, password) for user, password in sign_ins]
            table("Sign-ins for this drill alone", ["Role", "Firm", "Name", "Password"], rows)
            say()
            print(f"ready  {url}  DRILL at {plan.speed:g}x  Temporal UI {temporal.ui}  book {folder}", flush=True)
            conductor = _Conductor(desk, drill, client, folder)
            playing = asyncio.create_task(every(_TICK_SECONDS, conductor.tick))
            await stop.wait()
            playing.cancel()
            await asyncio.gather(playing, return_exceptions=True)
    await asyncio.to_thread(conductor.sum_up)
    store.close()


def seat_users(store: Store, seats: Seats) -> Iterator[tuple[User, str]]:
    """Two operators, each seated firm, the group and an auditor, with passwords that are printed once."""
    wanted = [("operator-1", Role.OPERATOR, ""), ("operator-2", Role.OPERATOR, "")]
    for number, firm in enumerate(seats.firms, 1):
        plain = re.fullmatch("[A-Z][A-Z0-9]{0,40}", firm)
        wanted.append((f"member-{firm.lower() if plain else number}", Role.MEMBER, firm))
    for name, role, firm in (*wanted, ("group-1", Role.GROUP, ""), ("auditor-1", Role.AUDITOR, "")):
        password = new_password()
        yield Users(store).add(name, role, firm, password), password


class _Conductor:
    def __init__(self, desk: Desk, drill: Exercise, client: Client, folder: Path) -> None:
        self._desk, self._drill, self._client, self._folder = desk, drill, client, folder
        self._woken_for: Task | None = None
        self._summed_up = False

    async def tick(self) -> None:
        """The workflows' timers run on the wall's clock, so they are woken when the fast one makes a step due."""
        due = await asyncio.to_thread(self._play)
        if due and due != self._woken_for:
            await Dispatcher(self._client, self._drill.book).wake()
        self._woken_for = due
        if self._drill.ended and not self._summed_up:
            await asyncio.to_thread(self.sum_up)

    def _play(self) -> Task | None:
        self._drill.tick()
        with self._drill.book.reading() as (state, now):
            return next_due(state, now)

    def sum_up(self) -> None:
        """Print the scorecard once, and keep the journal as it stands."""
        export(self._drill.book, self._folder / "drill.jsonl")
        if self._summed_up:
            return
        self._summed_up, rows = True, self._desk.index.rows()
        with self._desk.reader.view() as view:
            duties = self._drill.scorecard(view.state, rows, view.now)
        lines = [(d.firm or "operators", d.what, moment(d.due), moment(d.done), d.by, d.verdict) for d in duties]
        table("Scorecard", ["Seat", "Duty", "Due", "Done", "By", "Verdict"], lines)
        judged = [duty.verdict for duty in duties if duty.verdict != "to do"]
        say(f"\nThe drill is over: {judged.count('in time')} of {len(judged)} duties were done in time.")
        say(f"Its journal is in {self._folder / 'drill.jsonl'}")
