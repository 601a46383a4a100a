# One fund behind every service: DELTA fails in swaps and repo, and CEDAR, which clears only equities, shares the loss.
# Every name and figure is invented.
#
#   closeout drill examples/single-fund/scenario.yaml
title: A default under the Default Fund Rules
rulebook: lchc-fund-rules
members:
  - {id: ALDER, name: Alder Bank of Atlantis}
  - {id: BIRCH, name: Birch Brothers of Brigadoon}
  - {id: CEDAR, name: Cedar Camelot Securities}
  - {id: DELTA, name: Delta Bank of El Dorado}
contributions:
  - {member: ALDER, service: swapclear, amount: 30000000}
  - {member: ALDER, service: repoclear, amount: 20000000}
  - {member: BIRCH, service: swapclear, amount: 15000000}
  - {member: BIRCH, service: repoclear, amount: 15000000}
  - {member: CEDAR, service: equities, amount: 20000000}
  - {member: DELTA, service: swapclear, amount: 20000000}
  - {member: DELTA, service: repoclear, amount: 10000000}
accounts:
  - {id: DELTA-H, member: DELTA, business: rates, kind: house, collateral: 100000000}
  - {id: DELTA-R, member: DELTA, business: repo, kind: house, collateral: 40000000}
  - {id: DELTA-C, member: DELTA, business: rates, kind: individual, collateral: 8000000, clients: [FERN]}
trades:
  - {id: T1, account: DELTA-H, service: swapclear, currency: GBP, category: irs, notional: 9000000000}
  - {id: T2, account: DELTA-R, service: repoclear, currency: GBP, category: repo, notional: 2000000000}
  - {id: T3, account: DELTA-C, service: swapclear, currency: GBP, category: irs, notional: 300000000}
script:
  - {at: "2008-09-15T09:15:00+01:00", do: declare_default, member: DELTA, ground: failure to pay}
  - {at: "2008-09-15T11:00:00+01:00", do: consent_to_port, account: DELTA-C, client: FERN, backup: ALDER}
  - {at: "2008-09-15T12:00:00+01:00", do: accept_port, account: DELTA-C, backup: ALDER}
  - {at: "2008-09-15T19:00:00+01:00", do: mark, portfolio: house/GBP/irs, pnl: -150000000}
  - {at: "2008-09-16T10:00:00+01:00", do: close_out, portfolio: house/GBP/repo, pnl: -70000000}
  - {at: "2008-09-17T09:00:00+01:00", do: open_auction, portfolio: house/GBP/irs, closes: "2008-09-17T12:00:00+01:00"}
  - {at: "2008-09-17T11:00:00+01:00", do: bid, portfolio: house/GBP/irs, member: ALDER, price: -30000000}
  - {at: "2008-09-17T12:30:00+01:00", do: award, portfolio: house/GBP/irs}
  - {at: "2008-09-18T09:00:00+01:00", do: complete, business: rates}
  - {at: "2008-09-18T09:00:00+01:00", do: complete, business: repo}
  - {at: "2008-12-01T09:00:00Z", do: record_recovery, amount: 10000000}
# The loss is 250m. Margin meets 140m, DELTA's Contribution 30m and the one Capped Amount 20m. Members share 60m as
# 50 : 30 : 20, whether or not they bid, and the recovery of 10m goes back to them in the same proportions.
expect:
  refused: []
  defaults:
    - member: DELTA
      status: complete
      accounts: [{id: DELTA-C, porting: ported, backup: ALDER}]
      totals:
        - {resource: margin, bearer: DELTA-H, amount: 100000000}
        - {resource: margin, bearer: DELTA-R, amount: 40000000}
        - {resource: defaulter_contribution, service: swapclear, amount: 20000000}
        - {resource: defaulter_contribution, service: repoclear, amount: 10000000}
        - {resource: capped_amount, amount: 20000000}
        - {resource: funded, bearer: ALDER, service: swapclear, amount: 15000000}
        - {resource: funded, bearer: ALDER, service: repoclear, amount: 10000000}
        - {resource: funded, bearer: BIRCH, service: swapclear, amount: 7500000}
        - {resource: funded, bearer: BIRCH, service: repoclear, amount: 7500000}
        - {resource: funded, bearer: CEDAR, service: equities, amount: 10000000}
