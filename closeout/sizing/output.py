"""A determination's contributions, as the table that a book loads."""

import csv
import os
from contextlib import suppress
from pathlib import Path

from closeout.errors import InputError, Problem
from closeout.money import plain
from closeout.sizing.results import Determination


def write_contributions(determination: Determination, path: Path) -> None:
    """Write the whole CSV file, or leave whatever was there."""
    if path.suffix.lower() != ".csv":
        raise InputError(Problem("contributions are written as CSV", "End the name with .csv", file=str(path)))
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(("member", "service", "amount"))
            for service in (service for fund in determination.funds for service in fund.services):
                writer.writerows(
                    (share.member, service.service, plain(share.amount)) for share in service.contributions
                )
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        cause = f"cannot be written: {error.strerror}"
        raise InputError(Problem(cause, "Name a file in a folder that you can write to", file=str(path))) from error
    finally:
        with suppress(OSError):
            draft.unlink()
