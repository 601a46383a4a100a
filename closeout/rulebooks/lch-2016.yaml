# The Default Rules as marked up in the filing of 28 April 2016, with its Appendix VI. Much of the filing survives only
# as the opening words of each paragraph. What is lost there is listed under `settings`.
id: lch-2016
title: LCH.Clearnet Limited Default Rules (April 2016)
regulator: Bank of England
other_clause: "Setting: procedure"

settings:
  - clause: "Setting: procedure"
    text: >-
      The filing leaves out or cuts short how clients' costs are shared, custodial and indirect accounts, and auctions
      of equities and commodities. The rulebook file's terms for these are settings.
  - clause: "Setting: gains"
    text: The filing does not say whom a gain repays. It goes to Unfunded Contributions, then funded ones, pro rata.
  - clause: Sch 2 2.6
    text: >-
      Each Auction Loss on swaps or FX is attributed at its award. Once all auctions are done they are attributed afresh
      together, but only if record_risk has given each auctioned portfolio's risk. Otherwise the order of awards stands.
      An Unfunded Contribution bears a loss only once it is called. Other losses on swaps follow Appendix VI.
  - clause: Sch 2 2.9
    text: One price is bid for a Basis Portfolio, so all of its Auction Loss follows the order for its listed contracts.
  - clause: Sch 3 2.5
    text: The weights within each ForexClear step are cut short in the filing. They are set to those of the Rates steps.
  - clause: "Setting: loss distribution"
    text: >-
      Rates and ForexClear haircuts have no Cut-Off Date, so one is set 250 business days on. The ForexClear cap is set
      as the Rates one. Limits and ballots on charges are cut short: they are set to twice the contribution, 10
      business days, half of members voting and 75 per cent of the fund in favour.
  - clause: "Setting: funds"
    text: >-
      Only the Rates fund's floor survives in the filing, so call_supplementary needs `floor` for the others. The
      RepoClear fund, which was in euros, is kept in sterling.

