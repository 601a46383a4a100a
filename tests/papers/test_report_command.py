import json
from pathlib import Path

import pytest

from desk.cli import main
from desk.live import live_book

SCENARIO = str(Path(__file__).parents[1] / "cases/rates-auction.yaml")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("CLOSEOUT_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("CLOSEOUT_DATABASE_URL", raising=False)
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    with pytest.raises(SystemExit) as stopped:
        main([*arguments])
    return stopped.value.code


def test_a_report_from_the_live_book_and_from_its_export():
    assert run("load", SCENARIO) == run("export", "book.jsonl") == run("report", "live") == 0
    assert "Not audited" in Path("live/report.html").read_text()
    assert run("report", "audited", "--from", "book.jsonl") == 0
    page = Path("audited/report.html").read_text()
    assert "Audit passed" in page
    assert json.loads(Path("book.jsonl").read_text().splitlines()[-1])["hash"] in page


def test_an_altered_export_gives_no_papers():
    assert run("load", SCENARIO) == run("export", "book.jsonl") == 0
    Path("book.jsonl").write_text(Path("book.jsonl").read_text().replace("ALDER", "ALDOR"))
    assert run("report", "out", "--from", "book.jsonl") == 1
    assert not Path("out").exists()


def test_unusable_input_exits_with_2():
    assert not live_book().is_open
    assert run("report", "out") == run("report", "out", "--from", "missing.yaml") == 2
    assert not Path("out").exists()
    Path("file").write_text("mine")
    assert run("report", "file", "--from", SCENARIO) == run("report", "file/under", "--from", SCENARIO) == 2
