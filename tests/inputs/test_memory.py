"""Input past a limit is refused by a process whose memory is capped far below what reading it would take."""

import subprocess
import sys
import zipfile

import pytest

from tests.conftest import ROOT

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces a cap on a process's data")
CAP = 1_500 * 2**20
HUGE = 8 * 2**30


def capped(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "desk", *map(str, arguments)],
        cwd=ROOT,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP)),
    )
    assert "Traceback" not in done.stderr, done.stderr[-2000:]
    return done.returncode, done.stderr


def sparse(path):
    with path.open("wb") as file:
        file.truncate(HUGE)


def with_table(folder, name):
    (folder / "s.yaml").write_text(f"rulebook: lch-2025\nmembers: {name}\n")
    return folder / "s.yaml"


def test_aliases_that_expand_a_billion_times(tmp_path):
    levels = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]" for n in range(1, 10)]
    (tmp_path / "s.yaml").write_text("\n".join(["a0: &a0 [x]", *levels]))
    status, message = capped("load", tmp_path / "s.yaml")
    assert (status, "alias" in message) == (2, True)


def test_nesting_a_million_deep(tmp_path):
    (tmp_path / "s.yaml").write_text("members: " + "[" * 10**6 + "]" * 10**6)
    status, message = capped("load", tmp_path / "s.yaml")
    assert (status, "nest" in message) == (2, True)


@pytest.mark.parametrize("name", ["s.yaml", "members.csv"])
def test_a_file_of_eight_gigabytes(tmp_path, name):
    scenario = with_table(tmp_path, "members.csv")
    sparse(tmp_path / name)
    status, message = capped("load", scenario)
    assert (status, name in message, "MiB" in message) == (2, True, True)


def test_a_small_workbook_that_unpacks_to_gigabytes(tmp_path):
    with (
        zipfile.ZipFile(tmp_path / "members.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w", force_zip64=True) as sheet,
    ):
        for _ in range(CAP // 2**24 + 1):
            sheet.write(b" " * 2**24)
    status, message = capped("load", with_table(tmp_path, "members.xlsx"))
    assert (status, "members.xlsx" in message, "MiB" in message) == (2, True, True)


def test_an_export_that_is_one_endless_line(tmp_path):
    sparse(tmp_path / "out.jsonl")
    status, message = capped("audit", tmp_path / "out.jsonl")
    assert (status, "longer than 512 MiB" in message) == (1, True)
