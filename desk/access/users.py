"""Adding and revoking users, and checking their passwords."""

import re
import secrets
from functools import cache
from time import time
from typing import Any

import sqlalchemy as sa
from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from closeout.errors import InputError, Problem
from closeout.journal.store import Store
from closeout.rules.play import WORKFLOW
from desk.access.roles import Role, User
from desk.access.tables import SESSIONS, TOKENS, USERS

SHORTEST_PASSWORD, LONGEST_PASSWORD = 12, 256
_NAME = re.compile(r"[a-z0-9][a-z0-9._@+-]{0,99}")
_HASHER = PasswordHasher()


def folded(name: str) -> str:
    """A name as it is stored, or nothing if no user could have it. Case never tells two users apart."""
    name = name.strip().lower()
    return name if _NAME.fullmatch(name) else ""


def new_password() -> str:
    return "-".join(secrets.token_hex(3) for _ in range(4))


def user_in(row: sa.Row[Any]) -> User:
    return User(row.name, Role(row.role), row.firm or "")


class Users:
    def __init__(self, store: Store) -> None:
        self._store = store

    def add(self, name: str, role: Role, firm: str = "", password: str | None = None, subject: str = "") -> User:
        """A name is never given out twice, even once revoked, so that it means one person in the journal."""
        user = User(folded(name), role, firm)
        if not user.name or user.name.partition("-")[0] == WORKFLOW:
            remedy = f"Use up to 100 letters, digits and . _ @ + -, and leave {WORKFLOW!r} to the system"
            raise InputError(Problem(f"{name!r} cannot be a user's name", remedy))
        if bool(firm) != (role is Role.MEMBER):
            raise InputError(Problem("a member needs a firm, and no other role has one", field="--firm"))
        if not subject.isprintable():
            raise InputError(Problem("it holds a character that cannot be printed", field="--subject"))
        row = {"name": user.name, "role": role.value, "firm": firm or None, "subject": subject or None}
        row["password"] = None if password is None else _hashed(password)
        with self._store.writing() as session:
            same = USERS.c.name == user.name
            query = sa.select(USERS.c.name).where(same | (USERS.c.subject == subject) if subject else same)
            if other := session.connection.scalar(query):
                what = "name" if other == user.name else "subject"
                raise InputError(Problem(f"the user {other} has that {what} already", "Choose another"))
            session.connection.execute(sa.insert(USERS).values(**row, created=int(time())))
        return user

    def revoke(self, name: str) -> None:
        """End a user's access at once, with all of its tokens and sessions."""
        name = self.named(name).name
        with self._store.writing() as session:
            ended = sa.update(USERS).values(revoked=int(time()), password=None, subject=None)
            session.connection.execute(ended.where(USERS.c.name == name))
            for table in (TOKENS, SESSIONS):
                session.connection.execute(sa.delete(table).where(table.c.name == name))

    def set_password(self, name: str, password: str) -> None:
        """Replace a password, and end the sessions that the old one opened."""
        name, hashed = self.named(name).name, _hashed(password)
        with self._store.writing() as session:
            session.connection.execute(sa.update(USERS).where(USERS.c.name == name).values(password=hashed))
            session.connection.execute(sa.delete(SESSIONS).where(SESSIONS.c.name == name))

    def named(self, name: str) -> User:
        if row := self._active(USERS.c.name == folded(name)):
            return user_in(row)
        raise InputError(Problem(f"there is no active user {name!r}", "See them with: closeout user list"))

    def with_subject(self, subject: str) -> User | None:
        """The user that an OpenID Connect provider knows by this `sub`."""
        row = self._active(USERS.c.subject == subject) if subject.isprintable() else None
        return user_in(row) if row else None

    def with_password(self, name: str, password: str) -> User | None:
        """An unknown name takes as long to refuse as a wrong password."""
        row = self._active(USERS.c.name == folded(name))
        try:
            _HASHER.verify((row and row.password) or _decoy(), password.encode(errors="replace"))
        except (VerificationError, InvalidHashError):
            return None
        return user_in(row) if row else None

    def rows(self) -> list[sa.Row[Any]]:
        """Every user that there has ever been."""
        shown = (column for column in USERS.c if column.name != "password")
        query = sa.select(*shown, USERS.c.password.is_not(None).label("has_password"))
        with self._store.reading() as session:
            return [*session.connection.execute(query.order_by(USERS.c.role, USERS.c.name))]

    def _active(self, condition: sa.ColumnElement[bool]) -> sa.Row[Any] | None:
        with self._store.reading() as session:
            return session.connection.execute(sa.select(USERS).where(condition, USERS.c.revoked.is_(None))).first()


def _hashed(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        remedy = f"Use {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters"
        raise InputError(Problem(f"the password has {len(password)} characters", remedy))
    return _HASHER.hash(password.encode(errors="replace"))


@cache
def _decoy() -> str:
    return _HASHER.hash(secrets.token_hex())
