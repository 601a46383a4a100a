# A default that outruns every resource, so the Rates Service closes. All firms are fictional.
# The expected figures are model-labelled: worked by the arithmetic in these comments, in millions of pounds.
#
# Resources: margin 100 + the defaulter's contribution 30 + the Capped Amount 10 + funded 100 + unfunded 100 = 340.
rulebook: lch-2025
capped_amounts: {rates: 10000000}
members:
  - {id: ALDER, name: Alder Example Bank}
  - {id: BIRCH, name: Birch Example Securities}
  - {id: CEDAR, name: Cedar Example Markets}
  - {id: DELTA, name: Delta Example Capital}
contributions:
  - {member: ALDER, service: swapclear, amount: 50000000}
  - {member: BIRCH, service: swapclear, amount: 30000000}
  - {member: CEDAR, service: swapclear, amount: 20000000}
  - {member: DELTA, service: swapclear, amount: 30000000}
accounts:
  - {id: ALDER-H, member: ALDER, business: rates, kind: house, collateral: 300000000}
  - {id: BIRCH-H, member: BIRCH, business: rates, kind: house, collateral: 300000000}
  - {id: CEDAR-H, member: CEDAR, business: rates, kind: house, collateral: 300000000}
  - {id: DELTA-H, member: DELTA, business: rates, kind: house, collateral: 100000000}
trades:
  - {id: T1, account: DELTA-H, service: swapclear, currency: GBP, category: irs, notional: 9000000000}

