"""The state of a book: what its journal's events add up to."""

from dataclasses import dataclass, field
from datetime import date, datetime

from closeout.model.actions import Action
from closeout.model.default import Defaults
from closeout.model.episode import Episode, Failure, Settlement
from closeout.model.facts import Entry, Fact, Position
from closeout.model.register import Register
from closeout.rulebooks.schema import Rulebook


@dataclass(frozen=True)
class Notice:
    number: int
    at: datetime
    default: str
    kind: str
    clause: str
    title: str
    text: str
    recipients: tuple[str, ...]
    """`regulator`, `group`, `public`, `member:ID` or `client:ID`."""


@dataclass(frozen=True)
class Attribution:
    at: datetime
    record: int
    entry: Entry
    reason: str | None
    """Why an adjusting entry was needed."""


@dataclass(frozen=True)
class RefusedAction:
    at: datetime
    record: int
    key: str | None
    actor: str
    do: str
    clause: str
    reason: str


@dataclass(frozen=True)
class Alert:
    at: datetime
    default: str
    clause: str
    text: str
    member: str | None


@dataclass(frozen=True)
class Request:
    """An action that waits for a second operator."""

    number: int
    at: datetime
    actor: str
    action: Action


@dataclass(frozen=True)
class Correction:
    at: datetime
    record: int
    subject: str
    was: str
    now: str
    reason: str


@dataclass(frozen=True)
class Unsettled:
    """Why the waterfall must be run again, and whose workflow runs it."""

    default: str
    business: str | None
    clause: str
    reason: str


@dataclass(frozen=True, slots=True)
class Delivery:
    at: datetime
    channel: str
    address: str
    also: tuple[str, ...]
    """The other channels that the message was meant to go by."""


@dataclass
class Post:
    """What has gone out. No rule but the post's own reads it."""

    deliveries: dict[tuple[str, str], tuple[Delivery, ...]] = field(default_factory=dict)
    """By message and recipient."""
    problems: dict[tuple[str, str], str] = field(default_factory=dict)
    """By channel and recipient."""

    def __deepcopy__(self, _memo: object) -> "Post":
        return Post(self.deliveries.copy(), self.problems.copy())


@dataclass
class State:
    rulebook: Rulebook
    holidays: dict[str, tuple[date, ...]]
    dual_control: bool
    drill: bool
    now: datetime
    """The time of the latest record."""
    register: Register = field(default_factory=Register)
    determinations: dict[tuple[str, str], int] = field(default_factory=dict)
    """How often each (member, service) contribution, and each ("", business) Capped Amount, has been set anew."""
    leaving: dict[tuple[str, str], datetime] = field(default_factory=dict)
    defaults: Defaults = field(default_factory=Defaults)
    failure: Failure | None = None
    """The clearing house's own."""
    episodes: list[Episode] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    results: list[int] = field(default_factory=list)
    """Where each result stands in `facts`. A result's number is its place here, from 1."""
    attributed: int = 0
    """How many of the facts the recorded attributions take in."""
    unsettled: Unsettled | None = None
    attributions: list[Attribution] = field(default_factory=list)
    positions: dict[tuple[str, str], Position] = field(default_factory=dict)
    settlements: list[tuple[date, str, Settlement]] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    alerts: list[Alert] = field(default_factory=list)
    refused: list[RefusedAction] = field(default_factory=list)
    requests: dict[int, Request] = field(default_factory=dict)
    request_count: int = 0
    corrections: list[Correction] = field(default_factory=list)
    post: Post = field(default_factory=Post)

    def __repr__(self) -> str:
        """Short, since a state can hold a million trades and every bid, and asyncio formats a task's result."""
        return f"<State at {self.now.isoformat()}, with defaults {[*self.defaults]}>"

    def position(self, default: str, business: str) -> Position:
        return self.positions.get((default, business)) or Position(default, business)

    def currency(self, business: str) -> str:
        return self.rulebook.businesses[business].currency
