"""What a sweep assumes that members and the clearing house do."""

from collections.abc import Sequence
from dataclasses import dataclass

from closeout.errors import InputError, Problem
from closeout.model.check_names import choose_from
from closeout.money import MINOR_UNITS

BIDDING = {
    "alike": "Each loss is an Auction Loss, and all bidders bid the same price.",
    "ranked": "Each loss is an Auction Loss. The largest contributor bids best, and each next is one step shorter.",
    "none": "Nobody bids, so each loss is a Market Loss.",
}


@dataclass(frozen=True)
class Behaviour:
    bidding: str = "alike"
    absent: int = 0
    """The percentage of a service's survivors that do not bid, the smallest contributors first."""
    unfunded: bool = True
    after_margin: bool = False

    def __post_init__(self) -> None:
        if self.bidding not in BIDDING:
            cause = f"there is no way of bidding called {self.bidding!r}"
            raise InputError(Problem(cause, choose_from(self.bidding, BIDDING), field="bidding"))
        if not isinstance(self.absent, int) or not 0 <= self.absent <= 100:
            cause = f"{self.absent} is not a whole percentage"
            raise InputError(Problem(cause, "Give a whole number from 0 to 100", field="absent"))

    def bids(self, survivors: Sequence[str], price: int, most_invited: int | None) -> dict[str, int]:
        """The bids of those who take part, given the largest contributor first. The best is `price`."""
        if self.bidding == "none":
            return {}
        bidders = survivors[: len(survivors) - len(survivors) * self.absent // 100][:most_invited]
        # Short Bidders share by their differences from the best bid, so the size of the step changes nothing.
        step = MINOR_UNITS if self.bidding == "ranked" else 0
        return {member: price - place * step for place, member in enumerate(bidders)}

    def assumptions(self) -> list[str]:
        """In words, to go with the results."""
        lines = [BIDDING[self.bidding]]
        if self.bidding != "none":
            away = f"The smallest {self.absent} per cent of survivors, by contribution, stay away."
            lines.append(away if self.absent else "Every survivor that may bid does.")
        return [
            *lines,
            "What the rulebook does not auction is closed out.",
            "Unfunded Contributions are called in full, and paid." if self.unfunded else "No further calls are made.",
            "Losses are on house portfolios, "
            + ("and margin is already taken off them." if self.after_margin else "before margin. Clients all port."),
            "A pair defaults together, and its losses are met in the order of its ids.",
        ]
