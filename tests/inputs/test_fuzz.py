"""Whatever they are given, the readers return or raise InputError."""

import io
import json
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from closeout.errors import InputError
from closeout.inputs import read_action, read_scenario, read_table
from closeout.model.actions import ACTIONS
from closeout.model.tables import ROWS, Trade

seeded = settings(max_examples=120, derandomize=True, deadline=None, database=None)

SCENARIO = (Path(__file__).parent.parent / "cases" / "segregation.yaml").read_bytes()
WORDS = ["", "A", "rates", "swapclear", "USD", "1", "-1", "1.234", "1,5", "1e999", "2027-03-01T08:00:00Z", "accounts"]
texts = st.sampled_from(WORDS) | st.text("0123456789.,-()eE' \"/;\n£", max_size=10) | st.text(max_size=5)
values = st.recursive(
    st.none() | st.booleans() | st.floats() | texts,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3),
    max_leaves=4,
)
splices = st.sampled_from([b"", *(bytes([byte]) for byte in b"[]{}:,-&*!?\"'\t\n<>9")]) | st.binary(max_size=3)
edits = st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 6), splices), min_size=1, max_size=3)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "input"


def edited(content, changes):
    for position, length, splice in changes:
        position %= len(content)
        content = content[:position] + splice + content[position + length :]
    return content


@seeded
@given(edits)
def test_damaged_scenarios(path, changes):
    path.write_bytes(edited(SCENARIO, changes))
    with suppress(InputError):
        read_scenario(path)


@seeded
@given(st.sampled_from([*ROWS, "rulebook", "capped_amounts", "dual_control", "script", "expect"]), values, st.data())
def test_any_value_under_any_key(path, key, value, data):
    if key in ROWS and data.draw(st.booleans()):
        value = [{name: data.draw(values) for name in ROWS[key].model_fields}]
    path.write_text(json.dumps({"rulebook": "lch-2025", key: value}))
    with suppress(InputError):
        read_scenario(path)


@seeded
@given(st.sampled_from(sorted(ACTIONS)), st.data())
def test_any_value_in_any_action(do, data):
    with suppress(InputError):
        read_action(json.dumps({"do": do} | {name: data.draw(values) for name in ACTIONS[do].model_fields}), "-")


@seeded
@given(st.sampled_from(sorted(ROWS)), st.sampled_from(",;\t"), st.data())
def test_any_cells(path, table, delimiter, data):
    header = list(ROWS[table].model_fields)
    rows = data.draw(st.lists(st.lists(texts, min_size=len(header) - 1, max_size=len(header)), max_size=3))
    path.write_text("\n".join(map(delimiter.join, [header, *rows])), encoding="utf-8")
    with suppress(InputError):
        read_table(path, ROWS[table], table)


@pytest.fixture(scope="module")
def workbook():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "account", "service", "currency", "category", "notional"])
        sheet.write_row(1, 0, [1, "H", "swapclear", "USD", "irs", 2.5])
    return content.getvalue()


@seeded
@given(st.sampled_from(["", "xl/workbook.xml", "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"]), edits)
def test_damaged_workbooks(path, workbook, part, changes):
    with zipfile.ZipFile(io.BytesIO(workbook)) as sound, zipfile.ZipFile(path, "w") as damaged:
        for name in sound.namelist():
            damaged.writestr(name, edited(sound.read(name), changes) if name == part else sound.read(name))
    if not part:
        path.write_bytes(edited(workbook, changes))
    with suppress(InputError):
        read_table(path, Trade, "trades")
