"""The shape of a rulebook: its businesses, thresholds, clauses and orders of resources."""

from decimal import Decimal
from functools import cached_property
from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator, Field

from closeout.money import Amount, exact
from closeout.rulebooks.netting import Netting
from closeout.rulebooks.terms import Terms

Percent = Annotated[Decimal, Field(ge=0, le=1000), BeforeValidator(exact)]
Count = Annotated[int, Field(ge=0, le=10_000)]
Weight = Literal["remaining", "contribution", "difference", "bid", "risk", "listed_risk"]
LossKind = Literal["market", "auction", "exchange"]
Resource = Literal[
    "margin",
    "fcm_buffer",
    "agent_buffer",
    "defaulter_contribution",
    "agent_resource",
    "capped_amount",
    "own_account",
    "insurance",
    "funded",
    "unfunded",
    "voluntary",
    "haircut",
    "charge",
    "closure",
]
Selector = Literal[
    # Whose margin, or which of the defaulter's contributions
    "own",
    "same_client",
    "business",
    "other_businesses",
    # One fund, or one Capped Amount, for the whole clearing house
    "all_businesses",
    # Which survivors, by membership
    "joint",
    "sole",
    "not_pm_eligible",
    # Which survivors, by what they held at the time of the default
    "aligned",
    "expected",
    "same_currency",
    # Which survivors, by how they bid
    "non_bidders",
    "short_bidders",
    "winners",
]
OF_BIDDERS = get_args(Selector)[get_args(Selector).index("aligned") :]
"""The selectors that mean something only for the loss of one auction."""


class Layer(Terms):
    """One step of a waterfall: whose resource, which of them, and by what weight."""

    clause: str
    draws: Resource
    service: str | None = Field(None, description="Whose contributions. Left out: each service of the business.")
    among: tuple[Selector, ...] = Field((), alias="from", description="A bearer must meet all of these.")
    pool: bool = Field(False, description="Draw only on each member's AIP Amount.")
    by: Weight = "remaining"
    once: bool = Field(False, description="What a bearer cannot meet of its share goes on to the next layer.")
    spills: str | None = Field(
        None, description="On a pool's last layer, the clause by which like portfolios' unused pools serve next."
    )


class Order(Terms):
    """The layers that a loss meets once the defaulter's and the clearing house's resources are gone."""

    losses: tuple[LossKind, ...]
    when: Literal["basis", "defaulter_joint"] | None = Field(None, description="The first order that fits is used.")
    layers: tuple[Layer, ...]


class Refund(Terms):
    """One step in giving money back: what was borne by these resources is repaid pro rata."""

    clause: str
    resources: tuple[Resource, ...]
    losses: tuple[LossKind, ...] = ("market", "auction", "exchange")
    service: str | None = None
    when: Literal["distributed"] | None = Field(None, description="Only once loss distribution has been started.")


class Category(Terms):
    """A category of contracts."""

    family: str | None = Field(None, description="Categories of one family are Resembling Contracts.")
    same_as: str | None = Field(None, description="The category of which this is another name.")
    on_exchange: bool = Field(False, description="Closed out on an exchange, never auctioned.")
    prevails: bool = Field(False, description="A mixed portfolio takes this category.")


class Unfunded(Terms):
    """When and how far survivors can be called for more."""

    trigger_percent: Percent
    cap_percent: Percent
    most_defaults: Count
    within_months: Count
    business_days: Count
    months_from: Literal["default", "notice"] = Field("default", description="Or from its first call.")


class Service(Terms):
    name: str
    categories: dict[str, Category]
    unfunded: Unfunded | None = None
    resignation_days: Count = Field(1, description="Business days after completion in which a member may resign.")
    clauses: dict[str, str] = {}


class AuctionTerms(Terms):
    """How a business sells a portfolio."""

    style: Literal["whole", "shares"] = Field(description="One winner, or percentages at one price.")
    most_invited: Count | None = Field(None, description="Only Invited Bidders may bid, and at most this many.")
    attributed: Literal["at_once", "after_all", "trued_up"] = Field(
        "at_once", description="trued_up is at once, and again together by recorded risk when all auctions are done."
    )
    only_in_loss_distribution: bool = False
    rejected_bids_count: bool = Field(False, description="A rejected bidder is placed by its price, as any other.")
    pools_over: Literal["all", "auctioned"] = Field("all", description="The contracts that an AIP Ratio divides by.")


class PortfolioMargining(Terms):
    """How listed contracts margined with swaps are treated."""

    joins: str = Field(description="The category whose portfolio and incentive pool they share.")
    pool_currencies: tuple[str, ...] = Field(description="Where they count towards a member's AIP Ratio.")


class Distribution(Terms):
    """The Loss Distribution Process and its ballots."""

    method: Literal["haircut", "charge"]
    business_days: Count
    trigger_multiple: Count
    trigger_floor: Amount = Amount(Decimal(0))
    capped: bool = Field(False, description="Nothing is taken beyond the Trigger Amount.")
    turnout_percent: Percent
    approval_percent: Percent
    most_revisions: Count


