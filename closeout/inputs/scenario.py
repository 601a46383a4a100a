"""A scenario: a rulebook, tables, a script, and what the statement is expected to show."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from closeout.errors import InputError, Problem
from closeout.inputs.actions import ScriptStep, StepHeading, headed_action
from closeout.inputs.denominated import DENOMINATED, as_plain
from closeout.inputs.documents import Document, load_document
from closeout.inputs.files import bulk_allocation
from closeout.inputs.records import is_blank, read_record
from closeout.inputs.rulebook import read_rulebook
from closeout.inputs.tables import Table, file_table, inline_table
from closeout.inputs.validation import described
from closeout.model.check_names import choose_from
from closeout.model.checks import check_action, check_tables
from closeout.model.fields import Model, stamp
from closeout.model.register import Rates, Register
from closeout.model.tables import ROWS, Tables
from closeout.money import Amount
from closeout.rulebooks import built_in_names
from closeout.rulebooks.schema import Rulebook

_KEYS = ("title", "description", "rulebook", "dual_control", "capped_amounts", *ROWS, "script", "expect")


@dataclass(frozen=True)
class Scenario:
    rulebook: Rulebook
    dual_control: bool | None
    tables: Tables
    script: tuple[ScriptStep, ...]
    expect: Mapping[str, Any] | None
    """As written: its scalars are text or None."""
    name: str
    """The file's name without its extension."""


class _Settings(Model):
    dual_control: bool | None = None


def read_scenario(
    path: Path | str, register: Register | None = None, *, script: bool = True, rulebook: Rulebook | None = None
) -> Scenario:
    """Read and check a scenario and the table files that it names.

    `register` and `rulebook` are those of a book that the tables are to join. Without `script`, the script and the
    expectations are passed over.
    """
    path = Path(path)
    with bulk_allocation():
        document = load_document(path)
        if not isinstance(document.content, dict):
            cause = "it is empty" if document.content is None else "this is not a scenario"
            raise InputError(Problem(cause, "Give a YAML or JSON mapping with a rulebook and tables", str(path)))
        return _Reader(document, path).read(register or Register(), rulebook, script)


