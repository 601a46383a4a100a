"""An account of the defaulter as lines that add up to its balance."""

from closeout.model.default import Line

ITEMS = {
    "mark": "market movements",
    "hedge": "hedging costs",
    "award": "sale of contracts",
    "close_out": "sale of contracts",
    "sum": "other sums",
    "unpaid_call": "other sums",
}
"""The line that each kind of result goes on."""


class Account:
    """The lines of one kind of account, or of one client's part of it."""

    def __init__(self, name: str, kind: str, currency: str) -> None:
        self.name, self.kind, self.currency = name, kind, currency
        self._lines: dict[tuple[str, str], int] = {}

    def add(self, item: str, clause: str, amount: int) -> None:
        self._lines[item, clause] = self._lines.get((item, clause), 0) + amount

    @property
    def balance(self) -> int:
        return sum(self._lines.values())

    def lines(self) -> tuple[Line, ...]:
        return tuple(Line(item=item, clause=clause, amount=n) for (item, clause), n in self._lines.items() if n)
