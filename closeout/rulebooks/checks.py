"""Mistakes in a rulebook that its types do not show."""

import re
from collections.abc import Collection, Iterator, Sequence
from string import Template
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from closeout.money import Amount
from closeout.rulebooks import built_in, built_in_names
from closeout.rulebooks.schema import OF_BIDDERS, Business, Layer, LossKind, Rulebook

Place = tuple[str | int, ...]


class Mistake(NamedTuple):
    place: Place
    cause: str
    remedy: str


_OF_THE_DEFAULTER = ("own", "business", "other_businesses")
_OF_MEMBERS = ("joint", "sole", "not_pm_eligible")
_Stage = dict[str, Collection[str]]
"""The resources that one part of a waterfall can draw, each with the selectors that fit it."""
_CLIENT_COVER: _Stage = {"margin": ("own", "same_client"), "fcm_buffer": (), "agent_buffer": ()}
_FIRST: _Stage = {
    "margin": _OF_THE_DEFAULTER,
    "defaulter_contribution": _OF_THE_DEFAULTER,
    "agent_resource": (),
    "capped_amount": ("all_businesses",),
    "insurance": (),
}
_ORDER: _Stage = {
    "funded": (*_OF_MEMBERS, *OF_BIDDERS, "all_businesses"),
    "unfunded": (*_OF_MEMBERS, *OF_BIDDERS),
    "own_account": (),
}
_LAST: _Stage = dict.fromkeys(("voluntary", "haircut", "charge", "closure", "own_account"), ())
_COMMON_PARTICULARS = {"defaulter", "clause", "rulebook"}


def mistakes(rulebook: Rulebook) -> Iterator[Mistake]:
    yield from _stage(("client_cover",), rulebook.client_cover, _CLIENT_COVER)
    yield from _stage(("first_resources",), rulebook.first_resources, _FIRST)
    for key in ("client_cover", "first_resources"):
        if not any(layer.draws == "margin" for layer in getattr(rulebook, key)):
            yield Mistake((key,), "no layer draws on margin", "Start with {clause: ..., draws: margin}")
    if rulebook.porting.shortest_hours > rulebook.porting.window_hours:
        yield Mistake(("porting", "shortest_hours"), "it is longer than window_hours", "Shorten it")
    yield from _kinds(rulebook)
    if not rulebook.businesses:
        yield Mistake(("businesses",), "there is no business", "Give at least one")
    for name, business in rulebook.businesses.items():
        for found in _business(rulebook, name, business):
            yield found._replace(place=("businesses", name, *found.place))
    yield from _notices(rulebook)


def _one_of(names: Collection[str]) -> str:
    return f"Use one of: {', '.join(names)}" if names else "Leave it out"


def _kinds(rulebook: Rulebook) -> Iterator[Mistake]:
    if not any(kind.role == "house" for kind in rulebook.kinds.values()):
        yield Mistake(("kinds",), "no kind of account has the role house", "Add one")
    for name, kind in rulebook.kinds.items():
        if kind.redesignates_as not in (None, *rulebook.kinds):
            cause = f"there is no kind of account {kind.redesignates_as!r}"
            yield Mistake(("kinds", name, "redesignates_as"), cause, _one_of(rulebook.kinds))
        if kind.ports != "never" and kind.role != "client":
            yield Mistake(("kinds", name, "ports"), "only a client account can port", "Leave it out")


def _stage(place: Place, layers: Sequence[Layer], stage: _Stage) -> Iterator[Mistake]:
    for index, layer in enumerate(layers):
        if layer.draws not in stage:
            yield Mistake((*place, index, "draws"), f"{layer.draws} cannot be drawn at this stage", _one_of(stage))
            continue
        for selector in (each for each in layer.among if each not in stage[layer.draws]):
            cause = f"{selector} does not fit {layer.draws}"
            yield Mistake((*place, index, "from"), cause, _one_of(stage[layer.draws]))
        if layer.draws not in ("funded", "unfunded"):
            for key in ("service", "pool", "by", "once"):
                if getattr(layer, key) != Layer.model_fields[key].default:
                    yield Mistake((*place, index, key), "it is only for survivors' contributions", "Leave it out")


