"""What kind of value each field of a model takes, which decides how its text is read."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from closeout.money import Amount

Kind = Literal["text", "amount", "number", "whole", "flag", "date", "choice", "list", "mapping", "model"]
NUMERIC = ("amount", "number", "whole")

_SCALARS: dict[Any, Kind] = {Amount: "amount", Decimal: "number", int: "whole", bool: "flag", date: "date"}


@dataclass(frozen=True)
class Shape:
    kind: Kind
    item: "Shape | None" = None
    """Of a list's items or a mapping's values."""
    model: type[BaseModel] | None = None
    choices: tuple[str, ...] = ()


@cache
def shapes(model: type[BaseModel]) -> dict[str, Shape]:
    """A model's fields, by the names that a file gives them."""
    return {info.alias or name: _shape(info.annotation) for name, info in model.model_fields.items()}


@cache
def required(model: type[BaseModel]) -> tuple[str, ...]:
    return tuple(info.alias or name for name, info in model.model_fields.items() if info.is_required())


def _shape(annotation: Any) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0])
    if origin in (Union, UnionType):
        options = [option for option in arguments if option is not NoneType]
        return _shape(options[0]) if len(options) == 1 else Shape("text")
    if origin is Literal:
        return Shape("choice", choices=tuple(choice for choice in arguments if isinstance(choice, str)))
    if origin in (tuple, list, set, frozenset):
        return Shape("list", _shape(arguments[0]))
    if origin is dict:
        return Shape("mapping", _shape(arguments[1]))
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return Shape("model", model=annotation)
    return Shape(_SCALARS.get(annotation, "text"))
