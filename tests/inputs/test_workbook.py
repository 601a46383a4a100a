"""XLSX tables."""

from datetime import date
from decimal import Decimal

import pytest
import xlsxwriter

from closeout.errors import InputError
from closeout.inputs import limits, read_table
from closeout.model.fields import Id, Model, Number
from closeout.money import Amount


class Loss(Model):
    id: Id
    amount: Amount | None = None
    ratio: Number | None = None
    day: date | None = None
    count: int = 0
    final: bool = False


@pytest.fixture
def read(tmp_path):
    def read(edit=None, **sheets):
        path = tmp_path / "book.xlsx"
        with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for index, row in enumerate(rows):
                    sheet.write_row(index, 1, row)
            if edit:
                edit(sheet)
        return read_table(path, Loss, "losses")

    return read


def test_cells_become_the_values_that_were_typed(read):
    header = ["ID", "Amount", "Ratio", "Day", "Count", "Final"]
    rows = [[1001, 100.1 - 100, 1.234, date(2027, 2, 1), 3, True], ["B", "(1.000,50)", 0.1 + 0.7]]
    first, second = read(Sheet1=[[], ["Stress losses"], header, *rows], Sheet2=[])
    assert (first.id, first.amount, first.ratio) == ("1001", Amount(Decimal("0.10")), Decimal("1.234"))
    assert (first.day, first.count, first.final) == (date(2027, 2, 1), 3, True)
    assert (second.amount, second.ratio) == (Amount(Decimal("-1000.50")), Decimal("0.8"))


def test_the_sheet_is_chosen_by_name_and_never_guessed(read):
    assert read(Notes=[["id"], ["A"]], Losses=[["id"], ["B"]])[0].id == "B"
    with pytest.raises(InputError, match=r"none of its sheets \(One, Two\) is called losses"):
        read(One=[["id"], ["A"]], Two=[["id"], ["B"]])


@pytest.mark.parametrize("row", [[12345678901234567, 1], ["A", 12345678901234.56]])
def test_a_number_too_long_to_be_exact_is_refused(read, row):
    with pytest.raises(InputError, match=r"row 3, .*more digits"):
        read(Sheet1=[[], ["id", "amount"], row])


@pytest.mark.parametrize("result", ["#N/A", ""])
def test_a_formula_with_no_value_is_not_taken_for_a_blank(read, result):
    with pytest.raises(InputError, match="row 2, amount: the cell holds an error"):
        read(lambda sheet: sheet.write_formula("C2", "=NA()", None, result), Sheet1=[["id", "amount"], ["A"]])


def test_a_stray_far_cell_is_refused_before_the_sheet_is_parsed(read):
    with pytest.raises(InputError, match="limit"):
        read(lambda sheet: sheet.write("XFD1048576", 1), Sheet1=[["id"], ["A"]])


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 100_000)
    with pytest.raises(InputError, match="unpacks"):
        read(Sheet1=[["id"]] + [["A"]] * 5000)


def test_a_cut_off_workbook(read, tmp_path):
    read(Sheet1=[["id"], ["A"]])
    path = tmp_path / "book.xlsx"
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="not a readable XLSX"):
        read_table(path, Loss, "losses")
