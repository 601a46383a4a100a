"""API tokens and browser sessions. Each is 256 random bits, so a fast hash will do and a check is one read."""

import secrets
from datetime import timedelta
from hashlib import sha256
from time import time
from typing import Any

import sqlalchemy as sa

from closeout.errors import InputError, Problem
from closeout.journal.store import Store
from desk.access.roles import User
from desk.access.tables import SESSIONS, TOKENS, USERS
from desk.access.users import user_in

TOKEN_DAYS = 90


def digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()


def _holder_query(table: sa.TableClause) -> sa.Select[Any]:
    return sa.select(USERS.c.name, USERS.c.role, USERS.c.firm).where(
        table.c.digest == sa.bindparam("digest"),
        table.c.expires > sa.bindparam("now"),
        USERS.c.name == table.c.name,
        USERS.c.revoked.is_(None),
    )


_BY_TOKEN, _BY_SESSION = _holder_query(TOKENS), _holder_query(SESSIONS)


class Credentials:
    """Nothing is cached, so a revocation holds at once on every desk."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def issue_token(self, user: User, days: int = TOKEN_DAYS) -> str:
        """The token starts with its id, which is no secret and is what revokes it."""
        number, now = secrets.token_hex(4), int(time())
        token = f"closeout_{number}_{secrets.token_urlsafe(32)}"
        row = {"digest": digest(token), "id": number, "name": user.name, "created": now, "expires": now + days * 86_400}
        with self._store.writing() as session:
            session.connection.execute(sa.insert(TOKENS).values(row))
        return token

    def revoke_token(self, number: str) -> None:
        if number not in (row.id for row in self.tokens()):
            raise InputError(Problem(f"there is no token {number!r}", "See their ids with: closeout user tokens"))
        with self._store.writing() as session:
            session.connection.execute(sa.delete(TOKENS).where(TOKENS.c.id == number))

    def tokens(self) -> list[sa.Row[Any]]:
        query = sa.select(TOKENS.c.id, TOKENS.c.name, TOKENS.c.created, TOKENS.c.expires)
        with self._store.reading() as session:
            return [*session.connection.execute(query.order_by(TOKENS.c.name, TOKENS.c.created))]

    def token_holder(self, token: str) -> User | None:
        return self._holder(_BY_TOKEN, token)

    def open_session(self, user: User, lasting: timedelta) -> str:
        secret, now = secrets.token_urlsafe(32), int(time())
        row = {"digest": digest(secret), "name": user.name, "expires": now + int(lasting.total_seconds())}
        with self._store.writing() as session:
            session.connection.execute(sa.delete(SESSIONS).where(SESSIONS.c.expires <= now))
            session.connection.execute(sa.insert(SESSIONS).values(row))
        return secret

    def close_session(self, secret: str) -> None:
        with self._store.writing() as session:
            session.connection.execute(sa.delete(SESSIONS).where(SESSIONS.c.digest == digest(secret)))

    def session_holder(self, secret: str) -> User | None:
        return self._holder(_BY_SESSION, secret)

    def _holder(self, query: sa.Select[Any], secret: str) -> User | None:
        with self._store.reading() as session:
            row = session.connection.execute(query, {"digest": digest(secret), "now": int(time())}).first()
        return user_in(row) if row else None