def _business(rulebook: Rulebook, name: str, business: Business) -> Iterator[Mistake]:
    if not re.fullmatch("[A-Z]{3}", business.currency):
        yield Mistake(("currency",), f"{business.currency!r} is not a currency", "Use a three-letter code such as EUR")
    yield from _time(business)
    yield from _services(rulebook, name, business)
    yield from _amounts(rulebook, business)
    yield from _orders(business)
    yield from _stage(("last_resorts",), business.last_resorts, _LAST)
    yield from _last_resorts(business)
    yield from _refunds(business)


def _time(business: Business) -> Iterator[Mistake]:
    import holidays

    try:
        ZoneInfo(business.timezone)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        yield Mistake(("timezone",), f"there is no time zone {business.timezone!r}", "Write it as in Europe/London")
    for index, calendar in enumerate(business.calendars):
        country, _, subdivision = calendar.partition("-")
        try:
            holidays.country_holidays(country, subdiv=subdivision or None)
        except (NotImplementedError, TypeError):
            yield Mistake(("calendars", index), f"there is no calendar {calendar!r}", "Write it as in US or GB-ENG")
    if business.cooling_off and not business.default_period_days:
        yield Mistake(("cooling_off",), "the period has no length", "Give default_period_days")


def _services(rulebook: Rulebook, name: str, business: Business) -> Iterator[Mistake]:
    if not business.services:
        yield Mistake(("services",), "there is no service", "Give at least one")
    for key, service in business.services.items():
        if rulebook.business_of[key] != name or (key in rulebook.businesses and key != name):
            yield Mistake(("services", key), f"another business uses the name {key!r}", "Rename one of them")
        if not service.categories:
            yield Mistake(("services", key, "categories"), "there is no category", "Give at least one")
        for category, terms in service.categories.items():
            place = ("services", key, "categories", category)
            if business.service_of(category) != key:
                yield Mistake(place, f"{business.service_of(category)} has this category too", "Rename one of them")
            if terms.same_as not in (None, *business.categories):
                cause = f"there is no category {terms.same_as!r}"
                yield Mistake((*place, "same_as"), cause, _one_of(business.categories))
    if (margining := business.portfolio_margining) and margining.joins not in business.categories:
        cause = f"there is no category {margining.joins!r}"
        yield Mistake(("portfolio_margining", "joins"), cause, _one_of(business.categories))


def _amounts(rulebook: Rulebook, business: Business) -> Iterator[Mistake]:
    amounts: dict[Place, Amount | None] = {
        ("capped_amount",): business.capped_amount,
        ("fund_floor",): business.fund_floor,
        ("distribution", "trigger_floor"): business.distribution.trigger_floor if business.distribution else None,
    }
    for place, amount in amounts.items():
        if amount and amount.value < 0:
            yield Mistake(place, f"{amount} is negative", "Give 0 or more")
        shared = place == ("capped_amount",) and rulebook.one_capped_amount
        if amount and amount.currency not in (None, business.currency) and not shared:
            yield Mistake(place, f"it is in {amount.currency}", f"Give it in {business.currency}")


def _orders(business: Business) -> Iterator[Mistake]:
    arising: list[LossKind] = ["market"]
    arising += ["auction"] if business.auction else []
    arising += ["exchange"] if any(category.on_exchange for category in business.categories.values()) else []
    settled: set[str] = set()
    for number, order in enumerate(business.orders):
        if settled.issuperset(order.losses):
            yield Mistake(("orders", number), "no loss can reach this order", "Put an order with `when` before others")
        settled |= set() if order.when else {*order.losses}
        place = ("orders", number, "layers")
        yield from _stage(place, order.layers, _ORDER)
        for index, layer in enumerate(order.layers):
            for key, cause, remedy in _layer(business, layer, order.losses):
                yield Mistake((*place, index, key), cause, remedy)
    for kind in (kind for kind in arising if kind not in settled):
        yield Mistake(("orders",), f"no order takes every {kind} loss", f"Add one with losses: [{kind}] and no `when`")


