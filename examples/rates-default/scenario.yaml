# One member's default in the Rates business, from the Default Notice to completion in five days.
# Every name and figure is invented. Play it with:
#
#   closeout drill examples/rates-default/scenario.yaml
#
# Amounts are in GBP unless they name a currency. A notional is in its portfolio's currency.
title: The default of Delta Bank of El Dorado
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
  # -- Monday. Rates have jumped, and DELTA, which mostly receives fixed, misses its morning margin call.
  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)"}
  - {at: "2027-03-01T08:40:00Z", do: convene_group, note: "Hedge USD and EUR first, then auction by currency from Wednesday."}

  # -- The house portfolios are hedged at once. A positive notional pays fixed.
  - {at: "2027-03-01T09:30:00Z", do: hedge, portfolio: house/USD/irs, instrument: SOFR-5Y, notional: 3700000000, counterparty: ALDER, cost: 1300000}
  - {at: "2027-03-01T09:35:00Z", do: hedge, portfolio: house/USD/irs, instrument: SOFR-10Y, notional: 3375000000, counterparty: BIRCH, cost: 2400000}
  - {at: "2027-03-01T09:50:00Z", do: hedge, portfolio: house/USD/irs, instrument: SOFR-30Y, notional: 1000000000, counterparty: ELM, cost: 2200000}
  - {at: "2027-03-01T10:10:00Z", do: hedge, portfolio: house/EUR/irs, instrument: ESTR-2Y, notional: 2100000000, counterparty: CEDAR, cost: 300000}
  - {at: "2027-03-01T10:15:00Z", do: hedge, portfolio: house/EUR/irs, instrument: ESTR-10Y, notional: 2575000000, counterparty: ASPEN, cost: 2000000}
  - {at: "2027-03-01T10:30:00Z", do: hedge, portfolio: house/EUR/irs, instrument: ESTR-30Y, notional: 1500000000, counterparty: FIR, cost: 3500000}
  - {at: "2027-03-01T11:00:00Z", do: hedge, portfolio: house/GBP/irs, instrument: SONIA-5Y, notional: 1525000000, counterparty: HAZEL, cost: 700000}
  - {at: "2027-03-01T11:05:00Z", do: hedge, portfolio: house/GBP/irs, instrument: SONIA-10Y, notional: 1300000000, counterparty: HOLLY, cost: 1200000}
  - {at: "2027-03-01T11:10:00Z", do: hedge, portfolio: house/GBP/irs, instrument: SONIA-30Y, notional: 425000000, counterparty: ALDER, cost: 1200000}
  - {at: "2027-03-01T11:30:00Z", do: hedge, portfolio: house/GBP/inflation, instrument: RPI-10Y, notional: 490000000, counterparty: BIRCH, cost: 1100000}
  - {at: "2027-03-01T11:35:00Z", do: hedge, portfolio: house/GBP/inflation, instrument: RPI-30Y, notional: 300000000, counterparty: CEDAR, cost: 2100000}
  - {at: "2027-03-01T11:50:00Z", do: hedge, portfolio: house/JPY/irs, instrument: TONA-5Y, notional: -45000000000, counterparty: ASPEN, cost: 100000}
  - {at: "2027-03-01T11:55:00Z", do: hedge, portfolio: house/JPY/irs, instrument: TONA-10Y, notional: -23000000000, counterparty: ELM, cost: 100000}
  # Futures are closed on their exchange, not auctioned.
  - {at: "2027-03-01T12:00:00Z", do: close_out, portfolio: house/GBP/listed, pnl: -9000000}

  # -- Clients have 24 hours to port. An individual account needs its client and its backup.
  - {at: "2027-03-01T12:15:00Z", do: consent_to_port, account: DELTA-C1, client: Gondal Pension Fund, backup: ALDER}
  - {at: "2027-03-01T12:45:00Z", do: accept_port, account: DELTA-C1, backup: ALDER}
  # A net omnibus account ports only if all its clients choose the same backup.
  - {at: "2027-03-01T13:00:00Z", do: consent_to_port, account: DELTA-C2, client: Angria Life, backup: BIRCH}
  - {at: "2027-03-01T13:20:00Z", do: consent_to_port, account: DELTA-C2, client: Barsetshire Building Society, backup: BIRCH}
  - {at: "2027-03-01T13:40:00Z", do: accept_port, account: DELTA-C2, backup: BIRCH}
  # In a gross account each client goes its own way. Zenda Macro Fund never answers.
  - {at: "2027-03-01T14:00:00Z", do: consent_to_port, account: DELTA-C3, client: Nod Water, backup: CEDAR}
  - {at: "2027-03-01T14:10:00Z", do: accept_port, account: DELTA-C3, client: Nod Water, backup: CEDAR}
  - {at: "2027-03-01T14:20:00Z", do: consent_to_port, account: DELTA-C3, client: Oz Railways, backup: ELM}
  - {at: "2027-03-01T14:30:00Z", do: accept_port, account: DELTA-C3, client: Oz Railways, backup: ELM}
  # This client's backup says no. The clients of DELTA-C5 are not identified, so that account cannot port either.
  - {at: "2027-03-01T14:40:00Z", do: consent_to_port, account: DELTA-C4, client: Icarus Leveraged Fund, backup: FIR}
  - {at: "2027-03-01T15:00:00Z", do: decline_port, account: DELTA-C4, backup: FIR}

  # -- The house account's securities fetch a little less than their assumed values. Then the day's marks.
  - {at: "2027-03-01T15:30:00Z", do: sell_collateral, holding: GILT-2034, proceeds: 147000000}
  - {at: "2027-03-01T16:00:00Z", do: sell_collateral, holding: UST-2031, proceeds: 122500000 USD}
  - {at: "2027-03-01T19:00:00Z", do: mark, portfolio: house/USD/irs, pnl: -150000000 USD}
  - {at: "2027-03-01T19:00:00Z", do: mark, portfolio: house/EUR/irs, pnl: -80000000 EUR}
  - {at: "2027-03-01T19:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: -55000000}
  - {at: "2027-03-01T19:00:00Z", do: mark, portfolio: house/GBP/inflation, pnl: -22000000}
  - {at: "2027-03-01T19:00:00Z", do: mark, portfolio: house/JPY/irs, pnl: 400000000 JPY}

  # -- Tuesday. The Porting Windows closed at 08:00. The three clients' accounts that are left are hedged together,
  # and only now may an individual client's securities be sold.
  - {at: "2027-03-02T09:00:00Z", do: sell_collateral, holding: BUND-2032, proceeds: 19600000 EUR}
  - {at: "2027-03-02T09:30:00Z", do: hedge, portfolio: client/EUR/irs, instrument: ESTR-5Y, notional: 550000000, counterparty: CEDAR, cost: 200000}
  - {at: "2027-03-02T09:35:00Z", do: hedge, portfolio: client/EUR/irs, instrument: ESTR-10Y, notional: 400000000, counterparty: HAZEL, cost: 300000}
  # The USD swaps of 20 years and more, with their 30-year hedge, are set apart for bidders who can carry them.
  - at: "2027-03-02T14:00:00Z"
    do: split_portfolio
    portfolio: house/USD/irs
    into:
      - name: house/USD/long
        trades: [SW10002, SW10013, SW10015, SW10024, SW10031, SW10032, SW10039, SW10040, SW10044, SW10049, SW10051,
                 SW10053, SW10064, SW10071, SW10075, SW10076, SW10080, SW10081, SW10097, SW10099, SW10109, hedge-3]
  - {at: "2027-03-02T19:00:00Z", do: mark, portfolio: house/USD/long, pnl: -35000000 USD}
  - {at: "2027-03-02T19:00:00Z", do: mark, portfolio: house/USD/irs, pnl: -15000000 USD}
  - {at: "2027-03-02T19:00:00Z", do: mark, portfolio: house/EUR/irs, pnl: -20000000 EUR}
  - {at: "2027-03-02T19:00:00Z", do: mark, portfolio: house/GBP/irs, pnl: 6000000}
  - {at: "2027-03-02T19:00:00Z", do: mark, portfolio: house/GBP/inflation, pnl: -4000000}
  - {at: "2027-03-02T19:00:00Z", do: mark, portfolio: client/EUR/irs, pnl: -8000000 EUR}

  # -- Wednesday: the USD auctions. A negative price is what the clearing house pays, so the least negative wins.
  # A loss that reaches the fund falls first on members that hold such contracts and did not bid, then on those that
  # bid short of the winner. ALDER also bids for its affiliate WILLOW.
  - {at: "2027-03-03T09:00:00Z", do: open_auction, portfolio: house/USD/irs, closes: "2027-03-03T12:00:00Z"}
  - {at: "2027-03-03T09:00:00Z", do: open_auction, portfolio: house/USD/long, closes: "2027-03-03T15:00:00Z"}
  - {at: "2027-03-03T11:30:00Z", do: bid, portfolio: house/USD/irs, member: ALDER, price: -85000000, affiliates: [WILLOW]}
  - {at: "2027-03-03T11:31:00Z", do: bid, portfolio: house/USD/irs, member: ASPEN, price: -91000000}
  - {at: "2027-03-03T11:32:00Z", do: bid, portfolio: house/USD/irs, member: BIRCH, price: -88000000}
  - {at: "2027-03-03T11:33:00Z", do: bid, portfolio: house/USD/irs, member: CEDAR, price: -97000000}
  - {at: "2027-03-03T11:34:00Z", do: bid, portfolio: house/USD/irs, member: ELM, price: -90000000}
  - {at: "2027-03-03T11:35:00Z", do: bid, portfolio: house/USD/irs, member: FIR, price: -104000000}
  - {at: "2027-03-03T11:36:00Z", do: bid, portfolio: house/USD/irs, member: HAZEL, price: -99000000}
  - {at: "2027-03-03T12:10:00Z", do: award, portfolio: house/USD/irs}
  - {at: "2027-03-03T14:30:00Z", do: bid, portfolio: house/USD/long, member: ALDER, price: -228000000, affiliates: [WILLOW]}
  - {at: "2027-03-03T14:31:00Z", do: bid, portfolio: house/USD/long, member: ASPEN, price: -246000000}
  - {at: "2027-03-03T14:32:00Z", do: bid, portfolio: house/USD/long, member: BIRCH, price: -240000000}
  - {at: "2027-03-03T14:33:00Z", do: bid, portfolio: house/USD/long, member: CEDAR, price: -262000000}
  - {at: "2027-03-03T14:34:00Z", do: bid, portfolio: house/USD/long, member: ELM, price: -221000000}
  - {at: "2027-03-03T14:35:00Z", do: bid, portfolio: house/USD/long, member: FIR, price: -290000000}
  - {at: "2027-03-03T14:36:00Z", do: bid, portfolio: house/USD/long, member: HOLLY, price: -275000000}
  - {at: "2027-03-03T14:37:00Z", do: bid, portfolio: house/USD/long, member: JUNIPER, price: -310000000}
  - {at: "2027-03-03T14:38:00Z", do: bid, portfolio: house/USD/long, member: LARCH, price: -268000000}
  # BIRCH improves its bid, and its last one counts. HAZEL's comes at the closing instant, which is too late.
  - {at: "2027-03-03T14:58:00Z", do: bid, portfolio: house/USD/long, member: BIRCH, price: -215000000}
  - {at: "2027-03-03T15:00:00Z", do: bid, portfolio: house/USD/long, member: HAZEL, price: -205000000}
  - {at: "2027-03-03T15:15:00Z", do: award, portfolio: house/USD/long}

  # -- Thursday: the rest. Margin, DELTA's contributions and the clearing house's capital have all been used.
  - {at: "2027-03-04T09:00:00Z", do: open_auction, portfolio: house/EUR/irs, closes: "2027-03-04T12:00:00Z"}
  - {at: "2027-03-04T09:00:00Z", do: open_auction, portfolio: house/GBP/irs, closes: "2027-03-04T13:00:00Z"}
  - {at: "2027-03-04T09:00:00Z", do: open_auction, portfolio: house/GBP/inflation, closes: "2027-03-04T14:00:00Z"}
  - {at: "2027-03-04T09:00:00Z", do: open_auction, portfolio: house/JPY/irs, closes: "2027-03-04T15:00:00Z"}
  - {at: "2027-03-04T09:00:00Z", do: open_auction, portfolio: client/EUR/irs, closes: "2027-03-04T16:00:00Z"}
  - {at: "2027-03-04T11:30:00Z", do: bid, portfolio: house/EUR/irs, member: ALDER, price: -171000000, affiliates: [WILLOW]}
  - {at: "2027-03-04T11:31:00Z", do: bid, portfolio: house/EUR/irs, member: ASPEN, price: -160000000}
  - {at: "2027-03-04T11:32:00Z", do: bid, portfolio: house/EUR/irs, member: BIRCH, price: -178000000}
  - {at: "2027-03-04T11:33:00Z", do: bid, portfolio: house/EUR/irs, member: CEDAR, price: -166000000}
  - {at: "2027-03-04T11:34:00Z", do: bid, portfolio: house/EUR/irs, member: ELM, price: -184000000}
  - {at: "2027-03-04T11:35:00Z", do: bid, portfolio: house/EUR/irs, member: FIR, price: -169000000}
  - {at: "2027-03-04T11:36:00Z", do: bid, portfolio: house/EUR/irs, member: HAZEL, price: -195000000}
  - {at: "2027-03-04T11:37:00Z", do: bid, portfolio: house/EUR/irs, member: HOLLY, price: -230000000}
  - {at: "2027-03-04T11:38:00Z", do: bid, portfolio: house/EUR/irs, member: LINDEN, price: -188000000}
  - {at: "2027-03-04T11:39:00Z", do: bid, portfolio: house/EUR/irs, member: OAK, price: -205000000}
  - {at: "2027-03-04T11:40:00Z", do: bid, portfolio: house/EUR/irs, member: TEAK, price: -118000000}
  # The best price comes from a small member that could not margin the portfolio, so its bid is rejected.
  - at: "2027-03-04T12:20:00Z"
    do: award
    portfolio: house/EUR/irs
    reject: [TEAK]
    reason: "TEAK could not margin the portfolio, so its bid would endanger the clearing house (Procedures 1.28.2(d))."
  - {at: "2027-03-04T12:30:00Z", do: bid, portfolio: house/GBP/irs, member: ALDER, price: -76000000, affiliates: [WILLOW]}
  - {at: "2027-03-04T12:31:00Z", do: bid, portfolio: house/GBP/irs, member: BIRCH, price: -74000000}
  - {at: "2027-03-04T12:32:00Z", do: bid, portfolio: house/GBP/irs, member: CEDAR, price: -70000000}
  - {at: "2027-03-04T12:33:00Z", do: bid, portfolio: house/GBP/irs, member: ELM, price: -81000000}
  - {at: "2027-03-04T12:34:00Z", do: bid, portfolio: house/GBP/irs, member: HAZEL, price: -73000000}
  - {at: "2027-03-04T12:35:00Z", do: bid, portfolio: house/GBP/irs, member: HOLLY, price: -79000000}
  - {at: "2027-03-04T12:36:00Z", do: bid, portfolio: house/GBP/irs, member: MAPLE, price: -92000000}
  - {at: "2027-03-04T12:37:00Z", do: bid, portfolio: house/GBP/irs, member: YEW, price: -110000000}
  - {at: "2027-03-04T13:10:00Z", do: award, portfolio: house/GBP/irs}
  - {at: "2027-03-04T13:30:00Z", do: bid, portfolio: house/GBP/inflation, member: ALDER, price: -52000000}
  - {at: "2027-03-04T13:31:00Z", do: bid, portfolio: house/GBP/inflation, member: BIRCH, price: -49000000}
  - {at: "2027-03-04T13:32:00Z", do: bid, portfolio: house/GBP/inflation, member: CEDAR, price: -58000000}
  - {at: "2027-03-04T13:33:00Z", do: bid, portfolio: house/GBP/inflation, member: HOLLY, price: -45000000}
  - {at: "2027-03-04T14:10:00Z", do: award, portfolio: house/GBP/inflation}
  - {at: "2027-03-04T14:30:00Z", do: bid, portfolio: house/JPY/irs, member: ASPEN, price: -5500000}
  - {at: "2027-03-04T14:31:00Z", do: bid, portfolio: house/JPY/irs, member: ELM, price: -4800000}
  - {at: "2027-03-04T14:32:00Z", do: bid, portfolio: house/JPY/irs, member: PINE, price: -7000000}
  - {at: "2027-03-04T15:10:00Z", do: award, portfolio: house/JPY/irs}
  # The clients' portfolio. Its losses stay within those clients' own margin.
  - {at: "2027-03-04T15:30:00Z", do: bid, portfolio: client/EUR/irs, member: ASPEN, price: -11000000}
  - {at: "2027-03-04T15:31:00Z", do: bid, portfolio: client/EUR/irs, member: FIR, price: -9700000}
  - {at: "2027-03-04T15:32:00Z", do: bid, portfolio: client/EUR/irs, member: LINDEN, price: -12500000}
  - {at: "2027-03-04T16:10:00Z", do: award, portfolio: client/EUR/irs}

  # -- The SwapClear fund is down by 27.5 per cent, so survivors are called for that share of their contributions.
  - {at: "2027-03-04T17:00:00Z", do: call_unfunded, service: swapclear, percent: 27.5}

  # -- Friday. All nineteen pay, and the process is complete.
  - {at: "2027-03-05T09:00:00Z", do: pay_unfunded, service: swapclear, member: ALDER}
  - {at: "2027-03-05T09:03:00Z", do: pay_unfunded, service: swapclear, member: ASPEN}
  - {at: "2027-03-05T09:06:00Z", do: pay_unfunded, service: swapclear, member: BIRCH}
  - {at: "2027-03-05T09:09:00Z", do: pay_unfunded, service: swapclear, member: CEDAR}
  - {at: "2027-03-05T09:12:00Z", do: pay_unfunded, service: swapclear, member: ELM}
  - {at: "2027-03-05T09:15:00Z", do: pay_unfunded, service: swapclear, member: FIR}
  - {at: "2027-03-05T09:18:00Z", do: pay_unfunded, service: swapclear, member: HAZEL}
  - {at: "2027-03-05T09:21:00Z", do: pay_unfunded, service: swapclear, member: HOLLY}
  - {at: "2027-03-05T09:24:00Z", do: pay_unfunded, service: swapclear, member: JUNIPER}
  - {at: "2027-03-05T09:27:00Z", do: pay_unfunded, service: swapclear, member: LARCH}
  - {at: "2027-03-05T09:30:00Z", do: pay_unfunded, service: swapclear, member: LINDEN}
  - {at: "2027-03-05T09:33:00Z", do: pay_unfunded, service: swapclear, member: MAPLE}
  - {at: "2027-03-05T09:36:00Z", do: pay_unfunded, service: swapclear, member: OAK}
  - {at: "2027-03-05T09:39:00Z", do: pay_unfunded, service: swapclear, member: PINE}
  - {at: "2027-03-05T09:42:00Z", do: pay_unfunded, service: swapclear, member: ROWAN}
  - {at: "2027-03-05T09:45:00Z", do: pay_unfunded, service: swapclear, member: SPRUCE}
  - {at: "2027-03-05T09:48:00Z", do: pay_unfunded, service: swapclear, member: TEAK}
  - {at: "2027-03-05T09:51:00Z", do: pay_unfunded, service: swapclear, member: WILLOW}
  - {at: "2027-03-05T09:54:00Z", do: pay_unfunded, service: swapclear, member: YEW}
  - {at: "2027-03-05T15:00:00Z", do: complete, business: rates}

# In GBP millions, with USD at 0.80, EUR at 0.85 and JPY at 0.005:
#
#   House hedges     5.9 + 5.8 + 3.1 + 3.2 + 0.2              18.2
#   Futures                                                    9
#   Monday's marks   120 + 68 + 55 + 22 - 2                  263
#   Tuesday's marks  28 + 12 + 17 - 6 + 4                     55
#   House auctions   85 + 215 + 160 + 70 + 45 + 4.8          579.8
#   House loss                                               925
#   Clients' loss    0.5 + 6.8 + 9.7                          17
#   Net loss                                                 942
#
# The house loss takes margin of 220 + 147 + 98 = 465, DELTA's contributions of 80 + 5 and capital of 45.
# The other 330 falls on the survivors' SwapClear contributions of 1,200, which is 27.5 per cent.
expect:
  refused: [{step: 65, do: bid}]
  defaults:
    - member: DELTA
      status: complete
      losses: [{business: rates, net: 942000000, uncovered: 0}]
      accounts:
        - {id: DELTA-C1, porting: ported, backup: ALDER}
        - {id: DELTA-C2, porting: ported, backup: BIRCH}
        - {id: DELTA-C3, sub_accounts: [{backup: CEDAR}, {backup: ELM}, {porting: not_ported}]}
        - {id: DELTA-C4, porting: not_ported}
        - {id: DELTA-C5, porting: not_ported}
      auctions:
        - {portfolio: house/USD/irs, winners: [{member: ALDER, price: -85000000}]}
        - {portfolio: house/USD/long, winners: [{member: BIRCH, price: -215000000}]}
        - {portfolio: house/EUR/irs, winners: [{member: ASPEN, price: -160000000}]}
        - {portfolio: house/GBP/irs, winners: [{member: CEDAR, price: -70000000}]}
        - {portfolio: house/GBP/inflation, winners: [{member: HOLLY, price: -45000000}]}
        - {portfolio: house/JPY/irs, winners: [{member: ELM, price: -4800000}]}
        - {portfolio: client/EUR/irs, winners: [{member: FIR, price: -9700000}]}
