"""Every scenario that keeps to the public contract runs under the earlier rulebooks, and cites only their clauses."""

import re
from decimal import Decimal

import pytest

from closeout.inputs import read_scenario
from closeout.playing import play
from closeout.reports.statement import statement
from closeout.rulebooks.coverage import coverage_of, listed_as
from tests.conftest import ROOT


def clauses_in(value):
    if isinstance(value, dict):
        yield from (text for key, text in value.items() if key == "clause")
        value = [*value.values()]
    for item in value if isinstance(value, list) else ():
        yield from clauses_in(item)


@pytest.mark.parametrize("name", ["lchc-fund-rules", "lch-2016"])
@pytest.mark.parametrize("case", sorted((ROOT / "tests" / "cases").glob("*.yaml")), ids=lambda path: path.stem)
def test_a_case_runs_and_adds_up(case, name, tmp_path):
    (path := tmp_path / case.name).write_text(re.sub(r"(?m)^rulebook: .*", f"rulebook: {name}", case.read_text()))
    state = play(read_scenario(path))
    found, listed = statement(state), {entry.clause for entry in coverage_of(name)}
    for default in found["defaults"]:
        borne = sum(Decimal(row["amount"]) for row in default["totals"])
        assert borne == sum(Decimal(row["net"]) - Decimal(row["uncovered"]) for row in default["losses"])
        assert any(row["clause"] == "Setting: procedure" for row in default["assumptions"])
    cited = {*clauses_in(found), *(notice.clause for notice in state.notices)}
    assert [clause for clause in cited if not listed_as(clause, listed)] == []
    if name == "lchc-fund-rules":
        assert not [
            notice.title for notice in state.notices if re.search(r"Rule 19|Sch \d", notice.title + notice.text)
        ]
