import csv
import io
import zipfile
from decimal import Decimal

from python_calamine import CalamineWorkbook

from closeout import sheets
from closeout.risk.pack import pack_of
from closeout.sheets import Sheet, csv_bytes, xlsx_bytes
from tests.kit import account, fund, trade
from tests.risk.build import defaulted, hedge, held, instrument, risk

CLIENT = "client/GBP/irs"


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def xlsx_rows(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(archive.read(name) for name in archive.namelist())


def clients_book(owners=("ICARUS", "ZENDA", "ICARUS"), cost=987654):
    trades = [
        trade(f"{owner}-{n}", f"ACC-{owner}", notional=size, value=-size // 10)
        for n, (owner, size) in enumerate(zip(owners, (300, 200, 100), strict=True))
    ]
    house = defaulted(
        instruments=[instrument("TEN", {"10Y": 10})],
        accounts=[account(f"ACC-{name}", 5, "individual", clients=[f"{name} Fund"]) for name in ("ICARUS", "ZENDA")],
        trades=trades,
        sensitivities=[row for each in trades for row in risk(each["id"], {"10Y": each["notional"]})],
    )
    house.wait(hours=24)
    hedge(house, "TEN", -50_000, CLIENT, cost=cost)
    return house


def test_the_pack_holds_the_trades_hedges_and_ladder():
    pack = pack_of(held(clients_book(), CLIENT))
    files = pack.files()
    assert csv_rows(files["trades.csv"])[1:] == [
        [f"T000{n}", "GBP", "irs", f"{n}00.00", f"-{n}0.00"] for n in (1, 2, 3)
    ]
    assert csv_rows(files["hedges.csv"])[1:] == [["H0001", "GBP", "TEN", "-50000.00", "no", "yes"]]
    assert csv_rows(files["ladder.csv"])[1:] == [["GBP", "10Y", "600.00", "-500.00", "100.00"]]
    assert ["Portfolio", CLIENT] in csv_rows(files["summary.csv"])
    assert xlsx_rows(files["pack.xlsx"])["ladder"][1:] == [["GBP", "10Y", 600, -500, 100]]
    assert pack.key.rows == [("T0001", "ICARUS-2"), ("T0002", "ZENDA-1"), ("T0003", "ICARUS-0"), ("H0001", "hedge-1")]


def test_the_pack_is_the_same_whoever_owns_the_trades_and_whatever_the_hedge_cost():
    one, other = clients_book(), clients_book(("ZENDA", "ZENDA", "ICARUS"), cost=5)
    assert pack_of(held(one, CLIENT)).files() == pack_of(held(other, CLIENT)).files()


def test_nothing_private_is_in_any_file_even_if_the_portfolio_is_named_after_a_client():
    house = clients_book()
    part = {"name": "client/icarus", "trades": ["ICARUS-0", "hedge-1"]}
    house.do("split_portfolio", portfolio=CLIENT, into=[part])
    for name, content in pack_of(held(house, "client/icarus")).files().items():
        text = (unzipped(content) if name.endswith("xlsx") else content).lower()
        assert not [word for word in (b"icarus", b"zenda", b"acc-", b"alder", b"987654") if word in text]


def test_a_sponsored_portfolios_name_is_withheld():
    house = defaulted(
        contributions=fund("repoclear", ALDER=10, DELTA=10),
        accounts=[account("SECRET", 5, "sponsored", business="repo", agent="ALDER")],
        trades=[trade("R1", "SECRET", category="repo")],
    )
    assert b"SECRET" not in pack_of(held(house, "sponsored/SECRET/GBP/repo")).file("summary.csv")


def test_text_is_never_a_formula():
    texts = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "{=1}", "<r>&</r>", "https://example.com", "007"]
    sheet = Sheet("text", ["=name", "n"], [(text, Decimal("-1.50")) for text in texts])
    quoted = [f"'{text}" for text in texts[:5]] + texts[5:]
    assert csv_rows(csv_bytes(sheet)) == [["'=name", "n"], *([text, "-1.50"] for text in quoted)]
    content = xlsx_bytes([sheet])
    assert xlsx_rows(content)["text"] == [["=name", "n"], *([text, -1.5] for text in texts)]
    assert b"<f>" not in unzipped(content)
    assert b"<hyperlink" not in unzipped(content)


def test_long_numbers_are_not_rounded_and_long_tables_are_not_cut(monkeypatch):
    monkeypatch.setattr(sheets, "SHEET_ROWS", 2)
    rows = [(Decimal("1234567890123456.78"),), (Decimal("1234567890123.45"),), (3,)]
    assert xlsx_rows(xlsx_bytes([Sheet("a/b", ["n"], rows)])) == {
        "a b": [["n"], ["1234567890123456.78"], [1234567890123.45]],
        "a b 2": [["n"], [3]],
    }