class Closure(Terms):
    """How a service ends when nothing more can be found."""

    shortfall_by: Literal["claim", "contribution"]
    after_voluntary: bool
    after_distribution: bool = False
    returns: tuple[Resource, ...] = Field((), description="What members may claim back in the final account.")


class CoolingOff(Terms):
    """The Default Period is a Cooling Off Period, which ends on its last calendar day, whatever day that is."""

    most_determinations: Count = Field(description="How many exceptional Determination Dates can follow such periods.")
    within_months: Count


class Business(Terms):
    name: str
    currency: str
    timezone: str
    calendars: tuple[str, ...] = Field(description="Public holidays, as a country code or COUNTRY-SUBDIVISION.")
    currency_pairs: bool = False
    hedges_with_members: bool = True
    group_minutes: Count | None = Field(None, description="How soon the Default Management Group must meet.")
    default_period_days: Count | None = None
    cooling_off: CoolingOff | None = None
    capped_amount: Amount | None = Field(None, description="Used where the book gives none.")
    fund_floor: Amount | None = None
    supplementary_days: Count = 2
    supplementary: bool = Field(True, description="Survivors can be called to bring the fund back to its floor.")
    supplementary_from_joiners: bool = Field(True, description="Members that joined after the default share the call.")
    services: dict[str, Service]
    portfolio_margining: PortfolioMargining | None = None
    auction: AuctionTerms | None = None
    orders: tuple[Order, ...]
    last_resorts: tuple[Layer, ...] = Field((), description="Layers that follow every order.")
    gains: tuple[Refund, ...]
    recoveries: tuple[Refund, ...] = ()
    voluntary_days: Count | None = None
    distribution: Distribution | None = None
    closure: Closure | None = None
    clauses: dict[str, str] = {}

    @cached_property
    def categories(self) -> dict[str, Category]:
        return {name: terms for service in self.services.values() for name, terms in service.categories.items()}

    def service_of(self, category: str) -> str:
        return next(name for name, service in self.services.items() if category in service.categories)


class AccountKind(Terms):
    """What the rules make of one kind of account."""

    name: str
    role: Literal["house", "client", "sponsored", "treasury", "fcm_buffer", "untouchable"]
    ports: Literal["by_client", "together", "never"] = "never"
    timed: bool = True
    sub_accounts: bool = Field(False, description="Each client has its own balance within the account.")
    pools_with: str | None = Field(None, description="One client's accounts of the same pool cover each other.")
    buffered: bool = Field(False, description="FCM Buffer may meet its shortfall.")
    redesignates_as: str | None = None
    securities: Literal["any_time", "after_window", "with_consent"] = "any_time"
    clauses: dict[str, str] = {}


class Ground(Terms):
    summary: str
    automatic: bool = Field(False, description="It can be an Automatic Early Termination Event.")


class Porting(Terms):
    window_hours: Count
    shortest_hours: Count
    reduction_percent: Percent


class Wording(Terms):
    """A notice's title and text. `$name` stands for one of its particulars."""

    title: str
    text: str


class Setting(Terms):
    """Something that the text leaves open, so that what the rulebook file says is the user's choice."""

    clause: str
    text: str


class Rulebook(Terms):
    id: str
    title: str
    regulator: str
    grounds: dict[str, Ground] = {}
    porting: Porting
    kinds: dict[str, AccountKind]
    client_cover: tuple[Layer, ...] = Field(description="What meets a segregated account's loss first.")
    first_resources: tuple[Layer, ...] = Field(description="What meets a loss before any survivor does.")
    first_defaulter_months: Count | None = None
    businesses: dict[str, Business]
    clauses: dict[str, str]
    other_clause: str | None = Field(None, description="Cited on a subject that has no clause. Left out: the title.")
    notices: dict[str, Wording]
    settings: tuple[Setting, ...] = Field((), description="Each is stated among a statement's assumptions.")
    netting: Netting | None = None

    @cached_property
    def business_of(self) -> dict[str, str]:
        """Each service's business."""
        return {service: name for name, business in self.businesses.items() for service in business.services}

    @cached_property
    def one_fund(self) -> bool:
        """Whether a loss in one business can fall on contributions to another."""
        orders = (order for business in self.businesses.values() for order in business.orders)
        return any("all_businesses" in layer.among for order in orders for layer in order.layers)

    @cached_property
    def one_capped_amount(self) -> bool:
        """Whether each default has one Capped Amount for all of its businesses."""
        return any("all_businesses" in layer.among for layer in self.first_resources)

    def service(self, name: str) -> Service:
        return self.businesses[self.business_of[name]].services[name]

    def cite(self, subject: str, *within: str | None) -> str:
        """The clause on a subject, from the first of these services, businesses or account kinds to have one."""
        for scope in within:
            if scope in self.business_of:
                found = (self.service(scope).clauses, self.businesses[self.business_of[scope]].clauses)
            else:
                terms = self.businesses.get(scope or "") or self.kinds.get(scope or "")
                found = (terms.clauses if terms else {}, {})
            for clauses in found:
                if subject in clauses:
                    return clauses[subject]
        return self.clauses.get(subject, self.other_clause or self.title)
