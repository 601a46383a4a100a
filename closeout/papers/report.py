"""The regulator's report: one HTML file that needs nothing else."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from closeout.model.default import Default
from closeout.model.state import State
from closeout.money import shown
from closeout.papers import charts
from closeout.papers import report_tables as tables
from closeout.papers.figures import Figures
from closeout.papers.parts import DRILL, moment, table
from closeout.reports.layers import layers
from closeout.rules.notices import named

if TYPE_CHECKING:
    from jinja2 import Template


@dataclass(frozen=True)
class Verdict:
    """That an audit of an export passed. One that fails gives no state to report on."""

    records: int
    seal: str
    signed_by: str | None = None
    """The key that the seal names. Whether it is to be trusted is for the reader to check."""


def regulator_report(state: State, verdict: Verdict | None = None, figures: Figures | None = None) -> bytes:
    figures = figures or Figures(state)
    defaults = [_default(figures, state.defaults[data["member"]], data) for data in figures.statement["defaults"]]
    names = " and ".join(default["name"] for default in defaults)
    book = {"Payments due": tables.payments(figures), "Beyond the default fund": [*tables.last_resorts(figures)]}
    page = _template().render(
        title=f"Report on the default{'s' if len(defaults) > 1 else ''} of {names}" if defaults else "No default",
        drill=DRILL if state.drill else "",
        rulebook=state.rulebook,
        as_of=moment(state.now),
        verdict=verdict,
        defaults=defaults,
        book=book | tables.exceptions(state),
        ledgers=[tables.ledger(state, default) for default in state.defaults.values()],
        parties=charts.PARTIES,
    )
    return page.encode()


@cache
def _template() -> "Template":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    loader = PackageLoader("closeout.papers")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return pages.get_template("report.html")


def _default(figures: Figures, default: Default, data: dict[str, Any]) -> dict[str, Any]:
    state = figures.state
    businesses = [_business(figures, default, name) for name in default.businesses]
    columns = ["Business", ">Net loss", *(f">{party}" for party in charts.PARTIES.values())]
    return {
        "name": named(state, default.member),
        "declared": moment(default.declared),
        "ground": default.ground,
        "complete": default.complete,
        "summary": table("", columns, [business["summary"] for business in businesses]),
        "timeline": charts.timeline(state, default),
        "steps": tables.steps(default),
        "businesses": businesses,
        "sections": {
            "Porting": tables.porting(state, default),
            "Auctions": tables.auctions(state, default),
            "Attributions": [*tables.attributions(state, default, data)],
            "Certificates": [*tables.certificates(state, default)],
            "Assumptions": tables.assumptions(data),
        },
    }


def _business(figures: Figures, default: Default, business: str) -> dict[str, Any]:
    state = figures.state
    terms, position = state.rulebook.businesses[business], state.position(default.member, business)
    used = layers(state, default, business, figures.waterfall)
    borne = dict.fromkeys(charts.PARTIES, 0) | {"uncovered": position.uncovered}
    for layer in used:
        borne[charts.party_of(layer.resource)] += layer.used
    remarks = {
        "waits for the last auction before it is attributed": position.held,
        "has been recovered from the defaulter": position.recovered,
        "more was recovered, and is kept by the clearing house": position.retained,
    }
    return {
        "name": terms.name,
        "currency": terms.currency,
        "summary": [f"{terms.name}, {terms.currency}", shown(position.net), *map(shown, borne.values())],
        "remarks": [f"{shown(amount, terms.currency)} {text}." for text, amount in remarks.items() if amount],
        "waterfall": charts.waterfall(used, position.uncovered),
        "over_time": charts.loss_over_time(state, default, business),
    }
