"""The rulebook that a scenario names: a built-in one, or the user's own file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from closeout.errors import InputError, Problem
from closeout.inputs.documents import parse_document
from closeout.inputs.files import decode, read_bytes
from closeout.inputs.validation import field_name, problems_in
from closeout.rulebooks import built_in, built_in_content, built_in_names, with_standard_wording
from closeout.rulebooks.checks import Place, mistakes
from closeout.rulebooks.extending import extended
from closeout.rulebooks.schema import Rulebook

_MOST_FILES = 20


def read_rulebook(name_or_path: str, relative_to: Path) -> Rulebook:
    """A built-in rulebook by its name, or a rulebook file by its path from the folder `relative_to`."""
    if _is_name(name_or_path):
        return built_in(name_or_path)
    files, content = _with_parents(relative_to / name_or_path)
    problems = [*_identity(files)]
    try:
        rulebook = Rulebook.model_validate(with_standard_wording(content))
    except ValidationError as error:
        places = {field_name(detail["loc"]): detail["loc"] for detail in error.errors()}
        problems += [replace(found, file=_where(files, places[found.field])) for found in problems_in(error)]
        raise InputError(problems) from None
    for place, cause, remedy in mistakes(rulebook):
        problems.append(Problem(cause, remedy, _where(files, place), field=field_name(place)))
    if problems:
        raise InputError(problems)
    return rulebook


def _is_name(name_or_path: str) -> bool:
    given = Path(name_or_path)
    return not given.suffix and given.name == name_or_path


@dataclass(frozen=True)
class _File:
    path: Path
    text: str
    content: dict[str, Any]

    def find(self, place: Place) -> tuple[int, str]:
        """How many steps of a place this file has, and the file and line of the last of them."""
        try:
            node: Any = yaml.compose(self.text.replace("\u00a0", " "), yaml.SafeLoader)
        except yaml.YAMLError:  # JSON that is not also YAML.
            return 0, str(self.path)
        depth, line = 0, node.start_mark.line
        for step in place:
            if (found := next(_children(node, step), None)) is None:
                break
            depth, line, node = depth + 1, found[0].start_mark.line, found[1]
        return depth, f"{self.path}:{line + 1}"


def _children(node: yaml.Node, step: str | int) -> Iterator[tuple[yaml.Node, yaml.Node]]:
    """What lies one step into a node, as the node that marks its line and the node that holds its value."""
    if isinstance(node, yaml.SequenceNode) and isinstance(step, int):
        yield from ((item, item) for item in node.value[step : step + 1])
    elif isinstance(node, yaml.MappingNode):
        yield from ((key, value) for key, value in node.value if key.value == step)
        for value in (value for key, value in node.value if key.value == "<<"):
            for parent in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                yield from _children(parent, step)


def _where(files: Sequence[_File], place: Place) -> str:
    """The line that comes nearest to a place. Between equals, the file that overrides the other has it."""
    return max((file.find(place) for file in files), key=lambda found: found[0])[1]


def _read(path: Path) -> _File:
    given = read_bytes(path)
    content = parse_document(given, str(path)).content
    if not isinstance(content, dict):
        raise InputError(Problem("this is not a rulebook", "Give a YAML or JSON mapping with an id", f"{path}:1"))
    return _File(path, decode(given, str(path)), content)


def _with_parents(path: Path) -> tuple[list[_File], dict[str, Any]]:
    """A file and those that it extends, nearest first, and their content laid one over another."""
    files, content = [_read(path)], {}
    while (parent := files[-1].content.get("extends")) is not None:
        try:
            if not isinstance(parent, str):
                raise InputError(Problem("it does not name a rulebook", "Give one built-in rulebook or one file"))
            if _is_name(parent):
                content = built_in_content(parent)
                break
            path = files[-1].path.parent / parent.replace("\\", "/")
            if not path.is_file():
                raise InputError(Problem(f"there is no file {path}", "Give its path from this file's folder"))
            if len(files) == _MOST_FILES or any(path.samefile(file.path) for file in files):
                raise InputError(Problem("the files extend each other without end", "Remove one `extends`"))
        except InputError as error:
            place = _where(files[-1:], ("extends",))
            raise InputError(replace(problem, file=place, field="extends") for problem in error.problems) from None
        files.append(_read(path))
    for file in reversed(files):
        content = extended(content, file.content | {"extends": None})
    return files, content


def _identity(files: Sequence[_File]) -> Iterator[Problem]:
    """Statements and notices name the rulebook, so changed rules must not pass for those that they extend."""
    own = files[0].content
    for key in ("id", "title") if own.get("extends") else ():
        if key not in own:
            yield Problem("it is missing", f"Give this rulebook its own {key}", files[0].find(())[1], field=key)
    if own.get("extends") and own.get("id") in built_in_names():
        yield Problem("a built-in rulebook has this id", "Choose another", files[0].find(("id",))[1], field="id")
