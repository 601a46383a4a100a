"""Serving the live book."""

import asyncio
import sys
from collections.abc import Iterator
from contextlib import AsyncExitStack, contextmanager
from pathlib import Path
from typing import Annotated

import typer

from closeout.errors import InputError, Problem


def up(
    temporal_port: Annotated[
        int, typer.Option(help="The embedded Temporal server's port. Default: a free one.", show_default=False)
    ] = 0,
    ui_port: Annotated[
        int, typer.Option(help="The port of Temporal's own UI. Default: a free one.", show_default=False)
    ] = 0,
) -> None:
    """Serve the live book until stopped: the worker and, unless CLOSEOUT_TEMPORAL_ADDRESS is set, Temporal itself."""
    asyncio.run(_serve(temporal_port, ui_port))


async def _serve(temporal_port: int, ui_port: int) -> None:
    from closeout.logs import configure_logs
    from closeout.settings import read_settings
    from desk.embedded import persistent
    from desk.live import live_book
    from worker import connect, serving, stop_signal

    settings, stop = read_settings(), stop_signal()
    configure_logs(settings)
    book = live_book()
    async with AsyncExitStack() as stack:
        address, ui = settings.temporal_address, ""
        if address is None:
            stack.enter_context(_only_server_in(settings.folder()))
            server = await stack.enter_async_context(persistent(settings.folder(), temporal_port, ui_port))
            address, ui = server.address, f"Temporal UI {server.ui}  "
        await stack.enter_async_context(serving(await connect(settings, address), book))
        print(f"ready  {ui}Temporal {address}  journal {book.store.location}", flush=True)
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
COMMANDS = (up,)
