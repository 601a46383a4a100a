"""The ways in which Closeout says no."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One fault in what a user supplied: where it is, what is wrong, and what to do about it."""

    cause: str
    remedy: str = ""
    file: str = ""
    table: str = ""
    row: int | None = None
    field: str = ""

    def __str__(self) -> str:
        row = "" if self.row is None else f"{'step' if self.table == 'script' else 'row'} {self.row}"
        place = ", ".join(part for part in (self.file, self.table, row, self.field) if part)
        text = ". ".join(part.rstrip(".") for part in (self.cause, self.remedy) if part) + "."
        return f"{place}: {text}" if place else text


class InputError(Exception):
    """Unusable input. Nothing has been written, and a command exits with status 2."""

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Refusal(Exception):
    """An action that the rules forbid. It is recorded with its clause and changes nothing else."""

    def __init__(self, clause: str, reason: str) -> None:
        super().__init__(clause, reason)
        self.clause = clause
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.reason} ({self.clause})"


class StorageError(Exception):
    """The journal could not be read or written. Nothing was acknowledged, and a command exits with status 2."""


class AuditFailure(Exception):
    """The first bad place in an export. A line's number is its record's.

    `check` is `chain` or `signature` if the file has been altered, and `decision` if its hashes hold and the rules
    give another result. A decision is `intact` if a trusted signature shows it to be as it was first recorded.
    """

    def __init__(self, line: int, check: str, cause: str, intact: bool = False) -> None:
        super().__init__(line, check, cause, intact)
        self.line, self.check, self.cause, self.intact = line, check, cause, intact

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"
