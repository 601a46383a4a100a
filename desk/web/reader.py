"""The book as pages read it. It is a second copy of the state, so that no page ever holds up a bid."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from threading import Lock
from typing import Any, TypeVar, cast

from closeout.journal.book import Book
from closeout.model.state import State
from closeout.rules.play import Player
from closeout.rules.waterfall import Waterfall

T = TypeVar("T")
_MOST_KEPT = 1024
_MOST_KEPT_ASIDE = 32


class EmptyBook(Exception):
    """No table has been loaded yet."""


class Memo:
    """Results that hold for as long as `version` stays the same."""

    def __init__(self, most: int = _MOST_KEPT) -> None:
        self._most = most
        self._version: Hashable = None
        self._kept: OrderedDict[Hashable, Any] = OrderedDict()

    def get(self, version: Hashable, key: Hashable, compute: Callable[[], T]) -> T:
        if version != self._version:
            self._version = version
            self._kept.clear()
        if key not in self._kept:
            self._kept[key] = compute()
            if len(self._kept) > self._most:
                self._kept.popitem(last=False)
        return cast(T, self._kept[key])


@dataclass(frozen=True)
class View:
    """The recorded state, which must not be changed or kept past the block that lent it."""

    state: State
    now: datetime
    head: int
    _by_head: Memo
    _by_standing: Memo

    def cached(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Kept until the journal grows."""
        return self._by_head.get((id(self.state), self.head), key, compute)

    def lasting(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Kept through a rush of bids or votes, which move no money and no contract."""
        state = self.state
        grown = len(state.facts), len(state.attributions), len(state.notices), len(state.corrections)
        steps = sum(len(default.steps) for default in state.defaults.values())
        return self._by_standing.get((id(state), _Same(state.register), grown, steps), key, compute)

    @property
    def waterfall(self) -> Waterfall:
        return self.lasting("waterfall", lambda: Waterfall(self.state))


class _Same:
    """Equal only to a wrapper of the very same object, which it keeps alive so that its id is not reused."""

    def __init__(self, held: object) -> None:
        self.held = held

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.held is self.held

    def __hash__(self) -> int:
        return id(self.held)


class Reader:
    def __init__(self, book: Book) -> None:
        """`book` must not be the object that actions are written through."""
        self._book = book
        self._by_head, self._by_standing, self._aside = Memo(), Memo(), Memo(_MOST_KEPT_ASIDE)
        self._slow_lane = Lock()

    @contextmanager
    def view(self) -> Iterator[View]:
        if not (self._book.identity or self._book.is_open):
            raise EmptyBook
        with self._book.reading() as (state, now):
            yield View(state, now, self._book.head[0], self._by_head, self._by_standing)

    def projection(self) -> tuple[Player, datetime]:
        """A private copy, with any overdue steps taken."""
        with self.view() as view:
            player, now = Player.from_copy(view.state, view.head), view.now
        player.advance(now)
        return player, now

    def slowly(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Long work, one piece at a time and outside `view`, kept until the journal grows."""
        with self._slow_lane:
            with self.view() as view:
                head = view.head
            return self._aside.get(head, key, compute)

    def from_copy(self, key: Hashable, compute: Callable[[State], T]) -> T:
        """As `slowly`, on a private copy of the state."""
        return self.slowly(key, lambda: compute(self.projection()[0].state))