grounds:
  5(a): {summary: breach of its obligations to the clearing house}
  5(b): {summary: "default, suspension or expulsion at an exchange or another clearing house"}
  5(c): {summary: breach of the rules of an exchange or another clearing house}
  5(d): {summary: "breach of a regulator's rules, or loss of its authorisation"}
  5(e): {summary: action taken or threatened by a regulator}
  5(f): {summary: failure to pay the clearing house}
  5(g): {summary: failure to make or take delivery}
  5(h): {summary: "default, actual or threatened, under any agreement"}
  5(i): {summary: bankruptcy or a voluntary arrangement, automatic: true}
  5(j): {summary: "receivership, administration or a court-approved scheme", automatic: true}
  5(k): {summary: an arrangement for its creditors' benefit, automatic: true}
  5(l): {summary: a winding-up petition, automatic: true}
  5(m): {summary: a winding-up order or resolution, automatic: true}
  5(n): {summary: an administration petition or order, automatic: true}
  5(o): {summary: dissolution or striking off, automatic: true}
  5(p): {summary: a like insolvency step in any jurisdiction, automatic: true}
  5(q): {summary: enforcement against its property}

porting: {window_hours: 24, shortest_hours: 12, reduction_percent: 50}

kinds:
  house: {name: Proprietary Account, role: house}
  individual: &individual
    {name: Individual Segregated Account, role: client, ports: by_client, pools_with: individual, securities: after_window}
  custodial: {<<: *individual, name: custodial client account, timed: false, securities: with_consent}
  indirect_gross: &gross
    {name: indirect gross account, role: client, ports: by_client, sub_accounts: true, securities: after_window}
  omnibus_gross: {<<: *gross, name: Omnibus Gross Segregated Account}
  omnibus_net_identified: &net
    {name: Identified Client Omnibus Net Segregated Account, role: client, ports: together, securities: after_window}
  omnibus_net_affiliated: {<<: *net, name: Affiliated Client Omnibus Net Segregated Account}
  omnibus_net_unidentified: &unidentified
    name: Non-Identified Client Omnibus Net Segregated Account
    role: client
    redesignates_as: omnibus_net_identified
    securities: after_window
    clauses: {entitlement: Sch 1 9.3}
  indirect_net: {<<: *unidentified, name: indirect net account}
  fcm_client:
    name: FCM Client Sub-Account
    role: client
    ports: by_client
    sub_accounts: true
    pools_with: fcm_client
    buffered: true
    clauses: {port: Sch 2 3.2, entitlement: Rule 8(e)(i), securities: Rule 6(e), variation: Rule 10}
  fcm_futures:
    name: FCM Omnibus Futures Client Account
    role: client
    ports: together
    pools_with: fcm_futures
    clauses: {port_together: Sch 2 3.2, entitlement: Rule 8(e)(ii), securities: Rule 6(e)}
  fcm_buffer: {name: FCM Buffer, role: fcm_buffer}
  unallocated_excess: {name: Unallocated Excess Sub-Account, role: untouchable}
  treasury: {name: Treasury Account, role: treasury}

client_cover:
  - {clause: Rule 15(a), draws: margin, from: [own]}
  - {clause: Rule 15(a)(ii), draws: margin, from: [same_client]}
  - {clause: Rule 8(e)(i), draws: fcm_buffer}

# Within Rates, `own` is the loss's class and `business` the other class: the notes to Appendix VI's third scenario.
first_resources:
  - {clause: Rule 15(a), draws: margin, from: [own]}
  - {clause: Rule 15(a), draws: margin, from: [business]}
  - {clause: Rule 15(a)(i), draws: margin, from: [other_businesses]}
  - {clause: Rule 15(b)(i), draws: defaulter_contribution, from: [own]}
  - {clause: Rule 15(b)(i), draws: defaulter_contribution, from: [business]}
  - {clause: Rule 15(b)(ii), draws: defaulter_contribution, from: [other_businesses]}
  - {clause: Rule 15(c), draws: capped_amount}
  # Rule 15(d) turns to survivors only for what insurance does not cover, so cover that is available goes first.
  - {clause: Rule 15(e), draws: insurance}

first_defaulter_months: 3

clauses:
  book: Rule 1
  declare: Rule 3
  defaulter: Rule 4
  ground: Rule 5
  steps: Rule 6
  hedge: Rule 6(l)
  close_out: Rule 6(b)
  split: Rule 6(s)
  mark: Rule 6(c)
  auction: Rule 6(b)
  conversion: Rule 6(o)
  sale: Rule 6(e)
  securities: Rule 6 proviso (i)(B)
  tender: Rule 7
  other_sum: Rule 8(a)
  untouchable: Rule 8
  net_sum: Rule 8
  house_surplus: Rule 8(d)
  certificate: Rule 9
  variation: Rule 10
  treasury: Rule 11(a)(iv)
  report: Rule 14
  waterfall: Rule 15
  true_up: Rule 15 (final paragraphs)
  excess_gain: Rule 15(a)
  capital: Rule 15(c)
  insurance: Rule 15(e)
  voluntary: Rule 15(g)
  default_loss: Rule 16(b)
  interest: Rule 17
  rule_19: Rule 19
  indemnity: Rule 21(a)
  first_defaulter: Rule 22
  member_notice: Rule 23
  holding_back: Rule 24
  resignation: Rule 27
  recovery: Rule 28
  cooperating: Rule 1
  missed_payment: Rule 5(f)
  client_portfolio: Sch 1 2
  client_hedging: Sch 1 3
  window: Sch 1 4.1
  extension: Sch 1 4.1(b)
  reduction: Sch 1 4.1(b)
  reduction_margin: Sch 1 4.1(b)(i)
  reduction_floor: Sch 1 4.1(b)(ii)
  redesignation: Sch 1 4.3
  backup: Sch 1 4.4
  backup_details: Sch 1 4.5
  port: Sch 1 6
  port_together: Sch 1 8
  not_ported: Sch 1 9
  entitlement: Sch 1 9.1
  direct_payment: Sch 1 9.2
  correction: Sch 1 13
  dual_control: Dual control

businesses:
  rates:
    name: Rates Service
    currency: GBP
    timezone: Europe/London
    calendars: [GB-ENG]
    group_minutes: 60
    default_period_days: 30
    fund_floor: 1000000000
    services:
      swapclear:
        name: SwapClear
        resignation_days: 0
        categories: {irs: {}, inflation: {prevails: true}}
        unfunded: &unfunded
          {trigger_percent: 25, cap_percent: 100, most_defaults: 3, within_months: 6, business_days: 1, months_from: notice}
        clauses:
          {call: S7, call_late: S7(a), call_cap: S7(c), call_limit: S7(d), call_payment: S7, determination: S1(a),
          resignation: S2(e)}
      listed_rates:
        name: Listed Interest Rates
        resignation_days: 2
        categories: {listed: {on_exchange: true}}
        unfunded: *unfunded
        clauses:
          {call: L5(a), call_late: L5(b), call_cap: L5(d), call_limit: L5(e), call_payment: L5(f), determination: L2(a),
          resignation: L6(c)}
    portfolio_margining: {joins: irs, pool_currencies: []}
    auction: {style: whole, rejected_bids_count: true, pools_over: auctioned, attributed: trued_up}
    orders:
      - losses: [market]
        when: defaulter_joint
        layers:
          - {clause: App VI 3(4), draws: funded, service: swapclear, by: contribution}
          - {clause: App VI 3(5), draws: funded, service: listed_rates, from: [joint], by: contribution}
          - {clause: App VI 3(6), draws: funded, service: listed_rates, from: [sole], by: contribution}
          - {clause: App VI 3(7), draws: unfunded, service: swapclear, by: contribution}
          - {clause: App VI 3(8), draws: unfunded, service: listed_rates, from: [joint], by: contribution}
          - {clause: App VI 3(9), draws: unfunded, service: listed_rates, from: [sole], by: contribution}
      - losses: [market]
        layers:
          - {clause: App VI 1(4), draws: funded, service: swapclear, by: contribution}
          - {clause: App VI 1(5), draws: funded, service: listed_rates, from: [joint], by: contribution}
          - {clause: App VI 1(6), draws: funded, service: listed_rates, from: [sole], by: contribution}
          - {clause: App VI 1(7), draws: unfunded, service: swapclear, by: contribution}
          - {clause: App VI 1(8), draws: unfunded, service: listed_rates, from: [joint], by: contribution}
          - {clause: App VI 1(9), draws: unfunded, service: listed_rates, from: [sole], by: contribution}
      - losses: [auction]
        when: basis
        layers:
          - {clause: Sch 2 2.9(a)(iv)(A), draws: funded, service: swapclear, from: [joint], by: listed_risk}
          - {clause: Sch 2 2.9(a)(iv)(C), draws: funded, service: swapclear, from: [joint], by: contribution}
          - {clause: Sch 2 2.9(a)(v), draws: funded, service: swapclear, from: [sole], by: contribution}
          - {clause: Sch 2 2.9(a)(vi), draws: funded, service: listed_rates, from: [joint], by: contribution}
          - {clause: Sch 2 2.9(a)(vii), draws: funded, service: listed_rates, from: [sole], by: contribution}
          - {clause: Sch 2 2.9(a)(viii)(A), draws: unfunded, service: swapclear, from: [joint], by: listed_risk}
          - {clause: Sch 2 2.9(a)(viii)(C), draws: unfunded, service: swapclear, from: [joint], by: contribution}
          - {clause: Sch 2 2.9(a)(ix), draws: unfunded, service: swapclear, from: [sole], by: contribution}
          - {clause: Sch 2 2.9(a)(x), draws: unfunded, service: listed_rates, from: [joint], by: contribution}
          - {clause: Sch 2 2.9(a)(xi), draws: unfunded, service: listed_rates, from: [sole], by: contribution}
      # Short Bidders share once by their variance from the winning bid, and what some cannot meet goes to the others
      # by the size of their bids. Only bids of zero, or of both signs, leave anything for the third layer.
      - losses: [auction]
        layers:
          - {clause: Sch 2 2.6(c)(i), draws: funded, service: swapclear, pool: true, from: [expected, non_bidders]}
          - {clause: Sch 2 2.6(c)(ii), draws: funded, service: swapclear, pool: true, from: [expected, short_bidders], by: difference, once: true}
          - {clause: Sch 2 2.6(c)(ii), draws: funded, service: swapclear, pool: true, from: [expected, short_bidders], by: bid}
          - {clause: Sch 2 2.6(c)(ii), draws: funded, service: swapclear, pool: true, from: [expected, short_bidders], by: difference}
          - {clause: Sch 2 2.6(c)(iii), draws: funded, service: swapclear, pool: true, from: [winners], spills: Sch 2 2.6(c)(iv)}
          - {clause: Sch 2 2.6(d), draws: funded, service: swapclear, by: risk}
          - {clause: Sch 2 2.6(e), draws: funded, service: swapclear, by: contribution}
          - {clause: Sch 2 2.6(f)(i), draws: funded, service: listed_rates, pool: true, from: [joint, expected, non_bidders]}
          - {clause: Sch 2 2.6(f)(ii), draws: funded, service: listed_rates, pool: true, from: [joint, expected, short_bidders], by: difference, once: true}
          - {clause: Sch 2 2.6(f)(ii), draws: funded, service: listed_rates, pool: true, from: [joint, expected, short_bidders], by: bid}
          - {clause: Sch 2 2.6(f)(ii), draws: funded, service: listed_rates, pool: true, from: [joint, expected, short_bidders], by: difference}
          - {clause: Sch 2 2.6(f)(iii), draws: funded, service: listed_rates, pool: true, from: [joint, winners], spills: Sch 2 2.6(f)(iv)}
          - {clause: Sch 2 2.6(g), draws: funded, service: listed_rates, from: [joint], by: risk}
          - {clause: Sch 2 2.6(h), draws: funded, service: listed_rates, from: [joint], by: contribution}
          - {clause: Sch 2 2.6(i), draws: funded, service: listed_rates, from: [sole], by: contribution}
          - {clause: Sch 2 2.6(j)(i), draws: unfunded, service: swapclear, pool: true, from: [expected, non_bidders]}
          - {clause: Sch 2 2.6(j)(ii), draws: unfunded, service: swapclear, pool: true, from: [expected, short_bidders], by: difference, once: true}
          - {clause: Sch 2 2.6(j)(ii), draws: unfunded, service: swapclear, pool: true, from: [expected, short_bidders], by: bid}
          - {clause: Sch 2 2.6(j)(ii), draws: unfunded, service: swapclear, pool: true, from: [expected, short_bidders], by: difference}
          - {clause: Sch 2 2.6(j)(iii), draws: unfunded, service: swapclear, pool: true, from: [winners], spills: Sch 2 2.6(j)(iv)}
          - {clause: Sch 2 2.6(k), draws: unfunded, service: swapclear, by: risk}
          - {clause: Sch 2 2.6(l), draws: unfunded, service: swapclear, by: contribution}
          - {clause: Sch 2 2.6(m)(i), draws: unfunded, service: listed_rates, pool: true, from: [joint, expected, non_bidders]}
          - {clause: Sch 2 2.6(m)(ii), draws: unfunded, service: listed_rates, pool: true, from: [joint, expected, short_bidders], by: difference, once: true}
          - {clause: Sch 2 2.6(m)(ii), draws: unfunded, service: listed_rates, pool: true, from: [joint, expected, short_bidders], by: bid}
          - {clause: Sch 2 2.6(m)(ii), draws: unfunded, service: listed_rates, pool: true, from: [joint, expected, short_bidders], by: difference}
          - {clause: Sch 2 2.6(m)(iii), draws: unfunded, service: listed_rates, pool: true, from: [joint, winners], spills: Sch 2 2.6(m)(iv)}
          - {clause: Sch 2 2.6(n), draws: unfunded, service: listed_rates, from: [joint], by: risk}
          - {clause: Sch 2 2.6(o), draws: unfunded, service: listed_rates, from: [joint], by: contribution}
          - {clause: Sch 2 2.6(p), draws: unfunded, service: listed_rates, from: [sole], by: contribution}
      - losses: [exchange]
        when: defaulter_joint
        layers:
          - {clause: Sch 2 2.8(b)(iv), draws: funded, service: listed_rates, from: [joint], by: contribution}
          - {clause: Sch 2 2.8(b)(v), draws: funded, service: listed_rates, from: [sole], by: contribution}
          - {clause: Sch 2 2.8(b)(vi), draws: funded, service: swapclear, by: contribution}
          - {clause: Sch 2 2.8(b)(vii), draws: unfunded, service: listed_rates, from: [joint], by: contribution}
          - {clause: Sch 2 2.8(b)(viii), draws: unfunded, service: listed_rates, from: [sole], by: contribution}
          - {clause: Sch 2 2.8(b)(ix), draws: unfunded, service: swapclear, by: contribution}
      - losses: [exchange]
        layers:
          - {clause: Sch 2 2.8(a)(iv), draws: funded, service: listed_rates, by: contribution}
          - {clause: Sch 2 2.8(a)(v), draws: funded, service: swapclear, by: contribution}
          - {clause: Sch 2 2.8(a)(vi), draws: unfunded, service: listed_rates, by: contribution}
          - {clause: Sch 2 2.8(a)(vii), draws: unfunded, service: swapclear, by: contribution}
    last_resorts:
      - {clause: Rule 15(g), draws: voluntary}
      - {clause: CS4(c), draws: haircut}
      - {clause: CS6(b), draws: closure}
    gains: &last_first
      - {clause: "Setting: gains", resources: [unfunded]}
      - {clause: "Setting: gains", resources: [funded]}
    recoveries:
      - {clause: CS4(f), when: distributed, resources: [capped_amount, funded, unfunded, voluntary, haircut]}
      - {clause: Rule 28, resources: [funded, unfunded]}
      - {clause: Rule 15(g), resources: [voluntary]}
      - {clause: CS6(f), resources: [closure]}
    voluntary_days: 1
    distribution: &haircuts
      method: haircut
      business_days: 250
      trigger_multiple: 1
      trigger_floor: 100000000
      capped: true
      turnout_percent: 0
      approval_percent: 100
      most_revisions: 100
    closure: {shortfall_by: claim, after_voluntary: true}
    clauses:
      group: Sch 2 9.2
      split: Sch 2 2.1
      hedge: Sch 2 2.2
      basis: Sch 2 2.3
      mark: Sch 2 2.6(a)
      client_hedging: Sch 1 10
      base_price: Sch 2 2.5(b)(i)
      all_auctions: Sch 2 2.6(b)
      auction: Sch 2 2.4(a)
      auction_details: Sch 2 2.4(b)
      bid: Sch 2 2.4(d)
      affiliates: Sch 2 2.4(d)
      award: Sch 2 2.4(e)
      rejection: Sch 2 2.4(e)
      further_auction: Sch 2 2.4(f)
      auction_result: Sch 2 2.4(f)
      transfer: Sch 2 4.3
      complete: Sch 2 1
      default_period: S1(a)
      distribution: CS4
      settlement: CS4(b)
      notional_exchange: CS4(b)(iv)
      tender: Rule 7
      trigger: CS4(a)
      proposal: CS4(d)
      ballot: CS4(d)
      voluntary: CS5
      closure: CS6
      redetermination: CS6(f)
      supplementary: CS7

  forex:
    name: ForexClear
    currency: USD
    timezone: Europe/London
    calendars: [GB-ENG, US]
    currency_pairs: true
    group_minutes: 60
    default_period_days: 30
    services:
      forexclear:
        name: ForexClear
        resignation_days: 0
        categories:
          {ndf: {}, ndo: {}, deliverable_forward: {}, forward: {same_as: deliverable_forward}, option: {}, spot: {}, swap: {}}
        unfunded: *unfunded
    auction: {style: whole, rejected_bids_count: true, pools_over: auctioned, attributed: trued_up}
    orders:
      - losses: [market]
        layers: &pro_rata
          - {clause: Rule 21(b), draws: funded, by: contribution}
          - {clause: Rule 21(b), draws: unfunded, by: contribution}
      - losses: [auction]
        layers:
          - {clause: Sch 3 2.5(c)(i), draws: funded, pool: true, from: [same_currency, non_bidders]}
          - {clause: Sch 3 2.5(c)(ii), draws: funded, pool: true, from: [same_currency, short_bidders], by: difference, once: true}
          - {clause: Sch 3 2.5(c)(ii), draws: funded, pool: true, from: [same_currency, short_bidders], by: bid}
          - {clause: Sch 3 2.5(c)(ii), draws: funded, pool: true, from: [same_currency, short_bidders], by: difference}
          - {clause: Sch 3 2.5(c)(iii), draws: funded, pool: true, from: [winners]}
          - {clause: Sch 3 2.5(d), draws: funded, by: risk}
          - {clause: Sch 3 2.5(e), draws: funded, by: contribution}
          - {clause: Sch 3 2.5(f)(i), draws: unfunded, pool: true, from: [same_currency, non_bidders]}
          - {clause: Sch 3 2.5(f)(ii), draws: unfunded, pool: true, from: [same_currency, short_bidders], by: difference, once: true}
          - {clause: Sch 3 2.5(f)(ii), draws: unfunded, pool: true, from: [same_currency, short_bidders], by: bid}
          - {clause: Sch 3 2.5(f)(ii), draws: unfunded, pool: true, from: [same_currency, short_bidders], by: difference}
          - {clause: Sch 3 2.5(f)(iii), draws: unfunded, pool: true, from: [winners]}
          - {clause: Sch 3 2.5(g), draws: unfunded, by: risk}
          - {clause: Sch 3 2.5(h), draws: unfunded, by: contribution}
    last_resorts:
      - {clause: Rule 15(g), draws: voluntary}
      - {clause: F9(c), draws: haircut}
      - {clause: F11(b), draws: closure}
    gains: *last_first
    recoveries:
      - {clause: F9(f), when: distributed, resources: [capped_amount, funded, unfunded, voluntary, haircut]}
      - {clause: Rule 28, resources: [funded, unfunded]}
      - {clause: Rule 15(g), resources: [voluntary]}
      - {clause: F11(f), resources: [closure]}
    voluntary_days: 1
    distribution: *haircuts
    closure: {shortfall_by: claim, after_voluntary: true}
    clauses:
      group: Sch 3 9.2
      split: Sch 3 2.1
      hedge: Sch 3 2.2
      client_hedging: Sch 1 11
      base_price: Sch 3 2.4
      all_auctions: Sch 3 2.5
      auction: Sch 3 2.3(a)
      auction_details: Sch 3 2.3(b)
      bid: Sch 3 2.3(d)
      affiliates: Sch 3 2.3(d)
      award: Sch 3 2.3(e)
      rejection: Sch 3 2.3(e)
      further_auction: Sch 3 2.3(f)
      auction_result: Sch 3 2.3(f)
      transfer: Sch 3 4.3
      complete: Sch 3 1.4
      default_period: F2(a)
      determination: F2(a)
      resignation: F3(e)
      supplementary: F7(c)
      call: F8
      call_late: F8(a)
      call_cap: F8(c)
      call_limit: F8(d)
      call_payment: F8
      distribution: F9
      settlement: F9(b)
      trigger: F9(a)
      proposal: F9(d)
      ballot: F9(d)
      voluntary: F10
      closure: F11
      redetermination: F11(f)

  repo:
    name: RepoClear
    currency: GBP
    timezone: Europe/London
    calendars: [GB-ENG]
    group_minutes: 60
    default_period_days: 30
    services:
      repoclear: {name: RepoClear, categories: {repo: {}}, unfunded: *unfunded, resignation_days: 0}
    auction: {style: shares, most_invited: 15, attributed: after_all}
    orders:
      - losses: [auction]
        layers:
          - {clause: Sch 4 2.5(c), draws: funded, by: contribution}
          - {clause: Sch 4 2.5(d), draws: unfunded}
      - {losses: [market], layers: *pro_rata}
    last_resorts:
      - {clause: Rule 15(g), draws: voluntary}
      - {clause: R9(c), draws: charge}
      - {clause: Rule 15(h), draws: closure}
    gains: *last_first
    recoveries:
      - {clause: R11(e), resources: [closure]}
      - {clause: R9(e), resources: [charge]}
      - {clause: Rule 28, resources: [funded, unfunded]}
      - {clause: Rule 15(g), resources: [voluntary]}
    voluntary_days: 1
    distribution: &charges
      method: charge
      business_days: 10
      trigger_multiple: 2
      capped: true
      turnout_percent: 50
      approval_percent: 75
      most_revisions: 5
    closure: {shortfall_by: contribution, after_voluntary: false}
    clauses:
      group: Sch 4 7.2
      split: Sch 4 2.1
      hedge: Sch 4 2.2
      client_hedging: Sch 1 12
      auction: Sch 4 2.3(a)
      auction_details: Sch 4 2.3(c)
      bid: Sch 4 2.3(e)
      affiliates: Sch 4 2.3(e)
      award: Sch 4 2.3(f)
      rejection: Sch 4 2.3(f)
      further_auction: Sch 4 2.3(g)
      auction_result: Sch 4 2.3(g)
      close_out: Sch 4 2.3(i)
      base_price: Sch 4 2.4
      all_auctions: Sch 4 2.5(a)
      transfer: Sch 4 3.3
      complete: Sch 4 1.3
      default_period: R2(a)
      determination: R2(a)
      resignation: R3(d)
      supplementary: R7(c)
      call: R8
      call_late: R8(a)
      call_cap: R8(c)
      call_limit: R8(d)
      call_payment: R8
      distribution: R9
      settlement: R9(a)
      charge: R9(b)
      trigger: "Setting: loss distribution"
      proposal: "Setting: loss distribution"
      ballot: "Setting: loss distribution"
      closure: R11
      redetermination: R11(e)

  equities:
    <<: &cooling_off
      timezone: Europe/London
      hedges_with_members: false
      # Thirty days that count the day of completion.
      default_period_days: 29
      cooling_off: {most_determinations: 3, within_months: 6}
      auction: {style: shares}
      orders:
        - {losses: [market, auction], layers: *pro_rata}
      gains: *last_first
      distribution: *charges
      closure: {shortfall_by: claim, after_voluntary: false, returns: [charge]}
    name: EquityClear
    currency: GBP
    calendars: [GB-ENG]
    services:
      equities: {name: EquityClear, categories: {equity: {}}, unfunded: *unfunded, resignation_days: 2}
    last_resorts:
      - {clause: E8(d), draws: charge}
      - {clause: E10(c), draws: closure}
    recoveries:
      - {clause: E9(a), resources: [charge, closure]}
      - {clause: E9(a), resources: [funded, unfunded]}
    clauses:
      tender: Rule 7
      cooperating: E3(e)
      complete: E7(b)
      determination: E3(a)
      call: E6(a)
      call_late: E6(b)
      call_cap: E6(d)
      call_limit: E6(e)
      call_payment: E6(f)
      supplementary: E7(b)
      default_period: E7(c)
      minimum: E7(d)
      resignation: E7(e)
      distribution: E8
      settlement: E8(b)
      charge: E8(c)
      trigger: E8(f)
      proposal: E8(f)
      ballot: E8(f)
      recovery: E9
      closure: E10
      redetermination: E10(g)

  commodities:
    <<: *cooling_off
    name: Commodities
    currency: USD
    calendars: [GB-ENG]
    services:
      commodities: {name: Commodities, categories: {commodity: {}}, unfunded: *unfunded, resignation_days: 2}
    last_resorts:
      - {clause: C8(d), draws: charge}
      - {clause: C10(c), draws: closure}
    recoveries:
      - {clause: C9(a), resources: [charge, closure]}
      - {clause: C9(a), resources: [funded, unfunded]}
    clauses:
      tender: Rule 7
      complete: C7(b)
      determination: C3(a)
      call: C6(a)
      call_late: C6(b)
      call_cap: C6(d)
      call_limit: C6(e)
      call_payment: C6(f)
      supplementary: C7(b)
      default_period: C7(c)
      minimum: C7(d)
      resignation: C7(e)
      distribution: C8
      settlement: C8(b)
      charge: C8(c)
      trigger: C8(f)
      proposal: C8(f)
      ballot: C8(f)
      recovery: C9
      closure: C10
      redetermination: C10(g)