script:
  # Monday. A loss of 230 takes 90 of the survivors' 100, and they are called for as much again (S8).
  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)"}
  - {at: "2027-03-01T18:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: -230000000}
  - at: "2027-03-01T18:05:00Z"
    do: settle_day
    business: rates
    payments:
      - {account: ALDER-H, amount: 150000000}
      - {account: BIRCH-H, amount: 100000000}
      - {account: CEDAR-H, amount: -20000000}
  - {at: "2027-03-01T18:30:00Z", do: call_unfunded, service: swapclear, percent: 100}

  # Tuesday. Cash to date is 300, 200 and -60. 440 - 340 = 100 over gains of 500 is a fifth: 60 and 40 (CS4(b)).
  - {at: "2027-03-02T09:00:00Z", do: pay_unfunded, service: swapclear, member: ALDER}
  - {at: "2027-03-02T09:00:00Z", do: pay_unfunded, service: swapclear, member: BIRCH}
  - {at: "2027-03-02T09:00:00Z", do: pay_unfunded, service: swapclear, member: CEDAR}
  - {at: "2027-03-02T18:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: -210000000}
  - {at: "2027-03-02T18:02:00Z", do: start_loss_distribution, business: rates}
  - at: "2027-03-02T18:05:00Z"
    do: settle_day
    business: rates
    payments:
      - {account: ALDER-H, amount: 150000000}
      - {account: BIRCH-H, amount: 100000000}
      - {account: CEDAR-H, amount: -40000000}

  # Wednesday. Cash to date is 600, 200 and -60. 400 over 800 is a half, so the haircuts rise to 300 and 100.
  # ALDER is past its Trigger Amount of 200, and only a ballot can let haircuts go on (CS4(d)).
  - {at: "2027-03-03T18:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: -300000000}
  - {at: "2027-03-03T18:05:00Z", do: settle_day, business: rates, payments: [{account: ALDER-H, amount: 300000000}]}
  - {at: "2027-03-03T19:00:00Z", do: open_ballot, business: rates, closes: "2027-03-04T12:00:00Z"}

  # Thursday. All vote, but those in favour hold 50 per cent of the fund, not 75. Another 130 is lost and not settled.
  - {at: "2027-03-04T09:00:00Z", do: vote, business: rates, member: ALDER, in_favour: false}
  - {at: "2027-03-04T09:10:00Z", do: vote, business: rates, member: BIRCH, in_favour: true}
  - {at: "2027-03-04T09:20:00Z", do: vote, business: rates, member: CEDAR, in_favour: true}
  - {at: "2027-03-04T18:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: -130000000}
  - {at: "2027-03-04T18:30:00Z", do: invite_voluntary, business: rates}

  # Friday. Voluntary Payments bring in 30 (CS5).
  - {at: "2027-03-05T10:00:00Z", do: pay_voluntary, business: rates, member: BIRCH, amount: 20000000}
  - {at: "2027-03-05T11:00:00Z", do: pay_voluntary, business: rates, member: CEDAR, amount: 10000000}
  - {at: "2027-03-05T16:00:00Z", do: accept_voluntary, business: rates, member: BIRCH}
  - {at: "2027-03-05T16:00:00Z", do: accept_voluntary, business: rates, member: CEDAR}

  # Monday. With their haircuts, ALDER claims 100 + 300 and BIRCH 100 + 100. There is CEDAR's 70 and the 30 to meet
  # that 600, so each claim loses five sixths. Cash margin of 300 each comes back whole (CS6).
  - at: "2027-03-08T09:00:00Z"
    do: close_service
    business: rates
    values:
      - {account: ALDER-H, amount: 100000000}
      - {account: BIRCH-H, amount: 100000000}
      - {account: CEDAR-H, amount: -70000000}
  - {at: "2027-03-09T17:00:00Z", do: complete, business: rates}

  # A year later. 600 less 20 of expenses repays the 500 lost on closure, the 30 volunteered, and 50 of the 200
  # contributed (CS8). That leaves a loss of 870 - 580 = 290.
  - at: "2028-03-09T10:00:00Z"
    do: record_recovery
    amount: 600000000
    expenses: 20000000
    description: Dividend from the estate

expect:
  refused: []
  settlements:
    - {date: "2027-03-01", account: ALDER-H, paid: 150000000}
    - {date: "2027-03-01", account: BIRCH-H, paid: 100000000}
    - {date: "2027-03-01", account: CEDAR-H, paid: -20000000}
    - {date: "2027-03-02", account: ALDER-H, paid: 90000000}
    - {date: "2027-03-02", account: BIRCH-H, paid: 60000000}
    - {date: "2027-03-02", account: CEDAR-H, paid: -40000000}
    - {date: "2027-03-03", account: ALDER-H, due: 300000000, paid: 60000000}
    - {date: "2027-03-03", account: BIRCH-H, due: 0, paid: -60000000}
  last_resorts:
    - distribution:
        cut_off: "2027-03-16"
        triggered: "2027-03-03"
        ended: "2027-03-04T12:00:00Z"
        ballots: [{passed: false}]
      haircuts: [{member: ALDER, amount: 300000000}, {member: BIRCH, amount: 100000000}]
      closure:
        as_of: "2027-03-09"
        resources: 30000000
        claims:
          - {member: ALDER, balance: 400000000, reduction: "333333333.33", net: "366666666.67"}
          - {member: BIRCH, balance: 200000000, reduction: "166666666.67", net: "333333333.33"}
          - {member: CEDAR, balance: -70000000, reduction: 0, net: 230000000}
  defaults:
    - member: DELTA
      status: complete
      losses: [{business: rates, net: 290000000, uncovered: 0}]
      totals:
        - {resource: margin, bearer: DELTA-H, amount: 100000000}
        - {resource: defaulter_contribution, bearer: DELTA, amount: 30000000}
        - {resource: capped_amount, bearer: clearing_house, amount: 10000000}
        - {resource: funded, bearer: ALDER, amount: 37500000}
        - {resource: funded, bearer: BIRCH, amount: 22500000}
        - {resource: funded, bearer: CEDAR, amount: 15000000}
        - {resource: unfunded, bearer: ALDER, amount: 37500000}
        - {resource: unfunded, bearer: BIRCH, amount: 22500000}
        - {resource: unfunded, bearer: CEDAR, amount: 15000000}
