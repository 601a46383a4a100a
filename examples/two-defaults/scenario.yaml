# DELTA fails on Monday and GORSE on Wednesday, each in Rates, ForexClear and RepoClear.
# Every name and figure is invented. Play it with:
#
#   closeout drill examples/two-defaults/scenario.yaml
#
# Amounts are in USD for ForexClear and in GBP otherwise.
title: Two defaults, two days apart
rulebook: lch-2025
capped_amounts: {rates: 20000000, forex: 10000000, repo: 5000000}
fx_rates: [{currency: USD, base: GBP, rate: "0.80"}]
members:
  - {id: ALDER, name: Alder Bank of Atlantis}
  - {id: BIRCH, name: Birch Brothers of Brigadoon}
  - {id: CEDAR, name: Cedar Camelot Securities}
  - {id: DELTA, name: Delta Bank of El Dorado}
  - {id: GORSE, name: Gorse Gondal Capital}
contributions:
  - {member: ALDER, service: swapclear, amount: 100000000}
  - {member: BIRCH, service: swapclear, amount: 60000000}
  - {member: CEDAR, service: swapclear, amount: 40000000}
  - {member: DELTA, service: swapclear, amount: 30000000}
  - {member: GORSE, service: swapclear, amount: 50000000}
  - {member: ALDER, service: forexclear, amount: 40000000}
  - {member: BIRCH, service: forexclear, amount: 40000000}
  - {member: CEDAR, service: forexclear, amount: 20000000}
  - {member: DELTA, service: forexclear, amount: 10000000}
  - {member: GORSE, service: forexclear, amount: 10000000}
  - {member: ALDER, service: repoclear, amount: 10000000}
  - {member: BIRCH, service: repoclear, amount: 20000000}
  - {member: CEDAR, service: repoclear, amount: 30000000}
  - {member: DELTA, service: repoclear, amount: 5000000}
  - {member: GORSE, service: repoclear, amount: 10000000}
exposures:
  - {member: ALDER, service: swapclear, currency: GBP, category: irs, amount: 900000000}
  - {member: BIRCH, service: swapclear, currency: GBP, category: irs, amount: 500000000}
  - {member: CEDAR, service: swapclear, currency: GBP, category: irs, amount: 200000000}
  - {member: CEDAR, service: swapclear, currency: EUR, category: irs, amount: 200000000}
  - {member: GORSE, service: swapclear, currency: GBP, category: irs, amount: 450000000}
  - {member: ALDER, service: forexclear, currency: USDBRL, category: ndf, amount: 150000000}
  - {member: BIRCH, service: forexclear, currency: USDBRL, category: ndf, amount: 80000000}
  - {member: BIRCH, service: forexclear, currency: USDINR, category: ndf, amount: 80000000}
  - {member: CEDAR, service: forexclear, currency: USDINR, category: ndf, amount: 60000000}
accounts:
  - {id: DELTA-RATES, member: DELTA, business: rates, kind: house, collateral: 100000000}
  - {id: DELTA-FX, member: DELTA, business: forex, kind: house, collateral: 60000000}
  - {id: DELTA-REPO, member: DELTA, business: repo, kind: house, collateral: 40000000}
  - {id: DELTA-C1, member: DELTA, business: rates, kind: omnibus_net_identified, collateral: 15000000, clients: [Nod Water, Oz Railways]}
  - {id: GORSE-RATES, member: GORSE, business: rates, kind: house, collateral: 40000000}
  - {id: GORSE-FX, member: GORSE, business: forex, kind: house, collateral: 20000000}
  - {id: GORSE-REPO, member: GORSE, business: repo, kind: house, collateral: 10000000}
trades:
  - {id: D1, account: DELTA-RATES, service: swapclear, currency: GBP, category: irs, notional: 6000000000}
  - {id: D2, account: DELTA-FX, service: forexclear, currency: USDBRL, category: ndf, notional: 700000000}
  - {id: D3, account: DELTA-REPO, service: repoclear, currency: GBP, category: repo, notional: 2000000000}
  - {id: D4, account: DELTA-C1, service: swapclear, currency: GBP, category: irs, notional: 400000000}
  - {id: G1, account: GORSE-RATES, service: swapclear, currency: GBP, category: irs, notional: 3500000000}
  - {id: G2, account: GORSE-FX, service: forexclear, currency: USDINR, category: ndf, notional: 600000000}
  - {id: G3, account: GORSE-REPO, service: repoclear, currency: GBP, category: repo, notional: 900000000}

