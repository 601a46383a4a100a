"""CSV tables as people and spreadsheets save them."""

from datetime import date
from decimal import Decimal

import pytest

from closeout.errors import InputError
from closeout.inputs import limits, read_table
from closeout.model.fields import Model, Number
from closeout.model.tables import ROWS
from closeout.money import Amount


@pytest.fixture
def read(tmp_path):
    def read(content, table="contributions", model=None):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, model or ROWS[table], table)

    return read


@pytest.fixture
def problems(read):
    def problems(*arguments):
        with pytest.raises(InputError) as caught:
            read(*arguments)
        assert all(problem.file and problem.remedy for problem in caught.value.problems)
        return caught.value.problems

    return problems


CLEAN = "member,service,amount\nSOCIÉTÉ,swapclear,1234567.5\nNO,swapclear,2000\n"


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("É", "E\u0301"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Contributions, by member\n,,\n\n" + CLEAN + "\n,,\n",
        "Member;SERVICE; Amount \nSOCIÉTÉ;swapclear;1.234.567,50\n\nNO;swapclear;2.000\n",
        "member;service;amount\nSOCIÉTÉ;swapclear;1\u00a0234\u202f567,5\nNO;swapclear;2 000\n",
        "member;service;amount\nSOCIÉTÉ;swapclear;1'234'567.50\nNO;swapclear;2\u2019000\n",
        'member,service,amount\nSOCIÉTÉ,swapclear,"1,234,567.50"\nNO,swapclear,"2,000"\n',
        'member,service,amount\nSOCIÉTÉ,swapclear,"12,34,567.50"\nNO,swapclear,2e3\n',
        "amount,desk,member,service\n1234567.5,Paris,SOCIÉTÉ,swapclear\n2000,Oslo,NO,swapclear",
    ],
)
def test_each_way_of_saving_gives_the_same_rows(read, content):
    assert [(row.member, row.service, row.amount) for row in read(content)] == [
        ("SOCIÉTÉ", "swapclear", Amount(Decimal("1234567.50"))),
        ("NO", "swapclear", Amount(Decimal(2000))),
    ]


class Figures(Model):
    first: Number
    second: Number | None = None


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("first,second\n1.234,\n", "1.234"),
        ("first;second\n1.234;\n2.5;\n", "1.234"),
        ("first;second\n1.234;\n2,5;\n", "1234"),
        ("first;second\n1,234;\n2,5;\n", "1.234"),
        ("first;second\n1.234;2,5\n", "1234"),
        ("first;second\n1,234;1,000,000\n", "1234"),
        ("first;second\n1.234;2,5\n0.5;2,5\n", "1.234"),
        ("first;second\n0,234;\n", "0.234"),
        ("first;second\n(1.234,50);\n", "-1234.5"),
        ("first;second\n\u22125;\n", "-5"),
        ("first;second\n5-;\n", "-5"),
    ],
)
def test_evidence_settles_the_decimal_mark(read, content, expected):
    assert read(content, "figures", Figures)[0].first == Decimal(expected)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("first;second\n1.234;7\n", "'1.234' is ambiguous"),
        ("first;second\n1,234;7\n", "Write 1234 for the one, or 1.2340 for the other"),
        ('first,second\n"1,234",7\n', "'1,234' is ambiguous"),
        ('first,second\n1.234,"2,5"\n', "'1.234' is ambiguous"),
        ("first;second\n1,5;\n2.5;\n3.5;\n", "'1,5' is written for a decimal comma"),
        ("first,second\n1.23457E+11,\n", "rounded"),
        ("first,second\nNaN,\n", "'NaN' is not a number"),
        ("first,second\n(-5),\n", "is not a number"),
        ("first;second\n1,23,4;\n", "is not a number"),
        ("first,second\n7,1,000\n", "more cells"),
        ("first,second\n1,000,\n", "more cells"),
        ('first,second\n"1,2\n3,4\n', "quotation mark"),
    ],
)
def test_doubtful_numbers_stop_the_reading(problems, content, said):
    (problem,) = problems(content, "figures", Figures)
    assert problem.row == 2
    assert said in str(problem)


