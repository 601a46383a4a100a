"""The rulebook that a scenario names."""

from dataclasses import replace
from pathlib import Path

from closeout.errors import InputError
from closeout.inputs.documents import read_document
from closeout.inputs.records import validated
from closeout.rulebooks import built_in
from closeout.rulebooks.schema import Rulebook


def read_rulebook(name_or_path: str, relative_to: Path) -> Rulebook:
    """A built-in rulebook by its name, or a rulebook file by its path from the folder `relative_to`."""
    given = Path(name_or_path)
    if not given.suffix and given.name == name_or_path:
        return built_in(name_or_path)
    path = relative_to / given
    content = read_document(path)
    try:
        return validated(content, Rulebook, [])
    except InputError as error:
        raise InputError(replace(problem, file=str(path)) for problem in error.problems) from None
