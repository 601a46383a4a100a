"""The risk desk's commands: a portfolio's ladder, proposals of hedges and splits, and its auction pack."""

import json
import shlex
from collections.abc import Sequence
from enum import StrEnum
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from closeout.errors import InputError, Problem
from closeout.files import written_whole
from closeout.money import exact, nearest, plain, shown
from desk.live import Actor, Json, Source, actor, current_state, live_book, signer, submit_and_report
from desk.terminal import print_json, say, table

if TYPE_CHECKING:
    from closeout.model.actions import Action
    from closeout.risk.contents import Contents
    from closeout.risk.hedging import HedgeProposal
    from closeout.risk.ladder import Ladder, LadderRow
    from closeout.risk.splits import SplitProposal

PortfolioName = Annotated[str, typer.Argument(help="The portfolio, as in house/USD/irs.", metavar="PORTFOLIO")]
Defaulter = Annotated[
    str | None, typer.Option("--default", help="The defaulter's id, needed only while several defaults are open.")
]
_MOST_NAMED = 10


class Method(StrEnum):
    CATEGORY = "category"
    RISK = "risk"
    SLICES = "slices"


def ladder(portfolio: PortfolioName, default: Defaulter = None, source: Source = None, as_json: Json = False) -> None:
    """Show a portfolio's risk by currency and bucket, before and after its hedges."""
    from closeout.risk.ladder import MEASURE, ladder_of

    found = ladder_of(_contents(source, portfolio, default))
    if as_json:
        print_json(found.written())
        return
    unsold = "" if found.unsold == 100 else f", for the {_figure(found.unsold)} per cent unsold"
    say(f"Risk ladder of {found.portfolio} in the default of {found.default}{unsold}", "bold")
    _print_rows(found.rows, "Before hedges", "Hedges", "After hedges")
    say()
    if found.no_total:
        say(f"The buckets cannot be added up. {found.no_total}", "yellow")
    elif found.rows:
        before, after = _figure(found.risk_before), _figure(found.risk_after)
        say(f"Risk is {MEASURE}, in {found.unit}: {before} before hedges and {after} after{_change(found.cut)}.")
    _print_gaps(found)


def hedges(
    portfolio: PortfolioName,
    target: Annotated[str, typer.Option(help="The cut in risk to reach, per cent.", metavar="PERCENT")] = "90",
    seconds: Annotated[float, typer.Option(help="The longest that the search may take.")] = 20,
    record: Annotated[bool, typer.Option(help="Record the proposal in the live book. Nothing is traded.")] = True,
    default: Defaulter = None,
    source: Source = None,
    by: Actor = None,
    as_json: Json = False,
) -> None:
    """Propose the cheapest hedges that cut a portfolio's risk by a target."""
    from closeout.risk.hedging import propose_hedges

    try:
        percent = exact(target.strip().removesuffix("%"))
    except ValueError:
        raise InputError(Problem(f"{target!r} is not a number", "Write it as in 90", field="target")) from None
    proposal = propose_hedges(_contents(source, portfolio, default), percent, seconds)
    if not as_json:
        _print_hedges(proposal)
    data = proposal.written() | {"commands": _commands(proposal)}
    _finish(data if as_json else None, proposal.action() if record and source is None else None, by)


def splits(
    portfolio: PortfolioName,
    method: Annotated[
        Method | None, typer.Option(help="How to split it. Default: risk, or slices if --slices is given.")
    ] = None,
    slices: Annotated[int | None, typer.Option(help="How many equal slices. Default: 2.")] = None,
    out: Annotated[Path | None, typer.Option(help="Write the action to this file, for `closeout submit`.")] = None,
    apply: Annotated[bool, typer.Option("--apply", help="Make the split in the live book.")] = False,
    default: Defaulter = None,
    source: Source = None,
    by: Actor = None,
    as_json: Json = False,
) -> None:
    """Propose a split: by category, into risky and risk-neutral parts, or into equal slices."""
    from closeout.risk.splits import by_category, by_risk, into_slices

    method = method or (Method.RISK if slices is None else Method.SLICES)
    if apply and source:
        raise InputError(Problem("--apply changes the live book, and --from reads a file", "Leave one of them out"))
    if slices is not None and method is not Method.SLICES:
        raise InputError(Problem(f"--slices means nothing to --method {method}", "Leave one of them out"))
    contents = _contents(source, portfolio, default)
    if method is Method.SLICES:
        proposal = into_slices(contents, 2 if slices is None else slices)
    else:
        proposal = by_risk(contents) if method is Method.RISK else by_category(contents)
    if out:
        _write(out, json.dumps(proposal.action.written(), indent=2, ensure_ascii=False).encode() + b"\n")
    if not as_json:
        _print_split(proposal)
        if out:
            say(f"Wrote {out}." + ("" if apply else f" To make the split: closeout submit {shlex.quote(str(out))}"))
        elif not apply:
            say("Nothing has changed. Use --apply to make the split, or --out to write it to a file.")
    _finish(proposal.written() if as_json else None, proposal.action if apply else None, by)