script:
  # -- Monday. DELTA fails. Its clients are given until Wednesday noon to port.
  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)", windows: [{closes: "2027-03-03T12:00:00Z"}]}
  - {at: "2027-03-01T08:30:00Z", do: convene_group}
  - {at: "2027-03-01T11:00:00Z", do: hedge, portfolio: house/GBP/irs, counterparty: ALDER, notional: 5000000000, cost: 2000000}
  # GORSE agrees to be their backup, but only one of the two clients has chosen it so far.
  - {at: "2027-03-01T14:00:00Z", do: consent_to_port, account: DELTA-C1, client: Nod Water, backup: GORSE}
  - {at: "2027-03-01T15:00:00Z", do: accept_port, account: DELTA-C1, backup: GORSE}
  - {at: "2027-03-01T19:00:00Z", do: mark, portfolio: house/USDBRL/ndf, pnl: -20000000}
  # This mark is mistyped, and is large enough to reach the survivors.
  - {at: "2027-03-01T19:05:00Z", do: mark, portfolio: house/GBP/irs, pnl: -260000000}

  # -- Tuesday. The correction leaves the wrong mark on record, and adjusting entries repay the survivors.
  - {at: "2027-03-02T08:15:00Z", do: correct_result, portfolio: house/GBP/irs, pnl: -160000000, reason: "260 million was typed for 160 million."}
  - {at: "2027-03-02T09:00:00Z", do: open_auction, portfolio: house/USDBRL/ndf, closes: "2027-03-02T14:00:00Z"}
  - {at: "2027-03-02T13:30:00Z", do: bid, portfolio: house/USDBRL/ndf, member: ALDER, price: -25000000}
  - {at: "2027-03-02T13:40:00Z", do: bid, portfolio: house/USDBRL/ndf, member: BIRCH, price: -29000000}
  - {at: "2027-03-02T14:10:00Z", do: award, portfolio: house/USDBRL/ndf}
  - {at: "2027-03-02T14:30:00Z", do: complete, business: forex}
  - {at: "2027-03-02T15:00:00Z", do: open_auction, portfolio: house/GBP/irs, closes: "2027-03-03T12:00:00Z"}
  - {at: "2027-03-02T17:00:00Z", do: bid, portfolio: house/GBP/irs, member: GORSE, price: -15000000}

  # -- Wednesday. GORSE fails. Its bid, the best, lapses, and so does its role as backup.
  # With two defaults open, an action says which one it belongs to.
  - {at: "2027-03-03T08:00:00Z", do: declare_default, member: GORSE, ground: "5(n)"}
  - {at: "2027-03-03T08:30:00Z", do: convene_group, default: GORSE}
  # The second client's choice of GORSE is refused. Both then go to BIRCH.
  - {at: "2027-03-03T09:00:00Z", do: consent_to_port, account: DELTA-C1, client: Oz Railways, backup: GORSE}
  - {at: "2027-03-03T10:00:00Z", do: consent_to_port, account: DELTA-C1, client: Oz Railways, backup: BIRCH}
  - {at: "2027-03-03T10:10:00Z", do: consent_to_port, account: DELTA-C1, client: Nod Water, backup: BIRCH}
  - {at: "2027-03-03T10:30:00Z", do: accept_port, account: DELTA-C1, backup: BIRCH}
  - {at: "2027-03-03T11:30:00Z", do: bid, default: DELTA, portfolio: house/GBP/irs, member: ALDER, price: -28000000}
  - {at: "2027-03-03T11:45:00Z", do: bid, default: DELTA, portfolio: house/GBP/irs, member: BIRCH, price: -33000000}
  - {at: "2027-03-03T12:10:00Z", do: award, default: DELTA, portfolio: house/GBP/irs}
  # Rates is completed on the assumption that DELTA's repo margin, untouched so far, can be spared.
  - {at: "2027-03-03T16:00:00Z", do: complete, default: DELTA, business: rates}
  - {at: "2027-03-03T19:00:00Z", do: mark, default: GORSE, portfolio: house/GBP/irs, pnl: -108300000}
  - {at: "2027-03-03T19:05:00Z", do: mark, default: GORSE, portfolio: house/USDINR/ndf, pnl: -22000000}

  # -- Thursday. DELTA's repo auction needs that margin after all, so Rates is trued up by new entries (Rule 15).
  - {at: "2027-03-04T09:00:00Z", do: open_auction, default: DELTA, portfolio: house/GBP/repo, closes: "2027-03-04T11:00:00Z", invited: [ALDER, BIRCH, CEDAR]}
  - {at: "2027-03-04T10:30:00Z", do: bid, default: DELTA, portfolio: house/GBP/repo, member: BIRCH, percent: 60, price: -24000000}
  - {at: "2027-03-04T10:40:00Z", do: bid, default: DELTA, portfolio: house/GBP/repo, member: CEDAR, percent: 50, price: -21000000}
  - {at: "2027-03-04T11:10:00Z", do: award, default: DELTA, portfolio: house/GBP/repo}
  - {at: "2027-03-04T11:30:00Z", do: complete, default: DELTA, business: repo}

  # GORSE's portfolios. DELTA has used all of the clearing house's capital for Rates, but none for ForexClear.
  - {at: "2027-03-04T12:00:00Z", do: close_out, default: GORSE, portfolio: house/GBP/repo, pnl: -20000000, buyer: CEDAR}
  - {at: "2027-03-04T12:30:00Z", do: open_auction, default: GORSE, portfolio: house/GBP/irs, closes: "2027-03-04T16:00:00Z"}
  - {at: "2027-03-04T12:30:00Z", do: open_auction, default: GORSE, portfolio: house/USDINR/ndf, closes: "2027-03-04T16:00:00Z"}
  - {at: "2027-03-04T15:30:00Z", do: bid, default: GORSE, portfolio: house/GBP/irs, member: ALDER, price: -7000000}
  - {at: "2027-03-04T15:35:00Z", do: bid, default: GORSE, portfolio: house/GBP/irs, member: BIRCH, price: -5000000}
  - {at: "2027-03-04T15:40:00Z", do: bid, default: GORSE, portfolio: house/USDINR/ndf, member: BIRCH, price: -14000000}
  - {at: "2027-03-04T15:45:00Z", do: bid, default: GORSE, portfolio: house/USDINR/ndf, member: CEDAR, price: -12000000}
  - {at: "2027-03-04T16:10:00Z", do: award, default: GORSE, portfolio: house/GBP/irs}
  - {at: "2027-03-04T16:15:00Z", do: award, default: GORSE, portfolio: house/USDINR/ndf}

  # -- Friday.
  - {at: "2027-03-05T10:00:00Z", do: complete, default: GORSE, business: rates}
  - {at: "2027-03-05T10:00:00Z", do: complete, default: GORSE, business: forex}
  - {at: "2027-03-05T10:00:00Z", do: complete, default: GORSE, business: repo}

