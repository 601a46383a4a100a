"""A clearing house small enough to work by hand, as files. Amounts are in millions."""

import json
from decimal import Decimal

from closeout.rulebooks import built_in
from tests.kit import M, account, exposure, fund, trade

MEMBERS = ("A", "B", "C", "D")


def tables(service="swapclear", business="rates", category="irs", currency="GBP"):
    """Contributions of 40, 30, 20 and 10, margin of 100 each and capital of 5. All risk is in one market."""
    return {
        "rulebook": "lch-2025",
        "capped_amounts": {business: 5 * M},
        "members": [{"id": member} for member in MEMBERS],
        "contributions": fund(service, A=40, B=30, C=20, D=10),
        "exposures": [exposure(member, currency, category, 100) for member in MEMBERS],
        "accounts": [account(f"{member}-H", 100, member=member, business=business) for member in MEMBERS],
        "trades": [trade(f"T-{member}", f"{member}-H", currency, category) for member in MEMBERS],
    }


def without_pools():
    """A rulebook under which every Rates loss falls on the fund pro rata."""
    content = built_in("lch-2025").model_dump(mode="json") | {"id": "pro-rata"}
    layers = [{"clause": "1", "draws": "funded"}]
    content["businesses"]["rates"]["orders"] = [{"losses": ["market", "auction", "exchange"], "layers": layers}]
    return content


def written(path, content):
    path.write_text(json.dumps(content, default=str))
    return path


def stress_table(folder, *rows, columns="scenario,member,loss"):
    path = folder / "stress.csv"
    path.write_text("\n".join([columns, *rows, ""]))
    return path


def crash(folder, **losses):
    return stress_table(folder, *(f"crash,{member},{loss * M}" for member, loss in losses.items()))


def millions(amounts):
    return {name: Decimal(amount) / M for name, amount in amounts.items() if Decimal(amount)}
