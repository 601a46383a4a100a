# The four funds for March 2027. The firms and figures are invented.
# The tables hold two days only, so that the working is easy to follow; the report lists the days without data.
rulebook: lch-2025
date: 2027-03-01

settings:
  round_up: true
  tolerance_amounts: {swapclear: 70000000}
  caps: {equities: 250000000}

memberships:
  - {member: Aardvark, service: swapclear}
  - {member: Badger, service: swapclear}
  - {member: Capybara, service: swapclear}
  - {member: Dormouse, service: swapclear}
  - {member: Echidna, service: swapclear, status: new, supplementary: 6000000}
  - {member: Aardvark, service: listed_rates}
  - {member: Dormouse, service: listed_rates}
  - {member: Aardvark, service: forexclear, opted_in: true}
  - {member: Badger, service: forexclear}
  - {member: Dormouse, service: forexclear}
  - {member: Badger, service: repoclear}
  - {member: Capybara, service: repoclear}
  - {member: Dormouse, service: repoclear, status: resigning}
  - {member: Aardvark, service: equities}
  - {member: Capybara, service: equities}
  - {member: Ferret Clearing, service: equities, status: cooperating_clearing_house}

dfam:
  - {member: Aardvark, business: rates, amount: 200000000}

stress_losses: stress-losses.csv
margins: margins.csv
tolerance_utilisation: tolerance-utilisation.csv
