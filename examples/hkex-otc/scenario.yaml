# A member's default under OTC Clear's Chapter 13. The firms are fictional, and the sums below are in millions.
#
# The house has 100 and loses 80: a House Credit of 20.
# HARBOUR has 8 and loses 38, and PEAK has 5 and loses 15: deficits of 30 and 10, which get 15 and 5 of the credit.
# The remaining 15 + 5 meet Delta's contribution of 12, so Delta owes 8: capital bears 2, and the fund 4 + 2.
# POOL has 20 and loses 4. Its clients share the 16 by their hypothetical margins of 9 and 3: 12 and 4.
# FERRY ports, and its client is entitled to a coupon of 0.25 that fell due after the default.
rulebook: hkex-otc
capped_amounts: {rates: 2000000}
members:
  - {id: ALDER, name: Alder Bank}
  - {id: BIRCH, name: Birch Securities}
  - {id: DELTA, name: Delta Markets}
contributions:
  - {member: ALDER, service: swapclear, amount: 40000000}
  - {member: BIRCH, service: swapclear, amount: 20000000}
  - {member: DELTA, service: swapclear, amount: 12000000}
accounts:
  - {id: DELTA-H, member: DELTA, business: rates, kind: house, collateral: 100000000}
  - {id: HARBOUR, member: DELTA, business: rates, kind: individual, collateral: 8000000, clients: [HARBOUR-LIFE]}
  - {id: PEAK, member: DELTA, business: rates, kind: individual, collateral: 5000000, clients: [PEAK-FUND]}
  - {id: FERRY, member: DELTA, business: rates, kind: individual, collateral: 6000000, clients: [FERRY-CO]}
  - {id: POOL, member: DELTA, business: rates, kind: omnibus_gross, collateral: 20000000, clients: [JADE, LOTUS]}
client_balances:
  - {account: POOL, client: JADE, collateral: 10000000, required_margin: 9000000}
  - {account: POOL, client: LOTUS, collateral: 10000000, required_margin: 3000000}
trades:
  - {id: T1, account: DELTA-H, service: swapclear, currency: HKD, category: irs, notional: 9000000000}
  - {id: T2, account: HARBOUR, service: swapclear, currency: CNY, category: irs, notional: 2000000000}
  - {id: T3, account: PEAK, service: swapclear, currency: USD, category: irs, notional: 150000000}
  - {id: T4, account: FERRY, service: swapclear, currency: USD, category: irs, notional: 90000000}
  - {id: T5, account: POOL, service: swapclear, currency: EUR, category: irs, notional: 200000000}
script:
  - {at: "2027-03-01T09:00:00+08:00", do: declare_default, member: DELTA, ground: "1301(10)", consulted: committee}
  - {at: "2027-03-01T09:30:00+08:00", do: convene_group}
  - {at: "2027-03-01T10:00:00+08:00", do: designate_early_termination, day: 2027-03-02}
  - {at: "2027-03-01T11:00:00+08:00", do: consent_to_port, account: FERRY, client: FERRY-CO, backup: ALDER}
  - {at: "2027-03-01T12:00:00+08:00", do: accept_port, account: FERRY, backup: ALDER}
  - {at: "2027-03-01T15:00:00+08:00", do: record_ported_sum, account: FERRY, amount: 250000}
  - {at: "2027-03-01T18:00:00+08:00", do: mark, portfolio: house/HKD/irs, pnl: -30000000}
  - {at: "2027-03-02T10:00:00+08:00", do: open_auction, portfolio: house/HKD/irs, closes: "2027-03-02T14:00:00+08:00"}
  - {at: "2027-03-02T13:00:00+08:00", do: bid, portfolio: house/HKD/irs, member: ALDER, price: -56000000}
  - {at: "2027-03-02T13:30:00+08:00", do: bid, portfolio: house/HKD/irs, member: BIRCH, price: -50000000}
  - {at: "2027-03-02T14:10:00+08:00", do: award, portfolio: house/HKD/irs}
  - {at: "2027-03-02T15:00:00+08:00", do: close_out, portfolio: client/CNY/irs, pnl: -38000000}
  - {at: "2027-03-02T15:10:00+08:00", do: close_out, portfolio: client/USD/irs, pnl: -15000000}
  - {at: "2027-03-02T15:20:00+08:00", do: close_out, portfolio: client/EUR/irs, pnl: -4000000}
  - {at: "2027-03-03T09:00:00+08:00", do: complete, business: rates}
  # Refused: the fifth business day after completion is 10 March.
  - {at: "2027-03-03T10:00:00+08:00", do: terminate_membership, day: 2027-03-11}
  - {at: "2027-03-03T10:05:00+08:00", do: terminate_membership, day: 2027-03-08}
  - {at: "2027-03-04T10:00:00+08:00", do: pay_client_directly, account: POOL, client: JADE}
expect:
  refused: [{step: 16, clause: Rule 1311}]
  alerts: []
  defaults:
    - member: DELTA
      status: complete
      membership_ends: "2027-03-08"
      totals:
        - {resource: margin, bearer: DELTA-H, amount: 100000000}
        - {resource: margin, bearer: HARBOUR, amount: 8000000}
        - {resource: margin, bearer: PEAK, amount: 5000000}
        - {resource: margin, bearer: POOL, amount: 4000000}
        - {resource: defaulter_contribution, bearer: DELTA, amount: 12000000}
        - {resource: capped_amount, bearer: clearing_house, amount: 2000000}
        - {resource: funded, bearer: ALDER, amount: 4000000}
        - {resource: funded, bearer: BIRCH, amount: 2000000}
      net_sums:
        - {name: HARBOUR, amount: -15000000, clause: Rule 1306A(4)}
        - {name: PEAK, amount: -5000000, clause: Rule 1306A(4)}
        - {name: POOL, amount: 16000000, clause: Rule 1306A(4)}
        - {name: house, amount: -8000000, clause: Rule 1306B(4)}
      entitlements:
        - {client: HARBOUR-LIFE, amount: 0}
        - {client: PEAK-FUND, amount: 0}
        - {client: FERRY-CO, amount: 250000, clause: Rule 1309A(1)(a)}
        - {client: JADE, amount: 12000000, clause: Rule 1309(1A), paid_to: client}
        - {client: LOTUS, amount: 4000000, paid_to: defaulter}
