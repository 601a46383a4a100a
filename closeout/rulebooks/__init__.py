"""The built-in rulebooks, a data file each."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from closeout.errors import InputError, Problem
from closeout.rulebooks.extending import extended
from closeout.rulebooks.schema import Rulebook

_FOLDER = Path(__file__).parent
_Loader: Any = type("_Loader", (getattr(yaml, "CSafeLoader", yaml.SafeLoader),), {})
_Loader.add_constructor("tag:yaml.org,2002:float", lambda _, node: node.value)  # A decimal stays as it was written.


def built_in_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


@cache
def built_in(name: str) -> Rulebook:
    return Rulebook.model_validate(with_standard_wording(built_in_content(name)))


def built_in_content(name: str) -> dict[str, Any]:
    """A built-in rulebook as it is written, laid over the one that it extends."""
    if name not in built_in_names():
        remedy = f"Use one of: {', '.join(built_in_names())}"
        raise InputError(Problem(f"there is no rulebook called {name!r}", remedy, field="rulebook"))
    content = read_packaged(_FOLDER / f"{name}.yaml")
    parent = content.pop("extends", None)
    merged: dict[str, Any] = extended(built_in_content(parent) if parent else {}, content)
    return merged


@cache
def standard_wording() -> dict[str, dict[str, str]]:
    wording: dict[str, dict[str, str]] = read_packaged(_FOLDER / "wording" / "notices.yaml")
    return wording


def with_standard_wording(content: dict[str, Any]) -> dict[str, Any]:
    """The content, with the standard title and text of any notice that it does not word itself."""
    return content | {"notices": extended(standard_wording(), content.get("notices", {}))}


def read_packaged(path: Path) -> Any:
    return yaml.load(path.read_text(encoding="utf-8"), _Loader)
