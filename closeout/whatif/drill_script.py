"""The script of a fire drill, as lines of YAML: porting, hedging, auctions and completion."""

import json
import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from closeout.model.fields import stamp
from closeout.whatif.drill_tables import House

_START = datetime(2027, 3, 1, 8, tzinfo=UTC)
_HOUR = timedelta(hours=1)
_BARE = re.compile(r"[A-Za-z][\w/-]*( [\w/-]+)*")
_YAML_WORDS = ("null", "true", "false", "yes", "no", "on", "off")
_FUND_PERCENT = 20
"""About how much of the survivors' contributions the drill's losses take."""
_BIDDING_PERCENT = 85


def scalar(value: object) -> str:
    """A value as YAML, quoted only if it must be."""
    bare = isinstance(value, str) and _BARE.fullmatch(value) and value.lower() not in _YAML_WORDS
    return str(value) if bare else json.dumps(value)


def _step(at: datetime, do: str, **fields: object) -> str:
    written = ", ".join(f"{name}: {scalar(value)}" for name, value in {"at": stamp(at), "do": do, **fields}.items())
    return f"  - {{{written}}}"


def script(house: House) -> Iterator[str]:
    grounds = house.rulebook.grounds
    ground = next((name for name, terms in grounds.items() if "pay" in terms.summary), "a missed margin call")
    window = _HOUR * house.rulebook.porting.window_hours
    losses = _losses(house)
    yield f"  # {house.defaulter} misses a margin call."
    yield _step(_START, "declare_default", member=house.defaulter, ground=ground)
    if house.terms.group_minutes:
        yield _step(_START, "convene_group")
    yield from _porting(house, window)
    at = _START + window + _HOUR
    yield "  # The Porting Windows have closed. Each portfolio is hedged, then marked."
    for name, (currency, _, loss) in losses.items():
        counterparty, notional = house.random.choice(house.survivors), house.notional(currency) * 10
        yield _step(at, "hedge", portfolio=name, counterparty=counterparty, notional=notional, cost=loss // 50)
    for name, (_, _, loss) in losses.items():
        yield _step(at + 9 * _HOUR, "mark", portfolio=name, pnl=-(loss * 3 // 5))
    at += 24 * _HOUR
    for name, (_, category, loss) in losses.items():
        yield from _sale(house, name, category, -(loss - loss // 50 - loss * 3 // 5), at)
        at += 2 * _HOUR
    yield _step(at, "complete", business=house.business)


def _losses(house: House) -> dict[str, tuple[str, str, int]]:
    """Each portfolio's currency, category and whole loss. Clients' own margin is meant to meet theirs."""
    own = house.margins[house.defaulter] + house.contributions[house.defaulter] + house.capital
    total = own + sum(house.contributions[member] for member in house.survivors) * _FUND_PERCENT // 100
    weights = [house.random.randint(80, 120) * 1_000 // place for place in range(1, len(house.markets) + 1)]
    losses = {
        f"house/{currency}/{category}": (currency, category, total * weight // sum(weights) // 10_000 * 10_000)
        for (currency, category), weight in zip(house.markets, weights, strict=True)
    }
    if stranded := [account for account in house.accounts if account.actions <= len(account.clients)]:
        currency, category = house.markets[0]
        losses[f"client/{currency}/{category}"] = currency, category, sum(each.collateral for each in stranded) // 20
    return losses


def _porting(house: House, window: timedelta) -> Iterator[str]:
    actions: list[tuple[str, dict[str, str]]] = []
    for account in house.accounts:
        backup = house.random.choice(house.survivors)
        consents = [
            ("consent_to_port", {"account": account.id, "client": c, "backup": backup}) for c in account.clients
        ]
        actions += [*consents, ("accept_port", {"account": account.id, "backup": backup})][: account.actions]
    if actions:
        yield "  # Clients choose backups, and the backups accept. The other accounts are never heard from."
    seconds = window // timedelta(seconds=2)
    for number, (do, fields) in enumerate(actions, 1):
        yield _step(_START + timedelta(seconds=seconds * number // len(actions)), do, **fields)


def _sale(house: House, portfolio: str, category: str, price: int, at: datetime) -> Iterator[str]:
    """An auction whose best bid is `price`, or a close-out where the rulebook holds none."""
    terms, random = house.terms.auction, house.random
    if terms is None or terms.only_in_loss_distribution or house.terms.categories[category].on_exchange:
        yield _step(at, "close_out", portfolio=portfolio, pnl=price)
        return
    invited, closes = house.survivors[: terms.most_invited], at + _HOUR
    named = {"invited": invited} if terms.most_invited else {}
    yield f"  # The auction of {portfolio}. A negative price is what the clearing house pays."
    yield _step(at, "open_auction", portfolio=portfolio, closes=stamp(closes), **named)
    bidders = random.sample(invited, max(len(invited) * _BIDDING_PERCENT // 100, 1))
    winner = random.choice(bidders)
    for number, member in enumerate(bidders):
        bid = price if member == winner else price * random.randint(1_010, 1_400) // 1_000
        sent = at + timedelta(seconds=1_800 + 1_800 * number // len(bidders))
        yield _step(sent, "bid", portfolio=portfolio, member=member, price=bid)
    yield _step(closes + _HOUR / 4, "award", portfolio=portfolio)
