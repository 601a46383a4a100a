import io
import re
import zipfile
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from closeout import papers
from closeout.errors import InputError
from closeout.inputs import read_scenario
from closeout.papers.names import file_name
from closeout.playing import play
from closeout.reports.statement import statement
from tests.kit import House, M, account, fund, trade

ROOT = Path(__file__).parents[2]
PORTFOLIO = "house/GBP/irs"
MARKUP = '<script>alert(1)</script><img src="x"> & Łódź 銀\nBcc: spy@evil.example'
FORMULA = '=HYPERLINK("x")'


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def words_in(pdf):
    return " ".join(pages(pdf))


def sheets(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    tables = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in tables.items()}


def house(members=(), **survivors):
    return House(
        members=list(members),
        contributions=fund("swapclear", DELTA=10, **(survivors or {"ALDER": 70, "BIRCH": 30})),
        accounts=[account("DELTA-H", 20)],
        trades=[trade("T1", "DELTA-H")],
    ).declare()


@pytest.fixture(scope="module")
def rates():
    return play(read_scenario(ROOT / "examples/rates-default/scenario.yaml"))


@pytest.mark.parametrize(
    "scenario",
    [ROOT / "examples/two-defaults/scenario.yaml", *sorted((ROOT / "tests/cases").glob("*.yaml"))],
    ids=lambda path: path.stem,
)
def test_every_case_gives_its_papers_and_the_workbook_agrees_with_the_statement(scenario):
    state = play(read_scenario(scenario))
    found = dict(papers.all_papers(state))
    rows = sheets(found["attributions.xlsx"])["DRILL Attributions"]
    expected = [row for default in statement(state)["defaults"] for row in default["attributions"]]
    assert [(r["bearer"], Decimal(str(r["amount"]))) for r in rows] == [
        (r["bearer"], Decimal(r["amount"])) for r in expected
    ]


def test_the_report_stands_alone_and_has_every_section(rates):
    page = papers.regulator_report(rates).decode()
    sections = "Timeline Waterfall Porting Auctions Attributions Certificates Assumptions Refusals Corrections"
    assert all(re.search(rf"<h3[^>]*>[\d.]+ {name}</h3>", page) for name in sections.split())
    assert page.count("<svg") == 3
    assert not re.search(r"<script|<link|src=|url\(|href=\"[^#]", page)
    assert "Not audited" in page
    assert "ab" * 32 in papers.regulator_report(rates, papers.Verdict(7, "ab" * 32)).decode()


def test_a_drill_is_marked_on_every_page_and_row_and_a_live_book_is_not(rates):
    marked = pages(papers.notices_pdf(rates, "member:BIRCH")) + pages(papers.member_statement(rates, "BIRCH"))
    assert len(marked) > 3
    assert all("DRILL: this is an exercise" in page for page in marked)
    assert all(row["book"] == "DRILL" for rows in sheets(papers.workbook(rates)).values() for row in rows)
    live = house().state
    live.drill = False
    assert "DRILL" not in words_in(papers.member_statement(live, "ALDER")) + papers.regulator_report(live).decode()


def test_a_members_papers_name_no_other_survivor(rates):
    text = words_in(papers.member_statement(rates, "BIRCH")) + words_in(papers.notices_pdf(rates, "member:BIRCH"))
    others = set(rates.register.members) - {"BIRCH", "DELTA"}
    assert not [member for member in others if re.search(rf"\b{member}\b", text)]
    borne = sum(each.entry.amount for each in rates.attributions if each.entry.bearer == "BIRCH")
    assert f"You have borne {Decimal(borne) / 100:,.2f} GBP" in text
    assert "Your AIP Amount was your AIP Ratio of" in text


def test_the_reason_for_correcting_another_member_is_not_passed_on():
    book = house()
    book.do("mark", portfolio=PORTFOLIO, pnl=-80 * M)
    row = {"member": "BIRCH", "service": "swapclear", "amount": "55000000"}
    book.do("correct_row", table="contributions", row=row, reason="BIRCH had paid in more")
    text = words_in(papers.member_statement(book.state, "ALDER"))
    assert "adjusting entry" in text
    assert "BIRCH" not in text