class _Reader:
    """Reads on past each problem, so that one run reports them all."""

    def __init__(self, document: Document, path: Path) -> None:
        self._document = document
        self._path = path
        self._given = {key: value for key, value in document.content.items() if not is_blank(value)}
        self._problems: list[Problem] = []
        self._files: dict[str, str] = {}
        self._unread: dict[str, set[str] | None] = {}

    def read(self, register: Register, rulebook: Rulebook | None, script: bool) -> Scenario:
        for key in self._document.content:
            if key not in _KEYS:
                self._report(key, Problem(f"a scenario has no key {described(key)}", choose_from(key, _KEYS)))
        rulebook = self._rulebook(rulebook)
        dual_control = self._dual_control()
        tables = self._tables(rulebook, register)
        steps = self._script(rulebook, register, tables) if script else ()
        expect = self._expect() if script else None
        if self._problems or rulebook is None:
            raise InputError(self._problems)
        return Scenario(rulebook, dual_control, tables, steps, expect, self._path.stem)

    def _report(self, key: str, *problems: Problem, **place: Any) -> None:
        """Note problems found under a top-level key, giving each its file and line if it has none."""
        for problem in problems:
            problem = replace(problem, **place)
            file = problem.file or self._files.get(key) or self._document.place(key, problem.row)
            self._problems.append(replace(problem, file=file))

    def _rulebook(self, current: Rulebook | None) -> Rulebook | None:
        given = self._given.get("rulebook")
        if given is None and current is not None:
            return current
        if isinstance(given, str):
            try:
                return read_rulebook(given.strip(), self._path.parent)
            except InputError as error:
                self._report("rulebook", *error.problems)
                return None
        cause = "it is missing" if given is None else f"{described(given)} does not name a rulebook"
        remedy = f"Give the path of a rulebook file, or one of: {', '.join(built_in_names())}"
        self._report("rulebook", Problem(cause, remedy, field="rulebook"))
        return None

    def _dual_control(self) -> bool | None:
        try:
            return read_record({"dual_control": self._given.get("dual_control")}, _Settings).dual_control
        except InputError as error:
            self._report("dual_control", *error.problems)
            return None

    def _capped_amounts(self) -> dict[str, Amount]:
        given = self._given.get("capped_amounts") or {}
        parts = [{name: amount} for name, amount in given.items()] if isinstance(given, dict) else [given]
        amounts: dict[str, Amount] = {}
        for part in parts:
            if isinstance(part, dict) and all(map(is_blank, part.values())):
                continue
            try:
                amounts |= read_record({"capped_amounts": part}, Tables).capped_amounts
            except InputError as error:
                for problem in error.problems:
                    field = problem.field.partition(".")[2]
                    self._report("capped_amounts", problem, table="capped_amounts", field=field)
        return amounts

    def _tables(self, rulebook: Rulebook | None, register: Register) -> Tables:
        start = len(self._problems)
        capped_amounts = self._capped_amounts()
        read: dict[str, Table[Any]] = {}
        rates = register.fx_rates
        for name in sorted(ROWS, key=lambda name: name != "fx_rates"):
            if name in self._given:
                read[name] = self._table(name, rulebook, rates)
                if name == "fx_rates":
                    rates = register.merged(Tables.model_construct(fx_rates=tuple(read[name].rows))).fx_rates
        rows: dict[str, Any] = {name: tuple(table.rows) for name, table in read.items()}
        tables = Tables.model_construct(capped_amounts=capped_amounts, **rows)
        if rulebook is not None:
            numbers = {name: table.numbers for name, table in read.items()}
            for problem in check_tables(rulebook, register, tables, row_numbers=numbers, unread=self._unread):
                self._report(problem.table, problem)
        self._problems[start:] = sorted(self._problems[start:], key=lambda at: (_KEYS.index(at.table), at.row or 0))
        return tables

    def _table(self, name: str, rulebook: Rulebook | None, rates: Rates) -> Table[Any]:
        given = self._given.pop(name)
        del self._document.content[name]
        try:
            table = self._rows(name, given, ROWS[name])
            column, written = DENOMINATED.get(name, ("", ROWS[name]))
            if column and any(problem.field == column for problem in table.problems):
                table = as_plain(name, self._rows(name, given, written), rulebook, rates)
        except InputError as error:
            self._report(name, *error.problems, table=name)
            self._unread[name] = None
            return Table()
        if table.problems:
            self._report(name, *table.problems, table=name)
            self._unread[name] = table.unread
        return table

    def _rows(self, name: str, given: object, model: type[Any]) -> Table[Any]:
        if not isinstance(given, str):
            return inline_table(given, model)
        path = self._path.parent / given.strip().replace("\\", "/")
        self._files[name] = str(path)
        return file_table(path, model, name)

    def _script(self, rulebook: Rulebook | None, register: Register, tables: Tables) -> tuple[ScriptStep, ...]:
        given = self._given.get("script", [])
        if not isinstance(given, list):
            problem = Problem(f"{described(given)} is not a list of steps", "Start each step with a dash")
            self._report("script", problem, table="script")
            return ()
        merged = register.merged(tables) if given else register
        steps = []
        previous: tuple[int, StepHeading] | None = None
        for number, entry in enumerate(given, 1):
            problems: list[Problem] = []
            heading, action = headed_action(entry, StepHeading, problems)
            if heading and previous and heading.at < previous[1].at:
                cause = f"{stamp(heading.at)} is before step {previous[0]}, at {stamp(previous[1].at)}"
                problems.append(Problem(cause, "Put the steps in time order", field="at"))
            if action and rulebook:
                problems += check_action(rulebook, merged, action, unread=self._unread)
            if heading:
                previous = (number, heading)
            if heading and action:
                steps.append(ScriptStep(heading.at, action, heading.by))
            self._report("script", *problems, table="script", row=number)
        return tuple(steps)

    def _expect(self) -> Mapping[str, Any] | None:
        given = self._given.get("expect")
        if given is None or isinstance(given, dict):
            return given
        remedy = "Give a mapping of the statement's keys, as in {refused: []}"
        self._report("expect", Problem(f"{described(given)} is not part of a statement", remedy, field="expect"))
        return None