def test_all_problems_come_together_at_the_rows_that_a_spreadsheet_shows(problems):
    found = problems("Title\n\nmember,service,amount\nA,swapclear,-1\n\n,swapclear,lots\nC,swapclear,0.005\n")
    assert [(problem.row, problem.field) for problem in found] == [
        (4, "amount"),
        (6, "amount"),
        (6, "member"),
        (7, "amount"),
    ]


@pytest.mark.parametrize(
    ("header", "said"),
    [
        ("id,member,business,kind,colateral", "'colateral' looks like collateral"),
        ("id,member,business,kind,Client", "'Client' looks like clients"),
        ("id,member,business", "kind: this column is missing"),
        ("id,member,business,kind,KIND", "two columns"),
        ("A1,ALDER,rates,house", "no row names its columns"),
        ("", "it is empty"),
    ],
)
def test_a_faulty_header_is_named(problems, header, said):
    (problem,) = problems(header + "\n", "accounts")
    assert said in str(problem)


@pytest.mark.parametrize("cell", ["K1;K2", '"K1, K2"', "K1 | K2", "\"['K1', 'K2']\""])
def test_lists_and_flags(read, cell):
    content = f"id,member,business,kind,clients,Portfolio Margined\nA,M,rates,omnibus_gross,{cell},Yes\n"
    (account,) = read(content, "accounts")
    assert (account.clients, account.portfolio_margined, account.combined) == (("K1", "K2"), True, False)


def test_a_currency_may_be_a_code_or_an_unmistakable_symbol(read, problems):
    rows = read('member,service,amount\nA,s,£5\nB,s,"usd 1,000.25"\n')
    assert [row.amount for row in rows] == [Amount(Decimal(5), "GBP"), Amount(Decimal("1000.25"), "USD")]
    assert "several currencies" in problems("member,service,amount\nA,s,$5\n")[0].cause


def test_dates_follow_their_column(read, problems):
    rows = read("business,day\nrates,01/02/2027\nrates,25/02/2027\nrates,3 Mar 2027\nrates,04.05.2027\n", "holidays")
    assert [row.day for row in rows] == [date(2027, 2, 1), date(2027, 2, 25), date(2027, 3, 3), date(2027, 5, 4)]
    assert "2027-01-02 or 2027-02-01" in problems("business,day\nrates,01/02/2027\n", "holidays")[0].remedy


@pytest.mark.parametrize(("limit", "value"), [("FILE_BYTES", 20), ("ROWS", 2), ("COLUMNS", 2), ("CELLS", 5)])
def test_limits(problems, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    assert "limit" in problems(CLEAN)[0].cause


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (CLEAN.encode() + b"\xe9,swapclear,1\n", "csv:4, contributions: it is UTF-8, but"),
        (CLEAN.replace("SOCIÉTÉ", "Сбербанк").encode("cp1251"), "its encoding is not"),
        (CLEAN.replace("SOCIÉTÉ", "銀行").encode("shift_jis"), "its encoding is not"),
        (CLEAN.replace("SOCIÉTÉ", "東京").encode("shift_jis"), "its encoding is not"),
        (CLEAN.replace("SOCIÉTÉ", "さくら").encode("shift_jis"), "its encoding is not"),
        (CLEAN + "Total,,1236567.5\n", "row 4: this looks like a row of totals"),
    ],
)
def test_what_would_be_misread_is_refused(problems, content, said):
    (problem,) = problems(content)
    assert said in str(problem)


def test_a_long_table_is_read_like_a_short_one(read, problems):
    header = "id,member,business,kind,collateral,clients,combined\n"
    lines = [f"A{n},M,rates,omnibus_gross,{f'{n}.50' if n % 2 else ''},K1;K{n},no\n" for n in range(2000)]
    rows = read(header + "".join(lines), "accounts")
    assert rows[:10] == read(header + "".join(lines[:10]), "accounts")
    assert rows[1999].model_dump(mode="json", exclude_defaults=True) == {
        "id": "A1999",
        "member": "M",
        "business": "rates",
        "kind": "omnibus_gross",
        "collateral": "1999.50",
        "clients": ["K1", "K1999"],
    }
    for line, field in (("B,M,rates,house,-1,,\n", "collateral"), ("B,,rates,house,1,,\n", "member")):
        found = problems(header + "".join(lines) + line, "accounts")
        assert [(problem.row, problem.field) for problem in found] == [(2002, field)]
