"""How each built-in rulebook sizes its default funds, a data file each, named by the rulebook's id."""

from functools import cache
from pathlib import Path

from closeout.errors import InputError, Problem
from closeout.rulebooks import read_packaged
from closeout.rulebooks.sizing.schema import Method

_FOLDER = Path(__file__).parent


@cache
def method_of(rulebook: str) -> Method:
    names = sorted(path.stem for path in _FOLDER.glob("*.yaml"))
    if rulebook not in names:
        remedy = f"Use one of: {', '.join(names)}"
        raise InputError(Problem(f"there is no sizing method for the rulebook {rulebook!r}", remedy, field="rulebook"))
    return Method.model_validate(read_packaged(_FOLDER / f"{rulebook}.yaml"))
