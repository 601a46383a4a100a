"""YAML and JSON as mappings, lists, text and None. What a scalar means is left to the field that receives it."""

import json
import re
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn

import yaml

from closeout.errors import InputError, Problem
from closeout.inputs import limits
from closeout.inputs.files import bulk_allocation, check_size, decode, read_bytes, visible

_LOADER: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_TAGS = frozenset(
    [None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "timestamp", "seq", "map"))]
)
_CUT_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?\)?( ?[A-Za-z]{3})?")
_PASTED_SPACES = re.compile(r"^[- \u00a0]+|:\u00a0+", re.MULTILINE)
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")


@dataclass(frozen=True)
class Document:
    content: Any
    source: str
    lines: dict[str, list[int]] = field(default_factory=dict)
    """For each top-level key of a YAML document: its own line, then the line of each item if it holds a list."""

    def place(self, key: str, item: int | None = None) -> str:
        """The file and, where known, the line of a top-level key or of one of its items, counted from 1."""
        lines = self.lines.get(key, [])
        return f"{self.source}:{lines[item or 0]}" if (item or 0) < len(lines) else self.source


def read_document(path: Path | str) -> Any:
    """Read a YAML or JSON file. Every scalar stays the text that was written, and a null is None."""
    return load_document(Path(path)).content


def load_document(path: Path) -> Document:
    return parse_document(read_bytes(path), str(path))


def parse_document(given: bytes | str, source: str) -> Document:
    check_size(len(given), source)
    text = decode(given if isinstance(given, bytes) else given.encode(errors="surrogatepass"), source)
    with bulk_allocation():
        if not re.match(r"\s*[\[{]", text):
            return _Yaml(source).parse(text)
        try:
            return Document(_json(text, source), source)
        except json.JSONDecodeError as error:
            if not source.lower().endswith(".json"):
                return _Yaml(source).parse(text)
            cause = f"this is not valid JSON: {error.msg.removesuffix(' at').lower()} at column {error.colno}"
            remedy = "Check the commas, brackets and double quotes there"
            raise InputError(Problem(cause, remedy, f"{source}:{error.lineno}")) from None


def _is_scalar(event: Any) -> bool:
    return type(event) is yaml.ScalarEvent


def _too_deep(place: str) -> InputError:
    return InputError(Problem(f"nesting goes past the limit of {limits.NESTING} levels", "Check the brackets", place))


def _too_many(place: str) -> InputError:
    cause = f"it has more than the limit of {limits.CELLS:,} keys and values"
    return InputError(Problem(cause, "Put large tables in CSV files", place))


def _repeated(key: str, place: str) -> Problem:
    return Problem(f"the key {key!r} is given twice", "Keep one of them", place)


def _json(text: str, source: str) -> Any:
    problems: list[Problem] = []

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) != len(pairs):
            counts = Counter(key for key, _ in pairs)
            problems.extend(_repeated(key, source) for key, count in counts.items() if count > 1)
        return found

    if sum(map(text.count, ",:[")) > limits.CELLS:
        raise _too_many(source)
    try:
        content = json.loads(text, object_pairs_hook=mapping, parse_float=str, parse_int=str, parse_constant=str)
        content = _as_text(content, 1, source)
        if _SURROGATE_ESCAPE.search(text):
            json.dumps(content, ensure_ascii=False).encode()
    except RecursionError:
        raise _too_deep(source) from None
    except UnicodeEncodeError:
        problems.append(Problem("a \\u escape gives half of a character", "Write the character itself", source))
    if problems:
        raise InputError(problems)
    return content


def _as_text(value: Any, depth: int, source: str) -> Any:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, dict | list):
        if depth > limits.NESTING:
            raise _too_deep(source)
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            value[key] = visible(item) if type(item) is str else _as_text(item, depth + 1, source)
    return value


