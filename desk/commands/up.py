"""Serving the live book, or a drill, at the desk."""

import asyncio
import sys
from collections.abc import Iterator
from contextlib import AsyncExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from closeout.errors import InputError, Problem

if TYPE_CHECKING:
    from desk.web.drills.session import Plan

Host = Annotated[str, typer.Option(help="The address that the desk listens on.")]
Port = Annotated[int, typer.Option(help="The desk's port. Default: a free one.", show_default=False)]

_LOOPBACK = "127.0.0.1"
_DRILL = "Fire drills with people"
_SPEED, _FASTEST = 60.0, 100_000
_DEMO = "rates-default/scenario.yaml"
_DEMO_SEATS, _DEMO_SPEED, _DEMO_START = ["operator", "HAZEL"], 10.0, "2027-03-04T11:50:00Z"


def up(
    host: Host = _LOOPBACK,
    port: Port = 0,
    temporal_port: Annotated[
        int, typer.Option(help="The embedded Temporal server's port. Default: a free one.", show_default=False)
    ] = 0,
    ui_port: Annotated[
        int, typer.Option(help="The port of Temporal's own UI. Default: a free one.", show_default=False)
    ] = 0,
    demo: Annotated[
        bool,
        typer.Option(
            "--demo", help="Open a drill in mid-default, with a sign-in for each role.", rich_help_panel=_DRILL
        ),
    ] = False,
    drill: Annotated[
        Path | None,
        typer.Option(
            help="Run this scenario as a drill, on a book of its own.", metavar="FILE", rich_help_panel=_DRILL
        ),
    ] = None,
    seat: Annotated[
        list[str] | None,
        typer.Option(
            help="A seat for people: operator, or a member's id. Repeatable. Default: operator.", rich_help_panel=_DRILL
        ),
    ] = None,
    speed: Annotated[
        float | None,
        typer.Option(
            help=f"How many times faster the drill's clock runs. Default: {_SPEED:g}.", rich_help_panel=_DRILL
        ),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option(help="Let the script play every part until this time.", metavar="TIME", rich_help_panel=_DRILL),
    ] = None,
) -> None:
    """Serve the live book until stopped: the desk, a worker and, with no CLOSEOUT_TEMPORAL_ADDRESS, Temporal."""
    if demo and drill:
        raise InputError(Problem("--demo is a drill of its own", "Give --demo or --drill, not both"))
    if demo:
        from closeout.examples import example_path

        plan = _plan(
            example_path(_DEMO), seat or _DEMO_SEATS, _DEMO_SPEED if speed is None else speed, start or _DEMO_START
        )
    elif drill:
        plan = _plan(drill, seat or ["operator"], _SPEED if speed is None else speed, start)
    elif seat or start or speed is not None:
        raise InputError(Problem("--seat, --speed and --start are for drills", "Add --drill FILE or --demo"))
    else:
        asyncio.run(_serve(host, port, (temporal_port, ui_port)))
        return
    asyncio.run(_serve_drill(plan, host, port))


def desk(host: Host = _LOOPBACK, port: Port = 0) -> None:
    """Serve the desk and its API alone. Any number can share one PostgreSQL book, beside workers of their own."""
    asyncio.run(_serve(host, port, None))


def _plan(file: Path, seats: list[str], speed: float, start: str | None) -> "Plan":
    from closeout.inputs import read_scenario
    from closeout.model.fields import read_time
    from desk.web.drills.seats import seats_named
    from desk.web.drills.session import Plan

    if not 0 < speed <= _FASTEST:
        raise InputError(
            Problem(f"{speed:g} is no speed", f"Give more than 0 and at most {_FASTEST:,}", field="--speed")
        )
    try:
        begins = read_time(start) if start else None
    except ValueError as error:
        raise InputError(Problem(str(error), field="--start")) from None
    scenario = read_scenario(file)
    if not scenario.script:
        raise InputError(Problem("it has no script", "A drill needs one, to play the other parts", str(file)))
    return Plan(scenario, seats_named(seats, scenario), speed, begins)


async def _serve_drill(plan: "Plan", host: str, port: int) -> None:
    from closeout.logs import configure_logs
    from closeout.settings import read_settings
    from desk.web.drills.session import run_drill
    from desk.web.server import listen
    from desk.web.settings import read_desk_settings
    from worker import stop_signal

    settings, stop = read_settings(), stop_signal()
    configure_logs(settings, "warning")
    with listen(host, port) as listener:
        await run_drill(plan, settings, read_desk_settings(), listener, stop)


async def _serve(host: str, port: int, temporal_ports: tuple[int, int] | None) -> None:
    """With no ports for Temporal, the desk runs alone."""
    import structlog

    from closeout.logs import configure_logs
    from closeout.settings import read_settings
    from desk.access.users import Users
    from desk.embedded import persistent
    from desk.live import live_book, signer
    from desk.web.server import listen, served
    from desk.web.service import Desk
    from desk.web.settings import read_desk_settings
    from worker import connect, serving, stop_signal

    settings, desk_settings, stop = read_settings(), read_desk_settings(), stop_signal()
    configure_logs(settings)
    book, parts = live_book(), []
    async with AsyncExitStack() as stack:
        listener = stack.enter_context(listen(host, port))
        if temporal_ports:
            address = settings.temporal_address
            if address is None:
                stack.enter_context(_only_server_in(settings.folder()))
                server = await stack.enter_async_context(persistent(settings.folder(), *temporal_ports))
                address, settings = server.address, settings.embedded()
                parts.append(f"Temporal UI {server.ui}")
            await stack.enter_async_context(serving(await connect(settings, address), book))
            parts.append(f"Temporal {address}")
        url = await stack.enter_async_context(served(Desk(book, desk_settings, signer()), listener))
        print("  ".join(("ready", url, *parts, f"journal {book.store.location}")), flush=True)
        if not Users(book.store).rows():
            structlog.get_logger().warning(
                "Nobody can sign in yet. Add a user with: closeout user add NAME --role operator"
            )
        await stop.wait()


@contextmanager
def _only_server_in(home: Path) -> Iterator[None]:
    """Two embedded servers must not share one data file. The lock dies with its process, however that ends."""
    with (home / "up.lock").open("w") as lock:
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError:
                remedy = "Use that one, or set another CLOSEOUT_HOME"
                raise InputError(Problem(f"`closeout up` is already running for {home}", remedy)) from None
        yield


PANEL = "Run the live book"
COMMANDS = (up, desk)
