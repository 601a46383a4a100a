"""Commands for a book's papers, and for the delivery of its notices."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from desk.live import Json, Source, current_state
from desk.terminal import moment, print_json, say, table

_MOST_ROWS = 60


def report(
    folder: Annotated[Path, typer.Argument(help="Where to write the papers.", metavar="OUT_FOLDER")],
    source: Source = None,
) -> None:
    """Write the regulator's report, the workbook, each member's statement, and the notices and certificates."""
    from closeout.journal.audit import audit_file, is_export
    from closeout.papers import Verdict, write_papers

    if source and is_export(source):
        audited = audit_file(source)
        state, verdict = audited.state, Verdict(audited.records, audited.seal, audited.signed_by)
    else:
        state, verdict = current_state(source), None
    written = write_papers(state, folder, verdict)
    say(f"Wrote {len(written):,} papers to {folder}. Start with {folder / 'report.html'}")
    say("A member may be given its own folder under members/, and nothing else.")
    if verdict:
        say(f"Audit passed: {verdict.records:,} records. Seal: {verdict.seal}", "green")


def deliveries(
    everything: Annotated[bool, typer.Option("--all", help="List what has gone out too.")] = False,
    to: Annotated[
        str | None, typer.Option(help="Only those to this member or client, or regulator, group or public.")
    ] = None,
    source: Source = None,
    as_json: Json = False,
) -> None:
    """Show which notices and reminders have gone out, which have not, and why."""
    from closeout.model.fields import stamp
    from closeout.post.status import delivery_rows

    wanted = {to, f"member:{to}", f"client:{to}"}
    rows = [row for row in delivery_rows(current_state(source)) if to is None or row.recipient in wanted]
    sent, waiting = [row for row in rows if row.sent], [row for row in rows if not row.sent]
    if as_json:
        print_json([asdict(row) | {"sent": row.sent and stamp(row.sent)} for row in rows])
        return
    if everything:
        gone = [(row.message, row.recipient, row.channel, row.address, moment(row.sent)) for row in sent]
        table("Gone out", ["Message", "To", "By", "Address", "Recorded"], gone)
    shown = waiting if everything else waiting[:_MOST_ROWS]
    stuck = [(row.message, row.recipient, row.title, row.channel, row.problem or "not tried yet") for row in shown]
    table("Not gone out", ["Message", "To", "Title", "By", "Why"], stuck)
    if len(shown) < len(waiting):
        say(f"... and {len(waiting) - len(shown):,} more. --all lists them.")
    channels = ", ".join(f"{count:,} by {name}" for name, count in Counter(row.channel for row in sent).items())
    say(f"Gone out: {channels or 'none'}. Waiting: {len(waiting):,}.", "yellow" if waiting else "green")


PANEL = "Read a book"
COMMANDS = (report, deliveries)
