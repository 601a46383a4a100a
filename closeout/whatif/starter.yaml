# A small default to start from. Every name and figure is invented. Play it with `closeout drill` and this file's name.
title: The default of Delta Bank of El Dorado

# A built-in rulebook, or the path of your own.
rulebook: lch-2025

# The clearing house's own capital at stake, by business.
# An amount is in its business's currency (GBP for rates) unless it names another, as in "-30000000 USD".
capped_amounts: {rates: 10000000}

# Each table is a list of rows, or the path of a CSV or XLSX file with the same columns: `trades: trades.csv`.
members:
  - {id: ALDER, name: Alder Bank of Atlantis}
  - {id: BIRCH, name: Birch Brothers of Brigadoon}
  - {id: CEDAR, name: Cedar Camelot Securities}
  - {id: DELTA, name: Delta Bank of El Dorado}

# Default fund contributions. A row makes the member a member of that service.
contributions:
  - {member: ALDER, service: swapclear, amount: 60000000}
  - {member: BIRCH, service: swapclear, amount: 40000000}
  - {member: CEDAR, service: swapclear, amount: 20000000}
  - {member: DELTA, service: swapclear, amount: 30000000}

# Each member's risk. It decides who is expected to bid, and how much of its contribution an auction puts at stake.
exposures:
  - {member: ALDER, service: swapclear, currency: GBP, category: irs, amount: 300000000}
  - {member: BIRCH, service: swapclear, currency: GBP, category: irs, amount: 200000000}
  - {member: CEDAR, service: swapclear, currency: GBP, category: irs, amount: 100000000}

# The defaulter's margin accounts: its own, and one client's.
accounts:
  - {id: DELTA-H, member: DELTA, business: rates, kind: house, collateral: 100000000}
  - {id: DELTA-C1, member: DELTA, business: rates, kind: individual, collateral: 8000000, clients: [Gondal Pension Fund]}

# The house trades form the portfolio house/GBP/irs. A client's would form client/GBP/irs if it did not port.
trades:
  - {id: T1, account: DELTA-H, service: swapclear, currency: GBP, category: irs, notional: 2000000000}
  - {id: T2, account: DELTA-H, service: swapclear, currency: GBP, category: irs, notional: -500000000}
  - {id: T3, account: DELTA-C1, service: swapclear, currency: GBP, category: irs, notional: 150000000}

# What people do, in time order. `closeout --help` lists every action.
# A step that the rules forbid is refused with its clause, and the drill goes on.
script:
  # DELTA misses a margin call. Its clients have 24 hours to port.
  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)"}
  - {at: "2027-03-01T08:30:00Z", do: convene_group}
  - {at: "2027-03-01T10:00:00Z", do: consent_to_port, account: DELTA-C1, client: Gondal Pension Fund, backup: ALDER}
  - {at: "2027-03-01T11:00:00Z", do: accept_port, account: DELTA-C1, backup: ALDER}

  # The hedge costs 2m and the market takes 88m, which leaves 10m of margin.
  - {at: "2027-03-01T12:00:00Z", do: hedge, portfolio: house/GBP/irs, counterparty: BIRCH, notional: -1500000000, cost: 2000000}
  - {at: "2027-03-01T18:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: -88000000}

  # A negative price is what the clearing house pays, so ALDER's is the best. CEDAR does not bid.
  - {at: "2027-03-02T09:00:00Z", do: open_auction, portfolio: house/GBP/irs, closes: "2027-03-02T14:00:00Z"}
  - {at: "2027-03-02T13:00:00Z", do: bid, portfolio: house/GBP/irs, member: ALDER, price: -75000000}
  - {at: "2027-03-02T13:30:00Z", do: bid, portfolio: house/GBP/irs, member: BIRCH, price: -82000000}
  - {at: "2027-03-02T14:15:00Z", do: award, portfolio: house/GBP/irs}
  - {at: "2027-03-03T09:00:00Z", do: complete, business: rates}

# Optional: part of the statement. The drill exits with status 1 if it differs, so change or delete this as you edit.
# Of the 165m lost, 25m reaches survivors: first on CEDAR, which did not bid, then on BIRCH, which bid short.
expect:
  refused: []
  defaults:
    - member: DELTA
      status: complete
      totals:
        - {resource: margin, bearer: DELTA-H, amount: 100000000}
        - {resource: defaulter_contribution, amount: 30000000}
        - {resource: capped_amount, amount: 10000000}
        - {resource: funded, bearer: CEDAR, amount: 20000000}
        - {resource: funded, bearer: BIRCH, amount: 5000000}