def _layer(business: Business, layer: Layer, losses: Sequence[LossKind]) -> Iterator[tuple[str, str, str]]:
    if layer.draws not in ("funded", "unfunded"):
        return
    if layer.service not in (None, *business.services):
        yield "service", f"this business has no service {layer.service!r}", _one_of(business.services)
    elif layer.draws == "unfunded":
        services = [business.services[layer.service]] if layer.service else business.services.values()
        if not any(service.unfunded for service in services):
            yield "draws", "no Unfunded Contributions can be called", "Give the service its `unfunded` terms"
    if "all_businesses" in layer.among:
        alone = len(layer.among) == 1 and not (layer.service or layer.pool)
        if not alone or layer.by not in ("remaining", "contribution"):
            yield "from", "all_businesses takes every member", "Use it alone, by remaining or by contribution"
    if layer.by in ("difference", "bid") and "short_bidders" not in layer.among:
        yield "by", f"only Short Bidders can share by {layer.by}", "Add short_bidders to `from`"
    if layer.pool or layer.by == "risk" or {*layer.among} & {*OF_BIDDERS}:
        whole = business.auction and business.auction.style == "whole" and business.auction.attributed != "after_all"
        if "auction" not in losses or not whole:
            remedy = "Use it for auction losses, where the auction has the style whole and is not attributed after_all"
            yield "pool" if layer.pool else "from", "this layer goes by an auction's bids or contracts", remedy


def _last_resorts(business: Business) -> Iterator[Mistake]:
    drawn = [layer.draws for layer in business.last_resorts]
    provided = {
        "voluntary_days": "voluntary" if business.voluntary_days is not None else None,
        "distribution": business.distribution.method if business.distribution else None,
        "closure": "closure" if business.closure else None,
    }
    for key, resource in provided.items():
        if resource and resource not in drawn:
            yield Mistake((key,), f"no layer draws on {resource}", "Add one to last_resorts")
    if "own_account" in drawn[:-1]:
        place = ("last_resorts", drawn.index("own_account"))
        yield Mistake(place, "own_account has no limit, so no loss passes it", "Put it last")


def _refunds(business: Business) -> Iterator[Mistake]:
    for key in ("gains", "recoveries"):
        for index, step in enumerate(getattr(business, key)):
            if step.service not in (None, *business.services):
                cause = f"this business has no service {step.service!r}"
                yield Mistake((key, index, "service"), cause, _one_of(business.services))
            allowed = [*(_ORDER | _LAST), *(["capped_amount"] if key == "recoveries" else [])]
            if step.when and key == "gains":
                yield Mistake((key, index, "when"), "it is only for recoveries", "Leave it out")
            for resource in (each for each in step.resources if each not in allowed):
                cause = f"{resource} is restored after these steps, last used first"
                yield Mistake((key, index, "resources"), cause, _one_of(allowed))
    borne = {
        (layer.draws, kind, service)
        for order in business.orders
        for kind in order.losses
        for layer in order.layers
        for service in business.services
        if layer.service in (None, service) and layer.draws in _ORDER
    }
    repaid = {
        (resource, kind, service)
        for step in business.gains
        for resource in step.resources
        for kind in step.losses
        for service in business.services
        if step.service in (None, service)
    }
    for resource in sorted({each[0] for each in borne - repaid}):
        cause = f"a gain would not repay all that {resource} has borne"
        yield Mistake(("gains",), cause, f"End with {{clause: ..., resources: [{resource}]}}")


def _notices(rulebook: Rulebook) -> Iterator[Mistake]:
    """A notice can use the particulars that any built-in rulebook's wording of it does."""
    known: dict[str, set[str]] = {}
    for name in built_in_names():
        for kind, wording in built_in(name).notices.items():
            used = Template(f"{wording.title} {wording.text}").get_identifiers()
            known.setdefault(kind, {*_COMMON_PARTICULARS, "member"}).update(used)
    for kind, wording in rulebook.notices.items():
        if kind not in known:
            yield Mistake(("notices", kind), f"there is no notice called {kind!r}", _one_of(known))
            continue
        for key, text in wording:
            for name in (name for name in Template(text).get_identifiers() if name not in known[kind]):
                yield Mistake(("notices", kind, key), f"this notice has no ${name}", _one_of(sorted(known[kind])))
