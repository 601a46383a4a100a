# The clearing house itself fails, with no member in default. The firms are fictional, and sums are in millions.
#
# It misses a payment of 6 to Alder on Monday 1 March, its grace ends with Thursday, and on Friday it is insolvent.
# Alder's notice ends all contracts on the second clearing day after, Tuesday 9 March.
# Alder is owed 94 + 6 = 100, and Cedar's client account 20. Cedar's house owes 12, which its cash of 15 meets.
# Birch owes 50: cash meets 20, securities 4, Participating Margin 3 and its contribution 10. Of the last 13 it pays 9.
# The percentage is (55 of resources + 20 + 4 + 12 of margin + 9 - 1 of costs) / (100 + 20 + 40 + 20) = 99 / 180 = 55.
rulebook: hkex-otc
members:
  - {id: ALDER, name: Alder Bank}
  - {id: BIRCH, name: Birch Securities}
  - {id: CEDAR, name: Cedar Capital}
contributions:
  - {member: ALDER, service: swapclear, amount: 40000000}
  - {member: BIRCH, service: swapclear, amount: 10000000}
  - {member: CEDAR, service: swapclear, amount: 20000000}
accounts:
  - {id: ALDER-H, member: ALDER, business: rates, kind: house, collateral: 10000000}
  - {id: BIRCH-H, member: BIRCH, business: rates, kind: house, collateral: 20000000}
  - {id: BIRCH-P, member: BIRCH, business: rates, kind: participating_margin, collateral: 3000000}
  - {id: CEDAR-H, member: CEDAR, business: rates, kind: house, collateral: 15000000}
  - {id: CEDAR-C, member: CEDAR, business: rates, kind: individual, collateral: 4000000, clients: [JADE]}
holdings:
  - {id: BOND, account: BIRCH-H, kind: security, value: 5000000}
script:
  - {at: "2027-03-01T16:00:00+08:00", do: notify_failure_to_pay, member: ALDER, account: ALDER-H, amount: 6000000}
  # Refused: the grace period has a minute to run.
  - {at: "2027-03-04T23:59:00+08:00", do: terminate_contracts, member: ALDER}
  - {at: "2027-03-05T09:00:00+08:00", do: record_own_insolvency, description: A winding-up order was made}
  - {at: "2027-03-05T10:00:00+08:00", do: terminate_contracts, member: ALDER}
  - at: "2027-03-09T10:00:00+08:00"
    do: record_termination_values
    values:
      - {account: ALDER-H, amount: 94000000}
      - {account: BIRCH-H, amount: -50000000}
      - {account: CEDAR-H, amount: -12000000}
      - {account: CEDAR-C, amount: 20000000}
  # Birch's three days ended with Friday 12 March. Its next three end with Thursday 18 March.
  - {at: "2027-03-15T10:00:00+08:00", do: enforce_collateral, account: BIRCH-H, proceeds: 4000000}
  - {at: "2027-03-22T10:00:00+08:00", do: pay_termination_sum, account: BIRCH-H, amount: 9000000}
  - {at: "2027-04-30T10:00:00+08:00", do: pay_applicable_percentage, resources: 55000000, costs: 1000000, final: true}
expect:
  defaults: []
  refused: [{step: 2, clause: Rule 1319}]
  alerts:
    - {at: "2027-03-04T16:00:00Z", clause: Rule 1318, member: ALDER}
    - {at: "2027-03-12T16:00:00Z", clause: Rule 1324(4)(b), member: BIRCH}
  clearing_house:
    missed_payments: [{member: ALDER, outcome: event}]
    terminations:
      - {member: ALDER, day: "2027-03-09", accounts: [{receivable: 100000000, cash_returned: 10000000}]}
      - member: BIRCH
        accounts: [{participating_applied: 3000000, contribution_applied: 10000000, payable: 4000000}]
      - member: CEDAR
        accounts:
          - {account: CEDAR-H, payable: 0, cash_returned: 3000000}
          - {account: CEDAR-C, receivable: 20000000, cash_returned: 4000000}
    payout:
      percent: 55
      dividends:
        - {member: ALDER, account: ALDER-H, paid: 55000000}
        - {member: ALDER, account: null, paid: 22000000}
        - {member: CEDAR, account: CEDAR-C, paid: 11000000}
        - {member: CEDAR, account: null, paid: 11000000}
