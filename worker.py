"""Builds and runs the Temporal worker. `python worker.py` runs one alone, against CLOSEOUT_TEMPORAL_ADDRESS."""

import asyncio
import logging
import os
import signal
import socket
import sys
from collections.abc import AsyncIterator, Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from functools import cache
from pathlib import Path

import structlog
from temporalio.client import Client
from temporalio.contrib.pydantic import pydantic_data_converter
from temporalio.runtime import LogForwardingConfig, LoggingConfig, Runtime, TelemetryConfig, TelemetryFilter
from temporalio.service import RPCError, TLSConfig
from temporalio.worker import Worker
from temporalio.worker.workflow_sandbox import SandboxedWorkflowRunner, SandboxRestrictions

from activities.steps import StepActivities
from closeout import __version__
from closeout.errors import InputError, Problem, StorageError
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.logs import configure_logs
from closeout.settings import Settings, read_settings
from workflows.default import DefaultWorkflow
from workflows.dispatch import TASK_QUEUE, Dispatcher

log = structlog.get_logger()

_POLL_SECONDS = 0.1
_POST_SECONDS = 0.25
_BEAT_SECONDS = 2
_THREADS = 8
_BUILD = f"closeout-{__version__}"
"""Names the release in Temporal's UI. Without it, the SDK hashes every imported module at each start."""


@cache
def runtime() -> Runtime:
    """Temporal's core, with its errors sent to the ordinary logs. Its warnings repeat what those already say."""
    forwarding = LogForwardingConfig(logger=logging.getLogger("temporal"))
    logs = LoggingConfig(filter=TelemetryFilter(core_level="ERROR", other_level="ERROR"), forwarding=forwarding)
    return Runtime(telemetry=TelemetryConfig(logging=logs))


async def connect(settings: Settings, address: str) -> Client:
    key = settings.temporal_api_key and settings.temporal_api_key.get_secret_value()
    tls = _tls(settings) or settings.temporal_tls or bool(key)
    try:
        return await Client.connect(
            address,
            namespace=settings.temporal_namespace,
            api_key=key or None,
            tls=tls,
            data_converter=pydantic_data_converter,
            runtime=runtime(),
        )
    except (RuntimeError, ValueError):
        remedy = "Check that the server is up, and that the address is its host:port"
        if tls:
            remedy += ". Then check the API key, and that each side trusts the other's certificate"
        raise InputError(
            Problem(f"no Temporal server answers at {address}", remedy, field="CLOSEOUT_TEMPORAL_ADDRESS")
        ) from None


def _tls(settings: Settings) -> TLSConfig | None:
    """A private authority to trust, and a certificate for a cluster that asks its clients for one."""
    files = {"CA": settings.temporal_tls_ca, "CERT": settings.temporal_tls_cert, "KEY": settings.temporal_tls_key}
    if (files["CERT"] is None) != (files["KEY"] is None):
        missing = "CLOSEOUT_TEMPORAL_TLS_" + ("KEY" if files["CERT"] else "CERT")
        raise InputError(Problem("it is not set", "Give a client certificate and its key together", field=missing))
    pems = {name: _pem(path, f"CLOSEOUT_TEMPORAL_TLS_{name}") for name, path in files.items() if path}
    if not pems:
        return None
    return TLSConfig(pems.get("CA"), client_cert=pems.get("CERT"), client_private_key=pems.get("KEY"))


def _pem(path: Path, variable: str) -> bytes:
    try:
        content = path.expanduser().read_bytes()
    except OSError as error:
        raise InputError(
            Problem(f"{path} cannot be read: {error.strerror}", "Check the path", field=variable)
        ) from None
    if b"-----BEGIN " not in content:
        raise InputError(Problem(f"{path} is not in PEM form", "Convert it, as openssl can", field=variable))
    return content