# In millions.
#
# DELTA. ForexClear loses 20 + 25 = 45 USD, which leaves 15 USD of margin and its contribution of 10: 12 and 8 GBP.
# RepoClear clears at CEDAR's 0.42 for each per cent and loses 42: its margin of 40, and 2 of its contribution of 5.
# Rates loses 2 + 160 + 28 = 190: margin 100 + 12, contributions 30 + 8 + 3, and capital 20. The last 17 is an Auction
# Loss, and falls on CEDAR, which did not bid and has an AIP Amount of 40 x 0.5 = 20.
#
# GORSE. RepoClear loses 20: margin 10 and contribution 10. ForexClear loses 22 + 12 = 34 USD: margin 20,
# contribution 10 and capital 4. The Rates mark of 108.3 takes margin 40 and contribution 50. The other 18.3 is a tenth
# of what the survivors have left (100, 60 and 23). CEDAR again does not bid, and bears the Auction Loss of 5.
expect:
  refused: [{step: 18, do: consent_to_port}]
  defaults:
    - member: DELTA
      status: complete
      accounts: [{id: DELTA-C1, porting: ported, backup: BIRCH}]
      losses:
        - {business: rates, net: 190000000, uncovered: 0}
        - {business: forex, net: 45000000, uncovered: 0}
        - {business: repo, net: 42000000, uncovered: 0}
      totals:
        - {resource: margin, bearer: DELTA-RATES, amount: 100000000}
        - {resource: margin, bearer: DELTA-FX, currency: USD, amount: 45000000}
        - {resource: margin, bearer: DELTA-FX, currency: GBP, amount: 12000000}
        - {resource: margin, bearer: DELTA-REPO, amount: 40000000}
        - {resource: defaulter_contribution, service: swapclear, amount: 30000000}
        - {resource: defaulter_contribution, service: forexclear, currency: GBP, amount: 8000000}
        - {resource: defaulter_contribution, service: repoclear, amount: 5000000}
        - {resource: capped_amount, amount: 20000000}
        - {resource: funded, bearer: CEDAR, amount: 17000000}
    - member: GORSE
      status: complete
      losses:
        - {business: rates, net: 113300000, uncovered: 0}
        - {business: forex, net: 34000000, uncovered: 0}
        - {business: repo, net: 20000000, uncovered: 0}
      totals:
        - {resource: margin, bearer: GORSE-RATES, amount: 40000000}
        - {resource: margin, bearer: GORSE-FX, amount: 20000000}
        - {resource: margin, bearer: GORSE-REPO, amount: 10000000}
        - {resource: defaulter_contribution, service: swapclear, amount: 50000000}
        - {resource: defaulter_contribution, service: forexclear, amount: 10000000}
        - {resource: defaulter_contribution, service: repoclear, amount: 10000000}
        - {resource: capped_amount, currency: USD, amount: 4000000}
        - {resource: funded, bearer: ALDER, amount: 10000000}
        - {resource: funded, bearer: BIRCH, amount: 6000000}
        - {resource: funded, bearer: CEDAR, amount: 7300000}
