"""Commands that look after a deployment."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desk.live import Json, live_book
from desk.terminal import moment, print_json, say

if TYPE_CHECKING:
    from desk.operations.copying import Copied

_STYLES = {"ok": "green", "warning": "yellow", "failed": "red", "skipped": "dim"}


def doctor(
    worker: Annotated[bool, typer.Option("--worker", help="Only check this host's worker, as a probe does.")] = False,
    as_json: Json = False,
) -> None:
    """Check the database, the journal, Temporal, the workers and the signing key. A failure exits with status 1."""
    from closeout.settings import read_settings
    from desk.operations.doctor import examine, examine_worker

    findings = (examine_worker if worker else examine)(read_settings())
    failed = any(finding.status == "failed" for finding in findings)
    if as_json:
        print_json({"ok": not failed, "checks": [asdict(finding) for finding in findings]})
    else:
        for finding in findings:
            say(f"{finding.status:9}{finding.check:13}{finding.detail}", _STYLES[finding.status])
    if failed:
        raise typer.Exit(1)


def recover(
    afresh: Annotated[bool, typer.Option("--afresh", help="Also replace workflows that are running.")] = False,
    as_json: Json = False,
) -> None:
    """Restart every open default's workflow from the journal, with its timers, after Temporal's data is lost."""
    import asyncio

    from closeout.settings import read_settings
    from desk.operations import temporal

    recovered = asyncio.run(temporal.recover(read_settings(), live_book(), afresh=afresh))
    if as_json:
        rows = [asdict(each) | {"next_deadline": (due := each.next_deadline) and due.isoformat()} for each in recovered]
        print_json({"defaults": rows})
        return
    for each in recovered:
        timer = f"its next deadline is {moment(each.next_deadline)}" if each.next_deadline else "it has no deadline"
        say(f"{each.default}: {each.workflow} {'restarted' if each.restarted else 'was running'}, and {timer}.")
    if not recovered:
        say("No default is open, so there is nothing to restart.")


def migrate() -> None:
    """Bring the database's schema up to this release's, in one transaction."""
    from closeout.journal.store import SCHEMA, Store
    from closeout.settings import read_settings
    from desk.operations.database import connected, location, schema_of

    url = read_settings().journal_url()
    with connected(url) as connection:
        before = schema_of(connection)
    Store(url).close()
    change = "is already at" if before == SCHEMA else f"went from {before} to" if before else "was created at"
    say(f"The schema of {location(url)} {change} version {SCHEMA}.")


def move(
    source: Annotated[
        Path | None, typer.Option("--from", help="The SQLite journal. Default: CLOSEOUT_HOME's.", metavar="FILE")
    ] = None,
) -> None:
    """Move a SQLite book into the empty PostgreSQL database that CLOSEOUT_DATABASE_URL names."""
    from closeout.settings import read_settings
    from desk.operations import copying

    settings = read_settings()
    source = source or settings.home.expanduser() / "journal.db"
    say(f"Moved {_described(copying.move(source, settings.journal_url()))}")
    say(f"{source} now refuses new records.")
    if settings.signing_key is None and (key := source.parent / "signing-key.json").exists():
        say(f"To go on signing with the same key, set CLOSEOUT_SIGNING_KEY to a copy of {key}.")


def backup(file: Annotated[Path, typer.Argument(help="A new file to write.", metavar="FILE")]) -> None:
    """Copy the journal and the desk's users to a file, and verify it. The book goes on serving."""
    from closeout.settings import read_settings
    from desk.operations import copying

    say(f"Backed up {_described(copying.backup(read_settings().journal_url(), file))}")
    say(f"{file} holds every bid and is not encrypted. It does not hold the signing key.")


def restore(
    file: Annotated[Path, typer.Argument(help="A file that `closeout backup` wrote.", metavar="FILE")],
    check: Annotated[bool, typer.Option("--check", help="Only verify the backup.")] = False,
) -> None:
    """Fill an empty book from a backup, whole or not at all."""
    from closeout.settings import read_settings
    from desk.operations import copying

    if check:
        say(f"The backup is intact: {_described(copying.check_backup(file))}")
    else:
        say(f"Restored {_described(copying.restore(file, read_settings().journal_url()))}")


def _described(copied: "Copied") -> str:
    others = "".join(f", {rows:,} in {name}" for name, rows in copied.rows.items() if rows and name != "records")
    return f"{copied.records:,} records{others}. Last hash: {copied.head}"


PANEL = "Administer"
COMMANDS = (doctor, recover, migrate, move, backup, restore)
