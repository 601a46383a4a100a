"""One small clearing house for the model-labelled cases past the end of the fund. Amounts are in millions.

DELTA's margin of 100, its contribution of 30 and the Capped Amount of 10 come first: 140. ALDER, BIRCH and CEDAR
hold the accounts A, B and C, with cash margin of 300 each, and contribute 50, 30 and 20. That makes 240, and 340
once Unfunded Contributions are in. The default is on Monday 1 March 2027.
"""

from decimal import Decimal

from tests.kit import House, M, account, fund, trade

SERVICES = {"rates": "swapclear", "forex": "forexclear", "repo": "repoclear", "equities": "equities"}
CONTRACTS = {
    "rates": ("GBP", "irs"),
    "forex": ("USDBRL", "ndf"),
    "repo": ("GBP", "repo"),
    "equities": ("GBP", "equity"),
}
SURVIVORS = {"ALDER": 50, "BIRCH": 30, "CEDAR": 20}


def money(millions):
    return Decimal(str(millions)) * M


def millions(text):
    return Decimal(text) / M


def rows(**amounts):
    return [{"account": name, "amount": money(amount)} for name, amount in amounts.items()]


class Crisis(House):
    def __init__(self, business="rates", survivors=SURVIVORS, **more):
        self.business, self.service, self.survivors = business, SERVICES[business], survivors
        self.portfolio = "house/" + "/".join(CONTRACTS[business])
        tables = {
            "contributions": fund(self.service, DELTA=30, **survivors),
            "accounts": [
                account("D", 100, business=business),
                *(account(member[0], 300, member=member, business=business) for member in survivors),
            ],
            "trades": [trade("T1", "D", *CONTRACTS[business])],
        }
        tables |= {name: [*tables.get(name, ()), *extra] for name, extra in more.items()}
        super().__init__(capped_amounts={business: 10 * M}, **tables)
        self.declare()

    def act(self, do, **fields):
        return self.do(do, business=self.business, **fields)

    def barred(self, do, **fields):
        """The clause under which an action on the business is refused."""
        return self.refused(do, business=self.business, **fields).clause

    def call(self, unpaid=()):
        self.do("call_unfunded", service=self.service, percent=100)
        for member in self.survivors:
            if member not in unpaid:
                self.do("pay_unfunded", service=self.service, member=member)
        return self

    def start(self):
        self.act("start_loss_distribution")
        return self

    def lose(self, loss, how="mark", default="DELTA"):
        self.do(how, default=default, portfolio=self.portfolio, pnl=-money(loss))
        return self

    def settle(self, payments=(), **amounts):
        """What each account is really paid."""
        before = len(self.state.settlements)
        self.act("settle_day", payments=[*payments, *rows(**amounts)])
        return {row["client"] or row["account"]: millions(row["paid"]) for row in self.settled(before)}

    def settled(self, since=0):
        return self.statement()["settlements"][since:]

    def day(self, **amounts):
        """The next day, on which the defaulter's portfolio loses what the survivors gain."""
        self.wait(days=1)
        return self.lose(sum(amounts.values())).settle(**amounts)

    def ballot(self, votes, **terms):
        """Whether a proposal passes."""
        self.act("open_ballot", closes=self.later(hours=1), **terms)
        for member, in_favour in votes.items():
            self.act("vote", member=member, in_favour=in_favour)
        self.wait(hours=1)
        return self.resorts()["distribution"]["ballots"][-1]["passed"]

    def volunteer(self, **amounts):
        """Invite, take and accept Voluntary Payments, and let the invitation close."""
        self.act("invite_voluntary")
        for member, amount in amounts.items():
            self.act("pay_voluntary", member=member, amount=money(amount))
            self.act("accept_voluntary", member=member)
        self.wait(self.state.episodes[-1].voluntary_closes)
        return self

    def finish(self):
        self.lose(0, "close_out").act("complete", default="DELTA")
        return self

    def resorts(self):
        return self.statement()["last_resorts"][0]

    def listed(self, name, within=None):
        source = self.resorts()[within] if within else self.resorts()
        return {row["member"]: millions(row["amount"]) for row in source[name]}

    def borne(self, resource, default="DELTA"):
        found = ([*key.split(), n] for key, n in self.totals(default).items())
        return {each[1]: each[-1] for each in found if each[0] == resource}

    def claims(self, column):
        return {row["member"]: millions(row[column]) for row in self.resorts()["closure"]["claims"]}

    def worst(self, member):
        row = next(row for row in self.statement()["members"] if row["member"] == member)
        risks = {f"{risk['what']} {risk['clause']}": millions(risk["amount"]) for risk in row["at_risk"]}
        return millions(row["lost"]), risks, millions(row["worst_case"])

    def demanded(self, kind):
        found = [demand for demand in self.state.defaults["DELTA"].demands if demand.kind == kind]
        return {member: Decimal(n) / 100 / M for member, n in found[-1].amounts.items()}

    def alerted(self, words):
        return any(words in alert.text for alert in self.state.alerts)
