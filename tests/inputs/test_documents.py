"""YAML and JSON documents, and the actions written in them."""

from decimal import Decimal

import pytest

from closeout.errors import InputError
from closeout.inputs import parse_action, read_action, read_document
from closeout.money import Amount


@pytest.fixture
def read(tmp_path):
    def read(text, name="document.yaml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return read_document(tmp_path / name)

    return read


def test_scalars_stay_as_written(read):
    written = ["NO", "0.10", "010", "1e3", "12:30", "2027-03-01", ".nan", "true"]
    assert read("".join(f"- {text}\n" for text in [*written, "~", "'null'"])) == [*written, None, "null"]


def test_json_numbers_stay_exact(read):
    text = '{\n\t"a": [9007199254740993.01, 7, true, null]}'
    assert read(text, "document.json") == {"a": ["9007199254740993.01", "7", "true", None]}


def test_no_break_spaces_from_pasted_text(read):
    assert read("a:\n\u00a0\u00a0-\u00a0b:\u00a01") == {"a": [{"b": "1"}]}


def test_aliases_and_merges(read):
    assert read("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}")["b"] == {"p": "1", "q": "3"}


DOUBLING = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(25))
DEEPENING = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a: 1\nb: 2\na: 3", "yaml:3: the key 'a' is given twice"),
        ('{"a": 1, "a": 2}', "given twice"),
        ("a: {amount: 1,000,000}", "a comma cuts the value of amount"),
        ("a: 1\n---\nb: 2", "second document"),
        ("a: !!binary aGk=", "tag"),
        ("a: &a [*a]", "alias"),
        ("a:\n\tb: 1", "indent with spaces"),
        ("a: 1\nb: \x07", "yaml:2: it holds a control character"),
        pytest.param(DOUBLING, "aliases stand for more", id="doubling"),
        pytest.param(DEEPENING, "nesting", id="deepening"),
        pytest.param("a: " + "[" * 5000, "nesting", id="deep yaml"),
        pytest.param("[" * 5000, "nesting", id="deep json"),
    ],
)
def test_faulty_documents(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize(
    ("written", "value", "currency"),
    [
        ("1_000_000", "1000000", None),
        ("1,000,000.50", "1000000.5", None),
        ("250,000", "250000", None),
        ("1e6", "1000000", None),
        ("(500)", "-500", None),
        ("-30 000 usd", "-30000", "USD"),
        ("010", "10", None),
        (7, "7", None),
    ],
)
def test_amounts_as_people_type_them(written, value, currency):
    assert parse_action({"do": "mark", "portfolio": "p", "pnl": written}).pnl == Amount(Decimal(value), currency)


@pytest.mark.parametrize("written", [0.1, "NaN", "inf", "1e400", "0x10", "1:30", "5m", "1.005", True, []])
def test_what_is_not_an_exact_amount(written):
    with pytest.raises(InputError) as caught:
        parse_action({"do": "mark", "portfolio": "p", "pnl": written}, "form")
    assert [(problem.file, problem.field) for problem in caught.value.problems] == [("form", "pnl")]


def test_a_rate_with_one_comma_is_ambiguous():
    with pytest.raises(InputError, match="ambiguous"):
        parse_action({"do": "set_rate", "currency": "gbp", "base": "usd", "rate": "1,275"})


def test_a_submission():
    text = "do: award\nportfolio: p\nreject: [NO]\nwinner:\nreason: ''\nkey: 17\nby: ana\n"
    submission = read_action(text.encode("utf-16"), "-")
    assert submission.action.written() == {"do": "award", "portfolio": "p", "reject": ["NO"]}
    assert (submission.key, submission.by) == ("17", "ana")


def test_a_submission_reports_everything_at_once():
    text = "{at: 2027-03-01T08:00:00Z, do: settle_day, busines: rates, payments: [{account: A, amount: x}]}"
    with pytest.raises(InputError, match="You may mean 'business'") as caught:
        read_action(text, "-")
    assert {problem.field for problem in caught.value.problems} == {"at", "busines", "business", "payments[1].amount"}


def test_a_correction_is_written_like_its_table():
    row = {"id": "A", "collateral": "1,000,000", "agent": None}
    action = parse_action({"do": "correct_row", "table": "accounts", "row": row, "reason": "typo"})
    assert action.row == {"id": "A", "collateral": "1000000", "agent": None}
