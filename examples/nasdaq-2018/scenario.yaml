# Nasdaq Clearing's commodities default of September 2018, under a rulebook file and with no Python.
#
#   closeout drill examples/nasdaq-2018/scenario.yaml
#
# The published totals, in euros: 114m beyond the defaulter's resources, met by 7m of junior capital and then 107m of
# a 166m fund. Every member, time, bid and other figure is invented to add up to them.
title: A power trader's default, September 2018
rulebook: nasdaq-commodities.yaml
members:
  - {id: ALDER, name: Alder Atlantis Power}
  - {id: BIRCH, name: Birch Brigadoon Energy}
  - {id: CEDAR, name: Cedar Camelot Hydro}
  - {id: ELM, name: Elm Erewhon Trading}
  - {id: DELTA, name: Delta El Dorado Spreads}
contributions:
  - {member: ALDER, service: commodities, amount: 83000000}
  - {member: BIRCH, service: commodities, amount: 41500000}
  - {member: CEDAR, service: commodities, amount: 24900000}
  - {member: ELM, service: commodities, amount: 16600000}
  - {member: DELTA, service: commodities, amount: 2000000}
accounts:
  - {id: DELTA-H, member: DELTA, business: commodities, kind: house, collateral: 60000000}
trades:
  - {id: NORDIC, account: DELTA-H, service: commodities, currency: EUR, category: power, notional: 900000000}
  - {id: GERMAN, account: DELTA-H, service: commodities, currency: EUR, category: power, notional: -900000000}
script:
  - {at: "2018-09-11T08:30:00+02:00", do: declare_default, member: DELTA, ground: failure to meet a margin call}
  - {at: "2018-09-11T18:00:00+02:00", do: mark, portfolio: house/EUR/power, pnl: -56000000}
  - at: "2018-09-12T09:00:00+02:00"
    do: open_auction
    portfolio: house/EUR/power
    closes: "2018-09-12T17:00:00+02:00"
    invited: [ALDER, BIRCH, CEDAR, ELM]
  - {at: "2018-09-12T16:00:00+02:00", do: bid, portfolio: house/EUR/power, member: ALDER, price: -120000000}
  - {at: "2018-09-12T16:30:00+02:00", do: bid, portfolio: house/EUR/power, member: BIRCH, price: -135000000}
  - {at: "2018-09-12T18:00:00+02:00", do: award, portfolio: house/EUR/power}
  - {at: "2018-09-13T09:00:00+02:00", do: complete, business: commodities}
# 56m + 120m - 60m - 2m = 114m. After 7m of junior capital, members share 107m as 50, 25, 15 and 10 per cent.
expect:
  refused: []
  defaults:
    - member: DELTA
      status: complete
      losses: [{business: commodities, currency: EUR, net: 176000000, uncovered: 0}]
      totals:
        - {resource: margin, amount: 60000000}
        - {resource: defaulter_contribution, amount: 2000000}
        - {resource: capped_amount, amount: 7000000}
        - {resource: funded, bearer: ALDER, amount: 53500000}
        - {resource: funded, bearer: BIRCH, amount: 26750000}
        - {resource: funded, bearer: CEDAR, amount: 16050000}
        - {resource: funded, bearer: ELM, amount: 10700000}
