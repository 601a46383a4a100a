"""An action's form, made from its model, and the action that a filled form means."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from pydantic import BaseModel
from starlette.datastructures import FormData, UploadFile

from closeout.errors import InputError, Problem
from closeout.inputs import parse_action, read_table
from closeout.inputs.shapes import NUMERIC, Shape, shapes
from closeout.model.actions import Action
from closeout.model.check_names import marked_fields
from closeout.model.state import State
from closeout.model.tables import ROWS
from desk.web.uploads import saved

_MOST_CHOICES = 500
_LONG_TEXT = ("reason", "note", "description")
_NO_OFFSET = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?")
Choices = list[tuple[str, str]]


@dataclass(frozen=True)
class Field:
    name: str
    widget: str
    help: str
    required: bool
    choices: Choices
    """Values and labels: all that is allowed in a `select` or `checks`, and suggestions in a `text`."""
    columns: str = ""


def fields_of(model: type[Action], state: State) -> list[Field]:
    """`default` comes last, and only once there are several."""
    names = [name for name in model.model_fields if name != "default"]
    several = len(state.defaults) > 1 and model.do not in ("declare_default", "approve", "dismiss")
    return [_field(model, name, state) for name in (*names, *(["default"] if several else []))]


def _field(model: type[Action], name: str, state: State) -> Field:
    info, shape = model.model_fields[name], shapes(model)[name]
    text = (info.description or "").replace(", with its offset", "").replace(", with the offset", "")
    choices, closed = _choices(model, name, state)
    field = Field(name, "text", text, info.is_required(), choices[:_MOST_CHOICES])
    pickable = closed and len(choices) <= _MOST_CHOICES
    if row := _row_model(shape):
        return replace(field, widget="table", columns=",".join(row.model_fields))
    if shape.kind == "flag":
        yes_no = replace(field, widget="select", choices=[("true", "Yes"), ("false", "No")])
        return yes_no if field.required else replace(field, widget="check")
    if shape.kind == "list":
        return (
            replace(field, widget="checks") if pickable else replace(field, widget="lines", help=f"{text} One a line.")
        )
    if shape.kind == "mapping":
        return replace(field, widget="lines", help=f"{text} One a line, as in member=ALDER.")
    if _is_time(model, name):
        return replace(field, widget="time", help=f"{text} In UTC.")
    if pickable:
        return replace(field, widget="select")
    widget = "number" if shape.kind in NUMERIC else "date" if shape.kind == "date" else "text"
    return replace(field, widget="prose" if name in _LONG_TEXT else widget)


def _choices(model: type[Action], name: str, state: State) -> tuple[Choices, bool]:
    """What the book has for a field, and whether nothing else will do."""
    register, rulebook, defaults = state.register, state.rulebook, state.defaults
    members = [(m.id, f"{m.id}: {m.name}" if m.name else m.id) for m in register.members.values()]
    match name if name in ("default", "first_defaulter") else marked_fields(model).get(name, name):
        case "default" | "first_defaulter":
            return _plain(defaults), True
        case "member":
            return [choice for choice in members if choice[0] not in defaults], True
        case "counterparty" | "buyer":
            return [choice for choice in members if choice[0] not in defaults], False
        case "account":
            return _plain([account for default in defaults.values() for account in default.accounts]), True
        case "holding":
            held = (h.id for h in register.holdings.values() if register.accounts[h.account].member in defaults)
            return _plain([*held]), True
        case "business":
            return [(key, terms.name) for key, terms in rulebook.businesses.items()], True
        case "service":
            return [(key, rulebook.service(key).name) for key in rulebook.business_of], True
        case "kind":
            return [(key, terms.name) for key, terms in rulebook.kinds.items()], True
        case "portfolio" | "others":
            unsold = model.do not in ("correct_result", "record_risk")
            found = (p.name for d in defaults.values() for p in d.portfolios.values() if p.is_open or not unsold)
            return _plain(dict.fromkeys(found)), True
        case "instrument":
            return _plain(dict.fromkeys(row.id for row in register.hedge_instruments.values())), True
        case "request":
            return [(str(n), f"{n}: {r.action.do}, from {r.actor}") for n, r in state.requests.items()], True
        case "table":
            return _plain(["capped_amounts", *ROWS]), True
        case "ground":
            return [(key, ground.summary) for key, ground in rulebook.grounds.items()], False
        case "client":
            clients = (client for d in defaults.values() for holder in d.holders.values() for client in holder.clients)
            return _plain(dict.fromkeys(islice(clients, _MOST_CHOICES))), False
    return [], False


def _plain(names: Collection[str]) -> Choices:
    return [(name, name) for name in names]


def _row_model(shape: Shape) -> type[BaseModel] | None:
    return shape.item.model if shape.kind == "list" and shape.item else None


def _is_time(model: type[Action], name: str) -> bool:
    return getattr(model.model_fields[name].annotation, "__name__", "") == "datetime"


def action_from(model: type[Action], form: FormData, fixed: Mapping[str, object] | None = None) -> Action:
    """Every value is read as it would be in a file. Reading an attached table blocks, so call this in a thread."""
    given: dict[str, Any] = {}
    for name, shape in shapes(model).items():
        texts = [value for value in form.getlist(name) if isinstance(value, str) and value.strip()]
        lines = [line.strip() for text in texts for line in text.splitlines() if line.strip()]
        if row := _row_model(shape):
            given[name] = _rows(name, row, form.get(f"{name}.file"), texts) or None
        elif not texts:
            continue
        elif shape.kind == "list":
            given[name] = lines
        elif shape.kind == "mapping":
            given[name] = _pairs(name, lines)
        else:
            given[name] = in_utc(texts[0]) if _is_time(model, name) else texts[0].replace("\r\n", "\n")
    return parse_action({**given, **(fixed or {}), "do": model.do})


def in_utc(time: str) -> str:
    """A browser's time picker gives no offset, and the desk labels every one as UTC."""
    return f"{time}Z" if _NO_OFFSET.fullmatch(time) else time


def _pairs(name: str, lines: list[str]) -> dict[str, str]:
    if bad := [line for line in lines if "=" not in line]:
        raise InputError(Problem(f"{bad[0]!r} is not COLUMN=VALUE", "Write it as in member=ALDER", field=name))
    return {column.strip(): value.strip() for column, _, value in (line.partition("=") for line in lines)}


def _rows(name: str, model: type[BaseModel], file: UploadFile | str | None, typed: list[str]) -> list[Any]:
    """From the attached file or, failing that, from what was typed below the header."""
    if isinstance(file, UploadFile) and file.filename:
        content = file.file.read()
    elif typed and typed[0].strip() != ",".join(model.model_fields):
        content = typed[0].encode(errors="replace")
    else:
        return []
    try:
        with saved(content) as path:
            return [row.model_dump(mode="json", exclude_defaults=True) for row in read_table(path, model, name)]
    except InputError as error:
        raise InputError(replace(problem, file="") for problem in error.problems) from None


def form_key(model: type[Action], form: FormData) -> str | None:
    """One showing of a form records one action that would count twice, however often it is sent.

    Other actions go without, so that sending an earlier bid again from an old page makes it the latest.
    """
    nonce = str(form.get("nonce", ""))
    return f"form-{nonce}" if model.REPEATS == "adds" and re.fullmatch("[0-9a-f]{32}", nonce) else None
