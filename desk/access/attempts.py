"""Signing in with a password, at a rate that is limited across every desk of a book."""

from time import time

import sqlalchemy as sa

from closeout.journal.store import Session, Store
from desk.access.credentials import digest
from desk.access.roles import User
from desk.access.tables import ATTEMPTS
from desk.access.users import Users, folded

WINDOW_SECONDS = 15 * 60
PER_NAME_AND_ADDRESS, PER_ADDRESS, PER_NAME = 5, 100, 100
"""Failures allowed in the window. One address alone cannot lock a rival bidder out."""


class TooManyAttempts(Exception):
    def __str__(self) -> str:
        return f"Too many failed attempts to sign in. Try again in {WINDOW_SECONDS // 60} minutes"


def sign_in(store: Store, name: str, password: str, address: str) -> User | None:
    """An attempt counts before it is judged, so that parallel guesses count too. Success wipes the slate."""
    tried = digest(folded(name))  # People type passwords into the name's box.
    with store.reading() as session:  # A flood is turned away without taking the journal's write lock.
        _check_rate(session, tried, address)
    with store.writing() as session:
        session.connection.execute(sa.delete(ATTEMPTS).where(ATTEMPTS.c.at <= int(time()) - WINDOW_SECONDS))
        _check_rate(session, tried, address)
        session.connection.execute(sa.insert(ATTEMPTS).values(name=tried, address=address, at=int(time())))
    user = Users(store).with_password(name, password)
    if user:
        with store.writing() as session:
            own = (ATTEMPTS.c.name == tried) & (ATTEMPTS.c.address == address)
            session.connection.execute(sa.delete(ATTEMPTS).where(own))
    return user


def _check_rate(session: Session, name: str, address: str) -> None:
    query = sa.select(ATTEMPTS.c.name, ATTEMPTS.c.address).where(
        ATTEMPTS.c.at > int(time()) - WINDOW_SECONDS, (ATTEMPTS.c.name == name) | (ATTEMPTS.c.address == address)
    )
    rows = [(row.name, row.address) for row in session.connection.execute(query)]
    if (
        rows.count((name, address)) >= PER_NAME_AND_ADDRESS
        or sum(row[1] == address for row in rows) >= PER_ADDRESS
        or sum(row[0] == name for row in rows) >= PER_NAME
    ):
        raise TooManyAttempts