def test_a_notice_is_refused_to_anyone_it_was_not_for(rates):
    with pytest.raises(InputError, match="no notice 1"):
        papers.notice_pdf(rates, 1, to="member:BIRCH")
    with pytest.raises(InputError, match="no notice 0"):
        papers.notice_pdf(rates, 0)
    with pytest.raises(InputError, match="no member"):
        papers.member_statement(rates, "NOBODY")


def test_no_price_appears_until_the_auction_closes():
    book = house()
    book.do("open_auction", portfolio=PORTFOLIO, closes=book.later(hours=1))
    book.do("bid", portfolio=PORTFOLIO, member="ALDER", price=-7_654_321)

    def everything():
        read = {"pdf": words_in, "html": bytes.decode, "xlsx": lambda content: str(sheets(content))}
        return " ".join(read[name.rpartition(".")[2]](content) for name, content in papers.all_papers(book.state))

    assert not re.search("7,?654,?321", everything())
    book.wait(hours=1)
    assert "-7,654,321.00" in everything()


def test_calls_are_due_until_they_are_paid():
    book = house()
    book.do("mark", portfolio=PORTFOLIO, pnl=-80 * M)
    book.do("call_unfunded", service="swapclear", percent=50)
    book.do("pay_unfunded", service="swapclear", member="ALDER")
    due = sheets(papers.workbook(book.state))["DRILL Payments due"]
    assert [(row["payer"], row["payee"], row["amount"]) for row in due] == [("BIRCH", "clearing_house", 15 * M)]


def test_names_stay_text_everywhere(tmp_path):
    book = house([{"id": "DELTA", "name": MARKUP}], **{FORMULA: 50, "../../up": 50})
    book.do("mark", portfolio=PORTFOLIO, pnl=-80 * M)
    papers.write_papers(book.state, tmp_path / "out")
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    page = (tmp_path / "out/report.html").read_text()
    assert "<script" not in page
    assert "&lt;script&gt;" in page
    assert '<img src="x"> & Łódź [U+9280]' in words_in((tmp_path / "out/notices.pdf").read_bytes())
    content = (tmp_path / "out/attributions.xlsx").read_bytes()
    assert FORMULA in [row["bearer"] for row in sheets(content)["DRILL Attributions"]]
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_names_and_rows_longer_than_a_page_are_typeset():
    wide = "銀" * 200
    book = House(
        members=[{"id": "DELTA", "name": "x\n" * 100}],
        contributions=fund("swapclear", DELTA=10, ALDER=50),
        accounts=[account(wide, 20)],
        trades=[trade("T1", wide)],
    ).declare()
    book.do("mark", portfolio=PORTFOLIO, pnl=-60 * M)
    assert "You have borne 30,000,000.00 GBP" in words_in(papers.member_statement(book.state, "DELTA"))


def test_file_names_are_safe_and_distinct_in_any_case():
    ids = ["ALDER", "alder", "Alder", "a/b", "a\\b", "..", ".", "CON", "NUL", "銀", "x" * 200, "x" * 199, "-rf"]
    names = [file_name(each) for each in ids]
    assert names[0] == "ALDER"
    assert len({name.lower() for name in names}) == len(ids)
    assert all(re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_+-]{0,60}", name) and name not in ("CON", "NUL") for name in names)


def test_the_same_state_gives_the_same_bytes():
    state = house().state
    assert dict(papers.all_papers(state)) == dict(papers.all_papers(state))


def test_a_book_with_no_default_has_a_report():
    assert b"No member has been declared" in papers.regulator_report(House(contributions=fund("swapclear", A=1)).state)


def test_writing_again_replaces_the_earlier_papers_and_nothing_else(tmp_path):
    papers.write_papers(house(ALDER=50, BIRCH=50).state, tmp_path)
    (tmp_path / "members/ALDER/letter.pdf").write_bytes(b"mine")
    papers.write_papers(house(CEDAR=50).state, tmp_path)
    assert not (tmp_path / "members/BIRCH").exists()
    assert [path.name for path in (tmp_path / "members/ALDER").iterdir()] == ["letter.pdf"]
    for line in (tmp_path / "SHA256SUMS").read_text().splitlines():
        digest, name = line.split("  ")
        assert sha256((tmp_path / name).read_bytes()).hexdigest() == digest


def test_a_failure_while_making_papers_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr("closeout.papers.folder.member_statement", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        papers.write_papers(house().state, tmp_path / "out")
    assert not [*tmp_path.iterdir()]
