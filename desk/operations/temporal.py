"""What Temporal holds of a book, and putting it back from the journal."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta

from temporalio.api.enums.v1 import TaskQueueType
from temporalio.api.taskqueue.v1 import TaskQueue
from temporalio.api.workflowservice.v1 import DescribeNamespaceRequest, DescribeTaskQueueRequest
from temporalio.client import Client, WorkflowExecutionStatus
from temporalio.service import RPCError, RPCStatusCode

from closeout.errors import InputError, Problem
from closeout.journal.book import Book
from closeout.rules.agenda import agenda, phase
from closeout.settings import Settings
from worker import connect
from workflows.dispatch import TASK_QUEUE, Dispatcher, workflow_id

_TIMEOUT = timedelta(seconds=10)


@dataclass(frozen=True)
class Recovered:
    default: str
    workflow: str
    restarted: bool
    """False if its workflow was running already."""
    next_deadline: datetime | None


def open_defaults(book: Book) -> dict[str, datetime | None]:
    """Each default that needs a workflow, with the time of its next step."""
    if not book.is_open:
        return {}
    with book.reading() as (state, _):
        tasks = agenda(state)
        return {
            member: next((task.due for task in tasks if task.default == member), None)
            for member in dict.fromkeys([*state.defaults, *(task.default for task in tasks)])
            if phase(state.defaults[member], tasks) != "ended"
        }


async def require_namespace(client: Client) -> None:
    with explained():
        request = DescribeNamespaceRequest(namespace=client.namespace)
        try:
            await client.workflow_service.describe_namespace(request, timeout=_TIMEOUT)
        except RPCError as error:
            if error.status != RPCStatusCode.NOT_FOUND:
                raise
            cause = f"Temporal has no namespace {client.namespace}"
            remedy = f"Create it with: temporal operator namespace create --namespace {client.namespace}"
            raise InputError(Problem(cause, remedy, field="CLOSEOUT_TEMPORAL_NAMESPACE")) from None


async def pollers(client: Client) -> list[str]:
    """The workers that Temporal has seen asking for work. It remembers one for some minutes after it stops."""
    request = DescribeTaskQueueRequest(
        namespace=client.namespace,
        task_queue=TaskQueue(name=TASK_QUEUE),
        task_queue_type=TaskQueueType.TASK_QUEUE_TYPE_ACTIVITY,
    )
    answer = await client.workflow_service.describe_task_queue(request, timeout=_TIMEOUT)
    return sorted(poller.identity for poller in answer.pollers)


async def is_running(client: Client, workflow: str) -> bool:
    try:
        found = await client.get_workflow_handle(workflow).describe(rpc_timeout=_TIMEOUT)
    except RPCError as error:
        if error.status != RPCStatusCode.NOT_FOUND:
            raise
        return False
    return found.status == WorkflowExecutionStatus.RUNNING


async def recover(settings: Settings, book: Book, *, afresh: bool = False) -> list[Recovered]:
    """Give every open default a running workflow. A workflow holds only timers, so `afresh` loses nothing."""
    if settings.temporal_address is None:
        remedy = "Set it to the cluster's host:port. With the embedded server, `closeout up` recovers as it starts"
        raise InputError(Problem("it is not set", remedy, field="CLOSEOUT_TEMPORAL_ADDRESS"))
    client = await connect(settings, settings.temporal_address)
    await require_namespace(client)
    recovered = []
    with explained():
        for default, deadline in open_defaults(book).items():
            workflow = workflow_id(book, default)
            running = await is_running(client, workflow)
            if running and afresh:
                await client.get_workflow_handle(workflow).terminate(reason="closeout recover --afresh")
            recovered.append(Recovered(default, workflow, afresh or not running, deadline))
        await Dispatcher(client, book).wake()
    return recovered


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except RPCError as error:
        remedy = "Check the cluster and the API key, then try again"
        raise InputError(Problem(f"Temporal answered: {error}", remedy, field="CLOSEOUT_TEMPORAL_ADDRESS")) from None
