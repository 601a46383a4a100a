"""Serving a desk over HTTP, inside a process that has other work to do."""

import asyncio
import ipaddress
import socket
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress

import structlog
import uvicorn

from closeout.errors import InputError, Problem
from desk.web.app import create_app, prepare_routes
from desk.web.reader import EmptyBook
from desk.web.service import Desk

log = structlog.get_logger()
_BACKLOG = 2048
_SECONDS_TO_FINISH = 5


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The process handles signals itself, so that its parts stop in order."""
        yield


def listen(host: str, port: int) -> socket.socket:
    """Take the port before anything slow starts, so that a clash is reported at once."""
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as error:
        remedy = "Choose another --host or --port, or leave them out"
        raise InputError(Problem(f"the desk cannot listen on {host}:{port}: {error}", remedy)) from None
    # Connections inherit this. Without it, each answer's body waits about 40 ms for its headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@asynccontextmanager
async def served(desk: Desk, listener: socket.socket) -> AsyncIterator[str]:
    """Serve until the block ends, and lend out the URL. No request is logged, since a URL can name a client."""
    host, port = listener.getsockname()[:2]
    address = ipaddress.ip_address(host)
    if not (address.is_loopback or desk.settings.https):
        log.warning("the desk speaks plain HTTP. Put a TLS proxy in front of it, and set CLOSEOUT_DESK_URL")
    app = create_app(desk)
    prepare_routes(app)
    config = uvicorn.Config(
        app,
        log_config=None,
        access_log=False,
        server_header=False,
        lifespan="off",
        ws="none",
        backlog=_BACKLOG,
        proxy_headers=bool(desk.settings.trusted_proxies),
        forwarded_allow_ips=desk.settings.trusted_proxies,
        timeout_keep_alive=75,
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )
    await asyncio.to_thread(_read_in, desk)
    server = _Server(config)
    running = asyncio.create_task(server.serve([listener]))
    try:
        while not (server.started or running.done()):
            await asyncio.sleep(0.01)
        if running.done():
            await running
        shown = "127.0.0.1" if address.is_unspecified else f"[{host}]" if address.version == 6 else host
        yield str(desk.settings.desk_url or f"http://{shown}:{port}").rstrip("/")
    finally:
        server.should_exit = True
        await running
        await asyncio.to_thread(desk.close)


def _read_in(desk: Desk) -> None:
    """A long journal is read before the first request, not during it."""
    with suppress(EmptyBook), desk.reader.view():
        _ = desk.book.is_open
        desk.index.rows()
