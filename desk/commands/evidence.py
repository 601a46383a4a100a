"""Commands for auditors and members: auditing an export, checkpoints, receipts and the signing key."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from closeout.errors import AuditFailure, InputError, Problem
from desk.live import Json, live_book, signer
from desk.terminal import moment, print_json, say, warn

if TYPE_CHECKING:
    from closeout.journal.audit import Audit
    from closeout.journal.signing import Signer

Keys = Annotated[
    list[str] | None,
    typer.Option("--key", help="The clearing house's public key, or a file that holds it. Repeatable.", metavar="KEY"),
]
key = typer.Typer(
    name="key", help="Make, show or rotate the key that signs seals, checkpoints and receipts.", no_args_is_help=True
)


def audit(
    file: Annotated[Path, typer.Argument(help="An exported journal.", metavar="OUT.jsonl")],
    as_json: Json = False,
    as_of: Annotated[
        str | None, typer.Option(help="Print the statement as it stood at this time.", metavar="TIME")
    ] = None,
    keys: Keys = None,
    proofs: Annotated[
        list[Path] | None,
        typer.Option("--proof", help="A checkpoint or receipt that the journal must hold. Repeatable.", metavar="FILE"),
    ] = None,
    as_recorded: Annotated[
        bool, typer.Option("--as-recorded", help="Check the chain, and take the decisions as recorded.")
    ] = False,
    quiet: Annotated[bool, typer.Option("--quiet", help="Print the verdict without the statement.")] = False,
) -> None:
    """Verify an exported journal, redo every decision in it, and print the statement."""
    from closeout.journal.audit import audit_file
    from closeout.journal.chain import Evidence
    from closeout.journal.signing import read_proof, read_public_key
    from closeout.model.fields import read_time
    from desk.printed_statement import print_statement

    try:
        instant = None if as_of is None else read_time(as_of)
    except ValueError as error:
        raise InputError(Problem(str(error), field="--as-of")) from None
    evidence = Evidence([*map(read_public_key, keys or ())], [*map(read_proof, proofs or ())])
    try:
        result = audit_file(file, instant, evidence, redo=not as_recorded)
    except AuditFailure as failure:
        _fail(file, failure, as_json)
    if not quiet:
        print_statement(result.state, as_json=as_json)
    lines = _verdict(result, trusted=bool(keys), proofs=len(proofs or ()), redone=not as_recorded)
    if instant:
        lines.append(f"The statement is as of {moment(instant)}. The journal ends at {moment(result.last)}.")
    (warn if as_json else say)(("" if quiet or as_json else "\n") + "\n".join(lines), "green")


def _verdict(result: "Audit", *, trusted: bool, proofs: int, redone: bool) -> list[str]:
    decisions = "and every decision redone" if redone else "with the decisions NOT redone"
    lines = [f"Audit passed: {result.records:,} records chained and sealed, {decisions}.", f"Seal: {result.seal}"]
    if result.signed_by:
        lines.append(f"Signed by {result.signed_by}, {'which you trust' if trusted else 'unchecked without --key'}.")
    if proofs:
        lines.append(f"It holds the record of each of the {proofs} checkpoint(s) and receipt(s).")
    return lines


def _fail(file: Path, failure: AuditFailure, as_json: bool) -> NoReturn:
    if as_json:
        print_json(
            {
                "audit": "failed",
                "line": failure.line,
                "check": failure.check,
                "intact": failure.intact,
                "cause": failure.cause,
            }
        )
    warn(f"AUDIT FAILED: {file}, {failure}", "red")
    if failure.intact:
        warn("The record is intact: a trusted key sealed it. This release would decide it differently.")
        warn("--as-recorded prints the statement as it was decided then.")
    elif failure.check == "decision":
        warn("Its hashes hold, so either they were rebuilt or this release decides it differently. --key tells which.")
    raise typer.Exit(1)


def verify(
    file: Annotated[Path, typer.Argument(help="A receipt or a checkpoint.")],
    keys: Annotated[
        list[str],
        typer.Option("--key", help="The clearing house's public key, or a file that holds it.", metavar="KEY"),
    ],
) -> None:
    """Check that the clearing house signed a receipt or a checkpoint. It needs no journal."""
    from closeout.journal.signing import is_trusted, read_proof, read_public_key

    proof = read_proof(file)
    if not is_trusted(proof, [*map(read_public_key, keys)]):
        warn(f"NOT VERIFIED: {file} has been altered, or another key signed it.", "red")
        raise typer.Exit(1)
    say(f"Verified: this {proof['kind']} vouches for record {proof['record']}, with the hash {proof['hash']}.", "green")
    if "input" in proof:
        say(
            f"At {proof['at']}, {proof['outcome']}: "
            + ", ".join(f"{name} {value}" for name, value in proof["input"].items())
        )


def checkpoint(file: Annotated[Path, typer.Argument(help="The file to write.", metavar="OUT.json")]) -> None:
    """Sign the live journal's latest record. Whoever keeps the file can later catch a journal rewritten or cut back."""
    from closeout.files import written_whole
    from closeout.journal.records import canonical
    from closeout.model.fields import stamp

    book, signing = live_book(), _required_signer()
    with book.reading() as (_, now):
        proof = signing.prove("checkpoint", book.first_hash, *book.head, at=stamp(now))
    with written_whole(file) as opened:
        opened.write(canonical(proof) + b"\n")
    say(f"Wrote a checkpoint of record {proof['record']:,} to {file}. Keep it outside the clearing house's systems.")


def _required_signer() -> "Signer":
    if signing := signer():
        return signing
    remedy = "Make a key with `closeout key new FILE`, and set this to its path"
    raise InputError(Problem("it is not set", remedy, field="CLOSEOUT_SIGNING_KEY"))


@key.command()
def new(file: Annotated[Path, typer.Argument(help="Where to keep the private key.")]) -> None:
    """Make a signing key, and print its public half."""
    from closeout.journal.signing import Signer

    if file.exists():
        raise InputError(Problem("it already exists", "Name a new file, or use `closeout key rotate`", str(file)))
    made = Signer.new()
    made.write(file, replace=False)
    say(made.public)


@key.command()
def show() -> None:
    """Print the public key, to give to auditors and members."""
    say(_required_signer().public)


@key.command()
def rotate() -> None:
    """Replace the signing key with one that it vouches for, and print the new public key. Then restart the desks."""
    from closeout.journal.signing import key_path
    from closeout.settings import read_settings

    successor, path = _required_signer().rotated(), key_path(read_settings())
    assert path is not None
    successor.write(path, replace=True)
    say(successor.public)


PANEL = "Rehearse and audit"
COMMANDS = (audit, verify, checkpoint, key)
