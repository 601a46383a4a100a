"""Who is acting on the command line, where a name alone must not be enough to pose as a second operator."""

import getpass
import os
import sys
from typing import TYPE_CHECKING

from closeout.errors import InputError, Problem

if TYPE_CHECKING:
    from closeout.journal.book import Book
    from desk.access.roles import User

TOKEN_VARIABLE = "CLOSEOUT_TOKEN"


def verified_actor(book: "Book", by: str | None) -> str:
    """The name to record. `by` is the name given with --by, if any.

    Once a book with dual control has had an operator user, that name must be proved, by CLOSEOUT_TOKEN or by the
    password at a terminal. Until then it is taken on trust.
    """
    from closeout.settings import read_settings
    from desk.access.roles import Role

    claimed = by or read_settings().actor
    if not _needs_proof(book):
        return claimed or _login()
    user = _by_token(book, claimed) or _by_password(book, claimed or _login())
    if user.role is not Role.OPERATOR:
        raise InputError(Problem(f"{user.name} is not an operator", "Other roles use the desk or its API"))
    return user.name


def _needs_proof(book: "Book") -> bool:
    """Revoked operators count, so that revoking them all does not turn the check off."""
    import sqlalchemy as sa

    from desk.access.tables import USERS

    with book.store.reading() as session:
        operator = session.connection.scalar(sa.select(USERS.c.name).where(USERS.c.role == "operator").limit(1))
    if operator is None or not book.is_open:
        return False
    with book.reading() as (state, _):
        return state.dual_control


def _by_token(book: "Book", claimed: str | None) -> "User | None":
    from desk.access.credentials import Credentials

    if not (token := os.environ.get(TOKEN_VARIABLE, "").strip()):
        return None
    user = Credentials(book.store).token_holder(token)
    if user is None:
        remedy = "Get another with: closeout user token NAME"
        raise InputError(Problem("it is unknown, expired or revoked", remedy, field=TOKEN_VARIABLE))
    if claimed and claimed.strip().lower() != user.name:
        cause = f"it is the token of {user.name}, not of {claimed}"
        raise InputError(Problem(cause, "Each operator acts with their own token", field=TOKEN_VARIABLE))
    return user


def _by_password(book: "Book", name: str) -> "User":
    from desk.access.attempts import TooManyAttempts, sign_in

    if not sys.stdin.isatty():
        remedy = f"Set {TOKEN_VARIABLE} to the operator's token, or run this at a terminal to give the password"
        raise InputError(Problem("this book has dual control and operator users, so a name is not enough", remedy))
    try:
        user = sign_in(book.store, name, getpass.getpass(f"Password for {name}: "), "command line")
    except EOFError:
        user = None
    except TooManyAttempts as error:
        raise InputError(Problem(str(error))) from None
    if user is None:
        raise InputError(Problem("the name or the password is wrong", "Say who is acting with --by"))
    return user


def _login() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return "operator"
