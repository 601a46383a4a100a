"""The fast way to read a long, sound table: validate each distinct cell of a column once, and share the results."""

from collections.abc import Mapping
from itertools import repeat
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

RowT = TypeVar("RowT", bound=BaseModel)

FEWEST_ROWS = 500
"""Below this, building a validator for each column costs more than it saves."""


def validate_columns(columns: Mapping[str, list[Any]], count: int, model: type[RowT]) -> list[RowT] | None:
    """The rows that validating one by one would give, or None if they must be validated one by one."""
    if count < FEWEST_ROWS or not _fields_stand_alone(model):
        return None
    values = []
    for name, info in model.model_fields.items():
        column = _column(columns[name], info, model) if name in columns else repeat(info.default, count)
        if column is None:
            return None
        values.append(column)
    names = list(model.model_fields)
    state: dict[str, Any] = {
        "__pydantic_fields_set__": set(columns),
        "__pydantic_extra__": None,
        "__pydantic_private__": None,
    }
    rows = []
    for content in zip(*values, strict=True):
        row = model.__new__(model)
        state["__dict__"] = dict(zip(names, content, strict=True))
        row.__setstate__(state)
        rows.append(row)
    return rows


def _fields_stand_alone(model: type[BaseModel]) -> bool:
    """Whether a row is nothing more than its fields, each validated by its own annotation."""
    decorators, config = model.__pydantic_decorators__, model.model_config
    return (
        config.get("frozen", False)
        and config.get("extra") != "allow"
        and not (config.get("validate_default") or model.__pydantic_post_init__)
        and not (decorators.model_validators or decorators.field_validators)
        and not any(info.alias or info.default_factory or info.validate_default for info in model.model_fields.values())
    )


def _column(cells: list[Any], info: FieldInfo, model: type[BaseModel]) -> list[Any] | None:
    distinct = dict.fromkeys(cells)
    if "" in distinct and info.is_required():
        return None
    distinct.pop("", None)
    annotation: Any = Annotated[(info.annotation, *info.metadata)] if info.metadata else info.annotation
    try:
        validated = TypeAdapter(list[annotation], config=model.model_config).validate_python(list(distinct))
    except ValidationError:
        return None
    if len(validated) == len(cells):
        return validated
    meanings = dict(zip(distinct, validated, strict=True))
    return list(map(meanings.get, cells, repeat(info.default)))
