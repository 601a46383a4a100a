"""Each built-in rulebook's coverage list is whole, and points at code and tests that exist."""

import re
from collections import Counter

import pytest

from closeout.rulebooks import built_in, built_in_names
from closeout.rulebooks.coverage import coverage_of, covered_names, listed_as
from tests.coverage.citations import ROOT, cited_by_rulebook, cited_by_sizing, cited_in_strings, exists, source_files

each_rulebook = pytest.mark.parametrize("name", built_in_names())


def clauses(*names):
    return {entry.clause for name in names for entry in coverage_of(name)}


def with_status(name, *statuses):
    return [entry for entry in coverage_of(name) if entry.status in statuses]


def test_every_built_in_rulebook_has_a_list():
    assert covered_names() == built_in_names()


@each_rulebook
def test_nothing_is_missing(name):
    assert coverage_of(name)
    assert [entry.clause for entry in with_status(name, "missing")] == []


@each_rulebook
def test_no_clause_is_listed_twice(name):
    assert [clause for clause, count in Counter(entry.clause for entry in coverage_of(name)).items() if count > 1] == []


@each_rulebook
def test_computed_and_recorded_rules_name_code_that_exists(name):
    entries = with_status(name, "computed", "recorded")
    assert {e.clause: e.code for e in entries if not exists(e.code) or e.code.startswith("tests/")} == {}


@each_rulebook
def test_computed_and_recorded_rules_name_a_test_that_exists(name):
    collected = re.compile(r"tests/(\w+/)*test_\w+\.py::test_\w+")
    entries = with_status(name, "computed", "recorded")
    assert {e.clause: e.test for e in entries if not (exists(e.test) and collected.fullmatch(e.test))} == {}


@each_rulebook
def test_rules_outside_the_product_say_why(name):
    assert [entry.clause for entry in with_status(name, "outside") if not (entry.why or "").strip()] == []


@each_rulebook
def test_every_clause_that_the_data_cites_is_listed(name):
    listed = clauses(name)
    assert sorted(c for c in cited_by_rulebook(name) | cited_by_sizing(name) if not listed_as(c, listed)) == []


@each_rulebook
def test_every_ground_is_listed(name):
    """A ground goes by its number alone, as in `5(f)`."""
    listed = clauses(name)
    assert [g for g in built_in(name).grounds if not (listed_as(g, listed) or listed_as(f"Rule {g}", listed))] == []


def test_every_clause_in_a_string_of_the_source_is_listed():
    listed = clauses(*covered_names())
    cited = [(path, clause) for path in source_files() for clause in cited_in_strings(path.read_text(encoding="utf-8"))]
    assert [f"{path.relative_to(ROOT)}: {clause}" for path, clause in cited if not listed_as(clause, listed)] == []


def test_a_paragraph_belongs_to_the_nearest_listed_clause_and_to_no_lookalike():
    listed = {"Rule 1", "Rule 15", "Rule 15(a)", "Sch 2 2.1", "F1"}
    assert listed_as("Rule 15(a)(ii)", listed) == "Rule 15(a)"
    assert listed_as("Rule 15 (final paragraphs)", listed) == "Rule 15"
    assert [listed_as(clause, listed) for clause in ("Rule 16", "Sch 2 2.10", "F12", "Sch 2")] == [None] * 4


def test_the_search_of_the_source_passes_over_docstrings_and_comments_only():
    source = '"""Rule 1."""\ndef f(x):\n    """CS4."""\n    return f"{x} breaks Sch 2 2.7(b)(i)", "F9(c)"  # Rule 3\n'
    assert cited_in_strings(source) == {"Sch 2 2.7(b)(i)", "F9(c)"}


def test_a_reference_needs_both_its_file_and_its_name():
    assert exists("closeout/rulebooks/coverage/__init__.py::listed_as")
    assert not any(map(exists, (None, "closeout/money.py", "closeout/money.py::absent", "closeout/absent.py::name")))
