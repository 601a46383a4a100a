"""Commands that say who may use the desk and its API."""

import sys
from datetime import UTC, datetime
from typing import Annotated

import typer

from closeout.errors import InputError, Problem
from desk.access.roles import Role
from desk.live import live_book
from desk.terminal import moment, say, table, warn

user = typer.Typer(name="user", help="Add and revoke the desk's users and their API tokens.", no_args_is_help=True)
Name = Annotated[str, typer.Argument(help="The user's name, as the journal records it.", metavar="NAME")]
FromStdin = Annotated[
    bool, typer.Option("--password-stdin", help="Read the password from standard input. Default: make one up.")
]


@user.command()
def add(
    name: Name,
    role: Annotated[Role, typer.Option(help="What the user may see and do. `group` is the Default Management Group.")],
    firm: Annotated[str, typer.Option(help="For a member, its firm's id.", show_default=False)] = "",
    subject: Annotated[
        str, typer.Option(help="Sign in through OpenID Connect as this `sub`, with no password.", show_default=False)
    ] = "",
    from_stdin: FromStdin = False,
) -> None:
    """Add a user. A password that is made up is printed once."""
    from closeout.model.check_names import choose_from
    from desk.access.users import Users

    book = live_book()
    if firm:
        with book.reading() as (state, _):
            if firm not in state.register.members:
                remedy = choose_from(firm, state.register.members)
                raise InputError(Problem(f"there is no member {firm!r}", remedy, field="--firm"))
    password = None if subject and not from_stdin else _password(from_stdin)
    added = Users(book.store).add(name, role, firm, password, subject)
    say(f"Added {added.name}: {role.label}{f' at {firm}' if firm else ''}.")
    if password and not from_stdin:
        say(f"Password: {password}")


@user.command("list")
def list_users() -> None:
    """List every user, the revoked ones included."""
    from desk.access.users import Users

    rows = [
        (
            row.name,
            row.role,
            row.firm,
            ", ".join(filter(None, ("password" if row.has_password else "", row.subject and f"OIDC {row.subject}"))),
            _time(row.created),
            _time(row.revoked),
        )
        for row in Users(live_book().store).rows()
    ]
    table("", ["Name", "Role", "Firm", "Signs in by", "Added", "Revoked"], rows)
    if not rows:
        say("There are no users. Add one with: closeout user add NAME --role operator")


@user.command()
def revoke(name: Name) -> None:
    """End a user's access at once, with its tokens and sessions. The name cannot be used again."""
    from desk.access.users import Users

    Users(live_book().store).revoke(name)
    say(f"Revoked {name}, with every token and session.")


@user.command()
def password(name: Name, from_stdin: FromStdin = False) -> None:
    """Replace a user's password, and end its sessions."""
    from desk.access.users import Users

    secret = _password(from_stdin)
    Users(live_book().store).set_password(name, secret)
    say("The password is replaced." if from_stdin else f"Password: {secret}")


@user.command()
def token(name: Name, days: Annotated[int, typer.Option(min=1, max=3650, help="How long it lasts.")] = 90) -> None:
    """Print a new API token for a user. Standard output holds the token alone."""
    from desk.access.credentials import Credentials
    from desk.access.users import Users

    store = live_book().store
    print(Credentials(store).issue_token(Users(store).named(name), days))
    warn(f"It lasts {days} days, and cannot be shown again.")


@user.command()
def tokens() -> None:
    """List the API tokens by id."""
    from desk.access.credentials import Credentials

    rows = [(r.id, r.name, _time(r.created), _time(r.expires)) for r in Credentials(live_book().store).tokens()]
    table("", ["Id", "User", "Issued", "Expires"], rows)
    if not rows:
        say("There are no tokens. Issue one with: closeout user token NAME")


@user.command()
def revoke_token(number: Annotated[str, typer.Argument(help="The token's id.", metavar="ID")]) -> None:
    """Revoke one API token."""
    from desk.access.credentials import Credentials

    Credentials(live_book().store).revoke_token(number)
    say(f"Revoked token {number}.")


def _password(from_stdin: bool) -> str:
    from desk.access.users import new_password

    return sys.stdin.buffer.readline(4096).decode(errors="replace").rstrip("\r\n") if from_stdin else new_password()


def _time(seconds: int | None) -> str:
    return "" if seconds is None else moment(datetime.fromtimestamp(seconds, UTC))


PANEL = "Administer"
COMMANDS = (user,)
