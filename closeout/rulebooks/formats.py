"""A rulebook as plain data, the differences between two, and the JSON Schema of a rulebook file."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from closeout.rulebooks import standard_wording
from closeout.rulebooks.schema import Rulebook


class Difference(NamedTuple):
    """A value of None is one that its rulebook does not have."""

    place: str
    first: Any
    second: Any


def as_written(rulebook: Rulebook) -> dict[str, Any]:
    """The content of a file that gives this rulebook and extends nothing."""
    content = rulebook.model_dump(mode="json", exclude_defaults=True)
    own = {kind: words for kind, words in content.pop("notices").items() if words != standard_wording().get(kind)}
    return content | ({"notices": own} if own else {})


def differences(first: Rulebook, second: Rulebook, *, clauses: bool = True) -> list[Difference]:
    """Without `clauses`, what only names or words a rule is passed over."""
    one, other = (_terms(as_written(each), clauses) for each in (first, second))
    return [*_compare("", one, other)]


def _terms(value: Any, clauses: bool) -> Any:
    wording = () if clauses else ("clause", "clauses", "other_clause", "notices", "settings")
    if isinstance(value, dict):
        return {key: _terms(item, clauses) for key, item in value.items() if key not in wording}
    return [_terms(item, clauses) for item in value] if isinstance(value, list) else value


def _compare(place: str, one: Any, other: Any) -> Iterator[Difference]:
    if one == other:
        return
    if isinstance(one, dict) and isinstance(other, dict):
        for key in one | other:
            yield from _compare(f"{place}.{key}".removeprefix("."), one.get(key), other.get(key))
    elif isinstance(one, list) and isinstance(other, list) and any(isinstance(item, dict) for item in one + other):
        matcher = SequenceMatcher(None, [*map(repr, one)], [*map(repr, other)], autojunk=False)
        for _, start, end, other_start, other_end in (op for op in matcher.get_opcodes() if op[0] != "equal"):
            for offset in range(max(end - start, other_end - other_start)):
                here, there = start + offset, other_start + offset
                pair = one[here] if here < end else None, other[there] if there < other_end else None
                yield from _compare(f"{place}[{(here if here < end else there) + 1}]", *pair)
    else:
        yield Difference(place, one, other)


def json_schema() -> dict[str, Any]:
    """A file that extends another may leave out any key of a mapping, or remove it with null. Lists stay whole."""
    whole = Rulebook.model_json_schema()
    definitions = whole.pop("$defs")
    whole["required"].remove("notices")
    definitions["Wording"].pop("required")
    partial: dict[str, Any] = {}
    extension = _partial(whole, definitions, partial)
    extension["properties"]["extends"] = {"type": "string", "description": "A built-in rulebook, or a file's path."}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Closeout rulebook",
        "if": {"required": ["extends"]},
        "then": extension | {"required": ["id", "title"]},
        "else": whole,
        "$defs": definitions | partial,
    }


def _partial(schema: Any, definitions: dict[str, Any], partial: dict[str, Any]) -> Any:
    def optional(part: Any) -> Any:
        return {"anyOf": [_partial(part, definitions, partial), {"type": "null"}]}

    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        partial[f"{name}Change"] = _partial(definitions[name], definitions, partial)
        return {"$ref": f"#/$defs/{name}Change"}
    changed = {key: value for key, value in schema.items() if key != "required"}
    if "anyOf" in schema:
        changed["anyOf"] = [_partial(part, definitions, partial) for part in schema["anyOf"]]
    if "properties" in schema:
        changed["properties"] = {key: optional(part) for key, part in schema["properties"].items()}
    if isinstance(schema.get("additionalProperties"), dict):
        changed["additionalProperties"] = optional(schema["additionalProperties"])
    return changed
