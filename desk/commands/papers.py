"""Commands for a book's papers, and for the delivery of its notices."""

from pathlib import Path
from typing import Annotated

import typer

from desk.live import Source, current_state
from desk.terminal import say


def report(
    folder: Annotated[Path, typer.Argument(help="Where to write the papers.", metavar="OUT_FOLDER")],
    source: Source = None,
) -> None:
    """Write the regulator's report, the workbook, each member's statement, and the notices and certificates."""
    from closeout.journal.audit import audit_file, is_export
    from closeout.papers import Verdict, write_papers

    if source and is_export(source):
        audited = audit_file(source)
        state, verdict = audited.state, Verdict(audited.records, audited.seal)
    else:
        state, verdict = current_state(source), None
    written = write_papers(state, folder, verdict)
    say(f"Wrote {len(written):,} papers to {folder}. Start with {folder / 'report.html'}")
    say("A member may be given its own folder under members/, and nothing else.")
    if verdict:
        say(f"Audit passed: {verdict.records:,} records. Seal: {verdict.seal}", "green")


PANEL = "Read a book"
COMMANDS = (report,)
