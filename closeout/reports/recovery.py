"""The statement's rows for settlements, loss distribution, voluntary payments, closure and what follows them."""

from typing import Any

from closeout.model.episode import Closure, Distribution, Episode
from closeout.model.fields import stamp
from closeout.model.state import State
from closeout.money import plain
from closeout.rules.distribution import LaterDistribution
from closeout.rules.final_accounts import final_payments, still_due
from closeout.rules.holding_back import holds_on
from closeout.rules.interest import interest_accrued
from closeout.rules.margin_accounts import haircuts_by_member


def settlement_rows(state: State) -> list[dict[str, Any]]:
    return [
        {
            "date": day.isoformat(),
            "account": row.account,
            "due": plain(row.due),
            "paid": plain(row.paid),
            "currency": row.currency,
            "business": business,
            "client": row.client or None,
        }
        for day, business, row in state.settlements
    ]


def episode_rows(state: State) -> list[dict[str, Any]]:
    """One row for each business that has gone past its fund, or whose contributions have been dealt with since."""
    shown = ("distribution", "voluntary_closes", "closure", "resignations", "holds", "interest")
    rows = ((each, _episode(state, each)) for each in state.episodes)
    return [row for each, row in rows if each.cover or any(row[key] for key in shown)]


def _episode(state: State, episode: Episode) -> dict[str, Any]:
    business_of = state.rulebook.business_of
    return {
        "business": episode.business,
        "currency": state.currency(episode.business),
        "defaults": list(episode.defaults),
        "distribution": episode.distribution and _distribution(episode.distribution),
        "haircuts": _by_member(haircuts_by_member(state, episode)),
        "voluntary_closes": episode.voluntary_closes and stamp(episode.voluntary_closes),
        "voluntary": _by_member(episode.voluntary),
        "voluntary_unanswered": _by_member(episode.offered),
        "voluntary_credited": _by_member(episode.credited),
        "cover": _by_member(episode.cover),
        "resignations": [
            {
                "member": member,
                "service": service,
                "status": found.status,
                "payment_day": found.payment_day and found.payment_day.isoformat(),
                "repaid": plain(found.repaid),
            }
            for (member, service), found in sorted(episode.resignations.items())
        ],
        "closure": episode.closure and _closure(state, episode, episode.closure),
        "holds": [
            {
                "default": hold.default,
                "until": hold.until and hold.until.isoformat(),
                "amounts": [row.model_dump(mode="json") for row in hold.amounts],
            }
            for hold in holds_on(state, episode.business)
            if hold.default in episode.defaults
        ],
        "interest": [
            {
                "service": each.service,
                "first": each.first.isoformat(),
                "last": each.last.isoformat(),
                "amounts": _by_member(each.amounts),
            }
            for each in interest_accrued(state)
            if each.default in episode.defaults and business_of[each.service] == episode.business
        ],
    }


def _closure(state: State, episode: Episode, closure: Closure) -> dict[str, Any]:
    payments = final_payments(state, episode)
    return {
        "determined": stamp(closure.at),
        "as_of": closure.as_of.isoformat(),
        "resources": plain(closure.resources),
        "claims": [claim.model_dump(mode="json") for claim in closure.claims],
        "payments": [{"at": stamp(each.at), "amounts": _by_member(each.amounts)} for each in payments],
        "still_due": _by_member(still_due(state, episode, closure)),
    }


def _distribution(distribution: Distribution) -> dict[str, Any]:
    return {
        "started": stamp(distribution.started),
        "cut_off": distribution.cut_off.isoformat(),
        "triggered": distribution.triggered and distribution.triggered.isoformat(),
        "ended": distribution.ended and stamp(distribution.ended),
        "charges": _by_member(distribution.charges),
        "liquidity": _by_member(distribution.liquidity),
        "ballots": [
            {"closes": stamp(b.closes), "cut_off": b.cut_off.isoformat(), "voted": sorted(b.votes), "passed": b.passed}
            for b in distribution.ballots
        ],
        "earlier": _distribution(distribution.earlier) if isinstance(distribution, LaterDistribution) else None,
    }


def _by_member(amounts: dict[str, int]) -> list[dict[str, str]]:
    return [{"member": member, "amount": plain(amount)} for member, amount in sorted(amounts.items()) if amount]
