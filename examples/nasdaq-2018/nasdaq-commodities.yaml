# A rulebook for a clearing house that Closeout does not build in. It holds only the order of resources that the
# published account of the September 2018 default shows. It is an illustration, not Nasdaq Clearing's rules.
id: nasdaq-commodities-2018
title: Commodities default waterfall, September 2018 (illustrative)
regulator: Finansinspektionen
other_clause: Procedure

settings:
  - clause: Procedure
    text: The Porting Window and the conduct of the auction are this file's own choices, and members share pro rata.

porting: {window_hours: 24, shortest_hours: 12, reduction_percent: 50}
kinds:
  house: {name: House account, role: house}
  individual: {name: Client account, role: client, ports: by_client}

client_cover:
  - {clause: Client's collateral, draws: margin, from: [own]}
first_resources:
  - {clause: Defaulter's collateral, draws: margin, from: [business]}
  - {clause: Defaulter's contribution, draws: defaulter_contribution, from: [business]}
  - {clause: Junior capital, draws: capped_amount}

clauses: {capital: Junior capital, indemnity: Default fund}

businesses:
  commodities:
    name: Commodities
    currency: EUR
    timezone: Europe/Stockholm
    calendars: [SE]
    capped_amount: 7000000
    services:
      commodities: {name: Commodities, categories: {power: {}}}
    auction: {style: whole, most_invited: 4}
    orders:
      - losses: [market, auction]
        layers:
          - {clause: Default fund, draws: funded, by: contribution}
    gains:
      - {clause: Default fund, resources: [funded]}
    recoveries:
      - {clause: Default fund, resources: [funded]}

notices:
  rule_19: {title: "Use of the default fund: $defaulter"}
  auction_whole:
    text: You are invited to bid in $currency for $portfolio of $defaulter. A bid at or after $closes is late.
