"""The built-in rulebooks, a data file each."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from closeout.errors import InputError, Problem
from closeout.rulebooks.schema import Rulebook

_FOLDER = Path(__file__).parent


def built_in_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


@cache
def built_in(name: str) -> Rulebook:
    """A built-in rulebook, with the standard wording of any notice that it does not word itself."""
    if name not in built_in_names():
        remedy = f"Use one of: {', '.join(built_in_names())}"
        raise InputError(Problem(f"there is no rulebook called {name!r}", remedy, field="rulebook"))
    content = _read(_FOLDER / f"{name}.yaml")
    content["notices"] = _read(_FOLDER / "wording" / "notices.yaml") | content.get("notices", {})
    return Rulebook.model_validate(content)


def _read(path: Path) -> Any:
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
