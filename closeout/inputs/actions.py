"""Actions: a script's steps, a submitted file, or the fields of a command or a form."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, TypeVar

from closeout.errors import InputError, Problem
from closeout.inputs.documents import parse_document
from closeout.inputs.records import is_blank, read_record
from closeout.inputs.shapes import NUMERIC, shapes
from closeout.inputs.validation import described, from_message
from closeout.inputs.values import scalar
from closeout.model.actions import ACTIONS, Action
from closeout.model.actions.control import CorrectRow
from closeout.model.check_names import choose_from
from closeout.model.fields import Id, Model, Time
from closeout.model.tables import ROWS


@dataclass(frozen=True)
class ScriptStep:
    at: datetime
    action: Action
    by: str | None = None


@dataclass(frozen=True)
class Submission:
    action: Action
    key: str | None = None
    """Its idempotency key."""
    by: str | None = None


class StepHeading(Model):
    at: Time
    by: Id | None = None


class _SubmissionHeading(Model):
    key: Id | None = None
    by: Id | None = None


HeadingT = TypeVar("HeadingT", bound=Model)


def parse_action(mapping: Mapping[str, Any], source: str = "") -> Action:
    """Read `do` and that action's fields. Whether the ids in it exist is for `check_action` to say."""
    try:
        return _action(mapping)
    except InputError as error:
        raise InputError(replace(problem, file=source) for problem in error.problems) from None


def read_action(text: bytes | str, source: str) -> Submission:
    """Read one action for the live book, written in YAML or JSON."""
    given = parse_document(text, source).content
    if isinstance(given, list) and len(given) == 1:
        given = given[0]
    problems = []
    if isinstance(given, dict) and not is_blank(given.pop("at", None)):
        cause = "a live action cannot set its own time: the book stamps it on arrival, and that decides deadlines"
        problems.append(Problem(cause, "Remove `at`, or play the action in a drill", field="at"))
    heading, action = headed_action(given, _SubmissionHeading, problems)
    if problems or heading is None or action is None:
        raise InputError(replace(problem, file=source) for problem in problems)
    return Submission(action, heading.key, heading.by)


def headed_action(
    given: object, model: type[HeadingT], problems: list[Problem]
) -> tuple[HeadingT | None, Action | None]:
    """Read an action and the keys that accompany it. Either is None if it has problems, which join the list."""
    heading = action = None
    if isinstance(given, dict):
        try:
            heading = read_record({key: given.get(key) for key in shapes(model)}, model)
        except InputError as error:
            problems += error.problems
        given = {key: value for key, value in given.items() if key not in shapes(model)}
    try:
        action = _action(given)
    except InputError as error:
        problems += error.problems
    return heading, action


def _action(given: object) -> Action:
    if not isinstance(given, Mapping):
        remedy = "Give one mapping, as in {do: mark, portfolio: house/USD/irs, pnl: -1000}"
        raise InputError(Problem(f"{described(given)} is not an action", remedy))
    fields = dict(given)
    do = fields.pop("do", None)
    if is_blank(do):
        raise InputError(Problem("it is missing", "Name the action, as in `do: bid`", field="do"))
    name = re.sub(r"[-\s]+", "_", str(do).strip().lower())
    if name not in ACTIONS:
        raise InputError(Problem(f"there is no action {described(do)}", choose_from(name, sorted(ACTIONS)), field="do"))
    action = read_record(fields, ACTIONS[name])
    return _with_plain_cells(action) if isinstance(action, CorrectRow) else action


def _with_plain_cells(action: CorrectRow) -> CorrectRow:
    """A correction's cells may be written as they could be in the table itself."""
    columns = shapes(ROWS[action.table]) if action.table in ROWS else {}
    row, problems = dict(action.row), []
    for name, cell in action.row.items():
        if cell and isinstance(cell, str) and name in columns and columns[name].kind in (*NUMERIC, "date", "list"):
            try:
                row[name] = scalar(cell, columns[name], name)
            except ValueError as error:
                problems.append(Problem(*from_message(error), field=f"row.{name}"))
    if problems:
        raise InputError(problems)
    return read_record({**dict(action), "row": row}, CorrectRow)
