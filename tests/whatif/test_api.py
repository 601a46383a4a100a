"""The public API, and the examples in its manual."""

import doctest
import subprocess
import sys
from pathlib import Path

import pytest

import closeout
from tests.whatif.build import without_pools, written

ROOT = Path(__file__).parents[2]


def test_importing_the_package_loads_nothing_else():
    code = "import sys; before = {*sys.modules}; import closeout; print(*{*sys.modules} - before)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split() == ["closeout"]


def test_the_manual_has_every_name_and_its_examples_run(tmp_path, monkeypatch):
    manual = (ROOT / "docs" / "python-api.md").read_text()
    assert all(f"closeout.{name}" in manual for name in closeout.__all__)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    written(tmp_path / "pro-rata.yaml", without_pools())
    monkeypatch.chdir(tmp_path)
    (file,) = closeout.new("drilled.yaml")
    drill = [sys.executable, "-m", "desk", "drill", tmp_path / file, "--export", tmp_path / "journal.jsonl"]
    subprocess.run(drill, cwd=ROOT, check=True, capture_output=True)
    examples = doctest.DocTestParser().get_doctest(manual.replace("```", ""), {}, "python-api.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_a_preview_shows_a_refusal_and_bad_input_raises(tmp_path):
    (file,) = closeout.new(tmp_path / "start.yaml")
    award = {"do": "award", "portfolio": "house/GBP/irs"}
    assert closeout.preview(file, award, at="2027-03-02T13:59:59Z")["refused"]["clause"] == "Sch 2 2.4(e)"
    with pytest.raises(closeout.InputError, match="no offset"):
        closeout.preview(file, award, at="2027-03-02T14:00:00")
    with pytest.raises(closeout.InputError, match="NOBODY"):
        closeout.preview(file, {"do": "declare_default", "member": "NOBODY", "ground": "5(f)"})


def test_a_damaged_export_fails_its_audit(tmp_path):
    (tmp_path / "journal.jsonl").write_text("{}\n")
    with pytest.raises(closeout.AuditFailure):
        closeout.audit(tmp_path / "journal.jsonl")
