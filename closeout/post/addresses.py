"""The address book: a CSV file of each recipient's mail address and webhook."""

import csv
import re
from base64 import b64decode
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from closeout.errors import InputError, Problem

_COLUMNS = ("recipient", "email", "webhook", "secret")
_RECIPIENT = re.compile(r"regulator|group|public|operator|(member|client):.+")
_EMAIL = re.compile(r"(?!.*=\?)[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@[\w-]+(\.[\w-]+)*", re.ASCII)
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_SHORTEST_SECRET = 24


@dataclass(frozen=True)
class Hook:
    host: str
    url: str = field(repr=False)
    secret: bytes = field(repr=False)


@dataclass(frozen=True)
class Addresses:
    emails: dict[str, str] = field(default_factory=dict)
    hooks: dict[str, Hook] = field(default_factory=dict)


def is_email(text: str) -> bool:
    """Whether it is one bare address: no name, no list, and nothing that a header would decode."""
    return len(text) <= 254 and _EMAIL.fullmatch(text) is not None


def read_hook(url: str, secret: str) -> Hook:
    """Neither value is quoted in an error, since both may be secret."""
    try:
        parts = urlsplit(url)
        host, _port = parts.hostname, parts.port
        is_safe = parts.scheme == "https" or (parts.scheme == "http" and host in _LOOPBACK)
    except ValueError:
        host, is_safe = None, False
    if not (host and is_safe):
        raise ValueError("a webhook's URL must start with https://, or with http:// on this machine")
    try:
        key = b64decode(secret.removeprefix("whsec_"), validate=True)
    except ValueError:
        key = b""
    if len(key) < _SHORTEST_SECRET:
        remedy = "Make one with: openssl rand -base64 32"
        raise ValueError(f"a webhook's secret must be {_SHORTEST_SECRET} or more bytes in base64. {remedy}")
    return Hook(host, url, key)


def read_addresses(path: Path) -> Addresses:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file, strict=True)
            columns, rows = reader.fieldnames or (), [*reader]
    except (OSError, UnicodeError, csv.Error) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not CSV in UTF-8"
        raise InputError(Problem(f"it cannot be read: {cause}", file=str(path))) from None
    if "recipient" not in columns or not {*columns} <= {*_COLUMNS}:
        remedy = f"Give it the header {','.join(_COLUMNS)}"
        raise InputError(Problem("it lacks a recipient column, or has an unknown one", remedy, file=str(path)))
    found, problems, seen = Addresses(), [], set()
    for number, row in enumerate(rows, 2):
        recipient, email, url, secret = ((row.get(name) or "").strip() for name in _COLUMNS)
        try:
            if not _RECIPIENT.fullmatch(recipient):
                raise ValueError("a recipient is regulator, group, public, operator, member:ID or client:ID")
            if recipient in seen:
                raise ValueError(f"{recipient} has an earlier row. Give each recipient one")
            if None in row:
                raise ValueError("it has more cells than the header. Give one address a recipient")
            if email and not is_email(email):
                raise ValueError(f"{email!r} is not one mail address")
            if email:
                found.emails[recipient] = email
            if url:
                found.hooks[recipient] = read_hook(url, secret)
        except ValueError as error:
            problems.append(Problem(str(error), file=str(path), row=number))
        seen.add(recipient)
    if problems:
        raise InputError(problems)
    return found
