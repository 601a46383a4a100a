"""Commands that read a book and change nothing."""

from dataclasses import asdict
from datetime import datetime
from typing import TYPE_CHECKING, Annotated

import typer

from closeout.errors import InputError, Problem
from desk.live import Json, Source, current, current_state, live_book
from desk.terminal import countdown, moment, money, print_json, say, table

if TYPE_CHECKING:
    from closeout.model.state import State
    from closeout.reports.status import Standing

_EMPTY = "The book is empty. Load its tables with: closeout load FILE"
_MOST_WAITS = 40


def statement(source: Source = None, as_json: Json = False) -> None:
    """Print the live book's statement."""
    from closeout.reports.statement import EMPTY
    from desk.printed_statement import print_statement

    book = None if source else live_book()
    if book is None or book.is_open:
        print_statement(book.projection()[0].state if book else current_state(source), as_json=as_json)
    elif as_json:
        print_json(EMPTY)
    else:
        say(_EMPTY)


def status(source: Source = None, as_json: Json = False) -> None:
    """Say where each default stands, its next deadline, and what it waits for from whom."""
    from closeout.model.fields import stamp
    from closeout.reports.status import standings

    book = None if source else live_book()
    workers = book.store.workers() if book else None
    player, now = current(source) if book is None else book.projection() if book.is_open else (None, None)
    found = standings(player.state) if player else []
    requests = [*player.state.requests.values()] if player else []
    if as_json:
        defaults = [
            {
                "member": each.default,
                "stage": each.stage,
                "deadlines": [{"at": stamp(at), "what": what} for at, what in each.deadlines],
                "waiting": [asdict(wait) | {"by": wait.by and stamp(wait.by)} for wait in each.waits],
            }
            for each in found
        ]
        waiting = [{"request": each.number, "by": each.actor, "action": each.action.written()} for each in requests]
        print_json({"now": now and stamp(now), "workers": workers, "defaults": defaults, "requests": waiting})
        return
    if workers == []:
        say("No worker is running, so no timer fires and no notice goes out. Start one with: closeout up", "yellow")
    if now is None:
        say(_EMPTY)
        return
    if not found:
        say("No member is in default.")
    for standing in found:
        _print_standing(standing, now)
    rows = [
        (each.number, each.actor, ", ".join(f"{k} {v}" for k, v in each.action.written().items())) for each in requests
    ]
    table("Waiting for a second operator (closeout approve)", ["Request", "By", "Action"], rows)


def _print_standing(standing: "Standing", now: datetime) -> None:
    say()
    say(f"{standing.default}: {standing.stage}", "bold")
    for index, (at, what) in enumerate(standing.deadlines):
        say(f"{'Then' if index else 'Next deadline'}: {what} at {moment(at)}, {countdown(at, now)}")
    waits = sorted(standing.waits, key=lambda wait: wait.who != ("operator",))
    rows = [
        (", ".join(w.who), w.what, w.by and countdown(w.by, now), w.do.replace("_", "-")) for w in waits[:_MOST_WAITS]
    ]
    table("Waiting for", ["Who", "To", "Due", "Command"], rows)
    if len(waits) > _MOST_WAITS:
        say(f"... and {len(waits) - _MOST_WAITS:,} more. --json lists them all.")


def explain(
    bearer: Annotated[str, typer.Argument(help="A member, an account, a client, or clearing_house.", metavar="MEMBER")],
    source: Source = None,
    as_json: Json = False,
) -> None:
    """Show why a member bears each amount: the clause, the inputs and the arithmetic."""
    from closeout.model.fields import stamp
    from closeout.money import plain
    from closeout.reports import explain as explaining
    from closeout.reports.statement import totals
    from desk.printed_statement import print_totals

    state = current_state(source)
    found = explaining.explain(state, bearer)
    summed, owed = totals(state, (each.entry for each in found)), explaining.entitlements(state, bearer)
    if as_json:
        amounts = [
            {"at": stamp(e.at), "record": e.record, "default": e.entry.default, "clause": e.entry.clause}
            | {
                "resource": e.entry.resource,
                "amount": plain(e.entry.amount),
                "currency": e.currency,
                "reasons": e.reasons,
            }
            for e in found
        ]
        print_json(
            {
                "bearer": bearer,
                "amounts": amounts,
                "totals": summed,
                "entitlements": [e.model_dump(mode="json") for e in owed],
            }
        )
        return
    if not found:
        say(f"{bearer} has borne nothing.")
    for each in found:
        say()
        say(f"{moment(each.at)}  {each.headline}", "bold")
        for reason in each.reasons:
            say(f"  {reason}")
    print_totals("In all", summed)
    for entitlement in (each.model_dump(mode="json") for each in owed):
        rows = [(line["item"], line["clause"], money(line["amount"])) for line in entitlement["lines"]]
        total = "Entitlement", entitlement["clause"], money(entitlement["amount"], entitlement["currency"])
        title = f"Entitlement of {entitlement['client'] or 'the clients'} in {entitlement['account']}"
        table(title, ["Item", "Clause", "Amount"], [*rows, total], ["Amount"])


def notices(
    number: Annotated[int | None, typer.Argument(help="Print this notice in full.")] = None,
    to: Annotated[
        str | None, typer.Option(help="Only those to this member or client, or regulator, group or public.")
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="Print each one in full.")] = False,
    source: Source = None,
    as_json: Json = False,
) -> None:
    """List the notices and certificates issued, or read one."""
    from closeout.model.fields import stamp

    state = current_state(source)
    _check_number(state, number)
    wanted = {to, f"member:{to}", f"client:{to}"}
    found = [n for n in state.notices if number in (None, n.number) and (to is None or wanted & {*n.recipients})]
    if as_json:
        print_json([asdict(notice) | {"at": stamp(notice.at)} for notice in found])
    elif number is None and not full:
        rows = [(n.number, moment(n.at), n.title, n.clause, _recipients(n.recipients)) for n in found]
        table("", ["No.", "Time", "Title", "Clause", "To"], rows, ["No."])
        say(f"{len(found):,} notice(s). Read one with: closeout notices NUMBER")
    else:
        for notice in found:
            say(f"Notice {notice.number}: {notice.title}", "bold")
            say(f"Issued {moment(notice.at)} to {', '.join(notice.recipients)}\n\n{notice.text}\n")


def _check_number(state: "State", number: int | None) -> None:
    if number is not None and not 0 < number <= len(state.notices):
        raise InputError(Problem(f"there is no notice {number}", f"The book has {len(state.notices)}"))


def _recipients(recipients: tuple[str, ...]) -> str:
    names = [recipient.partition(":")[2] or recipient for recipient in recipients]
    return ", ".join(names[:3]) + (f" and {len(names) - 3} more" if len(names) > 3 else "")


PANEL = "Read a book"
COMMANDS = (status, statement, explain, notices)