@asynccontextmanager
async def working(client: Client, book: Book, task_queue: str = TASK_QUEUE) -> AsyncIterator[StepActivities]:
    """Run a worker for a book until the block ends."""
    steps = StepActivities(book)
    with ThreadPoolExecutor(_THREADS) as threads:
        async with Worker(
            client,
            task_queue=task_queue,
            build_id=_BUILD,
            workflows=[DefaultWorkflow],
            activities=steps.all(),
            activity_executor=threads,
            max_concurrent_activities=_THREADS,
            workflow_runner=_sandbox(),
            sticky_queue_schedule_to_start_timeout=timedelta(seconds=2),
            graceful_shutdown_timeout=timedelta(seconds=5),
        ):
            yield steps


@asynccontextmanager
async def posting(client: Client, book: Book) -> AsyncIterator[None]:
    """Run the post, on a task queue and threads of its own. A scripted drill has none, and does not import it."""
    from activities.delivery import DeliveryActivities
    from closeout.post.settings import read_post_settings
    from workflows.delivery import POST_QUEUE, DeliveryWorkflow, PostDispatcher

    settings = read_post_settings()
    settings.check()
    deliveries = DeliveryActivities(book, settings, read_settings().home.expanduser() / "outbox")
    try:
        async with Worker(
            client,
            task_queue=POST_QUEUE,
            build_id=_BUILD,
            workflows=[DeliveryWorkflow],
            activities=[deliveries.deliver],
            workflow_runner=_sandbox(),
            sticky_queue_schedule_to_start_timeout=timedelta(seconds=2),
        ):
            loop = asyncio.create_task(every(_POST_SECONDS, PostDispatcher(client, book, settings).wake))
            try:
                yield
            finally:
                loop.cancel()
                await asyncio.gather(loop, return_exceptions=True)
    finally:
        await asyncio.to_thread(deliveries.close)


def _sandbox() -> SandboxedWorkflowRunner:
    restrictions = SandboxRestrictions.default.with_passthrough_modules("pydantic_core", "annotated_types")
    return SandboxedWorkflowRunner(restrictions=restrictions)


@asynccontextmanager
async def serving(client: Client, book: Book) -> AsyncIterator[None]:
    """Run a live book's worker and its post, with the loops that wake its workflows and show that it is alive."""
    name = f"{socket.gethostname()}:{os.getpid()}"
    async with posting(client, book), working(client, book):
        await asyncio.to_thread(book.store.beat, name)
        loops = [
            asyncio.create_task(every(_POLL_SECONDS, Dispatcher(client, book).wake)),
            asyncio.create_task(every(_BEAT_SECONDS, lambda: asyncio.to_thread(book.store.beat, name))),
        ]
        try:
            yield
        finally:
            for loop in loops:
                loop.cancel()
            await asyncio.gather(*loops, return_exceptions=True)
            with suppress(StorageError):
                await asyncio.to_thread(book.store.beat, name, alive=False)


async def every(seconds: float, work: Callable[[], Awaitable[object]]) -> None:
    """Repeat for ever. No failure ends the loop, since a default may be waiting on it."""
    while True:
        try:
            await work()
        except (RPCError, StorageError) as error:
            log.warning("waiting for a server", error=str(error))
            await asyncio.sleep(1)
        except Exception:
            log.exception("a background task failed")
            await asyncio.sleep(1)
        await asyncio.sleep(seconds)


def stop_signal() -> asyncio.Event:
    """An event that is set when the process is told to stop."""
    stop = asyncio.Event()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        with suppress(AttributeError, NotImplementedError):  # Windows has neither these handlers nor SIGHUP.
            asyncio.get_running_loop().add_signal_handler(getattr(signal, name), stop.set)
    return stop


async def run(settings: Settings) -> None:
    if settings.temporal_address is None:
        remedy = "Set it to a Temporal server's host:port, or use `closeout up` for an embedded one"
        raise InputError(Problem("it is not set", remedy, field="CLOSEOUT_TEMPORAL_ADDRESS"))
    stop = stop_signal()
    book = Book(Store(settings.journal_url()))
    async with serving(await connect(settings, settings.temporal_address), book):
        print(f"ready worker on {settings.temporal_address}, journal {book.store.location}", flush=True)
        await stop.wait()


def main() -> int:
    try:
        settings = read_settings()
        configure_logs(settings)
        asyncio.run(run(settings))
    except (InputError, StorageError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