class _Yaml:
    """Builds values straight from the parser's events, so no tag is ever resolved and limits apply as it goes."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._problems: list[Problem] = []
        self._lines: dict[str, list[int]] = {}
        self._item_lines: list[int] = []
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._count = self._aliased = self._deepest = 0

    def parse(self, text: str) -> Document:
        content = None
        if "\u00a0" in text:
            text = _PASTED_SPACES.sub(lambda spaces: spaces[0].replace("\u00a0", " "), text)
        try:
            self._next = _LOADER(text).get_event
            while not isinstance(event := self._next(), yaml.StreamEndEvent):
                if not isinstance(event, yaml.NodeEvent):
                    continue
                value = self._value(event, 1)
                if content is None:
                    content = value
                elif value is not None:
                    self._stop(event, "a second document starts here", "Keep one document in a file")
        except yaml.YAMLError as error:
            self._problems.append(self._syntax(error, text))
        if self._problems:
            raise InputError(self._problems)
        return Document(content, self._source, self._lines)

    def _value(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event, depth)
        if event.anchor is not None:
            return self._anchored(event, depth)
        self._count += 1
        if event.tag not in _TAGS:
            if event.tag == "tag:yaml.org,2002:null" and kind is yaml.ScalarEvent:
                return None
            self._stop(event, f"the tag {event.tag} is not supported", "Remove it, or put the value in quotes")
        if kind is yaml.ScalarEvent:
            return None if event.value in _NULLS and not event.style and not event.tag else event.value
        self._reach(event, depth)
        return self._mapping(event, depth) if kind is yaml.MappingStartEvent else self._list(depth)

    def _list(self, depth: int) -> list[Any]:
        items = []
        while type(event := self._next()) is not yaml.SequenceEndEvent:
            if depth == 2:
                self._item_lines.append(event.start_mark.line + 1)
            items.append(self._value(event, depth + 1))
            self._reach(event, depth)
        return items

    def _mapping(self, start: Any, depth: int) -> dict[str, Any]:
        found: dict[str, Any] = {}
        inherited: dict[str, Any] = {}
        while type(event := self._next()) is not yaml.MappingEndEvent:
            if not _is_scalar(event):
                self._stop(event, "a key here is not plain text", "Check the brackets and colons")
            key = sys.intern(event.value)
            self._count += 1
            if depth == 1:
                self._item_lines = self._lines[key] = [event.start_mark.line + 1]
            value = self._value(self._next(), depth + 1)
            if key == "<<" and not event.style:
                for parent in value if isinstance(value, list) else [value]:
                    if not isinstance(parent, dict):
                        self._stop(event, "<< is given something other than a mapping", "Give it an alias of one")
                    inherited = parent | inherited
            elif value is None and start.flow_style and found and _CUT_NUMBER.fullmatch(key):
                cause = f"a comma cuts the value of {next(reversed(found))} in two"
                problem = Problem(cause, "Put the number in quotes, or leave out its commas", self._place(event))
                if problem not in self._problems[-1:]:
                    self._problems.append(problem)
            elif key in found:
                self._problems.append(_repeated(key, self._place(event)))
            else:
                found[key] = value
        return inherited | found if inherited else found

    def _anchored(self, event: Any, depth: int) -> Any:
        name, event.anchor = event.anchor, None
        count, deepest, self._deepest = self._count, self._deepest, depth - 1
        value = self._value(event, depth)
        self._anchors[name] = (value, self._count - count, self._deepest - depth)
        self._deepest = max(deepest, self._deepest)
        return value

    def _alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self._anchors:
            remedy = f"Define &{event.anchor} further up, or put the value in quotes"
            self._stop(event, f"the alias *{event.anchor} refers to nothing complete", remedy)
        value, count, height = self._anchors[event.anchor]
        self._count += count
        self._aliased += count
        if self._aliased > limits.ALIASED_VALUES:
            cause = f"aliases stand for more than the limit of {limits.ALIASED_VALUES:,} values"
            self._stop(event, cause, "Write the values out")
        self._reach(event, depth + height)
        return value

    def _reach(self, event: Any, depth: int) -> None:
        if depth > self._deepest:
            self._deepest = depth
            if depth > limits.NESTING:
                raise _too_deep(self._place(event))
        if self._count > limits.CELLS:
            raise _too_many(self._place(event))

    def _place(self, event: Any) -> str:
        return f"{self._source}:{event.start_mark.line + 1}"

    def _stop(self, event: Any, cause: str, remedy: str) -> NoReturn:
        raise InputError([*self._problems, Problem(cause, remedy, self._place(event))])

    def _syntax(self, error: yaml.YAMLError, text: str) -> Problem:
        if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
            position = getattr(error, "position", 0)
            line = text.encode().count(b"\n", 0, position) + 1
            return Problem("it holds a control character", "Remove it", f"{self._source}:{line}")
        mark = error.problem_mark
        cause = f"this is not valid YAML: {error.problem} at column {mark.column + 1}"
        if error.context_mark is not None and error.context_mark.line != mark.line:
            cause += f", in what starts on line {error.context_mark.line + 1}"
        remedy = "Check the indentation, brackets and quotes there"
        if any("\t" in line for line in text.split("\n", mark.line + 1)[mark.line : mark.line + 1]):
            remedy = "That line has a tab: indent with spaces"
        return Problem(cause, remedy, f"{self._source}:{mark.line + 1}")
