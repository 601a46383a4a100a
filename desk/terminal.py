"""Printing for people and for programs. Users' text is never read as markup or as a control sequence."""

import json
import re
import shutil
import sys
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from decimal import Decimal

import orjson
from rich import box
from rich.console import Console
from rich.table import Table

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_PIPED_WIDTH = 150


def _console(*, stderr: bool) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else shutil.get_terminal_size((_PIPED_WIDTH, 0)).columns
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=width)


out = _console(stderr=False)
err = _console(stderr=True)


def safe(text: object) -> str:
    return "" if text is None else _CONTROL.sub("\ufffd", str(text))


def say(text: str = "", style: str | None = None) -> None:
    out.print(safe(text), style=style, soft_wrap=True)


def warn(text: str, style: str | None = None) -> None:
    err.print(safe(text), style=style, soft_wrap=True)


_AS_JSON_WOULD = orjson.OPT_INDENT_2 | orjson.OPT_PASSTHROUGH_DATETIME | orjson.OPT_PASSTHROUGH_DATACLASS


def print_json(data: object) -> None:
    """In ASCII, so that any terminal or pipe takes it. orjson is far quicker, but cannot escape other characters."""
    try:
        text = orjson.dumps(data, str, _AS_JSON_WOULD).decode()
    except orjson.JSONEncodeError:
        text = None
    sys.stdout.write((text if text and text.isascii() else json.dumps(data, indent=2, default=str)) + "\n")


def table(
    title: str, columns: Sequence[str], rows: Iterable[Sequence[object]], right: Collection[str | int] = ()
) -> None:
    """Print a table, unless it has no rows. `right` names or numbers the columns of figures, which never wrap."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, name in enumerate(columns):
        figures = name in right or index in right
        grid.add_column(name, justify="right" if figures else "left", no_wrap=figures, overflow="fold")
    for row in rows:
        grid.add_row(*map(safe, row))
    if grid.row_count:
        say()
        if title:
            say(title, "bold")
        out.print(grid)


def money(amount: str | None, currency: str = "") -> str:
    """A statement's amount with thousands separators."""
    return "" if amount is None else f"{Decimal(amount):,.2f} {currency}".rstrip()


def moment(time: datetime | str | None) -> str:
    if time is None:
        return ""
    return f"{datetime.fromisoformat(time) if isinstance(time, str) else time:%a %Y-%m-%d %H:%M:%S}Z"


def countdown(time: datetime, now: datetime) -> str:
    seconds = int((time - now).total_seconds())
    days, rest = divmod(abs(seconds), 86_400)
    parts = [(days, "d"), (rest // 3600, "h"), (rest % 3600 // 60, "m"), (rest % 60, "s")]
    span = " ".join([f"{count}{unit}" for count, unit in parts if count][:2]) or "0s"
    return f"in {span}" if seconds >= 0 else f"{span} ago"
