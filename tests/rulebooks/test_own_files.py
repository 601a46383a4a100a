"""A user's own rulebook file: extending, checking, showing, comparing and auditing."""

import json
import shutil
from decimal import Decimal

import jsonschema
import pytest
import yaml

from closeout.errors import InputError
from closeout.inputs import read_rulebook
from closeout.rulebooks import built_in, built_in_names
from closeout.rulebooks.checks import mistakes
from closeout.rulebooks.formats import differences, json_schema
from tests.conftest import ROOT

HEAD = "extends: lch-2025\nid: mine\ntitle: Mine\n"
NASDAQ = ROOT / "examples" / "nasdaq-2018"


@pytest.fixture
def read(tmp_path):
    def written(text, name="mine.yaml"):
        (tmp_path / name).write_text(text)
        return read_rulebook(name, tmp_path)

    return written


def problems(read, text, name="mine.yaml"):
    with pytest.raises(InputError) as raised:
        read(text, name)
    return [(each.file.rpartition("/")[2], each.cause) for each in raised.value.problems]


def rates(line):
    return f"{HEAD}businesses:\n  rates:\n    name: Rates\n    {line}\n"


@pytest.mark.parametrize("name", built_in_names())
def test_a_built_in_rulebook_has_no_mistakes(name):
    assert [*mistakes(built_in(name))] == []


def test_mappings_merge_lists_replace_and_null_removes(read):
    mine = read(f"{HEAD}porting: {{window_hours: 48}}\nbusinesses:\n  forex: null\n  rates: {{calendars: [US]}}\n")
    assert (mine.porting.window_hours, mine.porting.shortest_hours) == (48, 12)
    assert [*mine.businesses] == ["rates", "repo", "equities"]
    assert mine.businesses["rates"].calendars == ("US",)
    assert built_in("lch-2025").porting.window_hours == 24


def test_a_change_to_one_service_leaves_those_that_shared_its_terms(read):
    mine = read(rates("services: {swapclear: {unfunded: {cap_percent: 200.10}}}"))
    assert mine.service("swapclear").unfunded.cap_percent == Decimal("200.10")
    assert mine.service("listed_rates").unfunded.cap_percent == 100


def test_a_file_extends_a_file_and_an_amount_is_exact(read):
    read(rates("capped_amount: 90071992547409.93"), "parent.yaml")
    mine = read("extends: parent.yaml\nid: child\ntitle: Child\nnotices: {report: {title: Report}}\n")
    assert mine.businesses["rates"].capped_amount.minor == 9007199254740993
    assert (mine.notices["report"].title, mine.notices["report"].text) == (
        "Report",
        built_in("lch-2025").notices["report"].text,
    )


def test_a_mistake_in_a_parent_is_placed_in_the_parent(read, tmp_path):
    (tmp_path / "parent.yaml").write_text(rates("timezone: Mars/Olympus"))
    text = "extends: parent.yaml\nid: child\ntitle: Child\nbusinesses: {rates: {name: R}}\n"
    assert problems(read, text) == [("parent.yaml:7", "there is no time zone 'Mars/Olympus'")]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("timezone: ../etc", "no time zone"),
        ("calendars: [GB-XXX]", "no calendar"),
        ("currency: pounds", "not a currency"),
        ("capped_amount: 1.005", "fraction of a penny"),
        ("capped_amount: -1", "negative"),
        ("capped_amount: 5 USD", "in USD"),
        ("distribution: {turnout_percent: NaN}", "not a number"),
        ("default_period_days: -1", "negative"),
        ("colour: red", "no such key"),
        ("orders: [{losses: [market, auction], layers: []}]", "every exchange loss"),
        ("gains: [{clause: X, resources: [funded]}]", "all that unfunded has borne"),
        ("recoveries: [{clause: X, resources: [margin]}]", "margin is restored"),
        ("last_resorts: [{clause: X, draws: margin}]", "cannot be drawn at this stage"),
        ("portfolio_margining: {joins: bonds}", "no category 'bonds'"),
        ("services: {repoclear: {name: R, categories: {gilt: {}}}}", "another business"),
    ],
)
def test_a_mistake_names_its_line(read, line, cause):
    assert any(place == "mine.yaml:7" and cause in found for place, found in problems(read, rates(line)))


