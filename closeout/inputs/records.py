"""A mapping that a person wrote, as an inline row or an action, turned into its model."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from closeout.errors import InputError, Problem
from closeout.inputs.shapes import NUMERIC, Shape, shapes
from closeout.inputs.validation import described, field_name, from_message, problems_in
from closeout.inputs.values import scalar
from closeout.model.check_names import choose_from

ModelT = TypeVar("ModelT", bound=BaseModel)
_Path = tuple[str | int, ...]


def read_record(given: object, model: type[ModelT]) -> ModelT:
    """Raises InputError with a problem for each faulty field. The caller adds the file and the row."""
    problems: list[Problem] = []
    return validated(_prepared(given, model, (), problems), model, problems)


def validated(content: object, model: type[ModelT], problems: list[Problem]) -> ModelT:
    """Validate what has been read so far. A field that already has a problem is not reported again."""
    try:
        record = model.model_validate(content)
    except ValidationError as error:
        reported = {problem.field for problem in problems}
        raise InputError(problems + [found for found in problems_in(error) if found.field not in reported]) from None
    if problems:
        raise InputError(problems)
    return record


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _prepared(given: Any, model: type[BaseModel], path: _Path, problems: list[Problem]) -> Any:
    if not isinstance(given, Mapping):
        return given
    fields = shapes(model)
    content = {}
    for key, value in given.items():
        shape = fields.get(key)
        if shape is None:
            remedy = choose_from(str(key), fields)
            problems.append(Problem(f"there is no key {described(key)} here", remedy, field=field_name((*path, key))))
        elif not is_blank(value):
            content[key] = _value(value, shape, (*path, key), problems)
    return content


def _value(value: Any, shape: Shape, path: _Path, problems: list[Problem]) -> Any:
    if isinstance(value, str):
        try:
            return scalar(value, shape, str(path[-1]))
        except ValueError as error:
            problems.append(Problem(*from_message(error), field=field_name(path)))
    elif shape.model:
        return _prepared(value, shape.model, path, problems)
    elif shape.kind == "list" and shape.item and isinstance(value, list | tuple):
        return [_value(item, shape.item, (*path, index), problems) for index, item in enumerate(value)]
    elif shape.kind == "mapping" and shape.item and isinstance(value, Mapping):
        return {key: _value(item, shape.item, (*path, key), problems) for key, item in value.items()}
    elif shape.kind in NUMERIC and isinstance(value, dict | list):
        problems.append(Problem(f"{described(value)} is not a number", "Give a single value", field=field_name(path)))
    return value
