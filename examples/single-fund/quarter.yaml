# Contributions as at a Quarter Day. Every name and figure is invented, and one day stands in for the quarter.
#
#   closeout fund examples/single-fund/quarter.yaml
rulebook: lchc-fund-rules
date: 2008-07-31
memberships:
  - {member: ALDER, service: listed_rates}
  - {member: BIRCH, service: listed_rates}
  - {member: CEDAR, service: listed_rates}
  - {member: ALDER, service: swapclear}
  - {member: BIRCH, service: swapclear}
  - {member: CEDAR, service: swapclear}
margins:
  - {day: 2008-07-31, member: ALDER, service: listed_rates, end_of_day: 600000000}
  - {day: 2008-07-31, member: BIRCH, service: listed_rates, end_of_day: 400000000}
  - {day: 2008-07-31, member: CEDAR, service: listed_rates, end_of_day: 0}
  - {day: 2008-07-31, member: ALDER, service: swapclear, end_of_day: 660000000}
  - {day: 2008-07-31, member: BIRCH, service: swapclear, end_of_day: 330000000}
  - {day: 2008-07-31, member: CEDAR, service: swapclear, end_of_day: 10000000}
volumes:
  - {day: 2008-07-31, member: ALDER, service: listed_rates, contracts: 20000}
  - {day: 2008-07-31, member: BIRCH, service: listed_rates, contracts: 80000}
  - {day: 2008-07-31, member: CEDAR, service: listed_rates, contracts: 0}