def pack(
    portfolio: PortfolioName,
    out: Annotated[Path, typer.Option(help="The folder to write the pack into.", metavar="FOLDER")],
    references: Annotated[
        Path | None, typer.Option(help="Also write each reference's real id to this CSV file. It is not for bidders.")
    ] = None,
    default: Defaulter = None,
    source: Source = None,
    as_json: Json = False,
) -> None:
    """Write a portfolio's auction pack for bidders, as CSV and XLSX. It names no client."""
    from closeout.risk.pack import pack_of
    from closeout.sheets import csv_bytes

    if references and references.resolve().is_relative_to(out.resolve()):
        cause = "it would be in the folder that goes to bidders"
        raise InputError(Problem(cause, "Choose a file outside it", file=str(references)))
    made = pack_of(_contents(source, portfolio, default))
    files = {out / name: content for name, content in made.files().items()}
    for path, content in files.items():
        _write(path, content)
    if references:
        _write(references, csv_bytes(made.key))
    if as_json:
        print_json({"files": [str(path) for path in files], "references": references and str(references)})
        return
    say(f"Wrote the auction pack of {portfolio} to {out}: {', '.join(made.names)}.")
    if references:
        say(f"Wrote the real ids to {references}. Do not send it to bidders.", "yellow")


def _contents(source: Path | None, portfolio: str, default: str | None) -> "Contents":
    from closeout.risk.contents import contents_of

    return contents_of(current_state(source), portfolio, default)


def _write(path: Path, content: bytes) -> None:
    with written_whole(path) as file:
        file.write(content)


def _finish(data: dict[str, Any] | None, action: "Action | None", by: str | None) -> None:
    """Submit the action, if there is one. With JSON, its receipt joins the proposal so that one document is printed."""
    from closeout.reports.receipts import receipt_data

    if data is None:
        if action:
            say()
            submit_and_report(action, by)
    elif action is None:
        print_json(data | {"receipt": None})
    else:
        book = live_book()
        receipt = book.submit(action, actor(book, by))
        print_json(data | {"receipt": receipt_data(book, receipt, signer())})
        if receipt.refusal:
            raise typer.Exit(1)


def _figure(value: Fraction | None) -> str:
    return "" if value is None else shown(nearest(value * 100))


def _change(cut: Fraction | None) -> str:
    return f", a {'cut' if cut > 0 else 'rise'} of {_figure(abs(cut))} per cent" if cut else ""


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more that --json lists" if more > 0 else "")


def _print_rows(rows: Sequence["LadderRow"], *headings: str) -> None:
    figures = ((row.currency, row.bucket, *map(_figure, (row.before, row.hedges, row.after))) for row in rows)
    table("", ["Currency", "Bucket", *headings], figures, right=headings)


def _print_gaps(found: "Ladder") -> None:
    if found.trades_without_sensitivities:
        say(f"Not counted, because they have no sensitivities: {_some(found.trades_without_sensitivities)}.", "yellow")
    if found.hedges_not_in_ladder:
        say(f"Not counted, because they name no loaded instrument: {_some(found.hedges_not_in_ladder)}.", "yellow")


def _print_hedges(proposal: "HedgeProposal") -> None:
    from closeout.risk.ladder import MEASURE

    found = proposal.ladder
    say(f"Hedges proposed for {found.portfolio} in the default of {found.default}", "bold")
    rows = [
        (
            order.instrument,
            ("buy" if order.lots > 0 else "sell") + (", at its limit" if order.at_limit else ""),
            f"{abs(order.lots):,}",
            f"{order.notional:,f}",
            shown(order.cost),
        )
        for order in proposal.orders
    ]
    total = [("Total", "", "", "", shown(proposal.cost))] if rows else []
    table("", ["Instrument", "Side", "Lots", "Notional", f"Cost {proposal.currency}"], rows + total, right=(2, 3, 4))
    _print_rows(proposal.rows, "Now", "Proposed", "After")
    before, now, after = map(_figure, (proposal.risk_before, proposal.risk_now, proposal.risk_after))
    say()
    say(f"Risk is {MEASURE}, in {found.unit}.")
    say(f"It was {before} before any hedge, is {now} now, and would be {after}{_change(proposal.cut)}.")
    say(proposal.verdict, "green" if proposal.met and proposal.proven else "yellow")
    if proposal.unhedgeable:
        say(f"No instrument touches {_some([' '.join(rung) for rung in proposal.unhedgeable])}.", "yellow")
    _print_gaps(found)
    if proposal.orders:
        say("\nNothing is traded. Record each hedge once it is executed, with its counterparty and its actual cost:")
    for command in _commands(proposal):
        say(f"  {command}")


def _commands(proposal: "HedgeProposal") -> list[str]:
    where = ["closeout", "hedge", "--default", proposal.ladder.default, "--portfolio", proposal.ladder.portfolio]
    terms = (
        ["--instrument", order.instrument, "--notional", f"{order.notional:f}", "--cost", plain(order.cost)]
        for order in proposal.orders
    )
    return [shlex.join([*where, *flags, "--counterparty", "MEMBER"]) for flags in terms]


def _print_split(proposal: "SplitProposal") -> None:
    from closeout.risk.ladder import MEASURE

    say(f"Split proposed for {proposal.action.portfolio} in the default of {proposal.action.default}", "bold")
    columns = ["Portfolio", "Trades", "Hedges", f"Gross notional {proposal.currency}", f"Risk {proposal.unit}"]
    rows = (
        (piece.name, f"{len(piece.trades):,}", len(piece.hedges), _figure(piece.notional), _figure(piece.risk))
        for piece in proposal.pieces
    )
    table("", columns, rows, right=(1, 2, 3, 4))
    say()
    say(f"Risk is {MEASURE}, with hedges. For the whole portfolio it is {_figure(proposal.risk)}.")
    for note in proposal.notes:
        say(note, "yellow")


PANEL = "Risk desk"
COMMANDS = (ladder, hedges, splits, pack)
