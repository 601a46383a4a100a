"""Finding the clauses that data files and source code cite, and the names that a source file defines."""

import ast
import re
from functools import cache
from pathlib import Path

import yaml

from closeout.rulebooks import built_in

ROOT = Path(__file__).parents[2]
_PARAGRAPHS = r"(?:\(\w{1,5}\))"
_CLAUSE = re.compile(
    rf"""\b(?:
        (?:Rule|Clause)\ \d+[A-Z]?{_PARAGRAPHS}*
        | (?:Sch\ \d+|Procedures\ \w+)\ \d+(?:\.\d+)*{_PARAGRAPHS}*
        | (?:CS|[FSLREC])\d\d?\b{_PARAGRAPHS}*
        | 13[0-2]\d[A-Z]?{_PARAGRAPHS}+
    )""",
    re.VERBOSE,
)


def _leaves(value, path=()):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, (*path, key))
    elif isinstance(value, list | tuple):
        for inner in value:
            yield from _leaves(inner, path)
    elif isinstance(value, str):
        yield path, value


def _numbered(citations):
    """A citation with no number in it, such as `Dual control`, names a control of the product and no rule."""
    return {citation for citation in citations if re.search(r"\d", citation)}


def cited_by_rulebook(name):
    leaves = _leaves(built_in(name).model_dump(mode="json"))
    return _numbered(text for path, text in leaves if path[-1].endswith("clause") or "clauses" in path)


def cited_by_sizing(name):
    """Apart from its citations, a sizing file has no text with a number in it."""
    path = ROOT / "closeout" / "rulebooks" / "sizing" / f"{name}.yaml"
    leaves = _leaves(yaml.safe_load(path.read_text(encoding="utf-8"))) if path.exists() else ()
    return {text for text in _numbered(text for _, text in leaves) if not re.fullmatch(r"[\d.]+|[a-z]+-.*", text)}


def cited_in_strings(source):
    """Clauses in a module's strings. A string that stands alone as a statement is a docstring."""
    nodes = list(ast.walk(ast.parse(source)))
    docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
    strings = (node for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str))
    return {clause for node in strings if id(node) not in docstrings for clause in _CLAUSE.findall(node.value)}


def source_files():
    packages = ("closeout", "activities", "workflows", "desk")
    return [ROOT / "worker.py", *(path for package in packages for path in sorted((ROOT / package).rglob("*.py")))]


def _names(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        if isinstance(node, ast.ClassDef):
            for inner in _names(node.body):
                yield from (inner, f"{node.name}.{inner}", f"{node.name}::{inner}")
        if isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            yield from (target.id for target in targets if isinstance(target, ast.Name))


@cache
def _defined_in(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".py":
        return set(_names(ast.parse(text).body))
    return set(re.findall(r"([\w-]+):", text))


def exists(reference):
    """Whether `FILE::NAME` is a definition in a Python file, or a key in a data file."""
    file, _, name = (reference or "").partition("::")
    return (ROOT / file).is_file() and name in _defined_in(ROOT / file)