@pytest.mark.parametrize(
    ("layer", "cause"),
    [
        ("draws: funded, service: bonds", "no service 'bonds'"),
        ("draws: funded, from: [own]", "own does not fit funded"),
        ("draws: funded, by: difference", "only Short Bidders"),
        ("draws: funded, from: [all_businesses, joint]", "takes every member"),
        ("draws: own_account, once: true", "only for survivors"),
        ("draws: fund", "not allowed here"),
    ],
)
def test_a_mistake_in_a_layer_names_its_line(read, layer, cause):
    text = rates("orders:\n      - losses: [market, auction, exchange]\n        layers:\n")
    text += f"          - {{clause: A, draws: funded}}\n          - {{clause: B, {layer}}}\n"
    ((place, found),) = (each for each in problems(read, text) if "a gain would not" not in each[1])
    assert place == "mine.yaml:12"
    assert cause in found


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (f"{HEAD}notices:\n  hello: {{title: A, text: B}}\n", 5, "no notice called 'hello'"),
        (f"{HEAD}notices:\n  report:\n    text: $stepz\n", 6, "no $stepz"),
        (f"{HEAD}notices: [a]\n", 4, "not a mapping"),
        ("id: a\nextends: lch-2099\n", 2, "no rulebook called"),
        ("id: a\nextends: absent.yaml\n", 2, "there is no file"),
        ("id: a\nextends: mine.yaml\n", 2, "without end"),
        ("id: a\nextends: [lch-2025]\n", 2, "does not name"),
        ("extends: lch-2025\ntitle: Mine\n", 1, "missing"),
        ("extends: lch-2025\ntitle: Mine\nid: lch-2025\n", 3, "has this id"),
        ("- a\n", 1, "not a rulebook"),
    ],
)
def test_other_mistakes(read, text, place, cause):
    ((found_place, found),) = problems(read, text)
    assert found_place == f"mine.yaml:{place}"
    assert cause in found


def test_the_published_schema_is_the_current_one():
    """Renew it with `closeout rulebook schema > docs/rulebook.schema.json`."""
    assert json.loads((ROOT / "docs" / "rulebook.schema.json").read_text()) == json_schema()


def test_the_schema_takes_whole_and_extending_files_and_no_others():
    valid = jsonschema.Draft202012Validator(json_schema()).is_valid
    for path in [*(ROOT / "closeout" / "rulebooks").glob("*.yaml"), NASDAQ / "nasdaq-commodities.yaml"]:
        assert valid(yaml.safe_load(path.read_text())), path
    assert valid(yaml.safe_load(rates("distribution: {business_days: 5}") + "  forex: null\n"))
    assert not valid(yaml.safe_load(rates("colour: red")))
    assert not valid(yaml.safe_load(rates("orders: [{losses: [market]}]")))
    assert not valid({"id": "mine", "title": "Mine"})


def test_differences_name_each_place(read):
    mine = read(rates("fund_floor: 5\n    clauses: {bid: Rule 1}"))
    found = {each.place: each[1:] for each in differences(built_in("lch-2025"), mine, clauses=False)}
    assert found.keys() == {"id", "title", "businesses.rates.name", "businesses.rates.fund_floor"}
    assert found["businesses.rates.fund_floor"] == ("1000000000", "5")


def test_the_commands(closeout, tmp_path):
    assert [row["id"] for row in json.loads(closeout("rulebook", "list", "--json").stdout)] == built_in_names()
    (shown := tmp_path / "shown.yaml").write_text(closeout("rulebook", "show", "lch-2016").stdout)
    assert read_rulebook(str(shown), tmp_path).model_dump() == built_in("lch-2016").model_dump()
    assert "no mistakes" in closeout("rulebook", "check", shown).stdout
    assert "+ 100000000" in closeout("rulebook", "diff", "lch-2025", shown).stdout
    shown.write_text(rates("timezone: Mars"))
    assert f"{shown}:7, businesses.rates.timezone" in closeout("rulebook", "check", shown, status=2).stderr


def test_a_drill_under_a_file_audits_with_the_file_gone(closeout, tmp_path):
    folder, export = shutil.copytree(NASDAQ, tmp_path / "own"), tmp_path / "out.jsonl"
    drilled = closeout("drill", folder / "scenario.yaml", "--json", "--export", export).stdout
    shutil.rmtree(folder)
    assert json.loads(closeout("audit", export, "--json").stdout) == json.loads(drilled)
    assert json.loads(drilled)["rulebook"] == "nasdaq-commodities-2018"
