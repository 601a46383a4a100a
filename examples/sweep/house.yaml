# A clearing house of eight members, with no default of its own. Every name and figure is invented. Sweep it with:
#
#   closeout sweep examples/sweep/house.yaml examples/sweep/stress-losses.csv --bidding ranked --out sweep
#
# In the sell-off, ALDER and BIRCH lose 1,700m and 1,250m. Their margin (1,500m), their contributions (500m) and the
# clearing house's 45m leave 905m, and the other six have put up only 600m, so that pair breaks cover two by 305m.
title: Eight members of a Rates service
rulebook: lch-2025
capped_amounts: {rates: 45000000}
members:
  - {id: ALDER, name: Alder Bank of Atlantis}
  - {id: BIRCH, name: Birch Brothers of Brigadoon}
  - {id: CEDAR, name: Cedar Camelot Securities}
  - {id: DELTA, name: Delta Bank of El Dorado}
  - {id: ELM, name: Elm Erewhon Capital}
  - {id: FIR, name: Fir Freedonia Bank}
  - {id: HAZEL, name: Hazel Hyperborea Trust}
  - {id: YEW, name: Yew Ys Mutual}
contributions:
  - {member: ALDER, service: swapclear, amount: 280000000}
  - {member: BIRCH, service: swapclear, amount: 220000000}
  - {member: CEDAR, service: swapclear, amount: 180000000}
  - {member: DELTA, service: swapclear, amount: 150000000}
  - {member: ELM, service: swapclear, amount: 120000000}
  - {member: FIR, service: swapclear, amount: 80000000}
  - {member: HAZEL, service: swapclear, amount: 45000000}
  - {member: YEW, service: swapclear, amount: 25000000}
accounts:
  - {id: ALDER-H, member: ALDER, business: rates, kind: house, collateral: 850000000}
  - {id: BIRCH-H, member: BIRCH, business: rates, kind: house, collateral: 650000000}
  - {id: CEDAR-H, member: CEDAR, business: rates, kind: house, collateral: 560000000}
  - {id: DELTA-H, member: DELTA, business: rates, kind: house, collateral: 480000000}
  - {id: ELM-H, member: ELM, business: rates, kind: house, collateral: 350000000}
  - {id: FIR-H, member: FIR, business: rates, kind: house, collateral: 260000000}
  - {id: HAZEL-H, member: HAZEL, business: rates, kind: house, collateral: 140000000}
  - {id: YEW-H, member: YEW, business: rates, kind: house, collateral: 70000000}
exposures:
  - {member: ALDER, service: swapclear, currency: USD, category: irs, amount: 510000000}
  - {member: ALDER, service: swapclear, currency: GBP, category: irs, amount: 340000000}
  - {member: BIRCH, service: swapclear, currency: USD, category: irs, amount: 455000000}
  - {member: BIRCH, service: swapclear, currency: GBP, category: irs, amount: 195000000}
  - {member: CEDAR, service: swapclear, currency: USD, category: irs, amount: 168000000}
  - {member: CEDAR, service: swapclear, currency: GBP, category: irs, amount: 392000000}
  - {member: DELTA, service: swapclear, currency: USD, category: irs, amount: 240000000}
  - {member: DELTA, service: swapclear, currency: GBP, category: irs, amount: 240000000}
  - {member: ELM, service: swapclear, currency: USD, category: irs, amount: 280000000}
  - {member: ELM, service: swapclear, currency: GBP, category: irs, amount: 70000000}
  - {member: FIR, service: swapclear, currency: USD, category: irs, amount: 52000000}
  - {member: FIR, service: swapclear, currency: GBP, category: irs, amount: 208000000}
  - {member: HAZEL, service: swapclear, currency: GBP, category: irs, amount: 140000000}
  - {member: YEW, service: swapclear, currency: GBP, category: irs, amount: 70000000}
