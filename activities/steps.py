"""One thin activity for each step that the rules can make due."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

import structlog
from temporalio import activity

from activities.messages import READ_AGENDA, Agenda, Pending
from closeout.journal.book import Book
from closeout.model.state import State
from closeout.rules.agenda import Task, agenda, phase
from closeout.rules.base import STEPS

log = structlog.get_logger()


def agenda_of(state: State, default: str, record: int, now: datetime) -> Agenda:
    """While a step is due, it alone is listed, so that each is taken by its own activity and in its turn."""
    tasks = [task for task in agenda(state) if task.default == default]
    reached = phase(state.defaults[default], tasks)
    stages: dict[str, Pending] = {}
    for task in tasks[:1] if tasks and tasks[0].due <= now else tasks:
        stages.setdefault(_stage(task, reached), Pending(activity=task.name, due=task.due))
    businesses = [*state.defaults[default].businesses]
    return Agenda(default=default, businesses=businesses, phase=reached, stages=stages, record=record, now=now)


def _stage(task: Task, reached: str) -> str:
    if reached != "managing":
        return "notice" if reached == "notice" else "close"
    return task.business or ("porting" if task.name == "expire_windows" else "notice")


class StepActivities:
    """A retry appends nothing twice: a step is taken only while the journal shows it as due."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self.failure: Exception | None = None
        """The latest error, which Temporal will retry. A drill stops at it instead."""

    def all(self) -> list[Callable[..., Any]]:
        return [self.read_agenda, *map(self._named, STEPS)]

    @activity.defn(name=READ_AGENDA)
    def read_agenda(self, default: str) -> Agenda:
        with self._book.reading() as (state, now):
            return agenda_of(state, default, self._book.head[0], now)

    def _named(self, name: str) -> Callable[[str], Agenda]:
        @activity.defn(name=name)
        def take(default: str) -> Agenda:
            try:
                self._book.take_step(name, default)
                return self.read_agenda(default)
            except Exception as error:
                self.failure = error
                log.error("step failed", default=default, step=name, error=str(error))
                raise

        return take
