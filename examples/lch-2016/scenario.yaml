# Appendix VI's third scenario: DELTA fails in both Rates classes, and in Commodities too.
# Every name and figure is invented. Commodities amounts are in USD, and the others in GBP.
#
#   closeout drill examples/lch-2016/scenario.yaml
title: A Joint Rates Service Clearing Member's default in 2016
rulebook: lch-2016
capped_amounts: {rates: 10000000, commodities: 2000000}
members:
  - {id: ALDER, name: Alder Bank of Atlantis}
  - {id: BIRCH, name: Birch Brothers of Brigadoon}
  - {id: CEDAR, name: Cedar Camelot Securities}
  - {id: DELTA, name: Delta Bank of El Dorado}
contributions:
  - {member: ALDER, service: swapclear, amount: 60000000}
  - {member: BIRCH, service: swapclear, amount: 40000000}
  - {member: DELTA, service: swapclear, amount: 20000000}
  - {member: ALDER, service: listed_rates, amount: 6000000}
  - {member: CEDAR, service: listed_rates, amount: 10000000}
  - {member: DELTA, service: listed_rates, amount: 4000000}
  - {member: BIRCH, service: commodities, amount: 9000000}
  - {member: CEDAR, service: commodities, amount: 3000000}
  - {member: DELTA, service: commodities, amount: 1000000}
exposures:
  - {member: ALDER, service: swapclear, currency: GBP, category: irs, amount: 500000000}
  - {member: BIRCH, service: swapclear, currency: GBP, category: irs, amount: 200000000}
accounts:
  - {id: DELTA-S, member: DELTA, business: rates, kind: house, collateral: 80000000}
  - {id: DELTA-L, member: DELTA, business: rates, kind: house, collateral: 10000000}
  - {id: DELTA-M, member: DELTA, business: commodities, kind: house, collateral: 5000000}
trades:
  - {id: T1, account: DELTA-S, service: swapclear, currency: GBP, category: irs, notional: 8000000000}
  - {id: T2, account: DELTA-L, service: listed_rates, currency: GBP, category: listed, notional: 900000000}
  - {id: T3, account: DELTA-M, service: commodities, currency: USD, category: commodity, notional: 70000000}
script:
  - {at: "2016-06-27T08:00:00+01:00", do: declare_default, member: DELTA, ground: 5(f)}
  - {at: "2016-06-27T08:45:00+01:00", do: convene_group}
  - {at: "2016-06-27T15:00:00+01:00", do: close_out, portfolio: house/USD/commodity, pnl: -12000000}
  - {at: "2016-06-27T19:00:00+01:00", do: mark, portfolio: house/GBP/irs, pnl: -120000000}
  - {at: "2016-06-28T10:00:00+01:00", do: close_out, portfolio: house/GBP/listed, pnl: -14000000}
  - {at: "2016-06-29T09:00:00+01:00", do: open_auction, portfolio: house/GBP/irs, closes: "2016-06-29T12:00:00+01:00"}
  - {at: "2016-06-29T11:00:00+01:00", do: bid, portfolio: house/GBP/irs, member: ALDER, price: -50000000}
  - {at: "2016-06-29T12:30:00+01:00", do: award, portfolio: house/GBP/irs}
  - {at: "2016-06-30T09:00:00+01:00", do: complete, business: rates}
  - {at: "2016-06-30T09:00:00+01:00", do: complete, business: commodities}
# Swaps lose 120m: margin 80m + 10m, contributions 20m + 4m, and 6m of the Capped Amount.
# Listed loses 14m: the Capped Amount's last 4m, then 6m from ALDER as a joint member, then 4m from CEDAR.
# The auction loses 50m: BIRCH did not bid and loses all its 40m, then ALDER 10m.
# Commodities lose 12m: margin 5m, contribution 1m, Capped Amount 2m, then 4m as 9 : 3.
expect:
  refused: []
  defaults:
    - member: DELTA
      status: complete
      totals:
        - {resource: margin, bearer: DELTA-S, amount: 80000000}
        - {resource: margin, bearer: DELTA-L, amount: 10000000}
        - {resource: defaulter_contribution, service: swapclear, amount: 20000000}
        - {resource: defaulter_contribution, service: listed_rates, amount: 4000000}
        - {resource: capped_amount, currency: GBP, amount: 10000000}
        - {resource: funded, bearer: ALDER, service: listed_rates, amount: 6000000}
        - {resource: funded, bearer: CEDAR, service: listed_rates, amount: 4000000}
        - {resource: funded, bearer: BIRCH, service: swapclear, amount: 40000000}
        - {resource: funded, bearer: ALDER, service: swapclear, amount: 10000000}
        - {resource: margin, bearer: DELTA-M, amount: 5000000}
        - {resource: defaulter_contribution, service: commodities, amount: 1000000}
        - {resource: capped_amount, currency: USD, amount: 2000000}
        - {resource: funded, bearer: BIRCH, service: commodities, amount: 3000000}
        - {resource: funded, bearer: CEDAR, service: commodities, amount: 1000000}
