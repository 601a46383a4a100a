"""A command with flags for each action, made from the action's own model."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import typer
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from closeout.errors import InputError, Problem
from closeout.model.actions import Action
from desk.live import Actor, Json, Key, preview_and_report, submit_and_report

Preview = Annotated[bool, typer.Option("--preview", help="Show who would bear what, and record nothing.")]
_COMMON = {"by": (Actor, None), "key": (Key, None), "preview": (Preview, False), "as_json": (Json, False)}


def command_for(model: type[Action]) -> Callable[..., None]:
    def command(**given: Any) -> None:
        from closeout.inputs import parse_action

        by, key, preview, as_json = (given.pop(name) for name in _COMMON)
        fields = {
            name: _value(name, model.model_fields[name], value)
            for name, value in given.items()
            if value not in (None, [])
        }
        action = parse_action({"do": model.do, **fields})
        if preview:
            preview_and_report(action, as_json=as_json)
        else:
            submit_and_report(action, by, key, as_json)

    own = sorted(model.model_fields.items(), key=lambda item: item[0] == "default")
    options = {name: _option(name, field) for name, field in own} | _COMMON
    parameters = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)
        for name, (annotation, default) in options.items()
    ]
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    command.__doc__ = model.__doc__
    return command


def row_model(field: FieldInfo) -> type[BaseModel] | None:
    item = get_args(field.annotation)[0] if get_origin(field.annotation) is tuple else None
    return item if isinstance(item, type) and issubclass(item, BaseModel) else None


def _option(name: str, field: FieldInfo) -> tuple[Any, Any]:
    """Every value is taken as text, so that it is read exactly as it would be in a file."""
    flag, text = f"--{name.replace('_', '-')}", field.description or ""
    default = inspect.Parameter.empty if field.is_required() else None
    if field.annotation is bool:
        flags = f"{flag}/--not-{flag[2:]}" if field.is_required() else flag
        return Annotated[bool | None, typer.Option(flags, help=text)], default
    if row := row_model(field):
        columns = ", ".join(f"{column}: ..." for column in row.model_fields)
        text += f" A CSV or XLSX file, or one row as {{{columns}}}. Repeatable."
    elif get_origin(field.annotation) is dict:
        text += " Each as COLUMN=VALUE. Repeatable."
    elif get_origin(field.annotation) is tuple:
        text += " Separate them with commas."
    else:
        return Annotated[str | None, typer.Option(flag, help=text, metavar=name.upper(), show_default=False)], default
    return Annotated[list[str] | None, typer.Option(flag, help=text, metavar=name.upper(), show_default=False)], default


def _value(name: str, field: FieldInfo, value: Any) -> Any:
    if row := row_model(field):
        return [each for given in value for each in _rows(name, row, given)]
    if get_origin(field.annotation) is dict:
        if bad := [pair for pair in value if "=" not in pair]:
            raise InputError(Problem(f"{bad[0]!r} is not COLUMN=VALUE", "Write it as in member=ALDER", field=name))
        return dict(pair.split("=", 1) for pair in value)
    return [each for given in value for each in given.split(",")] if isinstance(value, list) else value


def _rows(name: str, model: type[BaseModel], given: str) -> list[Any]:
    from closeout.inputs import read_table
    from closeout.inputs.documents import parse_document

    if not given.lstrip().startswith(("{", "[")):
        return [row.model_dump(mode="json", exclude_defaults=True) for row in read_table(Path(given), model, name)]
    content = parse_document(given, f"--{name}").content
    return content if isinstance(content, list) else [content]
