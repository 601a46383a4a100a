# The default in scenario.yaml, stopped before any hedge, to try the risk tools on:
#
#   closeout hedges house/USD/irs --from examples/rates-default/first-morning.yaml
title: The first morning of the default of Delta Bank of El Dorado
rulebook: lch-2025
capped_amounts: {rates: 45000000}
members: members.csv
contributions: contributions.csv
exposures: exposures.csv
accounts: accounts.csv
client_balances: client-balances.csv
holdings: holdings.csv
trades: trades.csv
sensitivities: sensitivities.csv
hedge_instruments: hedge-instruments.csv
fx_rates: fx-rates.csv

script:
  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)"}
  - {at: "2027-03-01T08:40:00Z", do: convene_group}
