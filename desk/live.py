"""What the commands share: reaching a book, and submitting to it."""

import time
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from closeout.errors import StorageError
from desk.terminal import money, print_json, say, table, warn

if TYPE_CHECKING:
    from closeout.journal.book import Book, Receipt
    from closeout.journal.signing import Signer
    from closeout.model.actions import Action
    from closeout.model.state import State
    from closeout.rules.play import Player

Json = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
Source = Annotated[
    Path | None, typer.Option("--from", help="Read an export or a scenario, not the live book.", metavar="FILE")
]
Actor = Annotated[str | None, typer.Option("--by", help="Who is acting. Default: CLOSEOUT_ACTOR, or your login.")]
Key = Annotated[
    str | None,
    typer.Option("--key", help="An id of your own. One action is recorded for each key, however often it is sent."),
]

_WAIT_SECONDS = 10


def live_book() -> "Book":
    from closeout.journal.book import Book
    from closeout.journal.store import Store
    from closeout.settings import read_settings

    book = Book(Store(read_settings().journal_url()))
    if book.is_open:
        with suppress(StorageError):  # It is only a cache.
            book.keep_snapshot()
    return book


def signer() -> "Signer | None":
    from closeout.journal.signing import live_signer
    from closeout.settings import read_settings

    return live_signer(read_settings())


def actor(book: "Book", by: str | None) -> str:
    from desk.access.actor import verified_actor

    return verified_actor(book, by)


def current(source: Path | None = None) -> "tuple[Player, datetime]":
    """A private copy of the live book as it stands now, or of an export or a scenario as it ends."""
    from closeout.journal.audit import audit_file, is_export
    from closeout.rules.play import Player

    if source is None:
        return live_book().projection()
    if is_export(source):
        audited = audit_file(source)
        return Player(audited.state, audited.records), audited.state.now
    from closeout.inputs import read_scenario
    from closeout.playing import play

    state = play(read_scenario(source))
    return Player(state), state.now


def current_state(source: Path | None = None) -> "State":
    return current(source)[0].state


def submit_and_report(action: "Action", by: str | None = None, key: str | None = None, as_json: bool = False) -> None:
    """Record an action in the live book and say what came of it. A refusal exits with status 1."""
    from closeout.reports.receipts import receipt_data

    book, signing = live_book(), signer()
    receipt = book.submit(action, actor(book, by), key)
    drawn = _await_workflow(book)
    data = receipt_data(book, receipt, signing)
    if as_json:
        print_json(data)
    else:
        _print_receipt(receipt, data)
    if not drawn:
        warn(
            "No worker has drawn the consequences yet. They are fixed all the same, and `closeout up` will record them."
        )
    if receipt.refusal:
        raise typer.Exit(1)


def _await_workflow(book: "Book") -> bool:
    """Give a running worker a moment to take the steps that are due. True if none is left."""
    from closeout.rules.agenda import next_due

    give_up = time.monotonic() + _WAIT_SECONDS
    while True:
        with book.reading() as (state, now):
            if next_due(state, now) is None:
                return True
        if time.monotonic() > give_up or not book.store.workers():
            return False
        time.sleep(0.03)


def _print_receipt(receipt: "Receipt", data: dict[str, Any]) -> None:
    from desk.printed_statement import print_totals

    place = f"record {data['record']}, {data['at']}"
    if receipt.refusal:
        say(f"Refused under {receipt.refusal.clause}: {receipt.refusal.reason}. ({place})", "red")
    elif receipt.repeated:
        say(f"Already on record ({place}), so nothing was added. If you mean it a second time, give it a new --key.")
    elif receipt.request:
        say(
            f"Waiting for a second operator ({place}). They run: closeout approve --request {receipt.request} --by NAME"
        )
    else:
        say(f"Recorded {data['do']} under {data['clause']} ({place}).", "green")
    for step in data["steps"]:
        say(f"  {step}")
    print_totals("Borne as a result", data["changes"])


def preview_and_report(action: "Action", source: Path | None = None, as_json: bool = False) -> None:
    from closeout.reports.preview import preview
    from desk.printed_statement import print_totals

    player, now = current(source)
    outcome = preview(player, action, now)
    if as_json:
        print_json(outcome.written())
    elif outcome.refusal:
        say(f"It would be refused under {outcome.refusal.clause}: {outcome.refusal.reason}.", "red")
    else:
        say("Preview only: nothing is recorded.", "bold")
        for step in outcome.steps:
            say(f"  {step}")
        print_totals("Each would bear this much more", outcome.changes)
        rows = [
            (r["default"], r["business"], money(r["net"], r["currency"]), money(r["uncovered"])) for r in outcome.losses
        ]
        table("The loss would then be", ["Default", "Business", "Net", "Uncovered"], rows, ["Net", "Uncovered"])
        if not outcome.changes:
            say("It would be allowed, and would move no money.")
    if outcome.refusal:
        raise typer.Exit(1)
